      SUBROUTINE SIMPLX(M, MUB, N, A, B, C, MAXIT, IBASIS, X1, X, Y,
     $                  NIT, W, IW, INFO)
C
C     Two-phase revised simplex method, in the role of IMSL's ZX0LP.
C     Minimises c'x over x >= 0, where the first MUB rows of A x are at
C     most b and the others equal b.
C
C     The most negative reduced cost enters.  Ties go to the lowest
C     index, and ties in the ratio test to the first row.  In a long
C     run of steps of zero length LPITER changes these rules until a
C     step makes progress, so the method cannot cycle.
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
C                     at MAXIT or by a singular basis, -I if argument I
C                     is wrong.  (QPSOLV uses the same codes.)
C
      IMPLICIT NONE
      INTEGER M, MUB, N, MAXIT, IBASIS(M), NIT(2), IW(*), INFO
      DOUBLE PRECISION A(M,N), B(M), C(N), X1(N+M), X(N+M), Y(M), W(*)
C
      INTEGER NV, LUNIT, LCOST, LXB, LV, LINV, LVAL, LSKIP, LROW
C
      INFO = 0
      IF (N .LT. 1) INFO = -3
      IF (MUB .LT. 0 .OR. MUB .GT. M) INFO = -2
      IF (M .LT. 1) INFO = -1
      IF (INFO .NE. 0) RETURN
C
      NV = N + 2*M
      LUNIT = 1
      LCOST = LUNIT + NV
      LXB = LCOST + NV
      LV = LXB + M
      LINV = LV + 3*M
      LVAL = LINV + M*M
      LSKIP = NV + 2
      LROW = LSKIP + NV
      CALL EQUIL(M, N, A, W(LUNIT), W(LV))
      CALL VCOPY(M, W(LUNIT+N), W(LUNIT+N+M))
      CALL LPPACK(M, N, A, B, IW, IW(LROW), W(LVAL))
      CALL LPBOTH(M, MUB, N, IW, IW(LROW), W(LVAL), B, C, W(LUNIT),
     $            MAXIT, IBASIS, X1, X, Y, NIT, W(LCOST), W(LINV),
     $            W(LXB), W(LV), IW(LSKIP), INFO)
      END
C
      SUBROUTINE LPSIZE(M, N, LW, LIW)
C
C     The lengths of W and IW that SIMPLX needs for M rows, N columns.
C
      IMPLICIT NONE
      INTEGER M, N, LW, LIW
C
      LW = M*(M + N) + 2*N + 10*M
      LIW = M*N + 2*N + 6*M + 1
      END
C
      SUBROUTINE LPBOTH(M, MUB, N, KCOL, IROW, VAL, B, C, UNIT, MAXIT,
     $                  IBASIS, X1, X, Y, NIT, COST, BINV, XB, V, SKIP,
     $                  INFO)
C
C     Chooses the starting basis and runs the two phases.  Arguments
C     are as in SIMPLX and LPITER.
C
      IMPLICIT NONE
      INTEGER M, MUB, N, KCOL(*), IROW(*), MAXIT, IBASIS(M), NIT(2),
     $        SKIP(N+2*M), INFO
      DOUBLE PRECISION VAL(*), B(M), C(N), UNIT(N+2*M), X1(N+M), X(N+M),
     $                 Y(M), COST(N+2*M), BINV(M,M), XB(M), V(M,3)
C
      INTEGER I, J, INFEAS, LIMIT
      PARAMETER (INFEAS = 2, LIMIT = 4)
      LOGICAL WARM
C
      WARM = .TRUE.
      DO 10 I = 1, M
         J = IBASIS(I)
         IF (J .LT. 1 .OR. J .GT. N + 2*M) WARM = .FALSE.
         IF (J .GT. N + MUB .AND. J .LE. N + M) WARM = .FALSE.
   10 CONTINUE
      IF (WARM) CALL LPINV(M, N, KCOL, IROW, VAL, B, UNIT, IBASIS,
     $                     BINV, XB, V, WARM)
      IF (WARM) THEN
         DO 20 I = 1, M
            IF (XB(I) .LT. 0D0) WARM = .FALSE.
   20    CONTINUE
      END IF
      IF (.NOT. WARM) THEN
         DO 30 I = 1, M
            IBASIS(I) = N + I
            IF (I .GT. MUB .OR. B(I) .LT. 0D0) IBASIS(I) = N + M + I
   30    CONTINUE
      END IF
C
C     Phase I minimises the sum of the artificials.
C
      CALL VFILL(N + M, 0D0, COST)
      DO 40 J = N + M + 1, N + 2*M
         COST(J) = 1D0/UNIT(J)
   40 CONTINUE
      NIT(2) = 0
      CALL LPITER(1, M, MUB, N, KCOL, IROW, VAL, B, COST, UNIT, MAXIT,
     $            IBASIS, BINV, XB, Y, NIT(1), V, SKIP, INFO)
      CALL LPREAD(M, N, IBASIS, XB, X1)
      CALL VCOPY(N + M, X1, X)
      IF (INFO .NE. 0) THEN
         INFO = LIMIT
         RETURN
      END IF
      DO 50 I = 1, M
         IF (IBASIS(I) .GT. N + M .AND. XB(I) .GT. 0D0) INFO = INFEAS
   50 CONTINUE
      IF (INFO .NE. 0) RETURN
C
      CALL VCOPY(N, C, COST)
      CALL VFILL(2*M, 0D0, COST(N+1))
      CALL LPITER(2, M, MUB, N, KCOL, IROW, VAL, B, COST, UNIT,
     $            MAXIT - NIT(1), IBASIS, BINV, XB, Y, NIT(2), V, SKIP,
     $            INFO)
      CALL LPREAD(M, N, IBASIS, XB, X)
      END
C
      SUBROUTINE LPREAD(M, N, IBASIS, XB, X)
C
C     Spreads the basic values XB over the variables and slacks X.
C
      IMPLICIT NONE
      INTEGER M, N, IBASIS(M), I
      DOUBLE PRECISION XB(M), X(N+M)
C
      CALL VFILL(N + M, 0D0, X)
      DO 10 I = 1, M
         IF (IBASIS(I) .LE. N + M) X(IBASIS(I)) = MAX(XB(I), 0D0)
   10 CONTINUE
      END
