C     Branching.  EXACT explains the arguments that these routines
C     share.
C
      SUBROUTINE EXPICK(M, N, CT, TWIN, HI, ROOM, COEF, GAP, NODE,
     $                  STATE, NEXT)
C
C     The well to branch on.  The first of these kinds that exists:
C
C     5  A fixed injector in the pool.
C     4  The largest FREE well.
C     3  The open well of lowest COEF in the pool.  These wait, because
C        one bound then rules out nearly all of them at once.
C     2  The partial well, if flat wells remain and its range could
C        explain the GAP between the bound and the cutoff.
C     1  The largest FREE well that is flat.
C     0  The open well of lowest COEF in the pool that is flat.
C
C     A well is flat if no producer with ROOM can lower its cost, as
C     when it was never tested.  The bound is exact for flat wells and
C     they tie in great numbers, so all else is settled before them.
C
      IMPLICIT NONE
      INTEGER M, N, TWIN(M), STATE(0:M), NEXT
      DOUBLE PRECISION CT(N,M), HI(M), ROOM(N), COEF(M), GAP,
     $                 NODE(-2:M+N)
C
      INTEGER FREE, POOL, PART, I, J, KIND, TOP, PARTLY
      PARAMETER (FREE = 1, POOL = 2, PART = 3)
      DOUBLE PRECISION MERIT, BEST, SWAY, FINEST
      PARAMETER (FINEST = 1D-12)
C
      TOP = -1
      BEST = 0D0
      PARTLY = 0
      DO 30 I = 1, M
         IF (STATE(I) .EQ. PART) PARTLY = I
         IF (STATE(I) .NE. FREE .AND. STATE(I) .NE. POOL) GO TO 30
         KIND = 5 - STATE(I)
         MERIT = NODE(I)
         IF (STATE(I) .EQ. POOL) MERIT = -COEF(I)
         IF (STATE(I) .EQ. POOL .AND. TWIN(I) .EQ. 0) THEN
            KIND = 5
         ELSE
            DO 10 J = 1, N
               IF (CT(J,I)*ROOM(J) .GT. 0D0 .AND. J .NE. TWIN(I))
     $            GO TO 20
   10       CONTINUE
            KIND = KIND - 3
         END IF
   20    IF (KIND .LT. TOP) GO TO 30
         IF (KIND .EQ. TOP) THEN
            IF (MERIT .LT. BEST) GO TO 30
            IF (MERIT .LE. BEST .AND. COEF(I) .GE. COEF(NEXT)) GO TO 30
         END IF
         TOP = KIND
         BEST = MERIT
         NEXT = I
   30 CONTINUE
C
      IF (TOP .NE. 1 .OR. PARTLY .EQ. 0) RETURN
      SWAY = 0D0
      DO 40 J = 1, N
         SWAY = SWAY + ROOM(J)*MIN(CT(J,PARTLY)*NODE(PARTLY),
     $                             MAX(NODE(-1) - NODE(M+J), 0D0))
   40 CONTINUE
      IF (SWAY .GT. MAX(GAP, 0D0) .AND.
     $    NODE(PARTLY) .GT. FINEST*HI(PARTLY)) NEXT = PARTLY
      END
C
      SUBROUTINE EXFORK(M, N, CT, TWIN, LO, HI, TOTAL, I, SHUT, NODE,
     $                  STATE, WAITS)
C
C     Replaces the node above the WAITS waiting ones by its children,
C     which share out the states that well I can take, or halve its
C     range if it is the partial one.  SHUT bounds B where the well
C     takes nothing more.  The last child is visited first: FULL, and
C     then shut, since all wells but one end up so.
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
      IF (STATE(I,FIRST) .EQ. PART) THEN
         D = FIRST + 1
         NODE(I,FIRST) = 0.5D0*NODE(I,FIRST)
         CALL VCOPY(M + N + 3, NODE(-2,FIRST), NODE(-2,D))
         CALL ICOPY(M + 1, STATE(0,FIRST), STATE(0,D))
         NODE(0,D) = NODE(0,D) - NODE(I,D)
         CALL VADD(N, NODE(I,D), CT(1,I), NODE(M+1,D))
         WAITS = D
         RETURN
      ELSE IF (STATE(I,FIRST) .EQ. POOL) THEN
         KIND(1) = PART
         KIND(2) = OUT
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
