      SUBROUTINE EXACT(M, N, COST, TWIN, LO, HI, TOTAL, K, NSTEPS, NTOP,
     $                 PLANS, SETS, TALLY, FIGURE, W, IW, INFO)
C
C     The global minimum of B, by branch and bound.  It is not in the
C     thesis; docs/exact.md gives the method and its proof.  A call
C     takes at most NSTEPS steps; call again with the same arrays to go
C     on.  A step sorts one producer's arcs, tries one start, or visits
C     one node.
C
C     M, N   (in)     Wells that may inject, and wells that may produce.
C     COST   (in)     (M,N) Arc costs, not negative.
C     TWIN   (in)     (M) Each well's place among the N, or 0 if it
C                     cannot produce.  A well with a twin is "open".
C     LO, HI (in)     (M+N) Least and greatest rates in each role.
C     TOTAL  (in)     (2) Total injection and total production.
C     K      (in)     Most open wells that may inject.
C     NTOP   (in)     Most plans to keep, each with other injectors.
C     PLANS  (in/out) (0:M+N,NTOP) Each plan's B, then its rates.
C     SETS   (in/out) (M,NTOP) 1 for each plan's injectors, else 0.
C     TALLY  (in/out) (5) Plans kept; which is the best; 1 if another
C                     ties with that; nodes waiting; steps taken before
C                     the first node.  Zeros start the search.
C     FIGURE (in/out) (2) A lower bound on B in the waiting nodes, and
C                     the number of nodes visited.
C     W, IW  (in/out) The search's state, of the lengths from EXSIZE.
C     INFO   (out)    0 finished, 1 steps remain.
C
C     A node is two arrays, which the routines here share.
C
C     NODE(-2)   A lower bound on B in the node.
C     NODE(-1)   The multiplier on total production to bound it with.
C     NODE(0)    The injection still to place.
C     NODE(I)    The most of that which well I can take.
C     NODE(M+J)  Producer J's cost per unit rate, from what is placed.
C     STATE(0)   How many more open wells may inject.
C     STATE(I)   Settled: -2 at its greatest rate (FULL), -1 at its
C                least (LOW), 0 a producer (OUT).  Unsettled: 1 anything
C                (FREE), 2 shut unless it is the one partial well
C                (POOL), 3 the partial well (PART).
C
      IMPLICIT NONE
      INTEGER M, N, TWIN(M), K, NSTEPS, NTOP, SETS(M,NTOP), TALLY(5),
     $        IW(*), INFO
      DOUBLE PRECISION COST(M,N), LO(M+N), HI(M+N), TOTAL(2),
     $                 PLANS(0:M+N,NTOP), FIGURE(2), W(*)
C
      INTEGER LSORT, LV, LNODE, LIV, LSTATE
C
      LSORT = 1 + M*N
      LV = LSORT + M*N
      LNODE = LV + 8*(M + N + 3)
      LIV = 1 + M*N
      LSTATE = LIV + 2*(M + N + 3)
      CALL EXMAIN(M, N, COST, TWIN, LO, HI, TOTAL, K, NSTEPS, NTOP,
     $            PLANS, SETS, TALLY, FIGURE, W, W(LSORT), IW, W(LV),
     $            IW(LIV), W(LNODE), IW(LSTATE), INFO)
      END
C
      SUBROUTINE EXSIZE(M, N, LW, LIW)
C
C     The lengths of W and IW.  A branch leaves at most two nodes
C     waiting behind a child that has settled one more well, or has
C     chosen the partial one, whose range is halved at most 40 times.
C
      IMPLICIT NONE
      INTEGER M, N, LW, LIW
C
      LW = 2*M*N + (2*M + 52)*(M + N + 3)
      LIW = M*N + 2*(M + N + 3) + (2*M + 44)*(M + 1)
      END
C
      SUBROUTINE EXMAIN(M, N, COST, TWIN, LO, HI, TOTAL, K, NSTEPS,
     $                  NTOP, PLANS, SETS, TALLY, FIGURE, CT, SORTED,
     $                  ORDER, V, IV, NODE, STATE, INFO)
C
C     EXACT, with its workspace named.  CT, SORTED and ORDER are from
C     EXSORT.  NODE and STATE are the stack of waiting nodes.
C
      IMPLICIT NONE
      INTEGER M, N, TWIN(M), K, NSTEPS, NTOP, SETS(M,NTOP), TALLY(5),
     $        ORDER(M,N), IV(M+N+3,2), STATE(0:M,*), INFO
      DOUBLE PRECISION COST(M,N), LO(M+N), HI(M+N), TOTAL(2),
     $                 PLANS(0:M+N,NTOP), FIGURE(2), CT(N,M),
     $                 SORTED(M,N), V(M+N+3,8), NODE(-2:M+N,*)
C
      INTEGER STEP, D, I, NLEFT, NSEED, SEED, WAITS, EARLY, MOST
      PARAMETER (WAITS = 4, EARLY = 5, MOST = 32)
      DOUBLE PRECISION CUTOFF, EXCUT, VALUE
      LOGICAL OK
C
      NSEED = MIN(M, MOST)
      CUTOFF = EXCUT(M + N, NTOP, PLANS, TALLY)
      DO 20 STEP = 1, NSTEPS
         D = TALLY(WAITS)
         IF (TALLY(EARLY) .LT. N) THEN
            TALLY(EARLY) = TALLY(EARLY) + 1
            CALL EXSORT(M, N, COST, TWIN, TALLY(EARLY), CT, SORTED,
     $                  ORDER)
            IF (TALLY(EARLY) .LT. N) GO TO 20
            CALL EXROOT(M, N, CT, TWIN, LO, HI, TOTAL, K, NODE, STATE)
            TALLY(WAITS) = 1
            GO TO 20
         ELSE IF (TALLY(EARLY) .LE. N + NSEED) THEN
            D = 2
            SEED = (TALLY(EARLY) - N)*M/NSEED
            CALL EXSEED(M, N, CT, TWIN, LO, HI, TOTAL, SEED, NODE,
     $                  STATE, V, IV, OK)
            TALLY(EARLY) = TALLY(EARLY) + 1
            IF (.NOT. OK) GO TO 20
         ELSE IF (D .EQ. 0) THEN
            GO TO 30
         ELSE
            TALLY(WAITS) = D - 1
            IF (NODE(-2,D) .GT. CUTOFF) GO TO 20
            CALL EXTIDY(M, N, CT, TWIN, LO, HI, TOTAL, NODE(-2,D),
     $                  STATE(0,D), V, IV, NLEFT)
            IF (NLEFT .LT. 0) GO TO 20
            FIGURE(2) = FIGURE(2) + 1D0
            IF (NLEFT .GT. 0) THEN
               CALL EXNODE(M, N, CT, SORTED, ORDER, TWIN, LO, HI, TOTAL,
     $                     CUTOFF, NODE(-2,D), STATE(0,D), V, IV, I,
     $                     VALUE)
               IF (I .GT. 0) CALL EXFORK(M, N, CT, TWIN, LO, HI, TOTAL,
     $                          I, VALUE, NODE, STATE, TALLY(WAITS))
               GO TO 20
            END IF
         END IF
C
C        Node D is a single plan.
C
         CALL EXPLAN(M, N, CT, TWIN, LO, HI, TOTAL, NODE(-2,D),
     $               STATE(0,D), V, V(1,2), IV, VALUE)
         IF (VALUE .LT. 0D0 .OR. VALUE .GT. CUTOFF) GO TO 20
         CALL EXKEEP(M, N, COST, LO, HI, TOTAL, STATE(1,D), V, VALUE,
     $               V(1,2), NTOP, PLANS, SETS, TALLY, V(1,5), IV)
         CUTOFF = EXCUT(M + N, NTOP, PLANS, TALLY)
   20 CONTINUE
C
   30 INFO = 1
      FIGURE(1) = 0D0
      IF (TALLY(EARLY) .LE. N + NSEED) RETURN
      IF (TALLY(WAITS) .EQ. 0) INFO = 0
      FIGURE(1) = 1D300
      DO 40 D = 1, TALLY(WAITS)
         FIGURE(1) = MIN(FIGURE(1), NODE(-2,D))
   40 CONTINUE
      END
