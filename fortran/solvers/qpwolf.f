C     Wolfe's method for a degenerate point of QPSOLV, whose header
C     explains the shared arguments.  (P. Wolfe, "A technique for
C     resolving degeneracy in linear programming", 1963.  R. Fletcher,
C     "Resolving degeneracy in quadratic programming", 1993.)
C
C     Where basic variables lie on their bounds, a step can have zero
C     length, and such steps can go round for ever.  So x stays where it
C     is, and those variables are given room: a virtual distance, VROOM,
C     from their bounds.  Steps are taken in that perturbed problem, in
C     which each one lowers the objective, so that no working set comes
C     twice.  If the perturbed problem is degenerate too, it is
C     perturbed in turn, one level deeper.  A direction that nothing
C     blocks at one level is a way forward for the level above, and at
C     level 0 it moves x.  The data are never changed.
C
C     DEPTH is the present level, and 0 after any step that moves x.
C     The variables in the perturbed problem are those whose VLEVEL is
C     DEPTH.
C
      SUBROUTINE QPWOLF(N, M, V, KX, DEPTH, KB)
C
C     Chooses among the variables that block P at once.  KB is the place
C     in KX of one of them, and becomes that of the one chosen.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, KX(N+M), DEPTH, KB, K
      DOUBLE PRECISION V(N+M,NV)
C
C     Rise until some level blocks P.  If the variable that does so has
C     room, the step makes progress at that level.
C
   10 IF (DEPTH .GT. 0) THEN
         CALL QPNEAR(N, M, V, KX, DEPTH, K)
         IF (K .EQ. 0) THEN
            CALL QPUP(N + M, V, DEPTH)
            GO TO 10
         END IF
         KB = K
         IF (V(KX(KB),VROOM) .GT. 0D0) RETURN
      ELSE
         CALL VFILL(N + M, 0D0, V(1,VLEVEL))
         CALL VFILL(N + M, 0D0, V(1,VROOM))
      END IF
C
C     It has none, so this level is degenerate too.
C
      CALL QPDOWN(N, M, V, KX, DEPTH)
      CALL QPNEAR(N, M, V, KX, DEPTH, K)
      IF (K .GT. 0) KB = K
      END
C
      SUBROUTINE QPDOWN(N, M, V, KX, DEPTH)
C
C     Opens a deeper level, for the variables of this one that have no
C     room.  Those that are basic, or that block P, get one unit of it.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, KX(N+M), DEPTH, J, K
      DOUBLE PRECISION V(N+M,NV)
      LOGICAL BLOCKS, QPHITS
C
      DO 10 K = 1, N + M
         J = KX(K)
         IF (NINT(V(J,VLEVEL)) .NE. DEPTH) GO TO 10
         IF (V(J,VROOM) .GT. 0D0) GO TO 10
         V(J,VLEVEL) = DBLE(DEPTH + 1)
         BLOCKS = QPHITS(N + M, V, J)
         IF (BLOCKS .OR. K .GT. N) V(J,VROOM) = V(J,UNIT)
   10 CONTINUE
      DEPTH = DEPTH + 1
      END
C
      SUBROUTINE QPUP(NT, V, DEPTH)
C
C     Closes the deepest level.  Its variables have no room in the level
C     above.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER NT, DEPTH, J
      DOUBLE PRECISION V(NT,NV)
C
      DO 10 J = 1, NT
         IF (NINT(V(J,VLEVEL)) .EQ. DEPTH) THEN
            V(J,VLEVEL) = DBLE(DEPTH - 1)
            V(J,VROOM) = 0D0
         END IF
   10 CONTINUE
      DEPTH = DEPTH - 1
      END
C
      SUBROUTINE QPNEAR(N, M, V, KX, DEPTH, KB)
C
C     Harris's ratio test in the perturbed problem.  Of the variables
C     that run out of room before any is short by more than NOROOM, KB
C     is the place of the one with the largest pivot, or the first of
C     those that tie.  It is 0 if nothing blocks.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, KX(N+M), DEPTH, KB, J, K
      DOUBLE PRECISION V(N+M,NV), REACH, BEST
      LOGICAL QPHITS
C
      REACH = BIG
      DO 10 J = 1, N + M
         IF (NINT(V(J,VLEVEL)) .NE. DEPTH) GO TO 10
         IF (QPHITS(N + M, V, J)) REACH =
     $      MIN(REACH, (V(J,VROOM) + NOROOM*V(J,UNIT))/ABS(V(J,P)))
   10 CONTINUE
      KB = 0
      BEST = 0D0
      DO 20 K = 1, N + M
         J = KX(K)
         IF (NINT(V(J,VLEVEL)) .NE. DEPTH) GO TO 20
         IF (.NOT. QPHITS(N + M, V, J)) GO TO 20
         IF (V(J,VROOM)/ABS(V(J,P)) .GT. REACH) GO TO 20
         IF (ABS(V(J,P))/V(J,UNIT) .GT. BEST*(1D0 + COARSE)) THEN
            KB = K
            BEST = ABS(V(J,P))/V(J,UNIT)
         END IF
   20 CONTINUE
      END
C
      SUBROUTINE QPSLID(NT, JB, V, DEPTH)
C
C     Takes the step in the perturbed problem, until variable JB has no
C     room left.  Any other variable with equal bounds keeps its room,
C     which has no side.  Once it has blocked, it never moves again.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER NT, JB, DEPTH, J
      DOUBLE PRECISION V(NT,NV), STEP
      LOGICAL QPHITS
C
      STEP = V(JB,VROOM)/ABS(V(JB,P))
      DO 10 J = 1, NT
         IF (NINT(V(J,VLEVEL)) .NE. DEPTH) GO TO 10
         IF (V(J,LO) .GE. V(J,HI)) GO TO 10
         IF (QPHITS(NT, V, J)) THEN
            V(J,VROOM) = V(J,VROOM) - STEP*ABS(V(J,P))
            IF (V(J,VROOM) .LE. NOROOM*V(J,UNIT)) V(J,VROOM) = 0D0
         ELSE
            V(J,VROOM) = V(J,VROOM) + STEP*ABS(V(J,P))
         END IF
   10 CONTINUE
      V(JB,VROOM) = 0D0
      END
C
      LOGICAL FUNCTION QPHITS(NT, V, J)
C
C     Whether variable J is on a bound, and P would take it outside.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER NT, J
      DOUBLE PRECISION V(NT,NV), QPGAP
C
      QPHITS = .FALSE.
      IF (ABS(V(J,P)) .GT. 0D0) QPHITS = QPGAP(NT, V, J) .LE. 0D0
      END
