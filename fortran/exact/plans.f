C     Working out a single plan, and the costs that rates give.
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
C
      SUBROUTINE EXCOST(M, N, V, IV, A, IA, SIDE, GIVEN, RESULT)
C
C     The cost per unit rate of one SIDE, INJECT or PRODUC, when the
C     other has the rates in the column GIVEN.  It goes in the column
C     RESULT.  An injector is not charged for its arc to itself.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), SIDE, GIVEN, RESULT
      DOUBLE PRECISION V(M+N,NV), A(NA,*)
C
      INTEGER I, J, K
      DOUBLE PRECISION SUM
C
      IF (SIDE .EQ. PRODUC) THEN
         CALL VCOPY(N, V(M+1,FLOOR), V(M+1,RESULT))
         CALL EXSEND(M, N, V, IV, A, IA, GIVEN, RESULT)
         RETURN
      END IF
      DO 20 I = 1, M
         SUM = V(I,FLOOR)
         DO 10 K = IV(I,FIRST), IV(I,LAST)
            J = IA(OTHER,K)
            IF (J .NE. IV(I,TWIN)) SUM = SUM + A(PRICE,K)*V(J,GIVEN)
   10    CONTINUE
         V(I,RESULT) = SUM
   20 CONTINUE
      END
C
      SUBROUTINE EXSEND(M, N, V, IV, A, IA, GIVEN, RESULT)
C
C     Adds to the producers' costs, in the column RESULT, those of the
C     injection rates in the column GIVEN.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), GIVEN, RESULT
      DOUBLE PRECISION V(M+N,NV), A(NA,*)
C
      INTEGER I, K
      DOUBLE PRECISION SENT
C
      DO 20 I = 1, M
         SENT = V(I,GIVEN)
         IF (SENT .LE. 0D0) GO TO 20
         DO 10 K = IV(I,FIRST), IV(I,LAST)
            V(IA(OTHER,K),RESULT) = V(IA(OTHER,K),RESULT)
     $                              + SENT*A(PRICE,K)
   10    CONTINUE
   20 CONTINUE
      END
