C     Names that the stages of LPITER share.
C
C     The columns of V, which has a row for each row of the problem.
C
C     NUDGE   the symbolic perturbation of the basic values
C     ALPHA   the entering column, times the inverse of the basis
C     RES     the residual of ALPHA, and TERMS the magnitude behind it
C     ROW     the pivot's row of the inverse
C     SPARE   two columns of workspace
C     PAIR    two columns that update the edges (see LPMEAS)
C
      INTEGER NUDGE, ALPHA, RES, TERMS, ROW, SPARE, PAIR
      PARAMETER (NUDGE = 1, ALPHA = NUDGE + 1, RES = ALPHA + 1,
     $           TERMS = RES + 1, ROW = TERMS + 1, SPARE = ROW + 1,
     $           PAIR = SPARE + 2)
C
C     The columns of EDGE, which has a row for each variable.
C
C     LENGTH  how far the point moves as the variable rises by 1, in
C             natural units, or 0 if it is basic.  Under Dantzig's rule
C             every length is 1.
C     SLOPE   its reduced cost
C
      INTEGER LENGTH, SLOPE
      PARAMETER (LENGTH = 1, SLOPE = LENGTH + 1)
C
C     Besides a verdict, the choice of a pivot can end with one CHOSEN,
C     or with the factors in DOUBT.
C
      INTEGER CHOSEN, DOUBT
      PARAMETER (CHOSEN = ASTRAY - 1, DOUBT = CHOSEN - 1)
C
C     After PATIEN steps of zero length in a row, the perturbation
C     breaks ties.  After MBLAND more for each row, Bland's rule does.
C
      INTEGER PATIEN, MBLAND
      PARAMETER (PATIEN = 10, MBLAND = 50)
C
C     Reduced costs, or ratios, tie if they agree to EQUAL, or to the
C     noise in the data.  A pivot whose relative error is above TRUST
C     puts the factors in doubt.  A reduced cost above PLAIN of the size
C     of the costs is too large to be a tie with zero.
C
      DOUBLE PRECISION EQUAL, TRUST, PLAIN
      PARAMETER (EQUAL = 1D-13, TRUST = 1D-9, PLAIN = 1D-9)
