C     The second-order test of QPSOLV, whose header explains the shared
C     arguments: whether H is copositive on the critical cone.
C     Motzkin's double description method lists the cone's rays.
C
C     L. B. Contesse, "Une caracterisation complete des minima locaux en
C        programmation quadratique", 1980.
C     T. S. Motzkin, H. Raiffa, G. L. Thompson and R. M. Thrall, "The
C        double description method", 1953.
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
      SUBROUTINE QPCONE(N, M, H, A, EPS, V, NS, KX, T, R, W, IW, INFO)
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
C     If that proves too much work, QPSEEK looks for a way down.
C
C     A bound that is too near for a move to gain anything (see QPGAIN)
C     cuts the cone in the same way.  The objective is flat as far as
C     that bound, so the minimum is then at best a weak one.
C
C     INFO is STRONG, WEAK, UNSURE, or for a saddle with P the way down,
C     UNBND or MOVED.  QPJUMP then makes the move.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, NS, KX(N+M), IW(*), INFO
      DOUBLE PRECISION H(N,N), A(M,N), EPS, V(N+M,NV), T(M,N), R(N,N),
     $                 W(*)
C
      INTEGER FLAT, SADDLE, SEMI
      PARAMETER (FLAT = 1, SADDLE = 2, SEMI = 3)
      INTEGER J, K, KB, NT, NG, MG, LK, LY, LW, FOUND, QPRAYS
      DOUBLE PRECISION STEP, CURV, QPSLOP
      LOGICAL ROOM, NEAR, BLOCKD, QPGAIN
C
C     W holds the rays, from LK the Hessian in terms of them, from LY
C     the weights of a direction, and from LW the workspace of COPOS.
C
      NT = N + M
      MG = QPRAYS(N)
      LK = 1 + MG*NT
      LY = LK + MG*MG
      LW = LY + MG
      CALL QPTIDY(N, M, EPS, V, NS, KX, T)
      CALL QPFILL(N, M, H, EPS, V, NS, KX, T, R)
      CALL QPOPEN(N, M, H, EPS, V, NS, KX, T, R, MG, NG, W)
C
C     IW marks the facets of the cone: at first, the working set.
C
      DO 10 K = 1, NT
         IW(KX(K)) = 0
         IF (K .GT. NS .AND. K .LE. N) IW(KX(K)) = 1
   10 CONTINUE
C
C     From here INFO holds the most that is known so far.
C
      INFO = UNSURE
      ROOM = .TRUE.
      NEAR = .FALSE.
   20 CALL QPFORM(N, M, H, MG, NG, W, W(LK), W(LY), V(1,P), V(1,HP))
      CALL COPOS(MG, NG, W(LK), W(LY), W(LW), IW(NT+1), FOUND)
      IF (FOUND .EQ. STRONG) INFO = STRONG
      IF (FOUND .EQ. FLAT .OR. FOUND .EQ. SEMI) INFO = WEAK
      IF (FOUND .EQ. FLAT .OR. FOUND .EQ. SADDLE) THEN
         CALL QPMIX(NT, MG, NG, W, W(LY), V(1,P))
         CALL QPBLOK(N, M, V, KX, KB, STEP)
         BLOCKD = STEP .LE. 0D0
         IF (FOUND .EQ. SADDLE .AND. .NOT. BLOCKD) THEN
            CALL QPMULT(N, M, H, V(1,P), V(1,HP))
            CURV = QPSLOP(NT, COARSE, V(1,HP), V(1,P))
            IF (CURV .LT. 0D0) THEN
               IF (QPGAIN(NT, EPS, V, KB, STEP, CURV)) THEN
                  INFO = MOVED
               ELSE
                  BLOCKD = .TRUE.
                  NEAR = .TRUE.
               END IF
            END IF
         END IF
C
C        A direction that is blocked is not in the true cone.  Cut it
C        off, and test what is left.
C
         IF (BLOCKD) THEN
            J = KX(KB)
            CALL QPCUT(NT, MG, NG, W, J, -SIGN(1D0, V(J,P)), IW, ROOM)
            IF (ROOM) GO TO 20
         END IF
      END IF
      IF (INFO .EQ. STRONG .AND. NEAR) INFO = WEAK
C
C     If the cone was too much work, convexity may settle the matter.
C     If not, only a search is left.
C
      IF (INFO .EQ. UNSURE) CALL QPCVEX(N, H, R, INFO)
      IF (INFO .EQ. UNSURE .OR. INFO .EQ. WEAK .AND. .NOT. ROOM)
     $   CALL QPSEEK(N, M, H, A, EPS, V, NS, KX, T, R, W, W(1+NV*NT),
     $               IW, INFO)
C
C     A way down that nothing blocks is a ray.
C
      IF (INFO .EQ. MOVED) THEN
         CALL QPBLOK(N, M, V, KX, KB, STEP)
         IF (KB .EQ. 0) INFO = UNBND
      END IF
      END
C
      LOGICAL FUNCTION QPGAIN(NT, EPS, V, KB, STEP, CURV)
C
C     Whether a move along P, whose curvature CURV is negative, has a
C     mean slope that counts as negative.  KB and STEP are from QPBLOK.
C
C     The first slope counts as zero, but it need not be.  Where costs
C     nearly tie and a bound is near, it can outweigh the curvature all
C     the way.  Such a move would go uphill, a later one would undo it,
C     and the two would alternate for ever.  Nor is any gain enough: a
C     zigzag of tiny moves would then crawl down a slope that is too
C     faint for an ordinary step to follow.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER NT, KB, J
      DOUBLE PRECISION EPS, V(NT,NV), STEP, CURV, SLOPE, TERMS, VDOT
C
      QPGAIN = .TRUE.
      IF (KB .EQ. 0) RETURN
      SLOPE = VDOT(NT, V(1,G), V(1,P))
      TERMS = 0D0
      DO 10 J = 1, NT
         TERMS = TERMS + V(J,GM)*ABS(V(J,P))
   10 CONTINUE
      QPGAIN = SLOPE + 0.5D0*STEP*CURV .LT. -EPS*TERMS
      END
C
      SUBROUTINE QPCVEX(N, H, R, INFO)
C
C     Sets INFO to WEAK if H is semi-definite but for rounding: if it
C     has a Cholesky factor R once its diagonal is raised a little.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, INFO, I, J
      DOUBLE PRECISION H(N,N), R(N,N), S, VDOT
C
C     A zero on the diagonal is allowed only if its whole row is zero.
C
      DO 20 J = 1, N
         DO 10 I = 1, J - 1
            R(I,J) = H(I,J) - VDOT(I - 1, R(1,I), R(1,J))
            IF (ABS(R(I,J)) .LE. 0D0) GO TO 10
            IF (R(I,I) .LE. 0D0) RETURN
            R(I,J) = R(I,J)/R(I,I)
   10    CONTINUE
         S = H(J,J)*(1D0 + COARSE) - VDOT(J - 1, R(1,J), R(1,J))
         IF (S .LT. 0D0) RETURN
         R(J,J) = SQRT(S)
   20 CONTINUE
      INFO = WEAK
      END
C
      SUBROUTINE QPJUMP(N, M, V, KX, BASIC)
C
C     Leaves a saddle along P, as far as the bounds allow.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, KX(N+M), BASIC(N+M), KB, DEPTH
      DOUBLE PRECISION V(N+M,NV), STEP
C
      DEPTH = 0
      CALL QPBLOK(N, M, V, KX, KB, STEP)
      CALL QPMOVE(N + M, COARSE, KX(KB), STEP, V, DEPTH)
      CALL QPMARK(N, M, KX, BASIC)
      END
C
      SUBROUTINE QPTIDY(N, M, EPS, V, NS, KX, T)
C
C     Rearranges the columns, without moving, so that no variable at a
C     bound is superbasic or depends on a column between its bounds.  A
C     dependence below TINY is too weak to pivot on.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, NS, KX(N+M), I, K, KP
      DOUBLE PRECISION EPS, V(N+M,NV), T(M,N), BEST, TINY
      PARAMETER (TINY = 1D-9)
      LOGICAL QPFREE
C
C     The leading part of R is still a Cholesky factor, so the
C     superbasics before the first at a bound can stay.
C
      DO 10 K = NS, 1, -1
         IF (.NOT. QPFREE(N + M, V, KX(K))) NS = K - 1
   10 CONTINUE
      DO 30 I = 1, M
         IF (QPFREE(N + M, V, KX(N+I))) GO TO 30
         KP = 0
         BEST = TINY*V(KX(N+I),UNIT)
         DO 20 K = 1, N
            IF (QPFREE(N + M, V, KX(K)) .AND.
     $          ABS(T(I,K))*V(KX(K),UNIT) .GT. BEST) THEN
               KP = K
               BEST = ABS(T(I,K))*V(KX(K),UNIT)
            END IF
   20    CONTINUE
         IF (KP .GT. 0) THEN
            CALL QPPIV(N, M, EPS, I, KP, KX, T)
            NS = 0
         END IF
   30 CONTINUE
      END
C
      LOGICAL FUNCTION QPFLAT(NT, V, J, WAY)
C
C     Whether variable J may move in the direction WAY, +1 or -1, with
C     no bound to stop it and no multiplier to charge for it.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER NT, J, WAY
      DOUBLE PRECISION V(NT,NV)
C
      IF (WAY .GT. 0) THEN
         QPFLAT = V(J,X) .LT. V(J,HI) .AND. V(J,CLEAR) .LE. 0D0
      ELSE
         QPFLAT = V(J,X) .GT. V(J,LO) .AND. V(J,CLEAR) .GE. 0D0
      END IF
      END
C
      SUBROUTINE QPOPEN(N, M, H, EPS, V, NS, KX, T, R, MG, NG, RAYS)
C
C     Lists as the NG rows of RAYS the conjugate direction of each move
C     that a column is free to make and that is not uphill.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, NS, KX(N+M), MG, NG, J, K, WAY
      DOUBLE PRECISION H(N,N), EPS, V(N+M,NV), T(M,N), R(N,N),
     $                 RAYS(MG,N+M), CURV
      LOGICAL QPFLAT
C
      NG = 0
      DO 30 K = NS + 1, N
         DO 20 WAY = 1, -1, -2
            IF (.NOT. QPFLAT(N + M, V, KX(K), WAY)) GO TO 20
            CALL QPDIR(N, M, H, EPS, V, NS, KX, T, R, K, DBLE(WAY),
     $                 CURV)
            NG = NG + 1
            DO 10 J = 1, N + M
               RAYS(NG,J) = V(J,P)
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
C     The weights B and A make variable JC cancel in the new ray.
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
