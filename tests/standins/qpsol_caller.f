C     Reads problems and prints what QPSOL makes of each.  It gives the
C     least workspace that old callers do, and leading dimensions with
C     room to spare, and stops with an error if a guard word changes.
C     HESS holds H if FORM is 1, or else a factor F with H = F'F.
C
      PROGRAM CALLER
      IMPLICIT DOUBLE PRECISION (A-H, O-Z)
      PARAMETER (MAXN = 80, MAXT = 1100, MAXW = 17000, GUARD = -77D0)
      DIMENSION A(MAXT,MAXN), HESS(MAXN,MAXN), BL(MAXT), BU(MAXT),
     $          CVEC(MAXN), FEATOL(MAXT), X(MAXN), CLAMDA(MAXT),
     $          ISTATE(MAXT), IW(2*MAXN), W(MAXW)
      LOGICAL COLD, LP
      INTEGER FORM
      COMMON /HOW/ FORM, NF, NCALLS
      EXTERNAL QPHESS
      SAVE
C
   10 DO 20 J = 1, MAXW
         W(J) = GUARD
         IF (J .LE. 2*MAXN) IW(J) = -77
         IF (J .LE. MAXN) X(J) = GUARD
         IF (J .LE. MAXT) CLAMDA(J) = GUARD
         IF (J .LE. MAXT) ISTATE(J) = -77
   20 CONTINUE
      READ (*, *, END=50) N, M, NF, FORM, ITMAX, NCTOTL, NROWA, BIGBND,
     $   COLD, LP, ((HESS(I,J), J = 1, N), I = 1, NF),
     $   (CVEC(J), J = 1, N), ((A(I,J), J = 1, N), I = 1, M),
     $   (BL(J), J = 1, N + M), (BU(J), J = 1, N + M),
     $   (FEATOL(J), J = 1, N + M), (X(J), J = 1, N),
     $   (ISTATE(J), J = 1, N + M)
      LENIW = 2*N
      LENW = 2*N*(N + 2) + M + 2*MAX(1, M)
      NCALLS = 0
      CALL QPSOL(ITMAX, 30, N, M, NCTOTL, NROWA, MAXN, N, BIGBND, A, BL,
     $           BU, CVEC, FEATOL, HESS, QPHESS, COLD, LP, .TRUE.,
     $           ISTATE, X, INFORM, ITER, OBJ, CLAMDA, IW, LENIW, W,
     $           LENW)
      DO 30 J = LENW + 1, MAXW
         IF (W(J) .NE. GUARD) STOP 1
   30 CONTINUE
      DO 40 J = LENIW + 1, 2*MAXN
         IF (IW(J) .NE. -77) STOP 2
   40 CONTINUE
      IF (X(N+1) .NE. GUARD .OR. CLAMDA(N+M+1) .NE. GUARD .OR.
     $    ISTATE(N+M+1) .NE. -77) STOP 3
      WRITE (*, '(3I9, 3000ES26.17E3)') INFORM, ITER, NCALLS, OBJ,
     $   (X(J), J = 1, N), (CLAMDA(J), J = 1, N + M),
     $   (DBLE(ISTATE(J)), J = 1, N + M)
      GO TO 10
   50 END
C
      SUBROUTINE QPHESS(N, NROWH, NCOLH, JTHCOL, HESS, X, HX)
      IMPLICIT DOUBLE PRECISION (A-H, O-Z)
      DIMENSION HESS(NROWH,NCOLH), X(N), HX(N)
      INTEGER FORM
      COMMON /HOW/ FORM, NF, NCALLS
C
      NCALLS = NCALLS + 1
      DO 10 J = 1, N
         HX(J) = 0D0
         IF (JTHCOL .GT. 0 .AND. X(J) .NE. DIM(1, ABS(J - JTHCOL)))
     $      STOP 4
   10 CONTINUE
      DO 40 I = 1, NF
         S = 0D0
         DO 20 J = 1, N
            S = S + HESS(I,J)*X(J)
   20    CONTINUE
         DO 30 J = 1, N
            IF (FORM .NE. 1) HX(J) = HX(J) + S*HESS(I,J)
   30    CONTINUE
         IF (FORM .EQ. 1) HX(I) = S
   40 CONTINUE
      END
