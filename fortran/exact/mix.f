C     The linear program that mixes the cut bound's corners, by the
C     simplex method.  Its routines share these arguments:
C
C     GOAL    (NSUM) The rows' right-hand sides, and the B that would
C             drop the node.
C     CORNER  (NSUM,NROW) The basis.
C     SET     (NROW) The column of V that holds each corner's injectors,
C             or 0 where the corner is a spare place or a lacking one.
C     WEIGHT  (NROW) The corners' parts in the mixture.
C     DUAL    (NSUM) The rows' prices, and the mixture's B.
C
C     The corners are too many to list, so each is made when the prices
C     call for it, as in Dantzig and Wolfe's decomposition.
C
C     References:
C     G. B. Dantzig and P. Wolfe, "Decomposition principle for linear
C        programs", Operations Research 8 (1960), 101-111.
C     N. J. Higham, Accuracy and Stability of Numerical Algorithms, 2nd
C        ed., SIAM, 2002, Chapter 14 (Gauss-Jordan elimination).
C
      SUBROUTINE EXMIX0(M, N, V, IV, IS, GOAL, CORNER, SET)
C
C     The first basis: three of the four corners that fill all or none
C     of each side, and the places that their mixture spares or lacks.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IS(IS1:ISN), SET(NROW)
      DOUBLE PRECISION V(M+N,V1:VN), GOAL(NSUM), CORNER(NSUM,NROW)
C
      INTEGER NONE, ALL
      DOUBLE PRECISION X
C
C     Two corners fill one side each.  If the parts of them that the
C     totals need add up to over 1, the third corner must fill both
C     sides, and otherwise neither.
C
      NONE = VTRIAL
      ALL = VTRIAL + IS(ISCOPY)
      SET(1) = ALL
      CALL EXCORN(M, N, V, IV, IS, ALL, -VAST, CORNER(1,1))
      SET(2) = NONE
      CALL EXCORN(M, N, V, IV, IS, NONE, VAST, CORNER(1,2))
      X = GOAL(CQSUM)/CORNER(CQSUM,1)
      IF (X + GOAL(CPSUM)/CORNER(CPSUM,2) .GT. 1D0) THEN
         SET(3) = ALL
         CALL EXCORN(M, N, V, IV, IS, ALL, VAST, CORNER(1,3))
      ELSE
         SET(3) = NONE
         CALL EXCORN(M, N, V, IV, IS, NONE, -VAST, CORNER(1,3))
      END IF
C
C     A lacking place is allowed at a high cost, as an artificial
C     variable, so that this basis is feasible.
C
      SET(4) = 0
      CALL VFILL(NSUM, 0D0, CORNER(1,4))
      CORNER(CZSUM,4) = 1D0
      IF (X*CORNER(CZSUM,1) .GT. GOAL(CZSUM)) THEN
         CORNER(CZSUM,4) = -1D0
         CORNER(CBSUM,4) = 4D0*ABS(GOAL(CBSUM))
      END IF
      END
C
      SUBROUTINE EXMIX(M, N, V, IV, IS, NSET, GOAL, CORNER, SET,
     $                 WEIGHT, DUAL, SPENT)
C
C     Improves the basis with the corners of the NSET sets tried, until
C     none saves ENOUGH to matter.  Adds the work to SPENT.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IS(IS1:ISN), NSET, SET(NROW)
      DOUBLE PRECISION V(M+N,V1:VN), GOAL(NSUM), CORNER(NSUM,NROW),
     $                 WEIGHT(NROW), DUAL(NSUM), SPENT
C
      INTEGER PIVOT, PIVOTS, K, ENTERS, LEAVES
      PARAMETER (PIVOTS = 60)
      DOUBLE PRECISION INVERS(NROW,NROW), TRIED(NSUM), BEST(NSUM),
     $                 ALONG(NROW), SAVING, ENOUGH, VDOT
C
      DO 50 PIVOT = 1, PIVOTS
C
C        The basis has only four rows, so it is inverted afresh at each
C        pivot, and no error builds up.
C
         CALL EXINV(CORNER, INVERS)
         CALL VFILL(NSUM, 0D0, DUAL)
         DO 10 K = 1, NROW
            WEIGHT(K) = MAX(VDOT(NROW, INVERS(1,K), GOAL), 0D0)
            CALL VADD(NROW, CORNER(CBSUM,K), INVERS(1,K), DUAL)
            DUAL(CBSUM) = DUAL(CBSUM) + WEIGHT(K)*CORNER(CBSUM,K)
   10    CONTINUE
C
C        The column that saves most enters: a spare place, or the best
C        corner of a set.  A saving must pass rounding, and a hundredth
C        of the B or of its gap, whichever is less.
C
         ENOUGH = 1D-13*ABS(DUAL(CBSUM)) + 0.01D0*
     $            MIN(ABS(DUAL(CBSUM)), ABS(GOAL(CBSUM) - DUAL(CBSUM)))
         ENTERS = -1
         IF (DUAL(CZSUM) .GT. ENOUGH) THEN
            ENOUGH = DUAL(CZSUM)
            ENTERS = 0
            CALL VFILL(NSUM, 0D0, BEST)
            BEST(CZSUM) = 1D0
         END IF
         DO 20 K = VTRIAL, VTRIAL + NSET - 1, IS(ISCOPY)
            CALL EXCORN(M, N, V, IV, IS, K, DUAL(CPSUM), TRIED)
            SAVING = VDOT(NROW, DUAL, TRIED) - TRIED(CBSUM)
            IF (SAVING .GT. ENOUGH) THEN
               ENOUGH = SAVING
               ENTERS = K
               CALL VCOPY(NSUM, TRIED, BEST)
            END IF
   20    CONTINUE
         SPENT = SPENT + DBLE(NSET*(M + N) + 150)
C
C        The last turn makes no pivot, so that WEIGHT and DUAL are those
C        of the basis.  Any prices give a true bound, so it is safe to
C        stop early, and cycling needs no other guard.
C
         IF (ENTERS .LT. 0 .OR. PIVOT .EQ. PIVOTS) RETURN
C
C        The ratio test: the corner whose weight first falls to 0
C        leaves.
C
         LEAVES = 0
         DO 30 K = 1, NROW
            ALONG(K) = VDOT(NROW, INVERS(1,K), BEST)
            IF (ALONG(K) .LE. 1D-9) GO TO 30
            IF (LEAVES .EQ. 0) LEAVES = K
            IF (WEIGHT(K)*ALONG(LEAVES) .LT. WEIGHT(LEAVES)*ALONG(K))
     $         LEAVES = K
   30    CONTINUE
         IF (LEAVES .EQ. 0) RETURN
         SET(LEAVES) = ENTERS
         CALL VCOPY(NSUM, BEST, CORNER(1,LEAVES))
   50 CONTINUE
      END
C
      SUBROUTINE EXCORN(M, N, V, IV, IS, SET, LEVEL, CORNER)
C
C     The one CORNER that fills the injectors of the column SET, and the
C     producers that then cost less than LEVEL.  If a trial has two
C     columns, its corner is the mean of theirs.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IS(IS1:ISN), SET
      DOUBLE PRECISION V(M+N,V1:VN), LEVEL, CORNER(NSUM)
C
      INTEGER I, J, K, Z
      DOUBLE PRECISION Q, P, B, TAKEN, PART
C
      Q = 0D0
      P = 0D0
      B = 0D0
      Z = 0
      DO 30 K = SET, SET + IS(ISCOPY) - 1
         DO 10 I = 1, M
            Q = Q + V(I,K)
            B = B + V(I,K)*V(I,VKNOWN)
            IF (IV(I,IVROLE) .EQ. EITHER .AND. V(I,K) .GT. 0D0)
     $         Z = Z + 1
   10    CONTINUE
         DO 20 J = M + 1, M + N
            TAKEN = V(J,VROOM)
            IF (V(J,K) .GE. LEVEL) TAKEN = 0D0
            P = P + TAKEN
            B = B + TAKEN*V(J,K)
   20    CONTINUE
   30 CONTINUE
      PART = 1D0/DBLE(IS(ISCOPY))
      CORNER(CQSUM) = PART*Q
      CORNER(CPSUM) = PART*P
      CORNER(CZSUM) = PART*DBLE(Z)
      CORNER(CUNIT) = 1D0
      CORNER(CBSUM) = PART*B
      CORNER(CEDGE) = LEVEL
      END
C
      SUBROUTINE EXINV(CORNER, INVERS)
C
C     The transposed inverse of the basis, by Gauss-Jordan elimination.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      DOUBLE PRECISION CORNER(NSUM,NROW), INVERS(NROW,NROW)
C
      INTEGER K, L, TOP
      DOUBLE PRECISION ROWS(2*NROW,NROW)
C
C     A column of ROWS holds a row of the basis, and then that of the
C     identity, so that a row operation works on adjacent elements.
C
      CALL VFILL(2*NROW*NROW, 0D0, ROWS)
      DO 20 L = 1, NROW
         DO 10 K = 1, NROW
            ROWS(K,L) = CORNER(L,K)
   10    CONTINUE
         ROWS(NROW+L,L) = 1D0
   20 CONTINUE
      DO 50 K = 1, NROW
         TOP = K
         DO 30 L = K + 1, NROW
            IF (ABS(ROWS(K,L)) .GT. ABS(ROWS(K,TOP))) TOP = L
   30    CONTINUE
         IF (TOP .NE. K) CALL VSWAP(2*NROW, ROWS(1,K), ROWS(1,TOP))
C
C        A pivot of about 0 is not divided by.  The prices are then
C        poor, but any prices are safe.
C
         IF (ABS(ROWS(K,K)) .GT. 1D-50)
     $      CALL VSCALE(2*NROW, 1D0/ROWS(K,K), ROWS(1,K))
         DO 40 L = 1, NROW
            IF (L .NE. K)
     $         CALL VADD(2*NROW, -ROWS(K,L), ROWS(1,K), ROWS(1,L))
   40    CONTINUE
   50 CONTINUE
      DO 60 K = 1, NROW
         CALL VCOPY(NROW, ROWS(NROW+1,K), INVERS(1,K))
   60 CONTINUE
      END
