C     Working out a single plan, and the costs that rates give.
C
      SUBROUTINE EXLEAF(M, N, PLANS, V, IV, A, IA, S, IS)
C
C     Keeps the plan of a node that holds only one.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN),
     $                 PLANS(0:M+N,*)
C
      INTEGER I
      DOUBLE PRECISION B, EXREST
C
C     At most one well has room, and it takes what the others leave.
C
      CALL VCOPY(M, V(1,VBASE), V(1,VRATE))
      DO 10 I = 1, M
         IF (V(I,VROOM) .LE. 0D0 .AND. I .NE. IS(ISPART)) GO TO 10
         V(I,VRATE) = 0D0
         V(I,VRATE) = EXREST(S(SQTOT), M, V(1,VRATE))
         CALL SETTLE(1, V(I,VLEAST), V(I,VMOST), S(SQTOT), V(I,VRATE))
   10 CONTINUE
      CALL EXDRAW(M, N, V, IV, A, IA, S, IS, B)
      CALL EXKEEP(M, N, PLANS, V, IV, A, IA, S, IS, B)
      END
C
      SUBROUTINE EXDRAW(M, N, V, IV, A, IA, S, IS, B)
C
C     Completes a plan from the injectors' VRATEs: the producers' VCOEFs
C     and VRATEs, and B.  B is VAST if a total is not met.  An open well
C     that is idle for no reason becomes a producer.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN), B
C
      INTEGER I
      DOUBLE PRECISION EXREST, RATTOL, VDOT
C
      DO 10 I = 1, M
         IF (IV(I,IVTWIN) .EQ. 0) GO TO 10
         IF (V(I,VRATE) + V(IV(I,IVTWIN),VLEAST) .LE. 0D0)
     $      IV(I,IVROLE) = PRODUC
   10 CONTINUE
      CALL EXCOST(M, N, V, IV, A, IA, PRODUC, VRATE, VCOEF)
      CALL EXSIDE(M, N, V, IV, PRODUC, S(SPTOT))
      S(SWORK) = S(SWORK) + DBLE(IS(ISARCS)/2 + 30*N)
      B = VDOT(M, V(1,VFLOOR), V(1,VRATE)) +
     $    VDOT(N, V(M+1,VCOEF), V(M+1,VRATE))
C
C     The rules of ranges.f allow two grains of slack, and a third is
C     for rounding.
C
      IF (ABS(EXREST(S(SQTOT), M, V(1,VRATE))) .GT. 3D0*S(SGRAIN))
     $   B = VAST
      IF (ABS(EXREST(S(SPTOT), N, V(M+1,VRATE))) .GT.
     $    3D0*RATTOL()*S(SPTOT)) B = VAST
      END
C
      SUBROUTINE EXSIDE(M, N, V, IV, SIDE, TOTAL)
C
C     Shares the TOTAL among the wells whose role is SIDE, the lowest
C     VCOEF first.  The VBASE and VROOM of its rows become the wells'
C     own.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), SIDE
      DOUBLE PRECISION V(M+N,V1:VN), TOTAL
C
      INTEGER TOP, I, START, COUNT
      PARAMETER (TOP = VTEMP1)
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
         V(I,VBASE) = 0D0
         V(I,TOP) = 0D0
         IF (EXUSED(M, N, IV, I)) THEN
            V(I,VBASE) = V(I,VLEAST)
            V(I,TOP) = V(I,VMOST)
         END IF
         V(I,VROOM) = V(I,TOP) - V(I,VBASE)
   10 CONTINUE
      CALL EXFILL(COUNT, V(START,VCOEF), V(START,VROOM),
     $            EXREST(TOTAL, COUNT, V(START,VBASE)), V(START,VRATE),
     $            LEVEL, IV(1,IVLIST))
      CALL VADD(COUNT, 1D0, V(START,VBASE), V(START,VRATE))
      CALL SETTLE(COUNT, V(START,VBASE), V(START,TOP), TOTAL,
     $            V(START,VRATE))
      END
C
      LOGICAL FUNCTION EXUSED(M, N, IV, ROW)
C
C     Whether the ROW is its well's role, once all roles are decided.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), ROW
C
      EXUSED = .TRUE.
      IF (ROW .LE. M) THEN
         EXUSED = IV(ROW,IVROLE) .EQ. INJECT
      ELSE IF (IV(ROW,IVTWIN) .GT. 0) THEN
         EXUSED = IV(IV(ROW,IVTWIN),IVROLE) .NE. INJECT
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
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), SIDE, GIVEN, RESULT
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*)
C
      INTEGER I, J, K
      DOUBLE PRECISION SUM
C
      IF (SIDE .EQ. PRODUC) THEN
         CALL VCOPY(N, V(M+1,VFLOOR), V(M+1,RESULT))
         CALL EXSEND(M, N, V, IV, A, IA, GIVEN, RESULT)
         RETURN
      END IF
      DO 20 I = 1, M
         SUM = V(I,VFLOOR)
         DO 10 K = IV(I,IVBEG), IV(I,IVEND)
            J = IA(IAROW,K)
            IF (J .NE. IV(I,IVTWIN)) SUM = SUM + A(APRICE,K)*V(J,GIVEN)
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
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), GIVEN, RESULT
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*)
C
      INTEGER I, K
      DOUBLE PRECISION SENT
C
      DO 20 I = 1, M
         SENT = V(I,GIVEN)
         IF (SENT .LE. 0D0) GO TO 20
         DO 10 K = IV(I,IVBEG), IV(I,IVEND)
            V(IA(IAROW,K),RESULT) = V(IA(IAROW,K),RESULT)
     $                              + SENT*A(APRICE,K)
   10    CONTINUE
   20 CONTINUE
      END
