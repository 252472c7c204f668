      SUBROUTINE PHASES(M, N, NMIN, COEF, WARM, C, D, COPI, IDES, RATE1,
     $                  RATE2, FIGURE, ICOLMS, ROW, X, WA, INFO)
C
C     Completes the simplex tableau of LPAL1, LPAL2 or LPAL3, and calls
C     ZX0LP for Phase I and for Phase II (Lovekin 1987, Section 3.3.2).
C     The thesis's Appendices A and B, which gave the tableaux, are
C     missing from our scan.  This is the usual layout for ZX0LP:
C
C        row               rates  cost  slack  surplus  w  artificial
C        -1   Phase I      -sums          -1     +1     1           = 0
C         0   costs         COEF    1                               = 0
C         1.. maximum rates   1            1                        = D
C             minimum rates   1                  -1           1     = D
C        ..M  totals        1...1                             1     = D
C
C     Row -1 is minus the sum of the constraints, less their artificial
C     variables.  So w is the sum of the right-hand sides less the sum
C     of the artificials.  Phase I maximises w, and has found feasible
C     rates when no artificial is above zero.  Phase II drops row -1 and
C     the columns from w on.  It maximises the cost variable, which is
C     -B.
C
C     M, N   (in)     Constraints and wells.
C     NMIN   (in)     Rows of minimum rates: 0 or N.
C     COEF   (in)     (N) Cost coefficients.
C     WARM   (in)     True to start from the basis in COPI and IDES, as
C                     a call with the same constraints left it.
C     C      (in/out) (-1:M,N) The columns of the rates.  The caller
C                     sets rows 1 to M.
C     D      (in/out) (-1:M) The right-hand sides, likewise.
C     COPI   (in/out) (-1:M,-1:M) The inverse of the basis.
C     IDES   (in/out) (-1:M) The basic column of each row.
C     RATE1  (out)    (N) The rates after Phase I.
C     RATE2  (out)    (N) The rates after Phase II.
C     FIGURE (out)    (4) The scaling factor, the Phase I objective, and
C                     the unscaled B after each phase.
C     ICOLMS, ROW (work) (M+NMIN+2) The other columns, as in ZX0LP.
C     X, WA  (work)   (M+2) As in ZX0LP.
C     INFO   (out)    0 optimal, 1 infeasible, or else ZX0LP's IER.
C
      IMPLICIT NONE
      INTEGER M, N, NMIN, IDES(-1:M), ICOLMS(M+NMIN+2), INFO
      DOUBLE PRECISION COEF(N), C(-1:M,N), D(-1:M), COPI(-1:M,-1:M),
     $                 RATE1(N), RATE2(N), FIGURE(4), ROW(M+NMIN+2),
     $                 X(-1:M), WA(-1:M)
      LOGICAL WARM
C
      INTEGER I, NINEQ, LASTJ, ITMAX
      DOUBLE PRECISION FACTOR, SCALER, TIETOL, VDOT, VSUM
C
C     There are NINEQ inequalities.  Column LASTJ, the last slack or
C     surplus, is the last that Phase II keeps.
C
      NINEQ = N + NMIN
      LASTJ = N + 1 + NINEQ
      ITMAX = 1000 + 100*M
      FACTOR = SCALER(N, COEF)
      FIGURE(1) = FACTOR
      CALL PHGOAL(M, N, NMIN, FACTOR, COEF, C, D)
      IF (WARM) THEN
         CALL PHWARM(M, N, LASTJ, C, COPI, IDES, WA)
      ELSE
         CALL PHCOLD(M, N, LASTJ, COPI, IDES)
      END IF
C
C     Phase I.
C
      CALL PHCOLS(1, M, N, NMIN, ICOLMS, ROW)
      CALL ZX0LP(1, C, D, ICOLMS, ROW, 1, M + 1, N, ITMAX, M + NMIN + 2,
     $           M + 2, COPI, IDES, X, WA, INFO)
      IF (INFO .NE. 0) RETURN
      FIGURE(2) = X(-1)
      CALL PHRATE(M, N, NMIN, C, D, IDES, X, RATE1)
      FIGURE(3) = VDOT(N, COEF, RATE1)
C
C     An artificial that is still basic must be zero, but for rounding.
C
      DO 10 I = 1, M
         IF (IDES(I) .GT. LASTJ) THEN
            INFO = 1
            IF (X(I) .GT. TIETOL()*VSUM(M - NINEQ, D(NINEQ+1))) RETURN
            CALL PHDROP(M, N, NMIN, I, COPI, IDES, WA)
         END IF
   10 CONTINUE
C
C     Phase II, on the same arrays from row 0 on.
C
      CALL PHCOLS(2, M, N, NMIN, ICOLMS, ROW)
      CALL ZX0LP(2, C(0,1), D(0), ICOLMS, ROW, 1, M, N, ITMAX,
     $           NINEQ + 1, M + 2, COPI(0,0), IDES(0), X(0), WA, INFO)
      IF (INFO .NE. 0) RETURN
      CALL PHRATE(M, N, NMIN, C, D, IDES, X, RATE2)
      FIGURE(4) = VDOT(N, COEF, RATE2)
      END
C
      DOUBLE PRECISION FUNCTION SCALER(N, COEF)
C
C     The scaling factor on the N cost coefficients COEF.
C
C     The 1987 programs scaled their costs for ZX0LP's sake, but the
C     thesis gives no rule.  We assume that they scaled up until the
C     smallest non-zero cost was LEAST.  That is inferred from Table 25
C     alone, and run 6 of Table 29 does not fit it.  The pivots of our
C     ZX0LP do not depend on the factor.
C
      IMPLICIT NONE
      INTEGER N, J
      DOUBLE PRECISION COEF(N), LEAST
      PARAMETER (LEAST = 1D-3)
C
      SCALER = 1D0
      DO 10 J = 1, N
         IF (COEF(J) .GT. 0D0) SCALER = MAX(SCALER, LEAST/COEF(J))
   10 CONTINUE
      END
C
C     In the routines below, the arguments that are not described are as
C     in PHASES.
C
      SUBROUTINE PHGOAL(M, N, NMIN, FACTOR, COEF, C, D)
C
C     Sets the two objective rows, with the costs scaled by FACTOR.
C
      IMPLICIT NONE
      INTEGER M, N, NMIN, J
      DOUBLE PRECISION FACTOR, COEF(N), C(-1:M,N), D(-1:M), ONES
C
C     Each rate has a 1 in the rows of its maximum, of its side's total,
C     and of its minimum if it has one.
C
      ONES = 2D0
      IF (NMIN .GT. 0) ONES = 3D0
      DO 10 J = 1, N
         C(-1,J) = -ONES
         C(0,J) = FACTOR*COEF(J)
   10 CONTINUE
      D(-1) = 0D0
      D(0) = 0D0
      END
C
      SUBROUTINE PHCOLS(PHASE, M, N, NMIN, ICOLMS, ROW)
C
C     Describes to ZX0LP the columns after those of the rates.  ROW is
C     their part of the objective row of this PHASE, and ICOLMS the row
C     of each one's 1, or negated that of its -1.
C
      IMPLICIT NONE
      INTEGER PHASE, M, N, NMIN, ICOLMS(M+NMIN+2), I, NINEQ, ABOVE
      DOUBLE PRECISION ROW(M+NMIN+2)
C
C     ZX0LP counts rows from 1, so our row I is its row ABOVE + I.
C
      ABOVE = 1
      IF (PHASE .EQ. 1) ABOVE = 2
      NINEQ = N + NMIN
      CALL VFILL(M + NMIN + 2, 0D0, ROW)
C
C     The cost variable, the slacks and the surpluses.
C
      ICOLMS(1) = ABOVE
      DO 10 I = 1, NINEQ
         ICOLMS(1+I) = ABOVE + I
         IF (I .GT. N) ICOLMS(1+I) = -(ABOVE + I)
   10 CONTINUE
      IF (PHASE .EQ. 2) THEN
         ROW(1) = 1D0
         RETURN
      END IF
      CALL VFILL(N, -1D0, ROW(2))
      CALL VFILL(NMIN, 1D0, ROW(N+2))
C
C     Phase I also has w, and an artificial for each row without a
C     slack.
C
      ICOLMS(NINEQ+2) = 1
      ROW(NINEQ+2) = 1D0
      DO 20 I = N + 1, M
         ICOLMS(NINEQ+2+I-N) = ABOVE + I
   20 CONTINUE
      END
C
      SUBROUTINE PHCOLD(M, N, LASTJ, COPI, IDES)
C
C     The basis in which every well is shut: w, the cost variable, the
C     slacks and the artificials.  It is the identity but for the -1 of
C     each slack in row -1, which is +1 in the inverse.
C
      IMPLICIT NONE
      INTEGER M, N, LASTJ, IDES(-1:M), I
      DOUBLE PRECISION COPI(-1:M,-1:M)
C
      CALL VFILL((M + 2)**2, 0D0, COPI)
      DO 10 I = -1, M
         COPI(I,I) = 1D0
   10 CONTINUE
      IDES(-1) = LASTJ + 1
      IDES(0) = N + 1
      DO 20 I = 1, N
         IDES(I) = N + 1 + I
         COPI(-1,I) = 1D0
   20 CONTINUE
      DO 30 I = N + 1, M
         IDES(I) = LASTJ + 1 + I - N
   30 CONTINUE
      END
C
      SUBROUTINE PHWARM(M, N, LASTJ, C, COPI, IDES, BASIC)
C
C     Keeps the last basis, which is still feasible, and brings the
C     objective rows of its inverse up to date with the new costs.
C     BASIC is workspace, for the costs of the basic variables.
C
      IMPLICIT NONE
      INTEGER M, N, LASTJ, IDES(-1:M), I
      DOUBLE PRECISION C(-1:M,N), COPI(-1:M,-1:M), BASIC(M), VDOT
C
      IDES(-1) = LASTJ + 1
      DO 10 I = 1, M
         BASIC(I) = 0D0
         IF (IDES(I) .LE. N) BASIC(I) = C(0,IDES(I))
   10 CONTINUE
C
C     With no artificial in the basis, w is the sum of all of D.
C
      DO 20 I = 1, M
         COPI(-1,I) = 1D0
         COPI(0,I) = -VDOT(M, BASIC, COPI(1,I))
   20 CONTINUE
      END
C
      SUBROUTINE PHDROP(M, N, NMIN, IOUT, COPI, IDES, ALPHA)
C
C     Takes the artificial of row IOUT, which is zero, out of the basis,
C     by a pivot that moves no rate.  It stays there after Phase I when
C     a side is at full capacity, or a well's minimum is its maximum.
C     ALPHA is workspace, for the column that enters.
C
      IMPLICIT NONE
      INTEGER M, N, NMIN, IOUT, IDES(-1:M), I, L
      DOUBLE PRECISION COPI(-1:M,-1:M), ALPHA(0:M), T
C
C     In terms of the basis, the slack of row I is column I of COPI, and
C     the surplus is minus that.  Its elements in the constraints are
C     whole numbers.  At Phase I's optimum one of these columns has a
C     pivot in row IOUT.  We take the last, so that the surplus of a
C     well whose rate is fixed is chosen before its slack.
C
      I = N + NMIN
   10 IF (ABS(COPI(IOUT,I)) .LT. 0.5D0 .AND. I .GT. 1) THEN
         I = I - 1
         GO TO 10
      END IF
      CALL VCOPY(M + 1, COPI(0,I), ALPHA)
      IF (I .GT. N) CALL VSCALE(M + 1, -1D0, ALPHA)
      IDES(IOUT) = N + 1 + I
C
      DO 20 L = 1, M
         IF (ABS(COPI(IOUT,L)) .GT. 0D0) THEN
            T = COPI(IOUT,L)/ALPHA(IOUT)
            CALL VADD(M + 1, -T, ALPHA, COPI(0,L))
            COPI(IOUT,L) = T
         END IF
   20 CONTINUE
      END
C
      SUBROUTINE PHRATE(M, N, NMIN, C, D, IDES, X, RATE)
C
C     Reads each well's RATE from ZX0LP's basic values X.  A well that
C     is not in the basis is shut.
C
      IMPLICIT NONE
      INTEGER M, N, NMIN, IDES(-1:M), I, J, NINEQ
      DOUBLE PRECISION C(-1:M,N), D(-1:M), X(-1:M), RATE(N), LO(1),
     $                 TOTAL, VDOT
C
      CALL VFILL(N, 0D0, RATE)
      DO 10 I = 1, M
         IF (IDES(I) .LE. N) RATE(IDES(I)) = X(I)
   10 CONTINUE
C
C     TOTAL is that of the well's own side, the one row below the
C     inequalities in which it has a 1.
C
      NINEQ = N + NMIN
      DO 20 J = 1, N
         LO(1) = 0D0
         IF (NMIN .GT. 0) LO(1) = D(N+J)
         TOTAL = VDOT(M - NINEQ, C(NINEQ+1,J), D(NINEQ+1))
         CALL SETTLE(1, LO, D(J), TOTAL, RATE(J))
   20 CONTINUE
      END
