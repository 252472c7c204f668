C     What the two bounds share.  Each puts a linear function of the
C     injection rates under the producers' costs, and EXSUM makes a
C     bound of it.
C
      SUBROUTINE EXCOST(M, N, V, IV, A, IA, SIDE, GIVEN, RESULT)
C
C     The cost per unit rate of one SIDE, INJECT or PRODUC, when the
C     other has the rates in the column GIVEN.  It goes in the column
C     RESULT.  An injector is not charged for its arc to itself.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), SIDE, GIVEN, RESULT
      DOUBLE PRECISION V(M+N,NV), A(NA,*)
C
      INTEGER I, J, K
      DOUBLE PRECISION SUM
C
      IF (SIDE .EQ. PRODUC) THEN
         CALL VCOPY(N, V(M+1,FLOOR), V(M+1,RESULT))
         CALL EXSEND(M, N, V, IV, A, IA, GIVEN, RESULT)
         RETURN
      END IF
      DO 20 I = 1, M
         SUM = V(I,FLOOR)
         DO 10 K = IV(I,FIRST), IV(I,LAST)
            J = IA(OTHER,K)
            IF (J .NE. IV(I,TWIN)) SUM = SUM + A(PRICE,K)*V(J,GIVEN)
   10    CONTINUE
         V(I,RESULT) = SUM
   20 CONTINUE
      END
C
      SUBROUTINE EXSEND(M, N, V, IV, A, IA, GIVEN, RESULT)
C
C     Adds to the producers' costs, in the column RESULT, those of the
C     injection rates in the column GIVEN.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), GIVEN, RESULT
      DOUBLE PRECISION V(M+N,NV), A(NA,*)
C
      INTEGER I, K
      DOUBLE PRECISION SENT
C
      DO 20 I = 1, M
         SENT = V(I,GIVEN)
         IF (SENT .LE. 0D0) GO TO 20
         DO 10 K = IV(I,FIRST), IV(I,LAST)
            V(IA(OTHER,K),RESULT) = V(IA(OTHER,K),RESULT)
     $                              + SENT*A(PRICE,K)
   10    CONTINUE
   20 CONTINUE
      END
C
      SUBROUTINE EXSUM(M, N, V, IV, S, IS, LEVEL, FEE, VALUE)
C
C     The bound, VALUE, with production priced at LEVEL and a place at
C     FEE, when each unit that an injector takes above its BASE adds at
C     least its COEF.  Sets the RATEs that minimise it, raises the
C     node's BOUND to it, and trims the ranges that it rules out.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), S(NS), LEVEL, FEE, VALUE
C
      INTEGER USABLE, EXTRA, TAKEN, I, J
      PARAMETER (USABLE = TEMP1, EXTRA = TEMP2, TAKEN = TEMP3)
      DOUBLE PRECISION ULP, SUM, FEES, POOL, MU, QREST, PREST, GAP,
     $                 EXREST
      PARAMETER (ULP = 2.3D-16)
C
C     The pool takes no more than its largest well could.
C
      POOL = 0D0
      DO 10 I = 1, M
         POOL = MAX(POOL, V(I,POOLED))
   10 CONTINUE
      CALL EXFILL(M, V(1,COEF), V(1,POOLED), POOL, V(1,EXTRA), MU,
     $            IV(1,LIST))
      DO 20 I = 1, M
         V(I,USABLE) = (V(I,ROOM) - V(I,POOLED)) + V(I,EXTRA)
   20 CONTINUE
      CALL EXFILL(M, V(1,COEF), V(1,USABLE), S(UNSENT) - S(GRAIN),
     $            V(1,EXTRA), MU, IV(1,LIST))
C
C     Each side's wells that are cheaper than its price are filled, and
C     the rest of its total, of either sign, is charged at that price.
C
      SUM = 0D0
      DO 30 I = 1, M
         V(I,RATE) = V(I,BASE) + V(I,EXTRA)
         IF (V(I,COEF) .GE. MU) V(I,USABLE) = 0D0
         V(I,TAKEN) = V(I,BASE) + V(I,USABLE)
         SUM = SUM + (V(I,FLOOR)*V(I,BASE) + V(I,COEF)*V(I,USABLE))
   30 CONTINUE
      DO 40 J = M + 1, M + N
         V(J,TAKEN) = V(J,BASE)
         IF (V(J,KNOWN) .LT. LEVEL) V(J,TAKEN) = V(J,BASE) + V(J,ROOM)
         SUM = SUM + (V(J,KNOWN)*V(J,TAKEN) +
     $         MIN(V(J,KNOWN)*V(J,STAKE), LEVEL*V(J,STAKE) + FEE))
         V(J,TAKEN) = V(J,TAKEN) + V(J,STAKE)
   40 CONTINUE
      QREST = EXREST(S(QTOTAL), M, V(1,TAKEN))
      PREST = EXREST(S(PTOTAL), N, V(M+1,TAKEN))
      FEES = FEE*DBLE(IS(PLACES))
C
C     SUM has no negative term, so its error is a small part of it.  A
C     rest may be all error, but that is a small part of the rates.
C
      VALUE = SUM + MU*QREST + LEVEL*PREST - FEES
     $        - ULP*DBLE(2*(M + N) + 16)*(SUM + MU*ABS(QREST) + FEES)
     $        - 8D0*ULP*(MU*S(QTOTAL) + LEVEL*(S(PTOTAL) + ABS(PREST)))
      S(BOUND) = MAX(S(BOUND), VALUE)
      S(WORK) = S(WORK) + DBLE(20*M + 5*N)
      IF (S(BOUND) .GT. S(TARGET) .OR. S(TARGET) .GE. VAST) RETURN
C
C     Each unit of rate that departs from the minimum adds to the bound
C     the difference between its COEF and MU.
C
      GAP = (S(TARGET) - VALUE)*(1D0 + 8D0*ULP)
      DO 50 I = 1, M
         IF (ABS(V(I,COEF) - MU)*V(I,ROOM) .LE. GAP) GO TO 50
         IF (V(I,COEF) .GT. MU) THEN
            V(I,UPTO) = MIN(V(I,UPTO), V(I,BASE) + GAP/(V(I,COEF) - MU))
         ELSE IF (V(I,POOLED) .LE. 0D0) THEN
            V(I,FROM) = MAX(V(I,FROM),
     $                     V(I,BASE) + V(I,ROOM) - GAP/(MU - V(I,COEF)))
            IV(I,ROLE) = INJECT
         END IF
   50 CONTINUE
      END
