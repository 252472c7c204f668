      SUBROUTINE ZX0LP(IPHASE, C, D, ICOLMS, ROW, K, M, N, ITMAX, LIC,
     $                 IR, COPI, IDES, X, WA, IER)
C
C     One phase of the simplex method, with the calling sequence of
C     IMSL's ZX0LP.  Given T z = D, of M+1 rows and N+LIC columns, and a
C     feasible basis, it maximises the variable that is basic in row 1.
C     That one, and in Phase I the one in row 2, may have any sign.  The
C     others are at least 0.  LPSOLV does the work, in double precision.
C
C     This file is compiled twice, the second time with REAL widened to
C     DOUBLE PRECISION.  It steps outside Fortran 77 to allocate
C     storage, and to ask the precision of REAL.
C
C     IPHASE (in)     1 or 2.
C     C      (in)     (IR,N) Columns 1 to N of T.
C     D      (in)     (M+1) The right-hand side.
C     ICOLMS, ROW, K (in) (LIC) Column N+I has ROW(I) in row K.  In row
C                     ABS(ICOLMS(I)), unless that is K, it has 1 with
C                     the sign of ICOLMS(I).
C     ITMAX  (in)     Limit on the pivots.
C     COPI   (in/out) (IR,M+1) The inverse of the basis.  On entry it is
C                     needed only for a basic column that is not in T.
C     IDES   (in/out) (M+1) The basic column of each row.
C     X      (out)    (M+1) The basic values, unless IER is 129 or 130.
C     WA              Not used.
C     IER    (out)    0 optimal.  129 a negative D below the objective
C                     rows.  130 an infeasible or singular start, or a
C                     bad argument.  131 unbounded.  132 no verdict:
C                     ITMAX reached, a failed check, or no memory.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER IPHASE, K, M, N, ITMAX, LIC, IR, ICOLMS(*), IDES(*), IER
      REAL C(IR,*), D(*), ROW(*), COPI(IR,*), X(*), WA(*)
C
      INTEGER DONE, NEGD, BADBAS, UNBND, LIMIT
      PARAMETER (DONE = 0, NEGD = 129, BADBAS = 130, UNBND = 131,
     $           LIMIT = 132)
      INTEGER I, MT, NFREE, MOBJ, INFO
      LOGICAL ZXGOOD
C
      MT = M + 1
      IER = BADBAS
      IF (.NOT. ZXGOOD(MT, N, LIC, IR, K, C, D, ICOLMS, ROW)) RETURN
C
C     Phase II may keep Phase I's objective as row 2, with K = 2.
C
      NFREE = 1
      IF (IPHASE .EQ. 1) NFREE = MIN(2, MT)
      MOBJ = NFREE
      IF (K .EQ. 2) MOBJ = 2
      IER = NEGD
      IF (ANY(D(MOBJ+1:MT) .LT. 0.0)) RETURN
C
      CALL ZXRUN(MT, NFREE, MOBJ, N, LIC, IR, K, C, D, ICOLMS, ROW,
     $           ITMAX, COPI, IDES, X, INFO)
      IF (INFO .EQ. LPOPT) THEN
         IER = DONE
      ELSE IF (INFO .EQ. LPUNB) THEN
         IER = UNBND
      ELSE IF (INFO .EQ. NOSTRT .OR. INFO .EQ. LPINF) THEN
         IF (ALL(D(NFREE+1:MOBJ) .GE. 0.0)) IER = BADBAS
      ELSE
         IER = LIMIT
      END IF
      IF (INFO .EQ. LOST) THEN
         DO 10 I = 1, MT
            X(I) = DOT_PRODUCT(COPI(I,1:MT), D(1:MT))
   10    CONTINUE
      END IF
      END
C
      LOGICAL FUNCTION ZXGOOD(MT, N, LIC, IR, K, C, D, ICOLMS, ROW)
C
C     True if the arguments describe a system of MT rows of numbers.
C
      IMPLICIT NONE
      INTEGER MT, N, LIC, IR, K, ICOLMS(*)
      REAL C(IR,*), D(*), ROW(*)
C
      ZXGOOD = MT .GE. 1 .AND. IR .GE. MT .AND. MIN(N, LIC) .GE. 0
      IF (.NOT. ZXGOOD) RETURN
      ZXGOOD = ALL(ABS(C(1:MT,1:N)) .LE. HUGE(0.0)) .AND.
     $         ALL(ABS(D(1:MT)) .LE. HUGE(0.0)) .AND.
     $         ALL(ABS(ROW(1:LIC)) .LE. HUGE(0.0)) .AND.
     $         ALL(ICOLMS(1:LIC) .GE. -MT .AND. ICOLMS(1:LIC) .LE. MT)
      IF (K .LT. 1 .OR. K .GT. MT)
     $   ZXGOOD = ZXGOOD .AND. ALL(ABS(ROW(1:LIC)) .LE. 0.0)
      END
C
      SUBROUTINE ZXRUN(MT, NFREE, MOBJ, N, LIC, IR, K, C, D, ICOLMS,
     $                 ROW, ITMAX, COPI, IDES, X, INFO)
C
C     Puts the system in LPSOLV's form, solves it, and hands back the
C     basis.  The variables in the first NFREE of the MT rows are free.
C     INFO is LPSOLV's, or LOST if there is no basis to hand back.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER MT, NFREE, MOBJ, N, LIC, IR, K, ICOLMS(*), ITMAX,
     $        IDES(MT), INFO
      REAL C(IR,*), D(MT), ROW(*), COPI(IR,*), X(MT)
C
      INTEGER, ALLOCATABLE :: KCOL(:), IROW(:), KIND(:), NAME(:),
     $                        IBASIS(:), KF(:), IW(:)
      DOUBLE PRECISION, ALLOCATABLE :: VAL(:), B(:), COST(:), Z1(:),
     $                                 Z(:), Y(:), F(:), W(:), V(:,:)
      INTEGER I, J, NT, NV, NZ, NLOST, NIT(2), FAILED, LPFLEN
      DOUBLE PRECISION NOISE
C
      INFO = LOST
      IF (DBLE(MT + MAXAGE + 5)*(DBLE(N) + DBLE(LIC) + 3D0*DBLE(MT))
     $    .GT. DBLE(HUGE(0))) RETURN
      NT = N + LIC
      NLOST = COUNT(IDES .LT. 1 .OR. IDES .GT. NT)
      NV = NT + NLOST + MT
      NZ = COUNT(ABS(C(1:MT,1:N)) .GT. 0.0) + 2*LIC + (NLOST + 1)*MT
      ALLOCATE (KCOL(NV+1), IROW(NZ), KIND(NV), NAME(NV), IBASIS(MT),
     $          KF(LPFLEN(MT)), IW(NV+MT), VAL(NZ), B(MT), COST(NV),
     $          Z1(NV), Z(NV), Y(MT), F(LPFLEN(MT)), W(2*NV+8*MT),
     $          V(MT,MAX(NLOST,4)), STAT = FAILED)
      IF (FAILED .NE. 0) RETURN
      NOISE = MAX(ROUND, 2D0*DBLE(EPSILON(0.0)))
C
C     The columns are T's, then any basic ones that T lacks, which may
C     leave but not return, then LPSOLV's artificials.  NAME is what the
C     caller calls each.
C
      KCOL(1) = 1
      DO 10 J = 1, NT
         CALL VFILL(MT, 0D0, Y)
         IF (J .LE. N) THEN
            Y(1:MT) = DBLE(C(1:MT,J))
         ELSE
            I = ICOLMS(J-N)
            IF (I .NE. 0) Y(ABS(I)) = DBLE(SIGN(1, I))
            IF (K .GE. 1 .AND. K .LE. MT) Y(K) = DBLE(ROW(J-N))
         END IF
         CALL ZXPUT(MT, Y, KCOL(J), IROW, VAL)
         KIND(J) = NONNEG
         NAME(J) = J
   10 CONTINUE
      IF (NLOST .GT. 0) THEN
         CALL ZXBACK(MT, NT, IR, COPI, IDES, NOISE, F, KF, V, INFO)
         IF (INFO .NE. LPOPT) RETURN
      END IF
      J = NT
      DO 20 I = 1, MT
         IBASIS(I) = IDES(I)
         IF (IDES(I) .LT. 1 .OR. IDES(I) .GT. NT) THEN
            J = J + 1
            CALL ZXPUT(MT, V(1,J-NT), KCOL(J), IROW, VAL)
            KIND(J) = SPENT
            NAME(J) = IDES(I)
            IBASIS(I) = J
         END IF
         IF (I .LE. NFREE) KIND(IBASIS(I)) = FREE
   20 CONTINUE
      DO 30 I = 1, MT
         CALL VFILL(MT, 0D0, Y)
         Y(I) = 1D0
         CALL ZXPUT(MT, Y, KCOL(J+I), IROW, VAL)
         KIND(J+I) = ARTIF
         B(I) = DBLE(D(I))
   30 CONTINUE
      CALL VFILL(NV, 0D0, COST)
      COST(IBASIS(1)) = -1D0
C
      CALL IFILL(2, 0, NIT)
      CALL LPSOLV(MT, MOBJ, NV, KCOL, IROW, VAL, B, COST, KIND, NOISE,
     $            MAX(ITMAX, 0), IBASIS, Z1, Z, Y, NIT, F, KF, W, IW,
     $            INFO)
      IF (INFO .EQ. NOSTRT .OR. INFO .EQ. LPINF) RETURN
      IF (ANY(IBASIS .GT. NV - MT)) THEN
         INFO = LOST
         RETURN
      END IF
C
C     At an optimum the caller gets the very values and multipliers that
C     passed the check.  Adding 0 removes a zero's minus sign.
C
      CALL LPVALS(MT, KCOL, IROW, VAL, IBASIS, F, KF, B, W, V(1,1),
     $            V(1,2), V(1,3))
      DO 40 I = 1, MT
         CALL LPROW(MT, F, KF, I, V(1,1), V(1,2))
         IF (INFO .EQ. LPOPT) W(I) = Z(IBASIS(I))
         IF (INFO .EQ. LPOPT .AND. I .EQ. 1) V(1:MT,1) = -Y(1:MT)
         IDES(I) = NAME(IBASIS(I))
         X(I) = REAL(W(I) + 0D0)
         COPI(I,1:MT) = REAL(V(1:MT,1) + 0D0)
   40 CONTINUE
      END
C
      SUBROUTINE ZXPUT(MT, V, KCOL, IROW, VAL)
C
C     Stores the column V without its zeros, from KCOL(1) on, and sets
C     KCOL(2) to the start of the next.
C
      IMPLICIT NONE
      INTEGER MT, KCOL(2), IROW(*), I
      DOUBLE PRECISION V(MT), VAL(*)
C
      KCOL(2) = KCOL(1)
      DO 10 I = 1, MT
         IF (ABS(V(I)) .GT. 0D0) THEN
            IROW(KCOL(2)) = I
            VAL(KCOL(2)) = V(I)
            KCOL(2) = KCOL(2) + 1
         END IF
   10 CONTINUE
      END
C
      SUBROUTINE ZXBACK(MT, NT, IR, COPI, IDES, NOISE, F, KF, COLS,
     $                  INFO)
C
C     A caller may shorten LIC to bar the artificials from Phase II
C     while some are still basic.  Their columns, COLS, are then found
C     by inverting COPI.  An element that COPI's rounding could explain
C     is zero.  INFO is LPOPT, NOSTRT if COPI is singular, or LOST.
C
      IMPLICIT NONE
      INCLUDE 'lp.inc'
      INTEGER MT, NT, IR, IDES(MT), KF(*), INFO
      REAL COPI(IR,*)
      DOUBLE PRECISION NOISE, F(*), COLS(MT,*)
C
      INTEGER, ALLOCATABLE :: KCOL(:), IROW(:), IBASIS(:), IW(:)
      DOUBLE PRECISION, ALLOCATABLE :: VAL(:), UNIT(:), V(:), RES(:),
     $                                 TERMS(:), SPARE(:)
      INTEGER I, J, L, FAILED
      DOUBLE PRECISION LPSENS
      LOGICAL WHOLE
C
      INFO = LOST
      ALLOCATE (KCOL(2*MT+1), IROW(MT*MT+MT), IBASIS(MT), IW(MT),
     $          VAL(MT*MT+MT), UNIT(2*MT), V(MT), RES(MT), TERMS(MT),
     $          SPARE(MT), STAT = FAILED)
      IF (FAILED .NE. 0) RETURN
      KCOL(1) = 1
      DO 10 J = 1, 2*MT
         CALL VFILL(MT, 0D0, V)
         IF (J .LE. MT) THEN
            V(1:MT) = DBLE(COPI(1:MT,J))
            IBASIS(J) = J
         ELSE
            V(J-MT) = 1D0
         END IF
         CALL ZXPUT(MT, V, KCOL(J), IROW, VAL)
   10 CONTINUE
      CALL LPUNIT(MT, 0, 2*MT, KCOL, IROW, VAL, UNIT, V, SPARE)
      CALL LPFACT(MT, 2*MT, KCOL, IROW, VAL, UNIT, IBASIS, F, KF, V, IW,
     $            WHOLE)
      INFO = NOSTRT
      IF (.NOT. WHOLE) RETURN
C
      L = 0
      DO 30 J = 1, MT
         IF (IDES(J) .GE. 1 .AND. IDES(J) .LE. NT) GO TO 30
         L = L + 1
         CALL VFILL(MT, 0D0, V)
         V(J) = 1D0
         CALL LPVALS(MT, KCOL, IROW, VAL, IBASIS, F, KF, V, COLS(1,L),
     $               RES, TERMS, SPARE)
         DO 20 I = 1, MT
            IF (ABS(COLS(I,L)) .LE. 0D0) GO TO 20
            CALL LPROW(MT, F, KF, I, V, SPARE)
            IF (ABS(COLS(I,L)) .LE. NOISE*LPSENS(MT, V, TERMS))
     $         COLS(I,L) = 0D0
   20    CONTINUE
   30 CONTINUE
      INFO = LPOPT
      END
