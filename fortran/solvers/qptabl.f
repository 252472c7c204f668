C     The tableau of QPSOLV, whose header explains the shared arguments.
C     It is the condensed simplex tableau, which Gauss-Jordan exchanges
C     build and update.
C
      SUBROUTINE QPUNIT(N, M, H, C, A, V)
C
C     Equilibration in the maximum norm.  It gives a unit for each
C     variable, in which its column of A has the USUAL size, or less if
C     that would outweigh every other variable in the objective; and for
C     each row, in which its largest element is 1.  USUAL is a power of
C     2 near the geometric mean of the columns' sizes.  A column's tiny
C     elements have no say, for a table of powers is full of them.  A
C     variable whose SIZE is below ABSENT has a unit of 1.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, I, J, COUNT, POWERS, QPLOG2
      DOUBLE PRECISION H(N,N), C(N), A(M,N), V(N+M,NV), USUAL, CTOP,
     $                 HTOP, SIZE, TINY, ABSENT
      PARAMETER (TINY = 1D-300, ABSENT = 1D-30)
C
      POWERS = 0
      COUNT = 0
      CTOP = TINY
      HTOP = TINY
      DO 20 J = 1, N
         V(J,UNIT) = 0D0
         DO 10 I = 1, M
            V(J,UNIT) = MAX(V(J,UNIT), ABS(A(I,J)))
   10    CONTINUE
         IF (V(J,UNIT) .GT. 0D0) THEN
            POWERS = POWERS + QPLOG2(V(J,UNIT))
            COUNT = COUNT + 1
         END IF
         CTOP = MAX(CTOP, ABS(C(J)))
         HTOP = MAX(HTOP, ABS(H(J,J)))
   20 CONTINUE
C
C     The mean of the exponents gives USUAL.  It is built by doubling,
C     because ** may call the compiler's run-time library.
C
      POWERS = POWERS/MAX(COUNT, 1)
      USUAL = 1D0
      DO 25 I = 1, ABS(POWERS)
         IF (POWERS .GT. 0) USUAL = 2D0*USUAL
         IF (POWERS .LT. 0) USUAL = 0.5D0*USUAL
   25 CONTINUE
      CALL VFILL(M, 0D0, V(N+1,UNIT))
      DO 40 J = 1, N
         SIZE = MAX(V(J,UNIT)/USUAL, ABS(C(J))/CTOP,
     $              SQRT(ABS(H(J,J))/HTOP))
         V(J,UNIT) = 1D0
         IF (SIZE .GT. ABSENT) V(J,UNIT) = 1D0/SIZE
C
C        A variable that is fixed at zero adds nothing to any row.
C
         IF (ABS(V(J,LO)) + ABS(V(J,HI)) .LE. 0D0) GO TO 40
         DO 30 I = 1, M
            V(N+I,UNIT) = MAX(V(N+I,UNIT), ABS(A(I,J))*V(J,UNIT))
   30    CONTINUE
   40 CONTINUE
C
C     An empty row has only its bounds to go by, and X is the nearest.
C
      DO 50 I = 1, M
         IF (V(N+I,UNIT) .LE. 0D0) V(N+I,UNIT) = ABS(V(N+I,X))
         IF (V(N+I,UNIT) .LE. 0D0) V(N+I,UNIT) = 1D0
   50 CONTINUE
      END
C
      INTEGER FUNCTION QPLOG2(X)
C
C     The exponent of the power of 2 nearest to X, which is positive and
C     finite.  LOG is not used because its last bit varies by platform.
C
      IMPLICIT NONE
      DOUBLE PRECISION X, REST
C
      QPLOG2 = 0
      REST = X
   10 IF (REST .GE. 1.5D0) THEN
         REST = 0.5D0*REST
         QPLOG2 = QPLOG2 + 1
         GO TO 10
      ELSE IF (REST .LT. 0.75D0) THEN
         REST = 2D0*REST
         QPLOG2 = QPLOG2 - 1
         GO TO 10
      END IF
      END
C
      SUBROUTINE QPMARK(N, M, KX, BASIC)
C
C     Sets BASIC to 1 for the basic variables, and 0 for the others.
C
      IMPLICIT NONE
      INTEGER N, M, KX(N+M), BASIC(N+M), K
C
      DO 10 K = 1, N + M
         BASIC(KX(K)) = MIN(1, MAX(0, K - N))
   10 CONTINUE
      END
C
      SUBROUTINE QPTABL(N, M, A, EPS, V, KX, BASIC, T)
C
C     Builds T from A.  Its columns take in each row that is at a bound
C     and has BASIC = 0, unless the others imply it.  The pivots are the
C     largest in their rows, and a row gives way to one whose element is
C     over BETTER times as large: a form of threshold rook pivoting.
C
C     L. Neal and G. Poole, "A geometric analysis of Gaussian
C        elimination, II", 1992.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, KX(N+M), BASIC(N+M)
      DOUBLE PRECISION A(M,N), EPS, V(N+M,NV), T(M,N)
C
      INTEGER I, K, L, IR, KQ, QPWIDE
      DOUBLE PRECISION BEST, BETTER
      PARAMETER (BETTER = 2D0)
      LOGICAL QPFREE
C
C     A row that has left its bound is no longer in the working set.
C
      DO 10 K = 1, N + M
         KX(K) = K
         IF (QPFREE(N + M, V, K) .AND. K .GT. N) BASIC(K) = 1
   10 CONTINUE
      CALL VCOPY(M*N, A, T)
      DO 40 I = 1, M
   20    IF (BASIC(N+I) .NE. 0) GO TO 40
         IR = I
         KQ = QPWIDE(N, M, EPS, V, KX, BASIC, T, I)
         IF (KQ .GT. 0) THEN
            BEST = BETTER*ABS(T(I,KQ))/V(N+I,UNIT)
            DO 30 L = I + 1, M
               IF (BASIC(N+L) .EQ. 0 .AND.
     $             ABS(T(L,KQ)) .GT. BEST*V(N+L,UNIT)) THEN
                  IR = L
                  BEST = ABS(T(L,KQ))/V(N+L,UNIT)
               END IF
   30       CONTINUE
            IF (IR .NE. I) KQ = QPWIDE(N, M, EPS, V, KX, BASIC, T, IR)
         END IF
C
C        Row IR is now dealt with, pivot or none.  If it was not row I,
C        that row has another turn.
C
         IF (KQ .GT. 0) CALL QPPIV(N, M, EPS, IR, KQ, KX, T)
         BASIC(N+IR) = 1
         GO TO 20
   40 CONTINUE
      END
C
      INTEGER FUNCTION QPWIDE(N, M, EPS, V, KX, BASIC, T, I)
C
C     QPTABL's pivot column for row I, or 0 if there is none: the
C     largest element among the x that were basic, which count double,
C     and those between their bounds.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, KX(N), BASIC(N), I, K
      DOUBLE PRECISION EPS, V(N+M,NV), T(M,N), BEST, SIZE
      LOGICAL QPFREE
C
      QPWIDE = 0
      BEST = MIN(EPS, FINE)*V(N+I,UNIT)
      DO 10 K = 1, N
         IF (KX(K) .GT. N) GO TO 10
         SIZE = ABS(T(I,K))*V(K,UNIT)*DBLE(1 + BASIC(K))
         IF (SIZE .LE. BEST) GO TO 10
         IF (QPFREE(N + M, V, K) .OR. BASIC(K) .NE. 0) THEN
            QPWIDE = K
            BEST = SIZE
         END IF
   10 CONTINUE
      END
C
      LOGICAL FUNCTION QPFREE(NT, V, J)
C
C     Whether variable J is strictly between its bounds.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER NT, J
      DOUBLE PRECISION V(NT,NV)
C
      QPFREE = V(J,X) .GT. V(J,LO) .AND. V(J,X) .LT. V(J,HI)
      END
C
      DOUBLE PRECISION FUNCTION QPNORM(N, Z, UNIT)
C
C     The largest element of Z, each in its UNIT.
C
      IMPLICIT NONE
      INTEGER N, J
      DOUBLE PRECISION Z(N), UNIT(N)
C
      QPNORM = 0D0
      DO 10 J = 1, N
         IF (ABS(Z(J)) .GT. QPNORM*UNIT(J)) QPNORM = ABS(Z(J))/UNIT(J)
   10 CONTINUE
      END
C
      SUBROUTINE QPPIV(N, M, EPS, IR, KQ, KX, T)
C
C     Exchanges the variable of row IR with that of column KQ.  An
C     element that cancels to rounding error becomes zero.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, IR, KQ, KX(N+M), I, K
      DOUBLE PRECISION EPS, T(M,N), F, S
C
      F = 1D0/T(IR,KQ)
      CALL VSCALE(M, F, T(1,KQ))
      T(IR,KQ) = F
      DO 20 K = 1, N
         F = -T(IR,K)
         IF (K .EQ. KQ .OR. ABS(F) .LE. 0D0) GO TO 20
         T(IR,K) = 0D0
         DO 10 I = 1, M
            S = T(I,K) + F*T(I,KQ)
            IF (ABS(S) .LE. INSTEP*EPS*ABS(T(I,K))) S = 0D0
            T(I,K) = S
   10    CONTINUE
   20 CONTINUE
      K = KX(KQ)
      KX(KQ) = KX(N+IR)
      KX(N+IR) = K
      END
C
      SUBROUTINE QPSWAP(N, M, K, L, KX, T)
C
C     Exchanges columns K and L.
C
      IMPLICIT NONE
      INTEGER N, M, K, L, KX(N), J
      DOUBLE PRECISION T(M,N)
C
      IF (K .EQ. L) RETURN
      CALL VSWAP(M, T(1,K), T(1,L))
      J = KX(K)
      KX(K) = KX(L)
      KX(L) = J
      END
C
      SUBROUTINE QPEDGE(N, M, EPS, KX, T, K, F, P)
C
C     Adds to P a move of F in column K, with the basics following.
C
      IMPLICIT NONE
      INTEGER N, M, KX(N+M), K, I, J
      DOUBLE PRECISION EPS, T(M,N), F, P(N+M), QPSIG
C
      IF (ABS(F) .LE. 0D0) RETURN
      P(KX(K)) = P(KX(K)) + F
      DO 10 I = 1, M
         J = KX(N+I)
         P(J) = QPSIG(P(J) + F*T(I,K), EPS*ABS(P(J)))
   10 CONTINUE
      END
C
      SUBROUTINE QPTRIM(N, M, EPS, V, NS, KX)
C
C     Clears the basic and superbasic elements of P that are too small
C     to pivot on.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, NS, KX(N+M), J, K
      DOUBLE PRECISION EPS, V(N+M,NV), NOISE, QPNORM, QPSIG
C
      NOISE = EPS*QPNORM(N, V(1,P), V(1,UNIT))
      DO 10 K = 1, NS + M
         J = KX(K)
         IF (K .GT. NS) J = KX(N+K-NS)
         V(J,P) = QPSIG(V(J,P), NOISE*V(J,UNIT))
   10 CONTINUE
      END
C
      DOUBLE PRECISION FUNCTION QPSIG(VALUE, NOISE)
C
C     VALUE, or zero if it is no larger than NOISE.
C
      IMPLICIT NONE
      DOUBLE PRECISION VALUE, NOISE
C
      QPSIG = VALUE
      IF (ABS(VALUE) .LE. NOISE) QPSIG = 0D0
      END
