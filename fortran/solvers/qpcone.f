C     The second-order test of QPSOLV, whose header explains the shared
C     arguments.
C
      INTEGER FUNCTION QPRAYS(N)
C
C     The most rays that QPCONE keeps for a problem of N variables.
C
      IMPLICIT NONE
      INTEGER N
C
      QPRAYS = 2*N + 100
      END
C
      SUBROUTINE QPCONE(N, M, H, BL, BU, UNIT, CLAMDA, X, NS, KX, T, R,
     $                  V, W, IW, INFO)
C
C     Judges a stationary point.  The feasible directions of zero slope
C     form a cone.  The point is a strong minimum if the curvature is
C     positive all over that cone, a weak one if it is somewhere zero,
C     and a saddle if it is somewhere negative.
C
C     The cone is kept as a list of rays, at first one for each way in
C     which a column with a zero multiplier can move.  That ignores the
C     basic variables at a bound, so when one of them blocks the
C     direction that COPOS finds, it cuts the cone and COPOS runs again.
C
C     INFO is as in QPSOLV, or 6 when X has left a saddle.
C
      IMPLICIT NONE
      INTEGER N, M, NS, KX(N+M), IW(*), INFO
      DOUBLE PRECISION H(N,N), BL(N+M), BU(N+M), UNIT(N+M), CLAMDA(N+M),
     $                 X(N+M), T(M,N), R(N,N), V(N+M,5), W(*)
C
      INTEGER STRONG, WEAK, UNBND, UNSURE, MOVED, FLAT, SADDLE, SEMI
      PARAMETER (STRONG = 0, WEAK = 1, UNBND = 3, UNSURE = 5, MOVED = 6,
     $           FLAT = 1, SADDLE = 2, SEMI = 3)
      INTEGER J, K, KB, NT, NG, MG, LK, LY, LW, FOUND, N1, N2, QPRAYS
      DOUBLE PRECISION STEP
      LOGICAL ROOM
C
      NT = N + M
      MG = QPRAYS(N)
      LK = 1 + MG*NT
      LY = LK + MG*MG
      LW = LY + MG
      CALL QPTIDY(N, M, H, BL, BU, UNIT, X, NS, KX, T, R, V)
      CALL QPOPEN(N, M, H, BL, BU, UNIT, CLAMDA, X, NS, KX, T, R, V, MG,
     $            NG, W)
      DO 10 K = 1, NT
         IW(KX(K)) = 0
         IF (K .GT. NS .AND. K .LE. N) IW(KX(K)) = 1
   10 CONTINUE
C
C     From here INFO holds the most that is known so far.
C
      INFO = UNSURE
   20 CALL QPFORM(N, M, H, MG, NG, W, W(LK), W(LY), V, V(1,2))
      CALL COPOS(MG, NG, W(LK), W(LY), W(LW), IW(NT+1), FOUND)
      IF (FOUND .EQ. STRONG) INFO = STRONG
      IF (FOUND .EQ. FLAT .OR. FOUND .EQ. SEMI) INFO = WEAK
      IF (FOUND .NE. FLAT .AND. FOUND .NE. SADDLE) RETURN
      CALL QPMIX(NT, MG, NG, W, W(LY), V)
      CALL QPBLOK(N, M, BL, BU, UNIT, X, KX, V, .FALSE., KB, STEP)
      IF (STEP .LE. 0D0) THEN
         J = KX(KB)
         CALL QPCUT(NT, MG, NG, W, J, -SIGN(1D0, V(J,1)), IW, ROOM)
         IF (ROOM) GO TO 20
      ELSE IF (FOUND .EQ. SADDLE .AND. KB .EQ. 0) THEN
         INFO = UNBND
      ELSE IF (FOUND .EQ. SADDLE) THEN
         N1 = 0
         N2 = 0
         CALL QPMOVE(NT, BL, BU, STEP, V, X, N1, N2)
         NS = 0
         INFO = MOVED
      END IF
      END
C
      SUBROUTINE QPTIDY(N, M, H, BL, BU, UNIT, X, NS, KX, T, R, V)
C
C     Rearranges the columns, without moving, so that no variable at a
C     bound is superbasic or depends on a column between its bounds, and
C     so that each such column of positive curvature is superbasic.
C
      IMPLICIT NONE
      INTEGER N, M, NS, KX(N+M), I, J, K, KP
      DOUBLE PRECISION H(N,N), BL(N+M), BU(N+M), UNIT(N+M), X(N+M),
     $                 T(M,N), R(N,N), V(N+M,5), BEST, CURV, TINY
      PARAMETER (TINY = 1D-9)
      INTEGER GAP
      PARAMETER (GAP = 5)
C
      DO 5 J = 1, N + M
         V(J,GAP) = MIN(X(J) - BL(J), BU(J) - X(J))
    5 CONTINUE
      DO 10 K = NS, 1, -1
         IF (V(KX(K),GAP) .LE. 0D0) NS = K - 1
   10 CONTINUE
      DO 30 I = 1, M
         IF (V(KX(N+I),GAP) .GT. 0D0) GO TO 30
         KP = 0
         BEST = TINY*UNIT(KX(N+I))
         DO 20 K = 1, N
            IF (V(KX(K),GAP) .GT. 0D0 .AND.
     $          ABS(T(I,K))*UNIT(KX(K)) .GT. BEST) THEN
               KP = K
               BEST = ABS(T(I,K))*UNIT(KX(K))
            END IF
   20    CONTINUE
         IF (KP .GT. 0) THEN
            CALL QPPIV(N, M, I, KP, KX, T)
            NS = 0
         END IF
   30 CONTINUE
      DO 40 K = NS + 1, N
         IF (V(KX(K),GAP) .LE. 0D0) GO TO 40
         CALL QPDIR(N, M, H, UNIT, NS, KX, T, R, K, 1D0, V(1,1), V(1,2),
     $              V(1,3), CURV)
         IF (CURV .GT. 0D0) CALL QPGROW(N, M, K, V(1,2), CURV, NS, KX,
     $                                  T, R)
   40 CONTINUE
      END
C
      SUBROUTINE QPOPEN(N, M, H, BL, BU, UNIT, CLAMDA, X, NS, KX, T, R,
     $                  V, MG, NG, RAYS)
C
C     Lists as the NG rows of RAYS the conjugate direction of each move
C     that a column is free to make and that is not uphill.
C
      IMPLICIT NONE
      INTEGER N, M, NS, KX(N+M), MG, NG, J, K, L, IWAY
      DOUBLE PRECISION H(N,N), BL(N+M), BU(N+M), UNIT(N+M), CLAMDA(N+M),
     $                 X(N+M), T(M,N), R(N,N), V(N+M,4), RAYS(MG,N+M)
      DOUBLE PRECISION CURV
      LOGICAL FREE
C
      NG = 0
      DO 30 K = NS + 1, N
         J = KX(K)
         DO 20 IWAY = 1, -1, -2
            IF (IWAY .GT. 0) THEN
               FREE = X(J) .LT. BU(J) .AND.
     $                (X(J) .GT. BL(J) .OR. CLAMDA(J) .LE. 0D0)
            ELSE
               FREE = X(J) .GT. BL(J) .AND.
     $                (X(J) .LT. BU(J) .OR. CLAMDA(J) .GE. 0D0)
            END IF
            IF (.NOT. FREE) GO TO 20
            CALL QPDIR(N, M, H, UNIT, NS, KX, T, R, K, DBLE(IWAY),
     $                 V(1,1), V(1,2), V(1,3), CURV)
            NG = NG + 1
            DO 10 L = 1, N + M
               RAYS(NG,L) = V(L,1)
   10       CONTINUE
   20    CONTINUE
   30 CONTINUE
      END
C
      SUBROUTINE QPFORM(N, M, H, MG, NG, RAYS, Q, QM, P, HP)
C
C     The Hessian Q in terms of the rays.  QM, P and HP are workspace.
C
      IMPLICIT NONE
      INTEGER N, M, MG, NG, J, K, L
      DOUBLE PRECISION H(N,N), RAYS(MG,N), Q(MG,MG), QM(MG), P(N),
     $                 HP(N+M,2), SIGNIF
C
      DO 50 L = 1, NG
         DO 10 J = 1, N
            P(J) = RAYS(L,J)
   10    CONTINUE
         CALL QPMULT(N, M, H, P, HP)
         CALL VFILL(L, 0D0, Q(1,L))
         CALL VFILL(L, 0D0, QM)
         DO 30 J = 1, N
            IF (HP(J,2) .LE. 0D0) GO TO 30
            DO 20 K = 1, L
               Q(K,L) = Q(K,L) + RAYS(K,J)*HP(J,1)
               QM(K) = QM(K) + ABS(RAYS(K,J))*HP(J,2)
   20       CONTINUE
   30    CONTINUE
         DO 40 K = 1, L
            Q(K,L) = SIGNIF(Q(K,L), QM(K))
            Q(L,K) = Q(K,L)
   40    CONTINUE
   50 CONTINUE
      END
C
      SUBROUTINE QPMIX(NT, MG, NG, RAYS, Y, P)
C
C     P is the sum of the rays with weights Y.
C
      IMPLICIT NONE
      INTEGER NT, MG, NG, J, K
      DOUBLE PRECISION RAYS(MG,NT), Y(NG), P(NT), TERMS, SIGNIF, VDOT
C
      DO 20 J = 1, NT
         TERMS = 0D0
         DO 10 K = 1, NG
            TERMS = TERMS + ABS(RAYS(K,J))*Y(K)
   10    CONTINUE
         P(J) = SIGNIF(VDOT(NG, RAYS(1,J), Y), TERMS)
   20 CONTINUE
      END
C
      SUBROUTINE QPCUT(NT, MG, NG, RAYS, JC, WAY, FACET, ROOM)
C
C     Cuts the cone down to the directions in which WAY times variable
C     JC does not fall: a step of the double description method.  Rays
C     on the wrong side go, and each adjacent pair across the cut gives
C     a ray in it.  FACET marks the variables that bound the cone.  ROOM
C     is false if the rays would be more than MG.
C
      IMPLICIT NONE
      INTEGER NT, MG, NG, JC, FACET(NT), J, K, L, NEW
      DOUBLE PRECISION RAYS(MG,NT), WAY, A, B, SIGNIF
      LOGICAL ROOM, QPADJ
C
      NEW = NG
      ROOM = .FALSE.
      DO 30 K = 1, NG
         DO 20 L = 1, NG
            A = WAY*RAYS(K,JC)
            B = -WAY*RAYS(L,JC)
            IF (A .LE. 0D0 .OR. B .LE. 0D0) GO TO 20
            IF (.NOT. QPADJ(NT, MG, NG, RAYS, FACET, K, L)) GO TO 20
            IF (NEW .EQ. MG) RETURN
            NEW = NEW + 1
            DO 10 J = 1, NT
               RAYS(NEW,J) = SIGNIF(B*RAYS(K,J) + A*RAYS(L,J),
     $                              ABS(B*RAYS(K,J)))/(A + B)
   10       CONTINUE
   20    CONTINUE
   30 CONTINUE
      ROOM = .TRUE.
      FACET(JC) = 1
      NG = 0
      DO 50 K = 1, NEW
         IF (WAY*RAYS(K,JC) .LT. 0D0) GO TO 50
         NG = NG + 1
         DO 40 J = 1, NT
            RAYS(NG,J) = RAYS(K,J)
   40    CONTINUE
   50 CONTINUE
      END
C
      LOGICAL FUNCTION QPADJ(NT, MG, NG, RAYS, FACET, K, L)
C
C     Whether rays K and L are adjacent: no third ray lies in all the
C     facets that hold both.
C
      IMPLICIT NONE
      INTEGER NT, MG, NG, FACET(NT), K, L, I, J
      DOUBLE PRECISION RAYS(MG,NT)
C
      QPADJ = .FALSE.
      DO 20 I = 1, NG
         IF (I .EQ. K .OR. I .EQ. L) GO TO 20
         DO 10 J = 1, NT
            IF (FACET(J) .NE. 0 .AND. ABS(RAYS(I,J)) .GT. 0D0 .AND.
     $          ABS(RAYS(K,J)) + ABS(RAYS(L,J)) .LE. 0D0) GO TO 20
   10    CONTINUE
         RETURN
   20 CONTINUE
      QPADJ = .TRUE.
      END
