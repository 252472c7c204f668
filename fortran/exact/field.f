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
      LV = (M + N)*NV
      LIV = (M + N)*NIV
      LS = NS
      LIS = NIS
      LSLOT = HEADER + 4*M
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
      INTEGER M, N, IV(M+N,NIV), IS(NIS), COLUMN(M), K, NTOP, SLOTS,
     $        LA, LIA
      DOUBLE PRECISION V(M+N,NV), S(NS), COST(M,N), LO(M+N), HI(M+N),
     $                 EXTRA(M+N), TOTAL(2), START(M+N)
C
      INTEGER I, ROWS
      DOUBLE PRECISION RATTOL
C
      CALL VFILL(NS, 0D0, S)
      CALL IFILL(NIS, 0, IS)
      CALL IFILL((M + N)*NIV, 0, IV)
      CALL VFILL((M + N)*(TRIALS - 1), 0D0, V)
      CALL VCOPY(M + N, LO, V(1,LEAST))
      CALL VCOPY(M + N, HI, V(1,MOST))
      CALL VCOPY(M + N, EXTRA, V(1,SURCH))
      CALL VCOPY(M + N, START, V(1,RATE))
      DO 10 I = 1, M
         IF (COLUMN(I) .EQ. 0) GO TO 10
         IV(I,TWIN) = M + COLUMN(I)
         IV(M+COLUMN(I),TWIN) = I
         IS(NOPEN) = IS(NOPEN) + 1
   10 CONTINUE
      IS(NPLACE) = MIN(K - (M - IS(NOPEN)), IS(NOPEN))
      IS(WANTED) = NTOP
      IS(NSLOT) = SLOTS
      S(QTOTAL) = TOTAL(1)
      S(PTOTAL) = TOTAL(2)
      S(GRAIN) = MAX(RATTOL()*TOTAL(1), 1D0/VAST)
      S(CUTOFF) = VAST
      S(LOST) = VAST
      S(DEPTH) = -1D0
      S(GAIN) = 1.05D0*WORTH
      CALL EXBASE(M, N, COST, V, IV, S, IS)
      CALL EXLIST(M, N, COST, V, IV, IS)
      S(WORK) = 3D0*DBLE(M*N)
C
C     An arc has a row under each end, and four in the doubled network.
C
      ROWS = 2*IS(NARC) + 1
      IF (IS(COPIES) .EQ. 2) ROWS = ROWS + 4*IS(NARC)
      LA = NA*ROWS
      LIA = NIA*ROWS
      END
C
      SUBROUTINE EXLIST(M, N, COST, V, IV, IS)
C
C     Counts the arcs that differ from the floors, and gives each row
C     its empty list.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), COST(M,N)
C
      INTEGER I, J, NEXT
C
      DO 20 J = M + 1, M + N
         IF (V(J,MOST) .LE. 0D0) GO TO 20
         DO 10 I = 1, M
            IF (ABS((COST(I,J-M) - V(I,FLOOR)) - V(J,FLOOR)) .GT. 0D0
     $          .OR. I .EQ. IV(J,TWIN)) THEN
               IV(I,LAST) = IV(I,LAST) + 1
               IV(J,LAST) = IV(J,LAST) + 1
            END IF
   10    CONTINUE
   20 CONTINUE
      NEXT = 1
      DO 30 I = 1, M + N
         IV(I,FIRST) = NEXT
         NEXT = NEXT + IV(I,LAST)
         IV(I,LAST) = IV(I,FIRST) - 1
   30 CONTINUE
      IS(NARC) = NEXT/2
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
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS), COST(M,N)
C
      INTEGER KEY, I, J, K, L, COUNT
      PARAMETER (KEY = TEMP1)
      DOUBLE PRECISION C
C
      IS(FILED) = IS(FILED) + 1
      J = M + IS(FILED)
      COUNT = 0
      DO 10 I = 1, M
         IF (I .EQ. IV(J,TWIN)) THEN
            C = S(SELF)/MAX(MIN(V(I,MOST), S(QTOTAL)), S(GRAIN))
         ELSE
            C = (COST(I,J-M) - V(I,FLOOR)) - V(J,FLOOR)
            IF (ABS(C) .LE. 0D0) GO TO 10
         END IF
         IF (V(J,MOST) .LE. 0D0) GO TO 10
         COUNT = COUNT + 1
         V(COUNT,KEY) = C
         IV(COUNT,LIST) = I
   10 CONTINUE
      CALL EXSORT(COUNT, V(1,KEY), IV(1,LIST))
      DO 20 L = 1, COUNT
         I = IV(L,LIST)
         IV(I,LAST) = IV(I,LAST) + 1
         IV(J,LAST) = IV(J,LAST) + 1
         K = IV(I,LAST)
         A(PRICE,K) = V(L,KEY)
         A(SPARE,K) = 0D0
         IA(OTHER,K) = J
         IA(MATE,K) = IV(J,LAST)
         K = IV(J,LAST)
         A(PRICE,K) = V(L,KEY)
         A(SPARE,K) = 0D0
         IA(OTHER,K) = I
         IA(MATE,K) = IV(I,LAST)
   20 CONTINUE
      S(WORK) = S(WORK) + DBLE(M + 50*COUNT)
      IF (IS(FILED) .LT. N) RETURN
      CALL EXRANK(M, N, COST, V, IV, A, IA)
      CALL VSCALE(M, S(PTOTAL), V(1,FLOOR))
      CALL VSCALE(N, S(QTOTAL), V(M+1,FLOOR))
      CALL VADD(M + N, 1D0, V(1,SURCH), V(1,FLOOR))
      END
C
      SUBROUTINE EXRANK(M, N, COST, V, IV, A, IA)
C
C     Gives each fixed injector its BETTER: the dearest of those that
C     are no dearer than it on any arc.  Equal wells so form a chain.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), COST(M,N)
C
      INTEGER KEY, I, J, K, L, WORSE, COUNT
      PARAMETER (KEY = TEMP1)
C
      COUNT = 0
      DO 20 I = M, 1, -1
         IF (IV(I,TWIN) .GT. 0 .OR. V(I,MOST) .LE. V(I,LEAST)) GO TO 20
         COUNT = COUNT + 1
         IV(COUNT,LIST) = I
         V(COUNT,KEY) = DBLE(N)*V(I,FLOOR) + V(I,SURCH)
         DO 10 K = IV(I,FIRST), IV(I,LAST)
            V(COUNT,KEY) = V(COUNT,KEY) + A(PRICE,K)
   10    CONTINUE
   20 CONTINUE
      CALL EXSORT(COUNT, V(1,KEY), IV(1,LIST))
      DO 50 J = 1, COUNT
         WORSE = IV(J,LIST)
         DO 40 L = J + 1, COUNT
            I = IV(L,LIST)
            IF (V(I,FLOOR) .GT. V(WORSE,FLOOR)) GO TO 40
            IF (V(I,SURCH) .GT. V(WORSE,SURCH)) GO TO 40
            DO 30 K = IV(I,FIRST), IV(I,LAST)
               IF (COST(I,IA(OTHER,K)-M) .GT. COST(WORSE,IA(OTHER,K)-M))
     $            GO TO 40
   30       CONTINUE
            DO 35 K = IV(WORSE,FIRST), IV(WORSE,LAST)
               IF (COST(I,IA(OTHER,K)-M) .GT. COST(WORSE,IA(OTHER,K)-M))
     $            GO TO 40
   35       CONTINUE
            IV(WORSE,BETTER) = I
            GO TO 50
   40    CONTINUE
   50 CONTINUE
      END
