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
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN), LOWER
C
      INTEGER TRY
      DOUBLE PRECISION VALUE, LEVEL, FEE, TRUST, VSUM, NEAR, TINY
      PARAMETER (NEAR = 1D-6, TINY = 1D-200)
      LOGICAL STAKES
C
      STAKES = VSUM(N, V(M+1,VSTAKE)) .GT. 0D0
      IF (.NOT. STAKES) S(SNU) = 0D0
C
C     The parent's prices serve, except at the root, and where the node
C     may only tie with the best plan: to show that takes exact ones.  A
C     price of zero could never show that B is above zero.
C
      DO 20 TRY = 1, 2
         CALL VCOPY(M, V(1,VKNOWN), V(1,VCOEF))
         CALL EXLINE(M, N, V, IV, A, IA, S, IS, VROOM, 0D0)
         IF (STAKES)
     $      CALL EXLINE(M, N, V, IV, A, IA, S, IS, VSTAKE, S(SNU))
         CALL EXSUM(M, N, V, IV, S, IS, S(SLAMBD), S(SNU), LOWER)
         IF (S(SBOUND) .GT. S(STARGT)) RETURN
         CALL EXBACK(M, N, V, IV, A, IA, S, IS, LEVEL, FEE, VALUE)
         IF (S(SLAMBD) .GT. 0D0 .AND.
     $       ABS(VALUE - S(STARGT)) .GT. NEAR*S(STARGT)) GO TO 30
         S(SLAMBD) = MAX(LEVEL, TINY)
         S(SNU) = FEE
   20 CONTINUE
C
C     The looser the bound, the lower its best prices lie, and they are
C     seldom far above the best plan's.  Any prices are valid; this rule
C     was tuned on the benchmarks.
C
   30 TRUST = 1D0
      IF (LOWER .LT. VALUE .AND. VALUE .GT. 0D0)
     $   TRUST = SQRT(SQRT(MAX(LOWER/VALUE, 0.2D0)))
      S(SLAMBD) = MAX(TRUST*LEVEL, TINY)
      IF (S(SBRINK) .GT. 0D0)
     $   S(SLAMBD) = MIN(S(SLAMBD), 1.1D0*S(SBRINK))
      S(SNU) = 0.7D0*TRUST*FEE
      END
C
      SUBROUTINE EXLINE(M, N, V, IV, A, IA, S, IS, WEIGHT, FEE)
C
C     Adds to VCOEF a linear function that lies under the sum over the
C     producers of MIN(WEIGHT*cost, WEIGHT*SLAMBD + FEE), less its value
C     at the VKNOWN costs.  WEIGHT is a column.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN), WEIGHT
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN), FEE
C
      INTEGER CLIP, I, J, K, COUNT
      PARAMETER (CLIP = VTEMP3)
      DOUBLE PRECISION POOL, MARGIN, SUM, LEVEL
C
      POOL = 0D0
      DO 10 I = 1, M
         POOL = MAX(POOL, V(I,VPOOL))
   10 CONTINUE
C
C     MARGIN is how far a producer's cost can rise before the minimum
C     takes its other branch.  Its arcs are clipped to stay within that.
C
      DO 20 J = M + 1, M + N
         V(J,CLIP) = 0D0
         IF (V(J,WEIGHT) .LE. 0D0) GO TO 20
         MARGIN = S(SLAMBD) + FEE/V(J,WEIGHT) - V(J,VKNOWN)
         IF (MARGIN .LE. 0D0) GO TO 20
         CALL EXHIGH(M, N, V, IV, A, IA, J, POOL,
     $               S(SUNSNT) + 2D0*S(SGRAIN), MARGIN, LEVEL)
         V(J,CLIP) = LEVEL
   20 CONTINUE
C
C     An injector's slope is the weighted sum of its clipped arcs.
C
      COUNT = 0
      DO 40 I = 1, M
         IF (V(I,VROOM) .LE. 0D0) GO TO 40
         SUM = 0D0
         DO 30 K = IV(I,IVBEG), IV(I,IVEND)
            J = IA(IAROW,K)
            SUM = SUM + V(J,WEIGHT)*MIN(A(APRICE,K), V(J,CLIP))
   30    CONTINUE
         V(I,VCOEF) = V(I,VCOEF) + SUM
         COUNT = COUNT + (IV(I,IVEND) - IV(I,IVBEG))
   40 CONTINUE
      S(SWORK) = S(SWORK) + DBLE(COUNT + IS(ISARCS)/2 + 20*N)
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
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), J
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), POOL, Q, MARGIN, LEVEL
C
      INTEGER AHEAD, DEAR, I, K, L, USED
      PARAMETER (AHEAD = VTEMP1, DEAR = VTEMP2)
      DOUBLE PRECISION HELD, UNUSED, DRAWN, SENT, UNDER
C
C     The dearest way to place Q is the same at every level.
C
      HELD = 0D0
      UNUSED = POOL
      USED = 0
      DO 10 K = IV(J,IVBEG), IV(J,IVEND)
         I = IA(IAROW,K)
         DRAWN = MIN(V(I,VPOOL), UNUSED)
         UNUSED = UNUSED - DRAWN
         SENT = (V(I,VROOM) - V(I,VPOOL)) + DRAWN
         V(USED+1,AHEAD) = HELD
         V(USED+1,DEAR) = A(APRICE,K)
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
C     The producers' answer to the injectors' VRATEs, which need not be
C     a plan's: their VRATE, VCOEF and VFREED.  The places that the
C     rates leave free go to the wells whose VSTAKE costs most.  No
C     proof rests on this, which gives only prices and starts.
C
C     LEVEL  (out) The cost of the last producer used.
C     FEE    (out) What one more place would save.
C     VALUE  (out) B.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN), LEVEL, FEE,
     $                 VALUE
C
      INTEGER USABLE, SAVING, MAY, I, J, ROUND
      PARAMETER (USABLE = VTEMP1, SAVING = VTEMP2, MAY = VTEMP3)
      DOUBLE PRECISION FREE, NEED, DEAR, VDOT, VSUM, RATTOL
C
      CALL EXCOST(M, N, V, IV, A, IA, PRODUC, VRATE, VCOEF)
C
C     An undecided well that has a rate takes a place, and does not
C     produce.  One that has none MAY take a place, to escape its stake.
C
      FREE = DBLE(IS(ISLEFT))
      DO 10 J = M + 1, M + N
         V(J,USABLE) = V(J,VROOM)
         V(J,VFREED) = 0D0
         V(J,MAY) = 0D0
         I = IV(J,IVTWIN)
         IF (I .EQ. 0) GO TO 10
         IF (IV(I,IVROLE) .NE. EITHER .AND. V(J,VSTAKE) .LE. 0D0)
     $      GO TO 10
         IF (V(I,VRATE) .GT. 0D0) THEN
            V(J,VFREED) = 1D0
            FREE = FREE - 1D0
         ELSE IF (V(J,VSTAKE) .GT. 0D0) THEN
            V(J,MAY) = 1D0
         END IF
   10 CONTINUE
C
C     The first round prices production, and gives out the FREE places
C     at that price.  The second shares out what their wells gave up.
C
      FEE = 0D0
      DO 50 ROUND = 1, 2
         NEED = S(SPTOT)*(1D0 - RATTOL())
         DO 20 J = M + 1, M + N
            V(J,USABLE) = V(J,VROOM)*(1D0 - V(J,VFREED))
            NEED = NEED - (V(J,VBASE) + V(J,VSTAKE)*(1D0 - V(J,VFREED)))
   20    CONTINUE
         CALL EXFILL(N, V(M+1,VCOEF), V(M+1,USABLE), NEED, V(M+1,VRATE),
     $               LEVEL, IV(1,IVLIST))
         S(SWORK) = S(SWORK) + DBLE(25*N + IS(ISARCS)/4)
         IF (VSUM(N, V(M+1,MAY)) .LE. 0D0) GO TO 60
         DO 30 J = M + 1, M + N
            V(J,SAVING) = MIN(V(J,VSTAKE)*(LEVEL - V(J,VCOEF)), 0D0)
   30    CONTINUE
C
C        Half a place more than there is reaches the first well that
C        gets none, and that well's saving is the price of a place.
C
         CALL EXFILL(N, V(M+1,SAVING), V(M+1,MAY),
     $               MAX(FREE, 0D0) + 0.5D0, V(M+1,USABLE), DEAR,
     $               IV(1,IVLIST))
         FEE = -DEAR
         IF (ROUND .EQ. 2 .OR. FREE .LE. 0D0) GO TO 60
         DO 40 J = M + 1, M + N
            IF (V(J,USABLE) .GE. 1D0 .AND. V(J,SAVING) .LT. 0D0)
     $         V(J,VFREED) = 1D0
   40    CONTINUE
   50 CONTINUE
   60 DO 70 J = M + 1, M + N
         V(J,VRATE) = V(J,VRATE) + V(J,VBASE) +
     $               V(J,VSTAKE)*(1D0 - V(J,VFREED))
   70 CONTINUE
      VALUE = VDOT(M, V(1,VFLOOR), V(1,VRATE)) +
     $        VDOT(N, V(M+1,VCOEF), V(M+1,VRATE))
      END
