C     Solves with the basis, by iterative refinement.  Residuals are
C     summed in twice the working precision (double-double arithmetic),
C     so they measure the error of the solution and not their own.
C     Arguments that are not described are as in LPSOLV and LPITER.
C
C     J. H. Wilkinson, "Rounding Errors in Algebraic Processes", 1963.
C     T. J. Dekker, "A floating-point technique for extending the
C        available precision", 1971.
C     D. E. Knuth, "The Art of Computer Programming", Volume 2, Section
C        4.2.2.
C
      SUBROUTINE LPSUB(A, X, HI, LO)
C
C     Subtracts A*X from the unevaluated sum HI + LO, by Dekker's exact
C     product and Knuth's exact sum.  BIG keeps the splitting finite.
C
      IMPLICIT NONE
      DOUBLE PRECISION A, X, HI, LO, A1, A2, X1, X2, P, S, T, SPLIT, BIG
      PARAMETER (SPLIT = 134217729D0, BIG = 1D299)
C
C     SPLIT is 2**27 + 1.  It cuts A and X into halves of 26 bits, whose
C     products are exact.
C
      T = SPLIT*MAX(MIN(A, BIG), -BIG)
      A1 = T - (T - MAX(MIN(A, BIG), -BIG))
      A2 = A - A1
      T = SPLIT*MAX(MIN(X, BIG), -BIG)
      X1 = T - (T - MAX(MIN(X, BIG), -BIG))
      X2 = X - X1
C
C     LO gathers the rounding error of the difference S, and that of the
C     product P.
C
      P = A*X
      S = HI - P
      T = S - HI
      LO = LO + (((HI - (S - T)) - (P + T))
     $           - ((((A1*X1 - P) + A1*X2) + A2*X1) + A2*X2))
      HI = S
      END
C
      SUBROUTINE LPRES(M, KCOL, IROW, VAL, IBASIS, RHS, Z, RES, TERMS,
     $                 LO)
C
C     RES is RHS less the basis times Z, and TERMS the sum of the
C     absolute values behind each element.  LO is workspace.
C
      IMPLICIT NONE
      INTEGER M, KCOL(*), IROW(*), IBASIS(M), I, K
      DOUBLE PRECISION VAL(*), RHS(M), Z(M), RES(M), TERMS(M), LO(M)
C
      DO 10 I = 1, M
         RES(I) = RHS(I)
         TERMS(I) = ABS(RHS(I))
         LO(I) = 0D0
   10 CONTINUE
      DO 30 I = 1, M
         IF (ABS(Z(I)) .LE. 0D0) GO TO 30
         DO 20 K = KCOL(IBASIS(I)), KCOL(IBASIS(I)+1) - 1
            CALL LPSUB(VAL(K), Z(I), RES(IROW(K)), LO(IROW(K)))
            TERMS(IROW(K)) = TERMS(IROW(K)) + ABS(VAL(K)*Z(I))
   20    CONTINUE
   30 CONTINUE
      CALL VADD(M, 1D0, LO, RES)
      END
C
      SUBROUTINE LPCOST(KCOL, IROW, VAL, COST, Y, D, TERMS)
C
C     D is the reduced cost of the column whose elements run from
C     KCOL(1) to KCOL(2) - 1, and TERMS the sum of the absolute values
C     behind it.
C
      IMPLICIT NONE
      INTEGER KCOL(2), IROW(*), K
      DOUBLE PRECISION VAL(*), COST, Y(*), D, TERMS, LO
C
      D = COST
      LO = 0D0
      TERMS = ABS(COST)
      DO 10 K = KCOL(1), KCOL(2) - 1
         IF (ABS(Y(IROW(K))) .LE. 0D0) GO TO 10
         CALL LPSUB(VAL(K), Y(IROW(K)), D, LO)
         TERMS = TERMS + ABS(VAL(K)*Y(IROW(K)))
   10 CONTINUE
      D = D + LO
      END
C
      SUBROUTINE LPVALS(M, KCOL, IROW, VAL, IBASIS, F, KF, RHS, Z, RES,
     $                  TERMS, V)
C
C     Z is the inverse of the basis times RHS, refined if the factors
C     are fresh.  RES and TERMS are as in LPRES.  V is workspace.
C
      IMPLICIT NONE
      INTEGER M, KCOL(*), IROW(*), IBASIS(M), KF(*), I, STEP, LPAGE
      DOUBLE PRECISION VAL(*), F(*), RHS(M), Z(M), RES(M), TERMS(M),
     $                 V(M)
      LOGICAL EXACT
C
C     The first pass solves, and the others refine.  Updated factors
C     give no verdict, so they are spared that work.
C
      CALL VFILL(M, 0D0, Z)
      CALL VCOPY(M, RHS, RES)
      DO 20 STEP = 1, 3
         CALL LPSOL(M, F, KF, RES, Z)
         CALL LPRES(M, KCOL, IROW, VAL, IBASIS, RHS, Z, RES, TERMS, V)
         IF (LPAGE(M, KF) .GT. 0) RETURN
         EXACT = .TRUE.
         DO 10 I = 1, M
            IF (ABS(RES(I)) .GT. 0D0) EXACT = .FALSE.
   10    CONTINUE
         IF (EXACT) RETURN
   20 CONTINUE
      END
C
      SUBROUTINE LPDUAL(M, KCOL, IROW, VAL, COST, IBASIS, F, KF, Y, V,
     $                  DY)
C
C     The multipliers Y that make every basic reduced cost zero, refined
C     if the factors are fresh.  V and DY are workspace.
C
      IMPLICIT NONE
      INTEGER M, KCOL(*), IROW(*), IBASIS(M), KF(*), I, STEP, LPAGE
      DOUBLE PRECISION VAL(*), COST(*), F(*), Y(M), V(M), DY(M), TERMS
C
      DO 10 I = 1, M
         V(I) = COST(IBASIS(I))
   10 CONTINUE
      CALL LPSOLT(M, F, KF, V, Y)
      IF (LPAGE(M, KF) .GT. 0) RETURN
      DO 30 STEP = 1, 2
         DO 20 I = 1, M
            CALL LPCOST(KCOL(IBASIS(I)), IROW, VAL, COST(IBASIS(I)), Y,
     $                  V(I), TERMS)
   20    CONTINUE
         CALL LPSOLT(M, F, KF, V, DY)
         CALL VADD(M, 1D0, DY, Y)
   30 CONTINUE
      END
C
      DOUBLE PRECISION FUNCTION LPSENS(M, ROW, TERMS)
C
C     How far the product of ROW and a right-hand side can move when
C     the data change by a relative 1, given the TERMS of its solve.
C
      IMPLICIT NONE
      INTEGER M, I
      DOUBLE PRECISION ROW(M), TERMS(M)
C
      LPSENS = 0D0
      DO 10 I = 1, M
         LPSENS = LPSENS + ABS(ROW(I))*TERMS(I)
   10 CONTINUE
      END
