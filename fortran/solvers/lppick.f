C     The careful choice of a pivot, which measures the error in each
C     number that it relies on.  Arguments that are not described are as
C     in LPSOLV and LPITER.
C
      SUBROUTINE LPPICK(PHASE, M, MOBJ, NV, KCOL, IROW, VAL, COST, UNIT,
     $                  KIND, NOISE, TOL, SLOP, CSIZE, WRONG, NSTALL,
     $                  IBASIS, XB, Y, F, KF, EDGE, V, SKIP, JQ, IR,
     $                  STEP, INFO)
C
C     Tries the columns, the most promising first, until one gives a
C     pivot or a ray.  INFO is CHOSEN, LPUNB, LPOPT if no column is
C     left, or DOUBT.  Fresh factors are never in doubt.  SLOP is how
C     far a variable may pass its bound, CSIZE is the size of the costs,
C     and WRONG is true while Phase I has a violation left.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INCLUDE 'lpiter.inc'
      INTEGER PHASE, M, MOBJ, NV, KCOL(NV+1), IROW(*), KIND(NV), NSTALL,
     $        IBASIS(M), KF(*), SKIP(NV), JQ, IR, INFO
      DOUBLE PRECISION VAL(*), COST(NV), UNIT(NV), NOISE, TOL, SLOP,
     $                 CSIZE, XB(M), Y(M), F(*), EDGE(NV,NEDGE),
     $                 V(M,NVECT), STEP
      LOGICAL WRONG
C
      INTEGER I, LPAGE
      DOUBLE PRECISION REL, D, FINEST
      PARAMETER (FINEST = 4D0*ROUND)
      LOGICAL FRESH, BLAND, GAINS, SOUND, RAY
C
      FRESH = LPAGE(M, KF) .EQ. 0
      BLAND = NSTALL .GT. PATIEN + MBLAND*M
      CALL LPDUAL(M, KCOL, IROW, VAL, COST, IBASIS, F, KF, Y, V(1,ROW),
     $            V(1,SPARE))
      CALL ICOPY(NV, KIND, SKIP)
      DO 10 I = 1, M
         SKIP(IBASIS(I)) = 1
   10 CONTINUE
C
C     While a violation remains, a reduced cost counts down to FINEST of
C     its terms, because the multipliers may have to prove that it must.
C
      REL = MAX(EQUAL, NOISE)
      IF (WRONG .AND. FRESH) REL = FINEST
C
C     Price the columns that have not been tried.
C
      INFO = DOUBT
   20 CALL LPPRIC(NV, KCOL, IROW, VAL, COST, UNIT, Y, SKIP, REL, CSIZE,
     $            NOISE, BLAND, EDGE, JQ, D)
      IF (JQ .EQ. 0) THEN
         IF (FRESH) INFO = LPOPT
         RETURN
      END IF
      SKIP(JQ) = 1
C
C     If the gain is mere rounding error, try the next column.
C
      CALL LPENTR(M, NV, KCOL, IROW, VAL, COST, UNIT, NOISE, CSIZE,
     $            IBASIS, Y, F, KF, JQ, D, V, GAINS, SOUND)
      IF (.NOT. (SOUND .OR. FRESH)) RETURN
      IF (.NOT. GAINS) GO TO 20
C
      CALL LPEXIT(PHASE, M, UNIT, KIND, NOISE, TOL, SLOP, NSTALL,
     $            IBASIS, XB, F, KF, V, IR, STEP)
      IF (IR .GT. 0) INFO = CHOSEN
      IF (IR .GT. 0 .OR. .NOT. FRESH) RETURN
C
C     Nothing blocks.  Phase I's objective cannot fall for ever, so that
C     is rounding error, as it is if the ray fails its check.  In either
C     case, try the next column.
C
      RAY = .FALSE.
      IF (PHASE .EQ. 2) CALL LPRAY(M, MOBJ, NV, KCOL, IROW, VAL, COST,
     $   UNIT, KIND, NOISE, IBASIS, Y, JQ, V(1,ALPHA), V(1,RES), RAY)
      IF (.NOT. RAY) GO TO 20
      INFO = LPUNB
      END
C
      SUBROUTINE LPENTR(M, NV, KCOL, IROW, VAL, COST, UNIT, NOISE,
     $                  CSIZE, IBASIS, Y, F, KF, JQ, D, V, GAINS, SOUND)
C
C     Solves for the column ALPHA of variable JQ, which gives its
C     reduced cost D a second time.  The factors are SOUND if the two
C     agree to a relative AGREE.  The column GAINS unless D is both
C     small and within the rounding of the data.  It is small if below
C     SMALL of the costs, or NSMALL times NOISE.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INCLUDE 'lpiter.inc'
      INTEGER M, NV, KCOL(NV+1), IROW(*), IBASIS(M), KF(*), JQ
      DOUBLE PRECISION VAL(*), COST(NV), UNIT(NV), NOISE, CSIZE, Y(M),
     $                 F(*), D, V(M,NVECT)
      LOGICAL GAINS, SOUND
C
      INTEGER I
      DOUBLE PRECISION ERROR, AGREE, SMALL, NSMALL, LPSENS, VDOT
      PARAMETER (AGREE = 0.1D0, SMALL = 1D-11, NSMALL = 5D0)
C
      CALL LPCOL(M, KCOL(JQ), IROW, VAL, V(1,ROW))
      CALL LPVALS(M, KCOL, IROW, VAL, IBASIS, F, KF, V(1,ROW),
     $            V(1,ALPHA), V(1,RES), V(1,TERMS), V(1,SPARE))
      ERROR = COST(JQ) - D - VDOT(M, Y, V(1,RES))
      DO 10 I = 1, M
         ERROR = ERROR - COST(IBASIS(I))*V(I,ALPHA)
   10 CONTINUE
      SOUND = .NOT. ABS(ERROR) .GT. -AGREE*D
      GAINS = .TRUE.
      IF (-D .LE. MAX(SMALL, NSMALL*NOISE)*CSIZE/UNIT(JQ))
     $   GAINS = -D - ERROR .GT. NOISE*LPSENS(M, Y, V(1,TERMS))
      END
C
      SUBROUTINE LPEXIT(PHASE, M, UNIT, KIND, NOISE, TOL, SLOP, NSTALL,
     $                  IBASIS, XB, F, KF, V, IR, STEP)
C
C     The leaving row IR for the column ALPHA, with its ROW of the
C     inverse, and the STEP.  IR is 0 if nothing blocks, or if the pivot
C     puts the factors in doubt.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INCLUDE 'lpiter.inc'
      INTEGER PHASE, M, KIND(*), NSTALL, IBASIS(M), KF(*), IR, LPAGE
      DOUBLE PRECISION UNIT(*), NOISE, TOL, SLOP, XB(M), F(*),
     $                 V(M,NVECT), STEP, ERROR, WORTH, LPSENS, VDOT
      PARAMETER (WORTH = 0.5D0)
      LOGICAL FRESH, VOID
C
      FRESH = LPAGE(M, KF) .EQ. 0
   10 CALL LPLEAV(PHASE, M, UNIT, KIND, NOISE, TOL, SLOP, NSTALL,
     $            IBASIS, XB, V, IR, STEP)
      IF (IR .EQ. 0) RETURN
C
C     The pivot's row of the inverse tells how wrong the pivot is, and
C     whether it is VOID: the rounding of the data could account for it.
C
      CALL LPROW(M, F, KF, IR, V(1,ROW), V(1,SPARE))
      ERROR = VDOT(M, V(1,ROW), V(1,RES))
      VOID = ABS(V(IR,ALPHA) + ERROR) .LE.
     $       NOISE*LPSENS(M, V(1,ROW), V(1,TERMS)) + TRUST*ABS(ERROR)
      IF (ABS(ERROR) .GT. TRUST*ABS(V(IR,ALPHA)) .AND.
     $    .NOT. (FRESH .OR. VOID)) THEN
         IR = 0
      ELSE IF (VOID .OR. ABS(ERROR) .GT. WORTH*ABS(V(IR,ALPHA))) THEN
C
C        Such a pivot, or one that is out by WORTH of itself, is really
C        a zero.  Its row does not block, so look for another.
C
         V(IR,ALPHA) = 0D0
         GO TO 10
      END IF
      END
