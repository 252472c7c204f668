C     Bounding a node.  Each of the two bounds puts a linear function of
C     the injection rates under the producers' costs, and EXSUM makes a
C     bound of that.
C
      SUBROUTINE EXBND(M, N, V, IV, A, IA, S, IS, BYCUT)
C
C     Raises the BOUND of a tidy node, and trims its ranges.  BYCUT is
C     true if the cut bound is the guide to splitting it.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS)
      LOGICAL BYCUT
C
      INTEGER I
C
      BYCUT = .FALSE.
      CALL IFILL(M, 0, IV(1,FORCED))
      CALL EXKNOW(M, N, V, IV, A, IA, S, IS)
      IF (IS(COPIES) .EQ. 1) THEN
         CALL EXBND1(M, N, V, IV, A, IA, S, IS, BYCUT)
      ELSE
         CALL EXBND2(M, N, V, IV, A, IA, S, IS, BYCUT)
      END IF
      DO 10 I = 1, M
         IF (IV(I,FORCED) .EQ. 1) IV(I,ROLE) = INJECT
   10 CONTINUE
      END
C
      SUBROUTINE EXBND1(M, N, V, IV, A, IA, S, IS, BYCUT)
C
C     The bounds where no arc is negative: the clipped bound, and the
C     cut bound if that is worth its work.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS)
      LOGICAL BYCUT
C
      DOUBLE PRECISION CLIP, CUT, CLOSED
C
      CALL EXCLIP(M, N, V, IV, A, IA, S, IS, CLIP)
      IF (S(BOUND) .GT. S(TARGET) .OR. S(TARGET) .GE. VAST) RETURN
C
C     A cut costs tens of clipped bounds.  While cuts gain little they
C     get only enough work to notice a change.  While they are in use,
C     the bound that a node inherits is their doing.
C
      IF (S(GAIN) .LE. WORTH .AND. S(WORK) .LT. S(RESUME)) RETURN
      IF (S(GAIN) .LE. WORTH) CLIP = S(BOUND)
      CLIP = MAX(CLIP, 0D0)
      CUT = CLIP
      CALL EXCUT(M, N, V, IV, A, IA, S, IS, CUT, BYCUT)
      IF (CUT .LE. CLIP .AND. S(GAIN) .LE. WORTH) BYCUT = .FALSE.
      CLOSED = 1D0
      IF (CUT .LE. S(TARGET))
     $   CLOSED = (CUT - CLIP)/MAX(S(TARGET) - CLIP, 1D0/VAST)
      S(GAIN) = S(GAIN) + 0.1D0*(CLOSED - S(GAIN))
      END
C
      SUBROUTINE EXBND2(M, N, V, IV, A, IA, S, IS, BYCUT)
C
C     The bound where some arcs are negative, which is the cut bound.
C     That needs a plan to beat, and rate to place on both sides.
C     Without them the last flow serves, with production priced as if
C     each producer had its LOWEST cost.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS)
      LOGICAL BYCUT
C
      DOUBLE PRECISION VALUE, LEVEL, EXREST
C
      VALUE = 0D0
      IF (S(TARGET) .LT. VAST)
     $   CALL EXCUT(M, N, V, IV, A, IA, S, IS, VALUE, BYCUT)
      IF (BYCUT .OR. S(BOUND) .GT. S(TARGET)) RETURN
      CALL EXFILL(N, V(M+1,LOWEST), V(M+1,ROOM),
     $            EXREST(S(PTOTAL), N, V(M+1,BASE)), V(M+1,RATE), LEVEL,
     $            IV(1,LIST))
      CALL EXSLOP(M, N, V, IV, A, IA, S, IS, LEVEL, 0D0)
      CALL EXSUM(M, N, V, IV, S, IS, LEVEL, 0D0, VALUE)
      END
C
      SUBROUTINE EXKNOW(M, N, V, IV, A, IA, S, IS)
C
C     The costs that follow from the node: KNOWN, LOWEST and BULK.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS)
C
      INTEGER I, J, K
      DOUBLE PRECISION VSUM, BELOW0, SUM, DROP, SPAN
C
      CALL EXCOST(M, N, V, IV, A, IA, PRODUC, BASE, KNOWN)
      CALL VCOPY(M, V(1,FLOOR), V(1,KNOWN))
      IF (VSUM(N, V(M+1,BASE)) .GT. 0D0)
     $   CALL EXCOST(M, N, V, IV, A, IA, INJECT, BASE, KNOWN)
      CALL VCOPY(N, V(M+1,KNOWN), V(M+1,LOWEST))
      IF (IS(COPIES) .EQ. 1) RETURN
C
      SUM = 0D0
      DO 20 J = M + 1, M + N
         DROP = 0D0
         SPAN = MAX(-V(J,FLOOR), 0D0)
         DO 10 K = IV(J,FIRST), IV(J,LAST)
            I = IA(OTHER,K)
            BELOW0 = MAX(-A(PRICE,K), 0D0)
            DROP = DROP + BELOW0*V(I,ROOM)
            SPAN = SPAN + BELOW0*(V(I,BASE) + V(I,ROOM))
   10    CONTINUE
         V(J,LOWEST) = V(J,KNOWN) - DROP
         SUM = SUM + SPAN*(V(J,BASE) + V(J,STAKE) + V(J,ROOM))
   20 CONTINUE
      S(BULK) = SUM
      S(WORK) = S(WORK) + DBLE(2*IS(NARC) + 5*N)
      END
C
      SUBROUTINE EXSUM(M, N, V, IV, S, IS, LEVEL, FEE, VALUE)
C
C     The bound, VALUE, with production priced at LEVEL and a place at
C     FEE, when each unit that an injector takes above its BASE adds at
C     least its COEF, and CREDIT is added once.  Sets the RATEs that
C     minimise it, raises the node's BOUND to it, and trims the ranges
C     that it rules out.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), S(NS), LEVEL, FEE, VALUE
C
      INTEGER USABLE, EXTRA, TAKEN, I, J
      PARAMETER (USABLE = TEMP1, EXTRA = TEMP2, TAKEN = TEMP3)
      DOUBLE PRECISION ULP, SUM, FEES, POOL, MU, QREST, PREST, GAP,
     $                 OPENED, TERMS, EXREST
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
      SUM = S(CREDIT)
      DO 30 I = 1, M
         V(I,RATE) = V(I,BASE) + V(I,EXTRA)
         IF (V(I,COEF) .GE. MU) V(I,USABLE) = 0D0
         V(I,TAKEN) = V(I,BASE) + V(I,USABLE)
         SUM = SUM + (V(I,FLOOR)*V(I,BASE) + V(I,COEF)*V(I,USABLE))
   30 CONTINUE
      DO 40 J = M + 1, M + N
         OPENED = 0D0
         IF (V(J,LOWEST) .LT. LEVEL) OPENED = V(J,ROOM)
         V(J,TAKEN) = V(J,BASE) + OPENED
         SUM = SUM + (V(J,KNOWN)*V(J,BASE) + V(J,LOWEST)*OPENED +
     $         MIN(V(J,LOWEST)*V(J,STAKE), LEVEL*V(J,STAKE) + FEE))
         V(J,TAKEN) = V(J,TAKEN) + V(J,STAKE)
   40 CONTINUE
      QREST = EXREST(S(QTOTAL), M, V(1,TAKEN))
      PREST = EXREST(S(PTOTAL), N, V(M+1,TAKEN))
      FEES = FEE*DBLE(IS(PLACES))
C
C     The error of SUM is a small part of the sum of its TERMS without
C     their signs.  Those that are negative add up to no more than twice
C     BULK.  A rest may be all error, but that is a small part of the
C     rates.
C
      TERMS = SUM + 4D0*S(BULK) + ABS(MU*QREST) + FEES
      VALUE = SUM + MU*QREST + LEVEL*PREST - FEES
     $        - ULP*DBLE(2*(M + N) + 16)*TERMS
     $        - 8D0*ULP*(ABS(MU)*S(QTOTAL) +
     $                   ABS(LEVEL)*(S(PTOTAL) + ABS(PREST)))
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
            IV(I,FORCED) = 1
         END IF
   50 CONTINUE
      END
