C     Iterative refinement, which keeps the point of QPSOLV true to A.
C     The header of QPSOLV explains the shared arguments.
C
      SUBROUTINE QPROWS(N, M, A, EPS, V, KX, T, PHASE)
C
C     Brings the basic variables into line with A, and finds the PHASE.
C     Where the working set is nearly singular, refinement can spoil a
C     good point, which is then kept.  An x that has fallen to SHRUNK
C     times its PEAK is on its way to zero, which steps would never
C     reach.  In case it is not, PEAK is multiplied by LOWER.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, KX(N+M), PHASE, J
      DOUBLE PRECISION A(M,N), EPS, V(N+M,NV), T(M,N), SIZE, SHRUNK,
     $                 LOWER
      PARAMETER (SHRUNK = 1D-13, LOWER = 1D-3)
      LOGICAL FITS
C
      DO 10 J = 1, N
         SIZE = ABS(V(J,X))
         IF (SIZE .LT. SHRUNK*V(J,PEAK) .AND. SIZE .GT. 0D0 .AND.
     $       V(J,LO) .LE. 0D0 .AND. V(J,HI) .GE. 0D0) THEN
            V(J,X) = 0D0
            V(J,PEAK) = LOWER*V(J,PEAK)
         END IF
         V(J,PEAK) = MAX(V(J,PEAK), SIZE)
   10 CONTINUE
      CALL VCOPY(N, V(1,X), V(1,OLD))
      CALL QPREFN(N, M, A, EPS, V, X, KX, T)
C
C     Try the refined point within its bounds, and then the old one.  If
C     neither meets the rows, the refined point stands as it is, and any
C     violation calls for Phase I.
C
      PHASE = DESCND
      CALL VCOPY(N, V(1,X), V(1,U))
      CALL QPFITS(N, M, A, EPS, .TRUE., V(1,U), V, KX, FITS)
      IF (FITS) RETURN
      CALL QPFITS(N, M, A, EPS, .TRUE., V(1,OLD), V, KX, FITS)
      IF (FITS) RETURN
      CALL QPFITS(N, M, A, EPS, .FALSE., V(1,U), V, KX, FITS)
      DO 40 J = 1, N + M
         IF (V(J,X) .LT. V(J,LO) .OR. V(J,X) .GT. V(J,HI)) PHASE = SEEK
   40 CONTINUE
      END
C
      SUBROUTINE QPFITS(N, M, A, EPS, CLIP, POINT, V, KX, FITS)
C
C     Takes POINT for x, put within its bounds if CLIP, and sets the
C     basic rows and TOL.  FITS is true if, to within TOL, those rows
C     are feasible and the others are on their bounds.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, KX(N+M), J, K
      DOUBLE PRECISION A(M,N), EPS, POINT(N), V(N+M,NV), VALUE, SLACK,
     $                 SHRINK, QPSNAP
      LOGICAL CLIP, FITS
C
      DO 10 J = 1, N
         V(J,X) = POINT(J)
         IF (CLIP) V(J,X) = MIN(MAX(POINT(J), V(J,LO)), V(J,HI))
   10 CONTINUE
C
C     With a basic row's value at zero, its residual is its value.
C
      DO 20 K = N + 1, N + M
         IF (KX(K) .GT. N) V(KX(K),X) = 0D0
   20 CONTINUE
      CALL QPRESD(N, M, A, V(1,X), KX, V(N+1,RES), V(N+1,RESM))
      DO 30 K = N + 1, N + M
         IF (KX(K) .GT. N) V(KX(K),X) = V(KX(K),RES)
   30 CONTINUE
C
C     A basic row that is within TOL of its bounds is put within them,
C     so that rounding error starts no Phase I.
C
      CALL QPTOLS(N, M, V, SHRINK)
      FITS = .TRUE.
      DO 40 K = 1, N + M
         J = KX(K)
         V(J,TOL) = MAX(INSTEP*V(J,TOL), ROUNDG*V(J,RESM))
         IF (J .LE. N) GO TO 40
         IF (K .LE. N) THEN
            IF (ABS(V(J,RES)) .GT. V(J,TOL)) FITS = .FALSE.
         ELSE
            VALUE = MIN(MAX(V(J,X), V(J,LO)), V(J,HI))
            SLACK = MIN(V(J,TOL), INREFN*EPS*V(J,RESM))
            IF (ABS(VALUE - V(J,X)) .GT. V(J,TOL)) THEN
               FITS = .FALSE.
            ELSE
               V(J,X) = QPSNAP(VALUE, V(J,LO), V(J,HI), SLACK)
            END IF
         END IF
   40 CONTINUE
      END
C
      SUBROUTINE QPREFN(N, M, A, EPS, V, Z, KX, T)
C
C     Iterative refinement of column Z of V, which is X or P: corrects
C     its basic x so that the working rows are what A makes them.  One
C     within rounding error of a bound, or of zero, lands there.  When
C     signs are judged finely, a residual that is mere rounding error is
C     left, for correcting it can move x a long way.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, Z, KX(N+M), I, J, K, PASS
      DOUBLE PRECISION A(M,N), EPS, V(N+M,NV), T(M,N), TOP, SLACK,
     $                 QPSNAP, QPSIG, QPNORM
C
      DO 40 PASS = 1, 2
         CALL QPRESD(N, M, A, V(1,Z), KX, V(N+1,RES), V(N+1,RESM))
C
C        HP is free, and takes the correction: T times the residuals of
C        the working rows.
C
         CALL VFILL(M, 0D0, V(1,HP))
         CALL VFILL(M, 0D0, V(1,HPM))
         DO 20 K = 1, N
            J = KX(K)
            IF (J .LE. N) GO TO 20
            IF (EPS .LE. FINE) V(J,RES) = QPSIG(V(J,RES),
     $                                          ROUNDG*V(J,RESM))
            DO 10 I = 1, M
               V(I,HP) = V(I,HP) + T(I,K)*V(J,RES)
               V(I,HPM) = V(I,HPM) + ABS(T(I,K))*V(J,RESM)
   10       CONTINUE
   20    CONTINUE
         TOP = QPNORM(N, V(1,Z), V(1,UNIT))
         DO 30 I = 1, M
            J = KX(N+I)
            IF (J .GT. N) GO TO 30
            SLACK = INREFN*EPS*MIN(V(I,HPM), TOP*V(J,UNIT))
            V(J,Z) = QPSIG(V(J,Z) - V(I,HP), SLACK)
            IF (Z .EQ. X) V(J,X) = QPSNAP(V(J,X), V(J,LO), V(J,HI),
     $                                    SLACK)
   30    CONTINUE
   40 CONTINUE
      END
C
      SUBROUTINE QPRESD(N, M, A, Z, KX, RES, RESM)
C
C     RES is A times the first N elements of Z, less the last M.  The
C     basic variables are added last, so that where the others sum
C     exactly the result is exact.
C
      IMPLICIT NONE
      INTEGER N, M, KX(N+M), I, J, K
      DOUBLE PRECISION A(M,N), Z(N+M), RES(M), RESM(M)
C
      DO 10 I = 1, M
         RES(I) = -Z(N+I)
         RESM(I) = 0D0
   10 CONTINUE
      DO 20 K = 1, N + M
         J = KX(K)
         IF (J .LE. N) CALL VTRACK(M, Z(J), A(1,J), RES, RESM)
   20 CONTINUE
      END
