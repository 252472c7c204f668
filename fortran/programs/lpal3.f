      SUBROUTINE LPAL3(NI, NP, COST, HI, TOTAL, MAXIT, COEF, RATE1,
     $                 RATE2, FIGURE, NIT, DONE, C, COPI, IDES, W, IW,
     $                 INFO)
C
C     Allocates the injection and production rates in turn, by a linear
C     program for each (Lovekin 1987, Section 3.3.4, and model 3 of
C     Table 4).
C
C     An odd iteration solves LPAL1's problem for the injectors, with
C     each arc cost weighted by the latest rate of its producer: at
C     first, the maximum rate.  An even iteration does the same for the
C     producers.  It has converged when a side repeats its rates.  Each
C     side restarts from its own previous basis, which is why Phase I of
C     the last iteration in Figure 10 is already optimal.
C
C     Below, N is NI + NP, and the injectors come first in each vector.
C     Iteration K sets only its own side's part of each column K.
C
C     NI, NP (in)     Numbers of injectors and producers.
C     COST   (in)     (NI,NP) Arc costs.
C     HI     (in)     (N) Maximum rates.
C     TOTAL  (in)     (2) Total injection and total production.
C     MAXIT  (in)     Limit on the iterations.
C     COEF   (out)    (N,MAXIT) Cost coefficients, unscaled.
C     RATE1  (out)    (N,MAXIT) The rates after Phase I.
C     RATE2  (out)    (N,MAXIT) The rates after Phase II.
C     FIGURE (out)    (4,MAXIT) As in LPAL1.
C     NIT    (out)    Iterations made.
C     DONE   (out)    True if it converged.
C     C      (work)   (N+3,N)
C     COPI   (work)   ((N+3)**2,2) The inverse of each side's basis.
C     IDES   (work)   (N+3,2) The basis of each side.
C     W, IW  (work)   (2*N+4,4), (2*N+4)
C     INFO   (out)    As in PHASES.
C
      IMPLICIT NONE
      INTEGER NI, NP, MAXIT, NIT, IDES(NI+NP+3,2), IW(*), INFO
      DOUBLE PRECISION COST(NI,NP), HI(NI+NP), TOTAL(2),
     $                 COEF(NI+NP,MAXIT), RATE1(NI+NP,MAXIT),
     $                 RATE2(NI+NP,MAXIT), FIGURE(4,MAXIT), C(*),
     $                 COPI((NI+NP+3)**2,2), W(*)
      LOGICAL DONE
C
      INTEGER K, SIDE, FIRST, OTHER, NWELLS
      LOGICAL AGAIN, SAME
C
      NIT = 0
      INFO = 0
      DONE = .FALSE.
      DO 10 K = 1, MAXIT
         NIT = K
C
C        This side has NWELLS wells from FIRST on.  The other side's
C        wells begin at OTHER.
C
         IF (MOD(K, 2) .EQ. 1) THEN
            SIDE = 1
            NWELLS = NI
            FIRST = 1
            OTHER = NI + 1
         ELSE
            SIDE = 2
            NWELLS = NP
            FIRST = NI + 1
            OTHER = 1
         END IF
         IF (K .EQ. 1) THEN
            CALL COEFS(NI, NP, COST, SIDE, HI(OTHER), COEF(FIRST,K))
         ELSE
            CALL COEFS(NI, NP, COST, SIDE, RATE2(OTHER,NIT-1),
     $                 COEF(FIRST,K))
         END IF
C
         AGAIN = K .GT. 2
         CALL ALLOT(NWELLS, COEF(FIRST,K), HI(FIRST), TOTAL(SIDE),
     $              AGAIN, RATE1(FIRST,K), RATE2(FIRST,K), FIGURE(1,K),
     $              C, COPI(1,SIDE), IDES(1,SIDE), W, IW, INFO)
         IF (INFO .NE. 0) RETURN
         IF (AGAIN) DONE = SAME(NWELLS, RATE2(FIRST,K),
     $                          RATE2(FIRST,NIT-2), TOTAL(SIDE))
         IF (DONE) RETURN
   10 CONTINUE
      END
C
      LOGICAL FUNCTION SAME(N, RATE, BEFORE, TOTAL)
C
C     True if two allocations of TOTAL among N wells, RATE and BEFORE,
C     differ by no more than rounding error.
C
      IMPLICIT NONE
      INTEGER N, I
      DOUBLE PRECISION RATE(N), BEFORE(N), TOTAL, RATTOL
C
      SAME = .FALSE.
      DO 10 I = 1, N
         IF (ABS(RATE(I) - BEFORE(I)) .GT. RATTOL()*TOTAL) RETURN
   10 CONTINUE
      SAME = .TRUE.
      END
