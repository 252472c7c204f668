C     Names that the routines of the simplex method share.
C
C     A variable's KIND.  NONNEG is at least 0.  SPENT is too, but may
C     not enter the basis.  FREE has any sign and never leaves it.
C     ARTIF, an artificial, may not enter, and must end at 0.
C
      INTEGER NONNEG, SPENT, FREE, ARTIF
      PARAMETER (NONNEG = 0, SPENT = 1, FREE = 2, ARTIF = 3)
C
C     Outcomes.  SIMPLX returns only the first four.  NOSTRT is a start
C     that is singular or infeasible, LOST a point that Phase II finds
C     infeasible, and ASTRAY an attempt that makes no more progress.
C
      INTEGER LPOPT, LPINF, LPUNB, LPLIM, NOSTRT, LOST, ASTRAY
      PARAMETER (LPOPT = 0, LPINF = 2, LPUNB = 3, LPLIM = 4,
     $           NOSTRT = -1, LOST = -2, ASTRAY = -3)
C
C     ROUND is the relative error of a few operations in double
C     precision.  MAXAGE is the most updates of one factorisation,
C     and NTIDY the passes of LPTIDY.
C
      DOUBLE PRECISION ROUND
      INTEGER MAXAGE, NTIDY
      PARAMETER (ROUND = 1D-15, MAXAGE = 50, NTIDY = 6)
