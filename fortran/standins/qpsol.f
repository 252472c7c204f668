      SUBROUTINE QPSOL(ITMAX, MSGLVL, N, NCLIN, NCTOTL, NROWA, NROWH,
     $                 NCOLH, BIGBND, A, BL, BU, CVEC, FEATOL, HESS,
     $                 QPHESS, COLD, LP, ORTHOG, ISTATE, X, INFORM,
     $                 ITER, OBJ, CLAMDA, IW, LENIW, W, LENW)
C
C     The calling sequence of QPSOL, as an entry to the active-set
C     method of QPCORE.  Finds a local minimum of CVEC'x + x'Hx/2 with
C     BL <= (x, Ax) <= BU.
C
C     Old callers give less workspace than QPCORE needs, so this file
C     steps outside Fortran 77 to allocate storage.
C
C     ITMAX  (in)     Most steps in each phase; 0 or less means 50.
C     N      (in)     Variables, at least 1.
C     NCLIN  (in)     Rows of A, at least 0.  NCTOTL is N + NCLIN.
C     BIGBND (in)     A bound of this size or more is none.
C     A      (in)     (NROWA,N) The rows.
C     BL, BU (in)     (NCTOTL) Bounds, those on x first.
C     CVEC   (in)     (N) Linear costs.
C     FEATOL (in)     (NCTOTL) The violation allowed in each constraint.
C     HESS   (in)     (NROWH,NCOLH) Only passed on to QPHESS.
C     QPHESS (in)     QPHESS(N, NROWH, NCOLH, JTHCOL, HESS, X, HX) sets
C                     HX to H times X.  It is asked for each column of H
C                     once, unless LP is true.
C     COLD   (in)     If false, it starts on the constraints in ISTATE.
C     LP     (in)     If true, H is zero.
C     ISTATE (in/out) (NCTOTL) 0 inactive, 1 at the lower bound, 2 at
C                     the upper, 3 an equality, 4 a variable held at its
C                     current value; -2 below the lower bound, -1 above
C                     the upper.  Only an LP returns 4.
C     X      (in/out) (N) The start, which need not be feasible; the
C                     result.
C     INFORM (out)    0 strong local minimum, or any optimum of an LP.
C                     1 weak local minimum.  2 unbounded.
C                     3 stationary, but not confirmed as a minimum.
C                     4 no progress, 5 ITMAX reached, while optimising.
C                     6 infeasible.
C                     7 no progress, 8 ITMAX reached, while seeking a
C                       feasible point.  An LP gives 8 in place of 5.
C                     9 a bad argument, or too little memory.
C     ITER   (out)    Steps taken, but for those onto an equality, which
C                     the original never takes: it starts on them all.
C     OBJ    (out)    The objective, or the sum of the violations if no
C                     feasible point was found.
C     CLAMDA (out)    (NCTOTL) Multipliers: at least 0 at a lower bound,
C                     at most 0 at an upper, 0 if inactive.
C     IW     (out)    (LENIW) IW(1), if there is one, is the number of
C                     all the steps, those onto an equality included.
C     MSGLVL, ORTHOG, W and LENW are not used.
C
      IMPLICIT NONE
      INTEGER ITMAX, MSGLVL, N, NCLIN, NCTOTL, NROWA, NROWH, NCOLH,
     $        ISTATE(*), INFORM, ITER, IW(*), LENIW, LENW
      DOUBLE PRECISION BIGBND, A(NROWA,*), BL(*), BU(*), CVEC(*),
     $                 FEATOL(*), HESS(*), X(*), OBJ, CLAMDA(*), W(*)
      LOGICAL COLD, LP, ORTHOG
      EXTERNAL QPHESS
C
      INTEGER BADARG, USUAL, ENOUGH
      PARAMETER (BADARG = 9, USUAL = 50, ENOUGH = 10**9)
      INTEGER J, M, NT, LW, LIW, FAILED, MOST, LEFT(2), NSTEPS, PHASE,
     $        INFO, QSCODE
      LOGICAL QSGOOD, QSREAL
      INTEGER, ALLOCATABLE :: STATE(:), IWORK(:)
      DOUBLE PRECISION, ALLOCATABLE :: H(:,:), ROWS(:,:), LOWER(:),
     $   UPPER(:), ALLOW(:), XAX(:), Y(:), WIDE(:,:), WORK(:)
C
      INFORM = BADARG
      ITER = 0
      OBJ = 0D0
      IF (.NOT. QSGOOD(N, NCLIN, NCTOTL, NROWA, BIGBND, BL, BU, CVEC,
     $                 FEATOL, COLD, ISTATE, X)) RETURN
C
C     QPCORE needs at least one row, and a workspace whose length fits
C     in an INTEGER.
C
      IF (12D0*(DBLE(NCTOTL) + 1D2)*(DBLE(N) + 1D2) .GT. 2D9) RETURN
      M = MAX(NCLIN, 1)
      NT = N + M
      CALL QPSIZE(N, M, LW, LIW)
      ALLOCATE (H(N,N), ROWS(M,N), LOWER(NT), UPPER(NT), ALLOW(NT),
     $          XAX(NT), Y(NT), WIDE(NT,3), WORK(LW), STATE(NT),
     $          IWORK(LIW), STAT = FAILED)
      IF (FAILED .NE. 0) RETURN
C
      IF (LP) THEN
         CALL VFILL(N*N, 0D0, H)
      ELSE
         CALL QSHESS(N, NROWH, NCOLH, HESS, QPHESS, H, XAX)
         IF (.NOT. QSREAL(N*N, H)) RETURN
      END IF
      IF (NCLIN .EQ. 0) THEN
         CALL VFILL(N, 0D0, ROWS)
      ELSE
         DO 10 J = 1, N
            CALL VCOPY(NCLIN, A(1,J), ROWS(1,J))
   10    CONTINUE
         IF (.NOT. QSREAL(M*N, ROWS)) RETURN
      END IF
      CALL QSBNDS(NCTOTL, NT, BIGBND, BL, BU, FEATOL, COLD, ISTATE,
     $            LOWER, UPPER, ALLOW, STATE)
C
      MOST = MIN(ITMAX, ENOUGH)
      IF (ITMAX .LE. 0) MOST = USUAL
      CALL IFILL(2, MOST, LEFT)
      CALL VCOPY(N, X, XAX)
      CALL QSSOLV(N, M, H, CVEC, ROWS, LOWER, UPPER, ALLOW, LEFT, STATE,
     $            XAX, Y, OBJ, NSTEPS, PHASE, WIDE(1,1), WIDE(1,2),
     $            WIDE(1,3), WORK, IWORK, INFO)
C
      INFORM = QSCODE(INFO, PHASE, LP)
      ITER = 2*MOST - LEFT(1) - LEFT(2)
      IF (LENIW .GE. 1) IW(1) = NSTEPS
      CALL VCOPY(N, XAX, X)
      CALL QSBACK(N, NCTOTL, LP, PHASE, LOWER, UPPER, ALLOW, STATE,
     $            IWORK, XAX, Y, ISTATE, OBJ, CLAMDA)
      END
C
      LOGICAL FUNCTION QSGOOD(N, NCLIN, NCTOTL, NROWA, BIGBND, BL, BU,
     $                        CVEC, FEATOL, COLD, ISTATE, X)
C
C     True if these arguments of QPSOL are valid.  Each test is written
C     so that a NaN fails it.
C
      IMPLICIT NONE
      INTEGER N, NCLIN, NCTOTL, NROWA, ISTATE(*), J
      DOUBLE PRECISION BIGBND, BL(*), BU(*), CVEC(*), FEATOL(*), X(*)
      LOGICAL COLD, QSREAL
C
      QSGOOD = .FALSE.
      IF (N .LT. 1 .OR. NCLIN .LT. 0 .OR. NROWA .LT. NCLIN) RETURN
      IF (NCTOTL - N .NE. NCLIN .OR. .NOT. BIGBND .GT. 0D0) RETURN
      DO 10 J = 1, NCTOTL
         IF (.NOT. (BL(J) .LE. BU(J) .AND. FEATOL(J) .GE. 0D0)) RETURN
         IF (.NOT. COLD) THEN
            IF (ISTATE(J) .LT. -2 .OR. ISTATE(J) .GT. 4) RETURN
         END IF
   10 CONTINUE
      IF (.NOT. QSREAL(N, X)) RETURN
      QSGOOD = QSREAL(N, CVEC)
      END
C
      LOGICAL FUNCTION QSREAL(N, VALUES)
C
C     True if the N VALUES are all numbers that QPCORE takes for finite.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, I
      DOUBLE PRECISION VALUES(N)
C
      QSREAL = .FALSE.
      DO 10 I = 1, N
         IF (.NOT. ABS(VALUES(I)) .LT. BIG) RETURN
   10 CONTINUE
      QSREAL = .TRUE.
      END
C
      SUBROUTINE QSHESS(N, NROWH, NCOLH, HESS, QPHESS, H, UNIT)
C
C     Asks the caller's QPHESS for each column of H, and makes H exactly
C     symmetric.  UNIT is workspace.
C
      IMPLICIT NONE
      INTEGER N, NROWH, NCOLH, I, J, JTHCOL
      DOUBLE PRECISION HESS(*), H(N,N), UNIT(N)
      EXTERNAL QPHESS
C
C     QPHESS gets a fresh JTHCOL and UNIT each time, in case it changes
C     them.
C
      DO 20 J = 1, N
         CALL VFILL(N, 0D0, UNIT)
         UNIT(J) = 1D0
         JTHCOL = J
         CALL VFILL(N, 0D0, H(1,J))
         CALL QPHESS(N, NROWH, NCOLH, JTHCOL, HESS, UNIT, H(1,J))
         DO 10 I = 1, J - 1
            H(I,J) = 0.5D0*(H(I,J) + H(J,I))
            H(J,I) = H(I,J)
   10    CONTINUE
   20 CONTINUE
      END
C
      SUBROUTINE QSBNDS(NCTOTL, NT, BIGBND, BL, BU, FEATOL, COLD,
     $                  ISTATE, LOWER, UPPER, ALLOWD, STATE)
C
C     Turns QPSOL's BL, BU, FEATOL and ISTATE into QPCORE's LOWER,
C     UPPER, ALLOWD and STATE.  NT exceeds NCTOTL if a row was added; it
C     has no bounds.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER NCTOTL, NT, ISTATE(*), STATE(NT), J
      DOUBLE PRECISION BIGBND, BL(NCTOTL), BU(NCTOTL), FEATOL(NCTOTL),
     $                 LOWER(NT), UPPER(NT), ALLOWD(NT)
      LOGICAL COLD
C
      CALL VFILL(NT, -BIG, LOWER)
      CALL VFILL(NT, BIG, UPPER)
      CALL VFILL(NT, 0D0, ALLOWD)
      CALL IFILL(NT, 0, STATE)
      DO 10 J = 1, NCTOTL
         IF (ABS(BL(J)) .LT. MIN(BIGBND, BIG)) LOWER(J) = BL(J)
         IF (ABS(BU(J)) .LT. MIN(BIGBND, BIG)) UPPER(J) = BU(J)
         ALLOWD(J) = MIN(FEATOL(J), BIG)
C
C        A warm start passes over a bound that does not exist.  ISTATE 4
C        needs nothing: QPCORE starts any variable that is not on a
C        bound at its current value.
C
         IF (.NOT. COLD) THEN
            IF (ISTATE(J) .EQ. 1 .AND. LOWER(J) .GT. -BIG) STATE(J) = -1
            IF (ISTATE(J) .EQ. 2 .AND. UPPER(J) .LT. BIG) STATE(J) = 1
            IF (ISTATE(J) .EQ. 3 .AND. LOWER(J) .GE. UPPER(J))
     $         STATE(J) = -1
         END IF
   10 CONTINUE
      END
C
      SUBROUTINE QSSOLV(N, M, H, C, A, BL, BU, FEATOL, LEFT, STATE, XAX,
     $                  CLAMDA, OBJ, NSTEPS, PHASE, WIDELO, WIDEHI,
     $                  REST, W, IW, INFO)
C
C     Runs QPCORE, whose arguments these are.  If no point meets the
C     bounds but one comes within FEATOL of them, they are moved just
C     far enough to take it in.  NSTEPS counts the steps of all the
C     runs.  WIDELO, WIDEHI and REST are workspace.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, LEFT(2), STATE(N+M), NSTEPS, PHASE, IW(*), INFO
      DOUBLE PRECISION H(N,N), C(N), A(M,N), BL(N+M), BU(N+M),
     $                 FEATOL(N+M), XAX(N+M), CLAMDA(N+M), OBJ,
     $                 WIDELO(N+M), WIDEHI(N+M), REST(N+M), W(*)
C
C     LEFT alone limits the steps.  A bound may move by SHARE of its
C     FEATOL, and the REST is left for rounding error.
C
      INTEGER J, NT, NIT, MAXIT, KEPT
      DOUBLE PRECISION GAP, SHARE
      PARAMETER (MAXIT = 2*10**9, SHARE = 0.999D0)
C
      NT = N + M
      CALL QPCORE(N, M, H, C, A, BL, BU, FEATOL, MAXIT, LEFT, STATE,
     $            XAX, CLAMDA, OBJ, NSTEPS, PHASE, W, IW, INFO)
      IF (PHASE .EQ. DESCND .OR. INFO .EQ. LIMIT) RETURN
C
C     A proof of infeasibility may hold for the wider bounds too.
C
      GAP = 0D0
      DO 10 J = 1, NT
         WIDELO(J) = BL(J) - SHARE*FEATOL(J)
         WIDEHI(J) = BU(J) + SHARE*FEATOL(J)
         REST(J) = (1D0 - SHARE)*FEATOL(J)
         IF (INFO .EQ. INFEAS) THEN
            IF (CLAMDA(J) .GT. 0D0) GAP = GAP + CLAMDA(J)*WIDELO(J)
            IF (CLAMDA(J) .LT. 0D0) GAP = GAP + CLAMDA(J)*WIDEHI(J)
         END IF
   10 CONTINUE
      IF (GAP .GT. 0D0) RETURN
C
C     Seek a point within the wider bounds, and take no step from it.
C
      KEPT = LEFT(DESCND)
      LEFT(DESCND) = -1
      CALL IFILL(NT, 0, STATE)
      CALL QPCORE(N, M, H, C, A, WIDELO, WIDEHI, REST, MAXIT, LEFT,
     $            STATE, XAX, CLAMDA, OBJ, NIT, PHASE, W, IW, INFO)
      NSTEPS = NSTEPS + NIT
      LEFT(DESCND) = KEPT
      IF (PHASE .EQ. SEEK) RETURN
C
C     Move only the bounds that this point violates, and optimise.
C
      DO 20 J = 1, NT
         WIDELO(J) = MIN(BL(J), XAX(J))
         WIDEHI(J) = MAX(BU(J), XAX(J))
   20 CONTINUE
      CALL QPCORE(N, M, H, C, A, WIDELO, WIDEHI, REST, MAXIT, LEFT,
     $            STATE, XAX, CLAMDA, OBJ, NIT, PHASE, W, IW, INFO)
      NSTEPS = NSTEPS + NIT
      END
C
      INTEGER FUNCTION QSCODE(INFO, PHASE, LP)
C
C     QPSOL's INFORM, from QPCORE's INFO and the PHASE in which it
C     ended.  For an LP the original makes no difference between a
C     unique optimum and a tied one, nor between the phases at ITMAX.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER INFO, PHASE
      LOGICAL LP
C
      IF (INFO .EQ. INFEAS) THEN
         QSCODE = 6
      ELSE IF (INFO .EQ. UNBND) THEN
         QSCODE = 2
      ELSE IF (INFO .EQ. LIMIT) THEN
         QSCODE = 5
         IF (PHASE .EQ. SEEK .OR. LP) QSCODE = 8
      ELSE IF (INFO .EQ. STUCK) THEN
         QSCODE = 4
         IF (PHASE .EQ. SEEK) QSCODE = 7
      ELSE IF (INFO .EQ. STRONG .OR. LP) THEN
         QSCODE = 0
      ELSE IF (INFO .EQ. WEAK) THEN
         QSCODE = 1
      ELSE
         QSCODE = 3
      END IF
      END
C
      SUBROUTINE QSBACK(N, NCTOTL, LP, PHASE, LOWER, UPPER, ALLOWD,
     $                  STATE, KX, XAX, MULT, ISTATE, OBJ, CLAMDA)
C
C     Turns QPCORE's STATE and multipliers MULT into QPSOL's ISTATE and
C     CLAMDA.  KX names the N variables that are outside the basis.  If
C     the point XAX is not feasible, OBJ becomes the sum of its
C     violations.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, NCTOTL, PHASE, STATE(NCTOTL), KX(N), ISTATE(NCTOTL), J,
     $        K
      DOUBLE PRECISION LOWER(NCTOTL), UPPER(NCTOTL), ALLOWD(NCTOTL),
     $                 XAX(NCTOTL), MULT(NCTOTL), OBJ, CLAMDA(NCTOTL),
     $                 OVER
      LOGICAL LP
C
      IF (PHASE .EQ. SEEK) OBJ = 0D0
      DO 10 J = 1, NCTOTL
         ISTATE(J) = 0
         IF (STATE(J) .LT. 0) ISTATE(J) = 1
         IF (STATE(J) .GT. 0) ISTATE(J) = 2
         IF (LOWER(J) .GE. UPPER(J)) ISTATE(J) = 3
         IF (PHASE .EQ. SEEK) THEN
            OVER = XAX(J) - MIN(MAX(XAX(J), LOWER(J)), UPPER(J))
            OBJ = OBJ + ABS(OVER)
            IF (OVER .LT. -ALLOWD(J)) ISTATE(J) = -2
            IF (OVER .GT. ALLOWD(J)) ISTATE(J) = -1
         END IF
         CLAMDA(J) = 0D0
         IF (ISTATE(J) .GT. 0) CLAMDA(J) = MULT(J)
   10 CONTINUE
C
C     An LP has no curvature to settle a variable between its bounds.
C     One that the constraints do not fix either is only held there.
C
      IF (LP .AND. PHASE .EQ. DESCND) THEN
         DO 20 K = 1, N
            J = KX(K)
            IF (J .LE. N) THEN
               IF (ISTATE(J) .EQ. 0) ISTATE(J) = 4
            END IF
   20    CONTINUE
      END IF
      END
