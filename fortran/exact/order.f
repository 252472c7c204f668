C     Sorting and selection.
C
C     References:
C     D. L. Shell, "A high-speed sorting procedure", Comm. ACM 2(7)
C        (1959), 30-32.
C     C. A. R. Hoare, "Algorithm 65: Find", Comm. ACM 4(7) (1961),
C        321-322.
C
      SUBROUTINE EXSORT(N, KEY, ITEM)
C
C     Shell's sort of N items, the highest KEY first, and among equals
C     the highest ITEM.  It needs no workspace and no recursion.
C
      IMPLICIT NONE
      INTEGER N, ITEM(*), I, L, GAP, MOVED
      DOUBLE PRECISION KEY(*), HELD
C
      GAP = N
   10 GAP = GAP/3 + 1
      DO 40 I = GAP + 1, N
         HELD = KEY(I)
         MOVED = ITEM(I)
         L = I
   20    IF (L .GT. GAP) THEN
            IF (KEY(L-GAP) .GT. HELD) GO TO 30
            IF (KEY(L-GAP) .GE. HELD .AND. ITEM(L-GAP) .GT. MOVED)
     $         GO TO 30
            KEY(L) = KEY(L-GAP)
            ITEM(L) = ITEM(L-GAP)
            L = L - GAP
            GO TO 20
         END IF
   30    KEY(L) = HELD
         ITEM(L) = MOVED
   40 CONTINUE
      IF (GAP .GT. 1) GO TO 10
      END
C
      SUBROUTINE EXFILL(N, PRICE, ROOM, AMOUNT, X, LEVEL, LIST)
C
C     Shares AMOUNT among N wells, cheapest first and each up to its
C     ROOM, by Hoare's selection.  X is the shares.  LEVEL is the price
C     of the last well used; with nothing to share, it is above neither
C     zero nor any price.  LIST is workspace.
C
      IMPLICIT NONE
      INTEGER N, LIST(N), I, L, NLIST, NKEPT
      DOUBLE PRECISION PRICE(N), ROOM(N), AMOUNT, X(N), LEVEL, LEFT,
     $                 BELOW, UPTO, PIVOT, SIDE
C
C     LIST holds the wells whose price may yet be the LEVEL.  Each well
C     is written at its end, and stays only if the count then goes up.
C
      NLIST = 0
      DO 10 I = 1, N
         LIST(NLIST+1) = I
         IF (ROOM(I) .GT. 0D0) NLIST = NLIST + 1
   10 CONTINUE
      LEFT = AMOUNT
      LEVEL = 0D0
      IF (AMOUNT .LE. 0D0) THEN
         DO 15 L = 1, NLIST
            LEVEL = MIN(LEVEL, PRICE(LIST(L)))
   15    CONTINUE
      END IF
C
C     No sort is needed.  If the wells BELOW the pivot have too little
C     room, all UPTO it are filled, and the search goes on among the
C     dearer ones.  Otherwise it goes on among the cheaper.  SIDE is 1
C     or -1 for these.
C
   20 IF (NLIST .GT. 0 .AND. LEFT .GT. 0D0) THEN
         PIVOT = PRICE(LIST((NLIST+1)/2))
         BELOW = 0D0
         UPTO = 0D0
         DO 30 L = 1, NLIST
            I = LIST(L)
            IF (PRICE(I) .LT. PIVOT) BELOW = BELOW + ROOM(I)
            IF (PRICE(I) .LE. PIVOT) UPTO = UPTO + ROOM(I)
   30    CONTINUE
         SIDE = -1D0
         IF (BELOW .LT. LEFT) THEN
            SIDE = 1D0
            LEVEL = PIVOT
            LEFT = LEFT - UPTO
         END IF
         NKEPT = 0
         DO 40 L = 1, NLIST
            I = LIST(L)
            LIST(NKEPT+1) = I
            IF (SIDE*(PRICE(I) - PIVOT) .GT. 0D0) NKEPT = NKEPT + 1
   40    CONTINUE
         NLIST = NKEPT
         GO TO 20
      END IF
C
C     The wells under LEVEL are full.  Those at it take the rest in the
C     order of their rows, so that the choice of pivots has no effect.
C
      LEFT = AMOUNT
      DO 50 I = 1, N
         X(I) = ROOM(I)
         IF (PRICE(I) .GE. LEVEL) X(I) = 0D0
         LEFT = LEFT - X(I)
   50 CONTINUE
      DO 60 I = 1, N
         IF (ABS(PRICE(I) - LEVEL) .GT. 0D0) GO TO 60
         X(I) = MAX(MIN(ROOM(I), LEFT), 0D0)
         LEFT = LEFT - X(I)
   60 CONTINUE
      END
