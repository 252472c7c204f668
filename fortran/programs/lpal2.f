      SUBROUTINE LPAL2(NI, NP, COST, LO, HI, TOTAL, COEF, RATE1, RATE2,
     $                 FIGURE, C, COPI, IDES, W, IW, INFO)
C
C     Allocates the injection rates q and the production rates p at
C     once, by one linear program (Lovekin 1987, Section 3.3.3, and
C     model 2 of Table 4):
C
C        minimise    B = sum of COST(I,J)*(q(I) + p(J)) over the arcs
C        subject to  each rate between its LO and its HI,
C                    sum of q = TOTAL(1),  sum of p = TOTAL(2).
C
C     Below, N is NI + NP, and the injectors come first in each vector.
C
C     NI, NP (in)     Numbers of injectors and producers.
C     COST   (in)     (NI,NP) Arc costs.
C     LO, HI (in)     (N) Minimum and maximum rates.
C     TOTAL  (in)     (2) Total injection and total production.
C     COEF   (out)    (N) Cost coefficients, unscaled.
C     RATE1  (out)    (N) The feasible rates that Phase I finds.
C     RATE2  (out)    (N) The optimal rates that Phase II finds.
C     FIGURE (out)    (4) The scaling factor, the Phase I objective, and
C                     the unscaled B after each phase.
C     C      (in/out) (2*N+4,N) Zeros on entry, and then the tableau.
C                     Only its few non-zero elements are written, so on
C                     a large field most of it need take no memory.
C     COPI   (work)   (2*N+4,2*N+4)
C     IDES   (work)   (2*N+4)
C     W, IW  (work)   (3*N+4,4), (3*N+4)
C     INFO   (out)    As in PHASES.
C
      IMPLICIT NONE
      INTEGER NI, NP, IDES(*), IW(*), INFO
      DOUBLE PRECISION COST(NI,NP), LO(NI+NP), HI(NI+NP), TOTAL(2),
     $                 COEF(NI+NP), RATE1(NI+NP), RATE2(NI+NP),
     $                 FIGURE(4), C(*), COPI(*), W(3*(NI+NP)+4,4)
C
      INTEGER I, J, N
C
C     Each arc's cost goes into the coefficients of both of its wells.
C
      N = NI + NP
      CALL VFILL(N, 0D0, COEF)
      DO 20 J = 1, NP
         DO 10 I = 1, NI
            COEF(I) = COEF(I) + COST(I,J)
            COEF(NI+J) = COEF(NI+J) + COST(I,J)
   10    CONTINUE
   20 CONTINUE
      CALL L2ROWS(N, NI, LO, HI, TOTAL, C, W(1,1))
      CALL PHASES(2*N + 2, N, N, COEF, .FALSE., C, W(1,1), COPI, IDES,
     $            RATE1, RATE2, FIGURE, IW, W(1,2), W(1,3), W(1,4),
     $            INFO)
      END
C
      SUBROUTINE L2ROWS(N, NI, LO, HI, TOTAL, C, D)
C
C     LPAL2's constraints, as rows C and right-hand sides D of the
C     tableau of PHASES: the maximum rates, the minimum rates, and then
C     the two totals.
C
      IMPLICIT NONE
      INTEGER N, NI, J
      DOUBLE PRECISION LO(N), HI(N), TOTAL(2), C(-1:2*N+2,N),
     $                 D(-1:2*N+2)
C
      DO 10 J = 1, N
         C(J,J) = 1D0
         D(J) = HI(J)
         C(N+J,J) = 1D0
         D(N+J) = LO(J)
         IF (J .LE. NI) THEN
            C(2*N+1,J) = 1D0
         ELSE
            C(2*N+2,J) = 1D0
         END IF
   10 CONTINUE
      D(2*N+1) = TOTAL(1)
      D(2*N+2) = TOTAL(2)
      END
