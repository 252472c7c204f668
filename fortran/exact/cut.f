C     The cut bound: McCormick's relaxation, solved by minimum cuts.
C
C     A corner fills a set of injectors and a set of producers, whatever
C     the totals.  The relaxation is the cheapest mixture of corners
C     that meets the totals and keeps within the places.  EXMIX finds it
C     among the sets of injectors tried so far, and at its prices a
C     minimum cut gives the best set to try next.  Only the flow behind
C     the cut goes into the bound, so no fault in the mixture can make
C     the bound false.
C
      SUBROUTINE EXCUT(M, N, V, IV, A, IA, S, IS, BEST, MIXED)
C
C     Bounds the node, after EXCLIP.
C
C     BEST   (in/out) The bound to beat, and then the best bound.
C     MIXED  (out)    True if each injector's RATE, SHARE and ERROR are
C                     the mixture's.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS), BEST
      LOGICAL MIXED
C
      INTEGER I, J, NSET, SET(NROW)
      DOUBLE PRECISION CORNER(NSUM,NROW), WEIGHT(NROW), GOAL(NSUM),
     $                 DUAL(NSUM), LEVEL, FEE, VALUE, SPENT, BUDGET,
     $                 VDOT, VSUM, EXREST, SURE
      PARAMETER (SURE = 0.9D0)
      LOGICAL NEW
C
C     This bound lets every undecided well escape its least production.
C
      DO 10 J = M + 1, M + N
         V(J,ROOM) = V(J,ROOM) + V(J,STAKE)
         V(J,STAKE) = 0D0
   10 CONTINUE
      GOAL(QSUM) = S(UNSENT)
      GOAL(PSUM) = EXREST(S(PTOTAL), N, V(M+1,BASE))
      GOAL(ZSUM) = DBLE(IS(PLACES))
      GOAL(UNIT) = 1D0
      GOAL(BSUM) = S(TARGET) - VDOT(M, V(1,FLOOR), V(1,BASE))
     $             - VDOT(N, V(M+1,KNOWN), V(M+1,BASE))
      MIXED = .FALSE.
      IF (MIN(GOAL(QSUM), GOAL(PSUM), VSUM(M, V(1,ROOM)),
     $        VSUM(N, V(M+1,ROOM))) .LE. 0D0) RETURN
C
C     One node must not hold up the caller, however many the arcs.
C
      SPENT = S(WORK)
      BUDGET = SPENT + MIN(3D7 + SPENT, 2D8)
      CALL EXPIPE(M, N, V, IV, A, IA)
      CALL EXOPEN(M, N, V, IV, A, IA, NSET)
      CALL EXMIX0(M, N, V, IV, GOAL, CORNER, SET)
      S(WORK) = S(WORK) + DBLE(6*IS(NARC))
C
C     Stop once the mixture shows that the node cannot be dropped, and
C     that more cuts could close little of the gap.
C
   20 CALL EXMIX(M, N, V, IV, NSET, GOAL, CORNER, SET, WEIGHT, DUAL,
     $           S(WORK))
      LEVEL = MAX(DUAL(PSUM), 0D0)
      FEE = MAX(-DUAL(ZSUM), 0D0)
      IF (GOAL(BSUM) - DUAL(BSUM) .GT. SURE*(S(TARGET) - BEST)) GO TO 40
      CALL EXFLOW(M, N, V, IV, A, IA, S, IS, DUAL(QSUM), LEVEL, FEE,
     $            BUDGET)
      CALL EXSUM(M, N, V, IV, S, IS, LEVEL, FEE, VALUE)
      BEST = MAX(BEST, VALUE)
      IF (BEST .GT. S(TARGET)) GO TO 50
      IF (GOAL(BSUM) - DUAL(BSUM) .GT. SURE*(S(TARGET) - BEST) .OR.
     $    S(WORK) .GT. BUDGET .OR. NSET .EQ. NTRIAL) GO TO 40
      DO 30 I = 1, M
         V(I,TRIALS+NSET) = 0D0
         IF (IV(I,HOPS) .EQ. NOWAY) V(I,TRIALS+NSET) = V(I,ROOM)
   30 CONTINUE
      CALL EXADD(M, N, V, IV, A, IA, NSET, NEW)
      IF (NEW) GO TO 20
C
   40 CALL EXMISS(M, N, V, IV, A, IA, CORNER, SET, WEIGHT, LEVEL, FEE)
      MIXED = .TRUE.
   50 S(RESUME) = SPENT + (S(WORK) - SPENT)/PROBES
      END
C
      SUBROUTINE EXOPEN(M, N, V, IV, A, IA, NSET)
C
C     The first NSET sets to try: NONE of the injectors, ALL of them,
C     and the sets of the parent's mixture.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), NSET
      DOUBLE PRECISION V(M+N,NV), A(NA,*)
C
      INTEGER I, TRY
      DOUBLE PRECISION LEVEL, NEXT
      LOGICAL NEW
C
      NSET = 0
      CALL VFILL(M, 0D0, V(1,NONE))
      CALL EXADD(M, N, V, IV, A, IA, NSET, NEW)
      CALL VCOPY(M, V(1,ROOM), V(1,ALL))
      CALL EXADD(M, N, V, IV, A, IA, NSET, NEW)
      LEVEL = 0D0
      DO 20 TRY = 1, NROW
         NEXT = 2D0
         DO 10 I = 1, M
            V(I,TRIALS+NSET) = 0D0
            IF (V(I,SHARE) .LE. LEVEL) GO TO 10
            V(I,TRIALS+NSET) = V(I,ROOM)
            NEXT = MIN(NEXT, V(I,SHARE))
   10    CONTINUE
         CALL EXADD(M, N, V, IV, A, IA, NSET, NEW)
         LEVEL = NEXT
   20 CONTINUE
      END
C
      SUBROUTINE EXADD(M, N, V, IV, A, IA, NSET, NEW)
C
C     Counts in the set that follows the NSET tried, if it is NEW, and
C     works out the producers' costs under it.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), NSET
      DOUBLE PRECISION V(M+N,NV), A(NA,*)
      LOGICAL NEW
C
      INTEGER I, OLD, THIS
C
      THIS = TRIALS + NSET
      NEW = .FALSE.
      DO 20 OLD = TRIALS, THIS - 1
         DO 10 I = 1, M
            IF (ABS(V(I,OLD) - V(I,THIS)) .GT. 0D0) GO TO 20
   10    CONTINUE
         RETURN
   20 CONTINUE
      NEW = .TRUE.
      NSET = NSET + 1
      CALL VCOPY(N, V(M+1,KNOWN), V(M+1,THIS))
      CALL EXSEND(M, N, V, IV, A, IA, THIS, THIS)
      END
C
      SUBROUTINE EXMISS(M, N, V, IV, A, IA, CORNER, SET, WEIGHT, LEVEL,
     $                  FEE)
C
C     The mixture's SHARE and RATE of each injector, and its ERROR.
C     Where the shares are x and y, the relaxation counts their product
C     as MAX(0, x + y - 1); no arc is blamed for raising a cost past
C     twice the LEVEL at which the producer is shut.  An undecided well
C     also pays only part of the FEE, and may shirk its least rate.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), SET(NROW)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), CORNER(NSUM,NROW),
     $                 WEIGHT(NROW), LEVEL, FEE
C
      INTEGER I, J, K
      DOUBLE PRECISION X, Y, SUM
C
      CALL VFILL(M + N, 0D0, V(1,SHARE))
      CALL VFILL(M, 0D0, V(1,ERROR))
      DO 30 K = 1, NROW
         IF (SET(K) .EQ. 0) GO TO 30
         X = MIN(MAX(WEIGHT(K), 0D0), 1D0)
         DO 10 I = 1, M
            IF (V(I,SET(K)) .GT. 0D0) THEN
               V(I,SHARE) = V(I,SHARE) + X
            ELSE IF (IV(I,ROLE) .EQ. EITHER) THEN
               J = IV(I,TWIN)
               V(I,ERROR) = V(I,ERROR) +
     $                      X*V(J,LEAST)*MAX(V(J,SET(K)) - LEVEL, 0D0)
            END IF
   10    CONTINUE
         DO 20 J = M + 1, M + N
            IF (V(J,SET(K)) .LT. CORNER(EDGE,K))
     $         V(J,SHARE) = V(J,SHARE) + X
   20    CONTINUE
   30 CONTINUE
      DO 50 I = 1, M
         X = MIN(V(I,SHARE), 1D0)
         V(I,RATE) = V(I,BASE) + X*V(I,ROOM)
         IF (MIN(X, 1D0 - X) .LE. 1D-12) GO TO 50
         SUM = V(I,ERROR)
         IF (IV(I,ROLE) .EQ. EITHER) SUM = SUM + FEE*MIN(X, 1D0 - X)
         DO 40 K = IV(I,FIRST), IV(I,LAST)
            J = IA(OTHER,K)
            Y = V(J,SHARE)
            SUM = SUM + V(J,ROOM)*MIN(A(PRICE,K)*V(I,ROOM), 2D0*LEVEL)*
     $                  MIN(X*Y, (1D0 - X)*(1D0 - Y))
   40    CONTINUE
         V(I,ERROR) = SUM
   50 CONTINUE
      END
