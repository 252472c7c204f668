      PROGRAM LPAL1
C
C     The run of Figure 8 of Lovekin (1987), through ZX0LP: two
C     injectors, each of 90 kg/s at most, share 140 kg/s.  The 1987
C     listing is missing from our scan, so the tableau is rebuilt from
C     Section 3.3.
C
C         gfortran lpal1.f $(geoinject link-flags) -o lpal1
C
C     The columns are the N rates, the cost variable, the N slacks, the
C     Phase I cost variable and the total's artificial.  The rows of
C     Phase II are the costs, the N capacities and the total.  Phase I
C     puts minus the sum of all these above them.
C
      INTEGER N, M, IR, LIC, NC, NCOPI
      PARAMETER (N = 2, M = N + 1, IR = M + 2, LIC = N + 3)
      PARAMETER (NC = IR*N, NCOPI = IR*IR)
      REAL COST(N), QMAX(N), TOTAL
      REAL C(IR,N), D(IR), ROW(LIC), COPI(IR,IR), X(IR), WA(IR)
      INTEGER ICOLMS(LIC), IDES(IR), I, J, IER
C
C     The costs are those that hypothetical_lpal1.dat gives, as scaled.
C
      DATA COST /7.669, 0.001/, QMAX /90.0, 90.0/, TOTAL /140.0/
      DATA C /NC*0.0/, D /IR*0.0/, COPI /NCOPI*0.0/
C
C     Phase I.  Each slack, or the artificial, is basic in its own row.
C
      DO 10 J = 1, N
         C(1,J) = -(COST(J) + 2.0)
         C(2,J) = COST(J)
         C(2+J,J) = 1.0
         C(IR,J) = 1.0
         D(2+J) = QMAX(J)
   10 CONTINUE
      D(IR) = TOTAL
      DO 20 I = 1, N + 1
         ICOLMS(I) = I + 1
         ROW(I) = -1.0
         IDES(I+1) = N + I
         COPI(1,I+1) = 1.0
   20 CONTINUE
      ICOLMS(N+2) = 1
      ROW(N+2) = 1.0
      IDES(1) = 2*N + 2
      ICOLMS(N+3) = IR
      ROW(N+3) = 0.0
      IDES(IR) = 2*N + 3
      DO 30 I = 1, IR
         COPI(I,I) = 1.0
   30 CONTINUE
      CALL ZX0LP(1, C, D, ICOLMS, ROW, 1, M + 1, N, 100, LIC, IR, COPI,
     $           IDES, X, WA, IER)
      CALL SHOW('Phase I ', N, IR, IDES, X, IER)
      PRINT '(A, F7.1)', 'Phase I  objective', X(1)
      DO 40 I = 3, IR
         IF (IDES(I) .GT. 2*N + 1) STOP 'The artificial is still basic'
   40 CONTINUE
C
C     Phase II drops the first row, and the last two columns.
C
      DO 70 I = 1, M + 1
         DO 50 J = 1, N
            C(I,J) = C(I+1,J)
   50    CONTINUE
         DO 60 J = 1, M + 1
            COPI(I,J) = COPI(I+1,J+1)
   60    CONTINUE
         D(I) = D(I+1)
         IDES(I) = IDES(I+1)
   70 CONTINUE
      DO 80 I = 1, N + 1
         ICOLMS(I) = I
         ROW(I) = 0.0
   80 CONTINUE
      ROW(1) = 1.0
      CALL ZX0LP(2, C, D, ICOLMS, ROW, 1, M, N, 100, N + 1, IR, COPI,
     $           IDES, X, WA, IER)
      CALL SHOW('Phase II', N, M + 1, IDES, X, IER)
      END
C
      SUBROUTINE SHOW(PHASE, N, NROWS, IDES, X, IER)
C
C     Prints the rates.  A well that is not basic is shut.
C
      CHARACTER*(*) PHASE
      INTEGER N, NROWS, IDES(NROWS), IER, I, J
      REAL X(NROWS), RATE
C
      IF (IER .NE. 0) STOP 'ZX0LP failed'
      DO 20 J = 1, N
         RATE = 0.0
         DO 10 I = 1, NROWS
            IF (IDES(I) .EQ. J) RATE = X(I)
   10    CONTINUE
         PRINT '(2A, I2, F10.1)', PHASE, ' well', J, RATE
   20 CONTINUE
      END
