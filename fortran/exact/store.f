C     The waiting nodes, and the order in which they are taken.
C
C     The node of lowest bound is taken from a heap, so that the proven
C     bound rises steadily.  A dive from it goes depth first, through
C     the nodes whose bound is no more than DEPTH, and the others join
C     the heap.  Once half the slots are in use, a dive goes deeper and
C     forgets the others: its first node goes back into the heap in
C     their place, with a higher bound.
C
      SUBROUTINE EXNEXT(M, S, IS, NODES, SLOT)
C
C     The SLOT of the next node to part, or 0 if none is left.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER IS(NIS), M, SLOT
      DOUBLE PRECISION S(NS), NODES(HEADER+4*M,*)
C
C     A dive that began with no plan to beat ends when it has one.
C
   10 SLOT = IS(STACK)
      IF (SLOT .GT. 0) THEN
         IS(STACK) = NINT(NODES(LEFT,SLOT))
         IF (NODES(BOUND,SLOT) .GT. S(CUTOFF)) THEN
            CALL EXFREE(M, S, IS, NODES, SLOT)
         ELSE IF (S(DEPTH) .GE. VAST .AND. S(CUTOFF) .LT. VAST) THEN
            CALL EXHEAP(M, S, IS, NODES, SLOT)
         ELSE
            RETURN
         END IF
         GO TO 10
      END IF
C
      IF (IS(ANCHOR) .GT. 0) CALL EXRISE(M, S, IS, NODES)
      SLOT = IS(HEAP)
      IF (SLOT .GT. 0) THEN
         IF (NODES(BOUND,SLOT) .GT. S(CUTOFF)) SLOT = 0
      END IF
      IS(ANCHOR) = SLOT
      IF (SLOT .EQ. 0) RETURN
      IS(HEAP) = NINT(NODES(RIGHT,SLOT))
      CALL EXJOIN(M, NODES, NINT(NODES(LEFT,SLOT)), IS(HEAP))
      S(PROVEN) = NODES(BOUND,SLOT)
      S(BEGUN) = S(VISITS)
      S(LOST) = VAST
      S(DEPTH) = S(PROVEN)*(1D0 + 1D-9)
      IF (S(CUTOFF) .GE. VAST) THEN
         S(DEPTH) = VAST
      ELSE IF (IS(NHELD) .GE. IS(NSLOT)/2) THEN
         IF (NODES(EFFORT,SLOT) .LE. 0D0)
     $      NODES(STRIDE,SLOT) = (S(CUTOFF) - S(PROVEN))/8D0
         S(DEPTH) = S(DEPTH) + NODES(STRIDE,SLOT)
         S(LOST) = S(DEPTH)
         IF (S(DEPTH) + 0.5D0*NODES(STRIDE,SLOT) .GE. S(CUTOFF)) THEN
            S(DEPTH) = S(CUTOFF)
            S(LOST) = VAST
         END IF
      END IF
      END
C
      SUBROUTINE EXRISE(M, S, IS, NODES)
C
C     Ends a dive.  If it forgot anything, its first node waits again,
C     with a stride that should make the next dive three times as long.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER IS(NIS), M
      DOUBLE PRECISION S(NS), NODES(HEADER+4*M,*)
C
      INTEGER SLOT
      DOUBLE PRECISION TAKEN, GROWTH
C
      SLOT = IS(ANCHOR)
      IF (S(LOST) .GE. VAST .OR. S(LOST) .GT. S(CUTOFF)) THEN
         CALL EXFREE(M, S, IS, NODES, SLOT)
         RETURN
      END IF
      TAKEN = S(VISITS) - S(BEGUN) + 1D0
      GROWTH = TAKEN/MAX(NODES(EFFORT,SLOT), 2D0)
      IF (GROWTH .LT. 2D0) NODES(STRIDE,SLOT) = 2D0*NODES(STRIDE,SLOT)
      IF (GROWTH .GT. 6D0) NODES(STRIDE,SLOT) = NODES(STRIDE,SLOT)/2D0
      NODES(EFFORT,SLOT) = TAKEN
      NODES(BOUND,SLOT) = MAX(NODES(BOUND,SLOT), S(LOST))
      CALL EXHEAP(M, S, IS, NODES, SLOT)
      END
C
      SUBROUTINE EXSAVE(M, N, V, IV, S, IS, NODES)
C
C     Stores the node in hand, on the stack or in the heap.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), S(NS), NODES(HEADER+4*M,*)
C
      INTEGER I, SLOT
C
      IF (IS(NHELD) .EQ. IS(NSLOT)) THEN
         S(LOST) = MIN(S(LOST), S(BOUND))
         RETURN
      END IF
      IS(NHELD) = IS(NHELD) + 1
      SLOT = IS(VACANT)
      IF (SLOT .GT. 0) THEN
         IS(VACANT) = NINT(NODES(LEFT,SLOT))
      ELSE
         IS(NUSED) = IS(NUSED) + 1
         SLOT = IS(NUSED)
      END IF
      CALL VCOPY(NHEAD, S, NODES(1,SLOT))
      NODES(WELL,SLOT) = DBLE(IS(SPLIT))
      NODES(STRIDE,SLOT) = 0D0
      NODES(EFFORT,SLOT) = 0D0
      DO 10 I = 1, M
         NODES(HEADER+I,SLOT) = DBLE(IV(I,ROLE))
         NODES(HEADER+M+I,SLOT) = V(I,FROM)
         NODES(HEADER+2*M+I,SLOT) = V(I,UPTO)
         NODES(HEADER+3*M+I,SLOT) = V(I,SHARE)
   10 CONTINUE
      IF (S(BOUND) .GT. S(DEPTH)) THEN
         CALL EXHEAP(M, S, IS, NODES, SLOT)
      ELSE
         NODES(LEFT,SLOT) = DBLE(IS(STACK))
         IS(STACK) = SLOT
      END IF
      END
C
      SUBROUTINE EXLOAD(M, N, V, IV, S, IS, NODES, SLOT)
C
C     Makes the node in SLOT the node in hand.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IS(NIS), SLOT
      DOUBLE PRECISION V(M+N,NV), S(NS), NODES(HEADER+4*M,*)
C
      INTEGER I
C
      CALL VCOPY(NHEAD, NODES(1,SLOT), S)
      IS(SPLIT) = NINT(NODES(WELL,SLOT))
      DO 10 I = 1, M
         IV(I,ROLE) = INT(NODES(HEADER+I,SLOT))
         V(I,FROM) = NODES(HEADER+M+I,SLOT)
         V(I,UPTO) = NODES(HEADER+2*M+I,SLOT)
         V(I,SHARE) = NODES(HEADER+3*M+I,SLOT)
   10 CONTINUE
      END
C
      SUBROUTINE EXFREE(M, S, IS, NODES, SLOT)
C
C     Makes the SLOT vacant.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER IS(NIS), M, SLOT
      DOUBLE PRECISION S(NS), NODES(HEADER+4*M,*)
C
      NODES(LEFT,SLOT) = DBLE(IS(VACANT))
      IS(VACANT) = SLOT
      IS(NHELD) = IS(NHELD) - 1
      S(WORK) = S(WORK) + 50D0
      END
C
      SUBROUTINE EXHEAP(M, S, IS, NODES, SLOT)
C
C     Puts the SLOT into the heap.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER IS(NIS), M, SLOT
      DOUBLE PRECISION S(NS), NODES(HEADER+4*M,*)
C
      NODES(LEFT,SLOT) = 0D0
      NODES(RIGHT,SLOT) = 0D0
      CALL EXJOIN(M, NODES, SLOT, IS(HEAP))
      S(WORK) = S(WORK) + 200D0
      END
C
      SUBROUTINE EXJOIN(M, NODES, ONE, TOP)
C
C     Merges the skew heap (Sleator and Tarjan) under the slot ONE into
C     that under TOP.  ONE goes first where bounds are equal.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, ONE, TOP
      DOUBLE PRECISION NODES(HEADER+4*M,*)
C
      INTEGER LOW, HIGH, HELD, TAIL
C
      LOW = ONE
      HIGH = TOP
      TAIL = 0
      TOP = MAX(LOW, HIGH)
   10 IF (MIN(LOW, HIGH) .GT. 0) THEN
         IF (NODES(BOUND,HIGH) .LT. NODES(BOUND,LOW)) THEN
            HELD = LOW
            LOW = HIGH
            HIGH = HELD
         END IF
         IF (TAIL .EQ. 0) TOP = LOW
         IF (TAIL .GT. 0) NODES(LEFT,TAIL) = DBLE(LOW)
         TAIL = LOW
         LOW = NINT(NODES(RIGHT,TAIL))
         NODES(RIGHT,TAIL) = NODES(LEFT,TAIL)
         GO TO 10
      END IF
      IF (TAIL .GT. 0) NODES(LEFT,TAIL) = DBLE(MAX(LOW, HIGH))
      END
