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
     $                  BUDGET)
C
C     Moves excess towards the rows that lack flow, until none can get
C     there or the work passes BUDGET.  The injectors with NOWAY are
C     then the best set to fill.  Sets COEF from the flow.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS), MU, LEVEL, FEE,
     $                 BUDGET
C
      INTEGER I, J, K, NFOUND
      DOUBLE PRECISION SUM
      LOGICAL MOVING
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
   40 CALL EXHOPS(M, N, V, IV, A, IA, NFOUND)
      CALL EXPUSH(M, N, V, IV, A, IA, NFOUND, MOVING)
      S(WORK) = S(WORK) + DBLE(4*IS(NARC) + 10*(M + N))
      IF (MOVING .AND. S(WORK) .LE. BUDGET) GO TO 40
      CALL EXSLOP(M, N, V, IV, A, IA, LEVEL, FEE)
      S(WORK) = S(WORK) + DBLE(6*IS(NARC))
      END
C
      SUBROUTINE EXHOPS(M, N, V, IV, A, IA, NFOUND)
C
C     Sets HOPS by a breadth-first search, and LISTs the NFOUND rows
C     that it reaches, the nearest first.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), NFOUND
      DOUBLE PRECISION V(M+N,NV), A(NA,*)
C
      INTEGER I, J, K, NEXT, FOUND, UNSEEN(2), FAR
C
      FOUND = 0
      UNSEEN(INJECT) = 0
      UNSEEN(PRODUC) = 0
      DO 10 I = 1, M + N
         IF (IV(I,HOPS) .EQ. ABSENT) GO TO 10
         IF (V(I,EXCESS) .LT. 0D0) THEN
            IV(I,HOPS) = 0
            FOUND = FOUND + 1
            IV(FOUND,LIST) = I
         ELSE
            IV(I,HOPS) = NOWAY
            FAR = INJECT
            IF (I .GT. M) FAR = PRODUC
            UNSEEN(FAR) = UNSEEN(FAR) + 1
         END IF
   10 CONTINUE
      DO 30 NEXT = 1, M + N
         IF (NEXT .GT. FOUND) GO TO 40
         I = IV(NEXT,LIST)
         FAR = PRODUC
         IF (I .GT. M) FAR = INJECT
         IF (UNSEEN(FAR) .EQ. 0) GO TO 30
         DO 20 K = IV(I,FIRST), IV(I,LAST)
            J = IA(OTHER,K)
            IF (IV(J,HOPS) .NE. NOWAY) GO TO 20
            IF (A(SPARE,IA(MATE,K)) .LE. 0D0) GO TO 20
            IV(J,HOPS) = IV(I,HOPS) + 1
            FOUND = FOUND + 1
            IV(FOUND,LIST) = J
            UNSEEN(FAR) = UNSEEN(FAR) - 1
   20    CONTINUE
   30 CONTINUE
   40 NFOUND = FOUND
      END
C
      SUBROUTINE EXPUSH(M, N, V, IV, A, IA, NFOUND, MOVING)
C
C     From the farthest row inwards, pushes each one's excess a hop
C     nearer.  MOVING is false if there was none to push.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), NFOUND
      DOUBLE PRECISION V(M+N,NV), A(NA,*)
      LOGICAL MOVING
C
      INTEGER I, J, K, L, NEARER
      DOUBLE PRECISION HELD, SENT
C
      MOVING = .FALSE.
      DO 30 L = NFOUND, 1, -1
         I = IV(L,LIST)
         NEARER = IV(I,HOPS) - 1
         IF (NEARER .LT. 0) RETURN
         HELD = V(I,EXCESS)
         IF (HELD .LE. 0D0) GO TO 30
         MOVING = .TRUE.
         DO 10 K = IV(I,FIRST), IV(I,LAST)
            J = IA(OTHER,K)
            IF (IV(J,HOPS) .NE. NEARER) GO TO 10
            SENT = MIN(A(SPARE,K), HELD)
            A(SPARE,K) = A(SPARE,K) - SENT
            A(SPARE,IA(MATE,K)) = A(SPARE,IA(MATE,K)) + SENT
            V(J,EXCESS) = V(J,EXCESS) + SENT
            HELD = HELD - SENT
            IF (HELD .LE. 0D0) GO TO 20
   10    CONTINUE
   20    V(I,EXCESS) = HELD
   30 CONTINUE
      END
C
      SUBROUTINE EXSLOP(M, N, V, IV, A, IA, LEVEL, FEE)
C
C     The injectors' COEFs: each one's flow and FEE per unit of ROOM.
C     The flows into each producer are summed afresh, and scaled down
C     or topped up to what it absorbs: no running sum is trusted.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), LEVEL, FEE
C
      INTEGER I, J, K
      DOUBLE PRECISION FLOW, UNUSED, ABSORB, DOWN, UP
C
      CALL VFILL(M, 0D0, V(1,COEF))
      DO 30 J = M + 1, M + N
         IF (IV(J,HOPS) .EQ. ABSENT) GO TO 30
         FLOW = 0D0
         UNUSED = 0D0
         DO 10 K = IV(J,FIRST), IV(J,LAST)
            IF (IV(IA(OTHER,K),HOPS) .EQ. ABSENT) GO TO 10
            FLOW = FLOW + A(SPARE,K)
            UNUSED = UNUSED + A(SPARE,IA(MATE,K))
   10    CONTINUE
         ABSORB = (LEVEL - V(J,KNOWN))*V(J,ROOM)
         DOWN = 1D0
         UP = 1D0
         IF (FLOW .GT. ABSORB) THEN
            DOWN = ABSORB/FLOW
            UP = 0D0
         ELSE IF (UNUSED .GT. ABSORB - FLOW) THEN
            UP = (ABSORB - FLOW)/UNUSED
         END IF
         DO 20 K = IV(J,FIRST), IV(J,LAST)
            I = IA(OTHER,K)
            V(I,COEF) = V(I,COEF) + MIN(A(PRICE,K)*V(I,ROOM)*V(J,ROOM),
     $                  DOWN*A(SPARE,K) + UP*A(SPARE,IA(MATE,K)))
   20    CONTINUE
   30 CONTINUE
      DO 40 I = 1, M
         IF (IV(I,ROLE) .EQ. EITHER) V(I,COEF) = V(I,COEF) + FEE
         IF (V(I,ROOM) .GT. 0D0) V(I,COEF) = V(I,COEF)/V(I,ROOM)
         V(I,COEF) = V(I,COEF) + V(I,KNOWN)
   40 CONTINUE
      END
