C     Runs LPAL1, LPAL2 or LPAL3 on a ZX0LP of its own: the textbook
C     revised simplex method, which relies on COPI as IMSL's routine did.
C     Each call prints its phase and its objective.  The last line is
C     INFO and the rates of the last linear program.
C
      PROGRAM CALLER
      IMPLICIT NONE
      INTEGER MOST, MAXIT
      PARAMETER (MOST = 10000, MAXIT = 20)
      DOUBLE PRECISION COST(MOST), LO(MOST), HI(MOST), TOTAL(2),
     $   COEF(MOST), RATE1(MOST), RATE2(MOST), FIGURE(4*MAXIT), C(MOST),
     $   COPI(MOST), W(MOST)
      INTEGER IDES(MOST), IW(MOST), WHICH, NI, NP, N, NIT, INFO, FIRST
      LOGICAL DONE
      SAVE
C
      READ *, WHICH, NI, NP, COST(:NI*NP), LO(:NI+NP), HI(:NI+NP), TOTAL
      N = NI + NP
      FIRST = 1
      IF (WHICH .EQ. 1) THEN
         CALL LPAL1(NI, NP, COST, HI, TOTAL, COEF, RATE1, RATE2, FIGURE,
     $              C, COPI, IDES, W, IW, INFO)
         N = NI
      ELSE IF (WHICH .EQ. 2) THEN
         C = 0
         CALL LPAL2(NI, NP, COST, LO, HI, TOTAL, COEF, RATE1, RATE2,
     $              FIGURE, C, COPI, IDES, W, IW, INFO)
      ELSE
         CALL LPAL3(NI, NP, COST, HI, TOTAL, MAXIT, COEF, RATE1, RATE2,
     $              FIGURE, NIT, DONE, C, COPI, IDES, W, IW, INFO)
         FIRST = 1 + (NIT - 1)*N
         N = NI
         IF (MOD(NIT, 2) .EQ. 0) THEN
            FIRST = FIRST + NI
            N = NP
         END IF
      END IF
      PRINT '(I4, 99ES25.16)', INFO, RATE2(FIRST:FIRST+N-1)
      END
C
      SUBROUTINE ZX0LP(IPHASE, C, D, ICOLMS, ROW, K, M, N, ITMAX, LIC,
     $                 IR, COPI, IDES, X, WA, IER)
      IMPLICIT NONE
      INTEGER IPHASE, ICOLMS(*), K, M, N, ITMAX, LIC, IR, IDES(M+1), IER
      DOUBLE PRECISION C(IR,*), D(M+1), ROW(*), COPI(IR,*), X(M+1),
     $   WA(M+1), T(M+1,N+LIC), INV(M+1,M+1), PRICE(N+LIC), TINY, STEP
      PARAMETER (TINY = 1D-9)
      INTEGER I, J, IT, LEAVES, ENTERS
C
      T = 0
      T(:,:N) = C(:M+1,:N)
      DO J = 1, LIC
         T(ABS(ICOLMS(J)),N+J) = SIGN(1, ICOLMS(J))
         T(K,N+J) = ROW(J)
      END DO
C
C     The start must be a feasible basis of T, with COPI its inverse.
C
      IF (ANY(IDES .LT. 1 .OR. IDES .GT. N + LIC)) STOP 1
      INV = COPI(:M+1,:M+1)
      DO I = 1, M + 1
         WA = MATMUL(INV, T(:,IDES(I)))
         WA(I) = WA(I) - 1
         IF (ANY(ABS(WA) .GT. TINY)) STOP 2
      END DO
      X = MATMUL(INV, D)
      IF (ANY(X(4-IPHASE:) .LT. -TINY)) STOP 3
C
      DO IT = 0, ITMAX
         PRICE = MATMUL(INV(1,:), T)
         ENTERS = MINLOC(PRICE, 1)
         IF (PRICE(ENTERS) .GT. -TINY) EXIT
         WA = MATMUL(INV, T(:,ENTERS))
         LEAVES = 0
         STEP = HUGE(STEP)
         DO I = 4 - IPHASE, M + 1
            IF (WA(I) .LE. TINY) CYCLE
            IF (X(I)/WA(I) .LT. STEP) THEN
               STEP = X(I)/WA(I)
               LEAVES = I
            END IF
         END DO
         IF (LEAVES .EQ. 0 .OR. IT .EQ. ITMAX) STOP 4
         INV(LEAVES,:) = INV(LEAVES,:)/WA(LEAVES)
         DO I = 1, M + 1
            IF (I .NE. LEAVES) INV(I,:) = INV(I,:) - WA(I)*INV(LEAVES,:)
         END DO
         IDES(LEAVES) = ENTERS
         X = MATMUL(INV, D)
      END DO
      COPI(:M+1,:M+1) = INV
      IER = 0
      PRINT *, IPHASE, X(1)
      END
