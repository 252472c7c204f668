C     The parts of a step of QPSOLV, whose header explains the shared
C     arguments: steepest-edge pricing chooses the column that moves,
C     and Harris's ratio test how far it goes.
C
C     D. Goldfarb and J. K. Reid, "A practicable steepest-edge simplex
C        algorithm", 1977.
C     P. M. J. Harris, "Pivot selection methods of the Devex LP code",
C        1973.
C
      SUBROUTINE QPRGRD(N, M, NK, EPS, KX, T, G, D)
C
C     The slope D along each of the first NK columns, of the function
C     whose gradient is G(.,1), with magnitudes G(.,2).
C
      IMPLICIT NONE
      INTEGER N, M, NK, KX(N+M), I, J, K
      DOUBLE PRECISION EPS, T(M,N), G(N+M,2), D(N), S, SM
C
      DO 20 K = 1, NK
         S = G(KX(K),1)
         SM = G(KX(K),2)
         DO 10 I = 1, M
            J = KX(N+I)
            S = S + T(I,K)*G(J,1)
            SM = SM + ABS(T(I,K))*G(J,2)
   10    CONTINUE
         IF (ABS(S) .LE. EPS*SM) S = 0D0
         D(K) = S
   20 CONTINUE
      END
C
      DOUBLE PRECISION FUNCTION QPSLOP(NT, EPS, G, P)
C
C     The slope along P of the function whose gradient is G.
C
      IMPLICIT NONE
      INTEGER NT, J
      DOUBLE PRECISION EPS, G(NT,2), P(NT), S, SM, QPSIG
C
      S = 0D0
      SM = 0D0
      DO 10 J = 1, NT
         S = S + G(J,1)*P(J)
         SM = SM + G(J,2)*ABS(P(J))
   10 CONTINUE
      QPSLOP = QPSIG(S, EPS*SM)
      END
C
      SUBROUTINE QPPRIC(N, M, V, NS, KX, T, KQ)
C
C     Chooses the column KQ that is free to move downhill most steeply,
C     for the largest change that it makes in any variable; 0 if none.
C     That is steepest-edge pricing in the maximum norm.
C
C     The slopes are compared exactly, and the first of equals wins.  A
C     tolerance here would send QPAL to other plans on fields with tied
C     costs.  Every platform makes the same choice, provided that the
C     compiler does not fuse a multiplication with an addition.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, NS, KX(N+M), KQ, I, J, K
      DOUBLE PRECISION V(N+M,NV), T(M,N), MERIT, BEST, LENGTH
C
      KQ = 0
      BEST = 0D0
      DO 20 K = NS + 1, N
         J = KX(K)
         MERIT = ABS(V(K,D))
C
C        Pass over a column that could not win even if nothing else
C        moved, and one whose way down is barred by its own bound.
C
         IF (MERIT*V(J,UNIT) .LE. BEST) GO TO 20
         IF (V(K,D) .LT. 0D0 .AND. V(J,X) .GE. V(J,HI)) GO TO 20
         IF (V(K,D) .GT. 0D0 .AND. V(J,X) .LE. V(J,LO)) GO TO 20
         LENGTH = 1D0/V(J,UNIT)
         DO 10 I = 1, M
            LENGTH = MAX(LENGTH, ABS(T(I,K))/V(KX(N+I),UNIT))
   10    CONTINUE
         IF (MERIT .GT. BEST*LENGTH) THEN
            KQ = K
            BEST = MERIT/LENGTH
         END IF
   20 CONTINUE
      END
C
      SUBROUTINE QPBLOK(N, M, V, KX, KB, STEP)
C
C     Harris's ratio test along P.  KB is the place in KX of a variable
C     that blocks, or 0, and STEP is how far its bound is.  Of those met
C     before any passes its bound by INSTEP of TOL, it is the one with
C     the largest pivot, and then the nearest.  Distances within a
C     relative TIE are equal.  A variable outside its bounds blocks
C     where it comes back inside.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, KX(N+M), KB
      DOUBLE PRECISION V(N+M,NV), STEP
C
      INTEGER I, J, K, COUNT
      DOUBLE PRECISION GAP, REACH, MERIT, BEST, QPGAP, TIE
      PARAMETER (TIE = 1D-13)
C
C     RES lists the ratios, and RESM their places.
C
      REACH = BIG
      COUNT = 0
      DO 10 K = 1, N + M
         J = KX(K)
         IF (ABS(V(J,P)) .LE. 0D0) GO TO 10
         GAP = QPGAP(N + M, V, J)
         IF (GAP .GE. BIG) GO TO 10
         COUNT = COUNT + 1
         V(COUNT,RES) = GAP/ABS(V(J,P))
         V(COUNT,RESM) = DBLE(K)
         REACH = MIN(REACH,
     $               (GAP*(1D0 + TIE) + INSTEP*V(J,TOL))/ABS(V(J,P)))
   10 CONTINUE
C
C     Of those within REACH, the largest pivot does least harm to T.
C
      KB = 0
      STEP = BIG
      BEST = 0D0
      DO 20 I = 1, COUNT
         IF (V(I,RES) .GT. REACH) GO TO 20
         K = INT(V(I,RESM))
         J = KX(K)
         MERIT = ABS(V(J,P))/V(J,UNIT)
         IF (MERIT .GT. BEST .OR. MERIT .GE. BEST .AND.
     $       V(I,RES) .LT. STEP*(1D0 - TIE)) THEN
            KB = K
            STEP = V(I,RES)
            BEST = MERIT
         END IF
   20 CONTINUE
      END
C
      DOUBLE PRECISION FUNCTION QPGAP(NT, V, J)
C
C     The distance from variable J to the next bound along P, or BIG.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER NT, J
      DOUBLE PRECISION V(NT,NV), BOUND
C
      BOUND = BIG
      IF (V(J,P) .GT. 0D0) THEN
         IF (V(J,X) .LE. V(J,HI)) BOUND = V(J,HI)
         IF (V(J,X) .LT. V(J,LO)) BOUND = V(J,LO)
      ELSE
         IF (V(J,X) .GE. V(J,LO)) BOUND = V(J,LO)
         IF (V(J,X) .GT. V(J,HI)) BOUND = V(J,HI)
      END IF
      QPGAP = ABS(BOUND - V(J,X))
      END
C
      SUBROUTINE QPMOVE(NT, EPS, JB, STEP, V, DEPTH)
C
C     Takes the step.  Variable JB, unless it is 0, lands exactly on its
C     bound.  So does one that ends within rounding error of a bound, or
C     that passes one as far as QPBLOK lets it.  A STEP of zero is taken
C     in the perturbed problem of Wolfe's method, at level DEPTH.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER NT, JB, DEPTH, J
      DOUBLE PRECISION EPS, STEP, V(NT,NV), SLACK, NEW, QPSNAP
C
      IF (STEP .LE. 0D0) THEN
         CALL QPSLID(NT, JB, V, DEPTH)
         RETURN
      END IF
      DEPTH = 0
      DO 10 J = 1, NT
         IF (ABS(V(J,P)) .LE. 0D0) GO TO 10
C
C        A variable that was within a bound stays within it.  JB's SLACK
C        is as large as the terms, so it always lands.
C
         NEW = V(J,X) + STEP*V(J,P)
         IF (V(J,X) .LE. V(J,HI)) NEW = MIN(NEW, V(J,HI))
         IF (V(J,X) .GE. V(J,LO)) NEW = MAX(NEW, V(J,LO))
         SLACK = ABS(V(J,X)) + ABS(STEP*V(J,P))
         IF (J .NE. JB) SLACK = INSTEP*EPS*SLACK
         V(J,X) = QPSNAP(NEW, V(J,LO), V(J,HI), SLACK)
   10 CONTINUE
      END
C
      DOUBLE PRECISION FUNCTION QPSNAP(X, BL, BU, SLACK)
C
C     X, or the nearer bound or zero if that is within SLACK of it.
C
      IMPLICIT NONE
      DOUBLE PRECISION X, BL, BU, SLACK, BOUND
C
      BOUND = BL
      IF (ABS(X - BU) .LT. ABS(X - BL)) BOUND = BU
      QPSNAP = X
      IF (ABS(X) .LE. SLACK) QPSNAP = 0D0
      IF (ABS(X - BOUND) .LE. SLACK) QPSNAP = BOUND
      END
