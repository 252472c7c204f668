      SUBROUTINE ARCOST(NARC, VALUE, POWER, EXPON, COST, INFO)
C
C     Multiplies one weighting factor into the arc costs (Lovekin 1987,
C     Table 1 and Equation 3.3).  The costs start as ones.
C
C     NARC   (in)     Number of arcs.
C     VALUE  (in)     (NARC) The quantity behind the factor.
C     POWER  (in)     The factor is VALUE**POWER,
C     EXPON  (in)     or EXP(POWER*VALUE) if EXPON is true.
C     COST   (in/out) (NARC) The product of the factors so far.
C     INFO   (out)    0, or the first arc whose cost is neither a true
C                     zero nor between 1D-120 and 1D120.  Within that
C                     range no sum, ratio or product with rates
C                     overflows in any program.
C
      IMPLICIT NONE
      INTEGER NARC, INFO, K
      DOUBLE PRECISION VALUE(NARC), POWER, COST(NARC), WIDEST
      PARAMETER (WIDEST = 1D120)
      LOGICAL EXPON
C
      DO 10 K = 1, NARC
         INFO = K
         IF (COST(K) .LE. 0D0) GO TO 10
         IF (EXPON) THEN
            COST(K) = COST(K)*EXP(POWER*VALUE(K))
         ELSE IF (VALUE(K) .LE. 0D0 .AND. POWER .GT. 0D0) THEN
            COST(K) = 0D0
            GO TO 10
         ELSE
            COST(K) = COST(K)*VALUE(K)**POWER
         END IF
         IF (COST(K) .GT. WIDEST .OR. COST(K)*WIDEST .LT. 1D0) RETURN
   10 CONTINUE
      INFO = 0
      END
C
      SUBROUTINE COEFS(NI, NP, COST, SIDE, WEIGHT, COEF)
C
C     The cost coefficients of one side (Equation 3.4): for each well,
C     the sum of its arc costs, each times the WEIGHT of the well at the
C     other end.  SIDE is 1 for the injectors and 2 for the producers.
C
      IMPLICIT NONE
      INTEGER NI, NP, SIDE, J
      DOUBLE PRECISION COST(NI,NP), WEIGHT(*), COEF(*), VDOT
C
      IF (SIDE .EQ. 1) CALL VFILL(NI, 0D0, COEF)
      DO 10 J = 1, NP
         IF (SIDE .EQ. 1) THEN
            CALL VADD(NI, WEIGHT(J), COST(1,J), COEF)
         ELSE
            COEF(J) = VDOT(NI, COST(1,J), WEIGHT)
         END IF
   10 CONTINUE
      END
