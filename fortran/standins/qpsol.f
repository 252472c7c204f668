      SUBROUTINE QPSOL(ITMAX, MSGLVL, N, NCLIN, NCTOTL, NROWA, NROWH,
     $                 NCOLH, BIGBND, A, BL, BU, CVEC, FEATOL, HESS,
     $                 QPHESS, COLD, LP, ORTHOG, ISTATE, X, INFORM,
     $                 ITER, OBJ, CLAMDA, IW, LENIW, W, LENW)
C
C     The calling sequence of QPSOL, as an entry to QPSOLV.  Finds a
C     local minimum of CVEC'x + x'Hx/2 with BL <= (x, Ax) <= BU.
C
C     Old callers give less workspace than QPSOLV needs.  So this file
C     steps outside Fortran 77, for ALLOCATE alone, and leaves IW and W
C     untouched.  MSGLVL and ORTHOG are not used either.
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
C                     once, unless LP is true: then H is zero.
C     COLD   (in)     If false, it starts on the constraints in ISTATE.
C     ISTATE (in/out) (NCTOTL) 0 inactive, 1 at the lower bound, 2 at
C                     the upper, 3 an equality; -2 below the lower
C                     bound, -1 above the upper.
C     X      (in/out) (N) The start, which need not be feasible; the
C                     result.
C     INFORM (out)    0 strong, 1 weak local minimum; 2 unbounded;
C                     3 stationary, but not confirmed as a minimum;
C                     4 no progress, 5 ITMAX reached, while optimising;
C                     6 infeasible; 7 no progress, 8 ITMAX reached,
C                     while seeking a feasible point;
C                     9 a bad argument, or too little memory.
C     ITER   (out)    Steps taken, but for those onto an equality.
C     OBJ    (out)    The objective, or with INFORM 6 to 8 the sum of
C                     the violations.
C     CLAMDA (out)    (NCTOTL) Multipliers: at least 0 at a lower bound,
C                     at most 0 at an upper, 0 if inactive.
C
      IMPLICIT NONE
      INTEGER ITMAX, MSGLVL, N, NCLIN, NCTOTL, NROWA, NROWH, NCOLH,
     $        ISTATE(*), INFORM, ITER, IW(*), LENIW, LENW
      DOUBLE PRECISION BIGBND, A(NROWA,*), BL(*), BU(*), CVEC(*),
     $                 FEATOL(*), HESS(*), X(*), OBJ, CLAMDA(*), W(*)
      LOGICAL COLD, LP, ORTHOG
      EXTERNAL QPHESS
C
      INTEGER I, J, M, NT, LW, LIW, FAILED, MOST, LEFT(2), JTHCOL
      DOUBLE PRECISION NONE, OVER
      PARAMETER (NONE = 1D300)
      LOGICAL QSREAL
      INTEGER, ALLOCATABLE :: STATE(:), IWORK(:)
      DOUBLE PRECISION, ALLOCATABLE :: H(:,:), ROWS(:,:), LOWER(:),
     $   UPPER(:), ALLOW(:), XAX(:), Y(:), SPARE(:), WORK(:)
C
      INFORM = 9
      ITER = 0
      OBJ = 0D0
      IF (N .LT. 1 .OR. NCLIN .LT. 0 .OR. NROWA .LT. NCLIN) RETURN
      IF (NCTOTL - N .NE. NCLIN .OR. .NOT. BIGBND .GT. 0D0) RETURN
      DO 10 J = 1, NCTOTL
         IF (.NOT. (BL(J) .LE. BU(J) .AND. FEATOL(J) .GE. 0D0)) RETURN
         IF (COLD) GO TO 10
         IF (ISTATE(J) .LT. -2 .OR. ISTATE(J) .GT. 3) RETURN
   10 CONTINUE
      IF (.NOT. QSREAL(N, X)) RETURN
      IF (.NOT. QSREAL(N, CVEC)) RETURN
C
C     QPSOLV needs a row, and a workspace whose length is an INTEGER.
C
      IF (12D0*(DBLE(NCTOTL) + 1D2)*(DBLE(N) + 1D2) .GT. 2D9) RETURN
      M = MAX(NCLIN, 1)
      NT = N + M
      CALL QPSIZE(N, M, LW, LIW)
      ALLOCATE (H(N,N), ROWS(M,N), LOWER(NT), UPPER(NT), ALLOW(NT),
     $          XAX(NT), Y(NT), SPARE(4*NT), WORK(LW), STATE(NT),
     $          IWORK(LIW), STAT=FAILED)
      IF (FAILED .NE. 0) RETURN
C
      CALL VFILL(N*N, 0D0, H)
      CALL VFILL(M*N, 0D0, ROWS)
      DO 30 J = 1, N
         IF (NCLIN .GT. 0) CALL VCOPY(NCLIN, A(1,J), ROWS(1,J))
         IF (LP) GO TO 30
         CALL VFILL(N, 0D0, XAX)
         XAX(J) = 1D0
         JTHCOL = J
         CALL QPHESS(N, NROWH, NCOLH, JTHCOL, HESS, XAX, H(1,J))
         DO 20 I = 1, J - 1
            H(I,J) = 0.5D0*(H(I,J) + H(J,I))
            H(J,I) = H(I,J)
   20    CONTINUE
   30 CONTINUE
      IF (.NOT. QSREAL(N*N, H)) RETURN
      IF (.NOT. QSREAL(M*N, ROWS)) RETURN
C
      CALL VFILL(NT, -NONE, LOWER)
      CALL VFILL(NT, NONE, UPPER)
      CALL VFILL(NT, 0D0, ALLOW)
      CALL IFILL(NT, 0, STATE)
      DO 40 J = 1, NCTOTL
         IF (ABS(BL(J)) .LT. MIN(BIGBND, NONE)) LOWER(J) = BL(J)
         IF (ABS(BU(J)) .LT. MIN(BIGBND, NONE)) UPPER(J) = BU(J)
         ALLOW(J) = MIN(FEATOL(J), NONE)
         IF (COLD) GO TO 40
         IF (ISTATE(J) .EQ. 1 .AND. LOWER(J) .GT. -NONE) STATE(J) = -1
         IF (ISTATE(J) .EQ. 2 .AND. UPPER(J) .LT. NONE) STATE(J) = 1
         IF (ISTATE(J) .EQ. 3 .AND. LOWER(J) .GE. UPPER(J))
     $      STATE(J) = -1
   40 CONTINUE
      MOST = MIN(ITMAX, 10**9)
      IF (ITMAX .LE. 0) MOST = 50
      CALL IFILL(2, MOST, LEFT)
      CALL VCOPY(N, X, XAX)
      CALL QSSOLV(N, M, H, CVEC, ROWS, LOWER, UPPER, ALLOW, LEFT, STATE,
     $            XAX, Y, OBJ, SPARE, WORK, IWORK, INFORM)
C
      ITER = 2*MOST - LEFT(1) - LEFT(2)
      CALL VCOPY(N, XAX, X)
      IF (INFORM .GE. 6) OBJ = 0D0
      DO 50 J = 1, NCTOTL
         ISTATE(J) = 0
         IF (STATE(J) .LT. 0) ISTATE(J) = 1
         IF (STATE(J) .GT. 0) ISTATE(J) = 2
         IF (LOWER(J) .GE. UPPER(J)) ISTATE(J) = 3
         IF (INFORM .GE. 6) THEN
            OVER = XAX(J) - MIN(MAX(XAX(J), LOWER(J)), UPPER(J))
            OBJ = OBJ + ABS(OVER)
            IF (OVER .LT. -ALLOW(J)) ISTATE(J) = -2
            IF (OVER .GT. ALLOW(J)) ISTATE(J) = -1
         END IF
         CLAMDA(J) = 0D0
         IF (ISTATE(J) .GT. 0) CLAMDA(J) = Y(J)
   50 CONTINUE
      END
C
      SUBROUTINE QSSOLV(N, M, H, C, A, BL, BU, FEATOL, LEFT, STATE, XAX,
     $                  CLAMDA, OBJ, WIDE, W, IW, INFORM)
C
C     Runs QPCORE, whose arguments these are, and gives QPSOL's INFORM.
C     If no point meets the bounds but one comes within FEATOL of them,
C     they are moved just far enough to take it in.  WIDE is workspace.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, LEFT(2), STATE(N+M), IW(*), INFORM
      DOUBLE PRECISION H(N,N), C(N), A(M,N), BL(N+M), BU(N+M),
     $                 FEATOL(N+M), XAX(N+M), CLAMDA(N+M), OBJ,
     $                 WIDE(N+M,ALLOW), W(*)
C
      INTEGER J, NT, NIT, PHASE, INFO, MAXIT, KEPT
      DOUBLE PRECISION GAP, SHARE
      PARAMETER (MAXIT = 2*10**9, SHARE = 0.999D0)
C
      NT = N + M
      CALL QPCORE(N, M, H, C, A, BL, BU, FEATOL, MAXIT, LEFT, STATE,
     $            XAX, CLAMDA, OBJ, NIT, PHASE, W, IW, INFO)
C
C     A proof of infeasibility may hold for the wider bounds too.
C
      GAP = 0D0
      DO 10 J = 1, NT
         WIDE(J,LO) = BL(J) - SHARE*FEATOL(J)
         WIDE(J,HI) = BU(J) + SHARE*FEATOL(J)
         WIDE(J,ALLOW) = (1D0 - SHARE)*FEATOL(J)
         IF (INFO .NE. INFEAS) GO TO 10
         IF (CLAMDA(J) .GT. 0D0) GAP = GAP + CLAMDA(J)*WIDE(J,LO)
         IF (CLAMDA(J) .LT. 0D0) GAP = GAP + CLAMDA(J)*WIDE(J,HI)
   10 CONTINUE
      IF (PHASE .EQ. SEEK .AND. INFO .NE. LIMIT .AND. GAP .LE. 0D0) THEN
         KEPT = LEFT(DESCND)
         LEFT(DESCND) = -1
         CALL IFILL(NT, 0, STATE)
         CALL QPCORE(N, M, H, C, A, WIDE(1,LO), WIDE(1,HI),
     $               WIDE(1,ALLOW), MAXIT, LEFT, STATE, XAX, CLAMDA,
     $               OBJ, NIT, PHASE, W, IW, INFO)
         LEFT(DESCND) = KEPT
         IF (PHASE .EQ. DESCND) THEN
            DO 20 J = 1, NT
               WIDE(J,LO) = MIN(BL(J), XAX(J))
               WIDE(J,HI) = MAX(BU(J), XAX(J))
   20       CONTINUE
            CALL QPCORE(N, M, H, C, A, WIDE(1,LO), WIDE(1,HI),
     $                  WIDE(1,ALLOW), MAXIT, LEFT, STATE, XAX, CLAMDA,
     $                  OBJ, NIT, PHASE, W, IW, INFO)
         END IF
      END IF
C
      IF (INFO .EQ. STRONG) INFORM = 0
      IF (INFO .EQ. WEAK) INFORM = 1
      IF (INFO .EQ. UNBND) INFORM = 2
      IF (INFO .EQ. UNSURE) INFORM = 3
      IF (INFO .EQ. STUCK) INFORM = 4
      IF (INFO .EQ. LIMIT) INFORM = 5
      IF (PHASE .EQ. SEEK) INFORM = INFORM + 3
      IF (INFO .EQ. INFEAS) INFORM = 6
      END
C
      LOGICAL FUNCTION QSREAL(N, X)
C
C     Whether X(1..N) are all finite numbers.
C
      IMPLICIT NONE
      INTEGER N, I
      DOUBLE PRECISION X(N)
C
      QSREAL = .TRUE.
      DO 10 I = 1, N
         QSREAL = QSREAL .AND. ABS(X(I)) .LT. 1D300
   10 CONTINUE
      END
