C     The name of every column, figure and code in the workspace.
C
C     A name begins with that of its array: V(I,VRATE), IV(I,IVROLE),
C     A(APRICE,K), IA(IAROW,K), S(SBOUND), IS(ISKEPT), NODES(NDLEFT,L)
C     and CORNER(CQSUM).  Each is the one before it plus 1, and each
C     array's subscripts begin where the last array's end: V has the
C     columns V1 to VN, IV has IV1 to IVN, and so on.  So a name from
C     the wrong array is out of bounds, and the compiler says so.
C
C     ------------------------------------------------------------------
C     A CORNER of the cut bound (mix.f), above the VBASE rates.  Its
C     first NROW figures are the rows of the program that mixes corners.
C
C     CQSUM, CPSUM  Its injection and its production.
C     CZSUM   The places among the injectors that it takes.
C     CUNIT   1, so that the parts of a mixture add up to 1.
C     CBSUM   Its B.
C     CEDGE   The cost under which it fills a producer.
C
      INTEGER CQSUM, CPSUM, CZSUM, CUNIT, CBSUM, CEDGE, NROW, NSUM
      PARAMETER (CQSUM = 1, CPSUM = CQSUM + 1, CZSUM = CPSUM + 1,
     $           CUNIT = CZSUM + 1, CBSUM = CUNIT + 1,
     $           CEDGE = CBSUM + 1, NROW = CUNIT, NSUM = CEDGE)
C
C     ------------------------------------------------------------------
C     V, the table of wells.  Rows 1 to M are the wells that may inject,
C     and rows M+1 to M+N those that may produce.  An "open" well, which
C     may do either, has a row of each kind.
C
C     The field:
C     VLEAST, VMOST  The limits on the rate.
C     VFLOOR  The part of the cost per unit rate that is the same
C             whatever the partners (floors.f).
C     VSURCH  The caller's surcharge, which becomes part of VFLOOR.
C
      INTEGER V1, VLEAST, VMOST, VFLOOR, VSURCH
      PARAMETER (V1 = NSUM + 1, VLEAST = V1, VMOST = VLEAST + 1,
     $           VFLOOR = VMOST + 1, VSURCH = VFLOOR + 1)
C
C     The node in hand, in rows 1 to M:
C     VFROM, VUPTO  The range of the rate, if the well injects.
C     VSHARE  The share of its room that the last cut bound gave it.
C
      INTEGER VFROM, VUPTO, VSHARE
      PARAMETER (VFROM = VSURCH + 1, VUPTO = VFROM + 1,
     $           VSHARE = VUPTO + 1)
C
C     What follows from the node:
C     VBASE   The rate that the row is sure to have,
C     VROOM   and how much more it can take.
C     VPOOL   The part of an injector's room that it can use only by
C             being the one partial well.
C     VSTAKE  A producer's least rate, while it may yet escape that by
C             injecting.  It is in neither VBASE nor VROOM.
C     VKNOWN  The cost per unit rate, from VFLOOR and from the partners'
C             VBASE.
C     VLOW    A producer's cost if the injectors fill their room on its
C             negative arcs alone.  Without such arcs, it is VKNOWN.
C
      INTEGER VBASE, VROOM, VPOOL, VSTAKE, VKNOWN, VLOW
      PARAMETER (VBASE = VSHARE + 1, VROOM = VBASE + 1,
     $           VPOOL = VROOM + 1, VSTAKE = VPOOL + 1,
     $           VKNOWN = VSTAKE + 1, VLOW = VKNOWN + 1)
C
C     Results:
C     VCOEF   A cost per unit rate, true or in a bound.
C     VRATE   The rates of a plan, or those that minimise a bound.
C     VFREED  The share of its VSTAKE that a producer escapes.
C     VERROR  How much of the true B the cut bound misses at this well.
C
      INTEGER VCOEF, VRATE, VFREED, VERROR
      PARAMETER (VCOEF = VLOW + 1, VRATE = VCOEF + 1,
     $           VFREED = VRATE + 1, VERROR = VFREED + 1)
C
C     Columns that hold nothing between calls.  A routine that uses them
C     gives them names of its own.
C
      INTEGER VTEMP1, VTEMP2, VTEMP3
      PARAMETER (VTEMP1 = VERROR + 1, VTEMP2 = VTEMP1 + 1,
     $           VTEMP3 = VTEMP2 + 1)
C
C     The minimum cut:
C     VHELD   Flow in less flow out.  It heads two columns, since the
C             doubled network of mirror.f has twice the rows.
C     VTRIAL  The first of NTRIAL columns, each a set of injectors:
C             their extra rates, and then the producers' costs.  A trial
C             takes ISCOPY columns.  The first is of none of the
C             injectors, and the second of all of them.
C
      INTEGER VHELD, VTRIAL, NTRIAL, VN
      PARAMETER (VHELD = VTEMP3 + 1, VTRIAL = VHELD + 2, NTRIAL = 64,
     $           VN = VTRIAL + NTRIAL - 1)
C
C     ------------------------------------------------------------------
C     IV, the table of the wells' integers, with the same rows.
C
C     IVTWIN  An open well's other row, or 0.
C     IVBEG, IVEND  The row's first and last arc in A and IA.
C     IVPREF  A fixed injector that is to be preferred to this one,
C             being no dearer on any arc, or 0.
C     IVROLE  In the node in hand: INJECT, PRODUC, or EITHER while that
C             is undecided.
C     IVMUST  1 where a bound has shown that the well must inject.
C
      INTEGER IV1, IVTWIN, IVBEG, IVEND, IVPREF, IVROLE, IVMUST
      PARAMETER (IV1 = VN + 1, IVTWIN = IV1, IVBEG = IVTWIN + 1,
     $           IVEND = IVBEG + 1, IVPREF = IVEND + 1,
     $           IVROLE = IVPREF + 1, IVMUST = IVROLE + 1)
      INTEGER INJECT, PRODUC, EITHER
      PARAMETER (INJECT = 1, PRODUC = 2, EITHER = 3)
C
C     Each of these heads two columns, as VHELD does.
C     IVHOPS  The steps to a row whose VHELD is negative; or NOWAY if
C             there is none; or ABSENT from the network.
C     IVBEG2, IVEND2  The row's edges in the doubled network.
C     IVLIST  A list that holds nothing between calls.
C
      INTEGER IVHOPS, IVBEG2, IVEND2, IVLIST, IVN
      PARAMETER (IVHOPS = IVMUST + 1, IVBEG2 = IVHOPS + 2,
     $           IVEND2 = IVBEG2 + 2, IVLIST = IVEND2 + 2,
     $           IVN = IVLIST + 1)
      INTEGER NOWAY, ABSENT
      PARAMETER (NOWAY = -1, ABSENT = -2)
C
C     ------------------------------------------------------------------
C     A and IA, the tables of arcs.  Each arc whose cost differs from
C     the floors of its two ends is listed twice, once under each end.
C     A producer's arcs are in order, the dearest first.  The edges of
C     the doubled network, if there is one, follow these lists.
C
C     APRICE  The cost less the floors.
C     ASPARE  In the minimum cut, how much more can be sent this way.
C             Under the producer, that is the arc's flow.
C     IAROW   The row at the other end,
C     IAMATE  and the arc's place in that row's list.
C
      INTEGER A1, APRICE, ASPARE, AN, IA1, IAROW, IAMATE, IAN
      PARAMETER (A1 = IVN + 1, APRICE = A1, ASPARE = APRICE + 1,
     $           AN = ASPARE)
      PARAMETER (IA1 = AN + 1, IAROW = IA1, IAMATE = IAROW + 1,
     $           IAN = IAMATE)
C
C     ------------------------------------------------------------------
C     S, the single figures of the search.
C
C     The node in hand.  These NHEAD figures are stored with it.
C     SBOUND  No plan in the node has a lower B.
C     SLAMBD  The price of production with which to bound its children,
C     SNU     and the price of a place among the injectors.
C     SBELOW  In one child, the well ISFORK injects no more than this.
C     SABOVE  In the other, it injects, and no less than this.
C
      INTEGER S1, SBOUND, SLAMBD, SNU, SBELOW, SABOVE, NHEAD
      PARAMETER (S1 = IAN + 1, SBOUND = S1, SLAMBD = SBOUND + 1,
     $           SNU = SLAMBD + 1, SBELOW = SNU + 1,
     $           SABOVE = SBELOW + 1, NHEAD = SABOVE - S1 + 1)
C
C     What follows from the node:
C     SUNSNT  The injection that it has still to place.
C     SCREDT  The constant term of the bound, from negative arcs,
C     SBULK   and the most that the negative terms can take from B.
C
      INTEGER SUNSNT, SCREDT, SBULK
      PARAMETER (SUNSNT = SABOVE + 1, SCREDT = SUNSNT + 1,
     $           SBULK = SCREDT + 1)
C
C     The field:
C     SQTOT, SPTOT  Total injection and total production.
C     SGRAIN  Injection rates that differ by less than this are equal.
C     SSELF   Above any producer's cost per unit rate.
C
      INTEGER SQTOT, SPTOT, SGRAIN, SSELF
      PARAMETER (SQTOT = SBULK + 1, SPTOT = SQTOT + 1,
     $           SGRAIN = SPTOT + 1, SSELF = SGRAIN + 1)
C
C     The plans:
C     SCUTOF  A plan with a higher B is of no interest,
C     STARGT  nor, in the node in hand, is one with a B above this.
C     SPROVN  No plan still to be found has a lower B.
C     SBRINK  The cost of the dearest producer that the best plan uses.
C
      INTEGER SCUTOF, STARGT, SPROVN, SBRINK
      PARAMETER (SCUTOF = SSELF + 1, STARGT = SCUTOF + 1,
     $           SPROVN = STARGT + 1, SBRINK = SPROVN + 1)
C
C     Progress.  Work is counted in visits to an arc, or their like, and
C     each routine adds its own estimate.  No clock is read, so every
C     run of a search takes the same steps.
C     SVISIT  The nodes bounded.
C     SWORK   All the work so far,
C     SSEEDS  the part that went on starts that owe nothing to a node,
C     STRIES  and the part that went on looking for plans in any way.
C     SRETRY  The work at which to try a cut again, if cuts are idle.
C     SGAIN   The share of the clipped bound's gap that cuts have closed
C             of late.
C     SDICE   The state of the pseudo-random numbers.
C
      INTEGER SVISIT, SWORK, SSEEDS, STRIES, SRETRY, SGAIN, SDICE
      PARAMETER (SVISIT = SBRINK + 1, SWORK = SVISIT + 1,
     $           SSEEDS = SWORK + 1, STRIES = SSEEDS + 1,
     $           SRETRY = STRIES + 1, SGAIN = SRETRY + 1,
     $           SDICE = SGAIN + 1)
C
C     The present dive (store.f):
C     SDEPTH  It follows the nodes that are bounded by this.
C     SLOST   The lowest bound on what it has neither searched nor kept.
C     SBEGUN  SVISIT when it began.
C
      INTEGER SDEPTH, SLOST, SBEGUN, SN
      PARAMETER (SDEPTH = SDICE + 1, SLOST = SDEPTH + 1,
     $           SBEGUN = SLOST + 1, SN = SBEGUN)
C
C     ------------------------------------------------------------------
C     IS, the single integers of the search.
C
C     The field:
C     ISOPEN  The open wells,
C     ISMOST  and the most of them that may inject.
C     ISARCS  The arcs in the tables.
C     ISCOPY  The copies of the network: 2 if arcs may be negative, and
C             otherwise 1.
C
      INTEGER IS1, ISOPEN, ISMOST, ISARCS, ISCOPY
      PARAMETER (IS1 = SN + 1, ISOPEN = IS1, ISMOST = ISOPEN + 1,
     $           ISARCS = ISMOST + 1, ISCOPY = ISARCS + 1)
C
C     The node in hand:
C     ISFORK  The well at which it is to be split.
C     ISLEFT  The places left: how many more open wells may inject.
C     ISPART  Its partial well, or 0 while that is not known.
C     ISEDGE  The arcs that are in its doubled network.
C
      INTEGER ISFORK, ISLEFT, ISPART, ISEDGE
      PARAMETER (ISFORK = ISCOPY + 1, ISLEFT = ISFORK + 1,
     $           ISPART = ISLEFT + 1, ISEDGE = ISPART + 1)
C
C     Progress:
C     ISWANT, ISKEPT  How many plans to list, and how many are listed.
C     ISTIE   1 if other rates tie with the best plan's, else 0.
C     ISFILE  The producers whose arcs are in the tables.
C     ISSEED  The starts tried that owe nothing to a node.
C
      INTEGER ISWANT, ISKEPT, ISTIE, ISFILE, ISSEED
      PARAMETER (ISWANT = ISEDGE + 1, ISKEPT = ISWANT + 1,
     $           ISTIE = ISKEPT + 1, ISFILE = ISTIE + 1,
     $           ISSEED = ISFILE + 1)
C
C     The store of waiting nodes (store.f).  0 stands for no slot.
C     ISHEAP  The slot of lowest bound in the heap.
C     ISDIVE  The slot from which the present dive began,
C     ISSTAK  and the top of that dive's stack.
C     ISFREE  The first of the slots that are free again.
C     ISHELD  The slots in use,
C     ISUSED  those that have ever been,
C     ISSIZE  and the most that may be.
C
      INTEGER ISHEAP, ISDIVE, ISSTAK, ISFREE, ISHELD, ISUSED, ISSIZE,
     $        ISN
      PARAMETER (ISHEAP = ISSEED + 1, ISDIVE = ISHEAP + 1,
     $           ISSTAK = ISDIVE + 1, ISFREE = ISSTAK + 1,
     $           ISHELD = ISFREE + 1, ISUSED = ISHELD + 1,
     $           ISSIZE = ISUSED + 1, ISN = ISSIZE)
C
C     ------------------------------------------------------------------
C     NODES, the store, has a column for each slot.  That holds the
C     node's NHEAD figures of S, then the rest of these, and then after
C     NDN the IVROLE, VFROM, VUPTO and VSHARE of the M injectors.
C
C     NDBND   The node's SBOUND, which is one of the NHEAD figures.
C     NDFORK  Its ISFORK.
C     NDLEFT, NDRITE  The slots below it in the heap.  NDLEFT also links
C             the stack, and the free slots.
C     NDSTEP  How far above its bound the next dive from it is to go,
C     NDTOOK  and the nodes that the last one took; 0 before the first.
C
      INTEGER ND1, NDBND, NDFORK, NDLEFT, NDRITE, NDSTEP, NDTOOK, NDN
      PARAMETER (ND1 = ISN + 1, NDBND = ND1 + (SBOUND - S1),
     $           NDFORK = ND1 + NHEAD, NDLEFT = NDFORK + 1,
     $           NDRITE = NDLEFT + 1, NDSTEP = NDRITE + 1,
     $           NDTOOK = NDSTEP + 1, NDN = NDTOOK)
C
C     ------------------------------------------------------------------
C     How the work is shared out, as tuned on the benchmarks.
C     SEEDS   The part for starts that owe nothing to a node,
C     NEARBY  and for all looking for plans.
C     WORTH   Cuts are made at every node while SGAIN passes this.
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
