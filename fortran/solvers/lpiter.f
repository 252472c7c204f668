      SUBROUTINE LPITER(PHASE, M, MOBJ, NV, KCOL, IROW, VAL, B, COST,
     $                  UNIT, KIND, NOISE, TOL, MAXIT, IBASIS, XB, Y,
     $                  NIT, F, KF, V, SKIP, INFO)
C
C     One phase of the revised simplex method, from a factorised basis.
C     Phase I minimises the sum of the violations of the bounds.
C
C     By Dantzig's rule, the most negative reduced cost enters.  Ties go
C     to the lowest index, and ties in the ratio test to the first row.
C     A long run of steps of zero length is ended by the perturbation
C     method, applied symbolically to the basic values.  Bland's rule,
C     which takes any pivot, is the last resort.
C
C     PHASE  (in)     1 or 2.
C     COST   (in/out) (NV) The costs: given in Phase II, set in Phase I.
C     TOL    (in)     How far, beside the size of the data, a step may
C                     take a variable past its bound.
C     XB     (in/out) (M) Values of the basic variables.
C     NIT    (in/out) Pivots made; it stops at MAXIT.
C     F, KF  (in/out) The factors of the basis.
C     V      (work)   (M,7)
C     SKIP   (work)   (NV) Non-zero where a variable may not enter.
C     INFO   (out)    LPOPT if no column can enter, LPUNB on a checked
C                     ray, LPLIM, LOST or ASTRAY.
C     The others are as in LPSOLV.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER PHASE, M, MOBJ, NV, KCOL(NV+1), IROW(*), KIND(NV), MAXIT,
     $        IBASIS(M), NIT, KF(*), SKIP(NV), INFO
      DOUBLE PRECISION VAL(*), B(M), COST(NV), UNIT(NV), NOISE, TOL,
     $                 XB(M), Y(M), F(*), V(M,7)
C
      INTEGER NUDGE, ALPHA, RES, TERMS, ROW, SPARE
      PARAMETER (NUDGE = 1, ALPHA = 2, RES = 3, TERMS = 4, ROW = 5,
     $           SPARE = 6)
C
C     Limits on steps of zero length in a row: the perturbation begins
C     after PATIEN, and Bland's rule after MBLAND more for each row.
C     The attempt ends after NSTOP, and MSTOP for each row.  It also
C     ends after NIDLE steps, and MIDLE for each row, that move but
C     reach no new low.
C
      INTEGER PATIEN, MBLAND, NSTOP, MSTOP, NIDLE, MIDLE
      PARAMETER (PATIEN = 10, MBLAND = 50, NSTOP = 1000, MSTOP = 100,
     $           NIDLE = 200, MIDLE = 2)
C
C     Reduced costs, or ratios, tie if they agree to EQUAL.  A reduced
C     cost counts towards a proof down to FINEST of its terms.  It is
C     small if below SMALL of the costs, or NSMALL times NOISE.  The
C     basis is factorised afresh if a reduced cost has a relative error
C     above AGREE, or a pivot one above TRUST.  A pivot with an error
C     above WORTH counts as zero.
C
      DOUBLE PRECISION EQUAL, FINEST, SMALL, NSMALL, AGREE, TRUST, WORTH
      PARAMETER (EQUAL = 1D-13, FINEST = 4D0*ROUND, SMALL = 1D-11,
     $           NSMALL = 5D0, AGREE = 0.1D0, TRUST = 1D-9,
     $           WORTH = 0.5D0)
C
      INTEGER I, JQ, IR, NSTALL, NFLAT, LPAGE
      DOUBLE PRECISION TIE, SLOP, SNAP, BSIZE, CSIZE, REL, D, ERROR,
     $                 STEP, VALUE, BEST, LPCSIZ, LPSENS, LPVALU, VDOT
      LOGICAL OK, FRESH, BLAND, WRONG, VOID
C
      TIE = MAX(EQUAL, NOISE)
      NSTALL = 0
      NFLAT = 0
      BEST = 0D0
      GO TO 20
C
   10 CALL LPNEW(PHASE, M, MOBJ, NV, KCOL, IROW, VAL, B, COST, UNIT,
     $           KIND, NOISE, TOL, IBASIS, XB, F, KF, V(1,ALPHA), SKIP,
     $           OK)
      INFO = LOST
      IF (PHASE .EQ. 2 .AND. .NOT. OK) RETURN
C
   20 FRESH = LPAGE(M, KF) .EQ. 0
      BLAND = NSTALL .GT. PATIEN + MBLAND*M
      CALL LPBSIZ(M, MOBJ, NV, KCOL, IROW, B, UNIT, IBASIS, V(1,SPARE),
     $            BSIZE)
      SLOP = TOL*BSIZE
      SNAP = 0D0
      IF (TOL .GT. ROUND) SNAP = SLOP
      WRONG = .FALSE.
      IF (PHASE .EQ. 1) CALL LPFINE(M, NV, UNIT, KIND, IBASIS, XB, SLOP,
     $                              COST, WRONG)
      CSIZE = LPCSIZ(M, COST, UNIT, IBASIS)
      IF (CSIZE .LE. 0D0 .AND. PHASE .EQ. 1) THEN
         INFO = LPOPT
         RETURN
      END IF
C
C     While a violation remains every reduced cost counts, because the
C     multipliers may have to prove that it must.
C
      REL = TIE
      IF (WRONG .AND. FRESH) REL = FINEST
      CALL LPDUAL(M, KCOL, IROW, VAL, COST, IBASIS, F, KF, Y, V(1,ROW),
     $            V(1,SPARE))
      CALL ICOPY(NV, KIND, SKIP)
      DO 30 I = 1, M
         SKIP(IBASIS(I)) = 1
   30 CONTINUE
   40 CALL LPPRIC(NV, KCOL, IROW, VAL, COST, UNIT, Y, SKIP, REL, CSIZE,
     $            NOISE, BLAND, JQ, D)
      IF (JQ .EQ. 0) THEN
         IF (.NOT. FRESH) GO TO 10
         INFO = LPOPT
         RETURN
      END IF
      SKIP(JQ) = 1
C
C     The column gives the reduced cost a second time.  One that is both
C     small and within the rounding of the data is no reason to move.
C
      CALL LPCOL(M, KCOL(JQ), IROW, VAL, V(1,ROW))
      CALL LPVALS(M, KCOL, IROW, VAL, IBASIS, F, KF, V(1,ROW),
     $            V(1,ALPHA), V(1,RES), V(1,TERMS), V(1,SPARE))
      ERROR = COST(JQ) - D - VDOT(M, Y, V(1,RES))
      DO 50 I = 1, M
         ERROR = ERROR - COST(IBASIS(I))*V(I,ALPHA)
   50 CONTINUE
      IF (ABS(ERROR) .GT. -AGREE*D .AND. .NOT. FRESH) GO TO 10
      IF (-D .LE. MAX(SMALL, NSMALL*NOISE)*CSIZE/UNIT(JQ)) THEN
         IF (-D - ERROR .LE. NOISE*LPSENS(M, Y, V(1,TERMS))) GO TO 40
      END IF
C
      CALL LPNUDG(M, NSTALL - PATIEN, UNIT, IBASIS, V(1,NUDGE))
   60 CALL LPLEAV(PHASE, M, UNIT, KIND, IBASIS, XB, V(1,ALPHA), SLOP,
     $            SNAP, TIE, V(1,NUDGE), NSTALL .GE. PATIEN, BLAND, IR,
     $            STEP, V(1,SPARE))
      INFO = LPLIM
      IF (IR .EQ. 0) THEN
         IF (.NOT. FRESH) GO TO 10
         IF (PHASE .EQ. 1) GO TO 40
         CALL LPRAY(M, MOBJ, NV, KCOL, IROW, VAL, COST, UNIT, KIND,
     $              NOISE, IBASIS, Y, JQ, V(1,ALPHA), V(1,RES), OK)
         IF (.NOT. OK) GO TO 40
         INFO = LPUNB
         RETURN
      END IF
C
C     The pivot's row of the inverse tells how wrong the pivot is, and
C     whether the rounding of the data could account for all of it.
C
      CALL LPROW(M, F, KF, IR, V(1,ROW), V(1,SPARE))
      ERROR = VDOT(M, V(1,ROW), V(1,RES))
      VOID = ABS(V(IR,ALPHA) + ERROR) .LE.
     $       NOISE*LPSENS(M, V(1,ROW), V(1,TERMS)) + TRUST*ABS(ERROR)
      IF (ABS(ERROR) .GT. TRUST*ABS(V(IR,ALPHA)) .AND.
     $    .NOT. (FRESH .OR. VOID)) GO TO 10
      IF (VOID .OR. ABS(ERROR) .GT. WORTH*ABS(V(IR,ALPHA))) THEN
         V(IR,ALPHA) = 0D0
         GO TO 60
      END IF
      IF (NIT .GE. MAXIT) RETURN
C
      NIT = NIT + 1
      NSTALL = NSTALL + 1
      IF (STEP .GT. 0D0 .OR. KIND(IBASIS(IR)) .EQ. ARTIF) NSTALL = 0
      CALL LPMOVE(M, IR, STEP, V(1,ALPHA), TIE, XB)
      IF (NSTALL .GT. PATIEN) CALL LPMOVE(M, IR,
     $   MAX(V(IR,NUDGE)/V(IR,ALPHA), 0D0), V(1,ALPHA), TIE, V(1,NUDGE))
      CALL LPPIV(M, IR, V(1,ALPHA), F, KF)
      IBASIS(IR) = JQ
C
C     Steps that never reach a new low are rounding error going round.
C
      VALUE = LPVALU(M, COST, IBASIS, XB)
      IF (NFLAT .EQ. 0 .OR. VALUE .LT. BEST) THEN
         BEST = VALUE
         NFLAT = 1
      ELSE IF (NSTALL .EQ. 0) THEN
         NFLAT = NFLAT + 1
      END IF
      INFO = ASTRAY
      IF (NFLAT .GT. NIDLE + MIDLE*M) RETURN
      IF (NSTALL .GT. NSTOP + MSTOP*M) RETURN
      IF (LPAGE(M, KF) .GE. MAXAGE) GO TO 10
      GO TO 20
      END
C
      SUBROUTINE LPFINE(M, NV, UNIT, KIND, IBASIS, XB, SLOP, COST,
     $                  WRONG)
C
C     Phase I's costs: a fine on each artificial, and on each variable
C     that is below zero.  WRONG is true if any violation exceeds SLOP.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER M, NV, KIND(NV), IBASIS(M), I, J
      DOUBLE PRECISION UNIT(NV), XB(M), SLOP, COST(NV)
      LOGICAL WRONG
C
      CALL VFILL(NV, 0D0, COST)
      WRONG = .FALSE.
      DO 10 I = 1, M
         J = IBASIS(I)
         IF (XB(I) .LT. -BEYOND*SLOP*UNIT(J) .AND.
     $       KIND(J) .NE. FREE) THEN
            COST(J) = -1D0/UNIT(J)
            WRONG = .TRUE.
         ELSE IF (KIND(J) .EQ. ARTIF) THEN
            COST(J) = 1D0/UNIT(J)
            IF (XB(I) .GT. BEYOND*SLOP*UNIT(J)) WRONG = .TRUE.
         END IF
   10 CONTINUE
      END
C
      SUBROUTINE LPNEW(PHASE, M, MOBJ, NV, KCOL, IROW, VAL, B, C, UNIT,
     $                 KIND, NOISE, TOL, IBASIS, XB, F, KF, V, IV, OK)
C
C     Factorises the basis afresh, and moves XB to its vertex.  Where
C     the basis is ill-conditioned, the vertex can be well out of bounds
C     while XB meets every row; XB then stays.  OK is false if neither
C     will do.  V and IV are workspace.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER PHASE, M, MOBJ, NV, KCOL(NV+1), IROW(*), KIND(NV),
     $        IBASIS(M), KF(*), IV(M), I
      DOUBLE PRECISION VAL(*), B(M), C(NV), UNIT(NV), NOISE, TOL, XB(M),
     $                 F(*), V(M,5)
      LOGICAL OK
C
      CALL LPFACT(M, NV, KCOL, IROW, VAL, UNIT, IBASIS, F, KF, V, IV,
     $            OK)
      CALL LPVALS(M, KCOL, IROW, VAL, IBASIS, F, KF, B, V, V(1,2),
     $            V(1,3), V(1,4))
      OK = .TRUE.
      DO 10 I = 1, M
         IF (KIND(IBASIS(I)) .NE. FREE .AND. V(I,1) .LT. 0D0)
     $      OK = .FALSE.
         IF (KIND(IBASIS(I)) .EQ. ARTIF .AND. PHASE .EQ. 2 .AND.
     $       V(I,1) .GT. 0D0) OK = .FALSE.
   10 CONTINUE
      IF (.NOT. OK) CALL LPFEAS(PHASE, M, MOBJ, NV, KCOL, IROW, VAL, B,
     $   C, UNIT, KIND, NOISE, TOL, IBASIS, V, V(1,2), OK)
      IF (.NOT. OK) THEN
         CALL LPFEAS(PHASE, M, MOBJ, NV, KCOL, IROW, VAL, B, C, UNIT,
     $               KIND, NOISE, TOL, IBASIS, XB, V(1,2), OK)
         IF (OK) RETURN
      END IF
      CALL VCOPY(M, V, XB)
      END
