      SUBROUTINE QPAL(NI, NP, COST, HI, TOTAL, RATE, B, NIT, W, ISTATE,
     $                INFORM)
C
C     Allocates the injection rates q and the production rates p at
C     once, by one quadratic program (Lovekin 1987, Section 3.3.5, and
C     the last model of Table 4):
C
C        minimise    B = sum of COST(I,J)*q(I)*p(J) over the arcs
C        subject to  each rate between 0 and its HI,
C                    sum of q = TOTAL(1),  sum of p = TOTAL(2).
C
C     B has local minima, so the start matters, and the thesis does not
C     give its own.  Ours favours no well and owes nothing to LPAL3:
C     every well starts at the same fraction of its maximum rate as the
C     others on its side.
C
C     Below, N is NI + NP, and the injectors come first in each vector.
C
C     NI, NP (in)     Numbers of injectors and producers.
C     COST   (in)     (NI,NP) Arc costs.
C     HI     (in)     (N) Maximum rates.
C     TOTAL  (in)     (2) Total injection and total production.
C     RATE   (out)    (N) The rates.
C     B      (out)    The fieldwide breakthrough index.
C     NIT    (out)    Steps that QPSOL took.
C     W      (work)   (N+2,7)
C     ISTATE (work)   (N+2)
C     INFORM (out)    QPSOL's: 0 is the thesis's "optimal QP solution",
C                     and 1 its "weak local minimum".  3 is a stationary
C                     point that could not be confirmed as a minimum.
C                     Any other value is a failure.
C
      IMPLICIT NONE
      INTEGER NI, NP, NIT, ISTATE(NI+NP+2), INFORM
      DOUBLE PRECISION COST(NI,NP), HI(NI+NP), TOTAL(2), RATE(NI+NP), B,
     $                 W(NI+NP+2,7)
C
      CALL QARUN(NI, NP, NI + NP, COST, HI, TOTAL, RATE, B, NIT, W(1,1),
     $           W(1,3), W(1,4), W(1,5), W(1,6), W(1,7), ISTATE, INFORM)
      END
C
      SUBROUTINE QARUN(NI, NP, N, COST, HI, TOTAL, RATE, B, NIT, A, BL,
     $                 BU, CVEC, FEATOL, CLAMDA, ISTATE, INFORM)
C
C     The body of QPAL, with the parts of its workspace under the names
C     that QPSOL gives them.
C
      IMPLICIT NONE
      INTEGER NI, NP, N, NIT, ISTATE(N+2), INFORM
      DOUBLE PRECISION COST(NI,NP), HI(N), TOTAL(2), RATE(N), B, A(2,N),
     $                 BL(N+2), BU(N+2), CVEC(N), FEATOL(N+2),
     $                 CLAMDA(N+2)
C
C     No bound is as large as BIGBND.  A constraint may be violated by
C     LEEWAY of the totals, though QPSOL's own test is nearly always the
C     stricter.
C
      DOUBLE PRECISION BIGBND, LEEWAY
      PARAMETER (BIGBND = 1D300, LEEWAY = 1D-8)
      LOGICAL COLD, LP, ORTHOG
      PARAMETER (COLD = .TRUE., LP = .FALSE., ORTHOG = .TRUE.)
      INTEGER J, SIDE, ITER, IW(1)
      DOUBLE PRECISION ROOM(2), OBJ, W(1), VDOT, VSUM
      EXTERNAL QPHESS
C
C     Row 1 of A adds up the injection, and row 2 the production.
C
      ROOM(1) = VSUM(NI, HI)
      ROOM(2) = VSUM(NP, HI(NI+1))
      CALL VFILL(2*N, 0D0, A)
      DO 10 J = 1, N
         SIDE = 1
         IF (J .GT. NI) SIDE = 2
         A(SIDE,J) = 1D0
         BL(J) = 0D0
         BU(J) = HI(J)
         CVEC(J) = 0D0
         RATE(J) = 0D0
         IF (ROOM(SIDE) .GT. 0D0) RATE(J) = HI(J)*
     $                                      (TOTAL(SIDE)/ROOM(SIDE))
   10 CONTINUE
      CALL VCOPY(2, TOTAL, BL(N+1))
      CALL VCOPY(2, TOTAL, BU(N+1))
      CALL VFILL(N + 2, LEEWAY*(TOTAL(1) + TOTAL(2)), FEATOL)
C
C     Our QPSOL finds its own workspace, and counts its steps in IW(1).
C
      IW(1) = 0
      CALL QPSOL(1000 + 200*N, 0, N, 2, N + 2, 2, NI, NP, BIGBND, A, BL,
     $           BU, CVEC, FEATOL, COST, QPHESS, COLD, LP, ORTHOG,
     $           ISTATE, RATE, INFORM, ITER, OBJ, CLAMDA, IW, 1, W, 1)
      NIT = IW(1)
C
C     B is worked out afresh, once each shut well is exactly at zero.
C
      CALL SETTLE(NI, BL, HI, TOTAL(1), RATE)
      CALL SETTLE(NP, BL, HI(NI+1), TOTAL(2), RATE(NI+1))
      CALL COEFS(NI, NP, COST, 1, RATE(NI+1), CVEC)
      B = VDOT(NI, CVEC, RATE)
      END
C
      SUBROUTINE QPHESS(N, NI, NP, JTHCOL, COST, X, HX)
C
C     Called by QPSOL: sets HX to the Hessian of B times X.  The Hessian
C     has the arc costs in its two off-diagonal blocks,
C
C        H = |   0    COST |
C            | COST'    0  |
C
C     so COST itself serves as QPSOL's HESS.  If JTHCOL is above 0, X is
C     that unit vector, and HX is just that column of H.
C
      IMPLICIT NONE
      INTEGER N, NI, NP, JTHCOL, J
      DOUBLE PRECISION COST(NI,NP), X(N), HX(N)
C
      IF (JTHCOL .GT. NI) THEN
         CALL VCOPY(NI, COST(1,JTHCOL-NI), HX)
         CALL VFILL(NP, 0D0, HX(NI+1))
      ELSE IF (JTHCOL .GT. 0) THEN
         CALL VFILL(NI, 0D0, HX)
         DO 10 J = 1, NP
            HX(NI+J) = COST(JTHCOL,J)
   10    CONTINUE
      ELSE
         CALL COEFS(NI, NP, COST, 1, X(NI+1), HX)
         CALL COEFS(NI, NP, COST, 2, X, HX(NI+1))
      END IF
      END
