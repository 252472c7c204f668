      SUBROUTINE LPAL1(NI, NP, COST, HI, TOTAL, COEF, RATE1, RATE2,
     $                 FIGURE, C, COPI, IDES, W, IW, INFO)
C
C     Allocates the injection rates alone, by one linear program
C     (Lovekin 1987, Section 3.3.2, Equation 3.2, and model 1 of
C     Table 4):
C
C        minimise    B = sum of COST(I,J)*q(I) over all the arcs
C        subject to  0 <= q(I) <= HI(I),  sum of q(I) = TOTAL.
C
C     NI, NP (in)     Numbers of injectors and producers.
C     COST   (in)     (NI,NP) Arc costs.
C     HI     (in)     (NI) Maximum injection rates.
C     TOTAL  (in)     Total injection rate.
C     COEF   (out)    (NI) Cost coefficients, unscaled.
C     RATE1  (out)    (NI) The feasible rates that Phase I finds.
C     RATE2  (out)    (NI) The optimal rates that Phase II finds.
C     FIGURE (out)    (4) The scaling factor, the Phase I objective, and
C                     the unscaled B after each phase.
C     C      (work)   (NI+3,NI)
C     COPI   (work)   (NI+3,NI+3)
C     IDES   (work)   (NI+3)
C     W, IW  (work)   (2*NI+4,4), (2*NI+4)
C     INFO   (out)    As in PHASES.
C
      IMPLICIT NONE
      INTEGER NI, NP, IDES(*), IW(*), INFO
      DOUBLE PRECISION COST(NI,NP), HI(NI), TOTAL, COEF(NI), RATE1(NI),
     $                 RATE2(NI), FIGURE(4), C(*), COPI(*), W(*)
C
      INTEGER I, J
C
C     Equation 3.4: an injector's coefficient is the sum of its arc
C     costs.
C
      CALL VFILL(NI, 0D0, COEF)
      DO 20 J = 1, NP
         DO 10 I = 1, NI
            COEF(I) = COEF(I) + COST(I,J)
   10    CONTINUE
   20 CONTINUE
      CALL ALLOT(NI, COEF, HI, TOTAL, .FALSE., RATE1, RATE2, FIGURE, C,
     $           COPI, IDES, W, IW, INFO)
      END
C
      SUBROUTINE ALLOT(N, COEF, HI, TOTAL, WARM, RATE1, RATE2, FIGURE,
     $                 C, COPI, IDES, W, IW, INFO)
C
C     Builds LPAL1's tableau for N wells with the cost coefficients
C     COEF, and solves it.  Each iteration of LPAL3 does the same.  If
C     WARM is true, COPI and IDES hold the basis to start from.  The
C     other arguments are as in LPAL1.
C
      IMPLICIT NONE
      INTEGER N, IDES(*), IW(*), INFO
      DOUBLE PRECISION COEF(N), HI(N), TOTAL, RATE1(N), RATE2(N),
     $                 FIGURE(4), C(*), COPI(*), W(2*N+4,4)
      LOGICAL WARM
C
      CALL VFILL((N + 3)*N, 0D0, C)
      CALL L1ROWS(N, HI, TOTAL, C, W(1,1))
      CALL PHASES(N + 1, N, 0, COEF, WARM, C, W(1,1), COPI, IDES, RATE1,
     $            RATE2, FIGURE, IW, W(1,2), W(1,3), W(1,4), INFO)
      END
C
      SUBROUTINE L1ROWS(N, HI, TOTAL, C, D)
C
C     LPAL1's constraints, as rows C and right-hand sides D of the
C     tableau of PHASES: the maximum rates, and then the total.
C
      IMPLICIT NONE
      INTEGER N, J
      DOUBLE PRECISION HI(N), TOTAL, C(-1:N+1,N), D(-1:N+1)
C
      DO 10 J = 1, N
         C(J,J) = 1D0
         D(J) = HI(J)
         C(N+1,J) = 1D0
   10 CONTINUE
      D(N+1) = TOTAL
      END
