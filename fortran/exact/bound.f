      SUBROUTINE EXBND(M, N, CT, SORTED, ORDER, LEAST, ROOM, NEED, NODE,
     $                 STATE, COEF, X, MU, BOUND, V, IV)
C
C     A lower bound on B in a node.  If the producers cost w(j), then
C     for any multiplier LAMDA
C
C        B >= sum LEAST*w + sum ROOM*min(w, LAMDA) - LAMDA*SPARE,
C
C     where SPARE is the room that production leaves unused.  EXCLIP
C     puts a linear function of the injection rates under each min, and
C     filling the cheapest injectors first minimises their sum.
C
C     LEAST, ROOM (in)  (N) From EXPROD.
C     NEED   (in)   The production to place in ROOM.
C     COEF   (out)  (M) The linear function's coefficients,
C     X      (out)  (M) the rates that minimise it,
C     MU     (out)  and the coefficient of the last well filled.
C     BOUND  (out)  The bound, less an allowance for rounding.
C     V, IV  (work) EXACT explains the other arguments.
C
      IMPLICIT NONE
      INTEGER M, N, ORDER(M,N), STATE(0:M), IV(M)
      DOUBLE PRECISION CT(N,M), SORTED(M,N), LEAST(N), ROOM(N), NEED,
     $                 NODE(-2:M+N), COEF(M), X(M), MU, BOUND, V(M+N,4)
C
      INTEGER POOL, CLIP, POOLED, I, J
      PARAMETER (POOL = 2, CLIP = 1, POOLED = 2)
      DOUBLE PRECISION LAMDA, SHARED, BASE, FLOOR, EXDOT, VDOT, VSUM,
     $                 ROUND
      PARAMETER (ROUND = 1D-12)
C
C     Only one well of the pool takes any rate, so together they take no
C     more than the largest of them can.
C
      LAMDA = NODE(-1)
      SHARED = 0D0
      DO 10 I = 1, M
         V(I,POOLED) = 0D0
         IF (STATE(I) .EQ. POOL) V(I,POOLED) = NODE(I)
         SHARED = MAX(SHARED, V(I,POOLED))
   10 CONTINUE
      BASE = 0D0
      DO 20 J = 1, N
         BASE = BASE + ROOM(J)*MIN(NODE(M+J), LAMDA)
         V(J,CLIP) = 0D0
         IF (NODE(M+J) .LT. LAMDA .AND. ROOM(J) .GT. 0D0)
     $      CALL EXCLIP(M, SORTED(1,J), ORDER(1,J), NODE(1), STATE(1),
     $                  SHARED, NODE(0), LAMDA - NODE(M+J), V(J,CLIP),
     $                  V(1,3), V(1,4))
   20 CONTINUE
      FLOOR = VSUM(N, LEAST)
      DO 30 I = 1, M
         COEF(I) = 0D0
         IF (NODE(I) .LE. 0D0) GO TO 30
         COEF(I) = EXDOT(N, ROOM, CT(1,I), V(1,CLIP))
         IF (FLOOR .GT. 0D0) COEF(I) = COEF(I) + VDOT(N, LEAST, CT(1,I))
   30 CONTINUE
      CALL EXFILL(M, COEF, V(1,POOLED), SHARED, V(1,3), MU, IV)
      DO 40 I = 1, M
         IF (STATE(I) .NE. POOL) V(I,3) = NODE(I)
   40 CONTINUE
      CALL EXFILL(M, COEF, V(1,3), NODE(0), X, MU, IV)
      BASE = BASE + VDOT(M, COEF, X)
      IF (FLOOR .GT. 0D0) BASE = BASE + VDOT(N, LEAST, NODE(M+1))
      BOUND = BASE*(1D0 - ROUND) - LAMDA*(VSUM(N, ROOM) - NEED)
      END
C
      SUBROUTINE EXCLIP(M, COST, WELL, CAP, STATE, SHARED, Q, T, LEVEL,
     $                  AHEAD, PRICE)
C
C     The highest LEVEL at which one producer's arc costs can be clipped
C     so that no way of injecting Q costs it more than T.  The clipped
C     cost is then at most both the true cost and T.
C
C     COST, WELL (in) (M) The arcs, dearest first, and their injectors.
C     CAP, STATE (in) (M) The injectors' capacities and states.
C     SHARED (in)     The most that the pool takes in all.
C     AHEAD, PRICE (work) (M)
C
      IMPLICIT NONE
      INTEGER M, WELL(M), STATE(M), POOL, K, L, USED
      PARAMETER (POOL = 2)
      DOUBLE PRECISION COST(M), CAP(M), SHARED, Q, T, LEVEL, AHEAD(M),
     $                 PRICE(M), HELD, LEFT, RATE, BELOW
C
C     The dearest way to inject Q is the same at every level.
C
      HELD = 0D0
      LEFT = SHARED
      USED = 0
      DO 10 K = 1, M
         RATE = CAP(WELL(K))
         IF (STATE(WELL(K)) .EQ. POOL) THEN
            RATE = MIN(RATE, LEFT)
            LEFT = LEFT - RATE
         END IF
         AHEAD(USED+1) = HELD
         PRICE(USED+1) = COST(K)
         IF (RATE .GT. 0D0) USED = USED + 1
         HELD = HELD + RATE
         IF (HELD .GE. Q) GO TO 20
   10 CONTINUE
C
C     Raise the level past one arc after another.  HELD is the rate on
C     the arcs still clipped, and BELOW is what the others cost.
C
   20 HELD = MIN(HELD, Q)
      BELOW = 0D0
      DO 30 L = USED, 1, -1
         IF (BELOW + PRICE(L)*HELD .GE. T) THEN
            LEVEL = (T - BELOW)/HELD
            RETURN
         END IF
         BELOW = BELOW + PRICE(L)*(HELD - AHEAD(L))
         HELD = AHEAD(L)
   30 CONTINUE
      LEVEL = 1D300
      END
C
      DOUBLE PRECISION FUNCTION EXDOT(N, WEIGHT, C, LIMIT)
C
C     The sum of WEIGHT*MIN(C, LIMIT), in four strands for speed.
C
      IMPLICIT NONE
      INTEGER N, J, L
      DOUBLE PRECISION WEIGHT(N), C(N), LIMIT(N), S(0:3)
C
      CALL VFILL(4, 0D0, S)
      DO 20 J = 1, N - 3, 4
         DO 10 L = 0, 3
            S(L) = S(L) + WEIGHT(J+L)*MIN(C(J+L), LIMIT(J+L))
   10    CONTINUE
   20 CONTINUE
      EXDOT = (S(0) + S(1)) + (S(2) + S(3))
      DO 30 J = N - MOD(N, 4) + 1, N
         EXDOT = EXDOT + WEIGHT(J)*MIN(C(J), LIMIT(J))
   30 CONTINUE
      END
