C     The kind of ZX0LP's real arguments, for callers that use DOUBLE
C     PRECISION, as LPAL1, LPAL2 and LPAL3 do.
C
      INTEGER WP
      PARAMETER (WP = KIND(1D0))
