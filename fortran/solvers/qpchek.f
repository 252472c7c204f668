C     The checks of QPSOLV's verdicts: the Karush-Kuhn-Tucker conditions
C     for a minimum, Farkas's lemma for an infeasible problem, and a ray
C     for an unbounded one.  They use the caller's data, X, Y and P, and
C     owe nothing to T or R.  Each answers in SOUND.
C
C     A residual may be RELTOL of the terms behind it, plus LEAK of the
C     largest such terms, whose rounding error gets everywhere.  So that
C     a huge x or huge multipliers excuse nothing, it must also be
C     within CAP of a size that the data alone could give those terms.
C     Together the residuals may move the objective by GAPTOL of its
C     size.  In a proof of infeasibility or a ray, a sum is zero if it
C     is within PROOF of its terms.
C
C     H. W. Kuhn and A. W. Tucker, "Nonlinear programming", 1951.
C     J. Farkas, "Theorie der einfachen Ungleichungen", 1902.
C
      SUBROUTINE QPTOLS(N, M, V, SHRINK)
C
C     Sets TOL to the violation that a verdict allows at X, given the
C     magnitudes RESM of the rows.  SHRINK, at most 1, is the size of
C     the active bounds over that of x.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, J
      DOUBLE PRECISION V(N+M,NV), SHRINK, TOP, SIZE, SHARE, TERMS,
     $                 SMALL, QPNORM
C
C     SIZE is the largest bound that is active or violated.  A distant
C     bound says nothing of how large x should be.
C
      SIZE = 0D0
      DO 10 J = 1, N + M
         IF (J .LE. N) V(J,RESM) = ABS(V(J,X))
         IF (V(J,X) .LE. V(J,LO)) SIZE = MAX(SIZE,
     $                                       ABS(V(J,LO))/V(J,UNIT))
         IF (V(J,X) .GE. V(J,HI)) SIZE = MAX(SIZE,
     $                                       ABS(V(J,HI))/V(J,UNIT))
   10 CONTINUE
      TOP = QPNORM(N, V(1,X), V(1,UNIT))
      SHRINK = 1D0
      IF (SIZE .LT. TOP) SHRINK = SIZE/TOP
C
C     Bounds of zero give no size, and leave only the relative test.
C
      IF (SIZE .LE. 0D0) SIZE = TOP
      SHARE = 1D0
      IF (SIZE .LT. TOP) SHARE = SHRINK
C
C     The least of three limits holds: the relative one, the cap, and
C     the caller's.  None asks for less than rounding can give.
C
      DO 20 J = 1, N + M
         TERMS = V(J,RESM)
         SMALL = CAP*SIZE*V(J,UNIT) + FINE*(TERMS + TOP*V(J,UNIT))
         V(J,TOL) = MIN(RELTOL*TERMS + LEAK*TOP*V(J,UNIT),
     $                  MAX(CAP*SHARE*TERMS, MIN(CAP, SMALL)),
     $                  MAX(V(J,ALLOW), FINE*TERMS))
   20 CONTINUE
      END
C
      SUBROUTINE QPISFE(N, M, A, V, SHRINK, SOUND)
C
C     Whether X is feasible, with rows that are Ax to within TOL.  RES
C     is left with their errors.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, J
      DOUBLE PRECISION A(M,N), V(N+M,NV), SHRINK
      LOGICAL SOUND
C
      CALL VFILL(2*(N + M), 0D0, V(1,RES))
      DO 10 J = 1, N
         CALL VTRACK(M, V(J,X), A(1,J), V(N+1,RES), V(N+1,RESM))
   10 CONTINUE
      CALL VADD(M, -1D0, V(N+1,X), V(N+1,RES))
      CALL QPTOLS(N, M, V, SHRINK)
      SOUND = .TRUE.
      DO 20 J = 1, N + M
         SOUND = SOUND .AND. ABS(V(J,RES)) .LE. V(J,TOL) .AND.
     $            V(J,X) .GE. V(J,LO) .AND. V(J,X) .LE. V(J,HI)
   20 CONTINUE
      END
C
      SUBROUTINE QPISKT(N, M, C, A, V, SOUND)
C
C     Whether X and Y meet the Kuhn-Tucker conditions: X is feasible,
C     each multiplier has its sign and its bound, together they give the
C     gradient, and their errors could hardly move the objective.  That
C     GAP leaves out as much of a row's error as its data may hold.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, J
      DOUBLE PRECISION C(N), A(M,N), V(N+M,NV), SHRINK, GAP, OBJ, OBJM,
     $                 ERROR, TOP, RAWTOP, NET, SIZE, LEAST, QPNORM
      PARAMETER (LEAST = 1D-8)
      LOGICAL SOUND, QPSIGN
C
      CALL QPISFE(N, M, A, V, SHRINK, SOUND)
      GAP = 0D0
      DO 10 J = 1, N + M
         IF (.NOT. QPSIGN(N + M, V, J, V(J,Y))) SOUND = .FALSE.
         GAP = GAP + ABS(V(J,Y))*DIM(ABS(V(J,RES)),
     $                               LEAK*SHRINK*V(J,RESM))
   10 CONTINUE
C
C     NET is the size of the gradient, or of what the data make of its
C     terms.  The largest terms are taken in our units and in the
C     caller's, and the smaller leak holds.
C
      NET = 0D0
      DO 20 J = 1, N
         NET = MAX(NET, ABS(C(J)))
   20 CONTINUE
      IF (MAX(NET, SHRINK) .LE. 0D0) SHRINK = 1D0
      TOP = 0D0
      RAWTOP = 0D0
      DO 30 J = 1, N
         TOP = MAX(TOP, V(J,GM)*V(J,UNIT))
         RAWTOP = MAX(RAWTOP, V(J,GM))
         NET = MAX(NET, ABS(V(J,G)), SHRINK*V(J,GM))
   30 CONTINUE
      CALL QPPULL(N, M, A, V)
      DO 40 J = 1, N
         ERROR = ABS(V(J,G) - V(J,RES) - V(J,Y))
         SOUND = SOUND .AND. ERROR .LE. MIN(CAP*NET, RELTOL*(V(J,GM) +
     $            V(J,RESM)) + LEAK*MIN(TOP/V(J,UNIT), RAWTOP))
         GAP = GAP + ERROR*ABS(V(J,X))
   40 CONTINUE
C
C     SIZE stands in for an objective that happens to be near zero.
C     SHRINK counts there as no less than LEAST.
C
      CALL QPOBJ(N, M, C, V, OBJ, OBJM)
      SIZE = NET*QPNORM(N, V(1,X), V(1,UNIT))*MAX(SHRINK, LEAST)
      SOUND = SOUND .AND. GAP .LE. FINE*SIZE +
     $         GAPTOL*MAX(ABS(OBJ), SHRINK**2*OBJM, MIN(1D0, SIZE))
      END
C
      SUBROUTINE QPISIN(N, M, A, V, SOUND)
C
C     Whether the rows' multipliers prove the problem infeasible: their
C     sum of the rows is bounded below, by the rows' bounds, at a value
C     that the bounds on x do not let it reach.  Sets Y(1..N) to match.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, J
      DOUBLE PRECISION A(M,N), V(N+M,NV), GAP, DOUBT, WEIGHT, BOUND
      LOGICAL SOUND
C
C     GAP adds up each multiplier times the bound that its sign calls
C     for, and DOUBT the rounding error in that.  If such a bound is
C     missing, there is no proof.
C
      CALL QPPULL(N, M, A, V)
      SOUND = .FALSE.
      GAP = 0D0
      DOUBT = 0D0
      DO 10 J = 1, N + M
         WEIGHT = V(J,Y)
         IF (J .LE. N) WEIGHT = -V(J,RES)
         BOUND = V(J,LO)
         IF (WEIGHT .LT. 0D0) BOUND = V(J,HI)
         IF (J .LE. N .AND. ABS(WEIGHT) .LE. PROOF*V(J,RESM)) THEN
            DOUBT = DOUBT + PROOF*V(J,RESM)*ABS(V(J,X))
            WEIGHT = 0D0
         ELSE IF (ABS(BOUND) .LT. BIG) THEN
            GAP = GAP + WEIGHT*BOUND
            DOUBT = DOUBT + PROOF*ABS(WEIGHT*BOUND)
         ELSE IF (.NOT. ABS(WEIGHT) .LE. 0D0) THEN
            RETURN
         END IF
         V(J,Y) = WEIGHT
   10 CONTINUE
      SOUND = GAP .GT. DOUBT
      END
C
      SUBROUTINE QPISUN(N, M, H, A, V, SOUND)
C
C     Whether X is feasible, no bound lies ahead of it along P, and the
C     objective falls without end.  Where the curvature is zero but for
C     rounding, the slope must be steeper than the root of that error,
C     for a sum of squares can slope so much.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, J
      DOUBLE PRECISION H(N,N), A(M,N), V(N+M,NV), SHRINK, CURV, CURVM,
     $                 SLOPE, NOISE, QPSIG, QPGAP, QPSLOP
      LOGICAL SOUND
C
C     The rows' part of P is worked out afresh from A.
C
      CALL QPISFE(N, M, A, V, SHRINK, SOUND)
      CALL VFILL(M, 0D0, V(N+1,P))
      CALL VFILL(M, 0D0, V(N+1,RESM))
      CALL QPMULT(N, M, H, V(1,P), V(1,HP))
      CURVM = 0D0
      DO 10 J = 1, N
         CALL VTRACK(M, V(J,P), A(1,J), V(N+1,P), V(N+1,RESM))
         CURVM = CURVM + ABS(V(J,P))*V(J,HPM)
   10 CONTINUE
      DO 20 J = 1, N + M
         IF (J .GT. N) V(J,P) = QPSIG(V(J,P), PROOF*V(J,RESM))
         IF (ABS(V(J,P)) .LE. 0D0) GO TO 20
         IF (QPGAP(N + M, V, J) .LT. BIG) SOUND = .FALSE.
   20 CONTINUE
C
C     Clear negative curvature wins in the end, whatever the slope.
C
      IF (QPSLOP(N + M, COARSE, V(1,HP), V(1,P)) .LT. 0D0) RETURN
      CURV = QPSLOP(N + M, FINE, V(1,HP), V(1,P))
      NOISE = COARSE
      IF (CURVM .GT. 0D0) NOISE = SQRT(FINE)
      SLOPE = QPSLOP(N + M, NOISE, V(1,G), V(1,P))
      SOUND = SOUND .AND. CURV .LE. 0D0 .AND. SLOPE .LT. 0D0
      END
C
      LOGICAL FUNCTION QPSIGN(NT, V, J, VALUE)
C
C     Whether VALUE can be the multiplier of variable J.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER NT, J
      DOUBLE PRECISION V(NT,NV), VALUE
C
      QPSIGN = (VALUE .LE. 0D0 .OR. V(J,X) .LE. V(J,LO)) .AND.
     $         (VALUE .GE. 0D0 .OR. V(J,X) .GE. V(J,HI))
      END
C
      SUBROUTINE QPPULL(N, M, A, V)
C
C     RES(1..N) is A' times the rows' multipliers.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, J
      DOUBLE PRECISION A(M,N), V(N+M,NV)
C
      DO 10 J = 1, N
         CALL QPDOT(M, A(1,J), V(N+1,Y), V(J,RES), V(J,RESM))
   10 CONTINUE
      END
C
      SUBROUTINE QPDOT(M, COLUMN, Y, SUM, TERMS)
C
C     The inner product SUM of COLUMN and Y, and the magnitude of its
C     TERMS.
C
      IMPLICIT NONE
      INTEGER M, I
      DOUBLE PRECISION COLUMN(M), Y(M), SUM, TERMS
C
      SUM = 0D0
      TERMS = 0D0
      DO 10 I = 1, M
         SUM = SUM + COLUMN(I)*Y(I)
         TERMS = TERMS + ABS(COLUMN(I)*Y(I))
   10 CONTINUE
      END
