      SUBROUTINE EXNODE(M, N, CT, SORTED, ORDER, TWIN, LO, HI, TOTAL,
     $                  CUTOFF, NODE, STATE, V, IV, NEXT, SHUT)
C
C     Bounds a node.  NEXT is 0 if it holds no plan within CUTOFF.
C     Otherwise NEXT is the well to branch on, SHUT bounds B where that
C     well takes nothing more, and the node has a new multiplier and
C     narrower capacities.  EXACT explains the other arguments.
C
      IMPLICIT NONE
      INTEGER M, N, ORDER(M,N), TWIN(M), STATE(0:M), IV(M+N), NEXT
      DOUBLE PRECISION CT(N,M), SORTED(M,N), LO(M+N), HI(M+N), TOTAL(2),
     $                 CUTOFF, NODE(-2:M+N), V(M+N,8), SHUT
C
      INTEGER FREE, LEAST, ROOM, COEF, X, WORK, I, TRY
      PARAMETER (FREE = 1)
      PARAMETER (LEAST = 1, ROOM = 2, COEF = 3, X = 4, WORK = 5)
      DOUBLE PRECISION NEED, BOUND, MU, LEVEL, VALUE, VSUM, RATTOL,
     $                 TINY, NEAR
      PARAMETER (TINY = 1D-200, NEAR = 1D-6)
C
      NEXT = 0
      CALL EXPROD(M, N, TWIN, LO, HI, STATE, V(1,LEAST), V(1,ROOM))
      NEED = TOTAL(2) - VSUM(N, V(1,LEAST))
      IF (NEED .LT. -RATTOL()*TOTAL(2)) RETURN
C
C     The parent's multiplier serves, except at the root, and where the
C     node may only tie with the best plan: to show that takes the exact
C     one.  A multiplier of zero could never show that B is above zero.
C
      DO 10 TRY = 1, 2
         CALL EXBND(M, N, CT, SORTED, ORDER, V(1,LEAST), V(1,ROOM),
     $              NEED, NODE, STATE, V(1,COEF), V(1,X), MU, BOUND,
     $              V(1,WORK), IV)
         NODE(-2) = MAX(NODE(-2), BOUND)
         IF (NODE(-2) .GT. CUTOFF) RETURN
         CALL EXTRUE(M, N, CT, V(1,LEAST), V(1,ROOM), NEED, NODE(M+1),
     $               V(1,X), LEVEL, VALUE, V(1,WORK), IV)
         IF (NODE(-1) .GT. 0D0 .AND.
     $       ABS(VALUE - CUTOFF) .GT. NEAR*CUTOFF) GO TO 20
         NODE(-1) = MAX(LEVEL, TINY)
   10 CONTINUE
C
C     The looser the bound, the lower its best multiplier lies.  Any
C     multiplier is valid; this rule was tuned on the benchmarks.
C
   20 IF (BOUND .LT. VALUE)
     $   LEVEL = LEVEL*SQRT(SQRT(MAX(BOUND/VALUE, 0.2D0)))
      NODE(-1) = MAX(LEVEL, TINY)
C
C     Each unit of rate in a well adds at least COEF - MU to the bound.
C
      DO 30 I = 1, M
         IF ((V(I,COEF) - MU)*NODE(I) .GT. CUTOFF - BOUND)
     $      NODE(I) = (CUTOFF - BOUND)/(V(I,COEF) - MU)
   30 CONTINUE
      CALL EXPICK(M, N, CT, TWIN, HI, V(1,ROOM), V(1,COEF),
     $            CUTOFF - BOUND, NODE, STATE, NEXT)
      SHUT = BOUND
      IF (STATE(NEXT) .EQ. FREE)
     $   SHUT = BOUND + MAX(MU - V(NEXT,COEF), 0D0)*V(NEXT,X)
      END
C
      SUBROUTINE EXTRUE(M, N, CT, LEAST, ROOM, NEED, W, X, LEVEL, VALUE,
     $                  V, IV)
C
C     The true B, VALUE, when the rates X are added to those behind the
C     producers' costs W, and the cost LEVEL of the last producer used.
C     The dearest real producer stands in for any well that would have
C     to take both roles.
C
      IMPLICIT NONE
      INTEGER M, N, IV(N), I, J
      DOUBLE PRECISION CT(N,M), LEAST(N), ROOM(N), NEED, W(N), X(M),
     $                 LEVEL, VALUE, V(N,2), BOTH, DEAR
      PARAMETER (BOTH = 1D150)
C
      CALL VCOPY(N, W, V)
      DO 10 I = 1, M
         IF (X(I) .GT. 0D0) CALL VADD(N, X(I), CT(1,I), V)
   10 CONTINUE
      CALL EXFILL(N, V, ROOM, NEED, V(1,2), LEVEL, IV)
      IF (LEVEL .GT. BOTH) THEN
         LEVEL = 0D0
         DO 20 J = 1, N
            IF (V(J,1) .LE. BOTH) LEVEL = MAX(LEVEL, V(J,1))
   20    CONTINUE
      END IF
      DEAR = 0D0
      VALUE = 0D0
      DO 30 J = 1, N
         VALUE = VALUE + MIN(V(J,1), LEVEL)*V(J,2)
         DEAR = DEAR + V(J,1)*LEAST(J)
   30 CONTINUE
      VALUE = VALUE + DEAR
      END
