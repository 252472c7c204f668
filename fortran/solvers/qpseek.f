C     Searches that QPSOLV, whose header explains the shared arguments,
C     makes by solving side problems: for negative curvature in the
C     critical cone, and for a ray in the recession cone.
C
      SUBROUTINE QPSEEK(N, M, H, A, EPS, V, NS, KX, T, R, CONE, ZERO,
     $                  IW, INFO)
C
C     Looks for negative curvature in QPCONE's cone, when it has too
C     many rays to list.  The slices on which one column of the working
C     set moves by one unit cover the cone, and on each the least
C     curvature is a quadratic program, which QPREST takes to a
C     stationary point, in at most STEPS steps and EACH more for each
C     variable and row.
C
C     INFO becomes MOVED, with the way down in P, or STRONG if every
C     slice is empty; if it is WEAK, only the latter is in question.
C     T and R are overwritten.  CONE, which stands for V in those
C     programs, ZERO and IW are workspace.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, NS, KX(N+M), IW(N+M,2), INFO
      DOUBLE PRECISION H(N,N), A(M,N), EPS, V(N+M,NV), T(M,N), R(N,N),
     $                 CONE(N+M,NV), ZERO(N)
C
      INTEGER J, K, KB, NT, WAY, MOST, PHASE, FOUND, STEPS, EACH
      PARAMETER (STEPS = 100, EACH = 10)
      DOUBLE PRECISION F, FM, SLOPE, CURV, STEP, QPSLOP
      LOGICAL EMPTY, QPFLAT, QPGAIN
C
      NT = N + M
      MOST = STEPS + EACH*NT
C
C     The cone's bounds are zero, or none where a variable may move.
C
      CALL VFILL(N, 0D0, ZERO)
      CALL VCOPY(NV*NT, V, CONE)
      CALL VFILL(NT, BIG, CONE(1,ALLOW))
      CALL VFILL(NT, 0D0, CONE(1,LO))
      CALL VFILL(NT, 0D0, CONE(1,HI))
      DO 10 J = 1, NT
         IF (QPFLAT(NT, V, J, -1)) CONE(J,LO) = -BIG
         IF (QPFLAT(NT, V, J, 1)) CONE(J,HI) = BIG
   10 CONTINUE
C
      EMPTY = .TRUE.
      DO 30 K = NS + 1, N
         J = KX(K)
         DO 20 WAY = 1, -1, -2
            IF (.NOT. QPFLAT(NT, V, J, WAY)) GO TO 20
            CONE(J,LO) = DBLE(WAY)*V(J,UNIT)
            CONE(J,HI) = CONE(J,LO)
            CALL VFILL(NT, 0D0, CONE(1,X))
            CONE(J,X) = CONE(J,LO)
            CALL QPSIDE(N, M, H, ZERO, A, MOST, MOST, CONE, IW, T, R,
     $                  PHASE, FOUND)
            IF (PHASE .EQ. SEEK) THEN
C
C              No point was found.  The slice counts as empty only on
C              proof.
C
               CALL QPDUAL(N, M, A, EPS, CONE, IW, IW(1,2), T)
               IF (EMPTY) CALL QPFARK(N, M, A, CONE, EMPTY)
            ELSE
               IF (INFO .EQ. WEAK) RETURN
               EMPTY = .FALSE.
               CALL QPOBJ(N, M, ZERO, CONE, F, FM)
               CALL VCOPY(NT, CONE(1,X), V(1,P))
               IF (FOUND .EQ. UNBND) THEN
C
C                 The curvature falls without end along a ray.  Go far
C                 enough along it to make the curvature negative.
C
                  SLOPE = QPSLOP(NT, EPS, CONE(1,G), CONE(1,P))
                  CALL VADD(NT, -2D0*(FM + ABS(SLOPE))/SLOPE, CONE(1,P),
     $                      V(1,P))
                  CALL QPMULT(N, M, H, V(1,P), CONE(1,G))
               END IF
               CURV = QPSLOP(NT, COARSE, CONE(1,G), V(1,P))
               IF (CURV .LT. 0D0) THEN
                  CALL QPBLOK(N, M, V, KX, KB, STEP)
                  IF (QPGAIN(NT, EPS, V, KB, STEP, CURV)) THEN
                     INFO = MOVED
                     RETURN
                  END IF
               END IF
            END IF
            CONE(J,LO) = 0D0
            CONE(J,HI) = 0D0
            IF (QPFLAT(NT, V, J, -1)) CONE(J,LO) = -BIG
            IF (QPFLAT(NT, V, J, 1)) CONE(J,HI) = BIG
   20    CONTINUE
   30 CONTINUE
      IF (EMPTY) INFO = STRONG
      END
C
      SUBROUTINE QPAWAY(N, M, H, C, A, V, KX, T, R, CONE, COST, IW,
     $                  FOUND)
C
C     Looks for a ray directly, for when the steps have followed a curve
C     to an x too large to trust.  Among the short directions that no
C     bound ever stops, it finds the least curvature with a FAINT pull
C     from C, and then with none.  If that is FOUND to be a ray from the
C     first feasible point, V and KX are set to that point.  STEPS and
C     EACH limit the steps, as in QPSEEK.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, KX(N+M), IW(N+M,2)
      DOUBLE PRECISION H(N,N), C(N), A(M,N), V(N+M,NV), T(M,N), R(N,N),
     $                 CONE(N+M,NV), COST(N)
      LOGICAL FOUND
C
      INTEGER J, NT, PASS, PHASE, INFO, MOST, STEPS, EACH
      DOUBLE PRECISION PULL, CURV, NOISE, FAINT, GONE, QPNORM
      PARAMETER (STEPS = 1000, EACH = 20, FAINT = 1D-8, GONE = 1D-9)
C
      NT = N + M
      MOST = STEPS + EACH*NT
      CALL VCOPY(NV*NT, V, CONE)
      CALL VFILL(NT, BIG, CONE(1,ALLOW))
C
C     A direction may not lead towards any finite bound.  A box of one
C     unit keeps the side problem bounded.
C
      PULL = 0D0
      CURV = 0D0
      DO 10 J = 1, NT
         IF (V(J,LO) .GT. -BIG) CONE(J,LO) = 0D0
         IF (V(J,HI) .LT. BIG) CONE(J,HI) = 0D0
         IF (J .GT. N) GO TO 10
         CONE(J,LO) = MAX(CONE(J,LO), -V(J,UNIT))
         CONE(J,HI) = MIN(CONE(J,HI), V(J,UNIT))
         PULL = MAX(PULL, ABS(C(J))*V(J,UNIT))
         CURV = MAX(CURV, ABS(H(J,J))*V(J,UNIT)**2)
   10 CONTINUE
      DO 30 PASS = 1, 2
         CALL VFILL(NT, 0D0, CONE(1,X))
         CALL QPUNIT(N, M, H, C, A, CONE)
         CALL VCOPY(N, C, COST)
         IF (PULL*CURV .GT. 0D0) CALL VSCALE(N, FAINT*CURV/PULL, COST)
         CALL QPSIDE(N, M, H, COST, A, MOST, MOST, CONE, IW, T, R,
     $               PHASE, INFO)
         CALL VFILL(N, 0D0, COST)
         CALL QPSIDE(N, M, H, COST, A, MOST, MOST, CONE, IW, T, R,
     $               PHASE, INFO)
C
C        The second pass does without the variables that the curvature
C        has reduced to GONE times the largest, as the ray must.
C
         NOISE = GONE*QPNORM(N, CONE(1,X), V(1,UNIT))
         DO 20 J = 1, N
            COST(J) = CONE(J,X)
            IF (H(J,J) .GT. 0D0 .AND.
     $          ABS(COST(J)) .LE. NOISE*V(J,UNIT)) THEN
               CONE(J,LO) = 0D0
               CONE(J,HI) = 0D0
            END IF
   20    CONTINUE
   30 CONTINUE
      CALL VCOPY(NV*NT, V, CONE)
C
C     Find a feasible point near the start, with no step of Phase II,
C     and check the ray from there.
C
      CALL VCOPY(N, V(1,START), CONE(1,X))
      CALL QPSIDE(N, M, H, C, A, MOST, 0, CONE, IW, T, R, PHASE, INFO)
      CALL VCOPY(N, COST, CONE(1,P))
      CALL QPISUN(N, M, H, A, CONE, FOUND)
      IF (.NOT. FOUND) RETURN
      CALL VCOPY(NV*NT, CONE, V)
      CALL ICOPY(NT, IW, KX)
      END
C
      SUBROUTINE QPSIDE(N, M, H, C, A, MOST1, MOST2, V, IW, T, R, PHASE,
     $                  INFO)
C
C     Runs QPREST on a side problem, from its x with no row in the
C     working set, for at most MOST1 and MOST2 steps in the two phases.
C     The columns of IW are its KX and BASIC.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, MOST1, MOST2, IW(N+M,2), PHASE, INFO, LEFT(2), NIT,
     $        NS
      DOUBLE PRECISION H(N,N), C(N), A(M,N), V(N+M,NV), T(M,N), R(N,N)
C
      LEFT(SEEK) = MOST1
      LEFT(DESCND) = MOST2
      NIT = 0
      CALL VFILL(N, 0D0, V(1,PEAK))
      CALL IFILL(N, 0, IW(1,2))
      CALL IFILL(M, 1, IW(N+1,2))
      CALL QPREST(N, M, H, C, A, MOST1 + MOST2, LEFT, NIT, PHASE,
     $            COARSE, V, NS, IW, IW(1,2), T, R, INFO)
      END
