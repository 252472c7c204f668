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
C     precision, and a sum that cancels to LASTBT of a term is zero.
C     MAXAGE is the most updates of one factorisation, and NTIDY the
C     passes of LPTIDY.
C
      DOUBLE PRECISION ROUND, LASTBT
      INTEGER MAXAGE, NTIDY
      PARAMETER (ROUND = 1D-15, LASTBT = 0.5D0*ROUND, MAXAGE = 50,
     $           NTIDY = 6)
C
C     The numbers of columns in LPITER's arrays V and EDGE.
C
      INTEGER NVECT, NEDGE
      PARAMETER (NVECT = 9, NEDGE = 2)
C
C     The tolerances of the checks grow with NOISE, the relative error
C     of the data, so that data in single precision can pass.  One on
C     the terms of a sum is at least NTERMS times NOISE, and one on the
C     size of the data at least NSIZES times NOISE.
C
C     A value violates its bound when it is beyond it by more than
C     BEYOND times the distance that the ratio test allows.
C
      DOUBLE PRECISION NTERMS, NSIZES, BEYOND
      PARAMETER (NTERMS = 1D1, NSIZES = 1D3, BEYOND = 2D0)
