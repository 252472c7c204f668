C     Small vector operations that the solvers and the programs share.
C     Most are plain forms of the Level 1 BLAS, written here so that the
C     order of each sum, and so its rounding, is the same everywhere.
C
      SUBROUTINE VFILL(N, VALUE, X)
C
C     Sets X(1..N) to VALUE.
C
      IMPLICIT NONE
      INTEGER N, I
      DOUBLE PRECISION VALUE, X(*)
C
      DO 10 I = 1, N
         X(I) = VALUE
   10 CONTINUE
      END
C
      SUBROUTINE IFILL(N, VALUE, IX)
C
C     Sets IX(1..N) to VALUE.
C
      IMPLICIT NONE
      INTEGER N, VALUE, IX(*), I
C
      DO 10 I = 1, N
         IX(I) = VALUE
   10 CONTINUE
      END
C
      SUBROUTINE VCOPY(N, X, Y)
C
C     Copies X(1..N) to Y.
C
      IMPLICIT NONE
      INTEGER N, I
      DOUBLE PRECISION X(*), Y(*)
C
      DO 10 I = 1, N
         Y(I) = X(I)
   10 CONTINUE
      END
C
      SUBROUTINE ICOPY(N, IX, IY)
C
C     Copies IX(1..N) to IY.
C
      IMPLICIT NONE
      INTEGER N, IX(*), IY(*), I
C
      DO 10 I = 1, N
         IY(I) = IX(I)
   10 CONTINUE
      END
C
      SUBROUTINE VSWAP(N, X, Y)
C
C     Exchanges X(1..N) and Y(1..N).
C
      IMPLICIT NONE
      INTEGER N, I
      DOUBLE PRECISION X(*), Y(*), T
C
      DO 10 I = 1, N
         T = X(I)
         X(I) = Y(I)
         Y(I) = T
   10 CONTINUE
      END
C
      SUBROUTINE VSCALE(N, F, X)
C
C     Multiplies X(1..N) by F.
C
      IMPLICIT NONE
      INTEGER N, I
      DOUBLE PRECISION F, X(*)
C
      DO 10 I = 1, N
         X(I) = F*X(I)
   10 CONTINUE
      END
C
      DOUBLE PRECISION FUNCTION VSUM(N, X)
C
C     The sum of X(1..N).
C
      IMPLICIT NONE
      INTEGER N, I
      DOUBLE PRECISION X(*)
C
      VSUM = 0D0
      DO 10 I = 1, N
         VSUM = VSUM + X(I)
   10 CONTINUE
      END
C
      DOUBLE PRECISION FUNCTION VDOT(N, X, Y)
C
C     The inner product of X(1..N) and Y(1..N).
C
      IMPLICIT NONE
      INTEGER N, I
      DOUBLE PRECISION X(*), Y(*)
C
      VDOT = 0D0
      DO 10 I = 1, N
         VDOT = VDOT + X(I)*Y(I)
   10 CONTINUE
      END
C
      SUBROUTINE VADD(N, F, X, Y)
C
C     Adds F*X to Y.
C
      IMPLICIT NONE
      INTEGER N, I
      DOUBLE PRECISION F, X(*), Y(*)
C
      DO 10 I = 1, N
         Y(I) = Y(I) + F*X(I)
   10 CONTINUE
      END
C
      SUBROUTINE VTRACK(N, F, X, Y, YM)
C
C     Adds F*X to Y, and its absolute value to YM.  YM thus holds the
C     magnitude of the terms behind Y, against which SIGNIF judges it.
C
      IMPLICIT NONE
      INTEGER N, I
      DOUBLE PRECISION F, X(*), Y(*), YM(*)
C
      IF (ABS(F) .LE. 0D0) RETURN
      DO 10 I = 1, N
         Y(I) = Y(I) + F*X(I)
         YM(I) = YM(I) + ABS(F*X(I))
   10 CONTINUE
      END
C
      DOUBLE PRECISION FUNCTION SIGNIF(VALUE, TERMS)
C
C     VALUE, or zero if it is at most NOISE times TERMS, the sum of the
C     absolute values of the terms that gave it.  The solvers test
C     every sign this way, so no test depends on the units of the data.
C
      IMPLICIT NONE
      DOUBLE PRECISION VALUE, TERMS, NOISE
      PARAMETER (NOISE = 1D-11)
C
      SIGNIF = VALUE
      IF (ABS(VALUE) .LE. NOISE*TERMS) SIGNIF = 0D0
      END
