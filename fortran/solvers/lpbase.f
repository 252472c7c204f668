C     The factors of the simplex basis: an LU factorisation with updates
C     in product form.  The inverse is a product of elementary matrices:
C     those of L and of U, then one for each pivot since.  L and U come
C     from LPFACT, by Gaussian elimination with partial pivoting, or
C     from LPMARK.  Unlike an explicit inverse, they leave small
C     residuals however ill-conditioned the basis is.
C
C     F and KF hold them, in a layout that only this file knows.
C     KF(1..M) is the row of each basic variable's pivot.  KF(M+1) is
C     the number of factors, KF(M+2) the updates among them, and
C     KF(M+3) the next free place.  From KF(M+4) come the factors'
C     places, in order of use.  At such a place K, F(K) is the pivot
C     and KF(K) its row; the other elements are F(L) in row KF(L), for
C     L from K+1 to KF(K-1).
C
C     The factors of U are made along with those of L, but are used
C     after them, and in reverse.  So they wait at the far end of the
C     list, from LPTAIL(M) back, and KF(M+2) counts them until then.
C
C     G. B. Dantzig and W. Orchard-Hays, "The product form for the
C        inverse in the simplex method", 1954.
C
      INTEGER FUNCTION LPFLEN(M)
C
C     The length of F and of KF.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER M
C
      LPFLEN = (M + 3)*(M + MAXAGE + 5)
      END
C
      INTEGER FUNCTION LPTAIL(M)
C
C     Where in KF the list of the factors' places ends.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER M
C
      LPTAIL = 3*M + MAXAGE + 3
      END
C
      INTEGER FUNCTION LPAGE(M, KF)
C
C     The number of pivots since the basis was factorised.
C
      IMPLICIT NONE
      INTEGER M, KF(*)
C
      LPAGE = KF(M+2)
      END
C
      SUBROUTINE LPFACT(M, NV, KCOL, IROW, VAL, UNIT, IBASIS, F, KF, V,
     $                  OWNER, WHOLE)
C
C     Factorises the basis, short columns first.  If it is singular,
C     WHOLE is false and artificials replace the dependent columns.
C     V and OWNER, the column that has its pivot in each row, are
C     workspace.  The others are as in LPSOLV.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER M, NV, KCOL(NV+1), IROW(*), IBASIS(M), KF(*), OWNER(M)
      DOUBLE PRECISION VAL(*), UNIT(NV), F(*), V(M)
      LOGICAL WHOLE
C
      INTEGER I, J, K, L, IP, LENGTH, SHORT, LONG, LONE, LPLONE
C
C     Short columns cause the least fill.  Each pass takes those from
C     SHORT to LONG elements, which doubles, and so no sort is needed.
C
      CALL LPWIPE(M, KF)
      CALL IFILL(M, 0, OWNER)
      CALL VFILL(M, 0D0, V)
      LONG = 0
   10 SHORT = LONG + 1
      LONG = MAX(2*LONG, 1)
      DO 30 I = 1, M
         J = KCOL(IBASIS(I))
         LENGTH = KCOL(IBASIS(I)+1) - J
         IF (LENGTH .LT. SHORT .OR. LENGTH .GT. LONG) GO TO 30
C
C        Until there is a factor of L, a column with one element in the
C        rows that have no pivot yet is a column of U as it stands.
C
         LONE = 0
         IF (KF(M+1) .EQ. 0) LONE = LPLONE(KCOL(IBASIS(I)), IROW, OWNER)
         IF (LONE .NE. 0) THEN
            IP = IROW(LONE)
            CALL LPOPEN(M, IP, VAL(LONE), F, KF, K)
            DO 15 L = J, J + LENGTH - 1
               IF (L .NE. LONE) CALL LPPUT(M, IROW(L), VAL(L), K, F, KF)
   15       CONTINUE
         ELSE
            DO 20 K = J, J + LENGTH - 1
               V(IROW(K)) = VAL(K)
   20       CONTINUE
            CALL LPELIM(M, UNIT(NV-M+1), OWNER, V, F, KF, IP, K)
            IF (IP .EQ. 0) GO TO 30
         END IF
         OWNER(IP) = I
         CALL LPKEEP(M, I, K, F, KF)
   30 CONTINUE
      IF (LONG .LT. M) GO TO 10
C
C     A column with no pivot depends on the others.  It gives way to the
C     artificial of a row that has none.
C
      WHOLE = .TRUE.
      J = 0
      DO 50 I = 1, M
         IF (KF(I) .NE. 0) GO TO 50
         WHOLE = .FALSE.
   40    J = J + 1
         IF (OWNER(J) .NE. 0) GO TO 40
         IBASIS(I) = NV - M + J
         CALL LPOPEN(M, J, VAL(KCOL(IBASIS(I))), F, KF, K)
         CALL LPKEEP(M, I, K, F, KF)
   50 CONTINUE
      CALL LPSEAL(M, KF)
      END
C
      SUBROUTINE LPWIPE(M, KF)
C
C     Begins a factorisation.
C
      IMPLICIT NONE
      INTEGER M, KF(*), LPTAIL
C
      CALL IFILL(M + 2, 0, KF)
      KF(M+3) = LPTAIL(M) + 1
      END
C
      SUBROUTINE LPKEEP(M, I, K, F, KF)
C
C     Keeps the newest factor, at K, as the column of U for basic
C     variable I.  One that is the identity is never used.
C
      IMPLICIT NONE
      INTEGER M, I, K, KF(*), LPTAIL
      DOUBLE PRECISION F(*)
C
      KF(I) = KF(K)
      IF (KF(K-1) .GT. K .OR. ABS(F(K) - 1D0) .GT. 0D0) THEN
         KF(LPTAIL(M)-KF(M+2)) = K
         KF(M+2) = KF(M+2) + 1
      END IF
      END
C
      SUBROUTINE LPSEAL(M, KF)
C
C     Ends a factorisation, by listing the factors of U.
C
      IMPLICIT NONE
      INTEGER M, KF(*), K, L, LPTAIL
C
      DO 10 L = LPTAIL(M) - KF(M+2) + 1, LPTAIL(M)
         K = KF(L)
         CALL LPLIST(M, K, KF)
   10 CONTINUE
      KF(M+2) = 0
      END
C
      INTEGER FUNCTION LPLONE(KCOL, IROW, OWNER)
C
C     Of the elements from KCOL(1) to KCOL(2) - 1, the only one whose
C     row has no OWNER, or 0 if there is not exactly one.
C
      IMPLICIT NONE
      INTEGER KCOL(2), IROW(*), OWNER(*), K, FOUND
C
      LPLONE = 0
      FOUND = 0
      DO 10 K = KCOL(1), KCOL(2) - 1
         IF (OWNER(IROW(K)) .EQ. 0) THEN
            LPLONE = K
            FOUND = FOUND + 1
         END IF
   10 CONTINUE
      IF (FOUND .NE. 1) LPLONE = 0
      END
C
      SUBROUTINE LPELIM(M, ROWU, OWNER, V, F, KF, IP, KU)
C
C     One step of the elimination, on the column V, which it clears.
C     IP is the row of the pivot, the largest in the row units ROWU, or
C     0 if there is none.  The factor of L is listed, and that of U is
C     left at KU.
C
      IMPLICIT NONE
      INTEGER M, OWNER(M), KF(*), IP, KU, I, KL
      DOUBLE PRECISION ROWU(M), V(M), F(*), TOP, PIVOT
C
C     Apply the eliminations so far, and choose among the free rows.
C
      CALL LPMULT(M, F, KF, V)
      IP = 0
      TOP = 0D0
      DO 10 I = 1, M
         IF (ABS(V(I)) .GT. TOP*ROWU(I)) THEN
            IF (OWNER(I) .EQ. 0) THEN
               IP = I
               TOP = ABS(V(I))/ROWU(I)
            END IF
         END IF
   10 CONTINUE
C
C     The other free rows give the multipliers of L.  What is then left
C     of V, in the rows that have pivots, is the column of U.
C
      IF (IP .NE. 0) THEN
         PIVOT = V(IP)
         V(IP) = 0D0
         CALL LPOPEN(M, IP, 1D0, F, KF, KL)
         DO 20 I = 1, M
            IF (ABS(V(I)) .GT. 0D0) THEN
               IF (OWNER(I) .EQ. 0) THEN
                  CALL LPPUT(M, I, V(I)/PIVOT, KL, F, KF)
                  V(I) = 0D0
               END IF
            END IF
   20    CONTINUE
         IF (KF(KL-1) .GT. KL) CALL LPLIST(M, KL, KF)
         CALL LPOPEN(M, IP, PIVOT, F, KF, KU)
         DO 30 I = 1, M
            IF (ABS(V(I)) .GT. 0D0) CALL LPPUT(M, I, V(I), KU, F, KF)
   30    CONTINUE
      END IF
      CALL VFILL(M, 0D0, V)
      END
C
      SUBROUTINE LPPIV(M, IR, ALPHA, F, KF)
C
C     Updates the factors when the column ALPHA, as LPSOL gives it,
C     replaces basic variable IR.
C
      IMPLICIT NONE
      INTEGER M, IR, KF(*), I, K, IP
      DOUBLE PRECISION ALPHA(M), F(*)
C
      IP = KF(IR)
      CALL LPOPEN(M, IP, ALPHA(IR), F, KF, K)
      DO 10 I = 1, M
         IF (ABS(ALPHA(I)) .GT. 0D0 .AND. I .NE. IR) THEN
            IP = KF(I)
            CALL LPPUT(M, IP, ALPHA(I), K, F, KF)
         END IF
   10 CONTINUE
      CALL LPLIST(M, K, KF)
      KF(M+2) = KF(M+2) + 1
      END
C
      SUBROUTINE LPOPEN(M, IP, PIVOT, F, KF, K)
C
C     Begins a factor with PIVOT in row IP, and gives its place K.
C
      IMPLICIT NONE
      INTEGER M, IP, KF(*), K
      DOUBLE PRECISION PIVOT, F(*)
C
      K = KF(M+3) + 1
      KF(K-1) = K
      KF(K) = IP
      F(K) = PIVOT
      KF(M+3) = K + 1
      END
C
      SUBROUTINE LPPUT(M, I, VALUE, K, F, KF)
C
C     Gives the newest factor, at K, the element VALUE in row I.
C
      IMPLICIT NONE
      INTEGER M, I, K, KF(*), L
      DOUBLE PRECISION VALUE, F(*)
C
      L = KF(M+3)
      F(L) = VALUE
      KF(L) = I
      KF(K-1) = L
      KF(M+3) = L + 1
      END
C
      SUBROUTINE LPLIST(M, K, KF)
C
C     Makes the factor at K the last to be used.
C
      IMPLICIT NONE
      INTEGER M, K, KF(*)
C
      KF(M+1) = KF(M+1) + 1
      KF(M+3+KF(M+1)) = K
      END
C
      SUBROUTINE LPMULT(M, F, KF, V)
C
C     Applies the listed factors to V.  An element that cancels to the
C     last bits becomes zero, which errs no more than the rounding does.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER M, KF(*), J, K, L
      DOUBLE PRECISION F(*), V(M), T, S
C
      DO 20 J = M + 4, M + 3 + KF(M+1)
C
C        A factor does nothing to a V that is zero in its pivot's row,
C        and in a sparse problem that is true of most.
C
         K = KF(J)
         IF (ABS(V(KF(K))) .LE. 0D0) GO TO 20
         T = V(KF(K))/F(K)
         V(KF(K)) = T
         DO 10 L = K + 1, KF(K-1)
            S = V(KF(L)) - T*F(L)
            IF (ABS(S) .LE. LASTBT*ABS(V(KF(L)))) S = 0D0
            V(KF(L)) = S
   10    CONTINUE
   20 CONTINUE
      END
C
      SUBROUTINE LPSOL(M, F, KF, V, Z)
C
C     Adds to Z the inverse of the basis times V.  V is overwritten.
C
      IMPLICIT NONE
      INTEGER M, KF(*), I
      DOUBLE PRECISION F(*), V(M), Z(M)
C
      CALL LPMULT(M, F, KF, V)
      DO 10 I = 1, M
         Z(I) = Z(I) + V(KF(I))
   10 CONTINUE
      END
C
      SUBROUTINE LPSOLT(M, F, KF, V, Y)
C
C     Y is the row V times the inverse of the basis.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER M, KF(*), I, J, K, L
      DOUBLE PRECISION F(*), V(M), Y(M), S, TOP
C
      DO 10 I = 1, M
         Y(KF(I)) = V(I)
   10 CONTINUE
C
C     Transposed, the factors apply in reverse, and each changes one
C     element.  That becomes zero if it cancels, as in LPMULT.
C
      DO 30 J = M + 3 + KF(M+1), M + 4, -1
         K = KF(J)
         S = Y(KF(K))
         TOP = ABS(S)
         DO 20 L = K + 1, KF(K-1)
            S = S - Y(KF(L))*F(L)
            TOP = MAX(TOP, ABS(Y(KF(L))*F(L)))
   20    CONTINUE
         IF (ABS(S) .LE. LASTBT*TOP) S = 0D0
         Y(KF(K)) = S/F(K)
   30 CONTINUE
      END
C
      SUBROUTINE LPPAIR(M, F, KF, IR, V, PAIR)
C
C     PAIR(1,.) is row IR of the inverse of the basis, and PAIR(2,.) is
C     the row V times that inverse.  One pass over the factors gives
C     both in about the time of either.  It is only for pricing, and so
C     it leaves what cancels as it is.
C
      IMPLICIT NONE
      INTEGER M, KF(*), IR, I, J, K, L
      DOUBLE PRECISION F(*), V(M), PAIR(2,M), S1, S2
C
      DO 10 I = 1, M
         PAIR(1,KF(I)) = 0D0
         PAIR(2,KF(I)) = V(I)
   10 CONTINUE
      PAIR(1,KF(IR)) = 1D0
      DO 30 J = M + 3 + KF(M+1), M + 4, -1
         K = KF(J)
         S1 = PAIR(1,KF(K))
         S2 = PAIR(2,KF(K))
         DO 20 L = K + 1, KF(K-1)
            S1 = S1 - PAIR(1,KF(L))*F(L)
            S2 = S2 - PAIR(2,KF(L))*F(L)
   20    CONTINUE
         PAIR(1,KF(K)) = S1/F(K)
         PAIR(2,KF(K)) = S2/F(K)
   30 CONTINUE
      END
C
      SUBROUTINE LPROW(M, F, KF, IR, ROW, V)
C
C     ROW is row IR of the inverse of the basis.  V is workspace.
C
      IMPLICIT NONE
      INTEGER M, KF(*), IR
      DOUBLE PRECISION F(*), ROW(M), V(M)
C
      CALL VFILL(M, 0D0, V)
      V(IR) = 1D0
      CALL LPSOLT(M, F, KF, V, ROW)
      END
