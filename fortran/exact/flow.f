C     The maximum flow behind the cut bound.  Injector i supplies
C     (MU - KNOWN)*ROOM, less the FEE if it is undecided.  Its arc to
C     producer j carries up to PRICE*ROOM(i)*ROOM(j), and that absorbs
C     (LEVEL - KNOWN)*ROOM.  Any flow within the arcs' capacities is a
C     valid start, so each begins from the last, at whatever node.
C
      SUBROUTINE EXPIPE(M, N, V, IV, A, IA)
C
C     Gives the arcs the capacities of the node in hand.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*)
      DOUBLE PRECISION V(M+N,NV), A(NA,*)
C
      INTEGER I, K
      DOUBLE PRECISION WIDTH, FLOW
C
      DO 20 I = 1, M
         IF (V(I,ROOM) .LE. 0D0) GO TO 20
         DO 10 K = IV(I,FIRST), IV(I,LAST)
            WIDTH = A(PRICE,K)*V(I,ROOM)*V(IA(OTHER,K),ROOM)
            FLOW = MIN(A(SPARE,IA(MATE,K)), WIDTH)
            A(SPARE,IA(MATE,K)) = FLOW
            A(SPARE,K) = WIDTH - FLOW
   10    CONTINUE
   20 CONTINUE
      END
C
      SUBROUTINE EXFLOW(M, N, V, IV, A, IA, S, IS, MU, LEVEL, FEE,
     $                  BUDGET, TRIAL)
C
C     Finds the maximum flow, unless the work passes BUDGET first.  The
C     best set of injectors to fill, at these prices, goes in the column
C     TRIAL.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS), TRIAL
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS), MU, LEVEL, FEE,
     $                 BUDGET
C
      INTEGER I, J, K
      DOUBLE PRECISION SUM
C
      DO 10 I = 1, M
         V(I,EXCESS) = (MU - V(I,KNOWN))*V(I,ROOM)
         IF (IV(I,ROLE) .EQ. EITHER) V(I,EXCESS) = V(I,EXCESS) - FEE
         IV(I,HOPS) = NOWAY
         IF (V(I,ROOM) .LE. 0D0) IV(I,HOPS) = ABSENT
   10 CONTINUE
      DO 30 J = M + 1, M + N
         IV(J,HOPS) = ABSENT
         IF (V(J,ROOM) .LE. 0D0 .OR. V(J,KNOWN) .GE. LEVEL) GO TO 30
         IV(J,HOPS) = NOWAY
         SUM = (V(J,KNOWN) - LEVEL)*V(J,ROOM)
         DO 20 K = IV(J,FIRST), IV(J,LAST)
            I = IA(OTHER,K)
            IF (IV(I,HOPS) .EQ. ABSENT) GO TO 20
            SUM = SUM + A(SPARE,K)
            V(I,EXCESS) = V(I,EXCESS) - A(SPARE,K)
   20    CONTINUE
         V(J,EXCESS) = SUM
   30 CONTINUE
C
      CALL EXMAXF(M, M + N, IV(1,FIRST), IV(1,LAST), A, IA,
     $            V(1,EXCESS), IV(1,HOPS), IV(1,LIST), IS(NARC),
     $            S(WORK), BUDGET)
      DO 40 I = 1, M
         V(I,TRIAL) = 0D0
         IF (IV(I,HOPS) .EQ. NOWAY) V(I,TRIAL) = V(I,ROOM)
   40 CONTINUE
      END
C
      SUBROUTINE EXSLOP(M, N, V, IV, A, IA, S, IS, LEVEL, FEE)
C
C     The injectors' COEFs: each one's flow and FEE per unit of ROOM.
C     The flows into each producer are summed afresh, and scaled down
C     or topped up to what it absorbs: no running sum is trusted.
C
C     The flow on a negative arc is a charge on the room that its
C     injector leaves unused.  So it is added to CREDIT, and comes off
C     again with each unit that the injector takes.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS), LEVEL, FEE
C
      INTEGER I, J, K
      DOUBLE PRECISION WIDTH, FLOW, TOTAL, UNUSED, ABSORB, DOWN, UP, SUM
C
      CALL VFILL(M, 0D0, V(1,COEF))
      S(CREDIT) = 0D0
      DO 30 J = M + 1, M + N
         IF (V(J,ROOM) .LE. 0D0 .OR. V(J,LOWEST) .GE. LEVEL) GO TO 30
         TOTAL = 0D0
         UNUSED = 0D0
         DO 10 K = IV(J,FIRST), IV(J,LAST)
            WIDTH = ABS(A(PRICE,K))*V(IA(OTHER,K),ROOM)*V(J,ROOM)
            FLOW = MIN(A(SPARE,K), WIDTH)
            TOTAL = TOTAL + FLOW
            UNUSED = UNUSED + (WIDTH - FLOW)
   10    CONTINUE
         ABSORB = (LEVEL - V(J,LOWEST))*V(J,ROOM)
         DOWN = 1D0
         UP = 1D0
         IF (TOTAL .GT. ABSORB) THEN
            DOWN = ABSORB/TOTAL
            UP = 0D0
         ELSE IF (UNUSED .GT. ABSORB - TOTAL) THEN
            UP = (ABSORB - TOTAL)/UNUSED
         END IF
         SUM = 0D0
         DO 20 K = IV(J,FIRST), IV(J,LAST)
            I = IA(OTHER,K)
            WIDTH = ABS(A(PRICE,K))*V(I,ROOM)*V(J,ROOM)
            FLOW = MIN(A(SPARE,K), WIDTH)
            FLOW = SIGN(DOWN*FLOW + UP*(WIDTH - FLOW), A(PRICE,K))
            V(I,COEF) = V(I,COEF) + FLOW
            SUM = SUM - MIN(FLOW, 0D0)
   20    CONTINUE
         S(CREDIT) = S(CREDIT) + SUM
   30 CONTINUE
      S(WORK) = S(WORK) + DBLE(6*IS(NARC))
      DO 40 I = 1, M
         IF (IV(I,ROLE) .EQ. EITHER) V(I,COEF) = V(I,COEF) + FEE
         IF (V(I,ROOM) .GT. 0D0) V(I,COEF) = V(I,COEF)/V(I,ROOM)
         V(I,COEF) = V(I,COEF) + V(I,KNOWN)
   40 CONTINUE
      END
