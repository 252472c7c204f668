C     The checks behind every verdict of the simplex method: primal and
C     dual feasibility and the duality gap for a minimum, Farkas's lemma
C     for an infeasible problem, and a ray for an unbounded one.  They
C     read the caller's data and the candidate answer, never the
C     factors, and each is written so that a NaN fails it.  Arguments
C     that are not described are as in LPSOLV and LPITER.
C
C     J. Farkas, "Theorie der einfachen Ungleichungen", 1902.
C
      DOUBLE PRECISION FUNCTION LPTOL(OWN, TERMS, SIZE, REACH, TOL, CAP,
     $                                NOISE)
C
C     The error allowed in a row, or in a reduced cost.  OWN is its
C     right-hand side or cost, and TERMS the sum of the absolute values
C     in it.  In its units, SIZE is the size of the data, and REACH the
C     least size of a solution with the present objective.  The error
C     may be TOL of the terms, but no more than CAP of those sizes, so a
C     solution that is huge but cancels excuses nothing.  The cap leaves
C     room for the rounding of a caller who works out the row: RECOMP of
C     the terms, or SHARE of the noise in single-precision data.  Such
C     data widen all of these.  OWNTOL of OWN is always allowed.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      DOUBLE PRECISION OWN, TERMS, SIZE, REACH, TOL, CAP, NOISE, T, TOP
      DOUBLE PRECISION OWNTOL, RECOMP, SHARE
      PARAMETER (OWNTOL = 1D-10, RECOMP = 2D-17, SHARE = 0.1D0)
C
      T = MAX(TOL, NTERMS*NOISE)
      TOP = MAX(CAP, NSIZES*NOISE)*MAX(SIZE, REACH)
     $      - MAX(RECOMP, SHARE*(NOISE - ROUND))*TERMS
      LPTOL = MAX(T, OWNTOL)*ABS(OWN)
     $        + MIN(T*(TERMS + SIZE), MAX(TOP, 0D0))
      END
C
      SUBROUTINE LPBSIZ(M, MOBJ, NV, KCOL, IROW, B, UNIT, IBASIS, V,
     $                  BSIZE)
C
C     The size of the right-hand sides, in natural units.  A row with a
C     basic variable to itself, such as its slack, has no say in the
C     others, and so a distant bound does not count.  V is workspace.
C
      IMPLICIT NONE
      INTEGER M, MOBJ, NV, KCOL(NV+1), IROW(*), IBASIS(M), I, K
      DOUBLE PRECISION B(M), UNIT(NV), V(M), BSIZE
C
C     Such a variable's column has one element, or only one below the
C     objective rows.
C
      CALL VCOPY(M, B, V)
      DO 10 I = 1, M
         K = KCOL(IBASIS(I)+1) - 1
         IF (K .EQ. KCOL(IBASIS(I))) THEN
            V(IROW(K)) = 0D0
         ELSE IF (MOBJ .GT. 0) THEN
            IF (IROW(K-1) .LE. MOBJ) V(IROW(K)) = 0D0
         END IF
   10 CONTINUE
      BSIZE = 0D0
      DO 20 I = MOBJ + 1, M
         IF (ABS(V(I)) .GT. BSIZE*UNIT(NV-M+I))
     $      BSIZE = ABS(V(I))/UNIT(NV-M+I)
   20 CONTINUE
      END
C
      SUBROUTINE LPCLIP(PHASE, M, KIND, IBASIS, Z)
C
C     Puts the basic values Z within their bounds.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER PHASE, M, KIND(*), IBASIS(M), I
      DOUBLE PRECISION Z(M)
C
      DO 10 I = 1, M
         IF (KIND(IBASIS(I)) .NE. FREE .AND. Z(I) .LE. 0D0) Z(I) = 0D0
         IF (KIND(IBASIS(I)) .EQ. ARTIF .AND. PHASE .EQ. 2) Z(I) = 0D0
   10 CONTINUE
      END
C
      SUBROUTINE LPFEAS(PHASE, M, MOBJ, NV, KCOL, IROW, VAL, B, C, UNIT,
     $                  KIND, NOISE, TOL, IBASIS, XB, V, OK)
C
C     OK is true if XB, once within its bounds, meets every row.  XB is
C     then put within them.  A row may be out by as much as NSTEPS steps
C     could put it, up to ROWCAP, as LPTOL explains.  V is workspace.
C
      IMPLICIT NONE
      INTEGER PHASE, M, MOBJ, NV, KCOL(NV+1), IROW(*), KIND(NV),
     $        IBASIS(M)
      DOUBLE PRECISION VAL(*), B(M), C(NV), UNIT(NV), NOISE, TOL, XB(M),
     $                 V(M,4)
      LOGICAL OK
C
      INTEGER I, Z, RES, TERMS, SPARE
      PARAMETER (Z = 1, RES = 2, TERMS = 3, SPARE = 4)
      DOUBLE PRECISION BSIZE, SIZE, WIDEST, REACH, LPVALU, LPCSIZ, LPTOL
      DOUBLE PRECISION NSTEPS, ROWCAP
      PARAMETER (NSTEPS = 1D1, ROWCAP = 3D-8)
C
      CALL LPBSIZ(M, MOBJ, NV, KCOL, IROW, B, UNIT, IBASIS, V, BSIZE)
      CALL VCOPY(M, XB, V(1,Z))
      CALL LPCLIP(PHASE, M, KIND, IBASIS, V(1,Z))
      CALL LPRES(M, KCOL, IROW, VAL, IBASIS, B, V(1,Z), V(1,RES),
     $           V(1,TERMS), V(1,SPARE))
C
C     An objective that is large beside the costs shows that x has to be
C     large.
C
      REACH = ABS(LPVALU(M, C, IBASIS, V(1,Z)))
      IF (REACH .GT. 0D0) REACH = REACH/LPCSIZ(M, C, UNIT, IBASIS)
C
C     An objective row may add up the others' artificials, and so their
C     errors.
C
      WIDEST = 0D0
      DO 10 I = M, 1, -1
         SIZE = BSIZE*UNIT(NV-M+I)
         IF (I .GT. MOBJ) WIDEST = MAX(WIDEST, V(I,TERMS))
         IF (I .LE. MOBJ) SIZE = MAX(SIZE, WIDEST)
         OK = ABS(V(I,RES)) .LE.
     $        LPTOL(B(I), V(I,TERMS), SIZE, REACH*UNIT(NV-M+I),
     $              NSTEPS*TOL, ROWCAP, NOISE)
         IF (.NOT. OK) RETURN
   10 CONTINUE
      CALL VCOPY(M, V(1,Z), XB)
      END
C
      SUBROUTINE LPSIGN(NV, KCOL, IROW, VAL, COST, KIND, Y)
C
C     Clears each multiplier whose sign its row's slack forbids.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER NV, KCOL(NV+1), IROW(*), KIND(NV), J, K
      DOUBLE PRECISION VAL(*), COST(NV), Y(*)
C
      DO 10 J = 1, NV
         K = KCOL(J)
         IF (KIND(J) .EQ. NONNEG .AND. KCOL(J+1) .EQ. K + 1) THEN
            IF (ABS(COST(J)) .LE. 0D0 .AND. Y(IROW(K))*VAL(K) .GE. 0D0)
     $         Y(IROW(K)) = 0D0
         END IF
   10 CONTINUE
      END
C
      SUBROUTINE LPBEST(M, MOBJ, NV, KCOL, IROW, VAL, B, C, UNIT, KIND,
     $                  NOISE, IBASIS, XB, Y, V, OK)
C
C     OK is true if the multipliers Y prove the feasible point XB
C     optimal.  No reduced cost is negative by more than COLTOL, up to
C     COLCAP, as LPTOL explains, and c'x equals b'y to a relative
C     GAPTOL.  V is workspace.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER M, MOBJ, NV, KCOL(NV+1), IROW(*), KIND(NV), IBASIS(M)
      DOUBLE PRECISION VAL(*), B(M), C(NV), UNIT(NV), NOISE, XB(M),
     $                 Y(M), V(M)
      LOGICAL OK
C
      INTEGER I, J
      DOUBLE PRECISION BSIZE, CSIZE, VALUE, REACH, D, TERMS, GAP, LO,
     $                 LPVALU, LPCSIZ, LPTOL
      DOUBLE PRECISION COLTOL, COLCAP, GAPTOL
      PARAMETER (COLTOL = 1D-10, COLCAP = 1D-8, GAPTOL = 1D-7)
C
      CALL LPBSIZ(M, MOBJ, NV, KCOL, IROW, B, UNIT, IBASIS, V, BSIZE)
      CSIZE = LPCSIZ(M, C, UNIT, IBASIS)
      VALUE = ABS(LPVALU(M, C, IBASIS, XB))
      REACH = 0D0
      IF (BSIZE .GT. 0D0) REACH = VALUE/BSIZE
C
C     A variable of any sign could gain from a reduced cost of either
C     sign.  One that may not enter has no say.
C
      CALL LPSIGN(NV, KCOL, IROW, VAL, C, KIND, Y)
      DO 10 J = 1, NV
         IF (KIND(J) .NE. NONNEG .AND. KIND(J) .NE. FREE) GO TO 10
         CALL LPCOST(KCOL(J), IROW, VAL, C(J), Y, D, TERMS)
         IF (KIND(J) .EQ. FREE) D = -ABS(D)
         OK = -D .LE. LPTOL(C(J), TERMS, CSIZE/UNIT(J), REACH/UNIT(J),
     $                      COLTOL, COLCAP, NOISE)
         IF (.NOT. OK) RETURN
   10 CONTINUE
C
C     The two objectives nearly cancel, so their difference is summed in
C     double-double arithmetic.
C
      GAP = 0D0
      LO = 0D0
      DO 20 I = 1, M
         CALL LPSUB(C(IBASIS(I)), -XB(I), GAP, LO)
         CALL LPSUB(B(I), Y(I), GAP, LO)
   20 CONTINUE
      OK = ABS(GAP + LO) .LE.
     $     MAX(GAPTOL, NSIZES*NOISE)*(VALUE + BSIZE*CSIZE)
      END
C
      DOUBLE PRECISION FUNCTION LPVALU(M, COST, IBASIS, XB)
C
C     The objective.
C
      IMPLICIT NONE
      INTEGER M, IBASIS(M), I
      DOUBLE PRECISION COST(*), XB(M)
C
      LPVALU = 0D0
      DO 10 I = 1, M
         LPVALU = LPVALU + COST(IBASIS(I))*XB(I)
   10 CONTINUE
      END
C
      DOUBLE PRECISION FUNCTION LPCSIZ(M, COST, UNIT, IBASIS)
C
C     The size of the basic costs, in natural units.
C
      IMPLICIT NONE
      INTEGER M, IBASIS(M), I
      DOUBLE PRECISION COST(*), UNIT(*)
C
      LPCSIZ = 0D0
      DO 10 I = 1, M
         LPCSIZ = MAX(LPCSIZ, ABS(COST(IBASIS(I)))*UNIT(IBASIS(I)))
   10 CONTINUE
      END
C
      LOGICAL FUNCTION LPSURE(GAIN, TERMS, ERROR, NOISE)
C
C     Judges a certificate or a ray.  Its GAIN must exceed MARGIN of the
C     TERMS behind it.  Its relative ERROR must be mere rounding, or at
C     most SLIGHT times the relative gain.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      DOUBLE PRECISION GAIN, TERMS, ERROR, NOISE, MARGIN, SLIGHT
      PARAMETER (MARGIN = 1D-11, SLIGHT = 1D-9)
C
      LPSURE = GAIN .GT. MAX(MARGIN, NTERMS*NOISE)*TERMS .AND.
     $         (ERROR .LE. NTERMS*NOISE .OR.
     $          GAIN*MAX(SLIGHT, NSIZES*NOISE) .GT. ERROR*TERMS)
      END
C
      SUBROUTINE LPTIDY(M, PASS, NOISE, SIZE, Z)
C
C     Clears the elements of Z whose SIZE is tiny beside the largest,
C     and more of them in each PASS from 1 to NTIDY: none at first, and
C     at last those below WIDEN times NOISE.  A certificate or a ray is
C     checked term by term, whatever the units, so rounding error where
C     it should have a zero would spoil it.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER M, PASS, I
      DOUBLE PRECISION NOISE, SIZE(M), Z(M), CUT, WIDEN
      PARAMETER (WIDEN = 1D3)
C
      IF (PASS .EQ. 1) RETURN
      CUT = 0D0
      DO 10 I = 1, M
         CUT = MAX(CUT, SIZE(I))
   10 CONTINUE
      CUT = CUT*NOISE*WIDEN
      DO 15 I = PASS + 1, NTIDY
         CUT = CUT/WIDEN
   15 CONTINUE
      DO 20 I = 1, M
         IF (SIZE(I) .LE. CUT) Z(I) = 0D0
   20 CONTINUE
      END
C
      SUBROUTINE LPNONE(M, NV, KCOL, IROW, VAL, B, COST, UNIT, KIND,
     $                  NOISE, IBASIS, XB, Y, V, OK)
C
C     OK is true if Phase I's multipliers Y prove that there is no
C     feasible point: y'b is positive, yet no column has a positive
C     product with y (Farkas's lemma).  A gain that rounding of the rows
C     at XB could explain proves nothing.  V is workspace.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER M, NV, KCOL(NV+1), IROW(*), KIND(NV), IBASIS(M)
      DOUBLE PRECISION VAL(*), B(M), COST(NV), UNIT(NV), NOISE, XB(M),
     $                 Y(M), V(M,3)
      LOGICAL OK
C
      INTEGER I, J, PASS, ROWS, SIZE, SPARE
      PARAMETER (ROWS = 1, SIZE = 2, SPARE = 3)
      DOUBLE PRECISION D, TERMS, ERROR, GAIN, LO, SUM, LPSENS
      LOGICAL LPSURE
C
      CALL LPSIGN(NV, KCOL, IROW, VAL, COST, KIND, Y)
      CALL LPRES(M, KCOL, IROW, VAL, IBASIS, B, XB, V(1,SIZE),
     $           V(1,ROWS), V(1,SPARE))
      DO 10 I = 1, M
         V(I,SIZE) = ABS(Y(I))*UNIT(NV-M+I)
   10 CONTINUE
C
C     Each pass clears more of the tiny multipliers, and tries again.
C
      DO 40 PASS = 1, NTIDY
         CALL LPTIDY(M, PASS, NOISE, V(1,SIZE), Y)
         GAIN = 0D0
         LO = 0D0
         SUM = 0D0
         DO 20 I = 1, M
            CALL LPSUB(B(I), -Y(I), GAIN, LO)
            SUM = SUM + ABS(B(I)*Y(I))
   20    CONTINUE
         OK = GAIN + LO .GT. NOISE*LPSENS(M, Y, V(1,ROWS))
         IF (.NOT. OK) RETURN
C
C        ERROR is the most by which a column fails, beside its terms.
C
         ERROR = 0D0
         DO 30 J = 1, NV
            IF (KIND(J) .NE. NONNEG .AND. KIND(J) .NE. FREE) GO TO 30
            CALL LPCOST(KCOL(J), IROW, VAL, 0D0, Y, D, TERMS)
            IF (KIND(J) .EQ. FREE) D = -ABS(D)
C           Only a NaN fails this test.
            OK = -D .LE. 2D0*TERMS
            IF (.NOT. OK) RETURN
            IF (-D .GT. ERROR*TERMS) ERROR = -D/TERMS
   30    CONTINUE
         OK = LPSURE(GAIN + LO, SUM, ERROR, NOISE)
         IF (OK) RETURN
   40 CONTINUE
      END
C
      SUBROUTINE LPRAY(M, MOBJ, NV, KCOL, IROW, VAL, C, UNIT, KIND,
     $                 NOISE, IBASIS, Y, JQ, ALPHA, V, OK)
C
C     OK is true if raising variable JQ, while the basic ones fall at
C     the rates ALPHA, keeps every row and bound and lowers the
C     objective.  The terms behind that gain include those of the
C     objective rows.  V is workspace.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER M, MOBJ, NV, KCOL(NV+1), IROW(*), KIND(NV), IBASIS(M), JQ
      DOUBLE PRECISION VAL(*), C(NV), UNIT(NV), NOISE, Y(M), ALPHA(M),
     $                 V(M,5)
      LOGICAL OK
C
      INTEGER I, PASS, RAY, RHS, RES, TERMS, SPARE
      PARAMETER (RAY = 1, RHS = 2, RES = 3, TERMS = 4, SPARE = 5)
      DOUBLE PRECISION GAIN, LO, SUM, ERROR
      LOGICAL LPSURE
C
C     No variable may fall along a ray.  Clearing those that do leaves a
C     residual in the rows, which the check then sees.
C
      CALL VCOPY(M, ALPHA, V(1,RAY))
      CALL VSCALE(M, -1D0, V(1,RAY))
      CALL LPCLIP(2, M, KIND, IBASIS, V(1,RAY))
      CALL LPCOL(M, KCOL(JQ), IROW, VAL, V(1,RHS))
      CALL VSCALE(M, -1D0, V(1,RHS))
      DO 30 PASS = 1, NTIDY
         DO 10 I = 1, M
            V(I,SPARE) = ABS(V(I,RAY))/UNIT(IBASIS(I))
   10    CONTINUE
         CALL LPTIDY(M, PASS, NOISE, V(1,SPARE), V(1,RAY))
         CALL LPRES(M, KCOL, IROW, VAL, IBASIS, V(1,RHS), V(1,RAY),
     $              V(1,RES), V(1,TERMS), V(1,SPARE))
         GAIN = -C(JQ)
         LO = 0D0
         SUM = ABS(GAIN)
         ERROR = 0D0
         DO 20 I = 1, M
            CALL LPSUB(C(IBASIS(I)), V(I,RAY), GAIN, LO)
            SUM = SUM + ABS(C(IBASIS(I))*V(I,RAY))
            IF (I .LE. MOBJ) SUM = SUM + ABS(Y(I))*V(I,TERMS)
C           Only a NaN fails this test.
            OK = ABS(V(I,RES)) .LE. 2D0*V(I,TERMS)
            IF (.NOT. OK) RETURN
            IF (ABS(V(I,RES)) .GT. ERROR*V(I,TERMS))
     $         ERROR = ABS(V(I,RES))/V(I,TERMS)
   20    CONTINUE
         OK = LPSURE(GAIN + LO, SUM, ERROR, NOISE)
         IF (OK) RETURN
   30 CONTINUE
      END
