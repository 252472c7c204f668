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
C     References:
C     G. P. McCormick, "Computability of global solutions to factorable
C        nonconvex programs: Part I", Math. Programming 10 (1976),
C        147-175.
C     J.-C. Picard and H. D. Ratliff, "Minimum cuts and related
C        problems", Networks 5 (1975), 357-370.
C
      SUBROUTINE EXCUT(M, N, V, IV, A, IA, S, IS, BEST, MIXED)
C
C     Bounds the node, after EXKNOW.
C
C     BEST   (in/out) The bound to beat, and then the best bound.
C     MIXED  (out)    True if each injector's VRATE, VSHARE and VERROR
C                     are the mixture's.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN), BEST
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
         V(J,VROOM) = V(J,VROOM) + V(J,VSTAKE)
         V(J,VSTAKE) = 0D0
   10 CONTINUE
C
C     The mixture has to place only what the base rates leave.  If
C     either side has nothing to place, there is nothing to cut.
C
      GOAL(CQSUM) = S(SUNSNT)
      GOAL(CPSUM) = EXREST(S(SPTOT), N, V(M+1,VBASE))
      GOAL(CZSUM) = DBLE(IS(ISLEFT))
      GOAL(CUNIT) = 1D0
      GOAL(CBSUM) = S(STARGT) - VDOT(M, V(1,VFLOOR), V(1,VBASE))
     $              - VDOT(N, V(M+1,VKNOWN), V(M+1,VBASE))
      MIXED = .FALSE.
      IF (MIN(GOAL(CQSUM), GOAL(CPSUM), VSUM(M, V(1,VROOM)),
     $        VSUM(N, V(M+1,VROOM))) .LE. 0D0) RETURN
C
C     One node must not hold up the caller, however many the arcs.
C
      SPENT = S(SWORK)
      BUDGET = SPENT + MIN(3D7 + SPENT, 2D8)
      IF (IS(ISCOPY) .EQ. 1) THEN
         CALL EXPIPE(M, N, V, IV, A, IA)
      ELSE
         CALL EXPIP2(M, N, V, IV, A, IA, S, IS, IV(1,IVBEG2),
     $               IV(1,IVEND2))
      END IF
      CALL EXOPEN(M, N, V, IV, A, IA, IS, NSET)
      CALL EXMIX0(M, N, V, IV, IS, GOAL, CORNER, SET)
      S(SWORK) = S(SWORK) + DBLE(6*IS(ISARCS))
C
C     Stop once the mixture shows that the node cannot be dropped, and
C     that the part SURE of the gap would be left after any more cuts.
C
   20 CALL EXMIX(M, N, V, IV, IS, NSET, GOAL, CORNER, SET, WEIGHT, DUAL,
     $           S(SWORK))
      LEVEL = DUAL(CPSUM)
      IF (IS(ISCOPY) .EQ. 1) LEVEL = MAX(LEVEL, 0D0)
      FEE = MAX(-DUAL(CZSUM), 0D0)
      IF (GOAL(CBSUM) - DUAL(CBSUM) .GT. SURE*(S(STARGT) - BEST))
     $   GO TO 40
      IF (IS(ISCOPY) .EQ. 1) THEN
         CALL EXFLOW(M, N, V, IV, A, IA, S, IS, DUAL(CQSUM), LEVEL, FEE,
     $               BUDGET, VTRIAL + NSET)
      ELSE
         CALL EXFLO2(M, N, V, IV, A, IA, S, IS, DUAL(CQSUM), LEVEL, FEE,
     $               BUDGET, VTRIAL + NSET)
      END IF
      CALL EXSLOP(M, N, V, IV, A, IA, S, IS, LEVEL, FEE)
      CALL EXSUM(M, N, V, IV, S, IS, LEVEL, FEE, VALUE)
      BEST = MAX(BEST, VALUE)
      IF (BEST .GT. S(STARGT)) GO TO 50
      IF (GOAL(CBSUM) - DUAL(CBSUM) .GT. SURE*(S(STARGT) - BEST) .OR.
     $    S(SWORK) .GT. BUDGET .OR. NSET .GE. MAXSET*IS(ISCOPY))
     $   GO TO 40
C
C     A set that was tried before could not change the mixture.
C
      CALL EXADD(M, N, V, IV, A, IA, IS, NSET, NEW)
      IF (NEW) GO TO 20
C
   40 CALL EXMISS(M, N, V, IV, A, IA, IS, CORNER, SET, WEIGHT, LEVEL,
     $            FEE)
      MIXED = .TRUE.
C
C     If cuts are idle, the next waits so long that they get only the
C     part PROBES of the work.
C
   50 S(SRETRY) = SPENT + (S(SWORK) - SPENT)/PROBES
      END
C
      SUBROUTINE EXOPEN(M, N, V, IV, A, IA, IS, NSET)
C
C     The first NSET sets to try: none of the injectors, all of them,
C     and the sets of the parent's mixture.  Those are the wells whose
C     VSHARE is above some level.  In the doubled network, the second
C     set of a trial is those whose share is at least 1 less that level.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN), NSET
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*)
C
      INTEGER I, K, TRY
      DOUBLE PRECISION LEVEL, NEXT, X, FUZZ
      PARAMETER (FUZZ = 1D-9)
      LOGICAL NEW
C
      NSET = 0
      DO 10 K = 0, IS(ISCOPY) - 1
         CALL VFILL(M, 0D0, V(1,VTRIAL+K))
         CALL VCOPY(M, V(1,VROOM), V(1,VTRIAL+IS(ISCOPY)+K))
   10 CONTINUE
      CALL EXADD(M, N, V, IV, A, IA, IS, NSET, NEW)
      CALL EXADD(M, N, V, IV, A, IA, IS, NSET, NEW)
C
C     A mixture has at most NROW corners, so that many levels are tried.
C     FUZZ makes one level of shares that differ by rounding.
C
      LEVEL = FUZZ
      DO 30 TRY = 1, NROW
         NEXT = 2D0
         K = VTRIAL + NSET
         DO 20 I = 1, M
            X = V(I,VSHARE)
            V(I,K) = 0D0
            IF (X .GT. LEVEL) V(I,K) = V(I,VROOM)
            IF (IS(ISCOPY) .EQ. 2) THEN
               V(I,K+1) = 0D0
               IF (X .GE. 1D0 - LEVEL) V(I,K+1) = V(I,VROOM)
               X = MIN(X, 1D0 - X)
            END IF
            IF (X .GT. LEVEL) NEXT = MIN(NEXT, X)
   20    CONTINUE
         CALL EXADD(M, N, V, IV, A, IA, IS, NSET, NEW)
         LEVEL = NEXT + FUZZ
         IF (LEVEL*DBLE(IS(ISCOPY)) .GE. 1D0) RETURN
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
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN), NSET
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*)
      LOGICAL NEW
C
      INTEGER I, K, OLD, THIS
C
      THIS = VTRIAL + NSET
      NEW = .FALSE.
      DO 30 OLD = VTRIAL, THIS - 1, IS(ISCOPY)
         DO 20 K = 0, IS(ISCOPY) - 1
            DO 10 I = 1, M
               IF (ABS(V(I,OLD+K) - V(I,THIS+K)) .GT. 0D0) GO TO 30
   10       CONTINUE
   20    CONTINUE
         RETURN
   30 CONTINUE
      NEW = .TRUE.
      NSET = NSET + IS(ISCOPY)
      IF (IS(ISCOPY) .EQ. 1) THEN
         CALL VCOPY(N, V(M+1,VKNOWN), V(M+1,THIS))
         CALL EXSEND(M, N, V, IV, A, IA, THIS, THIS)
      ELSE
         CALL EXSEN2(M, N, V, IV, A, IA, THIS)
      END IF
      END
C
      SUBROUTINE EXMISS(M, N, V, IV, A, IA, IS, CORNER, SET, WEIGHT,
     $                  LEVEL, FEE)
C
C     The mixture's VSHARE and VRATE of each injector, and its VERROR.
C     Where the shares are x and y, the relaxation counts their product
C     as MAX(0, x + y - 1), or as MIN(x, y) on a negative arc.  No arc
C     is blamed for moving a cost far past the LEVEL at which the
C     producer is shut.  An undecided well also pays only part of the
C     FEE, and may shirk its least rate.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN),
     $        SET(NROW)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), CORNER(NSUM,NROW),
     $                 WEIGHT(NROW), LEVEL, FEE
C
      INTEGER I, J, K, L
      DOUBLE PRECISION X, Y, SUM, FAR
C
C     A well's share is the weight of the corners that fill it.
C
      CALL VFILL(M + N, 0D0, V(1,VSHARE))
      CALL VFILL(M, 0D0, V(1,VERROR))
      DO 40 K = 1, NROW
         IF (SET(K) .EQ. 0) GO TO 40
         X = MIN(MAX(WEIGHT(K), 0D0), 1D0)/DBLE(IS(ISCOPY))
         DO 30 L = SET(K), SET(K) + IS(ISCOPY) - 1
            DO 10 I = 1, M
               IF (V(I,L) .GT. 0D0) THEN
                  V(I,VSHARE) = V(I,VSHARE) + X
               ELSE IF (IV(I,IVROLE) .EQ. EITHER) THEN
                  J = IV(I,IVTWIN)
                  V(I,VERROR) = V(I,VERROR) +
     $                         X*V(J,VLEAST)*MAX(V(J,L) - LEVEL, 0D0)
               END IF
   10       CONTINUE
            DO 20 J = M + 1, M + N
               IF (V(J,L) .LT. CORNER(CEDGE,K))
     $            V(J,VSHARE) = V(J,VSHARE) + X
   20       CONTINUE
   30    CONTINUE
   40 CONTINUE
C
C     The relaxation is exact for an injector whose share is 0 or 1.
C     For any other, an arc's product is out by the last factor below.
C
      DO 60 I = 1, M
         X = MIN(V(I,VSHARE), 1D0)
         V(I,VRATE) = V(I,VBASE) + X*V(I,VROOM)
         IF (MIN(X, 1D0 - X) .LE. 1D-12) GO TO 60
         SUM = V(I,VERROR)
         IF (IV(I,IVROLE) .EQ. EITHER) SUM = SUM + FEE*MIN(X, 1D0 - X)
         DO 50 K = IV(I,IVBEG), IV(I,IVEND)
            J = IA(IAROW,K)
            Y = V(J,VSHARE)
            IF (A(APRICE,K) .LT. 0D0) Y = 1D0 - Y
            FAR = 2D0*LEVEL
            IF (IS(ISCOPY) .EQ. 2) FAR = ABS(LEVEL - V(J,VLOW))
            SUM = SUM + V(J,VROOM)*MIN(ABS(A(APRICE,K))*V(I,VROOM),
     $            FAR)*MIN(X*Y, (1D0 - X)*(1D0 - Y))
   50    CONTINUE
         V(I,VERROR) = SUM
   60 CONTINUE
      END
