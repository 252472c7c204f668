C     A sparse LU factorisation of the simplex basis, which chooses its
C     pivots by Markowitz's rule, to keep L and U sparse.
C
C     It gives the factors as lpbase.f keeps them.  lpmark.inc describes
C     LINE, ELEM and VALUE.  Sizes are compared in ROWU, the rows'
C     units, and TOP is the largest size in each active column.
C
C     H. M. Markowitz, "The elimination form of the inverse and its
C        application to linear programming", 1957.
C     U. H. Suhl and L. M. Suhl, "Computing sparse LU factorizations for
C        large-scale linear programming bases", 1990.
C
      INTEGER FUNCTION LPPOOL(M)
C
C     The most elements that LPMARK keeps, for a basis of M rows.  With
C     more than that, dense elimination is as fast.
C
      IMPLICIT NONE
      INTEGER M
C
      LPPOOL = M*(8 + M/16)
      END
C
      SUBROUTINE LPMARK(M, KCOL, IROW, VAL, ROWU, IBASIS, F, KF, W, IW,
     $                  OK)
C
C     Factorises the basis.  OK is false, and there are no factors, if
C     it is singular or too dense.
C
C     ROWU   (in)     (M) The rows' units.
C     W, IW  (work)   (2*M+LPPOOL(M)), (NLINE*2*M+NELEM*LPPOOL(M))
C     The others are as in LPSOLV.
C
      IMPLICIT NONE
      INCLUDE 'lpmark.inc'
      INTEGER M, KCOL(*), IROW(*), IBASIS(M), KF(*), IW(*)
      DOUBLE PRECISION VAL(*), ROWU(M), F(*), W(*)
      LOGICAL OK
C
      INTEGER LTOP, LMULT, LVALUE, LELEM, STEP, PIVOT, USED, MOST,
     $        LEFT, LPPOOL
C
C     W holds TOP, the multipliers of one step, and VALUE.  IW holds
C     LINE and ELEM.
C
      LTOP = 1
      LMULT = LTOP + M
      LVALUE = LMULT + M
      LELEM = 1 + NLINE*2*M
      MOST = LPPOOL(M)
      CALL LPWIPE(M, KF)
      CALL LMLONE(M, KCOL, IROW, VAL, IBASIS, IW, F, KF, LEFT)
      CALL LMLOAD(M, KCOL, IROW, VAL, ROWU, IBASIS, MOST, USED, IW,
     $            IW(LELEM), W(LVALUE), W(LTOP), OK)
      IF (.NOT. OK) RETURN
      CALL VFILL(M, 0D0, W(LMULT))
      DO 10 STEP = 1, LEFT
         CALL LMFIND(M, ROWU, IW, IW(LELEM), W(LVALUE), W(LTOP), PIVOT)
         OK = PIVOT .NE. 0
         IF (OK) CALL LMSTEP(M, ROWU, PIVOT, MOST, USED, IW, IW(LELEM),
     $                       W(LVALUE), W(LTOP), W(LMULT), F, KF, OK)
         IF (.NOT. OK) RETURN
   10 CONTINUE
      CALL LPSEAL(M, KF)
      END
C
      SUBROUTINE LMLONE(M, KCOL, IROW, VAL, IBASIS, LINE, F, KF, LEFT)
C
C     Begins LINE, and takes as a pivot each column of one element, such
C     as a slack.  These need no elimination, and are often most of the
C     basis.  LEFT counts the other columns.
C
      IMPLICIT NONE
      INCLUDE 'lpmark.inc'
      INTEGER M, KCOL(*), IROW(*), IBASIS(M), LINE(NLINE,2*M), KF(*),
     $        LEFT, J, K, L
      DOUBLE PRECISION VAL(*), F(*)
C
      CALL IFILL(NLINE*2*M, 0, LINE)
      LEFT = M
      DO 10 J = 1, M
         L = KCOL(IBASIS(J))
         IF (KCOL(IBASIS(J)+1) .NE. L + 1) GO TO 10
         IF (LINE(COUNT,M+IROW(L)) .EQ. DONE) GO TO 10
         LINE(COUNT,M+IROW(L)) = DONE
         LINE(COUNT,J) = DONE
         CALL LPOPEN(M, IROW(L), VAL(L), F, KF, K)
         CALL LPKEEP(M, J, K, F, KF)
         LEFT = LEFT - 1
   10 CONTINUE
      END
C
      SUBROUTINE LMLOAD(M, KCOL, IROW, VAL, ROWU, IBASIS, MOST, USED,
     $                  LINE, ELEM, VALUE, TOP, OK)
C
C     Puts the elements of the active columns on their lists.  One in a
C     row that is done is already part of U.  USED counts them, and OK
C     is false if there are more than MOST.
C
      IMPLICIT NONE
      INCLUDE 'lpmark.inc'
      INTEGER M, KCOL(*), IROW(*), IBASIS(M), MOST, USED,
     $        LINE(NLINE,2*M), ELEM(NELEM,MOST), I, J, K
      DOUBLE PRECISION VAL(*), ROWU(M), VALUE(MOST), TOP(M)
      LOGICAL OK
C
      OK = .TRUE.
      USED = 0
      DO 20 J = 1, M
         IF (LINE(COUNT,J) .EQ. DONE) GO TO 20
         OK = KCOL(IBASIS(J)+1) - KCOL(IBASIS(J)) .LE. MOST - USED
         IF (.NOT. OK) RETURN
         TOP(J) = 0D0
         DO 10 K = KCOL(IBASIS(J)), KCOL(IBASIS(J)+1) - 1
            I = M + IROW(K)
            IF (LINE(COUNT,I) .EQ. DONE) THEN
               USED = USED + 1
               ELEM(INROW,USED) = I
               ELEM(DOWN,USED) = LINE(UPPER,J)
               LINE(UPPER,J) = USED
            ELSE
               CALL LMADD(J, I, USED, LINE, ELEM)
               TOP(J) = MAX(TOP(J), ABS(VAL(K))/ROWU(I-M))
            END IF
            VALUE(USED) = VAL(K)
   10    CONTINUE
   20 CONTINUE
      DO 30 J = 1, 2*M
         CALL LMFILE(J, LINE)
   30 CONTINUE
      END
C
      SUBROUTINE LMFIND(M, ROWU, LINE, ELEM, VALUE, TOP, PIVOT)
C
C     The element that is the next PIVOT, or 0 if there is none.
C
C     The product of the numbers of other elements in its row and its
C     column bounds the fill that a pivot can cause, so the least
C     product wins.  For stability, a pivot must be at least SHARE of
C     the largest element in its column.  The shortest lines are
C     searched first, and only ENOUGH of them once there is a candidate.
C
      IMPLICIT NONE
      INCLUDE 'lpmark.inc'
      INTEGER M, LINE(NLINE,2*M), ELEM(NELEM,*), PIVOT
      DOUBLE PRECISION ROWU(M), VALUE(*), TOP(M)
C
      INTEGER I, J, K, L, E, NEXT, FILL, LEAST, TRIED, ENOUGH
      DOUBLE PRECISION SHARE
      PARAMETER (ENOUGH = 4, SHARE = 0.1D0)
C
      PIVOT = 0
      LEAST = M*M
      TRIED = 0
      DO 30 K = 1, M
         L = LINE(LEADER,K)
   10    IF (L .NE. 0) THEN
            NEXT = DOWN
            IF (L .GT. M) NEXT = ALONG
            E = LINE(FIRST,L)
   20       IF (E .NE. 0) THEN
               I = ELEM(INROW,E)
               J = ELEM(INCOL,E)
               FILL = (LINE(COUNT,I) - 1)*(LINE(COUNT,J) - 1)
C
C              A row's list still has the columns that are done.
C
               IF (LINE(COUNT,J) .NE. DONE .AND. FILL .LT. LEAST) THEN
                  IF (ABS(VALUE(E)) .GT. SHARE*TOP(J)*ROWU(I-M)) THEN
                     PIVOT = E
                     LEAST = FILL
                  END IF
               END IF
               E = ELEM(NEXT,E)
               GO TO 20
            END IF
C
C           No line that is left can do better than (K - 1)**2.
C
            IF (PIVOT .NE. 0) TRIED = TRIED + 1
            IF (TRIED .GE. ENOUGH .OR. LEAST .LE. (K - 1)**2) RETURN
            L = LINE(AFTER,L)
            GO TO 10
         END IF
   30 CONTINUE
      END
C
      SUBROUTINE LMSTEP(M, ROWU, PIVOT, MOST, USED, LINE, ELEM, VALUE,
     $                  TOP, MULT, F, KF, OK)
C
C     One step of the elimination, on the element PIVOT.  OK is false if
C     the elements might become more than MOST.  MULT is zero on entry,
C     and again at the end.
C
      IMPLICIT NONE
      INCLUDE 'lpmark.inc'
      INTEGER M, PIVOT, MOST, USED, LINE(NLINE,2*M), ELEM(NELEM,MOST),
     $        KF(*)
      DOUBLE PRECISION ROWU(M), VALUE(MOST), TOP(M), MULT(M), F(*)
      LOGICAL OK
C
      INTEGER I, J, K, E, IP, JP
C
      IP = ELEM(INROW,PIVOT)
      JP = ELEM(INCOL,PIVOT)
      OK = (LINE(COUNT,IP) - 1)*(LINE(COUNT,JP) - 1) .LE. MOST - USED
      IF (.NOT. OK) RETURN
      CALL LMDROP(IP, LINE)
      CALL LMDROP(JP, LINE)
      LINE(COUNT,IP) = DONE
      LINE(COUNT,JP) = DONE
C
C     The pivot's column has gathered its factor of U in earlier steps.
C
      CALL LPOPEN(M, IP - M, VALUE(PIVOT), F, KF, K)
      E = LINE(UPPER,JP)
   10 IF (E .NE. 0) THEN
         CALL LPPUT(M, ELEM(INROW,E) - M, VALUE(E), K, F, KF)
         E = ELEM(DOWN,E)
         GO TO 10
      END IF
      CALL LPKEEP(M, JP, K, F, KF)
C
C     Its other elements give the multipliers, which are a factor of L.
C     Their rows' counts will change, so those rows are filed again at
C     the end.
C
      CALL LPOPEN(M, IP - M, 1D0, F, KF, K)
      E = LINE(FIRST,JP)
   20 IF (E .NE. 0) THEN
         I = ELEM(INROW,E)
         IF (I .NE. IP) THEN
            CALL LMDROP(I, LINE)
            LINE(COUNT,I) = LINE(COUNT,I) - 1
            MULT(I-M) = VALUE(E)/VALUE(PIVOT)
            CALL LPPUT(M, I - M, MULT(I-M), K, F, KF)
         END IF
         E = ELEM(DOWN,E)
         GO TO 20
      END IF
      IF (LINE(FIRST,JP) .NE. PIVOT .OR. ELEM(DOWN,PIVOT) .NE. 0)
     $   CALL LPLIST(M, K, KF)
C
C     Update each active column that has an element in the pivot's row.
C
      E = LINE(FIRST,IP)
   30 IF (E .NE. 0) THEN
         J = ELEM(INCOL,E)
         IF (LINE(COUNT,J) .NE. DONE) THEN
            CALL LMDROP(J, LINE)
            CALL LMELIM(M, ROWU, MULT, JP, E, USED, LINE, ELEM, VALUE,
     $                  TOP(J))
            CALL LMFILE(J, LINE)
         END IF
         E = ELEM(ALONG,E)
         GO TO 30
      END IF
C
      E = LINE(FIRST,JP)
   40 IF (E .NE. 0) THEN
         I = ELEM(INROW,E)
         MULT(I-M) = 0D0
         IF (I .NE. IP) CALL LMFILE(I, LINE)
         E = ELEM(DOWN,E)
         GO TO 40
      END IF
      END
C
      SUBROUTINE LMELIM(M, ROWU, MULT, JP, EU, USED, LINE, ELEM, VALUE,
     $                  TOP)
C
C     Moves the element EU, of the pivot's row, into U.  From the rest
C     of its column it subtracts EU times the multipliers MULT, which
C     came from column JP.  TOP becomes the largest size that is left.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INCLUDE 'lpmark.inc'
      INTEGER M, JP, EU, USED, LINE(NLINE,2*M), ELEM(NELEM,*)
      DOUBLE PRECISION ROWU(M), MULT(M), VALUE(*), TOP
C
      INTEGER I, J, E, LAST
      DOUBLE PRECISION S, U
C
C     Update the elements that the column has.  As in LPMULT, one that
C     cancels to the last bits becomes zero.
C
      J = ELEM(INCOL,EU)
      U = VALUE(EU)
      TOP = 0D0
      LAST = 0
      E = LINE(FIRST,J)
   10 IF (E .NE. 0) THEN
         I = ELEM(INROW,E)
         LINE(SEEN,I) = EU
         IF (E .NE. EU) THEN
            S = VALUE(E) - U*MULT(I-M)
            IF (ABS(S) .LE. LASTBT*ABS(VALUE(E))) S = 0D0
            VALUE(E) = S
            TOP = MAX(TOP, ABS(S)/ROWU(I-M))
         ELSE IF (LAST .EQ. 0) THEN
            LINE(FIRST,J) = ELEM(DOWN,EU)
         ELSE
            ELEM(DOWN,LAST) = ELEM(DOWN,EU)
         END IF
         LAST = E
         E = ELEM(DOWN,E)
         GO TO 10
      END IF
      LINE(COUNT,J) = LINE(COUNT,J) - 1
      ELEM(DOWN,EU) = LINE(UPPER,J)
      LINE(UPPER,J) = EU
C
C     Fill in those that it lacks.
C
      E = LINE(FIRST,JP)
   20 IF (E .NE. 0) THEN
         I = ELEM(INROW,E)
         IF (LINE(SEEN,I) .NE. EU) THEN
            CALL LMADD(J, I, USED, LINE, ELEM)
            VALUE(USED) = -U*MULT(I-M)
            TOP = MAX(TOP, ABS(VALUE(USED))/ROWU(I-M))
         END IF
         E = ELEM(DOWN,E)
         GO TO 20
      END IF
      END
C
      SUBROUTINE LMADD(J, I, USED, LINE, ELEM)
C
C     Adds 1 to USED, and puts that element in the lines J and I.
C
      IMPLICIT NONE
      INCLUDE 'lpmark.inc'
      INTEGER J, I, USED, LINE(NLINE,*), ELEM(NELEM,*)
C
      USED = USED + 1
      ELEM(INCOL,USED) = J
      ELEM(INROW,USED) = I
      ELEM(DOWN,USED) = LINE(FIRST,J)
      ELEM(ALONG,USED) = LINE(FIRST,I)
      LINE(FIRST,J) = USED
      LINE(FIRST,I) = USED
      LINE(COUNT,J) = LINE(COUNT,J) + 1
      LINE(COUNT,I) = LINE(COUNT,I) + 1
      END
C
      SUBROUTINE LMFILE(L, LINE)
C
C     Files line L under its COUNT.  A line that is empty or done can
C     have no pivot, and is left out.
C
      IMPLICIT NONE
      INCLUDE 'lpmark.inc'
      INTEGER L, LINE(NLINE,*), K
C
      K = LINE(COUNT,L)
      IF (K .EQ. 0 .OR. K .EQ. DONE) RETURN
      LINE(BEFORE,L) = 0
      LINE(AFTER,L) = LINE(LEADER,K)
      IF (LINE(LEADER,K) .NE. 0) LINE(BEFORE,LINE(LEADER,K)) = L
      LINE(LEADER,K) = L
      END
C
      SUBROUTINE LMDROP(L, LINE)
C
C     Undoes LMFILE, for a line L that is not empty.
C
      IMPLICIT NONE
      INCLUDE 'lpmark.inc'
      INTEGER L, LINE(NLINE,*)
C
      IF (LINE(BEFORE,L) .EQ. 0) THEN
         LINE(LEADER,LINE(COUNT,L)) = LINE(AFTER,L)
      ELSE
         LINE(AFTER,LINE(BEFORE,L)) = LINE(AFTER,L)
      END IF
      IF (LINE(AFTER,L) .NE. 0) LINE(BEFORE,LINE(AFTER,L)) =
     $   LINE(BEFORE,L)
      END
