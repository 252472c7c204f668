C     The phases of QPSOLV, whose header explains the shared arguments.
C     A round takes STEPS steps, as QPTAKE allows.  INFO is ATREST,
C     UNBND, or LIMIT if there is more to do.  DEPTH is as in qpwolf.f.
C
      SUBROUTINE QPFEAS(N, M, A, MOST, LEFT, STEPS, DEPTH, EPS, V, KX,
     $                  T, INFO)
C
C     Phase I: simplex steps that reduce the sum of the violations,
C     until there is none or no step reduces it.  By the long-step rule,
C     a step goes on past the constraints that it mends while the sum
C     falls.
C
C     P. Wolfe, "The composite simplex algorithm", 1965.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, MOST, LEFT, STEPS, DEPTH, KX(N+M), INFO
      DOUBLE PRECISION A(M,N), EPS, V(N+M,NV), T(M,N)
C
      INTEGER J, KQ, KB
      DOUBLE PRECISION STEP, SUM, QPSLOP
      LOGICAL MENDED, TAKE
C
      STEPS = 0
C
C     Choose the steepest edge.
C
   10 CALL QPRGRD(N, M, N, EPS, KX, T, V(1,G), V(1,D))
   20 CALL QPPRIC(N, M, V, 0, KX, T, KQ)
      INFO = ATREST
      IF (KQ .EQ. 0) RETURN
      CALL VFILL(N + M, 0D0, V(1,P))
      CALL QPEDGE(N, M, EPS, KX, T, KQ, -SIGN(1D0, V(KQ,D)), V(1,P))
      CALL QPTRIM(N, M, EPS, V, 0, KX)
C
C     If it is not downhill once it is trimmed, its slope was rounding
C     error, so choose another.
C
      V(KQ,D) = 0D0
      IF (QPSLOP(N + M, EPS, V(1,G), V(1,P)) .GE. 0D0) GO TO 20
      INFO = LIMIT
      CALL QPBLOK(N, M, V, KX, KB, STEP)
      IF (STEP .LE. 0D0) CALL QPWOLF(N, M, V, KX, DEPTH, KB)
      CALL QPTAKE(N, M, A, MOST, LEFT, STEPS, EPS, V, KX, KB, TAKE)
      IF (.NOT. TAKE) RETURN
C
C     Move to the constraint that blocks.  If that mends it and the sum
C     still falls, go on along the same edge.
C
   30 IF (KB .EQ. 0) RETURN
      J = KX(KB)
      MENDED = V(J,GM) .GT. 0D0 .AND. V(J,LO) .LT. V(J,HI)
      CALL QPMOVE(N + M, EPS, J, STEP, V, DEPTH)
      CALL QPCOST(N + M, V, SUM)
      IF (QPSLOP(N + M, EPS, V(1,G), V(1,P)) .LT. 0D0 .AND.
     $    MENDED .AND. V(J,GM) .LE. 0D0) THEN
         CALL QPBLOK(N, M, V, KX, KB, STEP)
         IF (STEP .LE. 0D0) CALL QPWOLF(N, M, V, KX, DEPTH, KB)
         GO TO 30
      END IF
C
C     The last to block joins the working set.  If it is KQ itself, at
C     its other bound, T does not change.
C
      IF (KB .GT. N) CALL QPPIV(N, M, EPS, KB - N, KQ, KX, T)
      GO TO 10
      END
C
      SUBROUTINE QPCOST(NT, V, SUM)
C
C     The SUM of the violations, each in its unit, and its gradient G.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER NT, J
      DOUBLE PRECISION V(NT,NV), SUM, OVER
C
      SUM = 0D0
      DO 10 J = 1, NT
         OVER = V(J,X) - MIN(MAX(V(J,X), V(J,LO)), V(J,HI))
         V(J,G) = 0D0
         IF (ABS(OVER) .GT. 0D0) V(J,G) = SIGN(1D0, OVER)/V(J,UNIT)
         V(J,GM) = ABS(V(J,G))
         SUM = SUM + OVER*V(J,G)
   10 CONTINUE
      END
C
      SUBROUTINE QPDESC(N, M, H, A, MOST, LEFT, STEPS, DEPTH, EPS, V,
     $                  NS, KX, T, R, INFO)
C
C     Phase II, the reduced-gradient method with inertia control.  It
C     descends from a feasible point until every multiplier has the
C     right sign.  Newton steps, for which KQ is 0, first make the
C     superbasics stationary.  Then a column KQ with the wrong sign
C     moves, and they follow so as to stay stationary.  KQ moves on,
C     past any superbasic that stops at a bound, until it reaches a
C     minimum and becomes superbasic itself, or a constraint takes its
C     place.  Only the latter can happen without positive curvature.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, MOST, LEFT, STEPS, DEPTH, NS, KX(N+M), INFO
      DOUBLE PRECISION H(N,N), A(M,N), EPS, V(N+M,NV), T(M,N), R(N,N)
C
      INTEGER K, KQ, KB, BEFORE
      DOUBLE PRECISION WAY, SLOPE, CURV, STEP, QPSLOP, QPNORM
      LOGICAL NEWTON, INSIDE, TAKE
C
      STEPS = 0
C
C     A bilinear H has no positive curvature along any one variable, and
C     is spared the search for superbasics.
C
      DO 10 K = 1, N
         IF (H(K,K) .GT. 0D0) THEN
            CALL QPFILL(N, M, H, EPS, V, NS, KX, T, R)
            GO TO 20
         END IF
   10 CONTINUE
C
C     Choose the move: a Newton step while any superbasic has a slope,
C     and then the steepest edge.
C
   20 NEWTON = .TRUE.
   30 CALL QPRGRD(N, M, N, EPS, KX, T, V(1,G), V(1,D))
   40 IF (QPNORM(NS, V(1,D), V(1,UNIT)) .LE. 0D0) NEWTON = .FALSE.
      KQ = 0
      WAY = 1D0
      IF (.NOT. NEWTON) THEN
         CALL QPPRIC(N, M, V, NS, KX, T, KQ)
         INFO = ATREST
         IF (KQ .EQ. 0) RETURN
         WAY = -SIGN(1D0, V(KQ,D))
      END IF
      BEFORE = STEPS
C
C     Find its direction.  If that is not downhill, then either KQ has
C     gone far enough, or its slope was rounding error and another
C     column must be chosen.
C
   50 CALL QPDIR(N, M, H, EPS, V, NS, KX, T, R, KQ, WAY, CURV)
      SLOPE = QPSLOP(N + M, EPS, V(1,G), V(1,P))
      IF (SLOPE .GE. 0D0) THEN
         IF (STEPS .GT. BEFORE) GO TO 20
         IF (.NOT. NEWTON) V(KQ,D) = 0D0
         NEWTON = .FALSE.
         GO TO 40
      END IF
C
C     Go as far as the first constraint, unless the minimum along P is
C     INSIDE it.  With neither, P is a ray.  G follows by an update.
C
      CALL QPBLOK(N, M, V, KX, KB, STEP)
      IF (STEP .LE. 0D0) CALL QPWOLF(N, M, V, KX, DEPTH, KB)
      INSIDE = CURV .GT. 0D0
      IF (INSIDE .AND. KB .NE. 0) INSIDE = STEP*CURV .GT. -SLOPE
      INFO = UNBND
      IF (KB .EQ. 0 .AND. .NOT. INSIDE) RETURN
      INFO = LIMIT
      IF (INSIDE) KB = 0
      CALL QPTAKE(N, M, A, MOST, LEFT, STEPS, EPS, V, KX, KB, TAKE)
      IF (.NOT. TAKE) RETURN
      IF (INSIDE) THEN
         STEP = -SLOPE/CURV
         CALL QPMOVE(N + M, EPS, 0, STEP, V, DEPTH)
      ELSE
         CALL QPMOVE(N + M, EPS, KX(KB), STEP, V, DEPTH)
      END IF
      CALL VADD(N, STEP, V(1,HP), V(1,G))
      CALL VADD(N, STEP, V(1,HPM), V(1,GM))
C
C     Change the working set.  A whole Newton step changes nothing, and
C     needs no second.  At a minimum KQ becomes superbasic.  A
C     constraint that blocks is added, and KQ moves on if a superbasic
C     made way.
C
      IF (INSIDE .AND. NEWTON) THEN
         NEWTON = .FALSE.
         GO TO 30
      ELSE IF (INSIDE) THEN
         CALL QPGROW(N, M, KQ, V(1,U), CURV, NS, KX, T, R)
         CALL QPTAME(N, M, EPS, V, NS, KX, T, R)
      ELSE IF (KB .NE. KQ) THEN
         CALL QPSTOP(N, M, EPS, V, KB, KQ, NS, KX, T, R)
         IF (KQ .NE. 0) GO TO 50
      END IF
      GO TO 20
      END
C
      SUBROUTINE QPTAKE(N, M, A, MOST, LEFT, STEPS, EPS, V, KX, KB,
     $                  TAKE)
C
C     Says whether to TAKE the step along P that KB blocks, and counts
C     it.  A round ends after MOST steps, when the phase has none LEFT,
C     or when T has drifted from A: once in PERIOD steps, the residual
C     of P must be within DRIFT times EPS of its terms.  A step onto an
C     equality costs the phase nothing, for QPSOL starts on them all.
C
      IMPLICIT NONE
      INCLUDE 'qp.inc'
      INTEGER N, M, MOST, LEFT, STEPS, KX(N+M), KB, COST, PERIOD
      DOUBLE PRECISION A(M,N), EPS, V(N+M,NV), DRIFT, QPNORM
      PARAMETER (PERIOD = 8, DRIFT = 1D2)
      LOGICAL TAKE
C
      COST = 1
      IF (KB .GT. 0) THEN
         IF (V(KX(KB),LO) .GE. V(KX(KB),HI)) COST = 0
      END IF
      TAKE = STEPS .LT. MOST .AND. COST .LE. LEFT
      IF (TAKE .AND. MOD(STEPS + 1, PERIOD) .EQ. 0) THEN
         CALL QPRESD(N, M, A, V(1,P), KX, V(1,RES), V(1,RESM))
         TAKE = QPNORM(M, V(1,RES), V(N+1,UNIT)) .LE.
     $          DRIFT*EPS*QPNORM(M, V(1,RESM), V(N+1,UNIT))
      END IF
      IF (.NOT. TAKE) RETURN
      STEPS = STEPS + 1
      LEFT = LEFT - COST
      END
