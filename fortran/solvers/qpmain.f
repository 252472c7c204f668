C     The outer loops of the two-phase active-set method QPSOLV, whose
C     header explains the shared arguments.
C
      SUBROUTINE QPMAIN(N, M, H, C, A, MAXIT, LEFT, OBJ, NIT, PHASE, V,
     $                  KX, BASIC, TR, W, IW, INFO)
C
C     Solves from the caller's start.  A start far from the solution can
C     leave x too large for any verdict to pass its check.  In that case
C     the problem is solved from the origin.  TR holds T and then R.
C     BASIC is as in QPTABL.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, MAXIT, LEFT(2), NIT, PHASE, KX(N+M), BASIC(N+M),
     $        IW(*), INFO
      DOUBLE PRECISION H(N,N), C(N), A(M,N), OBJ, V(N+M,NV), TR(*), W(*)
C
      INTEGER J
      DOUBLE PRECISION OBJM
      LOGICAL FAR
C
      NIT = 0
      CALL QPFIND(N, M, H, C, A, MAXIT, LEFT, NIT, PHASE, V, KX, BASIC,
     $            TR, TR(1+M*N), W, IW, INFO)
C
C     A second try is of use only if the start was not already the point
C     of the bounds that is nearest to the origin.
C
      FAR = .FALSE.
      DO 10 J = 1, N
         IF (ABS(V(J,START)) .GT. MAX(0D0, V(J,LO), -V(J,HI)))
     $      FAR = .TRUE.
   10 CONTINUE
      IF (INFO .EQ. STUCK .AND. FAR) THEN
         DO 20 J = 1, N + M
            V(J,X) = MIN(MAX(0D0, V(J,LO)), V(J,HI))
            BASIC(J) = 1
   20    CONTINUE
         CALL QPFIND(N, M, H, C, A, MAXIT, LEFT, NIT, PHASE, V, KX,
     $               BASIC, TR, TR(1+M*N), W, IW, INFO)
      END IF
C
C     Without a minimum or a proof, the multipliers mean nothing.  In
C     Phase I, G was the gradient of the violations.
C
      IF (INFO .EQ. UNBND .OR. INFO .EQ. LIMIT .OR. INFO .EQ. STUCK)
     $   CALL VFILL(N + M, 0D0, V(1,Y))
      IF (PHASE .EQ. SEEK) CALL QPGRAD(N, M, H, C, V)
      CALL QPOBJ(N, M, C, V, OBJ, OBJM)
      END
C
      SUBROUTINE QPFIND(N, M, H, C, A, MAXIT, LEFT, NIT, PHASE, V, KX,
     $                  BASIC, T, R, W, IW, INFO)
C
C     Steps until the point is at rest, and checks what that seems to
C     show.  It leaves a saddle and goes on.  If the verdict fails its
C     check and there is no ray, it goes on with signs judged finely,
C     for at most FINISH steps and EACH more for each variable and row.
C     A row whose refined multiplier has the wrong sign then leaves the
C     working set, which may happen N times.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, MAXIT, LEFT(2), NIT, PHASE, KX(N+M), BASIC(N+M),
     $        IW(*), INFO
      DOUBLE PRECISION H(N,N), C(N), A(M,N), V(N+M,NV), T(M,N), R(N,N),
     $                 W(*)
C
      INTEGER K, NS, LAST, DROPS, FINISH, EACH
      PARAMETER (FINISH = 1000, EACH = 10)
      DOUBLE PRECISION EPS
      LOGICAL FOUND
C
      LAST = MAXIT
      DROPS = 0
      EPS = COARSE
   10 CALL QPREST(N, M, H, C, A, LAST, LEFT, NIT, PHASE, EPS, V, NS, KX,
     $            BASIC, T, R, INFO)
      CALL QPJUDG(N, M, H, C, A, PHASE, EPS, V, NS, KX, BASIC, T, R, W,
     $            IW, INFO)
C
C     LIMIT is only for the caller's limits.  To run out of the steps
C     that are allowed for finishing is to be STUCK.
C
      IF (NIT .GE. MAXIT .OR. LEFT(PHASE) .LE. 0) THEN
         IF (INFO .EQ. MOVED) INFO = LIMIT
      ELSE IF (INFO .EQ. LIMIT) THEN
         INFO = STUCK
      END IF
C
      IF (INFO .EQ. MOVED) THEN
C
C        A saddle.  Leave it, and descend again.
C
         CALL QPJUMP(N, M, V, KX, BASIC)
         NIT = NIT + 1
         LEFT(DESCND) = LEFT(DESCND) - 1
         GO TO 10
      ELSE IF (INFO .EQ. STUCK .AND. EPS .GT. FINE) THEN
C
C        The first failed check.  Either x has run off along a ray, or a
C        slope that counted as zero is real.
C
         CALL QPAWAY(N, M, H, C, A, V, KX, T, R, W, W(1+NV*(N+M)), IW,
     $               FOUND)
         IF (FOUND) THEN
            INFO = UNBND
            PHASE = DESCND
            RETURN
         END IF
         EPS = FINE
         LAST = NIT + MIN(MAXIT - NIT, FINISH + EACH*(N + M))
         GO TO 10
      ELSE IF (INFO .EQ. STUCK .AND. NIT .LT. LAST) THEN
C
C        QPDUAL has marked such a row as basic.
C
         DO 20 K = 1, N
            IF (KX(K) .GT. N .AND. BASIC(KX(K)) .NE. 0) THEN
               DROPS = DROPS + 1
               IF (DROPS .LE. N) GO TO 10
            END IF
   20    CONTINUE
      END IF
      END
C
      SUBROUTINE QPJUDG(N, M, H, C, A, PHASE, EPS, V, NS, KX, BASIC, T,
     $                  R, W, IW, INFO)
C
C     Turns QPREST's INFO into a verdict that has passed its check, or
C     MOVED at a saddle, or else STUCK.  LIMIT stays, and so does UNBND,
C     which QPREST has checked.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, PHASE, NS, KX(N+M), BASIC(N+M), IW(*), INFO
      DOUBLE PRECISION H(N,N), C(N), A(M,N), EPS, V(N+M,NV), T(M,N),
     $                 R(N,N), W(*)
      LOGICAL SOUND
C
      IF (INFO .EQ. LIMIT .OR. INFO .EQ. UNBND) RETURN
      CALL QPDUAL(N, M, A, EPS, V, KX, BASIC, T)
      IF (PHASE .EQ. SEEK) THEN
         INFO = INFEAS
         CALL QPFARK(N, M, A, V, SOUND)
      ELSE
         CALL QPISKT(N, M, C, A, V, SOUND)
         IF (SOUND) CALL QPCONE(N, M, H, A, EPS, V, NS, KX, T, R, W, IW,
     $                          INFO)
         IF (INFO .EQ. UNBND) CALL QPISUN(N, M, H, A, V, SOUND)
      END IF
      IF (.NOT. SOUND) INFO = STUCK
      END
C
      SUBROUTINE QPREST(N, M, H, C, A, MAXIT, LEFT, NIT, PHASE, EPS, V,
     $                  NS, KX, BASIC, T, R, INFO)
C
C     Works in rounds.  Each rebuilds T, X, G and R from the data, so
C     that rounding error does not gather, and then takes steps in the
C     phase that X calls for, at most ROUND + N of them.  It ends at a
C     ray P, with INFO = UNBND, or with a round that takes no step:
C     ATREST, LIMIT, or STUCK.
C
C     Rounding error can defeat any rule, so it is STUCK after MAXIDL
C     rounds in a row that gain nothing, or as many that lapse into the
C     first phase.  Wolfe's method gains nothing until it ends, so its
C     rounds count only after STALL steps for each variable and row.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, MAXIT, LEFT(2), NIT, PHASE, NS, KX(N+M), BASIC(N+M),
     $        INFO
      DOUBLE PRECISION H(N,N), C(N), A(M,N), EPS, V(N+M,NV), T(M,N),
     $                 R(N,N)
C
      INTEGER MOST, STEPS, DEPTH, IDLE, LAPSES, GAINED, ROUND, MAXIDL,
     $        STALL
      PARAMETER (ROUND = 100, MAXIDL = 12, STALL = 20)
      DOUBLE PRECISION F, FM, LOWEST(2)
      LOGICAL SOUND
C
      DEPTH = 0
      IDLE = 0
      GAINED = NIT
      LAPSES = 0
      CALL VFILL(2, BIG, LOWEST)
C
C     Rebuild, and find the objective F of the phase that X calls for.
C
   10 CALL QPTABL(N, M, A, EPS, V, KX, BASIC, T)
      CALL QPROWS(N, M, A, EPS, V, KX, T, PHASE)
      IF (PHASE .EQ. SEEK) THEN
         CALL QPCOST(N + M, V, F)
         FM = F
      ELSE
         CALL QPGRAD(N, M, H, C, V)
         CALL QPOBJ(N, M, C, V, F, FM)
      END IF
C
C     A round gains only if F falls by more than rounding error.  A
C     solver that has stopped gaining gets one last round, of no steps,
C     so that it ends with everything freshly built.
C
      IF (F .LT. LOWEST(PHASE) - FINE*FM) THEN
         IDLE = 0
         GAINED = NIT
      ELSE IF (DEPTH .EQ. 0 .OR. NIT - GAINED .GT. STALL*(N + M)) THEN
         IDLE = IDLE + 1
      END IF
      LOWEST(PHASE) = MIN(LOWEST(PHASE), F)
      MOST = MIN(MAXIT - NIT, ROUND + N)
      IF (PHASE .EQ. SEEK .AND. LOWEST(DESCND) .LT. BIG) LAPSES =
     $   LAPSES + 1
      IF (MAX(IDLE, LAPSES) .GT. MAXIDL) MOST = 0
C
      NS = 0
      IF (PHASE .EQ. SEEK) THEN
         CALL QPFEAS(N, M, A, MOST, LEFT(PHASE), STEPS, DEPTH, EPS, V,
     $               KX, T, INFO)
      ELSE
         CALL QPDESC(N, M, H, A, MOST, LEFT(PHASE), STEPS, DEPTH, EPS,
     $               V, NS, KX, T, R, INFO)
      END IF
      NIT = NIT + STEPS
C
C     Keep the basis for the next round.  A ray comes from an updated T,
C     so it is refined before it is checked.
C
      CALL QPMARK(N, M, KX, BASIC)
      IF (INFO .EQ. UNBND) THEN
         CALL QPREFN(N, M, A, COARSE, V, P, KX, T)
         CALL QPGRAD(N, M, H, C, V)
         CALL QPISUN(N, M, H, A, V, SOUND)
         IF (SOUND) RETURN
         INFO = STUCK
      END IF
C
C     Only a round that takes no step has judged a freshly built point.
C
      IF (STEPS .GT. 0) GO TO 10
      IF (INFO .EQ. LIMIT .AND. MAX(IDLE, LAPSES) .GT. MAXIDL)
     $   INFO = STUCK
      END
C
      SUBROUTINE QPGRAD(N, M, H, C, V)
C
C     The gradient G of the objective at X.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M
      DOUBLE PRECISION H(N,N), C(N), V(N+M,NV)
C
      CALL QPMULT(N, M, H, V(1,X), V(1,G))
      CALL VTRACK(N, 1D0, C, V(1,G), V(1,GM))
      END
C
      SUBROUTINE QPOBJ(N, M, C, V, OBJ, OBJM)
C
C     The objective at X, from G, and the magnitude of its terms.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, J
      DOUBLE PRECISION C(N), V(N+M,NV), OBJ, OBJM
C
      OBJ = 0D0
      OBJM = 0D0
      DO 10 J = 1, N
         OBJ = OBJ + 0.5D0*V(J,X)*(V(J,G) + C(J))
         OBJM = OBJM + ABS(V(J,X))*V(J,GM)
   10 CONTINUE
      END
