C     The list of the best plans, and the ties with the first of them.
C
      SUBROUTINE EXKEEP(M, N, PLANS, V, IV, A, IA, S, IS, B)
C
C     Takes the plan from EXDRAW.  Notes whether it ties with the best,
C     and lists it in place of a worse one: one with the same injectors,
C     or else the worst, once the list is full.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN),
     $                 PLANS(0:M+N,*), B
C
      INTEGER I, PLACE, EXFIND
      DOUBLE PRECISION TIETOL
      LOGICAL EXUSED
C
      IF (B .GE. VAST) RETURN
      CALL EXTIES(M, N, PLANS, V, IV, A, IA, S, IS, B)
      PLACE = EXFIND(M, N, PLANS, IV, IS(ISKEPT))
      IF (PLACE .EQ. 0) THEN
         IF (IS(ISKEPT) .LT. IS(ISWANT)) THEN
            IS(ISKEPT) = IS(ISKEPT) + 1
            PLANS(0,IS(ISKEPT)) = VAST
         END IF
         PLACE = IS(ISKEPT)
      END IF
C
C     The plan moves up past each that it beats by more than rounding,
C     so that the last bit cannot decide the order.
C
      IF (B .LT. PLANS(0,PLACE)*(1D0 - NOISE)) THEN
   10    IF (PLACE .GT. 1) THEN
            IF (B .LT. PLANS(0,PLACE-1)*(1D0 - NOISE)) THEN
               CALL VCOPY(M + N + 1, PLANS(0,PLACE-1), PLANS(0,PLACE))
               PLACE = PLACE - 1
               GO TO 10
            END IF
         END IF
         PLANS(0,PLACE) = B
         IF (PLACE .EQ. 1) S(SBRINK) = 0D0
         DO 20 I = 1, M + N
            PLANS(I,PLACE) = -1D0
            IF (EXUSED(M, N, IV, I)) PLANS(I,PLACE) = V(I,VRATE)
            IF (PLACE .EQ. 1 .AND. I .GT. M .AND. V(I,VRATE) .GT.
     $          V(I,VLEAST)) S(SBRINK) = MAX(S(SBRINK), V(I,VCOEF))
   20    CONTINUE
      END IF
C
C     Plans that tie with the best are of interest only until one is
C     known, which is why many ties do not blow the search up.
C
      IF (IS(ISKEPT) .LT. IS(ISWANT)) RETURN
      S(SCUTOF) = PLANS(0,IS(ISKEPT))*(1D0 - TIETOL())
C
C     Nothing beats a B of 0, so even a bound of 0 must drop its node.
C
      IF (S(SCUTOF) .LE. 0D0) S(SCUTOF) = -1D0
      IF (IS(ISTIE) .EQ. 0)
     $   S(SCUTOF) = MAX(S(SCUTOF), PLANS(0,1)*(1D0 + TIETOL()))
      END
C
      INTEGER FUNCTION EXFIND(M, N, PLANS, IV, COUNT)
C
C     Which of COUNT plans has the roles of the node in hand, or 0.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), COUNT
      DOUBLE PRECISION PLANS(0:M+N,*)
C
      INTEGER I, L
C
      DO 20 L = 1, COUNT
         DO 10 I = 1, M
            IF (IV(I,IVROLE) .EQ. EITHER) GO TO 30
            IF ((PLANS(I,L) .GE. 0D0) .NEQV. (IV(I,IVROLE) .EQ. INJECT))
     $         GO TO 20
   10    CONTINUE
         EXFIND = L
         RETURN
   20 CONTINUE
   30 EXFIND = 0
      END
C
      DOUBLE PRECISION FUNCTION EXGOAL(M, N, PLANS, IV, S, IS)
C
C     The STARGT of the node in hand.  A dive that forgets looks no
C     further than SLOST.  A set of injectors is of no interest if part
C     of it does better alone, nor is a plan for a listed set, unless it
C     is better or may be the first tie.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IS(IS1:ISN)
      DOUBLE PRECISION S(S1:SN), PLANS(0:M+N,*)
C
      INTEGER I, L, EXFIND
      DOUBLE PRECISION B, TIETOL
C
      EXGOAL = MIN(S(SCUTOF), S(SLOST))
      IF (IS(ISWANT) .EQ. 1) RETURN
C
C     Find the best listed plan whose injectors all inject in this node.
C
      DO 20 L = 1, IS(ISKEPT)
         DO 10 I = 1, M
            IF (PLANS(I,L) .GE. 0D0 .AND. IV(I,IVROLE) .NE. INJECT)
     $         GO TO 20
   10    CONTINUE
         B = PLANS(0,L)*(1D0 + TIETOL())
         IF (L .GT. 1 .OR. IS(ISTIE) .EQ. 1) THEN
            IF (EXFIND(M, N, PLANS(0,L), IV, 1) .EQ. 1)
     $         B = PLANS(0,L)*(1D0 - TIETOL()) - 1D0/VAST
         END IF
         EXGOAL = MIN(EXGOAL, B)
         RETURN
   20 CONTINUE
      END
C
      SUBROUTINE EXTIES(M, N, PLANS, V, IV, A, IA, S, IS, B)
C
C     Updates ISTIE for the plan in hand, before that is listed.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN),
     $                 PLANS(0:M+N,*), B
C
      INTEGER I
      DOUBLE PRECISION BEST, TIETOL, APART
C
      BEST = VAST
      IF (IS(ISKEPT) .GT. 0) BEST = PLANS(0,1)
      IF (B .LT. BEST*(1D0 - TIETOL())) THEN
C
C        A new best plan.  The search skips some of its neighbours, so
C        they are tried for a tie here.
C
         CALL EXCOST(M, N, V, IV, A, IA, INJECT, VRATE, VCOEF)
         IS(ISTIE) = 0
         CALL EXMOVE(M, N, V, IV, 1, M, S(SQTOT), B, IS(ISTIE))
         CALL EXMOVE(M, N, V, IV, M + 1, M + N, S(SPTOT), B, IS(ISTIE))
      ELSE IF (B .LE. BEST*(1D0 + TIETOL())) THEN
C
C        The same B is a tie, unless this is the same plan found again.
C
         DO 10 I = 1, M + N
            APART = TIETOL()*S(SQTOT)
            IF (I .GT. M) APART = TIETOL()*S(SPTOT)
            IF (ABS(V(I,VRATE) - MAX(PLANS(I,1), 0D0)) .GT. APART)
     $         IS(ISTIE) = 1
   10    CONTINUE
      END IF
      END
C
      SUBROUTINE EXMOVE(M, N, V, IV, START, FINISH, TOTAL, B, TIED)
C
C     Sets TIED to 1 if rate can pass from one of these rows to another,
C     until one of the two is at its limit, at a cost that ties with B.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), START, FINISH, TIED
      DOUBLE PRECISION V(M+N,V1:VN), TOTAL, B
C
      INTEGER I, K, L, COUNT
      DOUBLE PRECISION MOVED, SLACK, APART, TIETOL
      LOGICAL EXUSED
C
      SLACK = TIETOL()*B
      APART = TIETOL()*TOTAL
C
C     List the rows that can take more, and try each that can give.
C
      COUNT = 0
      DO 10 I = START, FINISH
         IF (V(I,VRATE) .GE. V(I,VMOST)) GO TO 10
         IF (.NOT. EXUSED(M, N, IV, I)) GO TO 10
         COUNT = COUNT + 1
         IV(COUNT,IVLIST) = I
   10 CONTINUE
      DO 30 I = START, FINISH
         IF (V(I,VRATE) .LE. V(I,VLEAST)) GO TO 30
         DO 20 L = 1, COUNT
            K = IV(L,IVLIST)
            MOVED = MIN(V(I,VRATE) - V(I,VLEAST),
     $                  V(K,VMOST) - V(K,VRATE))
            IF (MOVED*ABS(V(K,VCOEF) - V(I,VCOEF)) .LE. SLACK .AND.
     $          MOVED .GT. APART .AND. K .NE. I) THEN
               TIED = 1
               RETURN
            END IF
   20    CONTINUE
   30 CONTINUE
      END
