C     What a node's roles and ranges imply, whatever the costs.
C
C     The search is for corners, at which every injector but one is at
C     its least or greatest rate.  The partial well is at least a GRAIN
C     from both, so a range that stops short of an end excludes it.
C
      SUBROUTINE EXROOT(M, N, V, IV, S, IS)
C
C     Makes the node in hand the one that holds every plan.  An open
C     well gains nothing by being an idle injector, unless it has a
C     least production to escape.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), S(NS)
C
      INTEGER I
C
      CALL VFILL(NHEAD, 0D0, S)
      IS(SPLIT) = 0
      DO 10 I = 1, M
         V(I,FROM) = V(I,LEAST)
         V(I,UPTO) = V(I,MOST)
         V(I,SHARE) = 0D0
         IV(I,ROLE) = INJECT
         IF (IV(I,TWIN) .EQ. 0) GO TO 10
         IV(I,ROLE) = EITHER
         IF (V(I,LEAST) + V(IV(I,TWIN),LEAST) .LE. 0D0)
     $      V(I,FROM) = MIN(S(GRAIN), MAX(V(I,MOST), 1D0/VAST))
   10 CONTINUE
      END
C
      SUBROUTINE EXTIDY(M, N, V, IV, S, IS, ALIVE, SINGLE)
C
C     Narrows the node until no rule narrows it more, and sets each
C     row's BASE, ROOM, POOLED and STAKE.
C
C     ALIVE  (out) False if the node holds no plan.
C     SINGLE (out) True if it holds no more than one.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), S(NS)
      LOGICAL ALIVE, SINGLE
C
      INTEGER I, LOOSE
      LOGICAL AGAIN
C
      SINGLE = .FALSE.
   10 S(WORK) = S(WORK) + DBLE(10*M + 2*N)
      CALL EXSNAP(M, N, V, IV, S, IS, ALIVE)
      IF (.NOT. ALIVE) RETURN
      AGAIN = .FALSE.
      CALL EXENDS(M, N, V, IV, S, IS, AGAIN)
      IF (AGAIN) GO TO 10
      CALL EXSPAN(M, N, V, IV, S, IS, ALIVE, AGAIN)
      IF (.NOT. ALIVE) RETURN
      IF (AGAIN) GO TO 10
      CALL EXLOSS(M, N, V, IV, S, IS, ALIVE)
C
      LOOSE = 0
      DO 20 I = 1, M
         IF (IV(I,ROLE) .EQ. EITHER) RETURN
         IF (V(I,ROOM) .GT. 0D0 .OR. I .EQ. IS(PARTLY))
     $      LOOSE = LOOSE + 1
   20 CONTINUE
      SINGLE = LOOSE .LE. 1
      END
C
      SUBROUTINE EXSNAP(M, N, V, IV, S, IS, ALIVE)
C
C     Puts ranges that lie within a grain of an end at that end, makes a
C     producer of an open well whose range is empty, and takes stock.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), S(NS)
      LOGICAL ALIVE
C
      INTEGER I
      DOUBLE PRECISION LO, HI, BOTTOM, TOP, SLACK, EXREST
C
      ALIVE = .FALSE.
      SLACK = 2D0*S(GRAIN)
      IS(PLACES) = IS(NPLACE)
      IS(PARTLY) = 0
      DO 10 I = 1, M
         V(I,BASE) = 0D0
         V(I,ROOM) = 0D0
         V(I,POOLED) = 0D0
         IF (IV(I,ROLE) .EQ. PRODUC) GO TO 10
         LO = V(I,LEAST)
         HI = V(I,MOST)
         BOTTOM = V(I,FROM)
         TOP = V(I,UPTO)
         IF (TOP .LT. MIN(HI, LO + S(GRAIN)) .AND. TOP .GE. LO - SLACK)
     $      TOP = LO
         IF (BOTTOM .GT. MAX(LO, HI - S(GRAIN)) .AND.
     $       BOTTOM .LE. HI + SLACK .AND. HI .GT. LO) BOTTOM = HI
         IF (BOTTOM .GT. TOP) THEN
            IF (BOTTOM .GT. TOP + SLACK .OR. TOP .LE. LO .OR.
     $          BOTTOM .GE. HI) THEN
               IF (IV(I,ROLE) .EQ. INJECT) RETURN
               IV(I,ROLE) = PRODUC
               GO TO 10
            END IF
            BOTTOM = TOP
         END IF
         V(I,FROM) = BOTTOM
         V(I,UPTO) = TOP
         IF (IV(I,ROLE) .EQ. INJECT) THEN
            V(I,BASE) = BOTTOM
            IF (IV(I,TWIN) .GT. 0) IS(PLACES) = IS(PLACES) - 1
         END IF
         V(I,ROOM) = TOP - V(I,BASE)
         IF (TOP .GE. HI) GO TO 10
         IF (V(I,BASE) .GT. LO) THEN
            IF (IS(PARTLY) .GT. 0) RETURN
            IS(PARTLY) = I
         ELSE IF (BOTTOM .GT. LO) THEN
            V(I,POOLED) = TOP
         ELSE
            V(I,POOLED) = TOP - LO
         END IF
   10 CONTINUE
      S(UNSENT) = EXREST(S(QTOTAL), M, V(1,BASE))
      ALIVE = IS(PLACES) .GE. 0 .AND. S(UNSENT) .GE. -SLACK
      END
C
      SUBROUTINE EXENDS(M, N, V, IV, S, IS, AGAIN)
C
C     The rules that take one well at a time.  AGAIN is set if any bit.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), S(NS)
      LOGICAL AGAIN
C
      INTEGER I, K
      DOUBLE PRECISION BOTTOM, TOP
C
      DO 10 I = 1, M
         IF (IV(I,ROLE) .EQ. PRODUC) GO TO 10
         BOTTOM = V(I,FROM)
         TOP = V(I,UPTO)
C
C        No well takes more than is left, or a place that is not there.
C
         IF (V(I,ROOM) .GT. S(UNSENT) + 2D0*S(GRAIN))
     $      TOP = MIN(TOP, V(I,BASE) + MAX(S(UNSENT), 0D0))
         IF (IV(I,ROLE) .EQ. EITHER .AND. IS(PLACES) .EQ. 0) TOP = -VAST
C
C        Beside the partial well, every other is at one end.
C
         IF (IS(PARTLY) .GT. 0 .AND. IS(PARTLY) .NE. I) THEN
            IF (BOTTOM .GT. V(I,LEAST)) BOTTOM = MAX(BOTTOM, V(I,MOST))
            IF (V(I,UPTO) .LT. V(I,MOST)) TOP = MIN(TOP, V(I,LEAST))
         END IF
C
C        Moving rate to a better well never raises B, so a well has no
C        more than its least rate unless its better is full.
C
         K = IV(I,BETTER)
         IF (K .GT. 0) THEN
            IF (V(K,UPTO) .LT. V(K,MOST)) TOP = MIN(TOP, V(I,LEAST))
            IF (BOTTOM .GT. V(I,LEAST) .AND.
     $          V(K,FROM) .LT. V(K,MOST)) THEN
               V(K,FROM) = V(K,MOST)
               AGAIN = .TRUE.
            END IF
         END IF
         IF (BOTTOM .GT. V(I,FROM) .OR. TOP .LT. V(I,UPTO))
     $      AGAIN = .TRUE.
         V(I,FROM) = BOTTOM
         V(I,UPTO) = TOP
   10 CONTINUE
      END
C
      SUBROUTINE EXSPAN(M, N, V, IV, S, IS, ALIVE, AGAIN)
C
C     A well must take what the others cannot, when no more than PLACES
C     undecided wells inject and only one well uses its POOLED room.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), S(NS)
      LOGICAL ALIVE, AGAIN
C
      INTEGER BIG, I, L, NBIG
      PARAMETER (BIG = TEMP1)
      DOUBLE PRECISION FREE, SURE, LOOSE, FIXED, REACH(0:2), OVER,
     $                 SHORT, NEEDED, SLACK
C
C     BIG lists the largest undecided wells, one a place.  REACH(L) is
C     the most that can be placed, outside the pool, with L places less.
C
      SURE = 0D0
      LOOSE = 0D0
      FIXED = 0D0
      NBIG = 0
      DO 20 I = 1, M
         FREE = V(I,ROOM) - V(I,POOLED)
         IF (IV(I,ROLE) .NE. EITHER) THEN
            SURE = SURE + FREE
            FIXED = MAX(FIXED, V(I,POOLED))
            GO TO 20
         END IF
         IF (V(I,POOLED) .GT. 0D0) LOOSE = MAX(LOOSE, V(I,ROOM))
         IF (FREE .LE. 0D0) GO TO 20
         L = NBIG + 1
         NBIG = MIN(L, IS(PLACES))
   10    IF (L .GT. 1) THEN
            IF (V(L-1,BIG) .LT. FREE) THEN
               V(L,BIG) = V(L-1,BIG)
               L = L - 1
               GO TO 10
            END IF
         END IF
         V(L,BIG) = FREE
   20 CONTINUE
      DO 40 L = 0, 2
         REACH(L) = SURE
         DO 30 I = 1, MIN(NBIG, IS(PLACES) - L)
            REACH(L) = REACH(L) + V(I,BIG)
   30    CONTINUE
   40 CONTINUE
C
C     OVER is the room to spare in all.  SHORT is what is left for an
C     undecided well that injects, if another may be the partial one.
C
      SLACK = 2D0*S(GRAIN)
      OVER = MAX(REACH(0) + FIXED, REACH(1) + LOOSE) - S(UNSENT)
      ALIVE = OVER .GE. -SLACK
      IF (.NOT. ALIVE) RETURN
      SHORT = S(UNSENT) - (REACH(1) + FIXED)
      IF (IS(PLACES) .GT. 1)
     $   SHORT = MIN(SHORT, S(UNSENT) - (REACH(2) + LOOSE))
      DO 50 I = 1, M
         IF (IV(I,ROLE) .EQ. PRODUC) GO TO 50
         IF (IV(I,ROLE) .EQ. INJECT) THEN
            IF (V(I,POOLED) .GT. 0D0) GO TO 50
            NEEDED = V(I,UPTO) - MAX(OVER, 0D0)
         ELSE IF (V(I,POOLED) .LE. 0D0) THEN
            NEEDED = SHORT
         ELSE IF (V(I,FROM) .GT. V(I,LEAST)) THEN
            NEEDED = S(UNSENT) - REACH(1)
         ELSE
            NEEDED = SHORT
            IF (S(UNSENT) - REACH(1) .GT. V(I,UPTO) + SLACK) THEN
               V(I,UPTO) = V(I,LEAST)
               AGAIN = .TRUE.
            END IF
         END IF
         IF (NEEDED .GT. V(I,FROM) + SLACK) THEN
            V(I,FROM) = NEEDED
            AGAIN = .TRUE.
         END IF
   50 CONTINUE
      END
C
      SUBROUTINE EXLOSS(M, N, V, IV, S, IS, ALIVE)
C
C     Sets the producers' BASE, STAKE and ROOM.  ALIVE is false if their
C     least rates are too much, or if the wells that must inject are too
C     great a loss to production.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), S(NS)
      LOGICAL ALIVE
C
      INTEGER LOSS, SENT, I, J, JOB
      PARAMETER (LOSS = TEMP1, SENT = TEMP2)
      DOUBLE PRECISION LOW, STAKES, HIGH, WIDEST, ESCAPE, SLACK, LEVEL,
     $                 RATTOL, VDOT
C
      LOW = 0D0
      STAKES = 0D0
      HIGH = 0D0
      WIDEST = 0D0
      ESCAPE = 0D0
      DO 10 J = M + 1, M + N
         JOB = PRODUC
         IF (IV(J,TWIN) .GT. 0) JOB = IV(IV(J,TWIN),ROLE)
         V(J,BASE) = 0D0
         V(J,STAKE) = 0D0
         V(J,ROOM) = 0D0
         IF (JOB .EQ. INJECT) GO TO 10
         V(J,ROOM) = MAX(MIN(V(J,MOST), S(PTOTAL)) - V(J,LEAST), 0D0)
         HIGH = HIGH + (V(J,LEAST) + V(J,ROOM))
         IF (JOB .EQ. PRODUC) THEN
            V(J,BASE) = V(J,LEAST)
            LOW = LOW + V(J,LEAST)
         ELSE
            V(J,STAKE) = V(J,LEAST)
            STAKES = STAKES + V(J,LEAST)
            ESCAPE = MAX(ESCAPE, V(J,LEAST))
            WIDEST = MAX(WIDEST, V(J,LEAST) + V(J,ROOM))
         END IF
   10 CONTINUE
      SLACK = 2D0*RATTOL()*MAX(S(PTOTAL), HIGH)
      LOW = LOW + MAX(STAKES - DBLE(IS(PLACES))*ESCAPE, 0D0)
      HIGH = HIGH + SLACK - S(PTOTAL)
      ALIVE = LOW .LE. S(PTOTAL) + SLACK .AND. HIGH .GE. 0D0
      IF (.NOT. ALIVE .OR. HIGH .GE. DBLE(IS(PLACES))*WIDEST) RETURN
C
      DO 20 I = 1, M
         V(I,LOSS) = 0D0
         J = IV(I,TWIN)
         IF (IV(I,ROLE) .EQ. EITHER .AND. V(I,ROOM) .GT. 0D0)
     $      V(I,LOSS) = (V(J,STAKE) + V(J,ROOM))/V(I,ROOM)
   20 CONTINUE
      CALL EXFILL(M, V(1,LOSS), V(1,ROOM), S(UNSENT) - 2D0*S(GRAIN),
     $            V(1,SENT), LEVEL, IV(1,LIST))
      ALIVE = HIGH .GE. VDOT(M, V(1,LOSS), V(1,SENT))
      END
C
      DOUBLE PRECISION FUNCTION EXREST(TOTAL, N, X)
C
C     TOTAL less the sum of X, by Kahan's summation, whose rounding
C     error does not grow with N.
C
      IMPLICIT NONE
      INTEGER N, I
      DOUBLE PRECISION TOTAL, X(N), SUM, CARRY, TERM, NEXT
C
      SUM = 0D0
      CARRY = 0D0
      DO 10 I = 1, N
         IF (X(I) .LE. 0D0) GO TO 10
         TERM = X(I) - CARRY
         NEXT = SUM + TERM
         CARRY = (NEXT - SUM) - TERM
         SUM = NEXT
   10 CONTINUE
      EXREST = (TOTAL - SUM) + CARRY
      END
