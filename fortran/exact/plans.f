C     Single plans: a leaf's, and good ones found early.
C
      SUBROUTINE EXLEAF(M, N, PLANS, V, IV, A, IA, S, IS)
C
C     Keeps the plan of a node that holds only one.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS), PLANS(0:M+N,*)
C
      INTEGER I
      DOUBLE PRECISION B, EXREST
C
      CALL VCOPY(M, V(1,BASE), V(1,RATE))
      DO 10 I = 1, M
         IF (V(I,ROOM) .LE. 0D0 .AND. I .NE. IS(PARTLY)) GO TO 10
         V(I,RATE) = 0D0
         V(I,RATE) = EXREST(S(QTOTAL), M, V(1,RATE))
         CALL SETTLE(1, V(I,LEAST), V(I,MOST), S(QTOTAL), V(I,RATE))
   10 CONTINUE
      CALL EXDRAW(M, N, V, IV, A, IA, S, IS, B)
      CALL EXKEEP(M, N, PLANS, V, IV, A, IA, S, IS, B)
      END
C
      SUBROUTINE EXSEED(M, N, COST, PLANS, V, IV, A, IA, S, IS)
C
C     Looks for a plan from the next start: first the caller's, and then
C     the producers that suit one injector alone.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS), COST(M,N),
     $                 PLANS(0:M+N,*)
C
      INTEGER I, J
      DOUBLE PRECISION LEVEL
C
      CALL EXROOT(M, N, V, IV, S, IS)
      IF (IS(STARTS) .EQ. 0) THEN
         DO 10 I = 1, M
            J = IV(I,TWIN)
            IF (J .EQ. 0) GO TO 10
            IF (V(I,RATE) .LT. 0D0) IV(I,ROLE) = PRODUC
            IF (V(J,RATE) .LT. 0D0) IV(I,ROLE) = INJECT
            V(J,RATE) = MAX(V(J,RATE), 0D0)
   10    CONTINUE
      ELSE
         DO 20 J = 1, N
            V(M+J,COEF) = COST(IS(STARTS),J)
   20    CONTINUE
         J = IV(IS(STARTS),TWIN)
         IF (J .GT. 0) V(J,COEF) = VAST
         CALL EXFILL(N, V(M+1,COEF), V(M+1,MOST), S(PTOTAL),
     $               V(M+1,RATE), LEVEL, IV(1,LIST))
      END IF
      IS(STARTS) = IS(STARTS) + 1
      CALL EXTRY(M, N, PLANS, V, IV, A, IA, S, IS)
      END
C
      SUBROUTINE EXNEAR(M, N, PLANS, V, IV, A, IA, S, IS)
C
C     Looks for a plan from the rates of the last bound.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS), PLANS(0:M+N,*)
C
      DOUBLE PRECISION LEVEL, FEE, VALUE
C
      CALL EXBACK(M, N, V, IV, A, IA, S, IS, LEVEL, FEE, VALUE)
      CALL EXTRY(M, N, PLANS, V, IV, A, IA, S, IS)
      END
C
      SUBROUTINE EXTRY(M, N, PLANS, V, IV, A, IA, S, IS)
C
C     From the producers' RATEs, chooses the roles that the node leaves
C     undecided, and alternates between the two sides until B stops
C     falling.  Then chooses all the roles afresh, while that helps.
C     The node in hand is lost.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS), PLANS(0:M+N,*)
C
      INTEGER CAST, ROUND
      DOUBLE PRECISION SPENT, B, BEFORE, BEST
      LOGICAL OK
C
      SPENT = S(WORK)
      BEST = VAST
      DO 30 CAST = 1, 10
         B = VAST
         DO 10 ROUND = 1, 50
            CALL EXCOST(M, N, V, IV, A, IA, INJECT, RATE, COEF)
            S(WORK) = S(WORK) + DBLE(IS(NARC) + 25*M)
            IF (ROUND .EQ. 1 .AND. IS(NOPEN) .GT. 0) THEN
               CALL EXCAST(M, N, V, IV, A, IA, S, IS, OK)
               IF (.NOT. OK) GO TO 40
            END IF
            CALL EXSIDE(M, N, V, IV, INJECT, S(QTOTAL))
            BEFORE = B
            CALL EXDRAW(M, N, V, IV, A, IA, S, IS, B)
            IF (B .GE. BEFORE*(1D0 - NOISE)) GO TO 20
   10    CONTINUE
   20    CALL EXKEEP(M, N, PLANS, V, IV, A, IA, S, IS, B)
         IF (IS(NOPEN) .EQ. 0 .OR. B .GE. BEST*(1D0 - NOISE)) GO TO 40
         BEST = B
         CALL EXROOT(M, N, V, IV, S, IS)
   30 CONTINUE
   40 S(TRIES) = S(TRIES) + (S(WORK) - SPENT)
      END
C
      SUBROUTINE EXCAST(M, N, V, IV, A, IA, S, IS, OK)
C
C     Decides every role.  The undecided well of lowest COEF injects,
C     again and again, until the total needs no more.  Places left over
C     go to idle injectors.  OK is false at a dead end.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS)
      LOGICAL OK
C
      INTEGER I, NEXT
      DOUBLE PRECISION LEVEL, FEE, VALUE
      LOGICAL SINGLE
C
   10 CALL EXTIDY(M, N, V, IV, S, IS, OK, SINGLE)
      IF (.NOT. OK) RETURN
      CALL EXFILL(M, V(1,COEF), V(1,ROOM), S(UNSENT) - S(GRAIN),
     $            V(1,RATE), LEVEL, IV(1,LIST))
      S(WORK) = S(WORK) + DBLE(15*M)
      NEXT = 0
      DO 20 I = 1, M
         IF (IV(I,ROLE) .NE. EITHER .OR. V(I,RATE) .LE. 0D0) GO TO 20
         IF (NEXT .EQ. 0) NEXT = I
         IF (V(I,COEF) .LT. V(NEXT,COEF)) NEXT = I
   20 CONTINUE
      IF (NEXT .GT. 0) THEN
         IV(NEXT,ROLE) = INJECT
         GO TO 10
      END IF
      CALL VADD(M, 1D0, V(1,BASE), V(1,RATE))
      CALL EXBACK(M, N, V, IV, A, IA, S, IS, LEVEL, FEE, VALUE)
      DO 30 I = 1, M
         IF (IV(I,ROLE) .NE. EITHER) GO TO 30
         IV(I,ROLE) = PRODUC
         IF (V(IV(I,TWIN),FREED) .GT. 0D0) IV(I,ROLE) = INJECT
   30 CONTINUE
      END
C
      SUBROUTINE EXDRAW(M, N, V, IV, A, IA, S, IS, B)
C
C     Completes a plan from the injectors' RATEs: the producers' COEFs
C     and RATEs, and B.  B is VAST if a total is not met.  An open well
C     that is idle for no reason becomes a producer.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS), B
C
      INTEGER I
      DOUBLE PRECISION EXREST, RATTOL, VDOT
C
      DO 10 I = 1, M
         IF (IV(I,TWIN) .EQ. 0) GO TO 10
         IF (V(I,RATE) + V(IV(I,TWIN),LEAST) .LE. 0D0)
     $      IV(I,ROLE) = PRODUC
   10 CONTINUE
      CALL EXCOST(M, N, V, IV, A, IA, PRODUC, RATE, COEF)
      CALL EXSIDE(M, N, V, IV, PRODUC, S(PTOTAL))
      S(WORK) = S(WORK) + DBLE(IS(NARC)/2 + 30*N)
      B = VDOT(M, V(1,FLOOR), V(1,RATE)) +
     $    VDOT(N, V(M+1,COEF), V(M+1,RATE))
      IF (ABS(EXREST(S(QTOTAL), M, V(1,RATE))) .GT. 3D0*S(GRAIN))
     $   B = VAST
      IF (ABS(EXREST(S(PTOTAL), N, V(M+1,RATE))) .GT.
     $    3D0*RATTOL()*S(PTOTAL)) B = VAST
      END
C
      SUBROUTINE EXSIDE(M, N, V, IV, SIDE, TOTAL)
C
C     Shares the TOTAL among the wells whose role is SIDE, the lowest
C     COEF first.  The BASE and ROOM of its rows become the wells' own.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), SIDE
      DOUBLE PRECISION V(M+N,NV), TOTAL
C
      INTEGER TOP, I, START, COUNT
      PARAMETER (TOP = TEMP1)
      DOUBLE PRECISION LEVEL, EXREST
      LOGICAL EXUSED
C
      START = 1
      COUNT = M
      IF (SIDE .EQ. PRODUC) THEN
         START = M + 1
         COUNT = N
      END IF
      DO 10 I = START, START + COUNT - 1
         V(I,BASE) = 0D0
         V(I,TOP) = 0D0
         IF (EXUSED(M, N, IV, I)) THEN
            V(I,BASE) = V(I,LEAST)
            V(I,TOP) = V(I,MOST)
         END IF
         V(I,ROOM) = V(I,TOP) - V(I,BASE)
   10 CONTINUE
      CALL EXFILL(COUNT, V(START,COEF), V(START,ROOM),
     $            EXREST(TOTAL, COUNT, V(START,BASE)), V(START,RATE),
     $            LEVEL, IV(1,LIST))
      CALL VADD(COUNT, 1D0, V(START,BASE), V(START,RATE))
      CALL SETTLE(COUNT, V(START,BASE), V(START,TOP), TOTAL,
     $            V(START,RATE))
      END
C
      LOGICAL FUNCTION EXUSED(M, N, IV, ROW)
C
C     Whether the ROW is its well's role, once all roles are decided.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), ROW
C
      EXUSED = .TRUE.
      IF (ROW .LE. M) THEN
         EXUSED = IV(ROW,ROLE) .EQ. INJECT
      ELSE IF (IV(ROW,TWIN) .GT. 0) THEN
         EXUSED = IV(IV(ROW,TWIN),ROLE) .NE. INJECT
      END IF
      END
