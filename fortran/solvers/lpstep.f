C     The rules that choose a pivot: pricing, and the ratio test.
C
C     G. B. Dantzig, "Linear Programming and Extensions", 1963.
C     P. M. J. Harris, "Pivot selection methods of the Devex LP code",
C        1973.
C     A. Charnes, "Optimality and degeneracy in linear programming",
C        1952, for the perturbation method.
C     R. G. Bland, "New finite pivoting rules for the simplex method",
C        1977.
C
C     Arguments that are not described are as in LPSOLV and LPITER.
C
      SUBROUTINE LPPRIC(NV, KCOL, IROW, VAL, COST, UNIT, Y, SKIP, REL,
     $                  CSIZE, NOISE, BLAND, EDGE, JQ, DQ)
C
C     Works out the reduced costs, and chooses the entering variable JQ,
C     or 0 if none counts as negative.  To count, one must exceed REL of
C     its terms, or else PLAIN of CSIZE, the costs' size.
C
C     JQ's reduced cost DQ is the most negative for the length of its
C     edge.  With lengths of 1, that is Dantzig's rule.  A later column
C     wins only by more than rounding error, so ties go to the lowest
C     index.  Under Bland's rule the first that counts is taken.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INCLUDE 'lpiter.inc'
      INTEGER NV, KCOL(NV+1), IROW(*), SKIP(NV), JQ
      DOUBLE PRECISION VAL(*), COST(NV), UNIT(NV), Y(*), REL, CSIZE,
     $                 NOISE, EDGE(NV,NEDGE), DQ
      LOGICAL BLAND
C
      INTEGER J, K
      DOUBLE PRECISION D, SUM, ERROR, BEST, BESTE
C
      JQ = 0
      DQ = 0D0
      BEST = 0D0
      BESTE = 0D0
      DO 20 J = 1, NV
         IF (SKIP(J) .NE. 0) GO TO 20
         D = COST(J)
         SUM = ABS(D)
         DO 10 K = KCOL(J), KCOL(J+1) - 1
            D = D - Y(IROW(K))*VAL(K)
            SUM = SUM + ABS(Y(IROW(K))*VAL(K))
   10    CONTINUE
         EDGE(J,SLOPE) = D
C
C        A column that LPFACT put out of the basis has no length yet.
C
         IF (EDGE(J,LENGTH) .LE. 0D0) EDGE(J,LENGTH) = 1D0/UNIT(J)
         IF (D .GE. BEST*EDGE(J,LENGTH)) GO TO 20
         ERROR = MAX(NOISE*SUM, MIN(REL*SUM, PLAIN*CSIZE/UNIT(J)))
     $           /EDGE(J,LENGTH)
         IF (D/EDGE(J,LENGTH) .LT. BEST - MAX(ERROR, BESTE)) THEN
            JQ = J
            DQ = D
            BEST = D/EDGE(J,LENGTH)
            BESTE = ERROR
            IF (BLAND) RETURN
         END IF
   20 CONTINUE
      END
C
      SUBROUTINE LPCOL(M, KCOL, IROW, VAL, V)
C
C     V is the column whose elements run from KCOL(1) to KCOL(2) - 1.
C
      IMPLICIT NONE
      INTEGER M, KCOL(2), IROW(*), K
      DOUBLE PRECISION VAL(*), V(M)
C
      CALL VFILL(M, 0D0, V)
      DO 10 K = KCOL(1), KCOL(2) - 1
         V(IROW(K)) = VAL(K)
   10 CONTINUE
      END
C
      SUBROUTINE LPLEAV(PHASE, M, UNIT, KIND, NOISE, TOL, SLOP, NSTALL,
     $                  IBASIS, XB, V, IR, STEP)
C
C     The leaving row IR for the column ALPHA of V, or 0 if nothing
C     blocks, and the STEP.  NSTALL steps of zero length have gone
C     before.  Ties go to the first row, but a long run of such steps
C     may be a cycle.  It is ended by the perturbation method, applied
C     symbolically to the basic values.  Bland's rule, which takes any
C     pivot, is the last resort.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INCLUDE 'lpiter.inc'
      INTEGER PHASE, M, KIND(*), NSTALL, IBASIS(M), IR
      DOUBLE PRECISION UNIT(*), NOISE, TOL, SLOP, XB(M), V(M,NVECT),
     $                 STEP, SNAP
C
C     Once an attempt has gone astray, TOL is wider, and tiny values are
C     taken for the zeros that they probably are.
C
      SNAP = 0D0
      IF (TOL .GT. ROUND) SNAP = SLOP
      CALL LPNUDG(M, NSTALL - PATIEN, UNIT, IBASIS, V(1,NUDGE))
      CALL LPRATI(PHASE, M, UNIT, KIND, IBASIS, XB, V(1,ALPHA), SLOP,
     $            SNAP, MAX(EQUAL, NOISE), V(1,NUDGE),
     $            NSTALL .GE. PATIEN, NSTALL .GT. PATIEN + MBLAND*M, IR,
     $            STEP, V(1,SPARE))
      END
C
      SUBROUTINE LPRATI(PHASE, M, UNIT, KIND, IBASIS, XB, ALPHA, SLOP,
     $                  SNAP, TIE, NUDGE, STALL, BLAND, IR, STEP, RATIO)
C
C     Harris's ratio test.  Gives the leaving row IR, or 0 if nothing
C     blocks, and the STEP.  The rows that block before any variable is
C     more than SLOP past its bound are candidates, unless another has
C     a pivot over FAR times as large.  The nearest leaves, or the first
C     of those within a relative TIE.  In a STALL the perturbation NUDGE
C     breaks the tie, and under Bland's rule the lowest variable leaves.
C     A value within SNAP of its bound counts as on it.  RATIO is
C     workspace, and is NEVER for a row that does not block.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER PHASE, M, KIND(*), IBASIS(M), IR
      DOUBLE PRECISION UNIT(*), XB(M), ALPHA(M), SLOP, SNAP, TIE,
     $                 NUDGE(M), STEP, RATIO(M)
      LOGICAL STALL, BLAND
C
      INTEGER I, J
      DOUBLE PRECISION ROOM, REACH, LEAST, FAR, NEVER
      PARAMETER (FAR = 1D2, NEVER = 1D308)
      LOGICAL TAKE, BELOW
C
C     In Phase I a variable that is below zero blocks only on its way
C     back.  In Phase II an artificial blocks either way.
C
      REACH = 0.5D0*NEVER
      DO 10 I = 1, M
         RATIO(I) = NEVER
         IF (ABS(ALPHA(I)) .LE. 0D0) GO TO 10
         J = IBASIS(I)
         IF (KIND(J) .EQ. FREE) GO TO 10
         BELOW = PHASE .EQ. 1 .AND. XB(I) .LT. -BEYOND*SLOP*UNIT(J)
         IF ((BELOW .EQV. ALPHA(I) .GT. 0D0) .AND.
     $       (PHASE .EQ. 1 .OR. KIND(J) .NE. ARTIF)) GO TO 10
         ROOM = SIGN(1D0, ALPHA(I))*XB(I)
         RATIO(I) = 0D0
         IF (ROOM .GT. SNAP*UNIT(J)) RATIO(I) = ROOM/ABS(ALPHA(I))
         ROOM = MAX(ROOM + SLOP*UNIT(J), 0D0)
         REACH = MIN(REACH, ROOM/ABS(ALPHA(I))*(1D0 + TIE))
   10 CONTINUE
C
C     A small pivot would spoil the factors, so of the rows within REACH
C     only those whose pivot is at least LEAST are candidates.
C
      LEAST = 0D0
      DO 20 I = 1, M
         IF (RATIO(I) .LE. REACH .AND. .NOT. BLAND)
     $      LEAST = MAX(LEAST, ABS(ALPHA(I))/(FAR*UNIT(IBASIS(I))))
   20 CONTINUE
C
      IR = 0
      STEP = 0D0
      DO 30 I = 1, M
         IF (RATIO(I) .GT. REACH) GO TO 30
         IF (ABS(ALPHA(I)) .LT. LEAST*UNIT(IBASIS(I))) GO TO 30
         IF (IR .EQ. 0 .OR. RATIO(I) .LT. STEP*(1D0 - TIE)) THEN
            TAKE = .TRUE.
         ELSE IF (RATIO(I) .GT. STEP*(1D0 + TIE)) THEN
            TAKE = .FALSE.
         ELSE IF (BLAND) THEN
            TAKE = IBASIS(I) .LT. IBASIS(IR)
         ELSE IF (STALL) THEN
            TAKE = NUDGE(I)*ABS(ALPHA(IR)) .LT. NUDGE(IR)*ABS(ALPHA(I))
         ELSE
            TAKE = .FALSE.
         END IF
         IF (TAKE) THEN
            IR = I
            STEP = RATIO(I)
         END IF
   30 CONTINUE
      END
C
      SUBROUTINE LPMOVE(M, IR, STEP, ALPHA, TIE, XB)
C
C     Moves the basic values XB by STEP, as a new variable takes row IR.
C     A value that tied for the exit becomes zero.  Each of the two
C     ratios may be out by a relative TIE.
C
      IMPLICIT NONE
      INTEGER M, IR, I
      DOUBLE PRECISION STEP, ALPHA(M), TIE, XB(M), T
C
      DO 10 I = 1, M
         T = XB(I) - STEP*ALPHA(I)
         IF (ABS(T) .LE. 2D0*TIE*ABS(XB(I))) T = 0D0
         XB(I) = T
   10 CONTINUE
      XB(IR) = STEP
      END
C
      SUBROUTINE LPNUDG(M, AGE, UNIT, IBASIS, NUDGE)
C
C     Sets the symbolic perturbation of the basic values when a stall
C     begins, at AGE 0, and again after RENEW steps for each row that
C     fail to end it.  Multiples of the golden ratio keep its elements
C     apart.
C
      IMPLICIT NONE
      INTEGER M, AGE, IBASIS(M), I, RENEW
      DOUBLE PRECISION UNIT(*), NUDGE(M), GOLD
      PARAMETER (GOLD = 0.6180339887498949D0, RENEW = 10)
C
      IF (AGE .LT. 0 .OR. MOD(AGE, RENEW*(M + 1)) .NE. 0) RETURN
      DO 10 I = 1, M
         NUDGE(I) = UNIT(IBASIS(I))*(1D0 + MOD(GOLD*DBLE(I), 1D0))
   10 CONTINUE
      END
