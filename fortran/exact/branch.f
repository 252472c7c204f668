C     How to part a node in two.  Any choice is valid, and each well can
C     be split only a few times, so the search ends.
C
      SUBROUTINE EXPICK(M, N, V, IV, A, IA, S, IS, BYCUT)
C
C     Sets ISFORK, SBELOW and SABOVE.  The well is of the first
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
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN)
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
C     TOP is the earliest kind found so far, and BEST the highest MERIT
C     of that kind.  FLAT is added to a flat well's kind, to put it
C     behind all the others.
C
      TOP = 3*FLAT
      BEST = 0D0
      DO 10 I = 1, M
         IF (V(I,VROOM) .LE. 0D0 .AND. IV(I,IVROLE) .NE. EITHER)
     $      GO TO 10
         MERIT = -V(I,VCOEF)
         IF (I .EQ. IS(ISPART)) THEN
C
C           A narrower range gains little, and the totals fix this
C           well's rate once the others are settled.
C
            IF (V(I,VROOM) .LE. MAX(8D0*S(SGRAIN),
     $          FINEST*MIN(V(I,VMOST) - V(I,VLEAST), S(SQTOT))))
     $         GO TO 10
            KIND = HALVED
         ELSE IF (V(I,VUPTO) .LE. V(I,VLEAST) .AND.
     $            V(I,VLEAST) .LE. 0D0) THEN
            KIND = IDLE
            J = IV(I,IVTWIN)
            MERIT = V(J,VLEAST)*(V(J,VCOEF) - S(SLAMBD))
         ELSE IF (V(I,VUPTO) .GE. V(I,VMOST)) THEN
            KIND = WHOLE
            MERIT = V(I,VROOM)**2*V(I,VCOEF)
         ELSE IF (V(I,VPOOL) .LT. V(I,VROOM)) THEN
            KIND = RAISED
         ELSE
            KIND = INPOOL
         END IF
         IF (BYCUT .AND. V(I,VERROR) .GT. 1D-13*S(STARGT)) THEN
            KIND = MISSED
            MERIT = V(I,VERROR)
         END IF
         IF (IV(I,IVROLE) .EQ. EITHER .AND. IS(ISWANT) .GT. 1 .AND.
     $       M - IS(ISOPEN) .GT. IS(ISMOST)) THEN
            KIND = CASTS
            MERIT = V(I,VRATE)
         END IF
C
C        EXFLAT scans the well's arcs, so it is asked only of a well
C        that can still win.  Between equal merits, more room wins.
C
         IF (KIND .GT. TOP) GO TO 10
         IF (KIND .GT. MISSED .AND. KIND .NE. IDLE) THEN
            IF (EXFLAT(M, N, V, IV, A, IA, I)) KIND = KIND + FLAT
         END IF
         IF (KIND .GT. TOP) GO TO 10
         IF (KIND .EQ. TOP) THEN
            IF (MERIT .LT. BEST) GO TO 10
            IF (MERIT .LE. BEST .AND.
     $          V(I,VROOM) .LE. V(IS(ISFORK),VROOM)) GO TO 10
         END IF
         TOP = KIND
         BEST = MERIT
         IS(ISFORK) = I
   10 CONTINUE
      CALL EXPART(M, N, V, IV, S, IS, TOP .LE. MISSED)
      END
C
      SUBROUTINE EXPART(M, N, V, IV, S, IS, ATRATE)
C
C     Where to part the range of the well ISFORK.  If ATRATE, an
C     undecided well is parted by its role, and a range that is still
C     whole is parted near the bound's own rate.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), S(S1:SN)
      LOGICAL ATRATE
C
      INTEGER I
      DOUBLE PRECISION X
      LOGICAL LOW, FULL, INSIDE
C
      I = IS(ISFORK)
      LOW = V(I,VFROM) .LE. V(I,VLEAST) + S(SGRAIN)
      FULL = V(I,VUPTO) .GE. V(I,VMOST)
      INSIDE = ATRATE .AND. LOW .AND. FULL .AND. IS(ISPART) .EQ. 0
     $         .AND. V(I,VUPTO) - V(I,VFROM) .GT. 100D0*S(SGRAIN)
      IF (IV(I,IVROLE) .EQ. EITHER .AND. (ATRATE .OR. .NOT. FULL .AND.
     $    (V(I,VLEAST) .GT. 0D0 .OR. V(I,VUPTO) .LE. 0D0))) THEN
C
C        By role.  An empty range makes the first child a producer.
C
         S(SBELOW) = -VAST
         S(SABOVE) = V(I,VFROM)
      ELSE IF (INSIDE .OR. I .EQ. IS(ISPART)) THEN
C
C        Inside the range, but not near an end, so that both children
C        are narrower by a tenth at least.
C
         X = 0.5D0
         IF (ATRATE) X = (V(I,VRATE) - V(I,VFROM))/V(I,VROOM)
         S(SBELOW) = V(I,VFROM) + MIN(MAX(X, 0.1D0), 0.9D0)*V(I,VROOM)
         S(SABOVE) = S(SBELOW)
      ELSE IF (FULL) THEN
C
C        Into not full, and full.
C
         S(SBELOW) = V(I,VMOST) - S(SGRAIN)
         IF (V(I,VFROM) .GE. V(I,VMOST)) S(SBELOW) = -VAST
         S(SABOVE) = V(I,VMOST)
      ELSE
C
C        Into the least rate, and more than that.
C
         S(SBELOW) = V(I,VLEAST)
         S(SABOVE) = MAX(V(I,VFROM), V(I,VLEAST) + S(SGRAIN))
      END IF
      END
C
      LOGICAL FUNCTION EXFLAT(M, N, V, IV, A, IA, I)
C
C     Whether injector I has no arc to another well that has room.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), I
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*)
C
      INTEGER J, K
C
      EXFLAT = .FALSE.
      DO 10 K = IV(I,IVBEG), IV(I,IVEND)
         J = IA(IAROW,K)
         IF (J .NE. IV(I,IVTWIN) .AND.
     $       ABS(A(APRICE,K))*(V(J,VROOM) + V(J,VSTAKE)) .GT. 0D0)
     $      RETURN
   10 CONTINUE
      EXFLAT = .TRUE.
      END
