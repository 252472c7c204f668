C     Single plans: finding good ones early, and working out a leaf's.
C     EXACT explains the arguments that these routines share.
C
      SUBROUTINE EXSEED(M, N, CT, TWIN, LO, HI, TOTAL, SEED, NODE,
     $                  STATE, V, IV, OK)
C
C     Alternates between the two sides until B stops falling, from the
C     producers that suit well SEED alone, or from all of them if SEED
C     is 0.  Node 1 is the root.  If OK, node 2 is the plan reached.
C
      IMPLICIT NONE
      INTEGER M, N, TWIN(M), SEED, STATE(0:M,2), IV(M+N)
      DOUBLE PRECISION CT(N,M), LO(M+N), HI(M+N), TOTAL(2),
     $                 NODE(-2:M+N,2), V(M+N,6)
      LOGICAL OK
C
      INTEGER I, ROUND, ROUNDS, COEF
      PARAMETER (ROUNDS = 20, COEF = 6)
      DOUBLE PRECISION LEVEL, OWN, B, LAST, VDOT, VSUM
C
      CALL VCOPY(N, HI(M+1), V(M+1,1))
      IF (SEED .GT. 0) THEN
         CALL EXPROD(M, N, TWIN, LO, HI, STATE, V(1,2), V(1,3))
         CALL EXFILL(N, CT(1,SEED), V(1,3), TOTAL(2) - VSUM(N, V(1,2)),
     $               V(M+1,1), LEVEL, IV)
         CALL VADD(N, 1D0, V(1,2), V(M+1,1))
      END IF
      LAST = 1D300
      DO 20 ROUND = 1, ROUNDS
         DO 10 I = 1, M
            OWN = V(M+TWIN(I),1)
            IF (TWIN(I) .GT. 0) V(M+TWIN(I),1) = 0D0
            V(I,COEF) = VDOT(N, CT(1,I), V(M+1,1))
            V(M+TWIN(I),1) = OWN
   10    CONTINUE
         CALL VCOPY(M + N + 3, NODE(-2,1), NODE(-2,2))
         CALL ICOPY(M + 1, STATE(0,1), STATE(0,2))
         CALL EXDIVE(M, N, CT, TWIN, LO, HI, TOTAL, V(1,COEF),
     $               NODE(-2,2), STATE(0,2), V, IV, OK)
         IF (.NOT. OK) RETURN
         CALL EXPLAN(M, N, CT, TWIN, LO, HI, TOTAL, NODE(-2,2),
     $               STATE(0,2), V, V(1,2), IV, B)
         IF (B .LT. 0D0 .OR. B .GE. LAST) RETURN
         LAST = B
   20 CONTINUE
      END
C
      SUBROUTINE EXDIVE(M, N, CT, TWIN, LO, HI, TOTAL, COEF, NODE,
     $                  STATE, V, IV, OK)
C
C     Narrows a node to one plan by filling the usable well of lowest
C     COEF, again and again.  OK is false at a dead end.
C
      IMPLICIT NONE
      INTEGER M, N, TWIN(M), STATE(0:M), IV(M)
      DOUBLE PRECISION CT(N,M), LO(M+N), HI(M+N), TOTAL(2), COEF(M),
     $                 NODE(-2:M+N), V(*)
      LOGICAL OK
C
      INTEGER FULL, OUT, FREE, POOL, PART, I, NEXT, NEW, NLEFT
      PARAMETER (FULL = -2, OUT = 0, FREE = 1, POOL = 2, PART = 3)
      DOUBLE PRECISION LEAST, ROOM, EXROOM, RATTOL
C
      NEW = FULL
   10 CALL EXTIDY(M, N, CT, TWIN, LO, HI, TOTAL, NODE, STATE, V, IV,
     $            NLEFT)
      OK = NLEFT .EQ. 0
      IF (NLEFT .LE. 0) RETURN
      LEAST = 1D300
      NEXT = 0
      DO 20 I = 1, M
         IF (STATE(I) .NE. FREE .AND. STATE(I) .NE. POOL) GO TO 20
         IF (NEW .NE. FULL .OR. NODE(0) .LE. 0D0) THEN
            CALL EXSET(M, N, CT, TWIN, LO, HI, I, OUT, NODE, STATE)
         ELSE IF (COEF(I) .LT. LEAST) THEN
            LEAST = COEF(I)
            NEXT = I
         END IF
   20 CONTINUE
      IF (NEXT .GT. 0) THEN
         ROOM = EXROOM(TWIN, LO, HI, NEXT)
         IF (ROOM .GT. NODE(0) + RATTOL()*TOTAL(1)) NEW = PART
         CALL EXSET(M, N, CT, TWIN, LO, HI, NEXT, NEW, NODE, STATE)
      END IF
      GO TO 10
      END
C
      SUBROUTINE EXPROD(M, N, TWIN, LO, HI, STATE, LEAST, ROOM)
C
C     Each producer's LEAST rate in a node, and its ROOM above that.  An
C     unsettled well may yet escape its least rate by injecting.
C
      IMPLICIT NONE
      INTEGER M, N, TWIN(M), STATE(0:M), OUT, FREE, POOL, I, J
      PARAMETER (OUT = 0, FREE = 1, POOL = 2)
      DOUBLE PRECISION LO(M+N), HI(M+N), LEAST(N), ROOM(N)
C
      DO 10 J = 1, N
         LEAST(J) = LO(M+J)
         ROOM(J) = HI(M+J) - LO(M+J)
   10 CONTINUE
      DO 20 I = 1, M
         J = TWIN(I)
         IF (J .EQ. 0 .OR. STATE(I) .EQ. OUT) GO TO 20
         LEAST(J) = 0D0
         ROOM(J) = 0D0
         IF (STATE(I) .EQ. FREE .OR. STATE(I) .EQ. POOL)
     $      ROOM(J) = HI(M+J)
   20 CONTINUE
      END
C
      SUBROUTINE EXPLAN(M, N, CT, TWIN, LO, HI, TOTAL, NODE, STATE, X,
     $                  V, IV, B)
C
C     The rates X and the index B of a node with no FREE or POOL well.
C     B is -1 if there are none.  The columns of V are left with the
C     producers' cost coefficients, least rates and greatest rates.
C
      IMPLICIT NONE
      INTEGER M, N, TWIN(M), STATE(0:M), IV(N)
      DOUBLE PRECISION CT(N,M), LO(M+N), HI(M+N), TOTAL(2),
     $                 NODE(-2:M+N), X(M+N), V(N,3), B
C
      INTEGER FULL, OUT, PART, I, J
      PARAMETER (FULL = -2, OUT = 0, PART = 3)
      DOUBLE PRECISION LEFT, LEVEL, VSUM, VDOT, RATTOL
C
      B = -1D0
      CALL VCOPY(N, NODE(M+1), V)
      DO 10 I = 1, M
         X(I) = LO(I)
         IF (STATE(I) .EQ. OUT) X(I) = 0D0
         IF (STATE(I) .EQ. FULL) X(I) = HI(I)
   10 CONTINUE
      DO 15 I = 1, M
         IF (STATE(I) .NE. PART) GO TO 15
         X(I) = X(I) + (TOTAL(1) - VSUM(M, X))
         CALL SETTLE(1, LO(I), HI(I), TOTAL(1), X(I))
         CALL VADD(N, NODE(0), CT(1,I), V)
   15 CONTINUE
      IF (ABS(VSUM(M, X) - TOTAL(1)) .GT. 2D0*RATTOL()*TOTAL(1)) RETURN
      CALL EXPROD(M, N, TWIN, LO, HI, STATE, V(1,2), V(1,3))
      LEFT = TOTAL(2) - VSUM(N, V(1,2))
      IF (MIN(LEFT, VSUM(N, V(1,3)) - LEFT) .LT. -RATTOL()*TOTAL(2))
     $   RETURN
      CALL EXFILL(N, V, V(1,3), LEFT, X(M+1), LEVEL, IV)
      DO 20 J = 1, N
         X(M+J) = X(M+J) + V(J,2)
         IF (V(J,2) + V(J,3) .GT. 0D0) V(J,3) = HI(M+J)
   20 CONTINUE
      CALL SETTLE(N, V(1,2), V(1,3), TOTAL(2), X(M+1))
      B = VDOT(N, V, X(M+1))
      END
