C     The floors: a part of every arc's cost that belongs to its
C     injector, and a part that belongs to its producer.  The totals are
C     fixed, so the floors add to B a term that is linear in the rates,
C     and the bounds have only to deal with what is left.  Until EXFILE
C     has filed every arc, VFLOOR is for a unit rate at both ends.
C
      SUBROUTINE EXBASE(M, N, COST, V, IV, S, IS)
C
C     Chooses the floors.  The lowest costs leave no arc negative, which
C     allows the clipped bound and a network of half the size.  Middle
C     costs are better when most pairs share one cost, or nearly, and a
C     few are cheaper.  Either choice gives the same B; the rule for it
C     was tuned on the benchmarks.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IS(IS1:ISN)
      DOUBLE PRECISION V(M+N,V1:VN), S(S1:SN), COST(M,N)
C
      INTEGER MIDDLE, NLOW, NMID
      PARAMETER (MIDDLE = VCOEF)
      DOUBLE PRECISION BYLOW, BYMID, LIMIT, VSUM
C
      IS(ISCOPY) = 1
      CALL EXLOW(M, N, COST, V, IV, S)
      CALL EXMASS(M, N, COST, V, IV, S, VFLOOR, BYLOW, NLOW)
      IF (NLOW .EQ. 0) RETURN
      CALL EXMID(M, N, COST, V, IV, S, MIDDLE)
      CALL EXMASS(M, N, COST, V, IV, S, MIDDLE, BYMID, NMID)
C
C     The middle costs must leave less than LIMIT times the mass that
C     the lowest do.  Cuts are quick if few arcs are left.  If many are,
C     the clipped bound is hard to beat where the injection fills few of
C     the wells, or where there are few wells to fill.
C
      IF (NMID .LT. NLOW/4) THEN
         LIMIT = 1.1D0
      ELSE IF (NMID .LT. NLOW/2) THEN
         LIMIT = 0.5D0
      ELSE IF (S(SQTOT) .LT. 0.25D0*VSUM(M, V(1,VMOST))) THEN
         LIMIT = 0.1D0
      ELSE IF (M .LE. 24) THEN
         LIMIT = 0.4D0
      ELSE
         LIMIT = 0.75D0
      END IF
      IF (BYMID .LT. LIMIT*BYLOW) THEN
         IS(ISCOPY) = 2
         CALL VCOPY(M + N, V(1,MIDDLE), V(1,VFLOOR))
      END IF
      END
C
      SUBROUTINE EXLOW(M, N, COST, V, IV, S)
C
C     Sets each injector's VFLOOR to its lowest cost, and then each
C     producer's to the lowest that is left.  Also sets SSELF.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN)
      DOUBLE PRECISION V(M+N,V1:VN), S(S1:SN), COST(M,N)
C
      INTEGER I, J
      DOUBLE PRECISION DEAR, LOW
C
      DEAR = 0D0
      CALL VFILL(M, VAST, V(1,VFLOOR))
      DO 20 J = M + 1, M + N
         IF (V(J,VMOST) .LE. 0D0) GO TO 20
         DO 10 I = 1, M
            IF (I .EQ. IV(J,IVTWIN)) GO TO 10
            V(I,VFLOOR) = MIN(V(I,VFLOOR), COST(I,J-M))
            DEAR = MAX(DEAR, COST(I,J-M))
   10    CONTINUE
   20 CONTINUE
C
C     An injector with no arc at all must not keep the floor VAST.
C
      DO 30 I = 1, M
         V(I,VFLOOR) = MIN(V(I,VFLOOR), DEAR)
   30 CONTINUE
      S(SSELF) = 1D3*DEAR*S(SQTOT)
C
      DO 50 J = M + 1, M + N
         IF (V(J,VMOST) .LE. 0D0) GO TO 50
         LOW = DEAR
         DO 40 I = 1, M
            IF (I .NE. IV(J,IVTWIN))
     $         LOW = MIN(LOW, COST(I,J-M) - V(I,VFLOOR))
   40    CONTINUE
         V(J,VFLOOR) = LOW
   50 CONTINUE
      END
C
      SUBROUTINE EXMID(M, N, COST, V, IV, S, MIDDLE)
C
C     Puts in the column MIDDLE each injector's median cost, weighted by
C     the producers' greatest rates, and then each producer's median of
C     what is left.  For an injector, the quantile UPPER is taken, since
C     that gives tighter bounds on smooth costs.
C
C     B must not be a small difference of large terms.  So an injector's
C     floor is no more than it must pay on a tenth of the production, in
C     any plan.  Likewise, a producer's floor is no further from zero
C     than what is left on a tenth of the injection.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), MIDDLE
      DOUBLE PRECISION V(M+N,V1:VN), S(S1:SN), COST(M,N)
C
      INTEGER KEY, WEIGHT, SHARES, I, J
      PARAMETER (KEY = VTEMP1, WEIGHT = VTEMP2, SHARES = VTEMP3)
      DOUBLE PRECISION UPPER, MOSTLY, ROOMS, AMOUNT, LEVEL, VSUM
      PARAMETER (UPPER = 0.6D0, MOSTLY = 0.9D0)
C
      DO 10 I = 1, M + N
         IF (I .LE. M) V(I,WEIGHT) = MIN(V(I,VMOST), S(SQTOT))
         IF (I .GT. M) V(I,WEIGHT) = MIN(V(I,VMOST), S(SPTOT))
   10 CONTINUE
C
C     Filling the cheapest wells first up to AMOUNT ends at a weighted
C     quantile of their costs.
C
      AMOUNT = MIN(UPPER*VSUM(N, V(M+1,WEIGHT)), MOSTLY*S(SPTOT))
      DO 30 I = 1, M
         DO 20 J = 1, N
            V(J,KEY) = COST(I,J)
   20    CONTINUE
         CALL EXFILL(N, V(1,KEY), V(M+1,WEIGHT), AMOUNT, V(1,SHARES),
     $               V(I,MIDDLE), IV(1,IVLIST))
   30 CONTINUE
C
      ROOMS = VSUM(M, V(1,WEIGHT))
      AMOUNT = MIN(0.5D0*ROOMS, MOSTLY*S(SQTOT))
      DO 50 J = M + 1, M + N
         DO 40 I = 1, M
            V(I,KEY) = COST(I,J-M) - V(I,MIDDLE)
   40    CONTINUE
         CALL EXFILL(M, V(1,KEY), V(1,WEIGHT), AMOUNT, V(1,SHARES),
     $               LEVEL, IV(1,IVLIST))
C
C        Below zero the quantile is counted from the dear end, so that
C        here too it errs towards zero.
C
         IF (LEVEL .LT. 0D0) THEN
            CALL EXFILL(M, V(1,KEY), V(1,WEIGHT), ROOMS - AMOUNT,
     $                  V(1,SHARES), LEVEL, IV(1,IVLIST))
            LEVEL = MIN(LEVEL, 0D0)
         END IF
         V(J,MIDDLE) = LEVEL
   50 CONTINUE
      END
C
      SUBROUTINE EXMASS(M, N, COST, V, IV, S, FLOORS, MASS, COUNT)
C
C     What the column FLOORS leaves in the arcs.
C
C     MASS   (out) The sum of their costs, without signs, with every
C                  well at its greatest rate.  A bound's error is in
C                  rough proportion to this.
C     COUNT  (out) How many of them are not zero.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), FLOORS, COUNT
      DOUBLE PRECISION V(M+N,V1:VN), S(S1:SN), COST(M,N), MASS
C
      INTEGER I, J
      DOUBLE PRECISION SUM, REST
C
      MASS = 0D0
      COUNT = 0
      DO 20 J = M + 1, M + N
         SUM = 0D0
         DO 10 I = 1, M
            REST = ABS((COST(I,J-M) - V(I,FLOORS)) - V(J,FLOORS))
            IF (REST .LE. 0D0 .OR. I .EQ. IV(J,IVTWIN)) GO TO 10
            SUM = SUM + REST*MIN(V(I,VMOST), S(SQTOT))
            COUNT = COUNT + 1
   10    CONTINUE
         MASS = MASS + SUM*MIN(V(J,VMOST), S(SPTOT))
   20 CONTINUE
      END
