C     When two costs, or two rates, count as equal.
C
      DOUBLE PRECISION FUNCTION TIETOL()
C
C     Costs tie when they differ by no more than this fraction.  It is
C     wider than the solvers' own tolerance, so whatever they took for a
C     tie is reported as one.
C
      IMPLICIT NONE
C
      TIETOL = 1D-10
      END
C
      DOUBLE PRECISION FUNCTION RATTOL()
C
C     Rates are equal when they differ by no more than this fraction of
C     their total.
C
      IMPLICIT NONE
C
      RATTOL = 1D-13
      END
C
      SUBROUTINE TIED(N, COEF, LO, HI, X, MARK)
C
C     Marks the wells of one side between which rate can pass at no
C     cost, so that the choice among them is arbitrary.
C
C     N      (in)  Number of wells.
C     COEF   (in)  (N) Their cost coefficients.
C     LO, HI (in)  (N) Their least and greatest rates.
C     X      (in)  (N) Rates that are optimal for COEF.
C     MARK   (out) (N) 1 for a well in such a tie, else 0.
C
      IMPLICIT NONE
      INTEGER N, MARK(N), I, NTIED
      DOUBLE PRECISION COEF(N), LO(N), HI(N), X(N), EDGE, TIETOL
      LOGICAL CANADD
C
C     Only the dearest well that has rate to give can give it for free.
C
      EDGE = -1D0
      DO 10 I = 1, N
         IF (X(I) .GT. LO(I)) EDGE = MAX(EDGE, COEF(I))
   10 CONTINUE
      NTIED = 0
      CANADD = .FALSE.
      DO 20 I = 1, N
         MARK(I) = 0
         IF (HI(I) .LE. LO(I)) GO TO 20
         IF (ABS(COEF(I) - EDGE) .LE. TIETOL()*EDGE) THEN
            MARK(I) = 1
            NTIED = NTIED + 1
            IF (X(I) .LT. HI(I)) CANADD = .TRUE.
         END IF
   20 CONTINUE
      IF (NTIED .LT. 2 .OR. .NOT. CANADD) CALL IFILL(N, 0, MARK)
      END
C
      SUBROUTINE SETTLE(N, LO, HI, TOTAL, X)
C
C     Puts each rate X that equals its LO or HI, but for rounding,
C     exactly there.  A shut well then adds nothing to B, however dear.
C
      IMPLICIT NONE
      INTEGER N, I
      DOUBLE PRECISION LO(N), HI(N), TOTAL, X(N), NEARER, RATTOL
C
      DO 10 I = 1, N
         NEARER = LO(I)
         IF (ABS(X(I) - HI(I)) .LT. ABS(X(I) - LO(I))) NEARER = HI(I)
         IF (ABS(X(I) - NEARER) .LE. RATTOL()*TOTAL) X(I) = NEARER
         X(I) = MIN(MAX(X(I), LO(I)), HI(I))
   10 CONTINUE
      END
