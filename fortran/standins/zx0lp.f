      SUBROUTINE ZX0LP(IPHASE, C, D, ICOLMS, ROW, K, M, N, ITMAX, LIC,
     $                 IR, COPI, IDES, X, WA, IER)
C
C     One phase of the simplex method, with the calling sequence of
C     IMSL's ZX0LP.  Given T z = D, of M+1 rows and N+LIC columns, and a
C     feasible basis, it maximises the variable that is basic in row 1.
C     That one, and in Phase I the one in row 2, may have any sign.  The
C     others are at least 0.  LPSOLV does the work, in double precision.
C
C     As with IMSL, one name serves both precisions: the real arguments
C     are of the kind WP, which the include path chooses.  This file
C     steps outside Fortran 77 for that, and to allocate storage.
C
C     IPHASE (in)     1 or 2.
C     C      (in)     (IR,N) Columns 1 to N of T.
C     D      (in)     (M+1) The right-hand side.
C     ICOLMS (in)     (LIC) In row ABS(ICOLMS(I)), unless that is K,
C                     column N+I has 1 with the sign of ICOLMS(I).
C     ROW, K (in)     (LIC) In row K, column N+I has ROW(I).
C     M, N   (in)     Rows below the first, and columns of C.
C     ITMAX  (in)     Limit on the pivots.
C     LIC    (in)     Number of columns after those of C.
C     IR     (in)     Leading dimension of C and of COPI.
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
      INCLUDE 'precision.inc'
      INCLUDE 'lp.inc'
      INTEGER IPHASE, K, M, N, ITMAX, LIC, IR, ICOLMS(*), IDES(*), IER
      REAL(WP) C(IR,*), D(*), ROW(*), COPI(IR,*), X(*), WA(*)
C
      INTEGER DONE, NEGD, BADBAS, UNBND, LIMIT
      PARAMETER (DONE = 0, NEGD = 129, BADBAS = 130, UNBND = 131,
     $           LIMIT = 132)
      INTEGER I, J, MT, NFREE, MOBJ, NONZER, INFO
      LOGICAL GOOD
C
      MT = M + 1
      IER = BADBAS
      CALL ZXGOOD(MT, N, LIC, IR, K, C, D, ICOLMS, ROW, GOOD, NONZER)
      IF (.NOT. GOOD) RETURN
C
C     The first NFREE rows have variables of any sign, and the first
C     MOBJ hold objectives.  These differ when Phase II keeps Phase I's
C     objective as a constraint in row 2, with K = 2.
C
      NFREE = 1
      IF (IPHASE .EQ. 1) NFREE = MIN(2, MT)
      MOBJ = NFREE
      IF (K .EQ. 2) MOBJ = MIN(2, MT)
      IER = NEGD
      DO 10 I = MOBJ + 1, MT
         IF (D(I) .LT. 0.0_WP) RETURN
   10 CONTINUE
C
      CALL ZXRUN(MT, NFREE, MOBJ, N, LIC, IR, K, NONZER, C, D, ICOLMS,
     $           ROW, ITMAX, COPI, IDES, X, INFO)
      IF (INFO .EQ. LPOPT) THEN
         IER = DONE
      ELSE IF (INFO .EQ. LPUNB) THEN
         IER = UNBND
      ELSE IF (INFO .EQ. NOSTRT .OR. INFO .EQ. LPINF) THEN
         IER = BADBAS
         IF (MOBJ .GT. NFREE) THEN
            IF (D(MOBJ) .LT. 0.0_WP) IER = NEGD
         END IF
      ELSE
         IER = LIMIT
      END IF
C
C     With no new basis to hand back, X is the caller's own start.
C
      IF (INFO .EQ. LOST) THEN
         DO 30 I = 1, MT
            X(I) = 0.0_WP
            DO 20 J = 1, MT
               X(I) = X(I) + COPI(I,J)*D(J)
   20       CONTINUE
   30    CONTINUE
      END IF
      END
C
      SUBROUTINE ZXGOOD(MT, N, LIC, IR, K, C, D, ICOLMS, ROW, GOOD,
     $                  NONZER)
C
C     Checks ZX0LP's arguments.  GOOD is true if they describe a system
C     of MT rows of finite numbers.  NONZER is then the number of
C     non-zero elements of C.
C
      IMPLICIT NONE
      INCLUDE 'precision.inc'
      INTEGER MT, N, LIC, IR, K, ICOLMS(*), NONZER
      REAL(WP) C(IR,*), D(*), ROW(*)
      LOGICAL GOOD
C
      INTEGER I, J
      REAL(WP) FINITE
      PARAMETER (FINITE = HUGE(1.0_WP))
C
      GOOD = .FALSE.
      NONZER = 0
      IF (MT .LT. 1 .OR. IR .LT. MT .OR. N .LT. 0 .OR. LIC .LT. 0)
     $   RETURN
      DO 20 J = 1, N
         DO 10 I = 1, MT
            IF (.NOT. ABS(C(I,J)) .LE. 0.0_WP) THEN
               IF (.NOT. ABS(C(I,J)) .LE. FINITE) RETURN
               NONZER = NONZER + 1
            END IF
   10    CONTINUE
   20 CONTINUE
      DO 30 I = 1, MT
         IF (.NOT. ABS(D(I)) .LE. FINITE) RETURN
   30 CONTINUE
      DO 40 J = 1, LIC
         IF (.NOT. ABS(ROW(J)) .LE. FINITE) RETURN
         IF (ICOLMS(J) .LT. -MT .OR. ICOLMS(J) .GT. MT) RETURN
         IF (ABS(ROW(J)) .GT. 0.0_WP .AND. (K .LT. 1 .OR. K .GT. MT))
     $      RETURN
   40 CONTINUE
      GOOD = .TRUE.
      END
C
      SUBROUTINE ZXRUN(MT, NFREE, MOBJ, N, LIC, IR, K, NONZER, C, D,
     $                 ICOLMS, ROW, ITMAX, COPI, IDES, X, INFO)
C
C     Puts the system in LPSOLV's form, solves it, and hands back the
C     basis.  INFO is LPSOLV's, or LOST if there is no basis to hand
C     back.  The other arguments are as in ZX0LP's body.
C
      IMPLICIT NONE
      INCLUDE 'precision.inc'
      INCLUDE 'lp.inc'
      INTEGER MT, NFREE, MOBJ, N, LIC, IR, K, NONZER, ICOLMS(*), ITMAX,
     $        IDES(MT), INFO
      REAL(WP) C(IR,*), D(MT), ROW(*), COPI(IR,*), X(MT)
C
      INTEGER, ALLOCATABLE :: KCOL(:), IROW(:), KINDS(:), NAME(:),
     $                        IBASIS(:), KF(:), IW(:)
      DOUBLE PRECISION, ALLOCATABLE :: VAL(:), B(:), COST(:), Z1(:),
     $                                 Z(:), Y(:), F(:), W(:), V(:,:)
      INTEGER I, J, L, NT, NV, NZ, NLOST, LW, LIW, NIT(2), FAILED,
     $        LPFLEN
      DOUBLE PRECISION NOISE, SHIFT
C
C     The original prices by Dantzig's rule.  Where costs tie, any other
C     rule would end at another vertex.
C
      LOGICAL STEEP
      PARAMETER (STEEP = .FALSE.)
C
C     Every length must fit in an INTEGER.
C
      INFO = LOST
      IF (DBLE(MT + MAXAGE + 5)*(DBLE(N) + DBLE(LIC) + 3D0*DBLE(MT))
     $    .GT. DBLE(HUGE(0))) RETURN
C
C     LPSOLV's NV columns are the NT of T, then the NLOST basic ones
C     that T lacks, then its own MT artificials.
C
      NT = N + LIC
      NLOST = 0
      DO 10 I = 1, MT
         IF (IDES(I) .LT. 1 .OR. IDES(I) .GT. NT) NLOST = NLOST + 1
   10 CONTINUE
      NV = NT + NLOST + MT
      NZ = NONZER + 2*LIC + (NLOST + 1)*MT
      CALL LPWORK(MT, NV, STEEP, LW, LIW)
      ALLOCATE (KCOL(NV+1), IROW(NZ), KINDS(NV), NAME(NV), IBASIS(MT),
     $          KF(LPFLEN(MT)), IW(LIW), VAL(NZ), B(MT), COST(NV),
     $          Z1(NV), Z(NV), Y(MT), F(LPFLEN(MT)), W(LW),
     $          V(MT,MAX(NLOST,3)), STAT = FAILED)
      IF (FAILED .NE. 0) RETURN
      NOISE = MAX(ROUND, 2D0*DBLE(EPSILON(1.0_WP)))
C
C     NAME is what the caller calls each column.
C
      CALL ZXPACK(MT, N, LIC, IR, K, C, ICOLMS, ROW, KCOL, IROW, VAL)
      DO 20 J = 1, NT
         KINDS(J) = NONNEG
         NAME(J) = J
   20 CONTINUE
C
C     A basic column that T lacks may leave the basis, but not return.
C
      IF (NLOST .GT. 0) THEN
         CALL ZXBACK(MT, NT, IR, COPI, IDES, NOISE, F, KF, V, INFO)
         IF (INFO .NE. LPOPT) RETURN
      END IF
      J = NT
      DO 30 I = 1, MT
         IBASIS(I) = IDES(I)
         IF (IDES(I) .LT. 1 .OR. IDES(I) .GT. NT) THEN
            J = J + 1
            CALL ZXPUT(MT, V(1,J-NT), KCOL(J), IROW, VAL)
            KINDS(J) = SPENT
            NAME(J) = IDES(I)
            IBASIS(I) = J
         END IF
         IF (I .LE. NFREE) KINDS(IBASIS(I)) = FREE
   30 CONTINUE
      DO 40 I = 1, MT
         L = KCOL(J+I)
         CALL ZXADD(I, 1D0, L, IROW, VAL)
         KCOL(J+I+1) = L
         KINDS(J+I) = ARTIF
         B(I) = DBLE(D(I))
   40 CONTINUE
C
      CALL ZXCOST(NV - MT, NV, IBASIS(1), KCOL, IROW, VAL, COST, SHIFT)
      CALL IFILL(2, 0, NIT)
      CALL LPSOLV(MT, MOBJ, NV, KCOL, IROW, VAL, B, COST, KINDS, NOISE,
     $            STEEP, MAX(ITMAX, 0), IBASIS, Z1, Z, Y, NIT, F, KF, W,
     $            IW, INFO)
      IF (INFO .EQ. NOSTRT .OR. INFO .EQ. LPINF) RETURN
      DO 50 I = 1, MT
         IF (IBASIS(I) .GT. NV - MT) THEN
            INFO = LOST
            RETURN
         END IF
   50 CONTINUE
C
C     At an optimum the caller gets the very values and multipliers that
C     passed the check.  Adding 0 removes a zero's minus sign.
C
      CALL ZXCOPI(MT, IR, F, KF, COPI, V(1,1), V(1,2))
      CALL LPVALS(MT, KCOL, IROW, VAL, IBASIS, F, KF, B, W, V(1,1),
     $            V(1,2), V(1,3))
      Y(1) = Y(1) - SHIFT
      DO 60 I = 1, MT
         IF (INFO .EQ. LPOPT) THEN
            W(I) = Z(IBASIS(I))
            COPI(1,I) = REAL(0D0 - Y(I), WP)
         END IF
         IDES(I) = NAME(IBASIS(I))
         X(I) = REAL(W(I) + 0D0, WP)
   60 CONTINUE
      END
C
      SUBROUTINE ZXPACK(MT, N, LIC, IR, K, C, ICOLMS, ROW, KCOL, IROW,
     $                  VAL)
C
C     Stores the columns of T without their zeros, in KCOL, IROW and VAL
C     as LPSOLV takes them.
C
      IMPLICIT NONE
      INCLUDE 'precision.inc'
      INTEGER MT, N, LIC, IR, K, ICOLMS(*), KCOL(*), IROW(*)
      REAL(WP) C(IR,*), ROW(*)
      DOUBLE PRECISION VAL(*)
C
      INTEGER I, J, NEXT
      DOUBLE PRECISION ONE
C
      NEXT = 1
      KCOL(1) = NEXT
      DO 20 J = 1, N
         DO 10 I = 1, MT
            CALL ZXADD(I, DBLE(C(I,J)), NEXT, IROW, VAL)
   10    CONTINUE
         KCOL(J+1) = NEXT
   20 CONTINUE
C
C     The other columns have at most two elements, whose rows must
C     ascend.
C
      DO 30 J = 1, LIC
         I = ABS(ICOLMS(J))
         ONE = DBLE(SIGN(1, ICOLMS(J)))
         IF (I .GT. 0 .AND. I .LT. K) CALL ZXADD(I, ONE, NEXT, IROW,
     $                                           VAL)
         CALL ZXADD(K, DBLE(ROW(J)), NEXT, IROW, VAL)
         IF (I .GT. 0 .AND. I .GT. K) CALL ZXADD(I, ONE, NEXT, IROW,
     $                                           VAL)
         KCOL(N+J+1) = NEXT
   30 CONTINUE
      END
C
      SUBROUTINE ZXPUT(MT, V, KCOL, IROW, VAL)
C
C     Stores the column V without its zeros, from KCOL(1) on, and sets
C     KCOL(2) to the start of the next.
C
      IMPLICIT NONE
      INTEGER MT, KCOL(2), IROW(*), I, NEXT
      DOUBLE PRECISION V(MT), VAL(*)
C
      NEXT = KCOL(1)
      DO 10 I = 1, MT
         CALL ZXADD(I, V(I), NEXT, IROW, VAL)
   10 CONTINUE
      KCOL(2) = NEXT
      END
C
      SUBROUTINE ZXADD(I, VALUE, NEXT, IROW, VAL)
C
C     Unless it is zero, stores VALUE as an element of row I, at the
C     place NEXT, which then moves on.
C
      IMPLICIT NONE
      INTEGER I, NEXT, IROW(*)
      DOUBLE PRECISION VALUE, VAL(*)
C
      IF (ABS(VALUE) .GT. 0D0) THEN
         IROW(NEXT) = I
         VAL(NEXT) = VALUE
         NEXT = NEXT + 1
      END IF
      END
C
      SUBROUTINE ZXCOST(NCOL, NV, JOBJ, KCOL, IROW, VAL, COST, SHIFT)
C
C     The costs whose minimum is the maximum of variable JOBJ.  The
C     first NCOL of the NV columns are the caller's.
C
C     A cost of -1 on JOBJ alone will always do.  But if row 1 alone
C     defines JOBJ, as is usual, we add SHIFT times that row, so that
C     JOBJ costs nothing and the others bear the costs.  A reduced cost
C     then owes nothing to the rounding of earlier pivots on far dearer
C     columns, and equal costs stay tied.
C
      IMPLICIT NONE
      INTEGER NCOL, NV, JOBJ, KCOL(NV+1), IROW(*), J, K
      DOUBLE PRECISION VAL(*), COST(NV), SHIFT
C
      CALL VFILL(NV, 0D0, COST)
      COST(JOBJ) = -1D0
      SHIFT = 0D0
      K = KCOL(JOBJ)
      IF (KCOL(JOBJ+1) .NE. K + 1) RETURN
      IF (IROW(K) .NE. 1) RETURN
C
      SHIFT = 1D0/VAL(K)
      DO 10 J = 1, NCOL
         K = KCOL(J)
         IF (K .LT. KCOL(J+1)) THEN
            IF (IROW(K) .EQ. 1) COST(J) = SHIFT*VAL(K)
         END IF
   10 CONTINUE
      COST(JOBJ) = 0D0
      END
C
      SUBROUTINE ZXCOPI(MT, IR, F, KF, COPI, UNIT, COLUMN)
C
C     Forms COPI, the inverse of the basis, from its factors F and KF.
C     UNIT and COLUMN are workspace.
C
      IMPLICIT NONE
      INCLUDE 'precision.inc'
      INTEGER MT, IR, KF(*), I, J
      REAL(WP) COPI(IR,*)
      DOUBLE PRECISION F(*), UNIT(MT), COLUMN(MT)
C
      DO 20 J = 1, MT
         CALL VFILL(MT, 0D0, UNIT)
         UNIT(J) = 1D0
         CALL VFILL(MT, 0D0, COLUMN)
         CALL LPSOL(MT, F, KF, UNIT, COLUMN)
         DO 10 I = 1, MT
            COPI(I,J) = REAL(COLUMN(I), WP)
   10    CONTINUE
   20 CONTINUE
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
      INCLUDE 'precision.inc'
      INCLUDE 'lp.inc'
      INTEGER MT, NT, IR, IDES(MT), KF(*), INFO
      REAL(WP) COPI(IR,*)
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
C
C     Factorise COPI as if it were a basis.  LPFACT expects the
C     artificials to follow the other columns.
C
      KCOL(1) = 1
      DO 20 J = 1, MT
         DO 10 I = 1, MT
            V(I) = DBLE(COPI(I,J))
   10    CONTINUE
         CALL ZXPUT(MT, V, KCOL(J), IROW, VAL)
         IBASIS(J) = J
   20 CONTINUE
      DO 30 I = 1, MT
         L = KCOL(MT+I)
         CALL ZXADD(I, 1D0, L, IROW, VAL)
         KCOL(MT+I+1) = L
   30 CONTINUE
      CALL LPUNIT(MT, 0, 2*MT, KCOL, IROW, VAL, UNIT, V, SPARE)
      CALL LPFACT(MT, 2*MT, KCOL, IROW, VAL, UNIT, IBASIS, F, KF, V, IW,
     $            WHOLE)
      INFO = NOSTRT
      IF (.NOT. WHOLE) RETURN
C
C     Column J of the true basis is column J of COPI's inverse.
C
      L = 0
      DO 50 J = 1, MT
         IF (IDES(J) .GE. 1 .AND. IDES(J) .LE. NT) GO TO 50
         L = L + 1
         CALL VFILL(MT, 0D0, V)
         V(J) = 1D0
         CALL LPVALS(MT, KCOL, IROW, VAL, IBASIS, F, KF, V, COLS(1,L),
     $               RES, TERMS, SPARE)
         DO 40 I = 1, MT
            IF (ABS(COLS(I,L)) .LE. 0D0) GO TO 40
            CALL LPROW(MT, F, KF, I, V, SPARE)
            IF (ABS(COLS(I,L)) .LE. NOISE*LPSENS(MT, V, TERMS))
     $         COLS(I,L) = 0D0
   40    CONTINUE
   50 CONTINUE
      INFO = LPOPT
      END
