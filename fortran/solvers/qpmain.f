C     The outer loops of QPSOLV, whose header explains the shared
C     arguments.
C
      SUBROUTINE QPMAIN(N, M, H, C, A, MAXIT, LEFT, OBJ, NIT, PHASE, V,
     $                  KX, BASIC, TR, W, IW, INFO)
C
C     Steps until the point is at rest, and checks what that seems to
C     show.  If the check fails, it looks once for a ray, and then tries
C     again with signs judged finely, for a limited number of steps.  A
C     far start can leave x too large to check, so the later tries start
C     AFRESH from the origin.  TR holds T and then R.  BASIC is as in
C     QPTABL.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, MAXIT, LEFT(2), NIT, PHASE, KX(N+M), BASIC(N+M),
     $        IW(*), INFO
      DOUBLE PRECISION H(N,N), C(N), A(M,N), OBJ, V(N+M,NV), TR(*), W(*)
C
      INTEGER J, NS, TRY, AFRESH, TRIES, LAST, LR
      PARAMETER (AFRESH = 16, TRIES = 25)
      DOUBLE PRECISION EPS, OBJM, QPNORM
      LOGICAL SOUND
C
      LR = 1 + M*N
      NIT = 0
      TRY = 1
      LAST = MAXIT
      EPS = COARSE
   10 CALL QPREST(N, M, H, C, A, LAST, LEFT, NIT, PHASE, EPS, V, NS, KX,
     $            BASIC, TR, TR(LR), INFO)
      CALL QPJUDG(N, M, H, C, A, PHASE, EPS, V, NS, KX, BASIC, TR,
     $            TR(LR), W, IW, INFO)
      IF (NIT .GE. MAXIT .OR. LEFT(PHASE) .LE. 0) THEN
         IF (INFO .EQ. MOVED) INFO = LIMIT
      ELSE IF (INFO .EQ. LIMIT) THEN
         INFO = STUCK
         TRY = TRIES
      END IF
      IF (INFO .EQ. MOVED) THEN
         CALL QPJUMP(N, M, V, KX, BASIC)
         NIT = NIT + 1
         LEFT(DESCND) = LEFT(DESCND) - 1
         GO TO 10
      END IF
C
      IF (INFO .EQ. STUCK .AND. TRY .EQ. 1) THEN
         LAST = NIT + MIN(MAXIT - NIT, 1000 + 10*(N + M))
         CALL QPAWAY(N, M, H, C, A, V, KX, TR, TR(LR), W, W(1+NV*(N+M)),
     $               IW, SOUND)
         IF (SOUND) INFO = UNBND
         IF (SOUND) PHASE = DESCND
      END IF
      IF (INFO .EQ. STUCK .AND. TRY .LT. TRIES) THEN
         TRY = TRY + 1
         EPS = FINE
         IF (QPNORM(N, V(1,START), V(1,UNIT)) .GT. 0D0 .AND.
     $       TRY .EQ. AFRESH) THEN
            DO 20 J = 1, N + M
               V(J,X) = MIN(MAX(0D0, V(J,LO)), V(J,HI))
               BASIC(J) = 1
   20       CONTINUE
            EPS = COARSE
         END IF
         GO TO 10
      END IF
C
      IF (INFO .EQ. UNBND .OR. INFO .EQ. LIMIT .OR. INFO .EQ. STUCK)
     $   CALL VFILL(N + M, 0D0, V(1,Y))
      IF (PHASE .EQ. SEEK) CALL QPGRAD(N, M, H, C, V)
      CALL QPOBJ(N, M, C, V, OBJ, OBJM)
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
         CALL QPISIN(N, M, A, V, SOUND)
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
C     phase that X calls for.  It ends at a ray P, with INFO = UNBND, or
C     with a round that takes no step: ATREST, LIMIT, or STUCK.  Rounds
C     that gain nothing, or that lapse into the first phase, are few.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, MAXIT, LEFT(2), NIT, PHASE, NS, KX(N+M), BASIC(N+M),
     $        INFO
      DOUBLE PRECISION H(N,N), C(N), A(M,N), EPS, V(N+M,NV), T(M,N),
     $                 R(N,N)
C
      INTEGER MOST, STEPS, NSTALL, IDLE, LAPSES, MAXIDL
      PARAMETER (MAXIDL = 12)
      DOUBLE PRECISION F, FM, LOWEST(2)
      LOGICAL SOUND
C
      NSTALL = 0
      IDLE = 0
      LAPSES = 0
      CALL VFILL(2, BIG, LOWEST)
   10 CALL QPTABL(N, M, A, EPS, V, KX, BASIC, T)
      CALL QPROWS(N, M, A, EPS, V, KX, T, PHASE)
      IF (PHASE .EQ. SEEK) THEN
         CALL QPCOST(N + M, V, F)
         FM = F
      ELSE
         CALL QPGRAD(N, M, H, C, V)
         CALL QPOBJ(N, M, C, V, F, FM)
      END IF
      IDLE = IDLE + 1
      IF (F .LT. LOWEST(PHASE) - FINE*FM) IDLE = 0
      LOWEST(PHASE) = MIN(LOWEST(PHASE), F)
      MOST = MIN(MAXIT - NIT, 100 + N)
      IF (PHASE .EQ. SEEK .AND. LOWEST(DESCND) .LT. BIG) LAPSES =
     $   LAPSES + 1
      IF (MAX(IDLE, LAPSES) .GT. MAXIDL) MOST = 0
C
      NS = 0
      IF (PHASE .EQ. SEEK) THEN
         CALL QPFEAS(N, M, A, MOST, LEFT(PHASE), STEPS, NSTALL, EPS, V,
     $               KX, T, INFO)
      ELSE
         CALL QPDESC(N, M, H, A, MOST, LEFT(PHASE), STEPS, NSTALL, EPS,
     $               V, NS, KX, T, R, INFO)
      END IF
      NIT = NIT + STEPS
      CALL QPMARK(N, M, KX, BASIC)
      IF (INFO .EQ. UNBND) THEN
         CALL QPREFN(N, M, A, COARSE, V, P, KX, T)
         CALL QPGRAD(N, M, H, C, V)
         CALL QPISUN(N, M, H, A, V, SOUND)
         IF (SOUND) RETURN
         INFO = STUCK
      END IF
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
