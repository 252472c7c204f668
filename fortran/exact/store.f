C     The waiting nodes, and the order in which they are taken.
C
C     The node of lowest bound is taken from a heap, so that the proven
C     bound rises steadily.  A dive from it goes depth first, through
C     the nodes whose bound is no more than SDEPTH, and the others join
C     the heap.  Once half the slots are in use, a dive goes deeper and
C     forgets the others: its first node goes back into the heap in
C     their place, with a higher bound.
C
C     Such dives, each deeper than the last, are iterative deepening.
C     They spend time to save memory.
C
C     References:
C     R. E. Korf, "Depth-first iterative-deepening: an optimal
C        admissible tree search", Artificial Intelligence 27 (1985),
C        97-109.
C     D. D. Sleator and R. E. Tarjan, "Self-adjusting heaps", SIAM J.
C        Computing 15 (1986), 52-69.
C
      SUBROUTINE EXNEXT(M, S, IS, NODES, SLOT)
C
C     The SLOT of the next node to part, or 0 if none is left.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER IS(IS1:ISN), M, SLOT
      DOUBLE PRECISION S(S1:SN), NODES(ND1:NDN+4*M,*)
C
C     A dive that began with no plan to beat ends when it has one.
C
   10 SLOT = IS(ISSTAK)
      IF (SLOT .GT. 0) THEN
         IS(ISSTAK) = NINT(NODES(NDLEFT,SLOT))
         IF (NODES(NDBND,SLOT) .GT. S(SCUTOF)) THEN
            CALL EXFREE(M, S, IS, NODES, SLOT)
         ELSE IF (S(SDEPTH) .GE. VAST .AND. S(SCUTOF) .LT. VAST) THEN
            CALL EXHEAP(M, S, IS, NODES, SLOT)
         ELSE
            RETURN
         END IF
         GO TO 10
      END IF
C
C     The stack is empty, so a new dive begins at the lowest bound.  If
C     even that is of no interest, the search is over.
C
      IF (IS(ISDIVE) .GT. 0) CALL EXRISE(M, S, IS, NODES)
      SLOT = IS(ISHEAP)
      IF (SLOT .GT. 0) THEN
         IF (NODES(NDBND,SLOT) .GT. S(SCUTOF)) SLOT = 0
      END IF
      IS(ISDIVE) = SLOT
      IF (SLOT .EQ. 0) RETURN
      IS(ISHEAP) = NINT(NODES(NDRITE,SLOT))
      CALL EXJOIN(M, NODES, NINT(NODES(NDLEFT,SLOT)), IS(ISHEAP))
      S(SPROVN) = NODES(NDBND,SLOT)
      S(SBEGUN) = S(SVISIT)
      S(SLOST) = VAST
C
C     A dive takes the children whose bound has hardly risen, which
C     would be next from the heap anyway.  With no plan to beat, it goes
C     to the bottom.  With the store half full, it goes a step deeper,
C     at first an eighth of the gap.
C
      S(SDEPTH) = S(SPROVN)*(1D0 + 1D-9)
      IF (S(SCUTOF) .GE. VAST) THEN
         S(SDEPTH) = VAST
      ELSE IF (IS(ISHELD) .GE. IS(ISSIZE)/2) THEN
         IF (NODES(NDTOOK,SLOT) .LE. 0D0)
     $      NODES(NDSTEP,SLOT) = (S(SCUTOF) - S(SPROVN))/8D0
         S(SDEPTH) = S(SDEPTH) + NODES(NDSTEP,SLOT)
         S(SLOST) = S(SDEPTH)
C
C        So near the cutoff, it is cheaper to finish than to dive again.
C
         IF (S(SDEPTH) + 0.5D0*NODES(NDSTEP,SLOT) .GE. S(SCUTOF)) THEN
            S(SDEPTH) = S(SCUTOF)
            S(SLOST) = VAST
         END IF
      END IF
      END
C
      SUBROUTINE EXRISE(M, S, IS, NODES)
C
C     Ends a dive.  If it forgot anything, its first node waits again,
C     with a step that should make the next dive three times as long.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER IS(IS1:ISN), M
      DOUBLE PRECISION S(S1:SN), NODES(ND1:NDN+4*M,*)
C
      INTEGER SLOT
      DOUBLE PRECISION TAKEN, GROWTH
C
      SLOT = IS(ISDIVE)
      IF (S(SLOST) .GE. VAST .OR. S(SLOST) .GT. S(SCUTOF)) THEN
         CALL EXFREE(M, S, IS, NODES, SLOT)
         RETURN
      END IF
      TAKEN = S(SVISIT) - S(SBEGUN) + 1D0
      GROWTH = TAKEN/MAX(NODES(NDTOOK,SLOT), 2D0)
      IF (GROWTH .LT. 2D0) NODES(NDSTEP,SLOT) = 2D0*NODES(NDSTEP,SLOT)
      IF (GROWTH .GT. 6D0) NODES(NDSTEP,SLOT) = NODES(NDSTEP,SLOT)/2D0
      NODES(NDTOOK,SLOT) = TAKEN
      NODES(NDBND,SLOT) = MAX(NODES(NDBND,SLOT), S(SLOST))
      CALL EXHEAP(M, S, IS, NODES, SLOT)
      END
C
      SUBROUTINE EXSAVE(M, N, V, IV, S, IS, NODES)
C
C     Stores the node in hand, on the stack or in the heap.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), S(S1:SN), NODES(ND1:NDN+4*M,*)
C
      INTEGER I, SLOT
C
C     A node that finds no slot is forgotten.  SLOST keeps its bound, so
C     the dive's first node will be searched again.
C
      IF (IS(ISHELD) .EQ. IS(ISSIZE)) THEN
         S(SLOST) = MIN(S(SLOST), S(SBOUND))
         RETURN
      END IF
      IS(ISHELD) = IS(ISHELD) + 1
      SLOT = IS(ISFREE)
      IF (SLOT .GT. 0) THEN
         IS(ISFREE) = NINT(NODES(NDLEFT,SLOT))
      ELSE
         IS(ISUSED) = IS(ISUSED) + 1
         SLOT = IS(ISUSED)
      END IF
      CALL VCOPY(NHEAD, S, NODES(ND1,SLOT))
      NODES(NDFORK,SLOT) = DBLE(IS(ISFORK))
      NODES(NDSTEP,SLOT) = 0D0
      NODES(NDTOOK,SLOT) = 0D0
      DO 10 I = 1, M
         NODES(NDN+I,SLOT) = DBLE(IV(I,IVROLE))
         NODES(NDN+M+I,SLOT) = V(I,VFROM)
         NODES(NDN+2*M+I,SLOT) = V(I,VUPTO)
         NODES(NDN+3*M+I,SLOT) = V(I,VSHARE)
   10 CONTINUE
      IF (S(SBOUND) .GT. S(SDEPTH)) THEN
         CALL EXHEAP(M, S, IS, NODES, SLOT)
      ELSE
         NODES(NDLEFT,SLOT) = DBLE(IS(ISSTAK))
         IS(ISSTAK) = SLOT
      END IF
      END
C
      SUBROUTINE EXLOAD(M, N, V, IV, S, IS, NODES, SLOT)
C
C     Makes the node in SLOT the node in hand.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IS(IS1:ISN), SLOT
      DOUBLE PRECISION V(M+N,V1:VN), S(S1:SN), NODES(ND1:NDN+4*M,*)
C
      INTEGER I
C
      CALL VCOPY(NHEAD, NODES(ND1,SLOT), S)
      IS(ISFORK) = NINT(NODES(NDFORK,SLOT))
      DO 10 I = 1, M
         IV(I,IVROLE) = INT(NODES(NDN+I,SLOT))
         V(I,VFROM) = NODES(NDN+M+I,SLOT)
         V(I,VUPTO) = NODES(NDN+2*M+I,SLOT)
         V(I,VSHARE) = NODES(NDN+3*M+I,SLOT)
   10 CONTINUE
      END
C
      SUBROUTINE EXFREE(M, S, IS, NODES, SLOT)
C
C     Makes the SLOT free again.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER IS(IS1:ISN), M, SLOT
      DOUBLE PRECISION S(S1:SN), NODES(ND1:NDN+4*M,*)
C
      NODES(NDLEFT,SLOT) = DBLE(IS(ISFREE))
      IS(ISFREE) = SLOT
      IS(ISHELD) = IS(ISHELD) - 1
      S(SWORK) = S(SWORK) + 50D0
      END
C
      SUBROUTINE EXHEAP(M, S, IS, NODES, SLOT)
C
C     Puts the SLOT into the heap.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER IS(IS1:ISN), M, SLOT
      DOUBLE PRECISION S(S1:SN), NODES(ND1:NDN+4*M,*)
C
      NODES(NDLEFT,SLOT) = 0D0
      NODES(NDRITE,SLOT) = 0D0
      CALL EXJOIN(M, NODES, SLOT, IS(ISHEAP))
      S(SWORK) = S(SWORK) + 200D0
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
      DOUBLE PRECISION NODES(ND1:NDN+4*M,*)
C
      INTEGER LOW, HIGH, HELD, TAIL
C
C     Go down the right-hand paths of both heaps, taking the lower bound
C     each time.  Swapping each slot's children on the way keeps those
C     paths short on average.
C
      LOW = ONE
      HIGH = TOP
      TAIL = 0
      TOP = MAX(LOW, HIGH)
   10 IF (MIN(LOW, HIGH) .GT. 0) THEN
         IF (NODES(NDBND,HIGH) .LT. NODES(NDBND,LOW)) THEN
            HELD = LOW
            LOW = HIGH
            HIGH = HELD
         END IF
         IF (TAIL .EQ. 0) TOP = LOW
         IF (TAIL .GT. 0) NODES(NDLEFT,TAIL) = DBLE(LOW)
         TAIL = LOW
         LOW = NINT(NODES(NDRITE,TAIL))
         NODES(NDRITE,TAIL) = NODES(NDLEFT,TAIL)
         GO TO 10
      END IF
      IF (TAIL .GT. 0) NODES(NDLEFT,TAIL) = DBLE(MAX(LOW, HIGH))
      END
