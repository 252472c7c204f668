C     Sorting and selection for the exact search.
C
      SUBROUTINE EXSORT(M, N, COST, TWIN, J, CT, SORTED, ORDER)
C
C     Files the arcs into producer J: as row J of CT, the transpose of
C     COST, and dearest first as column J of SORTED, with their
C     injectors in ORDER.  A well's arc to itself costs more than any
C     other, so that in a bound a well that injects does not produce.
C
      IMPLICIT NONE
      INTEGER M, N, TWIN(M), J, ORDER(M,N), I, L, GAP, WELL
      DOUBLE PRECISION COST(M,N), CT(N,M), SORTED(M,N), C, SELF
      PARAMETER (SELF = 1D200)
C
      DO 10 I = 1, M
         CT(J,I) = COST(I,J)
         IF (TWIN(I) .EQ. J) CT(J,I) = SELF
         SORTED(I,J) = CT(J,I)
         ORDER(I,J) = I
   10 CONTINUE
C
C     Shell's sort.
C
      GAP = M
   20 GAP = GAP/3 + 1
      DO 40 I = GAP + 1, M
         C = SORTED(I,J)
         WELL = ORDER(I,J)
         L = I
   30    IF (L .GT. GAP) THEN
            IF (SORTED(L-GAP,J) .LT. C) THEN
               SORTED(L,J) = SORTED(L-GAP,J)
               ORDER(L,J) = ORDER(L-GAP,J)
               L = L - GAP
               GO TO 30
            END IF
         END IF
         SORTED(L,J) = C
         ORDER(L,J) = WELL
   40 CONTINUE
      IF (GAP .GT. 1) GO TO 20
      END
C
      SUBROUTINE EXFILL(N, PRICE, ROOM, AMOUNT, X, LEVEL, LIST)
C
C     Shares AMOUNT among N wells, cheapest first and each up to its
C     ROOM, by Hoare's selection.  X is the shares.  LEVEL is the price
C     of the last well used.  LIST is workspace.
C
      IMPLICIT NONE
      INTEGER N, LIST(N), I, L, NLIST, NKEPT
      DOUBLE PRECISION PRICE(N), ROOM(N), AMOUNT, X(N), LEVEL, LEFT,
     $                 BELOW, EQUAL, PIVOT, SIDE
C
      NLIST = 0
      DO 10 I = 1, N
         LIST(NLIST+1) = I
         IF (ROOM(I) .GT. 0D0) NLIST = NLIST + 1
   10 CONTINUE
      LEFT = AMOUNT
      LEVEL = 0D0
   20 IF (NLIST .GT. 0 .AND. LEFT .GT. 0D0) THEN
         PIVOT = PRICE(LIST((NLIST+1)/2))
         BELOW = 0D0
         EQUAL = 0D0
         DO 30 L = 1, NLIST
            I = LIST(L)
            BELOW = BELOW + ROOM(I)*(1D0 - SIGN(1D0, PRICE(I) - PIVOT))
            EQUAL = EQUAL + ROOM(I)*(1D0 + SIGN(1D0, PIVOT - PRICE(I)))
   30    CONTINUE
         SIDE = -1D0
         IF (0.5D0*BELOW .LT. LEFT) THEN
            SIDE = 1D0
            LEVEL = PIVOT
            LEFT = LEFT - 0.5D0*EQUAL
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
      LEFT = AMOUNT
      DO 50 I = 1, N
         X(I) = 0.5D0*ROOM(I)*(1D0 - SIGN(1D0, PRICE(I) - LEVEL))
         LEFT = LEFT - X(I)
   50 CONTINUE
      DO 60 I = 1, N
         IF (ABS(PRICE(I) - LEVEL) .GT. 0D0) GO TO 60
         X(I) = MAX(MIN(ROOM(I), LEFT), 0D0)
         LEFT = LEFT - X(I)
   60 CONTINUE
      END
