      SUBROUTINE QPAL(NI, NP, COST, HI, TOTAL, X, B, NIT, W, IW, INFO)
C
C     Injection and production rates by quadratic programming (Lovekin
C     1987, Section 3.3.5): minimises the sum of COST(I,J)*r(I)*p(J).
C
C     B has local minima, so the start matters, and the thesis does not
C     give its own.  Ours favours no well and owes nothing to LPAL3:
C     every well starts at the same fraction of its greatest rate as the
C     others on its side.
C
C     NI, NP (in)   Numbers of injectors and producers.
C     COST   (in)   (NI,NP) Arc costs.
C     HI     (in)   (NI+NP) Greatest rates, injectors first.
C     TOTAL  (in)   (2) Total injection and total production.
C     X      (out)  (NI+NP) The rates.
C     B      (out)  The fieldwide breakthrough index.
C     NIT    (out)  Steps that QPSOLV took.
C     W, IW  (work) Of the lengths that QASIZE gives.
C     INFO   (out)  As in QPSOLV.
C
      IMPLICIT NONE
      INTEGER NI, NP, NIT, IW(*), INFO
      DOUBLE PRECISION COST(NI,NP), HI(NI+NP), TOTAL(2), X(NI+NP), B,
     $                 W(*)
C
      INTEGER N, LA, LC, LBL, LBU, LX, LMULT, LW
      DOUBLE PRECISION VDOT
C
      N = NI + NP
      LA = 1 + N*N
      LC = LA + 2*N
      LBL = LC + N
      LBU = LBL + N + 2
      LX = LBU + N + 2
      LMULT = LX + N + 2
      LW = LMULT + N + 2
      CALL VFILL(LX - 1, 0D0, W)
      CALL VCOPY(N, HI, W(LBU))
      CALL VCOPY(2, TOTAL, W(LBL+N))
      CALL VCOPY(2, TOTAL, W(LBU+N))
      CALL QAFORM(NI, NP, COST, HI, TOTAL, W, W(LA), W(LX))
      CALL QPSOLV(N, 2, W, W(LC), W(LA), W(LBL), W(LBU), 1000 + 200*N,
     $            W(LX), W(LMULT), B, NIT, W(LW), IW, INFO)
      CALL VCOPY(N, W(LX), X)
      CALL SETTLE(NI, W(LBL), HI, TOTAL(1), X)
      CALL SETTLE(NP, W(LBL), HI(NI+1), TOTAL(2), X(NI+1))
      CALL COEFS(NI, NP, COST, 1, X(NI+1), W)
      B = VDOT(NI, W, X)
      END
C
      SUBROUTINE QAFORM(NI, NP, COST, HI, TOTAL, H, A, X)
C
C     Fills in the non-zero elements of QPAL's Hessian H and its rows A,
C     and sets the start X.
C
      IMPLICIT NONE
      INTEGER NI, NP, I, J
      DOUBLE PRECISION COST(NI,NP), HI(NI+NP), TOTAL(2), H(NI+NP,NI+NP),
     $                 A(2,NI+NP), X(NI+NP), ROOM(2), VSUM
C
      DO 20 J = 1, NP
         DO 10 I = 1, NI
            H(I,NI+J) = COST(I,J)
            H(NI+J,I) = COST(I,J)
   10    CONTINUE
   20 CONTINUE
      ROOM(1) = VSUM(NI, HI)
      ROOM(2) = VSUM(NP, HI(NI+1))
      DO 30 J = 1, NI + NP
         I = 1
         IF (J .GT. NI) I = 2
         A(I,J) = 1D0
         X(J) = 0D0
         IF (ROOM(I) .GT. 0D0) X(J) = HI(J)*(TOTAL(I)/ROOM(I))
   30 CONTINUE
      END
C
      SUBROUTINE QASIZE(N, LW, LIW)
C
C     The lengths of W and IW that QPAL needs for N wells.
C
      IMPLICIT NONE
      INTEGER N, LW, LIW
C
      CALL QPSIZE(N, 2, LW, LIW)
      LW = LW + N*N + 7*N + 8
      END
