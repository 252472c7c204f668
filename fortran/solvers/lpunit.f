C     Natural units for the variables and rows of a linear program, by
C     geometric-mean scaling and then Sinkhorn's equilibration.  A
C     row's unit is its artificial's.  The data stay unscaled; pivots
C     and errors are compared in these units.  A matrix of zeros and
C     ones gets units of exactly 1.  HI and LO are workspace, and the
C     other arguments are as in LPSOLV.
C
C     J. A. Tomlin, "On scaling linear programming problems", 1975.
C     R. Sinkhorn, "A relationship between arbitrary positive matrices
C        and doubly stochastic matrices", 1964.
C
      SUBROUTINE LPUNIT(M, MOBJ, NV, KCOL, IROW, VAL, UNIT, HI, LO)
C
C     Geometric means undo any scaling of the rows and columns.  But
C     they blow up elements that are rightly tiny, such as the high
C     powers in a polynomial fit, and so are kept only if they bring the
C     elements close together.  Otherwise the start is a largest element
C     of 1 in each column.  Arithmetic means then finish the work.
C
C     Each kind of mean gets at most PASSES passes.  The geometric ones
C     end when RANGE is above CLOSE, or was already over SLOW times what
C     it now is.  They are discarded if it is below APART.
C
      IMPLICIT NONE
      INTEGER M, MOBJ, NV, KCOL(NV+1), IROW(*)
      DOUBLE PRECISION VAL(*), UNIT(NV), HI(M), LO(M)
C
      INTEGER J, K, PASS, PASSES, LPBODY
      DOUBLE PRECISION RANGE, LAST, T, CLOSE, SLOW, APART
      PARAMETER (PASSES = 50, CLOSE = 0.5D0, SLOW = 0.9D0, APART = 1D-6)
      LOGICAL DONE
C
      CALL VFILL(NV, 1D0, UNIT)
      LAST = 0D0
      DO 10 PASS = 1, PASSES
         CALL LPGEOM(M, MOBJ, NV, KCOL, IROW, VAL, UNIT, HI, LO, RANGE)
         IF (RANGE .GT. CLOSE .OR. SLOW*RANGE .LT. LAST) GO TO 20
         LAST = RANGE
   10 CONTINUE
   20 IF (RANGE .LT. APART) THEN
         CALL VFILL(NV, 1D0, UNIT)
         DO 40 J = 1, NV - M
            T = 0D0
            DO 30 K = LPBODY(MOBJ, KCOL(J), IROW), KCOL(J+1) - 1
               T = MAX(T, ABS(VAL(K)))
   30       CONTINUE
            IF (T .GT. 0D0) UNIT(J) = 1D0/T
   40    CONTINUE
      END IF
      DO 50 PASS = 1, PASSES
         CALL LPMEAN(M, MOBJ, NV, KCOL, IROW, VAL, UNIT, HI, LO, DONE)
         IF (DONE) RETURN
   50 CONTINUE
      END
C
      INTEGER FUNCTION LPBODY(MOBJ, KCOL, IROW)
C
C     The first element of a column that is below the objective rows, or
C     else its last.  Only from there on do elements set its unit.
C
      IMPLICIT NONE
      INTEGER MOBJ, KCOL(2), IROW(*), K
C
      LPBODY = KCOL(1)
      DO 10 K = KCOL(1), KCOL(2) - 2
         IF (IROW(K) .GT. MOBJ) RETURN
         LPBODY = K + 1
   10 CONTINUE
      END
C
      SUBROUTINE LPGEOM(M, MOBJ, NV, KCOL, IROW, VAL, UNIT, HI, LO,
     $                  RANGE)
C
C     Divides each row, then each column, by the geometric mean of its
C     largest and smallest elements.  RANGE is the least ratio of two
C     elements of a column.  Columns of one element have no say.
C
      IMPLICIT NONE
      INTEGER M, MOBJ, NV, KCOL(NV+1), IROW(*), I, J, K, FIRST, LPBODY
      DOUBLE PRECISION VAL(*), UNIT(NV), HI(M), LO(M), RANGE, T, TOP,
     $                 LEAST, BIG
      PARAMETER (BIG = 1D300)
C
      CALL VFILL(M, 0D0, HI)
      CALL VFILL(M, BIG, LO)
      DO 20 J = 1, NV - M
         FIRST = LPBODY(MOBJ, KCOL(J), IROW)
         IF (FIRST .GE. KCOL(J+1) - 1) GO TO 20
         DO 10 K = FIRST, KCOL(J+1) - 1
            HI(IROW(K)) = MAX(HI(IROW(K)), ABS(VAL(K))*UNIT(J))
            LO(IROW(K)) = MIN(LO(IROW(K)), ABS(VAL(K))*UNIT(J))
   10    CONTINUE
   20 CONTINUE
C
C     The roots are taken apart, for the product could overflow.
C
      DO 30 I = 1, M
         T = SQRT(HI(I))*SQRT(LO(I))
         IF (T .GT. 0D0) UNIT(NV-M+I) = T
   30 CONTINUE
      RANGE = 1D0
      DO 50 J = 1, NV - M
         TOP = 0D0
         LEAST = BIG
         DO 40 K = LPBODY(MOBJ, KCOL(J), IROW), KCOL(J+1) - 1
            T = ABS(VAL(K))/UNIT(NV-M+IROW(K))
            TOP = MAX(TOP, T)
            LEAST = MIN(LEAST, T)
   40    CONTINUE
         IF (MIN(TOP, LEAST) .GT. 0D0) THEN
            UNIT(J) = 1D0/(SQRT(TOP)*SQRT(LEAST))
            RANGE = MIN(RANGE, LEAST/TOP)
         END IF
   50 CONTINUE
      END
C
      SUBROUTINE LPMEAN(M, MOBJ, NV, KCOL, IROW, VAL, UNIT, SUM, COUNT,
     $                  DONE)
C
C     A step of Sinkhorn's iteration: brings the mean size of the
C     non-zero elements to 1 in each row, then in each column that is
C     out by more than a factor BAND.  DONE is true if none is.  A
C     column of one element, such as a slack, just follows its row.
C
      IMPLICIT NONE
      INTEGER M, MOBJ, NV, KCOL(NV+1), IROW(*), I, J, K, FIRST, LPBODY
      DOUBLE PRECISION VAL(*), UNIT(NV), SUM(M), COUNT(M), T, BAND
      PARAMETER (BAND = 20D0)
      LOGICAL DONE
C
      CALL VFILL(M, 0D0, SUM)
      CALL VFILL(M, 0D0, COUNT)
      DO 20 J = 1, NV - M
         IF (LPBODY(MOBJ, KCOL(J), IROW) .GE. KCOL(J+1) - 1) GO TO 20
         DO 10 K = KCOL(J), KCOL(J+1) - 1
            SUM(IROW(K)) = SUM(IROW(K)) + ABS(VAL(K))*UNIT(J)
            COUNT(IROW(K)) = COUNT(IROW(K)) + 1D0
   10    CONTINUE
   20 CONTINUE
      DO 30 I = 1, M
         IF (SUM(I) .GT. 0D0) UNIT(NV-M+I) = SUM(I)/COUNT(I)
   30 CONTINUE
      DONE = .TRUE.
      DO 50 J = 1, NV - M
         FIRST = LPBODY(MOBJ, KCOL(J), IROW)
         T = 0D0
         DO 40 K = FIRST, KCOL(J+1) - 1
            T = T + ABS(VAL(K))/UNIT(NV-M+IROW(K))
   40    CONTINUE
         IF (T .LE. 0D0) GO TO 50
         T = DBLE(KCOL(J+1) - FIRST)/T
         IF (FIRST .EQ. KCOL(J+1) - 1) THEN
            UNIT(J) = T
         ELSE IF (T .GT. BAND*UNIT(J) .OR. UNIT(J) .GT. BAND*T) THEN
            UNIT(J) = T
            DONE = .FALSE.
         END IF
   50 CONTINUE
      END
