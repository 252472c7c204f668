C     The maximum flow behind the cut bound.
C
C        injector i supplies   (MU - VKNOWN)*VROOM, less the FEE if its
C                              role is undecided
C        its arc to j carries  up to APRICE*VROOM(i)*VROOM(j)
C        producer j absorbs    (LEVEL - VKNOWN)*VROOM
C
C     Any flow within the arcs' capacities is a valid start, so each
C     begins from the last, at whatever node.
C
      SUBROUTINE EXPIPE(M, N, V, IV, A, IA)
C
C     Gives the arcs the capacities of the node in hand.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*)
C
      INTEGER I, K
      DOUBLE PRECISION WIDTH, FLOW
C
      DO 20 I = 1, M
         IF (V(I,VROOM) .LE. 0D0) GO TO 20
         DO 10 K = IV(I,IVBEG), IV(I,IVEND)
            WIDTH = A(APRICE,K)*V(I,VROOM)*V(IA(IAROW,K),VROOM)
            FLOW = MIN(A(ASPARE,IA(IAMATE,K)), WIDTH)
            A(ASPARE,IA(IAMATE,K)) = FLOW
            A(ASPARE,K) = WIDTH - FLOW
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
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN), TRIAL
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN), MU, LEVEL,
     $                 FEE, BUDGET
C
      INTEGER I, J, K
      DOUBLE PRECISION SUM
C
C     The source and the sink have no rows.  A supply is an excess, and
C     what a producer can absorb is a negative one.  The last flow has
C     already moved some of each.
C
      DO 10 I = 1, M
         V(I,VHELD) = (MU - V(I,VKNOWN))*V(I,VROOM)
         IF (IV(I,IVROLE) .EQ. EITHER) V(I,VHELD) = V(I,VHELD) - FEE
         IV(I,IVHOPS) = NOWAY
         IF (V(I,VROOM) .LE. 0D0) IV(I,IVHOPS) = ABSENT
   10 CONTINUE
      DO 30 J = M + 1, M + N
         IV(J,IVHOPS) = ABSENT
         IF (V(J,VROOM) .LE. 0D0 .OR. V(J,VKNOWN) .GE. LEVEL) GO TO 30
         IV(J,IVHOPS) = NOWAY
         SUM = (V(J,VKNOWN) - LEVEL)*V(J,VROOM)
         DO 20 K = IV(J,IVBEG), IV(J,IVEND)
            I = IA(IAROW,K)
            IF (IV(I,IVHOPS) .EQ. ABSENT) GO TO 20
            SUM = SUM + A(ASPARE,K)
            V(I,VHELD) = V(I,VHELD) - A(ASPARE,K)
   20    CONTINUE
         V(J,VHELD) = SUM
   30 CONTINUE
C
      CALL EXMAXF(M, M + N, IV(1,IVBEG), IV(1,IVEND), A, IA,
     $            V(1,VHELD), IV(1,IVHOPS), IV(1,IVLIST), IS(ISARCS),
     $            S(SWORK), BUDGET)
C
C     An injector with no way to the sink is on the source's side of the
C     cut, and that side is the set to fill.
C
      DO 40 I = 1, M
         V(I,TRIAL) = 0D0
         IF (IV(I,IVHOPS) .EQ. NOWAY) V(I,TRIAL) = V(I,VROOM)
   40 CONTINUE
      END
C
      SUBROUTINE EXSLOP(M, N, V, IV, A, IA, S, IS, LEVEL, FEE)
C
C     The injectors' VCOEFs: each one's flow and FEE per unit of VROOM.
C     The flows into each producer are summed afresh, and scaled down
C     or topped up to what it absorbs: no running sum is trusted.
C
C     The flow on a negative arc is a charge on the room that its
C     injector leaves unused.  So it is added to SCREDT, and comes off
C     again with each unit that the injector takes.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN), LEVEL, FEE
C
      INTEGER I, J, K
      DOUBLE PRECISION WIDTH, FLOW, TOTAL, UNUSED, ABSORB, DOWN, UP, SUM
C
      CALL VFILL(M, 0D0, V(1,VCOEF))
      S(SCREDT) = 0D0
      DO 30 J = M + 1, M + N
         IF (V(J,VROOM) .LE. 0D0 .OR. V(J,VLOW) .GE. LEVEL) GO TO 30
         TOTAL = 0D0
         UNUSED = 0D0
         DO 10 K = IV(J,IVBEG), IV(J,IVEND)
            WIDTH = ABS(A(APRICE,K))*V(IA(IAROW,K),VROOM)*V(J,VROOM)
            FLOW = MIN(A(ASPARE,K), WIDTH)
            TOTAL = TOTAL + FLOW
            UNUSED = UNUSED + (WIDTH - FLOW)
   10    CONTINUE
C
C        Each flow is scaled by DOWN, and given the part UP of its
C        unused width.  Too much flow would make the bound false, and
C        too little would make it weak.
C
         ABSORB = (LEVEL - V(J,VLOW))*V(J,VROOM)
         DOWN = 1D0
         UP = 1D0
         IF (TOTAL .GT. ABSORB) THEN
            DOWN = ABSORB/TOTAL
            UP = 0D0
         ELSE IF (UNUSED .GT. ABSORB - TOTAL) THEN
            UP = (ABSORB - TOTAL)/UNUSED
         END IF
         SUM = 0D0
         DO 20 K = IV(J,IVBEG), IV(J,IVEND)
            I = IA(IAROW,K)
            WIDTH = ABS(A(APRICE,K))*V(I,VROOM)*V(J,VROOM)
            FLOW = MIN(A(ASPARE,K), WIDTH)
            FLOW = SIGN(DOWN*FLOW + UP*(WIDTH - FLOW), A(APRICE,K))
            V(I,VCOEF) = V(I,VCOEF) + FLOW
            SUM = SUM - MIN(FLOW, 0D0)
   20    CONTINUE
         S(SCREDT) = S(SCREDT) + SUM
   30 CONTINUE
      S(SWORK) = S(SWORK) + DBLE(6*IS(ISARCS))
      DO 40 I = 1, M
         IF (IV(I,IVROLE) .EQ. EITHER) V(I,VCOEF) = V(I,VCOEF) + FEE
         IF (V(I,VROOM) .GT. 0D0) V(I,VCOEF) = V(I,VCOEF)/V(I,VROOM)
         V(I,VCOEF) = V(I,VCOEF) + V(I,VKNOWN)
   40 CONTINUE
      END
