C     The names that the routines of QPSOLV share.
C
C     Outcomes.  STUCK is for a solver that gains nothing more, and has
C     no verdict that passes its check.  The last two are internal.
C
      INTEGER STRONG, WEAK, INFEAS, UNBND, LIMIT, UNSURE, STUCK, ATREST,
     $        MOVED
      PARAMETER (STRONG = 0, WEAK = 1, INFEAS = 2, UNBND = 3, LIMIT = 4,
     $           UNSURE = 5, STUCK = 6, ATREST = 7, MOVED = 8)
C
C     The phases: seeking a feasible point, and descending from one.
C
      INTEGER SEEK, DESCND
      PARAMETER (SEEK = 1, DESCND = 2)
C
C     The columns of V, which has a row for each of the N+M variables.
C     A name that ends in M is the magnitude of the terms behind the
C     column before it, against which its sign is judged.
C
C     LO, HI  bounds              UNIT    natural unit
C     ALLOW   the caller's limit on a violation
C     TOL     the violation that the steps take for none
C     X       value               Y       multiplier
C     G       gradient            P       direction
C     HP      H times P           RES     a residual
C     D       reduced gradient, by column of T
C     U       the next column of R
C     CLEAR   the multipliers that are clearly not zero
C     PEAK    the largest size that x has had
C     START   the caller's x      OLD     an x to go back to
C
      INTEGER LO, HI, UNIT, ALLOW, TOL, X, Y, G, GM, P, HP, HPM, RES,
     $        RESM, D, U, CLEAR, PEAK, START, OLD, NV
      PARAMETER (LO = 1, HI = 2, UNIT = 3, ALLOW = 4, TOL = 5, X = 6,
     $           Y = 7, G = 8, GM = 9, P = 10, HP = 11, HPM = 12,
     $           RES = 13, RESM = 14, D = 15, U = 16, CLEAR = 17,
     $           PEAK = 18, START = 19, OLD = 20, NV = 20)
C
C     A bound of size BIG is none.  EPS, the fraction of its terms below
C     which a sum counts as zero, is COARSE at first, so that ties are
C     ties, and FINE once that has proved too blunt.
C
      DOUBLE PRECISION BIG, COARSE, FINE
      PARAMETER (BIG = 1D300, COARSE = 1D-11, FINE = 4D-15)
C
C     The tolerances of a verdict, which qpchek.f explains.
C
      DOUBLE PRECISION RELTOL, LEAK, CAP
      PARAMETER (RELTOL = 1D-9, LEAK = 1D-12, CAP = 1D-7)
