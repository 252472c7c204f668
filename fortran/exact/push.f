C     A maximum flow in a network of two sides, by the push-relabel
C     method (Goldberg and Tarjan).  The routines share these arguments:
C
C     NLEFT, NROWS  Rows 1 to NLEFT are one side, and the rest of the
C             NROWS are the other.
C     START, FINISH  (NROWS) The row's edges in A and IA.
C     HELD    (NROWS) The row's excess: its flow in less its flow out.
C     STEPS   (NROWS) The steps to a row whose excess is negative, or
C             NOWAY.  A row that is ABSENT on entry takes no part.
C     QUEUE   (NROWS) Workspace.
C
C     References:
C     A. V. Goldberg and R. E. Tarjan, "A new approach to the
C        maximum-flow problem", J. ACM 35 (1988), 921-940.
C     B. V. Cherkassky and A. V. Goldberg, "On implementing the
C        push-relabel method for the maximum flow problem", Algorithmica
C        19 (1997), 390-410.
C
      SUBROUTINE EXMAXF(NLEFT, NROWS, START, FINISH, A, IA, HELD, STEPS,
     $                  QUEUE, NEDGES, SPENT, BUDGET)
C
C     Moves excess towards the rows that lack flow, until none can get
C     there or the work, SPENT, passes BUDGET.  The rows with NOWAY are
C     then the source's side of a minimum cut.  NEDGES is the number of
C     edges.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER NLEFT, NROWS, START(NROWS), FINISH(NROWS), IA(IA1:IAN,*),
     $        STEPS(NROWS), QUEUE(NROWS), NEDGES
      DOUBLE PRECISION A(A1:AN,*), HELD(NROWS), SPENT, BUDGET
C
      INTEGER NFOUND, SCANS
C
C     Pushing raises STEPS one row at a time, which is slow to find the
C     rows that are cut off.  So they are counted afresh now and then.
C
   10 CALL EXHOPS(NLEFT, NROWS, START, FINISH, A, IA, HELD, STEPS,
     $            QUEUE, NFOUND)
      SPENT = SPENT + DBLE(6*NEDGES + 10*NROWS)
      IF (SPENT .GT. BUDGET) RETURN
C
C     Pushing gets about twice the work of a count.  Once it finds no
C     excess to move, the last count is the cut.
C
      SCANS = 4*(NEDGES + NROWS)
      CALL EXPUSH(NROWS, START, FINISH, A, IA, HELD, STEPS, QUEUE,
     $            NFOUND, SCANS)
      SPENT = SPENT + 3D0*DBLE(SCANS)
      IF (SCANS .GT. 0) GO TO 10
      END
C
      SUBROUTINE EXHOPS(NLEFT, NROWS, START, FINISH, A, IA, HELD, STEPS,
     $                  QUEUE, NFOUND)
C
C     Sets STEPS by a breadth-first search, and lists in QUEUE the
C     NFOUND rows that it reaches, the nearest first.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER NLEFT, NROWS, START(NROWS), FINISH(NROWS), IA(IA1:IAN,*),
     $        STEPS(NROWS), QUEUE(NROWS), NFOUND
      DOUBLE PRECISION A(A1:AN,*), HELD(NROWS)
C
      INTEGER I, J, K, NEXT, FOUND, UNSEEN(2), SIDE
C
      FOUND = 0
      UNSEEN(1) = 0
      UNSEEN(2) = 0
      DO 10 I = 1, NROWS
         IF (STEPS(I) .EQ. ABSENT) GO TO 10
         IF (HELD(I) .LT. 0D0) THEN
            STEPS(I) = 0
            FOUND = FOUND + 1
            QUEUE(FOUND) = I
         ELSE
            STEPS(I) = NOWAY
            SIDE = 1
            IF (I .GT. NLEFT) SIDE = 2
            UNSEEN(SIDE) = UNSEEN(SIDE) + 1
         END IF
   10 CONTINUE
C
C     A row's edges lead to the other side, so they need no scan once
C     all of that side has been seen.
C
      DO 30 NEXT = 1, NROWS
         IF (NEXT .GT. FOUND) GO TO 40
         I = QUEUE(NEXT)
         SIDE = 2
         IF (I .GT. NLEFT) SIDE = 1
         IF (UNSEEN(SIDE) .EQ. 0) GO TO 30
         DO 20 K = START(I), FINISH(I)
            J = IA(IAROW,K)
            IF (STEPS(J) .NE. NOWAY) GO TO 20
            IF (A(ASPARE,IA(IAMATE,K)) .LE. 0D0) GO TO 20
            STEPS(J) = STEPS(I) + 1
            FOUND = FOUND + 1
            QUEUE(FOUND) = J
            UNSEEN(SIDE) = UNSEEN(SIDE) - 1
   20    CONTINUE
   30 CONTINUE
   40 NFOUND = FOUND
      END
C
      SUBROUTINE EXPUSH(NROWS, START, FINISH, A, IA, HELD, STEPS, QUEUE,
     $                  NFOUND, SCANS)
C
C     Takes the rows with excess in turn, the farthest first.  Each
C     pushes what it can a step nearer.  If some is left, its STEPS are
C     raised, and it waits for another turn.
C
C     SCANS  (in/out) The most edges to look at, and then how many were.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER NROWS, START(NROWS), FINISH(NROWS), IA(IA1:IAN,*),
     $        STEPS(NROWS), QUEUE(NROWS), NFOUND, SCANS
      DOUBLE PRECISION A(A1:AN,*), HELD(NROWS)
C
      INTEGER I, J, K, FRONT, BACK, NWAIT, DONE, LOW, NEAR
      DOUBLE PRECISION REST, SENT
C
C     The rows that wait are a ring in QUEUE, which runs downwards from
C     FRONT.  BACK is the first free place.
C
      FRONT = NFOUND
      BACK = NFOUND
      DO 10 K = NFOUND, 1, -1
         IF (HELD(QUEUE(K)) .LE. 0D0) GO TO 10
         QUEUE(BACK) = QUEUE(K)
         BACK = BACK - 1
   10 CONTINUE
      NWAIT = FRONT - BACK
      IF (BACK .EQ. 0) BACK = NROWS
      DONE = 0
C
   20 IF (NWAIT .GT. 0 .AND. DONE .LT. SCANS) THEN
         I = QUEUE(FRONT)
         FRONT = FRONT - 1
         IF (FRONT .EQ. 0) FRONT = NROWS
         NWAIT = NWAIT - 1
C
C        LOW is the fewest steps of a neighbour that could take flow but
C        is no nearer than this row.
C
         REST = HELD(I)
         LOW = NROWS
         NEAR = STEPS(I)
         DO 30 K = START(I), FINISH(I)
            IF (A(ASPARE,K) .LE. 0D0) GO TO 30
            J = IA(IAROW,K)
            IF (STEPS(J) .LT. 0) GO TO 30
            IF (STEPS(J) .GE. NEAR) THEN
               LOW = MIN(LOW, STEPS(J))
               GO TO 30
            END IF
            SENT = MIN(A(ASPARE,K), REST)
            A(ASPARE,K) = A(ASPARE,K) - SENT
            A(ASPARE,IA(IAMATE,K)) = A(ASPARE,IA(IAMATE,K)) + SENT
C
C           A row joins the queue when it first has an excess.
C
            IF (HELD(J) .LE. 0D0 .AND. HELD(J) + SENT .GT. 0D0) THEN
               QUEUE(BACK) = J
               BACK = BACK - 1
               IF (BACK .EQ. 0) BACK = NROWS
               NWAIT = NWAIT + 1
            END IF
            HELD(J) = HELD(J) + SENT
            REST = REST - SENT
            IF (REST .LE. 0D0) GO TO 40
   30    CONTINUE
   40    DONE = DONE + (K - START(I)) + 4
         HELD(I) = REST
C
C        What is left must go by a longer way, if there is one.  No path
C        has as many steps as there are rows.
C
         IF (REST .GT. 0D0 .AND. LOW .GE. NROWS) THEN
            STEPS(I) = NOWAY
         ELSE IF (REST .GT. 0D0) THEN
            STEPS(I) = LOW + 1
            QUEUE(BACK) = I
            BACK = BACK - 1
            IF (BACK .EQ. 0) BACK = NROWS
            NWAIT = NWAIT + 1
         END IF
         GO TO 20
      END IF
      SCANS = DONE
      END
