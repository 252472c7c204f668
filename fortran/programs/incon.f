      SUBROUTINE INCON(M, N, COST, TWIN, HI, TOTAL, K, BUDGET, MEMBER,
     $                 BEST, TALLY, MAXTIE, TIES, SET, RATE, ARCS, W,
     $                 IW, INFO)
C
C     Chooses the injectors by enumeration (Lovekin 1987, Section 4.2):
C     runs QPAL on every set of exactly K injectors that can meet both
C     totals, and keeps the sets with the lowest B.
C
C     A call does only so much work, so that the caller can show
C     progress or stop.  Call again with the same arrays to go on.
C
C     M, N   (in)     Wells that may inject, and wells that may produce.
C     COST   (in)     (M,N) Arc costs.
C     TWIN   (in)     (M) Each well's place among the N, or 0 if it
C                     cannot produce.  Those are in every set.
C     HI     (in)     (M+N) Maximum injection, then production, rates.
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
C     SET    (work)   (K)
C     RATE   (work)   (M+N)
C     ARCS, W, IW (work) As in INSET.
C     INFO   (out)    0 finished.  1 sets remain.  -7 no set of K wells
C                     exists.  Anything else is the INFORM with which
C                     QPAL failed on the set in MEMBER.
C
      IMPLICIT NONE
      INTEGER M, N, TWIN(M), K, BUDGET, MEMBER(M), MAXTIE,
     $        TIES(K,MAXTIE), SET(K), IW(*), INFO
      DOUBLE PRECISION COST(M,N), HI(M+N), TOTAL(2), BEST, TALLY(3),
     $                 RATE(M+N), ARCS(*), W(*)
C
      INTEGER SEEN, SOLVED, EQUAL
      PARAMETER (SEEN = 1, SOLVED = 2, EQUAL = 3)
      INTEGER STRONG, WEAK, UNSURE, INFEAS
      PARAMETER (STRONG = 0, WEAK = 1, UNSURE = 3, INFEAS = 6)
      INTEGER I, NOPEN, NSET, SPENT, INFORM
      DOUBLE PRECISION B
      LOGICAL MORE
C
C     The first set is the wells that must inject, and the first NOPEN
C     of those that may take either role.
C
      IF (TALLY(SEEN) .LE. 0D0) THEN
         NOPEN = K
         DO 10 I = 1, M
            MEMBER(I) = 1
            IF (TWIN(I) .EQ. 0) NOPEN = NOPEN - 1
   10    CONTINUE
         INFO = -7
         IF (K .LT. 1 .OR. K .GT. M .OR. NOPEN .LT. 0) RETURN
         CALL INLEAD(M, TWIN, 1, NOPEN, MEMBER)
      END IF
C
      SPENT = 0
   20 IF (SPENT .LT. BUDGET) THEN
         NSET = 0
         DO 30 I = 1, M
            IF (MEMBER(I) .EQ. 1) THEN
               NSET = NSET + 1
               SET(NSET) = I
            END IF
   30    CONTINUE
         CALL INSET(M, N, COST, TWIN, HI, TOTAL, K, SET, RATE, B, ARCS,
     $              W, IW, INFORM)
         IF (INFORM .EQ. STRONG .OR. INFORM .EQ. WEAK .OR.
     $       INFORM .EQ. UNSURE) THEN
            SPENT = SPENT + 20*N
            TALLY(SOLVED) = TALLY(SOLVED) + 1D0
            CALL INKEEP(K, SET, B, BEST, TALLY(EQUAL), MAXTIE, TIES)
         ELSE IF (INFORM .NE. INFEAS) THEN
            INFO = INFORM
            RETURN
         END IF
         SPENT = SPENT + 1
         TALLY(SEEN) = TALLY(SEEN) + 1D0
         CALL INNEXT(M, TWIN, MEMBER, MORE)
         INFO = 0
         IF (.NOT. MORE) RETURN
         GO TO 20
      END IF
      INFO = 1
      END
C
      SUBROUTINE INKEEP(K, SET, B, BEST, NTIED, MAXTIE, TIES)
C
C     Adds a SET whose index is B to the NTIED best sets, if it ties
C     with them, or puts it in their place if it is better.  The other
C     arguments are as in INCON.
C
      IMPLICIT NONE
      INTEGER K, SET(K), MAXTIE, TIES(K,MAXTIE)
      DOUBLE PRECISION B, BEST, NTIED, TIETOL
C
      IF (NTIED .LE. 0D0) BEST = B
      IF (B .LT. BEST*(1D0 - TIETOL())) THEN
         BEST = B
         NTIED = 0D0
      END IF
      IF (B .LE. BEST*(1D0 + TIETOL())) THEN
         NTIED = NTIED + 1D0
         IF (NTIED .LE. DBLE(MAXTIE))
     $      CALL ICOPY(K, SET, TIES(1,INT(NTIED)))
      END IF
      END
C
      SUBROUTINE INSET(M, N, COST, TWIN, HI, TOTAL, K, SET, RATE, B,
     $                 ARCS, W, IW, INFORM)
C
C     Runs QPAL on one configuration.  The arguments that are not
C     described are as in INCON.
C
C     SET    (in)     (K) The injectors.  All the other wells produce.
C     RATE   (out)    (M+N) The rates, zero for a role not taken.
C     B      (out)    The fieldwide breakthrough index.
C     ARCS   (work)   (K,N)
C     W, IW  (work)   (K+N+2,9), (K+N+2,2)
C     INFORM (out)    As in QPAL, or 6 if the wells cannot meet a total.
C
      IMPLICIT NONE
      INTEGER M, N, TWIN(M), K, SET(K), IW(K+N+2,2), INFORM
      DOUBLE PRECISION COST(M,N), HI(M+N), TOTAL(2), RATE(M+N), B,
     $                 ARCS(K,N), W(K+N+2,9)
C
      CALL INRUN(M, N, COST, TWIN, HI, TOTAL, K, SET, RATE, B, ARCS,
     $           IW(1,1), W(1,1), W(1,2), W(1,3), IW(1,2), INFORM)
      END
C
      SUBROUTINE INRUN(M, N, COST, TWIN, HI, TOTAL, K, SET, RATE, B,
     $                 ARCS, PROD, MOST, X, W, ISTATE, INFORM)
C
C     The body of INSET, with the parts of its workspace named.  PROD
C     lists the producers.  ARCS, MOST and X are the costs, the maximum
C     rates and the rates of this configuration, as QPAL takes them.
C     W and ISTATE are QPAL's workspace.
C
      IMPLICIT NONE
      INTEGER M, N, TWIN(M), K, SET(K), PROD(N), ISTATE(*), INFORM
      DOUBLE PRECISION COST(M,N), HI(M+N), TOTAL(2), RATE(M+N), B,
     $                 ARCS(K,N), MOST(K+N), X(K+N), W(*)
C
      INTEGER I, J, NP, NIT, INFEAS
      PARAMETER (INFEAS = 6)
      DOUBLE PRECISION VSUM, RATTOL
C
C     PROD first marks the producers with a 1, and is then closed up.
C
      CALL IFILL(N, 1, PROD)
      DO 10 I = 1, K
         MOST(I) = HI(SET(I))
         IF (TWIN(SET(I)) .GT. 0) PROD(TWIN(SET(I))) = 0
   10 CONTINUE
      NP = 0
      DO 20 J = 1, N
         IF (PROD(J) .EQ. 1) THEN
            NP = NP + 1
            PROD(NP) = J
            MOST(K+NP) = HI(M+J)
         END IF
   20 CONTINUE
C
C     A configuration that cannot meet both totals is not solved.
C
      B = 0D0
      INFORM = INFEAS
      IF (NP .EQ. 0) RETURN
      IF (VSUM(K, MOST) .LT. TOTAL(1)*(1D0 - RATTOL())) RETURN
      IF (VSUM(NP, MOST(K+1)) .LT. TOTAL(2)*(1D0 - RATTOL())) RETURN
C
      DO 40 J = 1, NP
         DO 30 I = 1, K
            ARCS(I,J) = COST(SET(I),PROD(J))
   30    CONTINUE
   40 CONTINUE
      CALL QPAL(K, NP, ARCS, MOST, TOTAL, X, B, NIT, W, ISTATE, INFORM)
      CALL VFILL(M + N, 0D0, RATE)
      DO 50 I = 1, K
         RATE(SET(I)) = X(I)
   50 CONTINUE
      DO 60 J = 1, NP
         RATE(M+PROD(J)) = X(K+J)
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
