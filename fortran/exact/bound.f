C     Bounding a node.  Each of the two bounds puts a linear function of
C     the injection rates under the producers' costs, and EXSUM makes a
C     bound of that.
C
C     EXSUM also trims the ranges by their reduced costs, which is known
C     as range reduction.
C
C     Reference:
C     H. S. Ryoo and N. V. Sahinidis, "A branch-and-reduce approach to
C        global optimization", J. Global Optim. 8 (1996), 107-138.
C
      SUBROUTINE EXBND(M, N, V, IV, A, IA, S, IS, BYCUT)
C
C     Raises the SBOUND of a tidy node, and trims its ranges.  BYCUT is
C     true if the cut bound is the guide to splitting it.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN)
      LOGICAL BYCUT
C
      INTEGER I
C
      BYCUT = .FALSE.
      CALL IFILL(M, 0, IV(1,IVMUST))
      CALL EXKNOW(M, N, V, IV, A, IA, S, IS)
      IF (IS(ISCOPY) .EQ. 1) THEN
         CALL EXBND1(M, N, V, IV, A, IA, S, IS, BYCUT)
      ELSE
         CALL EXBND2(M, N, V, IV, A, IA, S, IS, BYCUT)
      END IF
C
C     The roles change only now, since each bound needs them to be those
C     from which the rooms were worked out.
C
      DO 10 I = 1, M
         IF (IV(I,IVMUST) .EQ. 1) IV(I,IVROLE) = INJECT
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
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN)
      LOGICAL BYCUT
C
      DOUBLE PRECISION CLIP, CUT, CLOSED
C
      CALL EXCLIP(M, N, V, IV, A, IA, S, IS, CLIP)
      IF (S(SBOUND) .GT. S(STARGT) .OR. S(STARGT) .GE. VAST) RETURN
C
C     A cut costs tens of clipped bounds.  While cuts gain little they
C     get only enough work to notice a change.  While they are in use,
C     the bound that a node inherits is their doing.
C
      IF (S(SGAIN) .LE. WORTH .AND. S(SWORK) .LT. S(SRETRY)) RETURN
      IF (S(SGAIN) .LE. WORTH) CLIP = S(SBOUND)
      CLIP = MAX(CLIP, 0D0)
      CUT = CLIP
      CALL EXCUT(M, N, V, IV, A, IA, S, IS, CUT, BYCUT)
      IF (CUT .LE. CLIP .AND. S(SGAIN) .LE. WORTH) BYCUT = .FALSE.
C
C     SGAIN is a moving average, over about ten cuts, of the share of
C     the gap that each closed.
C
      CLOSED = 1D0
      IF (CUT .LE. S(STARGT))
     $   CLOSED = (CUT - CLIP)/MAX(S(STARGT) - CLIP, 1D0/VAST)
      S(SGAIN) = S(SGAIN) + 0.1D0*(CLOSED - S(SGAIN))
      END
C
      SUBROUTINE EXBND2(M, N, V, IV, A, IA, S, IS, BYCUT)
C
C     The bound where some arcs are negative, which is the cut bound.
C     That needs a plan to beat, and rate to place on both sides.
C     Without them the last flow serves, with production priced as if
C     each producer had its lowest cost, VLOW.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN)
      LOGICAL BYCUT
C
      DOUBLE PRECISION VALUE, LEVEL, EXREST
C
      VALUE = 0D0
      IF (S(STARGT) .LT. VAST)
     $   CALL EXCUT(M, N, V, IV, A, IA, S, IS, VALUE, BYCUT)
      IF (BYCUT .OR. S(SBOUND) .GT. S(STARGT)) RETURN
      CALL EXFILL(N, V(M+1,VLOW), V(M+1,VROOM),
     $            EXREST(S(SPTOT), N, V(M+1,VBASE)), V(M+1,VRATE),
     $            LEVEL, IV(1,IVLIST))
      CALL EXSLOP(M, N, V, IV, A, IA, S, IS, LEVEL, 0D0)
      CALL EXSUM(M, N, V, IV, S, IS, LEVEL, 0D0, VALUE)
      END
C
      SUBROUTINE EXKNOW(M, N, V, IV, A, IA, S, IS)
C
C     The costs that follow from the node: VKNOWN, VLOW and SBULK.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN)
C
      INTEGER I, J, K
      DOUBLE PRECISION VSUM, BELOW0, SUM, DROP, SPAN
C
      CALL EXCOST(M, N, V, IV, A, IA, PRODUC, VBASE, VKNOWN)
C
C     Where no producer has a least rate, the injectors' arcs add
C     nothing, and a pass over them is saved.
C
      CALL VCOPY(M, V(1,VFLOOR), V(1,VKNOWN))
      IF (VSUM(N, V(M+1,VBASE)) .GT. 0D0)
     $   CALL EXCOST(M, N, V, IV, A, IA, INJECT, VBASE, VKNOWN)
      CALL VCOPY(N, V(M+1,VKNOWN), V(M+1,VLOW))
      IF (IS(ISCOPY) .EQ. 1) RETURN
C
C     DROP is what the negative arcs can still take from a producer's
C     cost.  SPAN is all that is negative in that cost, which EXSUM
C     needs in order to bound its rounding error.
C
      SUM = 0D0
      DO 20 J = M + 1, M + N
         DROP = 0D0
         SPAN = MAX(-V(J,VFLOOR), 0D0)
         DO 10 K = IV(J,IVBEG), IV(J,IVEND)
            I = IA(IAROW,K)
            BELOW0 = MAX(-A(APRICE,K), 0D0)
            DROP = DROP + BELOW0*V(I,VROOM)
            SPAN = SPAN + BELOW0*(V(I,VBASE) + V(I,VROOM))
   10    CONTINUE
         V(J,VLOW) = V(J,VKNOWN) - DROP
         SUM = SUM + SPAN*(V(J,VBASE) + V(J,VSTAKE) + V(J,VROOM))
   20 CONTINUE
      S(SBULK) = SUM
      S(SWORK) = S(SWORK) + DBLE(2*IS(ISARCS) + 5*N)
      END
C
      SUBROUTINE EXSUM(M, N, V, IV, S, IS, LEVEL, FEE, VALUE)
C
C     The bound, VALUE, with production priced at LEVEL and a place at
C     FEE, when each unit that an injector takes above its VBASE adds at
C     least its VCOEF, and SCREDT is added once.  Sets the VRATEs that
C     minimise it, raises the node's SBOUND to it, and trims the ranges
C     that it rules out.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), S(S1:SN), LEVEL, FEE, VALUE
C
      INTEGER USABLE, EXTRA, TAKEN, I, J
      PARAMETER (USABLE = VTEMP1, EXTRA = VTEMP2, TAKEN = VTEMP3)
      DOUBLE PRECISION ULP, SUM, FEES, POOL, MU, QREST, PREST, GAP,
     $                 OPENED, TERMS, EXREST
      PARAMETER (ULP = 2.3D-16)
C
C     The pool takes no more than its largest well could.
C
      POOL = 0D0
      DO 10 I = 1, M
         POOL = MAX(POOL, V(I,VPOOL))
   10 CONTINUE
      CALL EXFILL(M, V(1,VCOEF), V(1,VPOOL), POOL, V(1,EXTRA), MU,
     $            IV(1,IVLIST))
      DO 20 I = 1, M
         V(I,USABLE) = (V(I,VROOM) - V(I,VPOOL)) + V(I,EXTRA)
   20 CONTINUE
C
C     MU is the price of injection.  A grain is held back, so that
C     rounding cannot spill into a dearer well and take its price.
C
      CALL EXFILL(M, V(1,VCOEF), V(1,USABLE), S(SUNSNT) - S(SGRAIN),
     $            V(1,EXTRA), MU, IV(1,IVLIST))
C
C     Each side's wells that are cheaper than its price are filled, and
C     the rest of its total, of either sign, is charged at that price.
C
      SUM = S(SCREDT)
      DO 30 I = 1, M
         V(I,VRATE) = V(I,VBASE) + V(I,EXTRA)
         IF (V(I,VCOEF) .GE. MU) V(I,USABLE) = 0D0
         V(I,TAKEN) = V(I,VBASE) + V(I,USABLE)
         SUM = SUM + (V(I,VFLOOR)*V(I,VBASE) + V(I,VCOEF)*V(I,USABLE))
   30 CONTINUE
      DO 40 J = M + 1, M + N
         OPENED = 0D0
         IF (V(J,VLOW) .LT. LEVEL) OPENED = V(J,VROOM)
         V(J,TAKEN) = V(J,VBASE) + OPENED
         SUM = SUM + (V(J,VKNOWN)*V(J,VBASE) + V(J,VLOW)*OPENED +
     $         MIN(V(J,VLOW)*V(J,VSTAKE), LEVEL*V(J,VSTAKE) + FEE))
         V(J,TAKEN) = V(J,TAKEN) + V(J,VSTAKE)
   40 CONTINUE
      QREST = EXREST(S(SQTOT), M, V(1,TAKEN))
      PREST = EXREST(S(SPTOT), N, V(M+1,TAKEN))
      FEES = FEE*DBLE(IS(ISLEFT))
C
C     The error of SUM is a small part of the sum of its TERMS without
C     their signs.  Those that are negative add up to no more than twice
C     SBULK.  A rest may be all error, but that is a small part of the
C     rates.
C
      TERMS = SUM + 4D0*S(SBULK) + ABS(MU*QREST) + FEES
      VALUE = SUM + MU*QREST + LEVEL*PREST - FEES
     $        - ULP*DBLE(2*(M + N) + 16)*TERMS
     $        - 8D0*ULP*(ABS(MU)*S(SQTOT) +
     $                   ABS(LEVEL)*(S(SPTOT) + ABS(PREST)))
      S(SBOUND) = MAX(S(SBOUND), VALUE)
      S(SWORK) = S(SWORK) + DBLE(20*M + 5*N)
      IF (S(SBOUND) .GT. S(STARGT) .OR. S(STARGT) .GE. VAST) RETURN
C
C     Each unit of rate that departs from the minimum adds to the bound
C     the difference between its VCOEF and MU.
C
      GAP = (S(STARGT) - VALUE)*(1D0 + 8D0*ULP)
      DO 50 I = 1, M
         IF (ABS(V(I,VCOEF) - MU)*V(I,VROOM) .LE. GAP) GO TO 50
C
C        So a dear well cannot take much, and a cheap one cannot leave
C        much.  A cheap well of the pool can, since another may be the
C        partial well in its place.
C
         IF (V(I,VCOEF) .GT. MU) THEN
            V(I,VUPTO) = MIN(V(I,VUPTO),
     $                       V(I,VBASE) + GAP/(V(I,VCOEF) - MU))
         ELSE IF (V(I,VPOOL) .LE. 0D0) THEN
            V(I,VFROM) = MAX(V(I,VFROM), V(I,VBASE) + V(I,VROOM) -
     $                                   GAP/(MU - V(I,VCOEF)))
            IV(I,IVMUST) = 1
         END IF
   50 CONTINUE
      END
