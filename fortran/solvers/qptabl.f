C     The tableau of QPSOLV, whose header explains the shared arguments.
C
      SUBROUTINE QPTABL(N, M, A, UNIT, NS, KX, T, KOLD, BASIC)
C
C     Rebuilds T from A for the partition in KX, keeping the order of
C     the superbasics.  A variable whose pivot has vanished stays a
C     column, and then NS becomes 0.  KOLD and BASIC are workspace.
C
      IMPLICIT NONE
      INTEGER N, M, NS, KX(N+M), KOLD(N+M), BASIC(N+M)
      DOUBLE PRECISION A(M,N), UNIT(N+M), T(M,N)
C
      INTEGER I, K, L, IR
      DOUBLE PRECISION BEST
C
      CALL ICOPY(N + M, KX, KOLD)
      DO 10 K = 1, N + M
         BASIC(KOLD(K)) = MIN(1, MAX(0, K - N))
         KX(K) = K
   10 CONTINUE
      CALL VCOPY(M*N, A, T)
      DO 30 K = 1, N
         IF (BASIC(K) .EQ. 0) GO TO 30
         IR = 0
         BEST = 0D0
         DO 20 I = 1, M
            IF (BASIC(KX(N+I)) .EQ. 0 .AND.
     $          ABS(T(I,K)) .GT. BEST*UNIT(N+I)) THEN
               IR = I
               BEST = ABS(T(I,K))/UNIT(N+I)
            END IF
   20    CONTINUE
         IF (IR .EQ. 0) THEN
            NS = 0
         ELSE
            CALL QPPIV(N, M, IR, K, KX, T)
         END IF
   30 CONTINUE
      DO 50 K = 1, NS
         DO 40 L = K + 1, N
            IF (KX(L) .EQ. KOLD(K)) CALL QPSWAP(N, M, K, L, KX, T)
   40    CONTINUE
   50 CONTINUE
      END
C
      SUBROUTINE QPROWS(N, M, BL, BU, UNIT, KX, T, X, XB, XM, FEASIB)
C
C     Recomputes the basic variables from the others, and says whether
C     they are within their bounds.  XB and XM are workspace.
C
      IMPLICIT NONE
      INTEGER N, M, KX(N+M), I, J, K
      DOUBLE PRECISION BL(N+M), BU(N+M), UNIT(N+M), T(M,N), X(N+M),
     $                 XB(M), XM(M)
      LOGICAL FEASIB
C
      DOUBLE PRECISION TOP, SLACK, QPSNAP, CANCEL, FEATOL
      PARAMETER (CANCEL = 1D-13, FEATOL = 1D-10)
C
      CALL VFILL(M, 0D0, XB)
      CALL VFILL(M, 0D0, XM)
      TOP = 0D0
      DO 10 K = 1, N
         CALL VTRACK(M, X(KX(K)), T(1,K), XB, XM)
         TOP = MAX(TOP, ABS(X(KX(K)))/UNIT(KX(K)))
   10 CONTINUE
      FEASIB = .TRUE.
      DO 20 I = 1, M
         J = KX(N+I)
         SLACK = CANCEL*XM(I)
         IF (XB(I) .LT. BL(J) .OR. XB(I) .GT. BU(J))
     $      SLACK = FEATOL*XM(I) + CANCEL*TOP*UNIT(J)
         X(J) = QPSNAP(XB(I), BL(J), BU(J), SLACK)
         IF (X(J) .LT. BL(J) .OR. X(J) .GT. BU(J)) FEASIB = .FALSE.
   20 CONTINUE
      END
C
      SUBROUTINE QPPIV(N, M, IR, KQ, KX, T)
C
C     Exchanges the variable of row IR with that of column KQ.
C
      IMPLICIT NONE
      INTEGER N, M, IR, KQ, KX(N+M), K
      DOUBLE PRECISION T(M,N), F
C
      F = 1D0/T(IR,KQ)
      CALL VSCALE(M, F, T(1,KQ))
      T(IR,KQ) = F
      DO 10 K = 1, N
         IF (K .EQ. KQ) GO TO 10
         F = -T(IR,K)
         T(IR,K) = 0D0
         CALL VELIM(M, F, T(1,KQ), T(1,K))
   10 CONTINUE
      K = KX(KQ)
      KX(KQ) = KX(N+IR)
      KX(N+IR) = K
      END
C
      SUBROUTINE QPSWAP(N, M, K, L, KX, T)
C
C     Exchanges columns K and L.
C
      IMPLICIT NONE
      INTEGER N, M, K, L, KX(N), J
      DOUBLE PRECISION T(M,N)
C
      IF (K .EQ. L) RETURN
      CALL VSWAP(M, T(1,K), T(1,L))
      J = KX(K)
      KX(K) = KX(L)
      KX(L) = J
      END
C
      SUBROUTINE QPEDGE(N, M, KX, T, K, F, P)
C
C     Adds to P a move of F in column K, with the basics following.
C
      IMPLICIT NONE
      INTEGER N, M, KX(N+M), K, I, J
      DOUBLE PRECISION T(M,N), F, P(N+M), SIGNIF
C
      P(KX(K)) = F
      DO 10 I = 1, M
         J = KX(N+I)
         P(J) = SIGNIF(P(J) + F*T(I,K), ABS(P(J)))
   10 CONTINUE
      END
C
      SUBROUTINE QPTRIM(N, M, UNIT, KX, P)
C
C     Clears the basic elements of P that are too small to pivot on.
C
      IMPLICIT NONE
      INTEGER N, M, KX(N+M), J, K
      DOUBLE PRECISION UNIT(N+M), P(N+M), TOP, SIGNIF
C
      TOP = 0D0
      DO 10 J = 1, N + M
         TOP = MAX(TOP, ABS(P(J))/UNIT(J))
   10 CONTINUE
      DO 20 K = N + 1, N + M
         J = KX(K)
         P(J) = SIGNIF(P(J), TOP*UNIT(J))
   20 CONTINUE
      END
