C     The steps of QPSOLV, whose header explains the shared arguments.
C     Steps stop when NIT reaches LAST.  NSTALL counts the steps of zero
C     length in a row; after many, Bland's rule prevents a cycle.
C
      SUBROUTINE QPFEAS(N, M, BL, BU, UNIT, LAST, X, NIT, NSTALL, KX, T,
     $                  G, V)
C
C     The feasibility phase: simplex steps that reduce the sum of the
C     violations, until there is none or no step reduces it.  G and V
C     are workspace.
C
      IMPLICIT NONE
      INTEGER N, M, LAST, NIT, NSTALL, KX(N+M)
      DOUBLE PRECISION BL(N+M), BU(N+M), UNIT(N+M), X(N+M), T(M,N),
     $                 G(N+M,2), V(N+M,2)
C
      INTEGER J, KQ, KB, D, P
      PARAMETER (D = 1, P = 2)
      DOUBLE PRECISION STEP, SLOPE, QPSLOP
      LOGICAL BLAND
C
   10 IF (NIT .GE. LAST) RETURN
      DO 20 J = 1, N + M
         G(J,1) = 0D0
         IF (X(J) .LT. BL(J)) G(J,1) = -1D0/UNIT(J)
         IF (X(J) .GT. BU(J)) G(J,1) = 1D0/UNIT(J)
         G(J,2) = ABS(G(J,1))
   20 CONTINUE
      BLAND = NSTALL .GT. N + M
      CALL QPRGRD(N, M, KX, T, G, V(1,D))
   30 CALL QPPRIC(N, 0, BL, BU, UNIT, X, KX, V(1,D), BLAND, KQ)
      IF (KQ .EQ. 0) RETURN
      CALL VFILL(N + M, 0D0, V(1,P))
      CALL QPEDGE(N, M, KX, T, KQ, -SIGN(1D0, V(KQ,D)), V(1,P))
      CALL QPTRIM(N, M, UNIT, KX, V(1,P))
      SLOPE = QPSLOP(N + M, G, V(1,P))
      V(KQ,D) = 0D0
      IF (SLOPE .GE. 0D0) GO TO 30
      CALL QPBLOK(N, M, BL, BU, UNIT, X, KX, V(1,P), BLAND, KB, STEP)
      CALL QPMOVE(N + M, BL, BU, STEP, V(1,P), X, NIT, NSTALL)
      IF (KB .GT. N) CALL QPPIV(N, M, KB - N, KQ, KX, T)
      GO TO 10
      END
C
      SUBROUTINE QPDESC(N, M, H, BL, BU, UNIT, LAST, X, NIT, NSTALL, NS,
     $                  KX, T, R, G, V, RAY)
C
C     Descends from a feasible point until every multiplier has the
C     right sign.  A column KQ with the wrong sign moves, and the
C     superbasics follow so as to stay stationary.  KQ moves on, past
C     any superbasic that stops at a bound, until it reaches a minimum
C     and becomes superbasic itself, or a constraint takes its place.
C     With zero or negative curvature only the latter can happen; RAY is
C     true if nothing stops it.  V is workspace.
C
      IMPLICIT NONE
      INTEGER N, M, LAST, NIT, NSTALL, NS, KX(N+M)
      DOUBLE PRECISION H(N,N), BL(N+M), BU(N+M), UNIT(N+M), X(N+M),
     $                 T(M,N), R(N,N), G(N+M,2), V(N+M,5)
      LOGICAL RAY
C
      INTEGER K, KQ, KB, NIT0, D, P, U, HP, HPM
      PARAMETER (D = 1, P = 2, U = 3, HP = 4, HPM = 5)
      DOUBLE PRECISION WAY, SLOPE, CURV, STEP, QPSLOP
      LOGICAL BLAND, INSIDE
C
      RAY = .FALSE.
   10 CALL QPRGRD(N, M, KX, T, G, V(1,D))
   20 BLAND = NSTALL .GT. N + M
      CALL QPPRIC(N, NS, BL, BU, UNIT, X, KX, V(1,D), BLAND, KQ)
      IF (KQ .EQ. 0) RETURN
      WAY = -SIGN(1D0, V(KQ,D))
      NIT0 = NIT
C
   30 IF (NIT .GE. LAST) RETURN
      CALL QPDIR(N, M, H, UNIT, NS, KX, T, R, KQ, WAY, V(1,P), V(1,U),
     $           V(1,HP), CURV)
      SLOPE = QPSLOP(N + M, G, V(1,P))
      IF (SLOPE .GE. 0D0) THEN
         IF (NIT .GT. NIT0) GO TO 10
         V(KQ,D) = 0D0
         GO TO 20
      END IF
      CALL QPBLOK(N, M, BL, BU, UNIT, X, KX, V(1,P), BLAND, KB, STEP)
      INSIDE = CURV .GT. 0D0 .AND. (KB .EQ. 0 .OR.
     $         STEP*CURV .GT. -SLOPE)
      RAY = KB .EQ. 0 .AND. .NOT. INSIDE
      IF (RAY) RETURN
      IF (INSIDE) STEP = -SLOPE/CURV
      CALL QPMOVE(N + M, BL, BU, STEP, V(1,P), X, NIT, NSTALL)
      DO 40 K = 1, N
         G(K,1) = G(K,1) + STEP*V(K,HP)
         G(K,2) = G(K,2) + STEP*V(K,HPM)
   40 CONTINUE
C
      IF (INSIDE) THEN
         CALL QPGROW(N, M, KQ, V(1,U), CURV, NS, KX, T, R)
      ELSE IF (KB .NE. KQ) THEN
         CALL QPSTOP(N, M, UNIT, KB, KQ, NS, KX, T, R, V(1,U))
         IF (KQ .NE. 0) GO TO 30
      END IF
      GO TO 10
      END
C
      SUBROUTINE QPRGRD(N, M, KX, T, G, D)
C
C     The reduced gradient D along each column: its multiplier.
C
      IMPLICIT NONE
      INTEGER N, M, KX(N+M), I, K
      DOUBLE PRECISION T(M,N), G(N+M,2), D(N), S, SM, SIGNIF
C
      DO 20 K = 1, N
         S = G(KX(K),1)
         SM = G(KX(K),2)
         DO 10 I = 1, M
            S = S + T(I,K)*G(KX(N+I),1)
            SM = SM + ABS(T(I,K))*G(KX(N+I),2)
   10    CONTINUE
         D(K) = SIGNIF(S, SM)
   20 CONTINUE
      END
C
      DOUBLE PRECISION FUNCTION QPSLOP(NT, G, P)
C
C     The slope along P of the function whose gradient is G.
C
      IMPLICIT NONE
      INTEGER NT, J
      DOUBLE PRECISION G(NT,2), P(NT), S, SM, SIGNIF
C
      S = 0D0
      SM = 0D0
      DO 10 J = 1, NT
         S = S + G(J,1)*P(J)
         SM = SM + G(J,2)*ABS(P(J))
   10 CONTINUE
      QPSLOP = SIGNIF(S, SM)
      END
C
      SUBROUTINE QPPRIC(N, NS, BL, BU, UNIT, X, KX, D, BLAND, KQ)
C
C     Chooses the column KQ that is free to move downhill most steeply,
C     or under Bland's rule the lowest such variable; 0 if none is.
C
      IMPLICIT NONE
      INTEGER N, NS, KX(N), KQ, J, K
      DOUBLE PRECISION BL(*), BU(*), UNIT(*), X(*), D(N), MERIT, BEST
      LOGICAL BLAND
C
      KQ = 0
      BEST = 0D0
      DO 10 K = NS + 1, N
         J = KX(K)
         MERIT = 0D0
         IF (X(J) .LT. BU(J)) MERIT = -D(K)*UNIT(J)
         IF (X(J) .GT. BL(J)) MERIT = MAX(MERIT, D(K)*UNIT(J))
         IF (BLAND .AND. MERIT .GT. 0D0) MERIT = 1D0/DBLE(J)
         IF (MERIT .GT. BEST) THEN
            KQ = K
            BEST = MERIT
         END IF
   10 CONTINUE
      END
C
      SUBROUTINE QPBLOK(N, M, BL, BU, UNIT, X, KX, P, BLAND, KB, STEP)
C
C     The ratio test along P.  KB is the place in KX of the first
C     variable to reach a bound, or 0, and STEP is how far that is.  A
C     variable outside its bounds blocks where it comes back inside.
C     Ties go to the largest pivot, or to Bland's lowest variable.
C
      IMPLICIT NONE
      INTEGER N, M, KX(N+M), KB, J, K
      DOUBLE PRECISION BL(N+M), BU(N+M), UNIT(N+M), X(N+M), P(N+M), STEP
      LOGICAL BLAND
C
      DOUBLE PRECISION BOUND, RATIO, MERIT, BEST, BIG, TIE
      PARAMETER (BIG = 1D300, TIE = 1D-13)
C
      KB = 0
      STEP = BIG
      BEST = 0D0
      DO 10 K = 1, N + M
         J = KX(K)
         IF (P(J) .GT. 0D0 .AND. X(J) .LE. BU(J)) THEN
            BOUND = BU(J)
            IF (X(J) .LT. BL(J)) BOUND = BL(J)
         ELSE IF (P(J) .LT. 0D0 .AND. X(J) .GE. BL(J)) THEN
            BOUND = BL(J)
            IF (X(J) .GT. BU(J)) BOUND = BU(J)
         ELSE
            GO TO 10
         END IF
         IF (ABS(BOUND) .GE. BIG) GO TO 10
         RATIO = ABS((BOUND - X(J))/P(J))
         IF (RATIO .GT. STEP*(1D0 + TIE)) GO TO 10
         MERIT = ABS(P(J))/UNIT(J)
         IF (BLAND) MERIT = 1D0/DBLE(J)
         IF (RATIO .LT. STEP*(1D0 - TIE) .OR. MERIT .GT. BEST) THEN
            KB = K
            STEP = RATIO
            BEST = MERIT
         END IF
   10 CONTINUE
      END
C
      SUBROUTINE QPMOVE(NT, BL, BU, STEP, P, X, NIT, NSTALL)
C
C     Takes the step and counts it.  A variable that lands within
C     rounding error of a bound, or of zero, lands exactly there.
C
      IMPLICIT NONE
      INTEGER NT, NIT, NSTALL, J
      DOUBLE PRECISION BL(NT), BU(NT), STEP, P(NT), X(NT), SLACK, QPSNAP
      DOUBLE PRECISION CANCEL
      PARAMETER (CANCEL = 1D-12)
C
      NIT = NIT + 1
      NSTALL = NSTALL + 1
      IF (STEP .LE. 0D0) RETURN
      NSTALL = 0
      DO 10 J = 1, NT
         IF (ABS(P(J)) .LE. 0D0) GO TO 10
         SLACK = CANCEL*(ABS(X(J)) + ABS(STEP*P(J)))
         X(J) = QPSNAP(X(J) + STEP*P(J), BL(J), BU(J), SLACK)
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
