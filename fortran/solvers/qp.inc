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
C     VROOM, VLEVEL   the virtual distance from a bound at a degenerate
C             point, and the level that it belongs to (see qpwolf.f)
C
      INTEGER LO, HI, UNIT, ALLOW, TOL, X, Y, G, GM, P, HP, HPM, RES,
     $        RESM, D, U, CLEAR, PEAK, START, OLD, VROOM, VLEVEL, NV
      PARAMETER (LO = 1, HI = 2, UNIT = 3, ALLOW = 4, TOL = 5, X = 6,
     $           Y = 7, G = 8, GM = 9, P = 10, HP = 11, HPM = 12,
     $           RES = 13, RESM = 14, D = 15, U = 16, CLEAR = 17,
     $           PEAK = 18, START = 19, OLD = 20, VROOM = 21,
     $           VLEVEL = 22, NV = 22)
C
C     A bound of size BIG is none.  The argument EPS is the fraction of
C     its terms below which a sum counts as zero.  It is COARSE at
C     first, so that rounding error does not pass for a slope, and FINE
C     if that leads to a verdict that fails its check.
C
      DOUBLE PRECISION BIG, COARSE, FINE
      PARAMETER (BIG = 1D300, COARSE = 1D-11, FINE = 4D-15)
C
C     The steps keep well inside the tolerances, so that their errors
C     can add up and still pass.  A step may use the share INSTEP of a
C     tolerance, and iterative refinement the share INREFN.  A residual
C     below ROUNDG of its terms is the rounding of the sum itself.
C
      DOUBLE PRECISION INSTEP, INREFN, ROUNDG
      PARAMETER (INSTEP = 1D-1, INREFN = 1D-2, ROUNDG = 1D-1*FINE)
C
C     The tolerances of a verdict, which qpchek.f explains.
C
      DOUBLE PRECISION RELTOL, LEAK, CAP, GAPTOL, PROOF
      PARAMETER (RELTOL = 1D-9, LEAK = 1D-12, CAP = 1D-7,
     $           GAPTOL = 1D1*CAP, PROOF = 1D1*FINE)
C
C     In Wolfe's method, a virtual distance below NOROOM units is none.
C
      DOUBLE PRECISION NOROOM
      PARAMETER (NOROOM = 1D-9)
