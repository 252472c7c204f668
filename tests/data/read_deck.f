C     Reads a deck with READ(*,*), and prints every value on a line.
C     A null value is printed as an empty text, or as -1D300.
      PROGRAM DECK
      IMPLICIT NONE
      INTEGER I, K, L, N, NCOL
      DOUBLE PRECISION X(100)
      CHARACTER*200 T(100)
      READ (*,*) T(1), N
      PRINT '(I9)', N
      CALL TEXTS(1)
      CALL TEXTS(1)
      READ (*,*) N
      CALL TEXTS(N)
      DO 10 I = 1, 8
         X(1) = -1D300
         READ (*,*) X(1)
         PRINT '(E30.20E3)', X(1)
   10 CONTINUE
      CALL TEXTS(1)
      DO 40 K = 1, 2
         READ (*,*) N, NCOL
         IF (NCOL .GT. 0) CALL TEXTS(NCOL)
         DO 30 I = 1, N
            T(2) = ' '
            DO 20 L = 1, NCOL
               X(L) = -1D300
   20       CONTINUE
            READ (*,*) T(1), T(2), (X(L), L = 1, NCOL)
            PRINT '(A)', T(1), T(2)
            IF (NCOL .GT. 0) PRINT '(E30.20E3)', (X(L), L = 1, NCOL)
   30    CONTINUE
   40 CONTINUE
      CALL TEXTS(1)
      END
C
      SUBROUTINE TEXTS(N)
      IMPLICIT NONE
      INTEGER N, I
      CHARACTER*200 T(100)
      DO 10 I = 1, N
         T(I) = ' '
   10 CONTINUE
      READ (*,*) (T(I), I = 1, N)
      PRINT '(A)', (T(I), I = 1, N)
      END
