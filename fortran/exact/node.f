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
      CALL EXPICK(M, TWIN, NODE(1), STATE(1), V(1,COEF), NEXT)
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
C
      SUBROUTINE EXPICK(M, TWIN, CAP, STATE, COEF, NEXT)
C
C     The well to branch on: a fixed injector in the pool, else the FREE
C     well of largest CAP, else the open well in the pool of lowest
C     COEF.  Open wells wait in the pool because one bound then rules
C     out nearly all of them at once.
C
      IMPLICIT NONE
      INTEGER M, TWIN(M), STATE(M), NEXT, FREE, POOL, I
      PARAMETER (FREE = 1, POOL = 2)
      DOUBLE PRECISION CAP(M), COEF(M), MERIT, BEST, PRICE
C
      BEST = -2D0
      PRICE = 0D0
      DO 10 I = 1, M
         IF (STATE(I) .EQ. FREE) THEN
            MERIT = CAP(I)
         ELSE IF (STATE(I) .EQ. POOL) THEN
            MERIT = -1D0
            IF (TWIN(I) .EQ. 0) MERIT = 1D300
         ELSE
            GO TO 10
         END IF
         IF (MERIT .GT. BEST .OR.
     $       (MERIT .GE. BEST .AND. COEF(I) .LT. PRICE)) THEN
            BEST = MERIT
            PRICE = COEF(I)
            NEXT = I
         END IF
   10 CONTINUE
      END
C
      SUBROUTINE EXFORK(M, N, CT, TWIN, LO, HI, TOTAL, I, SHUT, NODE,
     $                  STATE, WAITS)
C
C     Replaces the node above the WAITS waiting ones by its children,
C     which share out the states that well I can take.  SHUT bounds B
C     where the well takes nothing more.
C
      IMPLICIT NONE
      INTEGER M, N, TWIN(M), I, STATE(0:M,*), WAITS
      DOUBLE PRECISION CT(N,M), LO(M+N), HI(M+N), TOTAL(2), SHUT,
     $                 NODE(-2:M+N,*)
C
      INTEGER FULL, LOW, OUT, POOL, PART, KIND(3), NKIND, L, D, FIRST
      PARAMETER (FULL = -2, LOW = -1, OUT = 0, POOL = 2, PART = 3)
      DOUBLE PRECISION EXROOM, RATTOL, ROOM
      LOGICAL EXMINS
C
      FIRST = WAITS + 1
      IF (STATE(I,FIRST) .EQ. POOL) THEN
         KIND(1) = OUT
         KIND(2) = PART
         NKIND = 2
      ELSE
         KIND(1) = POOL
         NKIND = 1
         IF (EXMINS(M, TWIN, LO, I)) THEN
            KIND(2) = LOW
            NKIND = 2
         END IF
         ROOM = EXROOM(TWIN, LO, HI, I) - RATTOL()*TOTAL(1)
         IF (NODE(I,FIRST) .GE. ROOM) THEN
            NKIND = NKIND + 1
            KIND(NKIND) = FULL
         END IF
      END IF
      DO 10 L = NKIND, 1, -1
         D = WAITS + L
         CALL VCOPY(M + N + 3, NODE(-2,FIRST), NODE(-2,D))
         CALL ICOPY(M + 1, STATE(0,FIRST), STATE(0,D))
         IF (KIND(L) .EQ. OUT) NODE(-2,D) = MAX(NODE(-2,D), SHUT)
         CALL EXSET(M, N, CT, TWIN, LO, HI, I, KIND(L), NODE(-2,D),
     $              STATE(0,D))
         IF (KIND(L) .NE. FULL .AND. TWIN(I) .EQ. 0) CALL EXRANK(M, N,
     $      CT, TWIN, LO, HI, I, NODE(-2,D), STATE(0,D))
   10 CONTINUE
      WAITS = WAITS + NKIND
      END
C
      SUBROUTINE EXRANK(M, N, CT, TWIN, LO, HI, I, NODE, STATE)
C
C     The fixed injector I is not full, so some best plan has no rate to
C     spare in a fixed injector that is as dear or dearer on every arc.
C     Shuts those, or ends the node.  Of equal wells, the first is used.
C
      IMPLICIT NONE
      INTEGER M, N, TWIN(M), I, STATE(0:M), LOW, FREE, POOL, J, K
      PARAMETER (LOW = -1, FREE = 1, POOL = 2)
      DOUBLE PRECISION CT(N,M), LO(M+N), HI(M+N), NODE(-2:M+N)
      LOGICAL WORSE
C
      DO 20 K = 1, M
         IF (STATE(K) .EQ. LOW .OR. TWIN(K) .GT. 0) GO TO 20
         WORSE = K .GT. I
         DO 10 J = 1, N
            IF (CT(J,K) .LT. CT(J,I)) GO TO 20
            IF (CT(J,K) .GT. CT(J,I)) WORSE = .TRUE.
   10    CONTINUE
         IF (.NOT. WORSE) GO TO 20
         IF (STATE(K) .EQ. FREE .OR. STATE(K) .EQ. POOL) THEN
            CALL EXSET(M, N, CT, TWIN, LO, HI, K, LOW, NODE, STATE)
         ELSE
            NODE(-2) = 1D301
         END IF
   20 CONTINUE
      END
