      SUBROUTINE INCON(M, N, COST, TWIN, HI, TOTAL, K, BUDGET, MEMBER,
     $                 BEST, TALLY, MAXTIE, TIES, W, IW, INFO)
C
C     Chooses the injectors by enumeration (Lovekin 1987, Section 4):
C     runs QPAL on every set of exactly K that can meet both totals.
C     A call does only so much work, so that the caller can show
C     progress or stop; call again with the same arrays to go on.
C
C     M, N   (in)     Wells that may inject, and wells that may produce.
C     COST   (in)     (M,N) Arc costs.
C     TWIN   (in)     (M) Each well's place among the N, or 0 if it
C                     cannot produce.  Those are in every set.
C     HI     (in)     (M+N) Greatest injection, then production, rates.
C     TOTAL  (in)     (2) Total injection and total production.
C     K      (in)     Injectors in a set.
C     BUDGET (in)     The call ends once it has spent this much.  A set
C                     costs 1 to consider, and 20*N more to solve.
C     MEMBER (in/out) (M) 1 for the wells of the next set, else 0.
C     BEST   (in/out) The lowest B so far.
C     TALLY  (in/out) (3) Sets considered, solved, and tied at BEST.
C                     Zeros start the enumeration.
C     MAXTIE (in)     Most tied sets to keep.
C     TIES   (in/out) (K,MAXTIE) The wells of each tied set.
C     W, IW  (work)   Of the lengths that INSIZE gives.
C     INFO   (out)    0 finished, 1 sets remain, 4 QPAL failed on the
C                     set in MEMBER, -7 no set of K wells exists.
C
      IMPLICIT NONE
      INTEGER M, N, TWIN(M), K, BUDGET, MEMBER(M), MAXTIE,
     $        TIES(K,MAXTIE), IW(*), INFO
      DOUBLE PRECISION COST(M,N), HI(M+N), TOTAL(2), BEST, TALLY(3),
     $                 W(*)
C
      INTEGER I, L, SPENT, STATUS, INFEAS, UNBND, LIMIT
      PARAMETER (INFEAS = 2, UNBND = 3, LIMIT = 4)
      DOUBLE PRECISION B, TIETOL
      LOGICAL MORE
C
      IF (TALLY(1) .LE. 0D0) THEN
         L = K
         DO 10 I = 1, M
            MEMBER(I) = 1
            IF (TWIN(I) .EQ. 0) L = L - 1
   10    CONTINUE
         INFO = -7
         IF (K .LT. 1 .OR. K .GT. M .OR. L .LT. 0) RETURN
         CALL INLEAD(M, TWIN, 1, L, MEMBER)
      END IF
C
      SPENT = 0
   15 IF (SPENT .LT. BUDGET) THEN
         SPENT = SPENT + 1
         L = 0
         DO 20 I = 1, M
            IF (MEMBER(I) .EQ. 0) GO TO 20
            L = L + 1
            IW(L) = I
   20    CONTINUE
         CALL INSET(M, N, COST, TWIN, HI, TOTAL, K, IW, W, B, W(M+N+1),
     $              IW(K+1), STATUS)
         INFO = LIMIT
         IF (STATUS .EQ. UNBND .OR. STATUS .EQ. LIMIT) RETURN
         TALLY(1) = TALLY(1) + 1D0
         IF (STATUS .NE. INFEAS) THEN
            SPENT = SPENT + 20*N
            TALLY(2) = TALLY(2) + 1D0
            IF (TALLY(3) .LE. 0D0) BEST = B
            IF (B .LT. BEST*(1D0 - TIETOL())) THEN
               BEST = B
               TALLY(3) = 0D0
            END IF
            IF (B .LE. BEST*(1D0 + TIETOL())) THEN
               TALLY(3) = TALLY(3) + 1D0
               IF (TALLY(3) .LE. DBLE(MAXTIE))
     $            CALL ICOPY(K, IW, TIES(1,INT(TALLY(3))))
            END IF
         END IF
         CALL INNEXT(M, TWIN, MEMBER, MORE)
         INFO = 0
         IF (.NOT. MORE) RETURN
         GO TO 15
      END IF
      INFO = 1
      END
C
      SUBROUTINE INSET(M, N, COST, TWIN, HI, TOTAL, K, SET, X, B, W, IW,
     $                 INFO)
C
C     Runs QPAL with the K wells of SET as injectors and all the others
C     as producers.  X (M+N) is the rates, B the index, and INFO is as
C     in QPSOLV.  The other arguments are as in INCON.
C
      IMPLICIT NONE
      INTEGER M, N, TWIN(M), K, SET(K), IW(*), INFO
      DOUBLE PRECISION COST(M,N), HI(M+N), TOTAL(2), X(M+N), B, W(*)
C
      INTEGER I, J, NP, LX, LC, NIT, INFEAS
      PARAMETER (INFEAS = 2)
      DOUBLE PRECISION VSUM, RATTOL
C
C     IW lists the producers, and W begins with the set's capacities.
C
      CALL IFILL(N, 1, IW)
      DO 10 I = 1, K
         W(I) = HI(SET(I))
         IF (TWIN(SET(I)) .GT. 0) IW(TWIN(SET(I))) = 0
   10 CONTINUE
      NP = 0
      DO 20 J = 1, N
         IF (IW(J) .EQ. 0) GO TO 20
         NP = NP + 1
         IW(NP) = J
         W(K+NP) = HI(M+J)
   20 CONTINUE
      B = 0D0
      INFO = INFEAS
      IF (NP .EQ. 0) RETURN
      IF (VSUM(K, W) .LT. TOTAL(1)*(1D0 - RATTOL())) RETURN
      IF (VSUM(NP, W(K+1)) .LT. TOTAL(2)*(1D0 - RATTOL())) RETURN
C
      LX = K + NP
      LC = 2*LX
      DO 40 J = 1, NP
         DO 30 I = 1, K
            W(LC+(J-1)*K+I) = COST(SET(I),IW(J))
   30    CONTINUE
   40 CONTINUE
      CALL QPAL(K, NP, W(LC+1), W, TOTAL, W(LX+1), B, NIT, W(LC+K*NP+1),
     $          IW(N+1), INFO)
      CALL VFILL(M + N, 0D0, X)
      DO 50 I = 1, K
         X(SET(I)) = W(LX+I)
   50 CONTINUE
      DO 60 J = 1, NP
         X(M+IW(J)) = W(LX+K+J)
   60 CONTINUE
      END
C
      SUBROUTINE INNEXT(M, TWIN, MEMBER, MORE)
C
C     Steps MEMBER to the next set in lexical order, if there is one:
C     the last member that can move does, and those after it close up.
C
      IMPLICIT NONE
      INTEGER M, TWIN(M), MEMBER(M), I, AFTER
      LOGICAL MORE
C
      AFTER = 0
      MORE = .FALSE.
      DO 10 I = M, 1, -1
         IF (TWIN(I) .EQ. 0) GO TO 10
         IF (MEMBER(I) .EQ. 0) THEN
            MORE = .TRUE.
         ELSE IF (MORE) THEN
            MEMBER(I) = 0
            CALL INLEAD(M, TWIN, I + 1, AFTER + 1, MEMBER)
            RETURN
         ELSE
            AFTER = AFTER + 1
         END IF
   10 CONTINUE
      MORE = .FALSE.
      END
C
      SUBROUTINE INLEAD(M, TWIN, FIRST, COUNT, MEMBER)
C
C     Of the wells from FIRST on that may take either role, makes the
C     first COUNT members of the set and the rest not.
C
      IMPLICIT NONE
      INTEGER M, TWIN(M), FIRST, COUNT, MEMBER(M), I, LEFT
C
      LEFT = COUNT
      DO 10 I = FIRST, M
         IF (TWIN(I) .EQ. 0) GO TO 10
         MEMBER(I) = MIN(LEFT, 1)
         LEFT = LEFT - MEMBER(I)
   10 CONTINUE
      END
C
      SUBROUTINE INSIZE(M, N, K, NWELL, LW, LIW)
C
C     The lengths of W and IW that INCON and INSET need.  NWELL is the
C     number of wells in the field.
C
      IMPLICIT NONE
      INTEGER M, N, K, NWELL, LW, LIW
C
      CALL QASIZE(NWELL, LW, LIW)
      LW = LW + M + N + 2*NWELL + K*N
      LIW = LIW + K + N
      END
