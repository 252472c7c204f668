C     The cut bound: McCormick's relaxation, solved by minimum cuts.
C
C     A corner fills a set of injectors and a set of producers, whatever
C     the totals.  The relaxation is the cheapest mixture of corners
C     that meets the totals, and three corners suffice.  The simplex
C     method finds it among the sets of injectors tried so far, and at
C     its prices a minimum cut gives the best set to try next.  Only the
C     flow behind the cut goes into the bound, so nothing that happens
C     to the simplex method can make the bound false.
C
      SUBROUTINE EXCUT(M, N, V, IV, A, IA, S, IS, USEFUL)
C
C     Bounds the node, after EXCLIP.  If that was USEFUL, the RATE,
C     SHARE and ERROR of each injector are the mixture's.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS), SET(3)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS), CORNER(NSUM,3),
     $                 WEIGHT(3), GOAL(NSUM), DUAL(NSUM)
      LOGICAL USEFUL
C
      INTEGER I, J, NSET
      DOUBLE PRECISION BEFORE, BEST, VALUE, SPENT, BUDGET, VDOT, VSUM,
     $                 EXREST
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
      GOAL(BSUM) = S(TARGET) - VDOT(M, V(1,FLOOR), V(1,BASE))
     $             - VDOT(N, V(M+1,KNOWN), V(M+1,BASE))
      USEFUL = MIN(GOAL(QSUM), GOAL(PSUM), VSUM(M, V(1,ROOM)),
     $             VSUM(N, V(M+1,ROOM))) .GT. 0D0
      IF (.NOT. USEFUL) RETURN
C
C     One node must not hold up the caller, however many the arcs.
C
      SPENT = S(WORK)
      BUDGET = SPENT + MIN(3D7 + SPENT, 2D8)
      BEFORE = S(BOUND)
      BEST = -VAST
      CALL EXPIPE(M, N, V, IV, A, IA)
      CALL EXOPEN(M, N, V, IV, A, IA, NSET, CORNER, SET, GOAL)
      S(WORK) = S(WORK) + DBLE(6*IS(NARC))
C
C     Stop once the mixture shows that the node cannot be dropped, and
C     that its bound is near the best to be had.
C
   20 CALL EXMIX(M, N, V, NSET, CORNER, SET, GOAL, WEIGHT, DUAL,
     $           S(WORK))
      IF (GOAL(BSUM) - DUAL(BSUM) .GT. 0.9D0*(S(TARGET) - BEST))
     $   GO TO 40
      CALL EXFLOW(M, N, V, IV, A, IA, S, IS, DUAL(QSUM), DUAL(PSUM),
     $            BUDGET)
      CALL EXSUM(M, N, V, IV, S, IS, MAX(DUAL(PSUM), 0D0), 0D0, VALUE)
      BEST = MAX(BEST, VALUE)
      IF (BEST .GT. S(TARGET)) GO TO 50
      IF (GOAL(BSUM) - DUAL(BSUM) .GT. 0.9D0*(S(TARGET) - BEST) .OR.
     $    S(WORK) .GT. BUDGET .OR. NSET .EQ. NTRIAL) GO TO 40
      DO 30 I = 1, M
         V(I,TRIALS+NSET) = 0D0
         IF (IV(I,HOPS) .EQ. NOWAY) V(I,TRIALS+NSET) = V(I,ROOM)
   30 CONTINUE
      CALL EXADD(M, N, V, IV, A, IA, NSET, NEW)
      IF (NEW) GO TO 20
C
   40 CALL EXMISS(M, N, V, IV, A, IA, CORNER, SET, WEIGHT, DUAL(PSUM))
      USEFUL = S(BOUND) .GT. BEFORE .OR. S(GAIN) .GT. WORTH
   50 S(CUTS) = S(CUTS) + (S(WORK) - SPENT)
      END
C
      SUBROUTINE EXOPEN(M, N, V, IV, A, IA, NSET, CORNER, SET, GOAL)
C
C     The first NSET sets to try: none of the injectors, all of them,
C     and the sets of the parent's mixture.  The first CORNERs are three
C     of the four that fill all or none of each side.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), NSET, SET(3)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), CORNER(NSUM,3), GOAL(NSUM)
C
      INTEGER NONE, ALL, I, TRY
      PARAMETER (NONE = TRIALS, ALL = TRIALS + 1)
      DOUBLE PRECISION LEVEL, NEXT
      LOGICAL NEW
C
      NSET = 0
      CALL VFILL(M, 0D0, V(1,NONE))
      CALL EXADD(M, N, V, IV, A, IA, NSET, NEW)
      CALL VCOPY(M, V(1,ROOM), V(1,ALL))
      CALL EXADD(M, N, V, IV, A, IA, NSET, NEW)
      LEVEL = 0D0
      DO 20 TRY = 1, 3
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
C
      SET(1) = ALL
      CALL EXCORN(M, N, V, ALL, -1D0, CORNER(1,1))
      SET(2) = NONE
      CALL EXCORN(M, N, V, NONE, 1D300, CORNER(1,2))
      SET(3) = NONE
      LEVEL = -1D0
      IF (GOAL(QSUM)/CORNER(QSUM,1) + GOAL(PSUM)/CORNER(PSUM,2)
     $    .GT. 1D0) THEN
         SET(3) = ALL
         LEVEL = 1D300
      END IF
      CALL EXCORN(M, N, V, SET(3), LEVEL, CORNER(1,3))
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
      SUBROUTINE EXCORN(M, N, V, SET, LEVEL, CORNER)
C
C     The CORNER that fills the injectors of the column SET, and the
C     producers that then cost less than LEVEL.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, SET
      DOUBLE PRECISION V(M+N,NV), LEVEL, CORNER(NSUM)
C
      INTEGER I, J
      DOUBLE PRECISION Q, P, B, TAKEN
C
      Q = 0D0
      P = 0D0
      B = 0D0
      DO 10 I = 1, M
         Q = Q + V(I,SET)
         B = B + V(I,SET)*V(I,KNOWN)
   10 CONTINUE
      DO 20 J = M + 1, M + N
         TAKEN = V(J,ROOM)*(0.5D0 - SIGN(0.5D0, V(J,SET) - LEVEL))
         P = P + TAKEN
         B = B + TAKEN*V(J,SET)
   20 CONTINUE
      CORNER(QSUM) = Q
      CORNER(PSUM) = P
      CORNER(BSUM) = B
      CORNER(EDGE) = LEVEL
      END
C
      SUBROUTINE EXMIX(M, N, V, NSET, CORNER, SET, GOAL, WEIGHT,
     $                 DUAL, SPENT)
C
C     The simplex method, over the corners of the NSET sets tried.  Its
C     basis is a triangle of CORNERs around the GOAL's two totals.  The
C     work is added to SPENT.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, SET(3), NSET
      DOUBLE PRECISION V(M+N,NV), CORNER(NSUM,3), WEIGHT(3), GOAL(NSUM),
     $                 DUAL(NSUM), SPENT
C
      INTEGER PIVOT, K, ENTERS, LEAVES
      DOUBLE PRECISION TRIED(NSUM), BEST(NSUM), ALONG(3), SAVING, ENOUGH
C
      DO 30 PIVOT = 1, 60
         CALL EXPLAN(CORNER, GOAL, WEIGHT, DUAL)
         ENTERS = 0
         ENOUGH = 1D-13*DUAL(BSUM) +
     $            0.01D0*MIN(DUAL(BSUM), ABS(GOAL(BSUM) - DUAL(BSUM)))
         DO 10 K = TRIALS, TRIALS + NSET - 1
            CALL EXCORN(M, N, V, K, DUAL(PSUM), TRIED)
            SAVING = DUAL(BSUM) - TRIED(BSUM)
     $               + DUAL(QSUM)*(TRIED(QSUM) - GOAL(QSUM))
     $               + DUAL(PSUM)*(TRIED(PSUM) - GOAL(PSUM))
            IF (SAVING .GT. ENOUGH) THEN
               ENOUGH = SAVING
               ENTERS = K
               CALL VCOPY(NSUM, TRIED, BEST)
            END IF
   10    CONTINUE
         SPENT = SPENT + DBLE(NSET*(M + N) + 50)
         IF (ENTERS .EQ. 0) RETURN
         CALL EXPLAN(CORNER, BEST, ALONG, TRIED)
         LEAVES = 0
         DO 20 K = 1, 3
            IF (ALONG(K) .LE. 1D-9) GO TO 20
            IF (LEAVES .EQ. 0) LEAVES = K
            IF (WEIGHT(K)*ALONG(LEAVES) .LT. WEIGHT(LEAVES)*ALONG(K))
     $         LEAVES = K
   20    CONTINUE
         IF (LEAVES .EQ. 0 .OR. PIVOT .EQ. 60) RETURN
         SET(LEAVES) = ENTERS
         CALL VCOPY(NSUM, BEST, CORNER(1,LEAVES))
   30 CONTINUE
      END
C
      SUBROUTINE EXPLAN(CORNER, POINT, WEIGHT, DUAL)
C
C     The plane through three CORNERs.  WEIGHT mixes them to give the
C     two totals of POINT.  DUAL is the plane's slope along each total,
C     and its height at POINT.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      DOUBLE PRECISION CORNER(NSUM,3), POINT(NSUM), WEIGHT(3),
     $                 DUAL(NSUM)
C
      INTEGER K
      DOUBLE PRECISION U(NSUM), W(NSUM), Q, P, AREA
C
      DO 10 K = QSUM, BSUM
         U(K) = CORNER(K,2) - CORNER(K,1)
         W(K) = CORNER(K,3) - CORNER(K,1)
   10 CONTINUE
      Q = POINT(QSUM) - CORNER(QSUM,1)
      P = POINT(PSUM) - CORNER(PSUM,1)
      AREA = U(QSUM)*W(PSUM) - W(QSUM)*U(PSUM)
      IF (ABS(AREA) .LE. 0D0) AREA = 1D0
      WEIGHT(2) = (Q*W(PSUM) - W(QSUM)*P)/AREA
      WEIGHT(3) = (U(QSUM)*P - Q*U(PSUM))/AREA
      WEIGHT(1) = 1D0 - WEIGHT(2) - WEIGHT(3)
      DUAL(QSUM) = (U(BSUM)*W(PSUM) - W(BSUM)*U(PSUM))/AREA
      DUAL(PSUM) = (U(QSUM)*W(BSUM) - W(QSUM)*U(BSUM))/AREA
      DUAL(BSUM) = 0D0
      DO 20 K = 1, 3
         DUAL(BSUM) = DUAL(BSUM) + MAX(WEIGHT(K), 0D0)*CORNER(BSUM,K)
   20 CONTINUE
      END
C
      SUBROUTINE EXMISS(M, N, V, IV, A, IA, CORNER, SET, WEIGHT, LEVEL)
C
C     The mixture's SHARE and RATE of each injector, and the ERROR in
C     its arcs: where the shares are x and y, the relaxation counts
C     MAX(0, x + y - 1) for their product.  No arc is taken to raise a
C     producer's cost past twice the LEVEL at which it is shut.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), SET(3)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), CORNER(NSUM,3), WEIGHT(3),
     $                 LEVEL
C
      INTEGER I, J, K
      DOUBLE PRECISION X, Y, SUM
C
      CALL VFILL(M + N, 0D0, V(1,SHARE))
      DO 30 K = 1, 3
         X = MIN(MAX(WEIGHT(K), 0D0), 1D0)
         DO 10 I = 1, M
            IF (V(I,SET(K)) .GT. 0D0) V(I,SHARE) = V(I,SHARE) + X
   10    CONTINUE
         DO 20 J = M + 1, M + N
            IF (V(J,SET(K)) .LT. CORNER(EDGE,K))
     $         V(J,SHARE) = V(J,SHARE) + X
   20    CONTINUE
   30 CONTINUE
      DO 50 I = 1, M
         X = MIN(V(I,SHARE), 1D0)
         V(I,RATE) = V(I,BASE) + X*V(I,ROOM)
         V(I,ERROR) = 0D0
         IF (MIN(X, 1D0 - X) .LE. 1D-12) GO TO 50
         SUM = 0D0
         DO 40 K = IV(I,FIRST), IV(I,LAST)
            J = IA(OTHER,K)
            Y = V(J,SHARE)
            SUM = SUM + V(J,ROOM)*MIN(A(PRICE,K)*V(I,ROOM), 2D0*LEVEL)*
     $                  MIN(X*Y, (1D0 - X)*(1D0 - Y))
   40    CONTINUE
         V(I,ERROR) = SUM
   50 CONTINUE
      END
