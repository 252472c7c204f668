      SUBROUTINE LPITER(PHASE, M, MOBJ, NV, KCOL, IROW, VAL, B, COST,
     $                  UNIT, KIND, NOISE, TOL, STEEP, MAXIT, IBASIS,
     $                  XB, Y, NIT, F, KF, EDGE, V, SKIP, INFO)
C
C     One phase of the revised simplex method, from a factorised basis.
C     Phase I minimises the sum of the violations of the bounds.
C
C     Each pass of the loop chooses a pivot and makes it.  Updates add
C     rounding error to the factors, so whenever a pass is in doubt it
C     starts again with fresh ones.  Only fresh factors give a verdict.
C
C     PHASE  (in)     1 or 2.
C     COST   (in/out) (NV) The costs: given in Phase II, set in Phase I.
C     TOL    (in)     How far, beside the size of the data, a step may
C                     take a variable past its bound.
C     XB     (in/out) (M) Values of the basic variables.
C     NIT    (in/out) Pivots made; it stops at MAXIT.
C     F, KF  (in/out) The factors of the basis.
C     EDGE   (in/out) (NV,NEDGE) What pricing knows of each column.
C     V      (work)   (M,NVECT) Vectors, which lpiter.inc names.
C     SKIP   (work)   (NV) Non-zero where a variable may not enter.
C                     If STEEP, LPMARK's workspace begins at V(1,ALPHA)
C                     and at SKIP, and may run past their ends.
C     INFO   (out)    LPOPT if no column can enter, LPUNB on a checked
C                     ray, LPLIM, LOST or ASTRAY.
C     The others are as in LPSOLV.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INCLUDE 'lpiter.inc'
      INTEGER PHASE, M, MOBJ, NV, KCOL(NV+1), IROW(*), KIND(NV), MAXIT,
     $        IBASIS(M), NIT, KF(*), SKIP(*), INFO
      DOUBLE PRECISION VAL(*), B(M), COST(NV), UNIT(NV), NOISE, TOL,
     $                 XB(M), Y(M), F(*), EDGE(NV,NEDGE), V(M,*)
      LOGICAL STEEP
C
      INTEGER JQ, IR, NSTALL, NFLAT, LPAGE
      DOUBLE PRECISION TIE, SLOP, BSIZE, CSIZE, STEP, PIVOT, BEST,
     $                 LPCSIZ
      LOGICAL OK, RENEW, WRONG, PRICED, IDLE
C
      TIE = MAX(EQUAL, NOISE)
      NSTALL = 0
      NFLAT = 0
      BEST = 0D0
      RENEW = .FALSE.
      PRICED = .FALSE.
C
C     Stage 1.  Factorise afresh, if the last pass asked for that.  If
C     Phase II's point then proves infeasible, Phase I must repair it.
C
   10 IF (RENEW) THEN
         CALL LPNEW(PHASE, M, MOBJ, NV, KCOL, IROW, VAL, B, COST, UNIT,
     $              KIND, NOISE, TOL, STEEP, IBASIS, XB, F, KF,
     $              V(1,ALPHA), SKIP, OK)
         INFO = LOST
         IF (PHASE .EQ. 2 .AND. .NOT. OK) RETURN
         PRICED = .FALSE.
      END IF
C
C     Stage 2.  Measure the data, and in Phase I set the costs.  That
C     phase is over when no basic variable has one.
C
      CALL LPBSIZ(M, MOBJ, NV, KCOL, IROW, B, UNIT, IBASIS, V(1,SPARE),
     $            BSIZE)
      SLOP = TOL*BSIZE
      WRONG = .FALSE.
      IF (PHASE .EQ. 1) CALL LPFINE(M, NV, UNIT, KIND, IBASIS, XB, SLOP,
     $                              COST, WRONG)
      CSIZE = LPCSIZ(M, COST, UNIT, IBASIS)
      INFO = LPOPT
      IF (CSIZE .LE. 0D0 .AND. PHASE .EQ. 1) RETURN
C
C     Stage 3.  Choose the entering variable JQ and the leaving row IR:
C     by LPQUIK if the choice is plain, and otherwise by LPPICK.  The
C     quick way needs reduced costs that were PRICED with these factors.
C
      IR = 0
      IF (PRICED) CALL LPQUIK(PHASE, M, NV, KCOL, IROW, VAL, COST, UNIT,
     $   KIND, NOISE, TOL, SLOP, CSIZE, NSTALL, IBASIS, XB, F, KF, EDGE,
     $   V, JQ, IR, STEP)
      IF (IR .EQ. 0) THEN
         CALL LPPICK(PHASE, M, MOBJ, NV, KCOL, IROW, VAL, COST, UNIT,
     $               KIND, NOISE, TOL, SLOP, CSIZE, WRONG, NSTALL,
     $               IBASIS, XB, Y, F, KF, EDGE, V, SKIP, JQ, IR, STEP,
     $               INFO)
         IF (INFO .EQ. LPOPT .OR. INFO .EQ. LPUNB) RETURN
C
C        If the factors are in doubt, choose again with fresh ones.
C
         RENEW = .TRUE.
         IF (INFO .EQ. DOUBT) GO TO 10
C
C        The quick choice measures the edge as it goes.  This one did
C        not, and Stage 4 needs it.
C
         IF (STEEP) CALL LPMEAS(M, KCOL, IROW, VAL, UNIT, IBASIS, F, KF,
     $      JQ, IR, V(1,ALPHA), EDGE(JQ,LENGTH), V(1,PAIR), PIVOT,
     $      V(1,SPARE))
      END IF
      INFO = LPLIM
      IF (NIT .GE. MAXIT) RETURN
C
C     Stage 4.  Make the pivot.  To be rid of an artificial is progress,
C     even by a step of zero length.  In a stall, the perturbation takes
C     the step that the values cannot.
C
      NIT = NIT + 1
      NSTALL = NSTALL + 1
      IF (STEP .GT. 0D0 .OR. KIND(IBASIS(IR)) .EQ. ARTIF) NSTALL = 0
      CALL LPMOVE(M, IR, STEP, V(1,ALPHA), TIE, XB)
      IF (NSTALL .GT. PATIEN) CALL LPMOVE(M, IR,
     $   MAX(V(IR,NUDGE)/V(IR,ALPHA), 0D0), V(1,ALPHA), TIE, V(1,NUDGE))
      IF (STEEP) CALL LPEDGE(M, NV, KCOL, IROW, VAL, UNIT, KIND, JQ,
     $                       IBASIS(IR), V(IR,ALPHA), V(1,PAIR), EDGE)
      CALL LPPIV(M, IR, V(1,ALPHA), F, KF)
      IBASIS(IR) = JQ
      PRICED = STEEP
C
C     Stage 5.  Give up if the steps lead nowhere.  Otherwise go on,
C     with fresh factors if these have had all their updates.
C
      CALL LPIDLE(M, COST, IBASIS, XB, NSTALL, NFLAT, BEST, IDLE)
      INFO = ASTRAY
      IF (IDLE) RETURN
      RENEW = LPAGE(M, KF) .GE. MAXAGE
      GO TO 10
      END
C
      SUBROUTINE LPIDLE(M, COST, IBASIS, XB, NSTALL, NFLAT, BEST, IDLE)
C
C     IDLE is true if the attempt should be given up.  NSTALL counts the
C     steps of zero length in a row, and may reach NSTOP, plus MSTOP for
C     each row.  NFLAT counts the steps that moved since the objective
C     fell to BEST.  They are rounding error going round, and may reach
C     NIDLE, plus MIDLE for each row.
C
      IMPLICIT NONE
      INTEGER M, IBASIS(M), NSTALL, NFLAT, NSTOP, MSTOP, NIDLE, MIDLE
      DOUBLE PRECISION COST(*), XB(M), BEST, VALUE, LPVALU
      PARAMETER (NSTOP = 1000, MSTOP = 100, NIDLE = 200, MIDLE = 2)
      LOGICAL IDLE
C
      VALUE = LPVALU(M, COST, IBASIS, XB)
      IF (NFLAT .EQ. 0 .OR. VALUE .LT. BEST) THEN
         BEST = VALUE
         NFLAT = 1
      ELSE IF (NSTALL .EQ. 0) THEN
         NFLAT = NFLAT + 1
      END IF
      IDLE = NFLAT .GT. NIDLE + MIDLE*M .OR.
     $       NSTALL .GT. NSTOP + MSTOP*M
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
     $                 KIND, NOISE, TOL, STEEP, IBASIS, XB, F, KF, V,
     $                 IV, OK)
C
C     Factorises the basis afresh, and moves XB to its vertex.  Where
C     the basis is ill-conditioned, the vertex can be well out of bounds
C     while XB meets every row; XB then stays.  OK is false if neither
C     will do.  V and IV are workspace.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER PHASE, M, MOBJ, NV, KCOL(NV+1), IROW(*), KIND(NV),
     $        IBASIS(M), KF(*), IV(*), I
      DOUBLE PRECISION VAL(*), B(M), C(NV), UNIT(NV), NOISE, TOL, XB(M),
     $                 F(*), V(M,*)
      LOGICAL STEEP, OK
C
C     The sparse factorisation is far the faster, but it gives up on a
C     basis that is dense or singular.
C
      OK = .FALSE.
      IF (STEEP) CALL LPMARK(M, KCOL, IROW, VAL, UNIT(NV-M+1), IBASIS,
     $                       F, KF, V, IV, OK)
      IF (.NOT. OK) CALL LPFACT(M, NV, KCOL, IROW, VAL, UNIT, IBASIS, F,
     $                          KF, V, IV, OK)
C
C     The vertex goes in the first column of V.  One that is within its
C     bounds needs no check.
C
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
