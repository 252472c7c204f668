C     What a node's roles and ranges imply, whatever the costs.
C
C     The search is for corners, at which every injector but one is at
C     its least or greatest rate.  The partial well is at least a grain
C     from both, so a range that stops short of an end excludes it.
C
C     Reference:
C     W. Kahan, "Further remarks on reducing truncation errors", Comm.
C        ACM 8(1) (1965), 40.
C
      SUBROUTINE EXROOT(M, N, V, IV, S, IS)
C
C     Makes the node in hand the one that holds every plan.  An open
C     well gains nothing by being an idle injector, unless it has a
C     least production to escape.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), S(S1:SN)
C
      INTEGER I
C
      CALL VFILL(NHEAD, 0D0, S)
      IS(ISFORK) = 0
      DO 10 I = 1, M
         V(I,VFROM) = V(I,VLEAST)
         V(I,VUPTO) = V(I,VMOST)
         V(I,VSHARE) = 0D0
         IV(I,IVROLE) = INJECT
         IF (IV(I,IVTWIN) .EQ. 0) GO TO 10
         IV(I,IVROLE) = EITHER
         IF (V(I,VLEAST) + V(IV(I,IVTWIN),VLEAST) .LE. 0D0)
     $      V(I,VFROM) = MIN(S(SGRAIN), MAX(V(I,VMOST), 1D0/VAST))
   10 CONTINUE
      END
C
      SUBROUTINE EXTIDY(M, N, V, IV, S, IS, ALIVE, SINGLE)
C
C     Narrows the node until no rule narrows it more, and sets each
C     row's VBASE, VROOM, VPOOL and VSTAKE.
C
C     ALIVE  (out) False if the node holds no plan.
C     SINGLE (out) True if it holds no more than one.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), S(S1:SN)
      LOGICAL ALIVE, SINGLE
C
      INTEGER I, LOOSE
      LOGICAL AGAIN
C
      SINGLE = .FALSE.
C
C     Each rule reads the rooms and totals that EXSNAP works out, so any
C     change starts the round again.
C
   10 S(SWORK) = S(SWORK) + DBLE(10*M + 2*N)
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
C     With every role decided, the total fixes the last well's rate.
C
      LOOSE = 0
      DO 20 I = 1, M
         IF (IV(I,IVROLE) .EQ. EITHER) RETURN
         IF (V(I,VROOM) .GT. 0D0 .OR. I .EQ. IS(ISPART))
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
      INTEGER M, N, IV(M+N,IV1:IVN), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), S(S1:SN)
      LOGICAL ALIVE
C
      INTEGER I
      DOUBLE PRECISION LO, HI, BOTTOM, TOP, SLACK, EXREST
C
      ALIVE = .FALSE.
      SLACK = 2D0*S(SGRAIN)
      IS(ISLEFT) = IS(ISMOST)
      IS(ISPART) = 0
      DO 10 I = 1, M
         V(I,VBASE) = 0D0
         V(I,VROOM) = 0D0
         V(I,VPOOL) = 0D0
         IF (IV(I,IVROLE) .EQ. PRODUC) GO TO 10
         LO = V(I,VLEAST)
         HI = V(I,VMOST)
         BOTTOM = V(I,VFROM)
         TOP = V(I,VUPTO)
         IF (TOP .LT. MIN(HI, LO + S(SGRAIN)) .AND. TOP .GE. LO - SLACK)
     $      TOP = LO
         IF (BOTTOM .GT. MAX(LO, HI - S(SGRAIN)) .AND.
     $       BOTTOM .LE. HI + SLACK .AND. HI .GT. LO) BOTTOM = HI
C
C        Ends that cross by rounding alone, between the limits, leave
C        one rate.  Otherwise the range is empty.
C
         IF (BOTTOM .GT. TOP) THEN
            IF (BOTTOM .GT. TOP + SLACK .OR. TOP .LE. LO .OR.
     $          BOTTOM .GE. HI) THEN
               IF (IV(I,IVROLE) .EQ. INJECT) RETURN
               IV(I,IVROLE) = PRODUC
               GO TO 10
            END IF
            BOTTOM = TOP
         END IF
         V(I,VFROM) = BOTTOM
         V(I,VUPTO) = TOP
         IF (IV(I,IVROLE) .EQ. INJECT) THEN
            V(I,VBASE) = BOTTOM
            IF (IV(I,IVTWIN) .GT. 0) IS(ISLEFT) = IS(ISLEFT) - 1
         END IF
         V(I,VROOM) = TOP - V(I,VBASE)
C
C        A well that cannot be full is the partial well if it is sure to
C        pass its least rate, and a second such well ends the node.  If
C        it is not sure to, what it has above that rate is pooled.  That
C        is all its room, if it can only produce or be partial.
C
         IF (TOP .GE. HI) GO TO 10
         IF (V(I,VBASE) .GT. LO) THEN
            IF (IS(ISPART) .GT. 0) RETURN
            IS(ISPART) = I
         ELSE IF (BOTTOM .GT. LO) THEN
            V(I,VPOOL) = TOP
         ELSE
            V(I,VPOOL) = TOP - LO
         END IF
   10 CONTINUE
      S(SUNSNT) = EXREST(S(SQTOT), M, V(1,VBASE))
      ALIVE = IS(ISLEFT) .GE. 0 .AND. S(SUNSNT) .GE. -SLACK
      END
C
      SUBROUTINE EXENDS(M, N, V, IV, S, IS, AGAIN)
C
C     The rules that take one well at a time.  AGAIN is set if any of
C     them narrows a range.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), S(S1:SN)
      LOGICAL AGAIN
C
      INTEGER I, K
      DOUBLE PRECISION BOTTOM, TOP
C
      DO 10 I = 1, M
         IF (IV(I,IVROLE) .EQ. PRODUC) GO TO 10
         BOTTOM = V(I,VFROM)
         TOP = V(I,VUPTO)
C
C        No well takes more than is left, or a place that is not there.
C
         IF (V(I,VROOM) .GT. S(SUNSNT) + 2D0*S(SGRAIN))
     $      TOP = MIN(TOP, V(I,VBASE) + MAX(S(SUNSNT), 0D0))
         IF (IV(I,IVROLE) .EQ. EITHER .AND. IS(ISLEFT) .EQ. 0)
     $      TOP = -VAST
C
C        Beside the partial well, every other is at one end.
C
         IF (IS(ISPART) .GT. 0 .AND. IS(ISPART) .NE. I) THEN
            IF (BOTTOM .GT. V(I,VLEAST))
     $         BOTTOM = MAX(BOTTOM, V(I,VMOST))
            IF (V(I,VUPTO) .LT. V(I,VMOST)) TOP = MIN(TOP, V(I,VLEAST))
         END IF
C
C        Moving rate to a preferred well never raises B, so a well has
C        no more than its least rate unless that one is full.
C
         K = IV(I,IVPREF)
         IF (K .GT. 0) THEN
            IF (V(K,VUPTO) .LT. V(K,VMOST)) TOP = MIN(TOP, V(I,VLEAST))
            IF (BOTTOM .GT. V(I,VLEAST) .AND.
     $          V(K,VFROM) .LT. V(K,VMOST)) THEN
               V(K,VFROM) = V(K,VMOST)
               AGAIN = .TRUE.
            END IF
         END IF
         IF (BOTTOM .GT. V(I,VFROM) .OR. TOP .LT. V(I,VUPTO))
     $      AGAIN = .TRUE.
         V(I,VFROM) = BOTTOM
         V(I,VUPTO) = TOP
   10 CONTINUE
      END
C
      SUBROUTINE EXSPAN(M, N, V, IV, S, IS, ALIVE, AGAIN)
C
C     A well must take what the others cannot, when no more than ISLEFT
C     undecided wells inject and only one well uses its pooled room.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), S(S1:SN)
      LOGICAL ALIVE, AGAIN
C
      INTEGER BIG, I, L, NBIG
      PARAMETER (BIG = VTEMP1)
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
         FREE = V(I,VROOM) - V(I,VPOOL)
         IF (IV(I,IVROLE) .NE. EITHER) THEN
            SURE = SURE + FREE
            FIXED = MAX(FIXED, V(I,VPOOL))
            GO TO 20
         END IF
         IF (V(I,VPOOL) .GT. 0D0) LOOSE = MAX(LOOSE, V(I,VROOM))
         IF (FREE .LE. 0D0) GO TO 20
         L = NBIG + 1
         NBIG = MIN(L, IS(ISLEFT))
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
         DO 30 I = 1, MIN(NBIG, IS(ISLEFT) - L)
            REACH(L) = REACH(L) + V(I,BIG)
   30    CONTINUE
   40 CONTINUE
C
C     OVER is the room to spare in all.  SHORT is what is left for an
C     undecided well that injects, if another may be the partial one.
C
      SLACK = 2D0*S(SGRAIN)
      OVER = MAX(REACH(0) + FIXED, REACH(1) + LOOSE) - S(SUNSNT)
      ALIVE = OVER .GE. -SLACK
      IF (.NOT. ALIVE) RETURN
      SHORT = S(SUNSNT) - (REACH(1) + FIXED)
      IF (IS(ISLEFT) .GT. 1)
     $   SHORT = MIN(SHORT, S(SUNSNT) - (REACH(2) + LOOSE))
      DO 50 I = 1, M
         IF (IV(I,IVROLE) .EQ. PRODUC) GO TO 50
C
C        An injector outside the pool can leave no more than OVER.  An
C        undecided well that injects takes a place, and must make up for
C        what that place could have held.  If it is itself the partial
C        well, no other is; and if it then falls short, it cannot be.
C
         IF (IV(I,IVROLE) .EQ. INJECT) THEN
            IF (V(I,VPOOL) .GT. 0D0) GO TO 50
            NEEDED = V(I,VUPTO) - MAX(OVER, 0D0)
         ELSE IF (V(I,VPOOL) .LE. 0D0) THEN
            NEEDED = SHORT
         ELSE IF (V(I,VFROM) .GT. V(I,VLEAST)) THEN
            NEEDED = S(SUNSNT) - REACH(1)
         ELSE
            NEEDED = SHORT
            IF (S(SUNSNT) - REACH(1) .GT. V(I,VUPTO) + SLACK) THEN
               V(I,VUPTO) = V(I,VLEAST)
               AGAIN = .TRUE.
            END IF
         END IF
         IF (NEEDED .GT. V(I,VFROM) + SLACK) THEN
            V(I,VFROM) = NEEDED
            AGAIN = .TRUE.
         END IF
   50 CONTINUE
      END
C
      SUBROUTINE EXLOSS(M, N, V, IV, S, IS, ALIVE)
C
C     Sets the producers' VBASE, VSTAKE and VROOM.  ALIVE is false if
C     their least rates are too much, or if the wells that must inject
C     are too great a loss to production.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), S(S1:SN)
      LOGICAL ALIVE
C
      INTEGER LOSS, SENT, I, J, JOB
      PARAMETER (LOSS = VTEMP1, SENT = VTEMP2)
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
         IF (IV(J,IVTWIN) .GT. 0) JOB = IV(IV(J,IVTWIN),IVROLE)
         V(J,VBASE) = 0D0
         V(J,VSTAKE) = 0D0
         V(J,VROOM) = 0D0
         IF (JOB .EQ. INJECT) GO TO 10
         V(J,VROOM) = MAX(MIN(V(J,VMOST), S(SPTOT)) - V(J,VLEAST), 0D0)
         HIGH = HIGH + (V(J,VLEAST) + V(J,VROOM))
         IF (JOB .EQ. PRODUC) THEN
            V(J,VBASE) = V(J,VLEAST)
            LOW = LOW + V(J,VLEAST)
         ELSE
            V(J,VSTAKE) = V(J,VLEAST)
            STAKES = STAKES + V(J,VLEAST)
            ESCAPE = MAX(ESCAPE, V(J,VLEAST))
            WIDEST = MAX(WIDEST, V(J,VLEAST) + V(J,VROOM))
         END IF
   10 CONTINUE
C
C     LOW becomes the least production, if each place frees the largest
C     stake.  HIGH becomes the capacity to spare, which is surely enough
C     if it could lose the WIDEST well to every place.
C
      SLACK = 2D0*RATTOL()*MAX(S(SPTOT), HIGH)
      LOW = LOW + MAX(STAKES - DBLE(IS(ISLEFT))*ESCAPE, 0D0)
      HIGH = HIGH + SLACK - S(SPTOT)
      ALIVE = LOW .LE. S(SPTOT) + SLACK .AND. HIGH .GE. 0D0
      IF (.NOT. ALIVE .OR. HIGH .GE. DBLE(IS(ISLEFT))*WIDEST) RETURN
C
C     Each unit injected loses a share of its well's production.  To
C     fill the wells of least LOSS first gives the least total loss.
C
      DO 20 I = 1, M
         V(I,LOSS) = 0D0
         J = IV(I,IVTWIN)
         IF (IV(I,IVROLE) .EQ. EITHER .AND. V(I,VROOM) .GT. 0D0)
     $      V(I,LOSS) = (V(J,VSTAKE) + V(J,VROOM))/V(I,VROOM)
   20 CONTINUE
      CALL EXFILL(M, V(1,LOSS), V(1,VROOM), S(SUNSNT) - 2D0*S(SGRAIN),
     $            V(1,SENT), LEVEL, IV(1,IVLIST))
      ALIVE = HIGH .GE. VDOT(M, V(1,LOSS), V(1,SENT))
      END
C
      DOUBLE PRECISION FUNCTION EXREST(TOTAL, N, X)
C
C     TOTAL less the sum of X, by Kahan's summation, whose rounding
C     error does not grow with N.  Terms that are not positive are left
C     out.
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
