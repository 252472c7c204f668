C     The simplex basis: its columns, its inverse and their updates.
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
C
      SUBROUTINE LPINV(M, N, KCOL, IROW, VAL, B, UNIT, IBASIS, BINV, XB,
     $                 V, OK)
C
C     Inverts the basis by Gauss-Jordan elimination with partial
C     pivoting, and solves for the basic values XB.  Row I of the
C     inverse is stored as column I of BINV.  OK is false if the basis
C     is singular.  V is workspace.
C
      IMPLICIT NONE
      INTEGER M, N, KCOL(*), IROW(*), IBASIS(M)
      DOUBLE PRECISION VAL(*), B(M), UNIT(N+M), BINV(M,M), XB(M), V(M,2)
      LOGICAL OK
C
      INTEGER I, K, IR, ALPHA, ROWU
      DOUBLE PRECISION TINY
      PARAMETER (ALPHA = 1, ROWU = 2, TINY = 1D-14)
C
      CALL VFILL(M, 0D0, XB)
      CALL VCOPY(M, UNIT(N+1), V(1,ROWU))
      DO 10 I = 1, M
         CALL VFILL(M, 0D0, BINV(1,I))
         BINV(I,I) = 1D0
   10 CONTINUE
      DO 30 K = 1, M
         CALL LPCOL(M, KCOL(IBASIS(K)), IROW, VAL, BINV, V(1,ALPHA))
         IR = K
         DO 20 I = K + 1, M
            IF (ABS(V(I,ALPHA))*V(IR,ROWU) .GT.
     $          ABS(V(IR,ALPHA))*V(I,ROWU)) IR = I
   20    CONTINUE
         I = IBASIS(K)
         IF (I .GT. N + M) I = I - M
         OK = ABS(V(IR,ALPHA))*UNIT(I) .GT. TINY*V(IR,ROWU)
         IF (.NOT. OK) RETURN
         IF (IR .NE. K) THEN
            CALL VSWAP(M, BINV(1,IR), BINV(1,K))
            CALL VSWAP(1, V(IR,ALPHA), V(K,ALPHA))
            CALL VSWAP(1, V(IR,ROWU), V(K,ROWU))
         END IF
         CALL LPPIV(M, K, V(1,ALPHA), BINV)
   30 CONTINUE
      CALL LPVALS(M, KCOL, IROW, VAL, B, IBASIS, BINV, XB, V(1,1),
     $            V(1,2))
      END
C
      SUBROUTINE LPVALS(M, KCOL, IROW, VAL, B, IBASIS, BINV, XB, RES,
     $                  RESM)
C
C     Solves for XB, with one step of iterative refinement.  A value
C     that is rounding error of the rows behind it becomes zero.  RES
C     and RESM, the residuals and their magnitudes, are workspace.
C
      IMPLICIT NONE
      INTEGER M, KCOL(*), IROW(*), IBASIS(M), I, K
      DOUBLE PRECISION VAL(*), B(M), BINV(M,M), XB(M), RES(M), RESM(M)
      DOUBLE PRECISION TERMS, CANCEL, VDOT
      PARAMETER (CANCEL = 1D-13)
C
      DO 10 I = 1, M
         XB(I) = VDOT(M, BINV(1,I), B)
         RES(I) = B(I)
         RESM(I) = ABS(B(I))
   10 CONTINUE
      DO 30 I = 1, M
         DO 20 K = KCOL(IBASIS(I)), KCOL(IBASIS(I)+1) - 1
            RES(IROW(K)) = RES(IROW(K)) - VAL(K)*XB(I)
            RESM(IROW(K)) = RESM(IROW(K)) + ABS(VAL(K)*XB(I))
   20    CONTINUE
   30 CONTINUE
      DO 50 I = 1, M
         TERMS = ABS(XB(I))
         DO 40 K = 1, M
            TERMS = TERMS + ABS(BINV(K,I))*RESM(K)
   40    CONTINUE
         XB(I) = XB(I) + VDOT(M, BINV(1,I), RES)
         IF (ABS(XB(I)) .LE. CANCEL*TERMS) XB(I) = 0D0
   50 CONTINUE
      END
C
      SUBROUTINE LPCOL(M, KCOL, IROW, VAL, BINV, ALPHA)
C
C     ALPHA is the inverse times the column whose elements run from
C     KCOL(1) to KCOL(2) - 1.
C
      IMPLICIT NONE
      INTEGER M, KCOL(2), IROW(*), I, K
      DOUBLE PRECISION VAL(*), BINV(M,M), ALPHA(M), S, SM, SIGNIF
C
      DO 20 I = 1, M
         S = 0D0
         SM = 0D0
         DO 10 K = KCOL(1), KCOL(2) - 1
            S = S + BINV(IROW(K),I)*VAL(K)
            SM = SM + ABS(BINV(IROW(K),I)*VAL(K))
   10    CONTINUE
         ALPHA(I) = SIGNIF(S, SM)
   20 CONTINUE
      END
C
      SUBROUTINE LPPIV(M, IR, ALPHA, BINV)
C
C     Updates the inverse when the column ALPHA enters in row IR.
C
      IMPLICIT NONE
      INTEGER M, IR, I
      DOUBLE PRECISION ALPHA(M), BINV(M,M)
C
      CALL VSCALE(M, 1D0/ALPHA(IR), BINV(1,IR))
      DO 10 I = 1, M
         IF (I .NE. IR) CALL VELIM(M, -ALPHA(I), BINV(1,IR), BINV(1,I))
   10 CONTINUE
      END
