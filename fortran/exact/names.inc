C     The name of every column, figure and code in the workspace.
C
C     The tables of wells, V and IV.  Rows 1 to M are the wells that may
C     inject, and rows M+1 to M+N those that may produce.  An "open"
C     well, which may do either, has a row of each kind.
C
C     The field:
C     LEAST, MOST  The limits on the rate.
C     FLOOR   The part of the cost per unit rate that is the same
C             whatever the partners (floors.f).
C     SURCH   The caller's surcharge, which becomes part of FLOOR.
C     TWIN    An open well's other row, or 0.
C     FIRST, LAST  The row's arcs in the tables of arcs.
C     BETTER  A fixed injector that is no dearer on any arc, or 0.
C
      INTEGER LEAST, MOST, FLOOR, SURCH, TWIN, FIRST, LAST, BETTER
      PARAMETER (LEAST = 1, MOST = 2, FLOOR = 3, SURCH = 22)
      PARAMETER (TWIN = 1, FIRST = 2, LAST = 3, BETTER = 4)
C
C     The node in hand, in rows 1 to M:
C     ROLE    INJECT, PRODUC, or EITHER while that is undecided.
C     FROM, UPTO   The range of the rate, if the well injects.
C     SHARE   The share of its room that the last cut bound gave it.
C
      INTEGER ROLE, FROM, UPTO, SHARE, INJECT, PRODUC, EITHER
      PARAMETER (ROLE = 5, FROM = 4, UPTO = 5, SHARE = 6)
      PARAMETER (INJECT = 1, PRODUC = 2, EITHER = 3)
C
C     What follows from the node:
C     BASE    The rate that the row is sure to have,
C     ROOM    and how much more it can take.
C     POOLED  The part of an injector's ROOM that it can use only by
C             being the one partial well.
C     STAKE   A producer's least rate, while it may yet escape that by
C             injecting.  It is in neither BASE nor ROOM.
C     KNOWN   The cost per unit rate, from FLOOR and the partners' BASE.
C     LOWEST  A producer's cost if the injectors fill their ROOM on its
C             negative arcs alone.  Without such arcs, it is KNOWN.
C
      INTEGER BASE, ROOM, POOLED, STAKE, KNOWN, LOWEST
      PARAMETER (BASE = 7, ROOM = 8, POOLED = 9, STAKE = 10, KNOWN = 11)
      PARAMETER (LOWEST = 21)
C
C     Results:
C     COEF    A cost per unit rate, true or in a bound.
C     RATE    The rates of a plan, or those that minimise a bound.
C     FREED   The share of its STAKE that a producer escapes.
C     FORCED  1 where a bound has shown that the well must inject.
C     ERROR   How much of the true B the cut bound misses at this well.
C
      INTEGER COEF, RATE, FREED, FORCED, ERROR
      PARAMETER (COEF = 12, RATE = 13, FREED = 14, ERROR = 15)
      PARAMETER (FORCED = 8)
C
C     The minimum cut.  The doubled network of mirror.f has twice the
C     rows, so each of the first four names heads two columns.
C     EXCESS  Flow in less flow out.
C     HOPS    The steps to a row whose EXCESS is negative; or NOWAY if
C             there is none; or ABSENT from the network.
C     FIRST2, LAST2  The row's edges in the doubled network.
C     TRIALS  The first of NTRIAL columns, each a set of injectors:
C             their extra rates, and then the producers' costs.  A trial
C             takes COPIES columns.  The first is of none of the
C             injectors, and the second of all of them.
C
      INTEGER EXCESS, HOPS, FIRST2, LAST2, TRIALS, NTRIAL, NOWAY, ABSENT
      PARAMETER (EXCESS = 16, HOPS = 6, FIRST2 = 11, LAST2 = 13)
      PARAMETER (TRIALS = 23, NTRIAL = 64, NOWAY = -1, ABSENT = -2)
C
C     Columns that hold nothing between calls.  A routine that uses them
C     gives them names of its own.  LIST heads two columns.
C
      INTEGER TEMP1, TEMP2, TEMP3, LIST
      PARAMETER (TEMP1 = 18, TEMP2 = 19, TEMP3 = 20, LIST = 9)
C
      INTEGER NV, NIV
      PARAMETER (NV = TRIALS + NTRIAL - 1, NIV = 14)
C
C     The tables of arcs, A and IA.  Each arc whose cost differs from
C     the floors of its two ends is listed twice, once under each end.
C     A producer's arcs are in order, the dearest first.  The edges of
C     the doubled network, if there is one, follow these lists.
C
C     PRICE   The cost less the floors.
C     SPARE   In the minimum cut, how much more can be sent this way.
C             Under the producer, that is the arc's flow.
C     OTHER   The row at the other end,
C     MATE    and the arc's place in that row's list.
C
      INTEGER PRICE, SPARE, NA, OTHER, MATE, NIA
      PARAMETER (PRICE = 1, SPARE = 2, NA = 2)
      PARAMETER (OTHER = 1, MATE = 2, NIA = 2)
C
C     The single figures of the search, S and IS.
C
C     The node in hand.  These NHEAD figures are stored with it.
C     BOUND   No plan in the node has a lower B.
C     LAMBDA  The price of production with which to bound its children,
C     NU      and the price of a place among the injectors.
C     BELOW   In one child, the well SPLIT injects no more than this.
C     ABOVE   In the other, it injects, and no less than this.
C
      INTEGER BOUND, LAMBDA, NU, BELOW, ABOVE, NHEAD, SPLIT
      PARAMETER (BOUND = 1, LAMBDA = 2, NU = 3, BELOW = 4, ABOVE = 5)
      PARAMETER (NHEAD = 5, SPLIT = 1)
C
C     UNSENT  The injection that the node has still to place.
C     PLACES  How many more open wells may inject in it.
C     PARTLY  Its partial well, or 0 while that is not known.
C
      INTEGER UNSENT, PLACES, PARTLY
      PARAMETER (UNSENT = 6, PLACES = 2, PARTLY = 3)
C
C     What negative arcs add to a node.  All are 0 without them.
C     CREDIT  The constant term of the bound.
C     BULK    The most that the negative terms can take from B.
C     NEDGE   The arcs that are in the doubled network.
C
      INTEGER CREDIT, BULK, NEDGE
      PARAMETER (CREDIT = 25, BULK = 26, NEDGE = 20)
C
C     The field:
C     QTOTAL, PTOTAL  Total injection and total production.
C     GRAIN   Injection rates that differ by less than this are equal.
C     SELF    Above any producer's cost per unit rate.
C     NOPEN   The open wells,
C     NPLACE  and how many of them may inject.
C     NARC    The arcs in the tables.
C     COPIES  2 if arcs may be negative, and otherwise 1.
C
      INTEGER COPIES
      PARAMETER (COPIES = 19)
      INTEGER QTOTAL, PTOTAL, GRAIN, SELF, NOPEN, NPLACE, NARC
      PARAMETER (QTOTAL = 7, PTOTAL = 8, GRAIN = 9, SELF = 10)
      PARAMETER (NOPEN = 4, NPLACE = 5, NARC = 6)
C
C     The plans:
C     WANTED, KEPT  How many to list, and how many are listed.
C     TIE     1 if other rates tie with the best plan's, else 0.
C     CUTOFF  A plan with a higher B is of no interest,
C     TARGET  nor, in the node in hand, is one with a B above this.
C     BRINK   The cost of the dearest producer that the best plan uses.
C
      INTEGER WANTED, KEPT, TIE, CUTOFF, TARGET, BRINK
      PARAMETER (WANTED = 7, KEPT = 8, TIE = 9)
      PARAMETER (CUTOFF = 11, TARGET = 12, BRINK = 22)
C
C     Progress.  Work is counted in visits to an arc, or their like.
C     FILED   The producers whose arcs are in the tables.
C     STARTS  The starts tried that owe nothing to a node.
C     VISITS  The nodes bounded.
C     WORK    All the work so far,
C     SEEDED  the part that went on such starts,
C     TRIES   and the part that went on looking for plans in any way.
C     RESUME  The WORK at which to try a cut again, if cuts are idle.
C     DICE    The state of the pseudo-random numbers.
C     GAIN    The share of the clipped bound's gap that cuts have closed
C             of late.
C     PROVEN  No plan still to be found has a lower B.
C
      INTEGER FILED, STARTS, VISITS, WORK, RESUME, SEEDED, TRIES, DICE,
     $        GAIN, PROVEN
      PARAMETER (FILED = 10, STARTS = 11, VISITS = 13, WORK = 14)
      PARAMETER (RESUME = 15, TRIES = 16, GAIN = 17, PROVEN = 18)
      PARAMETER (SEEDED = 23, DICE = 24)
C
C     The store of waiting nodes (store.f).  0 stands for no slot.
C     HEAP    The slot of lowest bound in the heap.
C     ANCHOR  The slot from which the present dive began,
C     STACK   and the top of that dive's stack.
C     VACANT  The first of the slots that are free again.
C     NHELD   The slots in use,
C     NUSED   those that have ever been,
C     NSLOT   and the most that may be.
C     DEPTH   The dive follows the nodes that are bounded by this.
C     LOST    The lowest bound on what it has neither searched nor kept.
C     BEGUN   VISITS when it began.
C
      INTEGER HEAP, ANCHOR, STACK, VACANT, NHELD, NUSED, NSLOT, DEPTH,
     $        LOST, BEGUN
      PARAMETER (HEAP = 12, ANCHOR = 13, STACK = 14, VACANT = 15)
      PARAMETER (NHELD = 16, NUSED = 17, NSLOT = 18)
      PARAMETER (DEPTH = 19, LOST = 20, BEGUN = 21)
C
C     How the work is shared out, as tuned on the benchmarks.
C     SEEDS   The part for starts that owe nothing to a node,
C     NEARBY  and for all looking for plans.
C     WORTH   Cuts are made at every node while their GAIN passes this.
C     PROBES  The part that they get otherwise.
C
      DOUBLE PRECISION SEEDS, NEARBY, WORTH, PROBES
      PARAMETER (SEEDS = 0.05D0, NEARBY = 0.1D0)
      PARAMETER (WORTH = 0.2D0, PROBES = 0.03D0)
C
C     VAST    Above any B.
C     NOISE   A fall in B by less than this part of it is rounding.
C
      DOUBLE PRECISION VAST, NOISE
      PARAMETER (VAST = 1D300, NOISE = 1D-14)
C
      INTEGER NS, NIS
      PARAMETER (NS = 26, NIS = 20)
C
C     A slot of the store: a column of NODES.  It holds the node's NHEAD
C     figures of S, then these, then from HEADER+1 on the ROLE,
C     FROM, UPTO and SHARE of each injector.
C
C     WELL    The node's SPLIT.
C     LEFT, RIGHT  The slots below it in the heap.  LEFT also links the
C             stack, and the vacant slots.
C     STRIDE  How far above its bound the next dive from it is to go,
C     EFFORT  and the nodes that the last one took; 0 before the first.
C
      INTEGER WELL, LEFT, RIGHT, STRIDE, EFFORT, HEADER
      PARAMETER (WELL = NHEAD + 1, LEFT = NHEAD + 2, RIGHT = NHEAD + 3)
      PARAMETER (STRIDE = NHEAD + 4, EFFORT = NHEAD + 5)
      PARAMETER (HEADER = NHEAD + 5)
C
C     A corner of the cut bound, above the BASE rates.  Its first NROW
C     figures are the rows of the linear program that mixes corners.
C     QSUM, PSUM  Its injection and its production.
C     ZSUM    The places that it takes.
C     UNIT    1, so that the parts of a mixture add up to 1.
C     BSUM    Its B.
C     EDGE    The cost under which it fills a producer.
C
      INTEGER QSUM, PSUM, ZSUM, UNIT, NROW, BSUM, EDGE, NSUM
      PARAMETER (QSUM = 1, PSUM = 2, ZSUM = 3, UNIT = 4, NROW = 4)
      PARAMETER (BSUM = 5, EDGE = 6, NSUM = 6)
