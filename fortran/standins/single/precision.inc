C     The kind of ZX0LP's real arguments, for callers that use REAL.
C
      INTEGER WP
      PARAMETER (WP = KIND(1E0))
