C     Steepest-edge pricing.  Dantzig's rule takes the variable that
C     gains most as it rises by 1, however far that moves the others.
C     This takes the one that gains most for the LENGTH of the whole
C     move, and on hard problems needs a tenth of the pivots.
C
C     Each pivot updates the lengths, and with them the reduced costs.
C     Their errors can lead to a poor pivot, but never to a verdict.
C     Arguments that are not described are as in LPSOLV and LPITER.
C
C     D. Goldfarb and J. K. Reid, "A practicable steepest-edge simplex
C        algorithm", 1977.
C
      SUBROUTINE LPLENS(M, NV, KCOL, IROW, VAL, UNIT, IBASIS, EDGE)
C
C     Sets the first lengths.  They are exact for a basis of slacks and
C     artificials, and a guess for any other.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INCLUDE 'lpiter.inc'
      INTEGER M, NV, KCOL(NV+1), IROW(*), IBASIS(M), I, J, K
      DOUBLE PRECISION VAL(*), UNIT(NV), EDGE(NV,NEDGE), SQUARE
C
      DO 20 J = 1, NV
         SQUARE = 1D0
         DO 10 K = KCOL(J), KCOL(J+1) - 1
            SQUARE = SQUARE + (VAL(K)*UNIT(J)/UNIT(NV-M+IROW(K)))**2
   10    CONTINUE
         EDGE(J,LENGTH) = SQRT(SQUARE)/UNIT(J)
         EDGE(J,SLOPE) = 0D0
   20 CONTINUE
      DO 30 I = 1, M
         EDGE(IBASIS(I),LENGTH) = 0D0
   30 CONTINUE
      END
C
      SUBROUTINE LPQUIK(PHASE, M, NV, KCOL, IROW, VAL, COST, UNIT, KIND,
     $                  NOISE, TOL, SLOP, CSIZE, NSTALL, IBASIS, XB, F,
     $                  KF, EDGE, V, JQ, IR, STEP)
C
C     The quick choice of a pivot, from the updated reduced costs.  It
C     computes no multipliers and no residuals, and so takes only a
C     pivot that is plainly sound.  Otherwise IR is 0.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INCLUDE 'lpiter.inc'
      INTEGER PHASE, M, NV, KCOL(NV+1), IROW(*), KIND(NV), NSTALL,
     $        IBASIS(M), KF(*), JQ, IR
      DOUBLE PRECISION VAL(*), COST(NV), UNIT(NV), NOISE, TOL, SLOP,
     $                 CSIZE, XB(M), F(*), EDGE(NV,NEDGE), V(M,NVECT),
     $                 STEP
C
      INTEGER I, J
      DOUBLE PRECISION BEST, D, PIVOT, AGREE, LARGE, LPVALU
      PARAMETER (AGREE = 1D-3, LARGE = 1D-7)
C
C     Find the steepest edge whose reduced cost is PLAIN.  A later one
C     must win by more than rounding error.  Bland's rule is left to the
C     careful choice.
C
      IR = 0
      IF (NSTALL .GT. PATIEN + MBLAND*M) RETURN
      JQ = 0
      BEST = 0D0
      DO 10 J = 1, NV - M
         IF (EDGE(J,SLOPE) .LT. BEST*EDGE(J,LENGTH)) THEN
            IF (-EDGE(J,SLOPE)*UNIT(J) .GT. PLAIN*CSIZE) THEN
               JQ = J
               BEST = (1D0 + TRUST)*EDGE(J,SLOPE)/EDGE(J,LENGTH)
            END IF
         END IF
   10 CONTINUE
      IF (JQ .EQ. 0) RETURN
C
C     Its column must give the same reduced cost, to a relative AGREE.
C     That fails if the updates have drifted, or Phase I's costs have
C     changed.
C
      CALL LPCOL(M, KCOL(JQ), IROW, VAL, V(1,SPARE))
      CALL VFILL(M, 0D0, V(1,ALPHA))
      CALL LPSOL(M, F, KF, V(1,SPARE), V(1,ALPHA))
      D = COST(JQ) - LPVALU(M, COST, IBASIS, V(1,ALPHA))
      IF (.NOT. ABS(D - EDGE(JQ,SLOPE)) .LE. -AGREE*D) RETURN
      EDGE(JQ,SLOPE) = D
C
C     The pivot must be at least LARGE of the edge's length, and must
C     come out the same from its row as from its column.
C
      CALL LPLEAV(PHASE, M, UNIT, KIND, NOISE, TOL, SLOP, NSTALL,
     $            IBASIS, XB, V, I, STEP)
      IF (I .EQ. 0) RETURN
      CALL LPMEAS(M, KCOL, IROW, VAL, UNIT, IBASIS, F, KF, JQ, I,
     $            V(1,ALPHA), EDGE(JQ,LENGTH), V(1,PAIR), PIVOT,
     $            V(1,SPARE))
      IF (ABS(PIVOT) .GE. LARGE*EDGE(JQ,LENGTH)*UNIT(IBASIS(I)) .AND.
     $    ABS(PIVOT - V(I,ALPHA)) .LE. TRUST*ABS(PIVOT)) IR = I
      END
C
      SUBROUTINE LPMEAS(M, KCOL, IROW, VAL, UNIT, IBASIS, F, KF, JQ, IR,
     $                  ALPHA, LENGTH, PAIR, PIVOT, V)
C
C     Measures the edge of variable JQ, whose column is ALPHA, for a
C     pivot in row IR.  V is workspace.
C
C     LENGTH (out)    The edge's true length.
C     PAIR   (out)    (2,M) Two rows.  Times any column of A, the first
C                     gives that column's element in the pivot's row.
C                     The second gives the inner product of its edge
C                     with JQ's, in natural units, times UNIT(JQ)**2.
C     PIVOT  (out)    The pivot, as the first of them gives it.
C
      IMPLICIT NONE
      INTEGER M, KCOL(*), IROW(*), IBASIS(M), KF(*), JQ, IR, I, K
      DOUBLE PRECISION VAL(*), UNIT(*), F(*), ALPHA(M), LENGTH,
     $                 PAIR(2,M), PIVOT, V(M), SQUARE, SCALE, MOVE
C
      SQUARE = 1D0
      DO 10 I = 1, M
         SCALE = UNIT(JQ)/UNIT(IBASIS(I))
         MOVE = ALPHA(I)*SCALE
         SQUARE = SQUARE + MOVE**2
         V(I) = MOVE*SCALE
   10 CONTINUE
      LENGTH = SQRT(SQUARE)/UNIT(JQ)
      CALL LPPAIR(M, F, KF, IR, V, PAIR)
      PIVOT = 0D0
      DO 20 K = KCOL(JQ), KCOL(JQ+1) - 1
         PIVOT = PIVOT + PAIR(1,IROW(K))*VAL(K)
   20 CONTINUE
      END
C
      SUBROUTINE LPEDGE(M, NV, KCOL, IROW, VAL, UNIT, KIND, JQ, JOUT,
     $                  PIVOT, ROWS, EDGE)
C
C     Updates the lengths and the reduced costs, as variable JQ takes
C     the place of JOUT on this PIVOT.  ROWS is LPMEAS's PAIR.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INCLUDE 'lpiter.inc'
      INTEGER M, NV, KCOL(NV+1), IROW(*), KIND(NV), JQ, JOUT, J, K
      DOUBLE PRECISION VAL(*), UNIT(NV), PIVOT, ROWS(2,M),
     $                 EDGE(NV,NEDGE)
      DOUBLE PRECISION DQ, QLEN, SHARE, CROSS, SCALE, T, SQUARE
C
      DQ = EDGE(JQ,SLOPE)
      QLEN = EDGE(JQ,LENGTH)*UNIT(JQ)
      EDGE(JQ,SLOPE) = 0D0
      EDGE(JQ,LENGTH) = 0D0
      DO 20 J = 1, NV - M
         IF (EDGE(J,LENGTH) .LE. 0D0 .OR. KIND(J) .NE. NONNEG) GO TO 20
         SHARE = 0D0
         CROSS = 0D0
         DO 10 K = KCOL(J), KCOL(J+1) - 1
            SHARE = SHARE + ROWS(1,IROW(K))*VAL(K)
            CROSS = CROSS + ROWS(2,IROW(K))*VAL(K)
   10    CONTINUE
         IF (ABS(SHARE) .LE. 0D0) GO TO 20
C
C        The new edge is the old one less SHARE times JQ's, or T times
C        it in natural units, so the cosine rule gives its length.  That
C        can cancel badly, but the moves of J and JQ alone are a floor.
C
         SHARE = SHARE/PIVOT
         EDGE(J,SLOPE) = EDGE(J,SLOPE) - SHARE*DQ
         SCALE = UNIT(J)/UNIT(JQ)
         T = SHARE*SCALE
         SQUARE = (EDGE(J,LENGTH)*UNIT(J))**2 + (T*QLEN)**2
     $            - 2D0*T*CROSS*SCALE
         EDGE(J,LENGTH) = SQRT(MAX(SQUARE, 1D0 + T**2))/UNIT(J)
   20 CONTINUE
C
C     The edge of the variable that leaves is JQ's, in reverse.
C
      EDGE(JOUT,LENGTH) = QLEN/(UNIT(JQ)*ABS(PIVOT))
      IF (KIND(JOUT) .EQ. NONNEG) EDGE(JOUT,SLOPE) = -DQ/PIVOT
      END
