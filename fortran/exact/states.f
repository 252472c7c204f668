C     Setting and narrowing the states of a node.  EXACT explains the
C     arguments that these routines share.
C
      SUBROUTINE EXROOT(M, N, CT, TWIN, LO, HI, TOTAL, K, NODE, STATE)
C
C     The node that holds every plan.  Only the least rates of the fixed
C     injectors are placed.
C
      IMPLICIT NONE
      INTEGER M, N, TWIN(M), K, STATE(0:M), I, FREE
      PARAMETER (FREE = 1)
      DOUBLE PRECISION CT(N,M), LO(M+N), HI(M+N), TOTAL(2),
     $                 NODE(-2:M+N), EXROOM
C
      CALL VFILL(M + N + 3, 0D0, NODE)
      NODE(0) = TOTAL(1)
      STATE(0) = K
      DO 10 I = 1, M
         STATE(I) = FREE
         NODE(I) = EXROOM(TWIN, LO, HI, I)
         IF (TWIN(I) .GT. 0) GO TO 10
         NODE(0) = NODE(0) - LO(I)
         CALL VADD(N, LO(I), CT(1,I), NODE(M+1))
   10 CONTINUE
      END
C
      DOUBLE PRECISION FUNCTION EXROOM(TWIN, LO, HI, I)
C
C     The rate that a FREE well I takes on if it becomes FULL.
C
      IMPLICIT NONE
      INTEGER TWIN(*), I
      DOUBLE PRECISION LO(*), HI(*)
C
      EXROOM = HI(I)
      IF (TWIN(I) .EQ. 0) EXROOM = HI(I) - LO(I)
      END
C
      LOGICAL FUNCTION EXMINS(M, TWIN, LO, I)
C
C     Whether LOW is a choice of its own for well I: the well is open,
C     and has a least rate in one role or the other.
C
      IMPLICIT NONE
      INTEGER M, TWIN(M), I
      DOUBLE PRECISION LO(*)
C
      EXMINS = .FALSE.
      IF (TWIN(I) .GT. 0) EXMINS = LO(I) + LO(M+TWIN(I)) .GT. 0D0
      END
C
      SUBROUTINE EXSET(M, N, CT, TWIN, LO, HI, I, NEW, NODE, STATE)
C
C     Gives the FREE or POOL well I the state NEW, and places the rate
C     that this commits it to.  A fixed injector's OUT is LOW.
C
      IMPLICIT NONE
      INTEGER M, N, TWIN(M), I, NEW, STATE(0:M)
      DOUBLE PRECISION CT(N,M), LO(M+N), HI(M+N), NODE(-2:M+N)
C
      INTEGER FULL, LOW, OUT, POOL, PART
      PARAMETER (FULL = -2, LOW = -1, OUT = 0, POOL = 2, PART = 3)
      DOUBLE PRECISION RATE, EXROOM
C
      STATE(I) = NEW
      IF (NEW .EQ. POOL) RETURN
      RATE = 0D0
      IF (TWIN(I) .EQ. 0) THEN
         IF (NEW .EQ. OUT) STATE(I) = LOW
      ELSE IF (NEW .NE. OUT) THEN
         STATE(0) = STATE(0) - 1
         RATE = LO(I)
      END IF
      IF (NEW .EQ. FULL) RATE = EXROOM(TWIN, LO, HI, I)
      NODE(0) = NODE(0) - RATE
      NODE(I) = MAX(NODE(I) - RATE, 0D0)
      IF (NEW .NE. PART) NODE(I) = 0D0
      IF (RATE .GT. 0D0) CALL VADD(N, RATE, CT(1,I), NODE(M+1))
      END
C
      SUBROUTINE EXTIDY(M, N, CT, TWIN, LO, HI, TOTAL, NODE, STATE, V,
     $                  IV, NLEFT)
C
C     Settles the wells that the rates alone leave no choice.  NLEFT is
C     the number of FREE and POOL wells that remain, or -1 if the node
C     holds no plan.  V and IV are workspace.
C
      IMPLICIT NONE
      INTEGER M, N, TWIN(M), STATE(0:M), IV(M), NLEFT
      DOUBLE PRECISION CT(N,M), LO(M+N), HI(M+N), TOTAL(2),
     $                 NODE(-2:M+N), V(*)
C
      INTEGER OUT, FREE, POOL, PART, I
      PARAMETER (OUT = 0, FREE = 1, POOL = 2, PART = 3)
      DOUBLE PRECISION TOL, Q, REACH(3), ROOM, EXROOM, RATTOL
      LOGICAL EXMINS, MINS, TAKEN, USABLE, SPARES
C
      NLEFT = -1
      TOL = RATTOL()*TOTAL(1)
      IF (NODE(0) .LT. -TOL) RETURN
      IF (NODE(0) .LE. TOL) NODE(0) = 0D0
      Q = NODE(0)
      TAKEN = .FALSE.
      DO 10 I = 1, M
         IF (STATE(I) .EQ. PART) TAKEN = .TRUE.
   10 CONTINUE
      IF (TAKEN .AND. Q .LE. 0D0) RETURN
C
      DO 20 I = 1, M
         NODE(I) = MIN(NODE(I), Q)
         IF (STATE(I) .NE. FREE .AND. STATE(I) .NE. POOL) GO TO 20
         MINS = EXMINS(M, TWIN, LO, I)
         ROOM = EXROOM(TWIN, LO, HI, I)
         IF (.NOT. MINS .AND. (NODE(I) .LT. ROOM - TOL .OR.
     $       NODE(I) .LE. 0D0)) STATE(I) = POOL
         USABLE = STATE(I) .EQ. FREE .OR.
     $            (NODE(I) .GT. 0D0 .AND. .NOT. TAKEN)
         IF (TWIN(I) .GT. 0) USABLE = USABLE .AND. STATE(0) .GT. 0
     $                          .AND. NODE(I) .GE. LO(I) - TOL
         IF (.NOT. USABLE)
     $      CALL EXSET(M, N, CT, TWIN, LO, HI, I, OUT, NODE, STATE)
   20 CONTINUE
C
      CALL EXSPAN(M, TWIN, NODE(1), STATE, V, REACH)
      IF (REACH(3) .LT. Q - TOL) RETURN
      CALL EXLOSS(M, N, TWIN, HI, TOTAL, NODE, STATE, V, IV, SPARES)
      IF (.NOT. SPARES) RETURN
      NLEFT = 0
      DO 30 I = 1, M
         IF (STATE(I) .NE. FREE .AND. STATE(I) .NE. POOL) GO TO 30
         IF (TWIN(I) .GT. 0 .AND.
     $       REACH(STATE(I)) + NODE(I) .LT. Q - TOL) THEN
            CALL EXSET(M, N, CT, TWIN, LO, HI, I, OUT, NODE, STATE)
         ELSE
            NLEFT = NLEFT + 1
         END IF
   30 CONTINUE
      END
C
      SUBROUTINE EXSPAN(M, TWIN, CAP, STATE, V, REACH)
C
C     The most rate that the unsettled wells, of capacities CAP, can
C     take: REACH(1) beside one more open FREE well, REACH(2) beside an
C     open POOL well, and REACH(3) in all.  V is workspace.
C
      IMPLICIT NONE
      INTEGER M, TWIN(M), STATE(0:M)
      DOUBLE PRECISION CAP(M), V(M), REACH(3)
C
      INTEGER POOL, PART, I, L, NV, SLOTS
      PARAMETER (POOL = 2, PART = 3)
      DOUBLE PRECISION SURE, LOOSE, FIXED, TOP(0:2)
C
C     V keeps the largest open FREE wells, one a slot, in falling order.
C
      SLOTS = STATE(0)
      SURE = 0D0
      LOOSE = 0D0
      FIXED = 0D0
      NV = 0
      DO 20 I = 1, M
         IF (CAP(I) .LE. 0D0) GO TO 20
         IF (STATE(I) .EQ. POOL) THEN
            IF (TWIN(I) .GT. 0) LOOSE = MAX(LOOSE, CAP(I))
            IF (TWIN(I) .EQ. 0) FIXED = MAX(FIXED, CAP(I))
         ELSE IF (STATE(I) .EQ. PART .OR. TWIN(I) .EQ. 0) THEN
            SURE = SURE + CAP(I)
         ELSE
            L = NV + 1
            NV = MIN(L, SLOTS)
   10       IF (L .GT. 1) THEN
               IF (V(L-1) .LT. CAP(I)) THEN
                  V(L) = V(L-1)
                  L = L - 1
                  GO TO 10
               END IF
            END IF
            V(L) = CAP(I)
         END IF
   20 CONTINUE
      DO 40 L = 0, 2
         TOP(L) = SURE
         DO 30 I = 1, MIN(NV, SLOTS - L)
            TOP(L) = TOP(L) + V(I)
   30    CONTINUE
   40 CONTINUE
      REACH(1) = TOP(1) + FIXED
      IF (SLOTS .GT. 1) REACH(1) = MAX(REACH(1), TOP(2) + LOOSE)
      REACH(2) = TOP(1)
      REACH(3) = MAX(TOP(0) + FIXED, TOP(1) + LOOSE)
      END
C
      SUBROUTINE EXLOSS(M, N, TWIN, HI, TOTAL, NODE, STATE, V, IV, OK)
C
C     An open well that injects is lost to production.  OK is false if
C     even the least such loss leaves too little.  V and IV are
C     workspace.
C
      IMPLICIT NONE
      INTEGER M, N, TWIN(M), STATE(0:M), IV(M)
      DOUBLE PRECISION HI(M+N), TOTAL(2), NODE(-2:M+N), V(M,2)
      LOGICAL OK
C
      INTEGER OUT, FREE, POOL, I
      PARAMETER (OUT = 0, FREE = 1, POOL = 2)
      DOUBLE PRECISION ALL, SPARE, WORST, LEVEL, VSUM, VDOT, RATTOL
C
      ALL = VSUM(N, HI(M+1))
      SPARE = ALL*(1D0 + RATTOL()) - TOTAL(2)
      WORST = 0D0
      DO 10 I = 1, M
         V(I,1) = 0D0
         IF (TWIN(I) .EQ. 0 .OR. STATE(I) .EQ. OUT) GO TO 10
         IF (STATE(I) .NE. FREE .AND. STATE(I) .NE. POOL) THEN
            SPARE = SPARE - HI(M+TWIN(I))
         ELSE IF (NODE(I) .GT. 0D0) THEN
            V(I,1) = HI(M+TWIN(I))
            WORST = MAX(WORST, V(I,1))
         END IF
   10 CONTINUE
      OK = SPARE .GE. WORST*DBLE(STATE(0))
      IF (OK) RETURN
      DO 20 I = 1, M
         IF (V(I,1) .GT. 0D0) V(I,1) = V(I,1)/NODE(I)
   20 CONTINUE
      CALL EXFILL(M, V, NODE(1), NODE(0) - RATTOL()*TOTAL(1), V(1,2),
     $            LEVEL, IV)
      OK = SPARE .GE. VDOT(M, V, V(1,2))
      END
