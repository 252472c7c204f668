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
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS), PLANS(0:M+N,*), B
C
      INTEGER I, PLACE, EXFIND
      DOUBLE PRECISION TIETOL
      LOGICAL EXUSED
C
      IF (B .GE. VAST) RETURN
      CALL EXTIES(M, N, PLANS, V, IV, A, IA, S, IS, B)
      PLACE = EXFIND(M, N, PLANS, IV, IS(KEPT))
      IF (PLACE .EQ. 0) THEN
         IF (IS(KEPT) .LT. IS(WANTED)) THEN
            IS(KEPT) = IS(KEPT) + 1
            PLANS(0,IS(KEPT)) = VAST
         END IF
         PLACE = IS(KEPT)
      END IF
      IF (B .LT. PLANS(0,PLACE)*(1D0 - NOISE)) THEN
   10    IF (PLACE .GT. 1) THEN
            IF (B .LT. PLANS(0,PLACE-1)*(1D0 - NOISE)) THEN
               CALL VCOPY(M + N + 1, PLANS(0,PLACE-1), PLANS(0,PLACE))
               PLACE = PLACE - 1
               GO TO 10
            END IF
         END IF
         PLANS(0,PLACE) = B
         IF (PLACE .EQ. 1) S(BRINK) = 0D0
         DO 20 I = 1, M + N
            PLANS(I,PLACE) = -1D0
            IF (EXUSED(M, N, IV, I)) PLANS(I,PLACE) = V(I,RATE)
            IF (PLACE .EQ. 1 .AND. I .GT. M .AND. V(I,RATE) .GT.
     $          V(I,LEAST)) S(BRINK) = MAX(S(BRINK), V(I,COEF))
   20    CONTINUE
      END IF
C
C     Plans that tie with the best are of interest only until one is
C     known, which is why many ties do not blow the search up.
C
      IF (IS(KEPT) .LT. IS(WANTED)) RETURN
      S(CUTOFF) = PLANS(0,IS(KEPT))*(1D0 - TIETOL())
      IF (S(CUTOFF) .LE. 0D0) S(CUTOFF) = -1D0
      IF (IS(TIE) .EQ. 0)
     $   S(CUTOFF) = MAX(S(CUTOFF), PLANS(0,1)*(1D0 + TIETOL()))
      END
C
      INTEGER FUNCTION EXFIND(M, N, PLANS, IV, COUNT)
C
C     Which of COUNT plans has the roles of the node in hand, or 0.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), COUNT
      DOUBLE PRECISION PLANS(0:M+N,*)
C
      INTEGER I, L
C
      DO 20 L = 1, COUNT
         DO 10 I = 1, M
            IF (IV(I,ROLE) .EQ. EITHER) GO TO 30
            IF ((PLANS(I,L) .GE. 0D0) .NEQV. (IV(I,ROLE) .EQ. INJECT))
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
C     The TARGET of the node in hand.  A dive that forgets looks no
C     further than what it has LOST.  A set of injectors is of no
C     interest if part of it does better alone, nor is a plan for a
C     listed set, unless it is better or may be the first tie.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IS(NIS)
      DOUBLE PRECISION S(NS), PLANS(0:M+N,*)
C
      INTEGER I, L, EXFIND
      DOUBLE PRECISION B, TIETOL
C
      EXGOAL = MIN(S(CUTOFF), S(LOST))
      IF (IS(WANTED) .EQ. 1) RETURN
      DO 20 L = 1, IS(KEPT)
         DO 10 I = 1, M
            IF (PLANS(I,L) .GE. 0D0 .AND. IV(I,ROLE) .NE. INJECT)
     $         GO TO 20
   10    CONTINUE
         B = PLANS(0,L)*(1D0 + TIETOL())
         IF (L .GT. 1 .OR. IS(TIE) .EQ. 1) THEN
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
C     Updates TIE for the plan in hand, before that is listed.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS), PLANS(0:M+N,*), B
C
      INTEGER I
      DOUBLE PRECISION BEST, TIETOL, APART
C
      BEST = VAST
      IF (IS(KEPT) .GT. 0) BEST = PLANS(0,1)
      IF (B .LT. BEST*(1D0 - TIETOL())) THEN
         CALL EXCOST(M, N, V, IV, A, IA, INJECT, RATE, COEF)
         IS(TIE) = 0
         CALL EXMOVE(M, N, V, IV, 1, M, S(QTOTAL), B, IS(TIE))
         CALL EXMOVE(M, N, V, IV, M + 1, M + N, S(PTOTAL), B, IS(TIE))
      ELSE IF (B .LE. BEST*(1D0 + TIETOL())) THEN
         DO 10 I = 1, M + N
            APART = TIETOL()*S(QTOTAL)
            IF (I .GT. M) APART = TIETOL()*S(PTOTAL)
            IF (ABS(V(I,RATE) - MAX(PLANS(I,1), 0D0)) .GT. APART)
     $         IS(TIE) = 1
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
      INTEGER M, N, IV(M+N,NIV), START, FINISH, TIED
      DOUBLE PRECISION V(M+N,NV), TOTAL, B
C
      INTEGER I, K, L, COUNT
      DOUBLE PRECISION MOVED, SLACK, APART, TIETOL
      LOGICAL EXUSED
C
      SLACK = TIETOL()*B
      APART = TIETOL()*TOTAL
      COUNT = 0
      DO 10 I = START, FINISH
         IF (V(I,RATE) .GE. V(I,MOST)) GO TO 10
         IF (.NOT. EXUSED(M, N, IV, I)) GO TO 10
         COUNT = COUNT + 1
         IV(COUNT,LIST) = I
   10 CONTINUE
      DO 30 I = START, FINISH
         IF (V(I,RATE) .LE. V(I,LEAST)) GO TO 30
         DO 20 L = 1, COUNT
            K = IV(L,LIST)
            MOVED = MIN(V(I,RATE) - V(I,LEAST), V(K,MOST) - V(K,RATE))
            IF (MOVED*ABS(V(K,COEF) - V(I,COEF)) .LE. SLACK .AND.
     $          MOVED .GT. APART .AND. K .NE. I) THEN
               TIED = 1
               RETURN
            END IF
   20    CONTINUE
   30 CONTINUE
      END
