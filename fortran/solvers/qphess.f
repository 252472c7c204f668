C     The reduced Hessian of QPSOLV, whose header explains the shared
C     arguments.  Z stands for the edges of the superbasic columns, so
C     that Z'HZ = R'R.  This is a null-space method, and plane (Givens)
C     rotations update the Cholesky factor R.
C
C     P. E. Gill, G. H. Golub, W. Murray and M. A. Saunders, "Methods
C        for modifying matrix factorizations", 1974.
C     J. W. Daniel, W. B. Gragg, L. Kaufman and G. W. Stewart,
C        "Reorthogonalization and stable algorithms for updating the
C        Gram-Schmidt QR factorization", 1976.
C
      SUBROUTINE QPDIR(N, M, H, EPS, V, NS, KX, T, R, KQ, WAY, CURV)
C
C     The direction P that moves column KQ by WAY, +1 or -1, and is
C     conjugate to Z.  HP is H times P, and CURV is P'HP.  If KQ were
C     made superbasic, U and SQRT(CURV) would be its column of R.  With
C     KQ = 0 and WAY = 1, P is the Newton step along Z for the slopes D.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, NS, KX(N+M), KQ
      DOUBLE PRECISION H(N,N), EPS, V(N+M,NV), T(M,N), R(N,N), WAY, CURV
C
      DOUBLE PRECISION FAINT, VDOT, QPSLOP
      PARAMETER (FAINT = 1D-4)
C
      CALL VFILL(N + M, 0D0, V(1,P))
      CALL VFILL(NS, 0D0, V(1,U))
      IF (KQ .EQ. 0) THEN
         CALL QPCONJ(N, M, EPS, V, G, NS, KX, T, R, WAY)
      ELSE
         CALL QPEDGE(N, M, EPS, KX, T, KQ, WAY, V(1,P))
         IF (NS .GT. 0) THEN
            CALL QPMULT(N, M, H, V(1,P), V(1,HP))
            CALL QPCONJ(N, M, EPS, V, HP, NS, KX, T, R, WAY)
         END IF
      END IF
      CALL QPTRIM(N, M, EPS, V, NS, KX)
      CALL QPMULT(N, M, H, V(1,P), V(1,HP))
      CURV = QPSLOP(N + M, EPS, V(1,HP), V(1,P))
C
C     If the curvature that is left is FAINT beside what Z took away, it
C     may be rounding error.  A second pass removes that, as in
C     Gram-Schmidt with reorthogonalisation.
C
      IF (NS .EQ. 0) RETURN
      IF (ABS(CURV) .GT. FAINT*VDOT(NS, V(1,U), V(1,U))) RETURN
      CALL QPCONJ(N, M, EPS, V, HP, NS, KX, T, R, WAY)
      CALL QPTRIM(N, M, EPS, V, NS, KX)
      CALL QPMULT(N, M, H, V(1,P), V(1,HP))
      CURV = QPSLOP(N + M, EPS, V(1,HP), V(1,P))
      END
C
      SUBROUTINE QPCONJ(N, M, EPS, V, GRAD, NS, KX, T, R, WAY)
C
C     Adds to P the move along Z that cancels the slopes of column GRAD
C     of V.  R times that move, times -WAY, is added to U.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, GRAD, NS, KX(N+M), K
      DOUBLE PRECISION EPS, V(N+M,NV), T(M,N), R(N,N), WAY, NOISE, F,
     $                 VDOT, QPSIG
C
C     Solve with R' and then with R.  Each element of the move is added
C     to P as soon as it is known.
C
      CALL QPRGRD(N, M, NS, 0D0, KX, T, V(1,GRAD), V(1,RES))
      DO 10 K = 1, NS
         V(K,RES) = (V(K,RES) - VDOT(K - 1, R(1,K), V(1,RES)))/R(K,K)
   10 CONTINUE
      CALL VADD(NS, WAY, V(1,RES), V(1,U))
      NOISE = EPS*SQRT(VDOT(NS, V(1,RES), V(1,RES)))
      DO 20 K = NS, 1, -1
         F = -QPSIG(V(K,RES), NOISE)/R(K,K)
         CALL VADD(K - 1, F, R(1,K), V(1,RES))
         CALL QPEDGE(N, M, EPS, KX, T, K, F, V(1,P))
   20 CONTINUE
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
      SUBROUTINE QPFILL(N, M, H, EPS, V, NS, KX, T, R)
C
C     Makes superbasic each column between its bounds that has positive
C     curvature.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, NS, KX(N+M), K
      DOUBLE PRECISION H(N,N), EPS, V(N+M,NV), T(M,N), R(N,N), CURV
      LOGICAL QPFREE
C
      DO 10 K = NS + 1, N
         IF (.NOT. QPFREE(N + M, V, KX(K))) GO TO 10
         CALL QPDIR(N, M, H, EPS, V, NS, KX, T, R, K, 1D0, CURV)
         IF (CURV .GT. 0D0) CALL QPGROW(N, M, K, V(1,U), CURV, NS, KX,
     $                                  T, R)
   10 CONTINUE
      END
C
      SUBROUTINE QPTAME(N, M, EPS, V, NS, KX, T, R)
C
C     Exchanges the last superbasic with a basic variable that moves
C     over GROWTH times as far, so that Z stays well conditioned.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, NS, KX(N+M), I, J, IR
      DOUBLE PRECISION EPS, V(N+M,NV), T(M,N), R(N,N), BEST, GROWTH
      PARAMETER (GROWTH = 1D1)
      LOGICAL QPFREE
C
      IR = 0
      BEST = GROWTH/V(KX(NS),UNIT)
      DO 10 I = 1, M
         J = KX(N+I)
         IF (QPFREE(N + M, V, J) .AND.
     $       ABS(T(I,NS)) .GT. BEST*V(J,UNIT)) THEN
            IR = I
            BEST = ABS(T(I,NS))/V(J,UNIT)
         END IF
   10 CONTINUE
      IF (IR .GT. 0) CALL QPXCHG(N, M, EPS, IR, NS, NS, KX, T, R,
     $                           V(1,U))
      END
C
      SUBROUTINE QPSTOP(N, M, EPS, V, KB, KQ, NS, KX, T, R)
C
C     Adds to the working set the variable at place KB of KX, which has
C     blocked a step.  If a superbasic gives way, column KQ can move on.
C     If none has a pivot above STABLE times that of KQ, then KQ turns
C     basic and is returned as 0.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, KB, KQ, NS, KX(N+M)
      DOUBLE PRECISION EPS, V(N+M,NV), T(M,N), R(N,N)
C
      INTEGER K, KP, IR
      DOUBLE PRECISION BEST, STABLE
      PARAMETER (STABLE = 1D-3)
C
C     A basic variable must first become superbasic, in exchange for the
C     one with the largest pivot.
C
      KP = KB
      IF (KB .GT. N) THEN
         IR = KB - N
         BEST = 0D0
         DO 10 K = 1, NS
            IF (ABS(T(IR,K))*V(KX(K),UNIT) .GT. BEST) THEN
               KP = K
               BEST = ABS(T(IR,K))*V(KX(K),UNIT)
            END IF
   10    CONTINUE
         IF (KQ .GT. 0) THEN
            IF (BEST .LE. STABLE*ABS(T(IR,KQ))*V(KX(KQ),UNIT)) THEN
C
C              This pivot changes Z unless BEST is zero.  The
C              superbasics are then held, and return as they are needed.
C
               IF (BEST .GT. 0D0) NS = 0
               CALL QPPIV(N, M, EPS, IR, KQ, KX, T)
               KQ = 0
               RETURN
            END IF
         END IF
         CALL QPXCHG(N, M, EPS, IR, KP, NS, KX, T, R, V(1,U))
      END IF
C
C     Superbasic KP is now at its bound.  Closing up its column of R
C     leaves one element below the diagonal in each later column.
C
      NS = NS - 1
      DO 20 K = KP, NS
         CALL VCOPY(K + 1, R(1,K+1), R(1,K))
         CALL QPSWAP(N, M, K, K + 1, KX, T)
   20 CONTINUE
      CALL QPMEND(N, KP, NS, NS, R)
      END
C
      SUBROUTINE QPXCHG(N, M, EPS, IR, KP, NS, KX, T, R, W)
C
C     Exchanges the variable of row IR with superbasic KP.  The pivot
C     adds T(IR,K) times edge KP to each edge K.  That is a rank-one
C     change of R, which is rotated into its first row.  W is workspace.
C
      IMPLICIT NONE
      INTEGER N, M, IR, KP, NS, KX(N+M), K
      DOUBLE PRECISION EPS, T(M,N), R(N,N), W(N)
C
      CALL QPPIV(N, M, EPS, IR, KP, KX, T)
      CALL VCOPY(KP, R(1,KP), W)
      CALL VFILL(KP, 0D0, R(1,KP))
      DO 10 K = KP - 1, 1, -1
         R(K+1,K) = 0D0
         CALL QPTURN(N, NS, K, W(K), W(K+1), R)
   10 CONTINUE
      DO 20 K = 1, NS
         R(1,K) = R(1,K) + W(1)*T(IR,K)
   20 CONTINUE
      CALL QPMEND(N, 1, KP - 1, NS, R)
      END
C
      SUBROUTINE QPMEND(N, FIRST, LAST, NS, R)
C
C     Makes R triangular, given one element below the diagonal in each
C     column from FIRST to LAST.
C
      IMPLICIT NONE
      INTEGER N, FIRST, LAST, NS, K
      DOUBLE PRECISION R(N,N), A, B
C
      DO 10 K = FIRST, LAST
         A = R(K,K)
         B = R(K+1,K)
         CALL QPTURN(N, NS, K, A, B, R)
   10 CONTINUE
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
C
C     Dividing by S keeps the squares from overflow and underflow.
C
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
