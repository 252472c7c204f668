C     The global minimum of B, by branch and bound.  It is not in the
C     thesis; docs/exact.md gives the method and its proof.
C
C     The caller sizes the workspace by EXSIZE, calls EXINIT once, and
C     then calls EXACT, and EXREAD for news, as often as it likes.  All
C     the routines share the workspace, whose parts names.inc explains:
C
C        V, IV   a row for each well in each role
C        A, IA   the arcs
C        S, IS   single figures
C        NODES   the waiting nodes
C
C     Reference:
C     A. H. Land and A. G. Doig, "An automatic method of solving
C        discrete programming problems", Econometrica 28 (1960),
C        497-520.
C
      SUBROUTINE EXACT(M, N, COST, UNTIL, PLANS, V, IV, A, IA, S, IS,
     $                 NODES, LNODES, INFO)
C
C     Takes steps until the search ends or its work reaches UNTIL.  A
C     step files one producer's arcs, tries one start, or bounds the two
C     children of one node.
C
C     M, N   (in)     Wells that may inject, and wells that may produce.
C     COST   (in)     (M,N) Arc costs, not negative.
C     UNTIL  (in)     Work, counted from the start of the search.
C     PLANS  (in/out) (0:M+N,NTOP) The best plans, in order: B, then the
C                     rates, with -1 for a role that a well lacks.
C     LNODES (in)     The present length of NODES.
C     INFO   (out)    0 finished, 1 steps remain, 2 steps remain and
C                     NODES must first be lengthened.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN), LNODES,
     $        INFO
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN),
     $                 NODES(ND1:NDN+4*M,*), COST(M,N), UNTIL,
     $                 PLANS(0:M+N,*)
C
      INTEGER SLOT, NSLOTS
C
      NSLOTS = LNODES/((NDN - ND1 + 1) + 4*M)
      IF (S(SPROVN) .GE. VAST) GO TO 20
   10 INFO = 1
      IF (S(SWORK) .GE. UNTIL) RETURN
      INFO = 2
C
C     A step may store two children, and only the caller can find more
C     memory.
C
      IF (MIN(IS(ISUSED) + 2, IS(ISSIZE)) .GT. NSLOTS) RETURN
C
C     First the arcs are filed.  One start comes before the root, so
C     that the first bounds have a plan to beat.  From then on the
C     starts get their share of the work, and the nodes get the rest.
C
      IF (IS(ISFILE) .LT. N) THEN
         CALL EXFILE(M, N, COST, V, IV, A, IA, S, IS)
      ELSE IF (IS(ISSEED) .EQ. 0) THEN
         CALL EXSEED(M, N, PLANS, V, IV, A, IA, S, IS)
      ELSE IF (IS(ISUSED) .EQ. 0) THEN
         CALL EXROOT(M, N, V, IV, S, IS)
         CALL EXGROW(M, N, PLANS, V, IV, A, IA, S, IS, NODES)
         IF (IS(ISUSED) .EQ. 0) GO TO 20
      ELSE IF (S(SSEEDS) .LT. SEEDS*S(SWORK)) THEN
         CALL EXSEED(M, N, PLANS, V, IV, A, IA, S, IS)
      ELSE
         CALL EXNEXT(M, S, IS, NODES, SLOT)
         IF (SLOT .EQ. 0) GO TO 20
         CALL EXFORK(M, N, PLANS, V, IV, A, IA, S, IS, NODES, SLOT)
      END IF
      GO TO 10
C
C     No node is left, so no better plan is still to be found.
C
   20 INFO = 0
      S(SPROVN) = VAST
      END
C
      SUBROUTINE EXFORK(M, N, PLANS, V, IV, A, IA, S, IS, NODES, SLOT)
C
C     Replaces the node in SLOT by its two children.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN), SLOT
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN),
     $                 NODES(ND1:NDN+4*M,*), PLANS(0:M+N,*)
C
      CALL EXLOAD(M, N, V, IV, S, IS, NODES, SLOT)
      V(IS(ISFORK),VUPTO) = S(SBELOW)
      CALL EXGROW(M, N, PLANS, V, IV, A, IA, S, IS, NODES)
C
C     The first child has overwritten its parent, so load that again.
C     A dive's first node keeps its slot, as it may have to wait again.
C
      CALL EXLOAD(M, N, V, IV, S, IS, NODES, SLOT)
      IF (SLOT .NE. IS(ISDIVE)) CALL EXFREE(M, S, IS, NODES, SLOT)
      V(IS(ISFORK),VFROM) = S(SABOVE)
      IV(IS(ISFORK),IVROLE) = INJECT
      CALL EXGROW(M, N, PLANS, V, IV, A, IA, S, IS, NODES)
      END
C
      SUBROUTINE EXGROW(M, N, PLANS, V, IV, A, IA, S, IS, NODES)
C
C     Deals with the node in hand: drops it, or keeps its one plan, or
C     stores it with the split that is to part it.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN),
     $                 NODES(ND1:NDN+4*M,*), PLANS(0:M+N,*)
C
      DOUBLE PRECISION EXGOAL
      LOGICAL ALIVE, SINGLE, BYCUT
C
      CALL EXTIDY(M, N, V, IV, S, IS, ALIVE, SINGLE)
      IF (.NOT. ALIVE) RETURN
      S(SVISIT) = S(SVISIT) + 1D0
      IF (SINGLE) GO TO 10
      S(STARGT) = EXGOAL(M, N, PLANS, IV, S, IS)
      CALL EXBND(M, N, V, IV, A, IA, S, IS, BYCUT)
      IF (S(SBOUND) .GT. S(STARGT)) RETURN
C
C     The bound may have trimmed some ranges, and more may follow.
C
      CALL EXTIDY(M, N, V, IV, S, IS, ALIVE, SINGLE)
      IF (.NOT. ALIVE) RETURN
      IF (SINGLE) GO TO 10
      CALL EXPICK(M, N, V, IV, A, IA, S, IS, BYCUT)
      CALL EXSAVE(M, N, V, IV, S, IS, NODES)
C
C     The bound's rates are often near a good plan.  Looking for it
C     overwrites the node, so that comes after the node is stored.
C
      IF (S(SVISIT) .LE. 1D0 .OR. S(STRIES) .LT. NEARBY*S(SWORK))
     $   CALL EXNEAR(M, N, PLANS, V, IV, A, IA, S, IS)
      RETURN
C
   10 CALL EXLEAF(M, N, PLANS, V, IV, A, IA, S, IS)
      END
C
      SUBROUTINE EXREAD(S, IS, NPLANS, TIED, READY, LOWER, NNODES,
     $                  DONE)
C
C     News of the search.
C
C     NPLANS (out) The plans listed.
C     TIED   (out) Whether other rates tie with the best plan's.
C     READY  (out) Whether the first start has been tried.
C     LOWER  (out) No plan still to be found has a lower B.
C     NNODES (out) The nodes bounded.
C     DONE   (out) The work done.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER IS(IS1:ISN), NPLANS
      DOUBLE PRECISION S(S1:SN), LOWER, NNODES, DONE
      LOGICAL TIED, READY
C
      NPLANS = IS(ISKEPT)
      TIED = IS(ISTIE) .EQ. 1
      READY = IS(ISSEED) .GT. 0
      LOWER = S(SPROVN)
      NNODES = S(SVISIT)
      DONE = S(SWORK)
      END
