C     The clipped bound.  It is cheap, and it is the stronger where the
C     injection would fill only a few of the wells.
C
      SUBROUTINE EXCLIP(M, N, V, IV, A, IA, S, IS, LOWER)
C
C     Bounds the node, and gives it prices for its children.
C     LOWER is the bound.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS), LOWER
C
      INTEGER TRY
      DOUBLE PRECISION VALUE, LEVEL, FEE, TRUST, VSUM, NEAR, TINY
      PARAMETER (NEAR = 1D-6, TINY = 1D-200)
      LOGICAL STAKES
C
      STAKES = VSUM(N, V(M+1,STAKE)) .GT. 0D0
      IF (.NOT. STAKES) S(NU) = 0D0
C
C     The parent's prices serve, except at the root, and where the node
C     may only tie with the best plan: to show that takes exact ones.  A
C     price of zero could never show that B is above zero.
C
      DO 20 TRY = 1, 2
         CALL VCOPY(M, V(1,KNOWN), V(1,COEF))
         CALL EXLINE(M, N, V, IV, A, IA, S, IS, ROOM, 0D0)
         IF (STAKES)
     $      CALL EXLINE(M, N, V, IV, A, IA, S, IS, STAKE, S(NU))
         CALL EXSUM(M, N, V, IV, S, IS, S(LAMBDA), S(NU), LOWER)
         IF (S(BOUND) .GT. S(TARGET)) RETURN
         CALL EXBACK(M, N, V, IV, A, IA, S, IS, LEVEL, FEE, VALUE)
         IF (S(LAMBDA) .GT. 0D0 .AND.
     $       ABS(VALUE - S(TARGET)) .GT. NEAR*S(TARGET)) GO TO 30
         S(LAMBDA) = MAX(LEVEL, TINY)
         S(NU) = FEE
   20 CONTINUE
C
C     The looser the bound, the lower its best prices lie, and they are
C     seldom far above the best plan's.  Any prices are valid; this rule
C     was tuned on the benchmarks.
C
   30 TRUST = 1D0
      IF (LOWER .LT. VALUE .AND. VALUE .GT. 0D0)
     $   TRUST = SQRT(SQRT(MAX(LOWER/VALUE, 0.2D0)))
      S(LAMBDA) = MAX(TRUST*LEVEL, TINY)
      IF (S(BRINK) .GT. 0D0) S(LAMBDA) = MIN(S(LAMBDA), 1.1D0*S(BRINK))
      S(NU) = 0.7D0*TRUST*FEE
      END
C
      SUBROUTINE EXLINE(M, N, V, IV, A, IA, S, IS, WEIGHT, FEE)
C
C     Adds to COEF a linear function that lies under the sum over the
C     producers of MIN(WEIGHT*cost, WEIGHT*LAMBDA + FEE), less its value
C     at the KNOWN costs.  WEIGHT is a column.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS), WEIGHT
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS), FEE
C
      INTEGER CLIP, I, J, K, COUNT
      PARAMETER (CLIP = TEMP3)
      DOUBLE PRECISION POOL, MARGIN, SUM, LEVEL
C
      POOL = 0D0
      DO 10 I = 1, M
         POOL = MAX(POOL, V(I,POOLED))
   10 CONTINUE
      DO 20 J = M + 1, M + N
         V(J,CLIP) = 0D0
         IF (V(J,WEIGHT) .LE. 0D0) GO TO 20
         MARGIN = S(LAMBDA) + FEE/V(J,WEIGHT) - V(J,KNOWN)
         IF (MARGIN .LE. 0D0) GO TO 20
         CALL EXHIGH(M, N, V, IV, A, IA, J, POOL,
     $               S(UNSENT) + 2D0*S(GRAIN), MARGIN, LEVEL)
         V(J,CLIP) = LEVEL
   20 CONTINUE
      COUNT = 0
      DO 40 I = 1, M
         IF (V(I,ROOM) .LE. 0D0) GO TO 40
         SUM = 0D0
         DO 30 K = IV(I,FIRST), IV(I,LAST)
            J = IA(OTHER,K)
            SUM = SUM + V(J,WEIGHT)*MIN(A(PRICE,K), V(J,CLIP))
   30    CONTINUE
         V(I,COEF) = V(I,COEF) + SUM
         COUNT = COUNT + (IV(I,LAST) - IV(I,FIRST))
   40 CONTINUE
      S(WORK) = S(WORK) + DBLE(COUNT + IS(NARC)/2 + 20*N)
      END
C
      SUBROUTINE EXHIGH(M, N, V, IV, A, IA, J, POOL, Q, MARGIN, LEVEL)
C
C     The highest LEVEL at which producer J's arc costs can be clipped
C     so that no way of placing Q, with no more than POOL in the pool,
C     costs it more than MARGIN.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), J
      DOUBLE PRECISION V(M+N,NV), A(NA,*), POOL, Q, MARGIN, LEVEL
C
      INTEGER AHEAD, DEAR, I, K, L, USED
      PARAMETER (AHEAD = TEMP1, DEAR = TEMP2)
      DOUBLE PRECISION HELD, UNUSED, DRAWN, SENT, UNDER
C
C     The dearest way to place Q is the same at every level.
C
      HELD = 0D0
      UNUSED = POOL
      USED = 0
      DO 10 K = IV(J,FIRST), IV(J,LAST)
         I = IA(OTHER,K)
         DRAWN = MIN(V(I,POOLED), UNUSED)
         UNUSED = UNUSED - DRAWN
         SENT = (V(I,ROOM) - V(I,POOLED)) + DRAWN
         V(USED+1,AHEAD) = HELD
         V(USED+1,DEAR) = A(PRICE,K)
         IF (SENT .GT. 0D0) USED = USED + 1
         HELD = HELD + SENT
         IF (HELD .GE. Q) GO TO 20
   10 CONTINUE
C
C     Raise the level past one arc after another.  HELD is the rate on
C     the arcs still clipped, and UNDER is what the others cost.
C
   20 HELD = MIN(HELD, Q)
      UNDER = 0D0
      DO 30 L = USED, 1, -1
         IF (UNDER + V(L,DEAR)*HELD .GE. MARGIN) THEN
            LEVEL = MAX(MARGIN - UNDER, 0D0)/MAX(HELD, 1D0/VAST)
            RETURN
         END IF
         UNDER = UNDER + V(L,DEAR)*(HELD - V(L,AHEAD))
         HELD = V(L,AHEAD)
   30 CONTINUE
      LEVEL = VAST
      END
C
      SUBROUTINE EXBACK(M, N, V, IV, A, IA, S, IS, LEVEL, FEE, VALUE)
C
C     The producers' answer to the injectors' RATEs, which need not be a
C     plan's: their RATE, COEF and FREED.  The places that the rates
C     leave free go to the wells whose STAKE costs most.  No proof rests
C     on this, which gives only prices and starts.
C
C     LEVEL  (out) The cost of the last producer used.
C     FEE    (out) What one more place would save.
C     VALUE  (out) B.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS), LEVEL, FEE, VALUE
C
      INTEGER USABLE, SAVING, MAY, I, J, ROUND
      PARAMETER (USABLE = TEMP1, SAVING = TEMP2, MAY = TEMP3)
      DOUBLE PRECISION FREE, NEED, DEAR, VDOT, VSUM, RATTOL
C
      CALL EXCOST(M, N, V, IV, A, IA, PRODUC, RATE, COEF)
      FREE = DBLE(IS(PLACES))
      DO 10 J = M + 1, M + N
         V(J,USABLE) = V(J,ROOM)
         V(J,FREED) = 0D0
         V(J,MAY) = 0D0
         I = IV(J,TWIN)
         IF (I .EQ. 0) GO TO 10
         IF (IV(I,ROLE) .NE. EITHER .AND. V(J,STAKE) .LE. 0D0) GO TO 10
         IF (V(I,RATE) .GT. 0D0) THEN
            V(J,FREED) = 1D0
            FREE = FREE - 1D0
         ELSE IF (V(J,STAKE) .GT. 0D0) THEN
            V(J,MAY) = 1D0
         END IF
   10 CONTINUE
      FEE = 0D0
      DO 50 ROUND = 1, 2
         NEED = S(PTOTAL)*(1D0 - RATTOL())
         DO 20 J = M + 1, M + N
            V(J,USABLE) = V(J,ROOM)*(1D0 - V(J,FREED))
            NEED = NEED - (V(J,BASE) + V(J,STAKE)*(1D0 - V(J,FREED)))
   20    CONTINUE
         CALL EXFILL(N, V(M+1,COEF), V(M+1,USABLE), NEED, V(M+1,RATE),
     $               LEVEL, IV(1,LIST))
         S(WORK) = S(WORK) + DBLE(25*N + IS(NARC)/4)
         IF (VSUM(N, V(M+1,MAY)) .LE. 0D0) GO TO 60
         DO 30 J = M + 1, M + N
            V(J,SAVING) = MIN(V(J,STAKE)*(LEVEL - V(J,COEF)), 0D0)
   30    CONTINUE
         CALL EXFILL(N, V(M+1,SAVING), V(M+1,MAY),
     $               MAX(FREE, 0D0) + 0.5D0, V(M+1,USABLE), DEAR,
     $               IV(1,LIST))
         FEE = -DEAR
         IF (ROUND .EQ. 2 .OR. FREE .LE. 0D0) GO TO 60
         DO 40 J = M + 1, M + N
            IF (V(J,USABLE) .GE. 1D0 .AND. V(J,SAVING) .LT. 0D0)
     $         V(J,FREED) = 1D0
   40    CONTINUE
   50 CONTINUE
   60 DO 70 J = M + 1, M + N
         V(J,RATE) = V(J,RATE) + V(J,BASE) +
     $               V(J,STAKE)*(1D0 - V(J,FREED))
   70 CONTINUE
      VALUE = VDOT(M, V(1,FLOOR), V(1,RATE)) +
     $        VDOT(N, V(M+1,COEF), V(M+1,RATE))
      END
