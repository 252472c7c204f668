      SUBROUTINE ALLOT(N, N1, LO, HI, TOTAL, IBASIS, TABLE, FIGURE, W,
     $                 IW, INFO)
C
C     Builds and solves the linear program behind LPAL1, LPAL2 and
C     LPAL3 (Lovekin 1987, Table 4).  Its rows are the maximum rates,
C     then the minimum rates if there are two sides, then the totals.
C
C     N      (in)     Number of wells.
C     N1     (in)     Wells 1 to N1 share TOTAL(1).  Any others are a
C                     second side and share TOTAL(2).
C     LO, HI (in)     (N) Least and greatest rates; LO is 0 if N1 = N.
C     TOTAL  (in)     The total rate of each side.
C     IBASIS (in/out) The basis, as in SIMPLX: one element a row.
C     TABLE  (in/out) (N,3) On entry, column 1 is the cost coefficients.
C                     On exit, 2 and 3 are the Phase I and II rates.
C     FIGURE (out)    (4) The scaling factor, the Phase I objective, and
C                     the unscaled B after each phase.
C     W, IW  (work)   Of the lengths that ALSIZE gives.
C     INFO   (out)    As in SIMPLX.
C
      IMPLICIT NONE
      INTEGER N, N1, IBASIS(*), IW(*), INFO
      DOUBLE PRECISION LO(N), HI(N), TOTAL(*), TABLE(N,3), FIGURE(4),
     $                 W(*)
C
      INTEGER M, MUB, J, K, LB, LC, LX1, LX, LY, LW, NIT(2)
      DOUBLE PRECISION VDOT, VSUM, LEAST
      PARAMETER (LEAST = 1D-3)
C
      MUB = N
      IF (N1 .LT. N) MUB = 2*N
      M = MUB + MUB/N
      LB = 1 + M*N
      LC = LB + M
      LX1 = LC + N
      LX = LX1 + N + M
      LY = LX + N + M
      LW = LY + M
      CALL ALROWS(M, N, N1, LO, HI, TOTAL, W, W(LB))
C
C     The 1987 programs scaled their costs, but the thesis gives no
C     rule.  We assume that they scaled up until the smallest non-zero
C     cost was LEAST.  That is inferred from Table 25 alone, and run 6
C     of Table 29 does not fit it.  SIMPLX's pivots do not depend on it.
C
      FIGURE(1) = 1D0
      DO 10 J = 1, N
         IF (TABLE(J,1) .GT. 0D0)
     $      FIGURE(1) = MAX(FIGURE(1), LEAST/TABLE(J,1))
   10 CONTINUE
      CALL VCOPY(N, TABLE, W(LC))
      CALL VSCALE(N, FIGURE(1), W(LC))
      CALL SIMPLX(M, MUB, N, W, W(LB), W(LC), 1000 + 100*M, IBASIS,
     $            W(LX1), W(LX), W(LY), NIT, W(LW), IW, INFO)
C
C     The Phase I objective is the sum of the row activities, which is
C     the sum of the right-hand sides once the rates are feasible.
C
      FIGURE(2) = DBLE(1 + MUB/N)*VSUM(N, W(LX1)) + VSUM(N, W(LX1+N))
     $            - VSUM(MUB - N, W(LX1+2*N))
      CALL VCOPY(N, W(LX1), TABLE(1,2))
      CALL VCOPY(N, W(LX), TABLE(1,3))
      DO 20 K = 2, 3
         CALL SETTLE(N1, LO, HI, TOTAL(1), TABLE(1,K))
         IF (N1 .LT. N) CALL SETTLE(N - N1, LO(N1+1), HI(N1+1),
     $                              TOTAL(2), TABLE(N1+1,K))
         FIGURE(K+1) = VDOT(N, TABLE, TABLE(1,K))
   20 CONTINUE
      END
C
      SUBROUTINE ALROWS(M, N, N1, LO, HI, TOTAL, A, B)
C
C     The matrix A and right-hand sides B of ALLOT's M rows.
C
      IMPLICIT NONE
      INTEGER M, N, N1, J, SIDE
      DOUBLE PRECISION LO(N), HI(N), TOTAL(*), A(M,N), B(M)
C
      CALL VFILL(M*N, 0D0, A)
      DO 10 J = 1, N
         A(J,J) = 1D0
         B(J) = HI(J)
         IF (N1 .EQ. N) THEN
            A(M,J) = 1D0
            B(M) = TOTAL(1)
         ELSE
            A(N+J,J) = -1D0
            B(N+J) = -LO(J)
            SIDE = 1
            IF (J .GT. N1) SIDE = 2
            A(2*N+SIDE,J) = 1D0
            B(2*N+SIDE) = TOTAL(SIDE)
         END IF
   10 CONTINUE
      END
C
      SUBROUTINE ALSIZE(N, SIDES, LW, LIW)
C
C     Lengths of W and IW that suffice for ALLOT on N wells and SIDES
C     sides, and for LPAL1, LPAL2 or LPAL3 on N wells in all.
C
      IMPLICIT NONE
      INTEGER N, SIDES, LW, LIW, M
C
      M = SIDES*(N + 1)
      CALL LPSIZE(M, N, LW, LIW)
      LW = LW + M*N + 4*M + 4*N
      LIW = LIW + M + 1
      END
