C     Setting the field out in the tables.
C
      SUBROUTINE EXSIZE(M, N, LV, LIV, LS, LIS, LSLOT)
C
C     The lengths of V, IV, S and IS, and of one slot of NODES.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, LV, LIV, LS, LIS, LSLOT
C
      LV = (M + N)*(VN - V1 + 1)
      LIV = (M + N)*(IVN - IV1 + 1)
      LS = SN - S1 + 1
      LIS = ISN - IS1 + 1
      LSLOT = (NDN - ND1 + 1) + 4*M
      END
C
      SUBROUTINE EXINIT(M, N, COST, COLUMN, LO, HI, EXTRA, TOTAL, K,
     $                  NTOP, SLOTS, START, V, IV, S, IS, LA, LIA)
C
C     Begins a search.
C
C     M, N   (in) Wells that may inject, and wells that may produce.
C     COST   (in) (M,N) Arc costs, not negative.
C     COLUMN (in) (M) An open well's place among the N, or else 0.
C     LO, HI (in) (M+N) Least and greatest rates in each role.
C     EXTRA  (in) (M+N) What each unit of rate adds to B, apart from its
C                 arcs.  It is not negative, and is used to break ties.
C     TOTAL  (in) (2) Total injection and total production.
C     K      (in) The most wells that may inject, the fixed among them.
C     NTOP   (in) The most plans to list, each with other injectors.
C     SLOTS  (in) The most nodes to store.
C     START  (in) (M+N) The rates from which to look for the first plan,
C                 with -1 for a role that a well is not to have in it.
C     LA, LIA (out) The lengths that A and IA must have.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IS(IS1:ISN), COLUMN(M), K, NTOP,
     $        SLOTS, LA, LIA
      DOUBLE PRECISION V(M+N,V1:VN), S(S1:SN), COST(M,N), LO(M+N),
     $                 HI(M+N), EXTRA(M+N), TOTAL(2), START(M+N)
C
      INTEGER I, ROWS
      DOUBLE PRECISION RATTOL
C
      CALL VFILL(SN - S1 + 1, 0D0, S)
      CALL IFILL(ISN - IS1 + 1, 0, IS)
      CALL IFILL((M + N)*(IVN - IV1 + 1), 0, IV)
      CALL VFILL((M + N)*(VTRIAL - V1), 0D0, V)
      CALL VCOPY(M + N, LO, V(1,VLEAST))
      CALL VCOPY(M + N, HI, V(1,VMOST))
      CALL VCOPY(M + N, EXTRA, V(1,VSURCH))
      CALL VCOPY(M + N, START, V(1,VRATE))
      DO 10 I = 1, M
         IF (COLUMN(I) .EQ. 0) GO TO 10
         IV(I,IVTWIN) = M + COLUMN(I)
         IV(M+COLUMN(I),IVTWIN) = I
         IS(ISOPEN) = IS(ISOPEN) + 1
   10 CONTINUE
      IS(ISMOST) = MIN(K - (M - IS(ISOPEN)), IS(ISOPEN))
      IS(ISWANT) = NTOP
      IS(ISSIZE) = SLOTS
      S(SQTOT) = TOTAL(1)
      S(SPTOT) = TOTAL(2)
      S(SGRAIN) = MAX(RATTOL()*TOTAL(1), 1D0/VAST)
      S(SCUTOF) = VAST
      S(SLOST) = VAST
C
C     No bound is under this depth, so the root goes into the heap.  The
C     gain starts just high enough to give cuts a trial.
C
      S(SDEPTH) = -1D0
      S(SGAIN) = 1.05D0*WORTH
      CALL EXBASE(M, N, COST, V, IV, S, IS)
      CALL EXLIST(M, N, COST, V, IV, IS)
      S(SWORK) = 3D0*DBLE(M*N)
C
C     An arc has a row under each end, and four in the doubled network.
C
      ROWS = 2*IS(ISARCS) + 1
      IF (IS(ISCOPY) .EQ. 2) ROWS = ROWS + 4*IS(ISARCS)
      LA = (AN - A1 + 1)*ROWS
      LIA = (IAN - IA1 + 1)*ROWS
      END
C
      SUBROUTINE EXLIST(M, N, COST, V, IV, IS)
C
C     Counts the arcs that differ from the floors, and gives each row
C     its empty list.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), COST(M,N)
C
      INTEGER I, J, NEXT
C
      DO 20 J = M + 1, M + N
         IF (V(J,VMOST) .LE. 0D0) GO TO 20
         DO 10 I = 1, M
            IF (ABS((COST(I,J-M) - V(I,VFLOOR)) - V(J,VFLOOR)) .GT. 0D0
     $          .OR. I .EQ. IV(J,IVTWIN)) THEN
               IV(I,IVEND) = IV(I,IVEND) + 1
               IV(J,IVEND) = IV(J,IVEND) + 1
            END IF
   10    CONTINUE
   20 CONTINUE
C
C     IVEND holds each row's count so far.  The lists are laid end to
C     end, and EXFILE moves IVEND up again as it fills them.
C
      NEXT = 1
      DO 30 I = 1, M + N
         IV(I,IVBEG) = NEXT
         NEXT = NEXT + IV(I,IVEND)
         IV(I,IVEND) = IV(I,IVBEG) - 1
   30 CONTINUE
      IS(ISARCS) = NEXT/2
      END
C
      SUBROUTINE EXFILE(M, N, COST, V, IV, A, IA, S, IS)
C
C     Files the arcs of the next producer.  An open well gets a very
C     dear arc to itself.  No plan uses that, and it teaches the bounds
C     that a well which injects does not produce.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN), COST(M,N)
C
      INTEGER KEY, I, J, K, L, COUNT
      PARAMETER (KEY = VTEMP1)
      DOUBLE PRECISION C
C
      IS(ISFILE) = IS(ISFILE) + 1
      J = M + IS(ISFILE)
      COUNT = 0
      DO 10 I = 1, M
         IF (I .EQ. IV(J,IVTWIN)) THEN
            C = S(SSELF)/MAX(MIN(V(I,VMOST), S(SQTOT)), S(SGRAIN))
         ELSE
            C = (COST(I,J-M) - V(I,VFLOOR)) - V(J,VFLOOR)
            IF (ABS(C) .LE. 0D0) GO TO 10
         END IF
         IF (V(J,VMOST) .LE. 0D0) GO TO 10
         COUNT = COUNT + 1
         V(COUNT,KEY) = C
         IV(COUNT,IVLIST) = I
   10 CONTINUE
C
C     EXHIGH needs a producer's arcs with the dearest first.
C
      CALL EXSORT(COUNT, V(1,KEY), IV(1,IVLIST))
      DO 20 L = 1, COUNT
         I = IV(L,IVLIST)
         IV(I,IVEND) = IV(I,IVEND) + 1
         IV(J,IVEND) = IV(J,IVEND) + 1
         K = IV(I,IVEND)
         A(APRICE,K) = V(L,KEY)
         A(ASPARE,K) = 0D0
         IA(IAROW,K) = J
         IA(IAMATE,K) = IV(J,IVEND)
         K = IV(J,IVEND)
         A(APRICE,K) = V(L,KEY)
         A(ASPARE,K) = 0D0
         IA(IAROW,K) = I
         IA(IAMATE,K) = IV(I,IVEND)
   20 CONTINUE
      S(SWORK) = S(SWORK) + DBLE(M + 50*COUNT)
      IF (IS(ISFILE) .LT. N) RETURN
C
C     Every arc is filed.  A floor is paid on all that the other side
C     moves, so from now on it is held times that side's total.
C
      CALL EXRANK(M, N, COST, V, IV, A, IA)
      CALL VSCALE(M, S(SPTOT), V(1,VFLOOR))
      CALL VSCALE(N, S(SQTOT), V(M+1,VFLOOR))
      CALL VADD(M + N, 1D0, V(1,VSURCH), V(1,VFLOOR))
      END
C
      SUBROUTINE EXRANK(M, N, COST, V, IV, A, IA)
C
C     Gives each fixed injector its IVPREF: the dearest of those that
C     are no dearer than it on any arc.  Equal wells so form a chain.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), COST(M,N)
C
      INTEGER KEY, I, J, K, L, WORSE, COUNT
      PARAMETER (KEY = VTEMP1)
C
C     The wells are sorted by the sum of their costs, the dearest first.
C     Each looks only further down that list, so no chain is a circle.
C
      COUNT = 0
      DO 20 I = M, 1, -1
         IF (IV(I,IVTWIN) .GT. 0 .OR. V(I,VMOST) .LE. V(I,VLEAST))
     $      GO TO 20
         COUNT = COUNT + 1
         IV(COUNT,IVLIST) = I
         V(COUNT,KEY) = DBLE(N)*V(I,VFLOOR) + V(I,VSURCH)
         DO 10 K = IV(I,IVBEG), IV(I,IVEND)
            V(COUNT,KEY) = V(COUNT,KEY) + A(APRICE,K)
   10    CONTINUE
   20 CONTINUE
      CALL EXSORT(COUNT, V(1,KEY), IV(1,IVLIST))
      DO 50 J = 1, COUNT
         WORSE = IV(J,IVLIST)
         DO 40 L = J + 1, COUNT
            I = IV(L,IVLIST)
C
C           Where neither well lists an arc, their costs differ by their
C           floors alone.  So only the two lists need comparing.
C
            IF (V(I,VFLOOR) .GT. V(WORSE,VFLOOR)) GO TO 40
            IF (V(I,VSURCH) .GT. V(WORSE,VSURCH)) GO TO 40
            DO 30 K = IV(I,IVBEG), IV(I,IVEND)
               IF (COST(I,IA(IAROW,K)-M) .GT. COST(WORSE,IA(IAROW,K)-M))
     $            GO TO 40
   30       CONTINUE
            DO 35 K = IV(WORSE,IVBEG), IV(WORSE,IVEND)
               IF (COST(I,IA(IAROW,K)-M) .GT. COST(WORSE,IA(IAROW,K)-M))
     $            GO TO 40
   35       CONTINUE
            IV(WORSE,IVPREF) = I
            GO TO 50
   40    CONTINUE
   50 CONTINUE
      END
