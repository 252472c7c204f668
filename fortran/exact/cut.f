C     The cut bound: McCormick's relaxation, solved by minimum cuts.
C
C     A corner fills a set of injectors and a set of producers, whatever
C     the totals.  The relaxation is the cheapest mixture of corners
C     that meets the totals and keeps within the places.  EXMIX finds it
C     among the sets of injectors tried so far, and at its prices a
C     minimum cut gives the best set to try next.  Only the flow behind
C     the cut goes into the bound, so no fault in the mixture can make
C     the bound false.  Where some arcs are negative, a cut gives two
C     sets of injectors (mirror.f), which are tried as a pair.
C
      SUBROUTINE EXCUT(M, N, V, IV, A, IA, S, IS, BEST, MIXED)
C
C     Bounds the node, after EXKNOW.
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
      INTEGER J, NSET, SET(NROW), MAXSET
      PARAMETER (MAXSET = NTRIAL/2 - 1)
      DOUBLE PRECISION CORNER(NSUM,NROW), WEIGHT(NROW), GOAL(NSUM),
     $                 DUAL(NSUM), LEVEL, FEE, VALUE, SPENT, BUDGET,
     $                 VDOT, VSUM, EXREST, SURE
      PARAMETER (SURE = 0.8D0)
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
      IF (IS(COPIES) .EQ. 1) THEN
         CALL EXPIPE(M, N, V, IV, A, IA)
      ELSE
         CALL EXPIP2(M, N, V, IV, A, IA, S, IS, IV(1,FIRST2),
     $               IV(1,LAST2))
      END IF
      CALL EXOPEN(M, N, V, IV, A, IA, IS, NSET)
      CALL EXMIX0(M, N, V, IV, IS, GOAL, CORNER, SET)
      S(WORK) = S(WORK) + DBLE(6*IS(NARC))
C
C     Stop once the mixture shows that the node cannot be dropped, and
C     that the part SURE of the gap would be left after any more cuts.
C
   20 CALL EXMIX(M, N, V, IV, IS, NSET, GOAL, CORNER, SET, WEIGHT, DUAL,
     $           S(WORK))
      LEVEL = DUAL(PSUM)
      IF (IS(COPIES) .EQ. 1) LEVEL = MAX(LEVEL, 0D0)
      FEE = MAX(-DUAL(ZSUM), 0D0)
      IF (GOAL(BSUM) - DUAL(BSUM) .GT. SURE*(S(TARGET) - BEST)) GO TO 40
      IF (IS(COPIES) .EQ. 1) THEN
         CALL EXFLOW(M, N, V, IV, A, IA, S, IS, DUAL(QSUM), LEVEL, FEE,
     $               BUDGET, TRIALS + NSET)
      ELSE
         CALL EXFLO2(M, N, V, IV, A, IA, S, IS, DUAL(QSUM), LEVEL, FEE,
     $               BUDGET, TRIALS + NSET)
      END IF
      CALL EXSLOP(M, N, V, IV, A, IA, S, IS, LEVEL, FEE)
      CALL EXSUM(M, N, V, IV, S, IS, LEVEL, FEE, VALUE)
      BEST = MAX(BEST, VALUE)
      IF (BEST .GT. S(TARGET)) GO TO 50
      IF (GOAL(BSUM) - DUAL(BSUM) .GT. SURE*(S(TARGET) - BEST) .OR.
     $    S(WORK) .GT. BUDGET .OR. NSET .GE. MAXSET*IS(COPIES)) GO TO 40
      CALL EXADD(M, N, V, IV, A, IA, IS, NSET, NEW)
      IF (NEW) GO TO 20
C
   40 CALL EXMISS(M, N, V, IV, A, IA, IS, CORNER, SET, WEIGHT, LEVEL,
     $            FEE)
      MIXED = .TRUE.
   50 S(RESUME) = SPENT + (S(WORK) - SPENT)/PROBES
      END
C
      SUBROUTINE EXOPEN(M, N, V, IV, A, IA, IS, NSET)
C
C     The first NSET sets to try: none of the injectors, all of them,
C     and the sets of the parent's mixture.  Those are the wells whose
C     SHARE is above some level.  In the doubled network, the second set
C     of a trial is those whose SHARE is as near to 1 as that is to 0.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS), NSET
      DOUBLE PRECISION V(M+N,NV), A(NA,*)
C
      INTEGER I, K, TRY
      DOUBLE PRECISION LEVEL, NEXT, X, FUZZ
      PARAMETER (FUZZ = 1D-9)
      LOGICAL NEW
C
      NSET = 0
      DO 10 K = 0, IS(COPIES) - 1
         CALL VFILL(M, 0D0, V(1,TRIALS+K))
         CALL VCOPY(M, V(1,ROOM), V(1,TRIALS+IS(COPIES)+K))
   10 CONTINUE
      CALL EXADD(M, N, V, IV, A, IA, IS, NSET, NEW)
      CALL EXADD(M, N, V, IV, A, IA, IS, NSET, NEW)
      LEVEL = FUZZ
      DO 30 TRY = 1, NROW
         NEXT = 2D0
         K = TRIALS + NSET
         DO 20 I = 1, M
            X = V(I,SHARE)
            V(I,K) = 0D0
            IF (X .GT. LEVEL) V(I,K) = V(I,ROOM)
            IF (IS(COPIES) .EQ. 2) THEN
               V(I,K+1) = 0D0
               IF (X .GE. 1D0 - LEVEL) V(I,K+1) = V(I,ROOM)
               X = MIN(X, 1D0 - X)
            END IF
            IF (X .GT. LEVEL) NEXT = MIN(NEXT, X)
   20    CONTINUE
         CALL EXADD(M, N, V, IV, A, IA, IS, NSET, NEW)
         LEVEL = NEXT + FUZZ
         IF (LEVEL*DBLE(IS(COPIES)) .GE. 1D0) RETURN
   30 CONTINUE
      END
C
      SUBROUTINE EXADD(M, N, V, IV, A, IA, IS, NSET, NEW)
C
C     Counts in the trial that follows the NSET columns in use, if it is
C     NEW, and works out the producers' costs under it.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS), NSET
      DOUBLE PRECISION V(M+N,NV), A(NA,*)
      LOGICAL NEW
C
      INTEGER I, K, OLD, THIS
C
      THIS = TRIALS + NSET
      NEW = .FALSE.
      DO 30 OLD = TRIALS, THIS - 1, IS(COPIES)
         DO 20 K = 0, IS(COPIES) - 1
            DO 10 I = 1, M
               IF (ABS(V(I,OLD+K) - V(I,THIS+K)) .GT. 0D0) GO TO 30
   10       CONTINUE
   20    CONTINUE
         RETURN
   30 CONTINUE
      NEW = .TRUE.
      NSET = NSET + IS(COPIES)
      IF (IS(COPIES) .EQ. 1) THEN
         CALL VCOPY(N, V(M+1,KNOWN), V(M+1,THIS))
         CALL EXSEND(M, N, V, IV, A, IA, THIS, THIS)
      ELSE
         CALL EXSEN2(M, N, V, IV, A, IA, THIS)
      END IF
      END
C
      SUBROUTINE EXMISS(M, N, V, IV, A, IA, IS, CORNER, SET, WEIGHT,
     $                  LEVEL, FEE)
C
C     The mixture's SHARE and RATE of each injector, and its ERROR.
C     Where the shares are x and y, the relaxation counts their product
C     as MAX(0, x + y - 1), or as MIN(x, y) on a negative arc.  No arc
C     is blamed for moving a cost far past the LEVEL at which the
C     producer is shut.  An undecided well also pays only part of the
C     FEE, and may shirk its least rate.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS), SET(NROW)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), CORNER(NSUM,NROW),
     $                 WEIGHT(NROW), LEVEL, FEE
C
      INTEGER I, J, K, L
      DOUBLE PRECISION X, Y, SUM, FAR
C
      CALL VFILL(M + N, 0D0, V(1,SHARE))
      CALL VFILL(M, 0D0, V(1,ERROR))
      DO 40 K = 1, NROW
         IF (SET(K) .EQ. 0) GO TO 40
         X = MIN(MAX(WEIGHT(K), 0D0), 1D0)/DBLE(IS(COPIES))
         DO 30 L = SET(K), SET(K) + IS(COPIES) - 1
            DO 10 I = 1, M
               IF (V(I,L) .GT. 0D0) THEN
                  V(I,SHARE) = V(I,SHARE) + X
               ELSE IF (IV(I,ROLE) .EQ. EITHER) THEN
                  J = IV(I,TWIN)
                  V(I,ERROR) = V(I,ERROR) +
     $                         X*V(J,LEAST)*MAX(V(J,L) - LEVEL, 0D0)
               END IF
   10       CONTINUE
            DO 20 J = M + 1, M + N
               IF (V(J,L) .LT. CORNER(EDGE,K))
     $            V(J,SHARE) = V(J,SHARE) + X
   20       CONTINUE
   30    CONTINUE
   40 CONTINUE
      DO 60 I = 1, M
         X = MIN(V(I,SHARE), 1D0)
         V(I,RATE) = V(I,BASE) + X*V(I,ROOM)
         IF (MIN(X, 1D0 - X) .LE. 1D-12) GO TO 60
         SUM = V(I,ERROR)
         IF (IV(I,ROLE) .EQ. EITHER) SUM = SUM + FEE*MIN(X, 1D0 - X)
         DO 50 K = IV(I,FIRST), IV(I,LAST)
            J = IA(OTHER,K)
            Y = V(J,SHARE)
            IF (A(PRICE,K) .LT. 0D0) Y = 1D0 - Y
            FAR = 2D0*LEVEL
            IF (IS(COPIES) .EQ. 2) FAR = ABS(LEVEL - V(J,LOWEST))
            SUM = SUM + V(J,ROOM)*MIN(ABS(A(PRICE,K))*V(I,ROOM), FAR)*
     $                  MIN(X*Y, (1D0 - X)*(1D0 - Y))
   50    CONTINUE
         V(I,ERROR) = SUM
   60 CONTINUE
      END
