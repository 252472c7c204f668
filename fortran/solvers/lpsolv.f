      SUBROUTINE LPSOLV(M, MOBJ, NV, KCOL, IROW, VAL, B, C, KIND, NOISE,
     $                  STEEP, MAXIT, IBASIS, X1, X, Y, NIT, F, KF, W,
     $                  IW, INFO)
C
C     The two-phase revised simplex method behind both SIMPLX and ZX0LP.
C     It minimises c'x with A x = b, from a given basis.  A verdict must
C     pass the checks in lpchek.f.
C
C     The first attempt lets a variable pass its bound by rounding error
C     alone.  If rounding leads it astray, the method starts again with
C     more room, and so a wider choice of pivots: LOOSE, and then WIDEN
C     times that, for TRIES attempts in all.  Reduced costs are never
C     given room: on ill-conditioned data a tiny one can hide a large
C     gain.
C
C     M      (in)     Rows.
C     MOBJ   (in)     How many of the first rows hold objectives, and
C                     so say nothing of the size of the variables.
C     NV     (in)     Variables.  The last M are the rows' artificials.
C     KCOL, IROW, VAL (in) Column J of A is VAL(K) in row IROW(K), for
C                     K from KCOL(J) to KCOL(J+1) - 1.  Rows ascend.
C     B, C   (in)     (M), (NV) Right-hand sides and costs.
C     KIND   (in)     (NV) As in lp.inc.
C     NOISE  (in)     Relative error of the data: at least ROUND.
C     STEEP  (in)     True for steepest-edge pricing and the sparse
C                     factorisation, which are fast.  False for
C                     Dantzig's rule, which gives ZX0LP's pivots.
C     MAXIT  (in)     Limit on the pivots of all attempts together.
C     IBASIS (in/out) (M) The basic variable of each row.  At the start
C                     none may be negative by more than rounding.
C     X1, X  (out)    (NV-M) The point after Phase I, and at the end.
C     Y      (out)    (M) Multipliers of the rows.
C     NIT    (in/out) (2) Pivots in each phase are added to these.
C     F, KF  (out)    (LPFLEN(M)) Factors of the last basis.
C     W, IW  (work)   Of the lengths that LPWORK gives.
C     INFO   (out)    LPOPT, LPINF, LPUNB, LPLIM or NOSTRT.
C
C     G. B. Dantzig and W. Orchard-Hays, "The product form for the
C        inverse in the simplex method", 1954.
C     P. Wolfe, "The composite simplex algorithm", 1965, for a Phase I
C        that can start from any basis.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER M, MOBJ, NV, KCOL(NV+1), IROW(*), KIND(NV), MAXIT,
     $        IBASIS(M), NIT(2), KF(*), IW(*), INFO
      DOUBLE PRECISION VAL(*), B(M), C(NV), NOISE, X1(NV-M), X(NV-M),
     $                 Y(M), F(*), W(*)
      LOGICAL STEEP
C
      INTEGER LCOST, LEDGE, LXB, LV, TRY, TRIES
      DOUBLE PRECISION TOL, LOOSE, WIDEN
      PARAMETER (TRIES = 3, LOOSE = 1D-12, WIDEN = 1D2)
C
C     W holds LPTRY's UNIT, COST, EDGE, XB and V.  IW holds a copy of
C     the starting basis, and then its SKIP.
C
      LCOST = 1 + NV
      LEDGE = LCOST + NV
      LXB = LEDGE + NEDGE*NV
      LV = LXB + M
      CALL LPUNIT(M, MOBJ, NV, KCOL, IROW, VAL, W, W(LXB), W(LV))
      CALL ICOPY(M, IBASIS, IW)
      TOL = ROUND
      DO 10 TRY = 1, TRIES
         CALL ICOPY(M, IW, IBASIS)
         CALL LPTRY(M, MOBJ, NV, KCOL, IROW, VAL, B, C, W, KIND, NOISE,
     $              TOL, STEEP, MAXIT, IBASIS, X1, X, Y, NIT, F, KF,
     $              W(LCOST), W(LEDGE), W(LXB), W(LV), IW(M+1), INFO)
         IF (INFO .NE. ASTRAY) RETURN
         TOL = MAX(WIDEN*TOL, LOOSE)
   10 CONTINUE
      INFO = LPLIM
      END
C
      SUBROUTINE LPWORK(M, NV, STEEP, LW, LIW)
C
C     The lengths of W and IW that LPSOLV needs.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INCLUDE 'lpmark.inc'
      INTEGER M, NV, LW, LIW, LPPOOL
      LOGICAL STEEP
C
      LW = (2 + NEDGE)*NV + (1 + NVECT)*M
      LIW = M + NV
      IF (STEEP) THEN
         LW = LW + LPPOOL(M)
         LIW = LIW + NLINE*2*M + NELEM*LPPOOL(M)
      END IF
      END
C
      SUBROUTINE LPTRY(M, MOBJ, NV, KCOL, IROW, VAL, B, C, UNIT, KIND,
     $                 NOISE, TOL, STEEP, MAXIT, IBASIS, X1, X, Y, NIT,
     $                 F, KF, COST, EDGE, XB, V, SKIP, INFO)
C
C     One attempt: both phases, and the check of the verdict.  If Phase
C     II finds its point infeasible, Phase I repairs it, at most MAXREP
C     times.  Arguments are as in LPSOLV and LPITER.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INCLUDE 'lpiter.inc'
      INTEGER M, MOBJ, NV, KCOL(NV+1), IROW(*), KIND(NV), MAXIT,
     $        IBASIS(M), NIT(2), KF(*), SKIP(*), INFO
      DOUBLE PRECISION VAL(*), B(M), C(NV), UNIT(NV), NOISE, TOL,
     $                 X1(NV-M), X(NV-M), Y(M), F(*), COST(NV), XB(M),
     $                 EDGE(NV,NEDGE), V(M,*)
      LOGICAL STEEP
C
      INTEGER REPAIR, MAXREP
      PARAMETER (MAXREP = 20)
      LOGICAL OK, KNOWN
C
      CALL VFILL(M, 0D0, Y)
      CALL LPINIT(M, MOBJ, NV, KCOL, IROW, VAL, B, C, UNIT, KIND, NOISE,
     $            TOL, IBASIS, XB, F, KF, V, SKIP, OK)
      INFO = NOSTRT
      IF (.NOT. OK) RETURN
      IF (STEEP) THEN
         CALL LPLENS(M, NV, KCOL, IROW, VAL, UNIT, IBASIS, EDGE)
      ELSE
         CALL VFILL(NV, 1D0, EDGE(1,LENGTH))
      END IF
      KNOWN = .FALSE.
      DO 10 REPAIR = 0, MAXREP
C
C        Phase I.  Once X1 is KNOWN to be feasible, no later multipliers
C        can be a proof that nothing is.
C
         CALL LPITER(1, M, MOBJ, NV, KCOL, IROW, VAL, B, COST, UNIT,
     $               KIND, NOISE, TOL, STEEP, MAXIT - NIT(2), IBASIS,
     $               XB, Y, NIT(1), F, KF, EDGE, V, SKIP, INFO)
         CALL LPREAD(M, NV, KIND, IBASIS, XB, X)
         IF (.NOT. KNOWN) CALL VCOPY(NV - M, X, X1)
         IF (INFO .NE. LPOPT) RETURN
         IF (.NOT. KNOWN) THEN
            INFO = LPINF
            CALL LPNONE(M, NV, KCOL, IROW, VAL, B, COST, UNIT, KIND,
     $                  NOISE, IBASIS, XB, Y, V, OK)
            IF (OK) RETURN
            CALL LPFEAS(2, M, MOBJ, NV, KCOL, IROW, VAL, B, C, UNIT,
     $                  KIND, NOISE, TOL, IBASIS, XB, V, KNOWN)
         END IF
C
C        Phase II.  A ray is a ray from any feasible point, so X1 will
C        do if the steps have gone too far out for theirs to pass.
C
         CALL VCOPY(NV, C, COST)
         CALL LPITER(2, M, MOBJ, NV, KCOL, IROW, VAL, B, COST, UNIT,
     $               KIND, NOISE, TOL, STEEP, MAXIT - NIT(1), IBASIS,
     $               XB, Y, NIT(2), F, KF, EDGE, V, SKIP, INFO)
         CALL LPFEAS(2, M, MOBJ, NV, KCOL, IROW, VAL, B, C, UNIT, KIND,
     $               NOISE, TOL, IBASIS, XB, V, OK)
         CALL LPREAD(M, NV, KIND, IBASIS, XB, X)
         IF (INFO .EQ. LPUNB .AND. KNOWN .AND. .NOT. OK) THEN
            CALL VCOPY(NV - M, X1, X)
            OK = .TRUE.
         ELSE IF (INFO .EQ. LPOPT .AND. OK) THEN
            CALL LPBEST(M, MOBJ, NV, KCOL, IROW, VAL, B, C, UNIT, KIND,
     $                  NOISE, IBASIS, XB, Y, V, OK)
         END IF
C
C        A verdict that failed its check is none.
C
         IF (INFO .NE. LOST .AND. INFO .NE. ASTRAY .AND. .NOT. OK)
     $      INFO = LPLIM
         IF (INFO .NE. LOST) RETURN
   10 CONTINUE
      INFO = ASTRAY
      END
C
      SUBROUTINE LPINIT(M, MOBJ, NV, KCOL, IROW, VAL, B, C, UNIT, KIND,
     $                  NOISE, TOL, IBASIS, XB, F, KF, V, IV, OK)
C
C     Factorises the starting basis, and finds its values XB.  OK is
C     false if it is singular, or if a value is further below zero than
C     a relative error in the data could put it.  That error is SMALL,
C     or NSMALL times NOISE.  V and IV are workspace.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER M, MOBJ, NV, KCOL(NV+1), IROW(*), KIND(NV), IBASIS(M),
     $        KF(*), IV(M)
      DOUBLE PRECISION VAL(*), B(M), C(NV), UNIT(NV), NOISE, TOL, XB(M),
     $                 F(*), V(M,4)
      LOGICAL OK
C
      INTEGER I, TERMS, ROW, SPARE
      PARAMETER (TERMS = 1, ROW = 2, SPARE = 3)
      DOUBLE PRECISION BSIZE, SMALL, NSMALL, LPSENS
      PARAMETER (SMALL = 1D-9, NSMALL = 4D0)
      LOGICAL CLEAN
C
      CALL LPFACT(M, NV, KCOL, IROW, VAL, UNIT, IBASIS, F, KF, V, IV,
     $            OK)
      IF (.NOT. OK) RETURN
      CALL LPBSIZ(M, MOBJ, NV, KCOL, IROW, B, UNIT, IBASIS, V, BSIZE)
      CALL LPVALS(M, KCOL, IROW, VAL, IBASIS, F, KF, B, XB, V(1,ROW),
     $            V(1,TERMS), V(1,SPARE))
C
C     A negative value is judged by how far errors in the data could
C     move it, which its row of the inverse tells.
C
      CLEAN = .TRUE.
      DO 10 I = 1, M
         IF (KIND(IBASIS(I)) .EQ. FREE .OR. XB(I) .GE. 0D0) GO TO 10
         CLEAN = .FALSE.
         CALL LPROW(M, F, KF, I, V(1,ROW), V(1,SPARE))
         OK = -XB(I) .LE. ROUND*BSIZE*UNIT(IBASIS(I)) +
     $        MAX(SMALL, NSMALL*NOISE)*LPSENS(M, V(1,ROW), V(1,TERMS))
         IF (.NOT. OK) RETURN
   10 CONTINUE
C
C     Put such values on their bounds, if the rows allow that.  If they
C     do not, Phase I will mend them.
C
      IF (.NOT. CLEAN) CALL LPFEAS(1, M, MOBJ, NV, KCOL, IROW, VAL, B,
     $   C, UNIT, KIND, NOISE, TOL, IBASIS, XB, V, CLEAN)
      END
C
      SUBROUTINE LPREAD(M, NV, KIND, IBASIS, XB, X)
C
C     Spreads the basic values XB over the variables X, within bounds.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER M, NV, KIND(NV), IBASIS(M), I, J
      DOUBLE PRECISION XB(M), X(NV-M)
C
      CALL VFILL(NV - M, 0D0, X)
      DO 10 I = 1, M
         J = IBASIS(I)
         IF (J .GT. NV - M) GO TO 10
         IF (XB(I) .GT. 0D0 .OR. KIND(J) .EQ. FREE) X(J) = XB(I)
   10 CONTINUE
      END
