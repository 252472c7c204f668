C     Looking for good plans early, by alternating between the two sides
C     from one start after another.  No proof rests on any of this.
C
C     References:
C     H. Konno, "A cutting plane algorithm for solving bilinear
C        programs", Math. Programming 11 (1976), 14-27, for the
C        alternation.
C     D. E. Knuth, The Art of Computer Programming, Vol. 2, Section
C        3.2.1, for the linear congruential generator.
C
      SUBROUTINE EXSEED(M, N, PLANS, V, IV, A, IA, S, IS)
C
C     Looks for a plan from the next start.  The first is the caller's.
C     Then each injector in turn takes the whole total, alternately with
C     kicks to the best plan, and at last only kicks are left.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN),
     $                 PLANS(0:M+N,*)
C
      INTEGER I, J, TURN
      DOUBLE PRECISION SPENT, LEVEL
C
      SPENT = S(SWORK)
      TURN = IS(ISSEED)/2
      CALL EXROOT(M, N, V, IV, S, IS)
      IF (IS(ISSEED) .EQ. 0) THEN
         DO 10 I = 1, M
            J = IV(I,IVTWIN)
            IF (J .EQ. 0) GO TO 10
            IF (V(I,VRATE) .LT. 0D0) IV(I,IVROLE) = PRODUC
            IF (V(J,VRATE) .LT. 0D0) IV(I,IVROLE) = INJECT
            V(J,VRATE) = MAX(V(J,VRATE), 0D0)
   10    CONTINUE
      ELSE
         IF (IS(ISKEPT) .GT. 0 .AND.
     $       (TURN .GE. M .OR. MOD(IS(ISSEED), 2) .EQ. 0)) THEN
            CALL EXKICK(M, PLANS(1,1), V(1,VMOST), 1 + MOD(TURN, 4),
     $                  S(SDICE), V(1,VRATE))
         ELSE
            CALL VFILL(M, 0D0, V(1,VRATE))
            V(1+MOD(TURN,M),VRATE) = S(SQTOT)
         END IF
         CALL EXCOST(M, N, V, IV, A, IA, PRODUC, VRATE, VCOEF)
         CALL EXFILL(N, V(M+1,VCOEF), V(M+1,VMOST), S(SPTOT),
     $               V(M+1,VRATE), LEVEL, IV(1,IVLIST))
         S(SWORK) = S(SWORK) + DBLE(IS(ISARCS)/2 + 25*N)
      END IF
C
C     The count must neither overflow nor come back to 0.
C
      IS(ISSEED) = 1 + MOD(IS(ISSEED), 2**30)
      CALL EXTRY(M, N, PLANS, V, IV, A, IA, S, IS)
      S(SSEEDS) = S(SSEEDS) + (S(SWORK) - SPENT)
      END
C
      SUBROUTINE EXKICK(M, BEST, HI, NKICK, STATE, X)
C
C     X is the injection rates BEST, with up to NKICK wells shut and as
C     many filled to HI.  They are drawn by a linear congruential
C     generator, whose STATE every search starts alike.
C
      IMPLICIT NONE
      INTEGER M, NKICK
      DOUBLE PRECISION BEST(M), HI(M), STATE, X(M)
C
      INTEGER I, DONE, SHUT, TRY
      DOUBLE PRECISION PRIME
      PARAMETER (PRIME = 2147483647D0)
C
      DO 10 I = 1, M
         X(I) = MAX(BEST(I), 0D0)
   10 CONTINUE
      DONE = 0
      SHUT = 0
      DO 20 TRY = 1, 10*M
C
C        Each product is under 2**53, so it is exact in double
C        precision, and the same on every machine.
C
         STATE = 16807D0*STATE + 12345D0
         STATE = STATE - PRIME*AINT(STATE/PRIME)
         I = 1 + INT(DBLE(M)*(STATE/PRIME))
         IF (SHUT .EQ. 0) THEN
            IF (X(I) .GT. 0D0) SHUT = I
         ELSE IF (X(I) .LT. HI(I)) THEN
            X(SHUT) = 0D0
            X(I) = HI(I)
            SHUT = 0
            DONE = DONE + 1
            IF (DONE .EQ. NKICK) RETURN
         END IF
   20 CONTINUE
      END
C
      SUBROUTINE EXNEAR(M, N, PLANS, V, IV, A, IA, S, IS)
C
C     Looks for a plan from the rates of the last bound.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN),
     $                 PLANS(0:M+N,*)
C
      DOUBLE PRECISION LEVEL, FEE, VALUE
C
      CALL EXBACK(M, N, V, IV, A, IA, S, IS, LEVEL, FEE, VALUE)
      CALL EXTRY(M, N, PLANS, V, IV, A, IA, S, IS)
      END
C
      SUBROUTINE EXTRY(M, N, PLANS, V, IV, A, IA, S, IS)
C
C     From the producers' VRATEs, chooses the roles that the node leaves
C     undecided, and alternates between the two sides until B stops
C     falling.  Then chooses all the roles afresh, while that helps.
C     The node in hand is lost.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN),
     $                 PLANS(0:M+N,*)
C
      INTEGER CAST, ROUND
      DOUBLE PRECISION SPENT, B, BEFORE, BEST
      LOGICAL OK
C
      SPENT = S(SWORK)
      BEST = VAST
      DO 30 CAST = 1, 10
         B = VAST
         DO 10 ROUND = 1, 50
C
C           With one side's rates held, B is linear in the other's, so
C           filling its cheapest wells first is best.
C
            CALL EXCOST(M, N, V, IV, A, IA, INJECT, VRATE, VCOEF)
            S(SWORK) = S(SWORK) + DBLE(IS(ISARCS) + 25*M)
            IF (ROUND .EQ. 1 .AND. IS(ISOPEN) .GT. 0) THEN
               CALL EXCAST(M, N, V, IV, A, IA, S, IS, OK)
               IF (.NOT. OK) GO TO 40
            END IF
            CALL EXSIDE(M, N, V, IV, INJECT, S(SQTOT))
            BEFORE = B
            CALL EXDRAW(M, N, V, IV, A, IA, S, IS, B)
            IF (B .GE. BEFORE*(1D0 - NOISE)) GO TO 20
   10    CONTINUE
   20    CALL EXKEEP(M, N, PLANS, V, IV, A, IA, S, IS, B)
         IF (IS(ISOPEN) .EQ. 0 .OR. B .GE. BEST*(1D0 - NOISE)) GO TO 40
         BEST = B
         CALL EXROOT(M, N, V, IV, S, IS)
   30 CONTINUE
   40 S(STRIES) = S(STRIES) + (S(SWORK) - SPENT)
      END
C
      SUBROUTINE EXCAST(M, N, V, IV, A, IA, S, IS, OK)
C
C     Decides every role.  The undecided well of lowest VCOEF injects,
C     again and again, until the total needs no more.  Places left over
C     go to idle injectors.  OK is false at a dead end.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN)
      LOGICAL OK
C
      INTEGER I, NEXT
      DOUBLE PRECISION LEVEL, FEE, VALUE
      LOGICAL SINGLE
C
   10 CALL EXTIDY(M, N, V, IV, S, IS, OK, SINGLE)
      IF (.NOT. OK) RETURN
      CALL EXFILL(M, V(1,VCOEF), V(1,VROOM), S(SUNSNT) - S(SGRAIN),
     $            V(1,VRATE), LEVEL, IV(1,IVLIST))
      S(SWORK) = S(SWORK) + DBLE(15*M)
      NEXT = 0
      DO 20 I = 1, M
         IF (IV(I,IVROLE) .NE. EITHER .OR. V(I,VRATE) .LE. 0D0) GO TO 20
         IF (NEXT .EQ. 0) NEXT = I
         IF (V(I,VCOEF) .LT. V(NEXT,VCOEF)) NEXT = I
   20 CONTINUE
      IF (NEXT .GT. 0) THEN
         IV(NEXT,IVROLE) = INJECT
         GO TO 10
      END IF
C
C     The total is placed.  EXBACK gives the places that are left to the
C     wells whose least production costs most.
C
      CALL VADD(M, 1D0, V(1,VBASE), V(1,VRATE))
      CALL EXBACK(M, N, V, IV, A, IA, S, IS, LEVEL, FEE, VALUE)
      DO 30 I = 1, M
         IF (IV(I,IVROLE) .NE. EITHER) GO TO 30
         IV(I,IVROLE) = PRODUC
         IF (V(IV(I,IVTWIN),VFREED) .GT. 0D0) IV(I,IVROLE) = INJECT
   30 CONTINUE
      END
