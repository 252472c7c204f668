      SUBROUTINE LPITER(PHASE, M, MUB, N, KCOL, IROW, VAL, B, COST,
     $                  UNIT, MAXIT, IBASIS, BINV, XB, Y, NIT, V, SKIP,
     $                  INFO)
C
C     One phase of the simplex method, from a feasible basis.  A verdict
C     is given only on a freshly inverted basis.
C
C     PHASE  (in)   1 or 2.  In Phase II the artificials stay at zero.
C     KCOL, IROW, VAL (in) All columns, as LPPACK stores them.
C     COST   (in)   (N+2M) This phase's cost of every variable.
C     UNIT   (in)   (N+2M) Natural unit of every variable.
C     BINV   (out)  (M,M) Inverse of the basis, as LPINV stores it.
C     XB     (out)  (M) Values of the basic variables.
C     NIT    (out)  Pivots made.
C     V      (work) (M,3)
C     SKIP   (work) (N+2M) Non-zero where a variable may not enter.
C     The others are as in SIMPLX.
C
      IMPLICIT NONE
      INTEGER PHASE, M, MUB, N, KCOL(*), IROW(*), MAXIT, IBASIS(M), NIT,
     $        SKIP(N+2*M), INFO
      DOUBLE PRECISION VAL(*), B(M), COST(N+2*M), UNIT(N+2*M),
     $                 BINV(M,M), XB(M), Y(M), V(M,3)
C
      INTEGER UNBND, LIMIT, MAXAGE, ALPHA, YM
      PARAMETER (UNBND = 3, LIMIT = 4, MAXAGE = 100, ALPHA = 1, YM = 2)
      INTEGER NUDGE, PATIEN
      DOUBLE PRECISION GOLD
      PARAMETER (NUDGE = 3, PATIEN = 10, GOLD = 0.6180339887498949D0)
      INTEGER I, JQ, IR, AGE, NSTALL
      DOUBLE PRECISION D, DM, STEP, SIGNIF
      LOGICAL OK, BLAND
C
      NIT = 0
      NSTALL = 0
   10 CALL LPINV(M, N, KCOL, IROW, VAL, B, UNIT, IBASIS, BINV, XB, V,
     $           OK)
      INFO = LIMIT
      IF (.NOT. OK) RETURN
      AGE = 0
      CALL VFILL(M, 0D0, Y)
      CALL VFILL(M, 0D0, V(1,YM))
      DO 20 I = 1, M
         CALL VTRACK(M, COST(IBASIS(I)), BINV(1,I), Y, V(1,YM))
   20 CONTINUE
C
C     A stall first gets a symbolic perturbation of the basic values,
C     which breaks ties in favour of large pivots.  Bland's rule, which
C     is certain to end but takes any pivot, is the last resort.
C
   30 BLAND = NSTALL .GT. PATIEN + 50*M
      IF (NSTALL .LE. PATIEN) CALL VFILL(M, 0D0, V(1,NUDGE))
      IF (NSTALL .EQ. PATIEN) THEN
         DO 35 I = 1, M
            V(I,NUDGE) = UNIT(IBASIS(I))*(1D0 + MOD(GOLD*DBLE(I), 1D0))
   35    CONTINUE
      END IF
      CALL IFILL(N + MUB, 0, SKIP)
      DO 40 I = 1, M
         SKIP(IBASIS(I)) = 1
   40 CONTINUE
   50 CALL LPPRIC(N + MUB, KCOL, IROW, VAL, COST, Y, V(1,YM), SKIP,
     $            BLAND, JQ)
      IF (JQ .EQ. 0) THEN
         IF (AGE .GT. 0) GO TO 10
         INFO = 0
         RETURN
      END IF
C
C     The column gives the reduced cost a second time.  If the two
C     disagree, the first was rounding error.
C
      CALL LPCOL(M, KCOL(JQ), IROW, VAL, BINV, V(1,ALPHA))
      CALL LPTRIM(M, IBASIS, UNIT, UNIT(JQ), V(1,ALPHA))
      D = COST(JQ)
      DM = ABS(D)
      DO 60 I = 1, M
         D = D - COST(IBASIS(I))*V(I,ALPHA)
         DM = DM + ABS(COST(IBASIS(I))*V(I,ALPHA))
   60 CONTINUE
      SKIP(JQ) = 1
      IF (SIGNIF(D, DM) .GE. 0D0) GO TO 50
C
      CALL LPLEAV(PHASE, M, N, IBASIS, UNIT, XB, V(1,ALPHA), V(1,NUDGE),
     $            BLAND, IR, STEP)
      IF (IR .EQ. 0) THEN
         IF (AGE .GT. 0) GO TO 10
         INFO = UNBND
         RETURN
      END IF
      IF (NIT .GE. MAXIT) RETURN
C
      NIT = NIT + 1
      NSTALL = NSTALL + 1
      IF (STEP .GT. 0D0 .OR. IBASIS(IR) .GT. N + M) NSTALL = 0
      CALL VELIM(M, -STEP, V(1,ALPHA), XB)
      XB(IR) = STEP
      STEP = V(IR,NUDGE)/V(IR,ALPHA)
      CALL VADD(M, -STEP, V(1,ALPHA), V(1,NUDGE))
      V(IR,NUDGE) = STEP
      IBASIS(IR) = JQ
      CALL LPPIV(M, IR, V(1,ALPHA), BINV)
      CALL VTRACK(M, D, BINV(1,IR), Y, V(1,YM))
      AGE = AGE + 1
      IF (AGE .GE. MAXAGE) GO TO 10
      GO TO 30
      END
C
      SUBROUTINE LPPRIC(NCOL, KCOL, IROW, VAL, COST, Y, YM, SKIP, BLAND,
     $                  JQ)
C
C     Chooses the entering variable JQ among the first NCOL, or 0 if no
C     reduced cost is negative.  YM is the magnitude behind Y.  A later
C     column wins only by more than rounding error.
C
      IMPLICIT NONE
      INTEGER NCOL, KCOL(*), IROW(*), SKIP(NCOL), JQ
      DOUBLE PRECISION VAL(*), COST(NCOL), Y(*), YM(*)
      LOGICAL BLAND
C
      INTEGER J, K
      DOUBLE PRECISION D, DM, BEST, BESTM, SIGNIF
C
      JQ = 0
      BEST = 0D0
      BESTM = 0D0
      DO 20 J = 1, NCOL
         IF (SKIP(J) .NE. 0) GO TO 20
         D = COST(J)
         DM = ABS(D)
         DO 10 K = KCOL(J), KCOL(J+1) - 1
            D = D - Y(IROW(K))*VAL(K)
            DM = DM + YM(IROW(K))*ABS(VAL(K))
   10    CONTINUE
         IF (SIGNIF(D - BEST, MAX(DM, BESTM)) .LT. 0D0) THEN
            JQ = J
            BEST = D
            BESTM = DM
            IF (BLAND) RETURN
         END IF
   20 CONTINUE
      END
C
      SUBROUTINE LPTRIM(M, IBASIS, UNIT, UNITQ, ALPHA)
C
C     Clears the elements of the entering column ALPHA that are
C     negligible in natural units.  UNITQ is the entering unit.
C
      IMPLICIT NONE
      INTEGER M, IBASIS(M), I
      DOUBLE PRECISION UNIT(*), UNITQ, ALPHA(M), TOP, SIGNIF
C
      TOP = 1D0/UNITQ
      DO 10 I = 1, M
         TOP = MAX(TOP, ABS(ALPHA(I))/UNIT(IBASIS(I)))
   10 CONTINUE
      DO 20 I = 1, M
         ALPHA(I) = SIGNIF(ALPHA(I), TOP*UNIT(IBASIS(I)))
   20 CONTINUE
      END
C
      SUBROUTINE LPLEAV(PHASE, M, N, IBASIS, UNIT, XB, ALPHA, NUDGE,
     $                  BLAND, IR, STEP)
C
C     The ratio test.  Gives the leaving row IR, or 0 if nothing blocks,
C     and the STEP.  Among tied rows the first leaves, unless a later
C     one has a far larger pivot.  In a stall the perturbation NUDGE
C     decides, and under Bland's rule the lowest variable leaves.
C
      IMPLICIT NONE
      INTEGER PHASE, M, N, IBASIS(M), IR
      DOUBLE PRECISION UNIT(*), XB(M), ALPHA(M), NUDGE(M), STEP
      LOGICAL BLAND
C
      INTEGER I
      DOUBLE PRECISION RATIO, PIVOT, BEST, TIE, FAR
      PARAMETER (TIE = 1D-13, FAR = 10D0)
      LOGICAL TAKE
C
      IR = 0
      STEP = 0D0
      BEST = 0D0
      DO 10 I = 1, M
         PIVOT = ABS(ALPHA(I))/UNIT(IBASIS(I))
         IF (PHASE .EQ. 2 .AND. IBASIS(I) .GT. N + M .AND.
     $       PIVOT .GT. 0D0) THEN
            RATIO = 0D0
         ELSE IF (ALPHA(I) .GT. 0D0) THEN
            RATIO = MAX(XB(I), 0D0)/ALPHA(I)
         ELSE
            GO TO 10
         END IF
         IF (IR .EQ. 0 .OR. RATIO .LT. STEP*(1D0 - TIE)) THEN
            TAKE = .TRUE.
         ELSE IF (RATIO .GT. STEP*(1D0 + TIE)) THEN
            TAKE = .FALSE.
         ELSE IF (BLAND) THEN
            TAKE = IBASIS(I) .LT. IBASIS(IR)
         ELSE IF (NUDGE(IR) .GT. 0D0) THEN
            TAKE = NUDGE(I)/ABS(ALPHA(I)) .LT. NUDGE(IR)/ABS(ALPHA(IR))
         ELSE
            TAKE = PIVOT .GT. FAR*BEST
         END IF
         IF (TAKE) THEN
            IR = I
            STEP = RATIO
            BEST = PIVOT
         END IF
   10 CONTINUE
      END
