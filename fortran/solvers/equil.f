      SUBROUTINE EQUIL(M, N, A, UNIT, SMALL)
C
C     Finds a natural unit for each variable and each row of A: one in
C     which the non-zero elements A(I,J)*UNIT(J)/UNIT(N+I) are near 1.
C     The solvers leave the data unscaled and compare pivots in these
C     units.  A matrix of zeros and ones gets units of exactly 1.
C
C     M, N   (in)   Rows and columns of A.
C     A      (in)   (M,N) The matrix.
C     UNIT   (out)  (N+M) Units of the variables, then of the rows.
C     SMALL  (work) (M)
C
      IMPLICIT NONE
      INTEGER M, N
      DOUBLE PRECISION A(M,N), UNIT(N+M), SMALL(M)
C
      INTEGER I, J, PASS, PASSES
      DOUBLE PRECISION T, LO, HI, SPREAD, BIG
      PARAMETER (PASSES = 6, BIG = 1D300)
C
      CALL VFILL(N, 1D0, UNIT)
      DO 60 PASS = 1, PASSES
C
C        Each row, then each column, is divided by the geometric mean
C        of its largest and smallest elements.
C
         CALL VFILL(M, 0D0, UNIT(N+1))
         CALL VFILL(M, BIG, SMALL)
         DO 20 J = 1, N
            DO 10 I = 1, M
               T = ABS(A(I,J))*UNIT(J)
               UNIT(N+I) = MAX(UNIT(N+I), T)
               IF (T .GT. 0D0) SMALL(I) = MIN(SMALL(I), T)
   10       CONTINUE
   20    CONTINUE
         SPREAD = 1D0
         DO 30 I = 1, M
            SPREAD = MAX(SPREAD, UNIT(N+I)/SMALL(I))
            UNIT(N+I) = SQRT(UNIT(N+I))*SQRT(SMALL(I))
            IF (UNIT(N+I) .LE. 0D0) UNIT(N+I) = 1D0
   30    CONTINUE
         IF (SPREAD .LE. 2D0) RETURN
         DO 50 J = 1, N
            LO = BIG
            HI = 0D0
            DO 40 I = 1, M
               T = ABS(A(I,J))/UNIT(N+I)
               HI = MAX(HI, T)
               IF (T .GT. 0D0) LO = MIN(LO, T)
   40       CONTINUE
            IF (HI .GT. 0D0) UNIT(J) = 1D0/(SQRT(LO)*SQRT(HI))
   50    CONTINUE
   60 CONTINUE
      END
