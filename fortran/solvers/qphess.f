C     The reduced Hessian of QPSOLV, whose header explains the shared
C     arguments.  Z stands for the edges of the superbasic columns, so
C     that Z'HZ = R'R.
C
      SUBROUTINE QPDIR(N, M, H, UNIT, NS, KX, T, R, KQ, WAY, P, U, HP,
     $                 CURV)
C
C     The direction P that moves column KQ by WAY, +1 or -1, and is
C     conjugate to Z.  HP is from QPMULT, and CURV is P'HP.  If KQ were
C     made superbasic, U and SQRT(CURV) would be its column of R.
C
      IMPLICIT NONE
      INTEGER N, M, NS, KX(N+M), KQ, K
      DOUBLE PRECISION H(N,N), UNIT(N+M), T(M,N), R(N,N), WAY, P(N+M),
     $                 U(N), HP(N+M,2), CURV
C
      DOUBLE PRECISION NORM, VDOT, SIGNIF, QPSLOP
C
      CALL VFILL(N + M, 0D0, P)
      CALL QPEDGE(N, M, KX, T, KQ, WAY, P)
      IF (NS .GT. 0) THEN
         CALL QPMULT(N, M, H, P, HP)
         CALL QPRGRD(N, M, KX, T, HP, U)
         DO 10 K = 1, NS
            U(K) = (WAY*U(K) - VDOT(K - 1, R(1,K), U))/R(K,K)
   10    CONTINUE
         NORM = SQRT(VDOT(NS, U, U))
         CALL VCOPY(NS, U, HP)
         DO 20 K = NS, 1, -1
            HP(K,2) = -SIGNIF(HP(K,1), NORM)/R(K,K)
            CALL VADD(K - 1, HP(K,2), R(1,K), HP)
            CALL QPEDGE(N, M, KX, T, K, WAY*HP(K,2), P)
   20    CONTINUE
      END IF
      CALL QPTRIM(N, M, UNIT, KX, P)
      CALL QPMULT(N, M, H, P, HP)
      CURV = QPSLOP(N + M, HP, P)
      END
C
      SUBROUTINE QPMULT(N, M, H, P, HP)
C
C     HP(.,1) is H times P, and HP(.,2) the magnitude behind it.
C
      IMPLICIT NONE
      INTEGER N, M, J
      DOUBLE PRECISION H(N,N), P(N), HP(N+M,2)
C
      CALL VFILL(2*(N + M), 0D0, HP)
      DO 10 J = 1, N
         IF (ABS(P(J)) .GT. 0D0)
     $      CALL VTRACK(N, P(J), H(1,J), HP(1,1), HP(1,2))
   10 CONTINUE
      END
C
      SUBROUTINE QPGROW(N, M, KQ, U, CURV, NS, KX, T, R)
C
C     Makes column KQ superbasic, given U and CURV > 0 from QPDIR.
C
      IMPLICIT NONE
      INTEGER N, M, KQ, NS, KX(N+M)
      DOUBLE PRECISION U(N), CURV, T(M,N), R(N,N)
C
      CALL VCOPY(NS, U, R(1,NS+1))
      NS = NS + 1
      R(NS,NS) = SQRT(CURV)
      CALL QPSWAP(N, M, NS, KQ, KX, T)
      END
C
      SUBROUTINE QPSTOP(N, M, UNIT, KB, KQ, NS, KX, T, R, V)
C
C     Adds to the working set the variable at place KB of KX, which has
C     blocked the move of column KQ.  If a superbasic gives way, KQ can
C     move on.  If not, KQ turns basic and is returned as 0.  V is
C     workspace.
C
      IMPLICIT NONE
      INTEGER N, M, KB, KQ, NS, KX(N+M)
      DOUBLE PRECISION UNIT(N+M), T(M,N), R(N,N), V(N)
C
      INTEGER K, KP, IR
      DOUBLE PRECISION BEST, STABLE
      PARAMETER (STABLE = 1D-3)
C
      DO 10 K = 1, NS - 1
         R(K+1,K) = 0D0
   10 CONTINUE
      KP = KB
      IF (KB .GT. N) THEN
         IR = KB - N
         BEST = 0D0
         DO 20 K = 1, NS
            IF (ABS(T(IR,K))*UNIT(KX(K)) .GT. BEST) THEN
               KP = K
               BEST = ABS(T(IR,K))*UNIT(KX(K))
            END IF
   20    CONTINUE
         IF (BEST .LE. STABLE*ABS(T(IR,KQ))*UNIT(KX(KQ))) THEN
C
C           This pivot changes Z unless BEST is zero.  The superbasics
C           are then held, and return one by one as they are needed.
C
            IF (BEST .GT. 0D0) NS = 0
            CALL QPPIV(N, M, IR, KQ, KX, T)
            KQ = 0
            RETURN
         END IF
C
C        The pivot adds T(IR,K) times edge KP to each other edge K.
C        That is a rank-one change of R: rotate it into the first row.
C
         CALL QPPIV(N, M, IR, KP, KX, T)
         CALL VCOPY(KP, R(1,KP), V)
         DO 30 K = KP - 1, 1, -1
            CALL QPTURN(N, NS, K, V(K), V(K+1), R)
   30    CONTINUE
         DO 40 K = 1, NS
            R(1,K) = R(1,K) + V(1)*T(IR,K)
   40    CONTINUE
      END IF
C
C     Without column KP, R is upper Hessenberg.
C
      NS = NS - 1
      DO 50 K = KP, NS
         CALL VCOPY(K + 1, R(1,K+1), R(1,K))
         CALL QPSWAP(N, M, K, K + 1, KX, T)
   50 CONTINUE
      DO 60 K = 1, NS
         CALL VCOPY(2, R(K,K), V)
         CALL QPTURN(N, NS, K, V(1), V(2), R)
   60 CONTINUE
      END
C
      SUBROUTINE QPTURN(N, NS, I, A, B, R)
C
C     Applies to rows I and I+1 of R, in columns I to NS, the plane
C     rotation that takes (A, B) to (length, 0).  A becomes the length.
C
      IMPLICIT NONE
      INTEGER N, NS, I, K
      DOUBLE PRECISION A, B, R(N,N), C, S, LENGTH, UPPER
C
      IF (ABS(B) .LE. 0D0) RETURN
      S = ABS(A) + ABS(B)
      LENGTH = S*SQRT((A/S)**2 + (B/S)**2)
      C = A/LENGTH
      S = B/LENGTH
      A = LENGTH
      DO 10 K = I, NS
         UPPER = C*R(I,K) + S*R(I+1,K)
         R(I+1,K) = C*R(I+1,K) - S*R(I,K)
         R(I,K) = UPPER
   10 CONTINUE
      END
