C     The three linear allocation programs (Lovekin 1987, Section 3.3
C     and Table 4).  They share these arguments:
C
C     NI, NP (in)   Numbers of injectors and producers.
C     COST   (in)   (NI,NP) Arc costs.
C     LO, HI (in)   (NI+NP) Least and greatest rates, injectors first.
C     TOTAL  (in)   (2) Total injection and total production.
C     TABLE  (out)  Cost coefficients, Phase I and Phase II rates, and
C     FIGURE (out)  scaling and objectives, both as in ALLOT.
C     W, IW  (work) Of the lengths that ALSIZE gives for NI+NP wells.
C     INFO   (out)  As in SIMPLX.
C
      SUBROUTINE LPAL1(NI, NP, COST, HI, TOTAL, TABLE, FIGURE, W, IW,
     $                 INFO)
C
C     Injection rates only.
C
      IMPLICIT NONE
      INTEGER NI, NP, IW(*), INFO
      DOUBLE PRECISION COST(NI,NP), HI(NI), TOTAL(1), TABLE(NI,3),
     $                 FIGURE(4), W(*)
C
      CALL VFILL(NP, 1D0, W)
      CALL COEFS(NI, NP, COST, 1, W, TABLE)
      CALL VFILL(NI, 0D0, W)
      CALL IFILL(NI + 1, 0, IW)
      CALL ALLOT(NI, NI, W, HI, TOTAL, IW, TABLE, FIGURE, W(NI+1),
     $           IW(NI+2), INFO)
      END
C
      SUBROUTINE LPAL2(NI, NP, COST, LO, HI, TOTAL, TABLE, FIGURE, W,
     $                 IW, INFO)
C
C     Injection and production rates at once: each arc costs the sum of
C     the rates at its ends.
C
      IMPLICIT NONE
      INTEGER NI, NP, IW(*), INFO, N
      DOUBLE PRECISION COST(NI,NP), LO(NI+NP), HI(NI+NP), TOTAL(2),
     $                 TABLE(NI+NP,3), FIGURE(4), W(*)
C
      N = NI + NP
      CALL VFILL(N, 1D0, W)
      CALL COEFS(NI, NP, COST, 1, W, TABLE)
      CALL COEFS(NI, NP, COST, 2, W, TABLE(NI+1,1))
      CALL IFILL(2*N + 2, 0, IW)
      CALL ALLOT(N, NI, LO, HI, TOTAL, IW, TABLE, FIGURE, W, IW(2*N+3),
     $           INFO)
      END
C
      SUBROUTINE LPAL3(NI, NP, COST, HI, TOTAL, MAXIT, TABLE, FIGURE,
     $                 NIT, DONE, W, IW, INFO)
C
C     Injection and production rates in turn, each side weighted by the
C     other's latest rates, the first time by the maximum production
C     rates.  Each side restarts from its own previous basis.
C
C     MAXIT  (in)  Limit on the iterations.
C     TABLE  (out) (3*(NI+NP),MAXIT) Column K begins with the table of
C                  iteration K.  Odd iterations are the injectors'.
C     FIGURE (out) (4,MAXIT) The figures of each iteration.
C     NIT    (out) Iterations made.
C     DONE   (out) True if a side repeated its previous rates.
C
      IMPLICIT NONE
      INTEGER NI, NP, MAXIT, NIT, IW(*), INFO
      DOUBLE PRECISION COST(NI,NP), HI(NI+NP), TOTAL(2),
     $                 TABLE(3*(NI+NP),MAXIT), FIGURE(4,MAXIT), W(*)
      LOGICAL DONE
C
      INTEGER I, K, N, NALL, SIDE, FIRST
      DOUBLE PRECISION RATTOL
C
      NALL = NI + NP
      CALL VFILL(NALL, 0D0, W)
      CALL IFILL(NALL + 2, 0, IW)
      NIT = 0
      INFO = 0
      DONE = .FALSE.
      DO 20 K = 1, MAXIT
         NIT = K
         SIDE = 2 - MOD(K, 2)
         N = NI
         IF (SIDE .EQ. 2) N = NP
         FIRST = 1 + (SIDE - 1)*NI
         IF (K .EQ. 1) THEN
            CALL COEFS(NI, NP, COST, SIDE, HI(NI+1), TABLE)
         ELSE
            CALL COEFS(NI, NP, COST, SIDE, TABLE(2*(NALL-N)+1,NIT-1),
     $                 TABLE(1,K))
         END IF
         CALL ALLOT(N, N, W, HI(FIRST), TOTAL(SIDE), IW(FIRST+SIDE-1),
     $              TABLE(1,K), FIGURE(1,K), W(NALL+1), IW(NALL+3),
     $              INFO)
         IF (INFO .NE. 0) RETURN
         IF (K .LE. 2) GO TO 20
         DO 10 I = 2*N + 1, 3*N
            IF (ABS(TABLE(I,K) - TABLE(I,NIT-2)) .GT.
     $          RATTOL()*TOTAL(SIDE)) GO TO 20
   10    CONTINUE
         DONE = .TRUE.
         RETURN
   20 CONTINUE
      END
