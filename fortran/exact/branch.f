C     How to part a node in two.  Any choice is valid, and each well can
C     be split only a few times, so the search ends.
C
      SUBROUTINE EXPICK(M, N, V, IV, A, IA, S, IS, BYCUT)
C
C     Sets SPLIT, BELOW and ABOVE.  The well is of the first
C     of these kinds that exists:
C
C     CASTS   For a list of sets, where most injectors are fixed: the
C             undecided well to which the bound gives most rate.
C     MISSED  If BYCUT, the well at which the cut bound misses most.
C     WHOLE   A well that may be full, the large and dear first.
C     RAISED  The cheapest undecided well that may have a least rate.
C     INPOOL  The cheapest well that may be the partial one.
C     IDLE    The well that gains most by being an idle injector.
C     HALVED  The partial well, while its range is wide.
C
C     A well is flat if no producer with room can lower its cost, as
C     when it was never tested.  The bounds are exact for flat wells and
C     they tie in great numbers, so all else is settled before them.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS)
      LOGICAL BYCUT
C
      INTEGER CASTS, MISSED, WHOLE, RAISED, INPOOL, IDLE, HALVED, FLAT
      PARAMETER (CASTS = -1, MISSED = 0, WHOLE = 1, RAISED = 2)
      PARAMETER (INPOOL = 3, IDLE = 4, HALVED = 5, FLAT = 5)
      INTEGER I, J, KIND, TOP
      DOUBLE PRECISION MERIT, BEST, FINEST
      PARAMETER (FINEST = 1D0/64D0)
      LOGICAL EXFLAT
C
      TOP = 3*FLAT
      BEST = 0D0
      DO 10 I = 1, M
         IF (V(I,ROOM) .LE. 0D0 .AND. IV(I,ROLE) .NE. EITHER) GO TO 10
         MERIT = -V(I,COEF)
         IF (I .EQ. IS(PARTLY)) THEN
            IF (V(I,ROOM) .LE. MAX(8D0*S(GRAIN),
     $          FINEST*MIN(V(I,MOST) - V(I,LEAST), S(QTOTAL)))) GO TO 10
            KIND = HALVED
         ELSE IF (V(I,UPTO) .LE. V(I,LEAST) .AND.
     $            V(I,LEAST) .LE. 0D0) THEN
            KIND = IDLE
            J = IV(I,TWIN)
            MERIT = V(J,LEAST)*(V(J,COEF) - S(LAMBDA))
         ELSE IF (V(I,UPTO) .GE. V(I,MOST)) THEN
            KIND = WHOLE
            MERIT = V(I,ROOM)**2*V(I,COEF)
         ELSE IF (V(I,POOLED) .LT. V(I,ROOM)) THEN
            KIND = RAISED
         ELSE
            KIND = INPOOL
         END IF
         IF (BYCUT .AND. V(I,ERROR) .GT. 1D-13*S(TARGET)) THEN
            KIND = MISSED
            MERIT = V(I,ERROR)
         END IF
         IF (IV(I,ROLE) .EQ. EITHER .AND. IS(WANTED) .GT. 1 .AND.
     $       M - IS(NOPEN) .GT. IS(NPLACE)) THEN
            KIND = CASTS
            MERIT = V(I,RATE)
         END IF
         IF (KIND .GT. TOP) GO TO 10
         IF (KIND .GT. MISSED .AND. KIND .NE. IDLE) THEN
            IF (EXFLAT(M, N, V, IV, A, IA, I)) KIND = KIND + FLAT
         END IF
         IF (KIND .GT. TOP) GO TO 10
         IF (KIND .EQ. TOP) THEN
            IF (MERIT .LT. BEST) GO TO 10
            IF (MERIT .LE. BEST .AND.
     $          V(I,ROOM) .LE. V(IS(SPLIT),ROOM)) GO TO 10
         END IF
         TOP = KIND
         BEST = MERIT
         IS(SPLIT) = I
   10 CONTINUE
      CALL EXPART(M, N, V, IV, S, IS, TOP .LE. MISSED)
      END
C
      SUBROUTINE EXPART(M, N, V, IV, S, IS, ATRATE)
C
C     Where to part the range of the well SPLIT.  If ATRATE, an
C     undecided well is parted by its role, and a range that is still
C     whole is parted near the bound's own rate.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IS(NIS)
      DOUBLE PRECISION V(M+N,NV), S(NS)
      LOGICAL ATRATE
C
      INTEGER I
      DOUBLE PRECISION X
      LOGICAL LOW, FULL, INSIDE
C
      I = IS(SPLIT)
      LOW = V(I,FROM) .LE. V(I,LEAST) + S(GRAIN)
      FULL = V(I,UPTO) .GE. V(I,MOST)
      INSIDE = ATRATE .AND. LOW .AND. FULL .AND. IS(PARTLY) .EQ. 0
     $         .AND. V(I,UPTO) - V(I,FROM) .GT. 100D0*S(GRAIN)
      IF (IV(I,ROLE) .EQ. EITHER .AND. (ATRATE .OR. .NOT. FULL .AND.
     $    (V(I,LEAST) .GT. 0D0 .OR. V(I,UPTO) .LE. 0D0))) THEN
         S(BELOW) = -VAST
         S(ABOVE) = V(I,FROM)
      ELSE IF (INSIDE .OR. I .EQ. IS(PARTLY)) THEN
         X = 0.5D0
         IF (ATRATE) X = (V(I,RATE) - V(I,FROM))/V(I,ROOM)
         S(BELOW) = V(I,FROM) + MIN(MAX(X, 0.1D0), 0.9D0)*V(I,ROOM)
         S(ABOVE) = S(BELOW)
      ELSE IF (FULL) THEN
         S(BELOW) = V(I,MOST) - S(GRAIN)
         IF (V(I,FROM) .GE. V(I,MOST)) S(BELOW) = -VAST
         S(ABOVE) = V(I,MOST)
      ELSE
         S(BELOW) = V(I,LEAST)
         S(ABOVE) = MAX(V(I,FROM), V(I,LEAST) + S(GRAIN))
      END IF
      END
C
      LOGICAL FUNCTION EXFLAT(M, N, V, IV, A, IA, I)
C
C     Whether injector I has no arc to another well that has room.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), I
      DOUBLE PRECISION V(M+N,NV), A(NA,*)
C
      INTEGER J, K
C
      EXFLAT = .FALSE.
      DO 10 K = IV(I,FIRST), IV(I,LAST)
         J = IA(OTHER,K)
         IF (J .NE. IV(I,TWIN) .AND.
     $       ABS(A(PRICE,K))*(V(J,ROOM) + V(J,STAKE)) .GT. 0D0) RETURN
   10 CONTINUE
      EXFLAT = .TRUE.
      END
