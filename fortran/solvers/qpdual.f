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
     $                                1D-1*FINE*(V(J,GM) + V(J,RESM)))
   20    CONTINUE
         DO 30 K = 1, N
            J = KX(K)
            IF (J .GT. N .AND. (EPS .LE. FINE .OR. ABS(V(K,D)) .GT.
     $          0D0)) V(J,Y) = V(J,Y) + VDOT(M, T(1,K), V(1,U))
   30    CONTINUE
   40 CONTINUE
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
