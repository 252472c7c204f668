C     The list of the best plans.  EXACT explains the shared arguments.
C
      SUBROUTINE EXKEEP(M, N, COST, LO, HI, TOTAL, STATE, X, B, PROD,
     $                  NTOP, PLANS, SETS, TALLY, V, IV)
C
C     Takes the plan X, B and PROD from EXPLAN.  Notes whether it ties
C     with the best, and keeps it in place of a worse one: one with the
C     same injectors, or else the worst, once there are NTOP.
C
      IMPLICIT NONE
      INTEGER M, N, STATE(M), NTOP, SETS(M,NTOP), TALLY(5), IV(M+N)
      DOUBLE PRECISION COST(M,N), LO(M+N), HI(M+N), TOTAL(2), X(M+N), B,
     $                 PROD(N,3), PLANS(0:M+N,NTOP), V(M,3)
C
      INTEGER KEPT, BEST, TIE, I, L, PLACE
      PARAMETER (KEPT = 1, BEST = 2, TIE = 3)
      DOUBLE PRECISION LOWEST, TIETOL, APART
      LOGICAL BETTER
C
      LOWEST = 1D300
      IF (TALLY(KEPT) .GT. 0) LOWEST = PLANS(0,TALLY(BEST))
      BETTER = B .LT. LOWEST*(1D0 - TIETOL())
      IF (BETTER) TALLY(TIE) = 0
      IF (B .LE. LOWEST*(1D0 + TIETOL())) THEN
         CALL COEFS(M, N, COST, 1, X(M+1), V)
         DO 10 I = 1, M
            V(I,2) = LO(I)*DBLE(MIN(ABS(STATE(I)), 1))
            V(I,3) = HI(I)*DBLE(MIN(ABS(STATE(I)), 1))
   10    CONTINUE
         CALL TIED(M, V, V(1,2), V(1,3), X, IV)
         CALL TIED(N, PROD, PROD(1,2), PROD(1,3), X(M+1), IV(M+1))
         DO 20 I = 1, M + N
            TALLY(TIE) = MAX(TALLY(TIE), IV(I))
            IF (BETTER) GO TO 20
            APART = TIETOL()*TOTAL(1)
            IF (I .GT. M) APART = TIETOL()*TOTAL(2)
            IF (ABS(X(I) - PLANS(I,TALLY(BEST))) .GT. APART)
     $         TALLY(TIE) = 1
   20    CONTINUE
      END IF
C
      PLACE = 1
      DO 40 L = 1, TALLY(KEPT)
         IF (PLANS(0,L) .GT. PLANS(0,PLACE) .OR. PLACE .EQ. TALLY(BEST))
     $      PLACE = L
         DO 30 I = 1, M
            IF (SETS(I,L) .NE. MIN(ABS(STATE(I)), 1)) GO TO 40
   30    CONTINUE
         PLACE = L
         GO TO 50
   40 CONTINUE
      IF (TALLY(KEPT) .LT. NTOP) THEN
         TALLY(KEPT) = TALLY(KEPT) + 1
         PLACE = TALLY(KEPT)
         PLANS(0,PLACE) = 1D300
      END IF
   50 IF (BETTER) THEN
         TALLY(BEST) = PLACE
      ELSE IF (B .GE. PLANS(0,PLACE)*(1D0 - TIETOL())) THEN
         RETURN
      END IF
      PLANS(0,PLACE) = B
      CALL VCOPY(M + N, X, PLANS(1,PLACE))
      DO 60 I = 1, M
         SETS(I,PLACE) = MIN(ABS(STATE(I)), 1)
   60 CONTINUE
      END
C
      DOUBLE PRECISION FUNCTION EXCUT(NALL, NTOP, PLANS, TALLY)
C
C     The B above which a plan is of no interest.  Plans that tie with
C     the best are of interest only until one is known, which is why
C     many ties do not blow the search up.
C
      IMPLICIT NONE
      INTEGER NALL, NTOP, TALLY(5), KEPT, BEST, TIE, L
      PARAMETER (KEPT = 1, BEST = 2, TIE = 3)
      DOUBLE PRECISION PLANS(0:NALL,NTOP), TIETOL
C
      EXCUT = 1D300
      IF (TALLY(KEPT) .LT. NTOP) RETURN
      EXCUT = -1D0
      DO 10 L = 1, NTOP
         IF (PLANS(0,L) .GT. 0D0)
     $      EXCUT = MAX(EXCUT, PLANS(0,L)*(1D0 - TIETOL()))
   10 CONTINUE
      IF (TALLY(TIE) .EQ. 0)
     $   EXCUT = MAX(EXCUT, PLANS(0,TALLY(BEST))*(1D0 + TIETOL()))
      END
