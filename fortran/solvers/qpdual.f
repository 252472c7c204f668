C     The Lagrange multipliers of QPSOLV, whose header explains the
C     shared arguments.
C
      SUBROUTINE QPDUAL(N, M, A, EPS, V, KX, BASIC, T)
C
C     The multipliers Y for the gradient G of either phase, by iterative
C     refinement against A.  CLEAR is left with those that are clearly
C     not zero.  One of the wrong sign becomes zero: its edge was too
C     nearly flat to follow.  In case the check then fails, BASIC is set
C     to drop the worst such row from the working set.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, KX(N+M), BASIC(N+M), I, J, K, PASS, WORST
      DOUBLE PRECISION A(M,N), EPS, V(N+M,NV), T(M,N), VDOT, QPSIG, BEST
      LOGICAL QPSIGN
C
C     A working row's multiplier is its column's slope.  A violated row
C     has one too, from the gradient of Phase I.
C
      CALL QPRGRD(N, M, N, EPS, KX, T, V(1,G), V(1,D))
      CALL VFILL(N + M, 0D0, V(1,CLEAR))
      CALL VFILL(N + M, 0D0, V(1,Y))
      CALL VADD(M, -1D0, V(N+1,G), V(N+1,Y))
      DO 10 K = 1, N
         J = KX(K)
         IF (J .GT. N) V(J,Y) = V(K,D)
         IF (QPSIGN(N + M, V, J, V(K,D))) V(J,CLEAR) = V(K,D)
   10 CONTINUE
C
C     Where signs are judged coarsely, the zeros stay zero.
C
      DO 40 PASS = 1, 2
         CALL QPPULL(N, M, A, V)
         DO 20 I = 1, M
            J = KX(N+I)
            V(I,U) = 0D0
            IF (J .LE. N) V(I,U) = QPSIG(V(J,G) - V(J,RES),
     $                                ROUNDG*(V(J,GM) + V(J,RESM)))
   20    CONTINUE
         DO 30 K = 1, N
            J = KX(K)
            IF (J .GT. N .AND. (EPS .LE. FINE .OR. ABS(V(K,D)) .GT.
     $          0D0)) V(J,Y) = V(J,Y) + VDOT(M, T(1,K), V(1,U))
   30    CONTINUE
   40 CONTINUE
C
C     Clear the rows' multipliers of the wrong sign, and note the worst.
C
      WORST = 0
      BEST = 0D0
      DO 50 J = N + 1, N + M
         IF (QPSIGN(N + M, V, J, V(J,Y))) GO TO 50
         IF (ABS(V(J,Y))*V(J,UNIT) .GT. BEST) THEN
            WORST = J
            BEST = ABS(V(J,Y))*V(J,UNIT)
         END IF
         V(J,Y) = 0D0
   50 CONTINUE
      IF (WORST .GT. 0) BASIC(WORST) = 1
C
C     The bounds on x take up what the rows leave.
C
      CALL QPPULL(N, M, A, V)
      DO 60 K = 1, N
         J = KX(K)
         IF (J .GT. N .OR. ABS(V(J,CLEAR)) .LE. 0D0) GO TO 60
         IF (QPSIGN(N + M, V, J, V(J,G) - V(J,RES)))
     $      V(J,Y) = V(J,G) - V(J,RES)
   60 CONTINUE
      END
C
      SUBROUTINE QPFARK(N, M, A, V, SOUND)
C
C     Whether the multipliers Y of Phase I prove the problem infeasible,
C     by Farkas's lemma, as they stand or once they are mended.
C
C     In their sum of the rows, no x may have a coefficient that lets it
C     run off to a missing bound.  Rounding error in a tiny multiplier
C     can leave one.  So the columns are relaxed in turn, as in the
C     Gauss-Seidel method, for at most SWEEPS sweeps.  The multipliers
C     only shrink, and so keep their signs.  One below DUST times the
C     largest becomes zero.  Mending cannot make a verdict false, since
C     the result must pass the same check.
C
C     S. Agmon, "The relaxation method for linear inequalities", 1954.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M
      DOUBLE PRECISION A(M,N), V(N+M,NV)
      LOGICAL SOUND
C
      INTEGER J, SWEEP, SWEEPS
      DOUBLE PRECISION CUT, DUST
      PARAMETER (SWEEPS = 300, DUST = 1D-30)
      LOGICAL AGAIN
C
      CALL QPISIN(N, M, A, V, SOUND)
      IF (SOUND) RETURN
      CUT = 0D0
      DO 10 J = N + 1, N + M
         CUT = MAX(CUT, DUST*ABS(V(J,Y))*V(J,UNIT))
   10 CONTINUE
      DO 30 SWEEP = 1, SWEEPS
         AGAIN = .FALSE.
         DO 20 J = 1, N
            CALL QPRELX(N, M, A, J, CUT, V, AGAIN)
   20    CONTINUE
         IF (.NOT. AGAIN) GO TO 40
   30 CONTINUE
   40 CALL QPISIN(N, M, A, V, SOUND)
      END
C
      SUBROUTINE QPRELX(N, M, A, J, CUT, V, AGAIN)
C
C     If the sum of the rows has a coefficient of x(J) that calls for a
C     missing bound, shrinks the terms of that sign until it is zero,
C     and sets AGAIN.  A multiplier that falls to CUT becomes zero.  The
C     AIM is inside the tolerance of the check.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, J, I
      DOUBLE PRECISION A(M,N), CUT, V(N+M,NV), SUM, TERMS, SHARE, AIM,
     $                 QPSIG
      PARAMETER (AIM = 0.5D0*PROOF)
      LOGICAL AGAIN
C
      CALL QPDOT(M, A(1,J), V(N+1,Y), SUM, TERMS)
      IF (ABS(SUM) .LE. AIM*TERMS) RETURN
      IF (SUM .GT. 0D0 .AND. V(J,HI) .LT. BIG) RETURN
      IF (SUM .LT. 0D0 .AND. V(J,LO) .GT. -BIG) RETURN
      AGAIN = .TRUE.
C
C     The terms with the sign of SUM add up to (TERMS + ABS(SUM))/2, and
C     the others to (TERMS - ABS(SUM))/2.  SHARE makes the two equal.
C
      SHARE = (TERMS - ABS(SUM))/(TERMS + ABS(SUM))
      DO 20 I = 1, M
         IF (SIGN(1D0, SUM)*A(I,J)*V(N+I,Y) .GT. 0D0)
     $      V(N+I,Y) = QPSIG(SHARE*V(N+I,Y), CUT/V(N+I,UNIT))
   20 CONTINUE
      END
