      SUBROUTINE SIMPLX(M, MUB, N, A, B, C, MAXIT, IBASIS, X1, X, Y,
     $                  NIT, W, IW, INFO)
C
C     The two-phase revised simplex method, on a dense matrix.
C     Minimises c'x over x >= 0, where the first MUB rows of A x are at
C     most b and the others equal b.
C
C     LPSOLV does the work, and checks each verdict against A, B and C.
C
C     Variable J is column J of A, N+I is the slack of row I, and N+M+I
C     is its artificial, which is used only where the slack cannot be.
C
C     M, N   (in)     Rows and columns, each at least 1.
C     MUB    (in)     Number of inequality rows, from 0 to M.
C     A      (in)     (M,N) Constraint matrix.
C     B      (in)     (M) Right-hand sides, of any sign.
C     C      (in)     (N) Costs.
C     MAXIT  (in)     Limit on the pivots of both phases together.
C     IBASIS (in/out) (M) The basic variable of each row.  A feasible
C                     basis given on entry is the start.  Anything else,
C                     such as zeros, gives the basis of slacks.
C     X1     (out)    (N+M) Variables and slacks after Phase I.
C     X      (out)    (N+M) Variables and slacks at the end.
C     Y      (out)    (M) Multipliers of the rows.
C     NIT    (out)    (2) Pivots in each phase.
C     W, IW  (work)   Of the lengths that LPSIZE gives.
C     INFO   (out)    0 optimal, 2 infeasible, 3 unbounded, 4 stopped
C                     at MAXIT or with no verdict that passes its check,
C                     -I if argument I is wrong.  (QPSOLV uses the same
C                     codes.)
C
      IMPLICIT NONE
      INTEGER M, MUB, N, MAXIT, IBASIS(M), NIT(2), IW(*), INFO
      DOUBLE PRECISION A(M,N), B(M), C(N), X1(N+M), X(N+M), Y(M), W(*)
C
      INTEGER NV, LF, LW, LVAL, LKIND, LKF, LIW, LROW, NW, NIW, LPFLEN
C
      INFO = 0
      IF (N .LT. 1) INFO = -3
      IF (MUB .LT. 0 .OR. MUB .GT. M) INFO = -2
      IF (M .LT. 1) INFO = -1
      IF (INFO .NE. 0) RETURN
C
C     The workspace is divided into the arrays that LPDENS names.
C
      NV = N + 2*M
      CALL LPWORK(M, NV, .TRUE., NW, NIW)
      LW = 1 + NV
      LF = LW + NW
      LVAL = LF + LPFLEN(M)
      LKIND = NV + 2
      LIW = LKIND + NV
      LKF = LIW + NIW
      LROW = LKF + LPFLEN(M)
      CALL LPDENS(M, MUB, N, NV, A, B, C, MAXIT, IBASIS, X1, X, Y, NIT,
     $            IW, IW(LROW), W(LVAL), W, IW(LKIND), W(LF), IW(LKF),
     $            W(LW), IW(LIW), INFO)
      END
C
      SUBROUTINE LPDENS(M, MUB, N, NV, A, B, C, MAXIT, IBASIS, X1, X, Y,
     $                  NIT, KCOL, IROW, VAL, COST, KIND, F, KF, W, IW,
     $                  INFO)
C
C     The body of SIMPLX, whose arguments come first.  It poses the
C     problem for LPSOLV, with NV variables and their COST, in the
C     arrays that LPSOLV describes.  If the caller's basis leads to no
C     verdict, it starts from the slacks.  If that leads to none, it
C     starts again with Dantzig's rule, for on an ill-conditioned
C     problem another path may end at a basis that passes the check.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER M, MUB, N, NV, MAXIT, IBASIS(M), NIT(2), KCOL(NV+1),
     $        IROW(*), KIND(NV), KF(*), IW(*), INFO
      DOUBLE PRECISION A(M,N), B(M), C(N), X1(N+M), X(N+M), Y(M),
     $                 VAL(*), COST(NV), F(*), W(*)
C
      INTEGER I, J
      LOGICAL WARM, STEEP
C
      CALL LPPACK(M, N, A, B, KCOL, IROW, VAL)
      CALL VFILL(NV, 0D0, COST)
      CALL VCOPY(N, C, COST)
      CALL IFILL(NV, ARTIF, KIND)
      CALL IFILL(N + MUB, NONNEG, KIND)
      CALL IFILL(2, 0, NIT)
C
C     An equality has no slack, so a basis that names one is of no use.
C
      STEEP = .TRUE.
      WARM = .TRUE.
      DO 10 I = 1, M
         J = IBASIS(I)
         IF (J .LT. 1 .OR. J .GT. NV) WARM = .FALSE.
         IF (J .GT. N + MUB .AND. J .LE. N + M) WARM = .FALSE.
   10 CONTINUE
   20 IF (.NOT. WARM) THEN
         DO 30 I = 1, M
            IBASIS(I) = N + I
            IF (I .GT. MUB .OR. B(I) .LT. 0D0) IBASIS(I) = N + M + I
   30    CONTINUE
      END IF
      CALL LPSOLV(M, 0, NV, KCOL, IROW, VAL, B, COST, KIND, ROUND,
     $            STEEP, MAXIT, IBASIS, X1, X, Y, NIT, F, KF, W, IW,
     $            INFO)
      IF (STEEP .AND. (INFO .EQ. NOSTRT .OR. INFO .EQ. LPLIM .AND.
     $                 NIT(1) + NIT(2) .LT. MAXIT)) THEN
         IF (.NOT. WARM) STEEP = .FALSE.
         WARM = .FALSE.
         GO TO 20
      END IF
      IF (INFO .EQ. NOSTRT) INFO = LPLIM
      END
C
      SUBROUTINE LPSIZE(M, N, LW, LIW)
C
C     The lengths of W and IW that SIMPLX needs for M rows, N columns.
C
      IMPLICIT NONE
      INTEGER M, N, LW, LIW, NV, NONZER, LPFLEN
C
C     To LPSOLV's workspace and factors, add the matrix, the costs and
C     the kinds.
C
      NV = N + 2*M
      NONZER = M*N + 2*M
      CALL LPWORK(M, NV, .TRUE., LW, LIW)
      LW = LW + LPFLEN(M) + NONZER + NV
      LIW = LIW + LPFLEN(M) + NONZER + 2*NV + 1
      END
C
      SUBROUTINE LPPACK(M, N, A, B, KCOL, IROW, VAL)
C
C     Stores the columns of A, the slacks and the artificials without
C     their zeros.  Column J is VAL(K) in row IROW(K), for K from
C     KCOL(J) to KCOL(J+1) - 1.  An artificial takes the sign of its
C     right-hand side, so that it starts non-negative.
C
      IMPLICIT NONE
      INTEGER M, N, KCOL(N+2*M+1), IROW(*), I, J, K
      DOUBLE PRECISION A(M,N), B(M), VAL(*)
C
      K = 1
      DO 20 J = 1, N
         KCOL(J) = K
         DO 10 I = 1, M
            IF (ABS(A(I,J)) .GT. 0D0) THEN
               IROW(K) = I
               VAL(K) = A(I,J)
               K = K + 1
            END IF
   10    CONTINUE
   20 CONTINUE
      DO 30 J = 1, 2*M
         I = MOD(J - 1, M) + 1
         KCOL(N+J) = K
         IROW(K) = I
         VAL(K) = 1D0
         IF (J .GT. M .AND. B(I) .LT. 0D0) VAL(K) = -1D0
         K = K + 1
   30 CONTINUE
      KCOL(N+2*M+1) = K
      END
