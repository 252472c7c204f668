      SUBROUTINE QPSOLV(N, M, H, C, A, BL, BU, MAXIT, X, CLAMDA, OBJ,
     $                  NIT, W, IW, INFO)
C
C     Active-set method for quadratic programs, in the role of QPSOL.
C     Finds a local minimum of c'x + x'Hx/2 with BL <= (x, Ax) <= BU.
C     H may be indefinite.
C
C     The rows Ax count as variables N+1 to N+M.  A tableau T gives M
C     basic variables in terms of the N others, and KX names them: its
C     first N elements are T's columns, the rest are T's rows.  The
C     first NS columns are superbasic: the objective is stationary along
C     them, and its Hessian there is R'R, so positive definite.  The
C     other columns are the working set, each at a bound or held where
C     it is.  Every step updates T and R.
C
C     N, M   (in)     Variables and rows, each at least 1.
C     H      (in)     (N,N) Symmetric Hessian, both triangles.
C     C      (in)     (N) Linear costs.
C     A      (in)     (M,N) Constraint matrix.
C     BL, BU (in)     (N+M) Bounds; 1D300 or more in size means none.
C     MAXIT  (in)     Limit on the steps.
C     X      (in/out) (N+M) The first N are the start, which need not be
C                     feasible.  On exit, x and then Ax.
C     CLAMDA (out)    (N+M) Multipliers: at least 0 at a lower bound, at
C                     most 0 at an upper bound.
C     OBJ    (out)    The objective at X.
C     NIT    (out)    Steps taken.
C     W, IW  (work)   Of the lengths that QPSIZE gives.
C     INFO   (out)    0 strong local minimum.
C                     1 weak local minimum: a flat direction exists, or
C                       could not be ruled out.
C                     2 infeasible, 3 unbounded, 4 stopped at MAXIT.
C                     5 stationary, but with too many zero multipliers
C                       to prove that it is no saddle.
C                     -I if argument I is wrong.
C
      IMPLICIT NONE
      INTEGER N, M, MAXIT, NIT, IW(*), INFO
      DOUBLE PRECISION H(N,N), C(N), A(M,N), BL(N+M), BU(N+M), X(N+M),
     $                 CLAMDA(N+M), OBJ, W(*)
C
      INTEGER J, NT, LG, LV, LT, LR, LREST, INFEAS
      PARAMETER (INFEAS = 2)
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
         IF (J .LE. N) X(J) = MIN(MAX(X(J), BL(J)), BU(J))
         IW(J) = J
   10 CONTINUE
      IF (INFO .NE. 0) RETURN
C
      LG = 1 + NT
      LV = LG + 2*NT
      LT = LV + 5*NT
      LR = LT + M*N
      LREST = LR + N*N
      CALL EQUIL(M, N, A, W, W(LV))
      CALL QPMAIN(N, M, H, C, A, BL, BU, W, MAXIT, X, CLAMDA, OBJ, NIT,
     $            IW, W(LT), W(LR), W(LG), W(LV), W(LREST), IW(NT+1),
     $            INFO)
      END
C
      SUBROUTINE QPSIZE(N, M, LW, LIW)
C
C     The lengths of W and IW that QPSOLV needs for N variables, M rows.
C
      IMPLICIT NONE
      INTEGER N, M, LW, LIW, MG, QPRAYS
C
      MG = QPRAYS(N)
      LW = (N + M)*(N + 8) + MG*(N + M + 2*MG + 4)
      LIW = 3*(N + M) + 2*MG
      END
C
      SUBROUTINE QPMAIN(N, M, H, C, A, BL, BU, UNIT, MAXIT, X, CLAMDA,
     $                  OBJ, NIT, KX, T, R, G, V, W, IW, INFO)
C
C     Works in rounds.  Each rebuilds the tableau, the rows and the
C     gradient G from the data, so rounding error does not gather, and
C     then regains feasibility or descends.  A round that cannot move
C     has reached a stationary point, which QPCONE judges or leaves.
C     UNIT is from EQUIL; V, W and IW are workspace.
C
      IMPLICIT NONE
      INTEGER N, M, MAXIT, NIT, KX(N+M), IW(*), INFO
      DOUBLE PRECISION H(N,N), C(N), A(M,N), BL(N+M), BU(N+M),
     $                 UNIT(N+M), X(N+M), CLAMDA(N+M), OBJ, T(M,N),
     $                 R(N,N), G(N+M,2), V(N+M,5), W(*)
C
      INTEGER INFEAS, UNBND, LIMIT, MOVED, MAXIDL
      PARAMETER (INFEAS = 2, UNBND = 3, LIMIT = 4, MOVED = 6,
     $           MAXIDL = 4)
      INTEGER K, NS, NIT0, LAST, NSTALL, NIDLE
      DOUBLE PRECISION OBJM, LOWEST, SIGNIF
      LOGICAL FEASIB, RAY, DRIFT
C
      NS = 0
      NSTALL = 0
      NIDLE = 0
      LOWEST = 1D300
      RAY = .FALSE.
   10 CALL QPTABL(N, M, A, UNIT, NS, KX, T, IW, IW(N+M+1))
      CALL QPROWS(N, M, BL, BU, UNIT, KX, T, X, V, V(1,2), FEASIB)
      CALL QPGRAD(N, M, H, C, X, G, OBJ, OBJM)
      INFO = LIMIT
      IF (NIT .GE. MAXIT) RETURN
      NIT0 = NIT
      LAST = MIN(MAXIT, NIT + 100 + N)
      IF (.NOT. FEASIB) THEN
         NS = 0
         CALL QPFEAS(N, M, BL, BU, UNIT, LAST, X, NIT, NSTALL, KX, T, G,
     $               V)
         IF (NIT .GT. NIT0) GO TO 10
         INFO = INFEAS
         RETURN
      END IF
C
C     Whole rounds that gain nothing are chasing rounding error.
C
      IF (SIGNIF(OBJ - LOWEST, OBJM) .LT. 0D0) NIDLE = 0
      LOWEST = MIN(LOWEST, OBJ)
      IF (NIDLE .LT. MAXIDL) THEN
         CALL QPDESC(N, M, H, BL, BU, UNIT, LAST, X, NIT, NSTALL, NS,
     $               KX, T, R, G, V, RAY)
         IF (NIT .LT. LAST .AND. .NOT. RAY) NIDLE = NIDLE + 1
         IF (NIT .GT. NIT0) GO TO 10
         INFO = UNBND
         IF (RAY) RETURN
      END IF
C
      CALL QPRGRD(N, M, KX, T, G, V)
      CALL VFILL(N + M, 0D0, CLAMDA)
      DRIFT = .FALSE.
      DO 20 K = 1, N
         CLAMDA(KX(K)) = V(K,1)
         IF (K .LE. NS .AND. ABS(V(K,1)) .GT. 0D0) DRIFT = .TRUE.
   20 CONTINUE
      IF (DRIFT .AND. NIDLE .LT. MAXIDL) THEN
         NS = 0
         GO TO 10
      END IF
      CALL QPCONE(N, M, H, BL, BU, UNIT, CLAMDA, X, NS, KX, T, R, V, W,
     $            IW, INFO)
      IF (INFO .EQ. MOVED) THEN
         NIT = NIT + 1
         NIDLE = 0
         GO TO 10
      END IF
      END
C
      SUBROUTINE QPGRAD(N, M, H, C, X, G, OBJ, OBJM)
C
C     The gradient G(.,1) and the objective OBJ at X, with the
C     magnitudes G(.,2) and OBJM of the terms behind them.
C
      IMPLICIT NONE
      INTEGER N, M, J
      DOUBLE PRECISION H(N,N), C(N), X(N), G(N+M,2), OBJ, OBJM
C
      CALL VFILL(2*(N + M), 0D0, G)
      CALL VTRACK(N, 1D0, C, G(1,1), G(1,2))
      DO 10 J = 1, N
         CALL VTRACK(N, X(J), H(1,J), G(1,1), G(1,2))
   10 CONTINUE
      OBJ = 0D0
      OBJM = 0D0
      DO 20 J = 1, N
         OBJ = OBJ + 0.5D0*X(J)*(G(J,1) + C(J))
         OBJM = OBJM + ABS(X(J))*G(J,2)
   20 CONTINUE
      END
