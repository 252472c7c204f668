      SUBROUTINE QPSOLV(N, M, H, C, A, BL, BU, MAXIT, XAX, CLAMDA, OBJ,
     $                  NIT, W, IW, INFO)
C
C     A primal active-set method for quadratic programs, of the
C     reduced-gradient kind with inertia control.  It finds a local
C     minimum of c'x + x'Hx/2 with BL <= (x, Ax) <= BU.  H may be
C     indefinite.  Wolfe's method resolves degeneracy (qpwolf.f).  Each
C     verdict is checked against these data (qpchek.f).
C
C     The rows Ax count as variables N+1 to N+M.  A tableau T gives M
C     basic variables in terms of the N others, and KX names them: its
C     first N elements are T's columns, the rest are T's rows.  The
C     first NS columns are superbasic: the Hessian along them is R'R, so
C     positive definite.  The other columns are the working set, each at
C     a bound or held where it is.  Every step updates T and R.  The
C     vectors are the columns of V, which qp.inc names.
C
C     N, M   (in)     Variables and rows, each at least 1.
C     H      (in)     (N,N) Symmetric Hessian, both triangles.
C     C      (in)     (N) Linear costs.
C     A      (in)     (M,N) Constraint matrix.
C     BL, BU (in)     (N+M) Bounds; 1D300 or more in size means none.
C     MAXIT  (in)     Limit on the steps.
C     XAX    (in/out) (N+M) The first N are the start, which need not be
C                     feasible.  On exit, x and then Ax.
C     CLAMDA (out)    (N+M) Multipliers: at least 0 at a lower bound, at
C                     most 0 at an upper bound.  With INFO = 2 they are
C                     the proof, unless two bounds cross.
C     OBJ    (out)    The objective at x.
C     NIT    (out)    Steps taken.
C     W, IW  (work)   Of the lengths that QPSIZE gives.
C     INFO   (out)    0 strong local minimum.
C                     1 weak local minimum: a flat direction exists, or
C                       could not be ruled out.
C                     2 infeasible, 3 unbounded.
C                     4 stopped at MAXIT, or by rounding error.
C                     5 stationary, but with too many zero multipliers
C                       to prove that it is no saddle.
C                     -I if argument I is wrong.
C
C     B. A. Murtagh and M. A. Saunders, "Large-scale linearly
C        constrained optimization", 1978.
C     P. E. Gill, W. Murray, M. A. Saunders and M. H. Wright,
C        "Inertia-controlling methods for general quadratic
C        programming", 1991.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, MAXIT, NIT, IW(*), INFO
      DOUBLE PRECISION H(N,N), C(N), A(M,N), BL(N+M), BU(N+M), XAX(N+M),
     $                 CLAMDA(N+M), OBJ, W(*)
C
      INTEGER J, NT, LEFT(2), PHASE
C
      INFO = 0
      IF (M .LT. 1) INFO = -2
      IF (N .LT. 1) INFO = -1
      IF (INFO .NE. 0) RETURN
C
      NT = N + M
      NIT = 0
      OBJ = 0D0
      CALL VFILL(NT, 0D0, CLAMDA)
      DO 10 J = 1, NT
         IF (BL(J) .GT. BU(J)) INFO = INFEAS
   10 CONTINUE
      IF (INFO .NE. 0) RETURN
C
C     W begins with QPCORE's FEATOL, which sets no limit, and IW with
C     its STATE, an empty working set.
C
      CALL IFILL(2, MAXIT, LEFT)
      CALL IFILL(NT, 0, IW)
      CALL VFILL(NT, BIG, W)
      CALL QPCORE(N, M, H, C, A, BL, BU, W, MAXIT, LEFT, IW, XAX,
     $            CLAMDA, OBJ, NIT, PHASE, W(NT+1), IW(NT+1), INFO)
      IF (INFO .EQ. STUCK .OR. NIT .GE. MAXIT) INFO = LIMIT
      END
C
      SUBROUTINE QPSIZE(N, M, LW, LIW)
C
C     The lengths of W and IW that QPSOLV needs for N variables, M rows.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, LW, LIW, MG, QPRAYS
C
      MG = QPRAYS(N)
      LW = (N + M)*(N + NV + 1) + MG*(N + M + 2*MG + 4)
      LIW = 5*(N + M) + 2*MG
      END
C
      SUBROUTINE QPCORE(N, M, H, C, A, BL, BU, FEATOL, MAXIT, LEFT,
     $                  STATE, XAX, CLAMDA, OBJ, NIT, PHASE, W, IW,
     $                  INFO)
C
C     QPSOLV with full control.  No lower bound may be above its upper.
C     INFO may be STUCK, and the other arguments are as there.
C
C     FEATOL (in)     (N+M) A further limit on each violation.
C     LEFT   (in/out) (2) The steps that each phase may still take.
C     STATE  (in/out) (N+M) The working set: -1 at a lower bound, which
C                     must be finite, 1 at an upper, and else 0.
C     PHASE  (out)    The phase in which it ended.
C     IW     (out)    Its first N elements name the variables that are
C                     outside the basis, as in KX.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, MAXIT, LEFT(2), STATE(N+M), NIT, PHASE, IW(*), INFO
      DOUBLE PRECISION H(N,N), C(N), A(M,N), BL(N+M), BU(N+M),
     $                 FEATOL(N+M), XAX(N+M), CLAMDA(N+M), OBJ, W(N+M,*)
C
      INTEGER J, K, NT
C
C     Start within the bounds, and on those of the working set.  What is
C     not in the working set may be basic.
C
      NT = N + M
      CALL VFILL(NV*NT, 0D0, W)
      CALL VCOPY(N, XAX, W(1,X))
      CALL VCOPY(NT, FEATOL, W(1,ALLOW))
      DO 10 J = 1, NT
         W(J,LO) = MAX(BL(J), -BIG)
         W(J,HI) = MIN(BU(J), BIG)
         W(J,X) = MIN(MAX(W(J,X), BL(J)), BU(J))
         IF (STATE(J) .LT. 0) W(J,X) = BL(J)
         IF (STATE(J) .GT. 0) W(J,X) = BU(J)
         IW(NT+J) = 1 - ABS(STATE(J))
   10 CONTINUE
      CALL VCOPY(N, W(1,X), W(1,START))
      CALL QPUNIT(N, M, H, C, A, W)
C
C     W holds V, then T and R, which together fill N columns, and then
C     the workspace of the second-order test.  IW holds KX, BASIC and
C     that test's integers.
C
      CALL QPMAIN(N, M, H, C, A, MAXIT, LEFT, OBJ, NIT, PHASE, W, IW,
     $            IW(NT+1), W(1,NV+1), W(1,NV+N+1), IW(2*NT+1), INFO)
      CALL VCOPY(NT, W(1,X), XAX)
      CALL VCOPY(NT, W(1,Y), CLAMDA)
C
C     A basic variable that merely happens to be at a bound is not in
C     the working set.
C
      CALL IFILL(NT, 0, STATE)
      DO 20 K = 1, NT
         J = IW(K)
         IF (K .GT. N .AND. ABS(CLAMDA(J)) .LE. 0D0) GO TO 20
         IF (XAX(J) .GE. BU(J)) STATE(J) = 1
         IF (XAX(J) .LE. BL(J)) STATE(J) = -1
   20 CONTINUE
      END
