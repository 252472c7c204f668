      SUBROUTINE COPOS(LD, N, Q, Y, W, IW, FOUND)
C
C     Finds the sign of y'Qy over y >= 0, y /= 0.  It is a copositivity
C     test by principal submatrices.
C
C     If y'Qy can be zero or negative, then on a smallest support that
C     shows it, Q is positive definite but for the last index, and y is
C     conjugate to the rest.  So it is enough to grow Cholesky factors
C     over the subsets, depth first, and to look at each index that
C     fails.  The problem is NP-hard, so the work is limited to about
C     BUDGET operations.  A loop costs as much as OVERHD more elements.
C
C     LD     (in)   Leading dimension of Q, at least N and at least 1.
C     N      (in)   Order of Q, which may be 0.
C     Q      (in)   (LD,N) Symmetric, with its rounding errors cleared.
C     Y      (out)  (LD) The direction, when FOUND is 1 or 2.
C     W, IW  (work) (LD,LD+3) and (LD,2).
C     FOUND  (out)  0 always positive.
C                   1 never negative, and zero at Y.
C                   2 negative at Y.
C                   3 never negative; the search for a zero was cut off.
C                   4 the search was cut off.
C
C     R. W. Cottle, G. J. Habetler and C. E. Lemke, "On classes of
C        copositive matrices", 1970.
C     K. G. Murty and S. N. Kabadi, "Some NP-complete problems in
C        quadratic and nonlinear programming", 1987.
C
      IMPLICIT NONE
      INTEGER LD, N, IW(LD,2), FOUND
      DOUBLE PRECISION Q(LD,*), Y(LD), W(LD,LD+3)
C
      INTEGER FLAT, SADDLE, SEMI, UNSURE, LIST, PATH, Z, QZ, QZM, R
      PARAMETER (FLAT = 1, SADDLE = 2, SEMI = 3, UNSURE = 4, LIST = 1,
     $           PATH = 2, Z = 1, QZ = 2, QZM = 3, R = 4)
      INTEGER OVERHD
      DOUBLE PRECISION BUDGET
      PARAMETER (BUDGET = 2D8, OVERHD = 20)
      INTEGER I, K, NC, NEXT, DEPTH
      DOUBLE PRECISION CURV, WORK
      LOGICAL PSD, FIRST, TAIL
C
C     Single indices come first.  Larger supports need only the indices
C     with a positive diagonal and a negative element.
C
      FOUND = 0
      NC = 0
      DO 20 K = 1, N
         IF (Q(K,K) .LE. 0D0) THEN
            CALL VFILL(N, 0D0, W(1,Z))
            W(K,Z) = 1D0
            CALL COLOOK(LD, N, Q, W(1,Z), Q(1,K), Q(K,K), Y, FOUND)
            IF (FOUND .EQ. SADDLE) RETURN
         ELSE
            DO 10 I = 1, N
               IF (Q(I,K) .LT. 0D0) THEN
                  NC = NC + 1
                  IW(NC,LIST) = K
                  GO TO 20
               END IF
   10       CONTINUE
         END IF
   20 CONTINUE
C
C     The first descent is a Cholesky factorisation of them all, and so
C     tells whether Q is semi-definite.  TAIL is true while every index
C     from the deepest on the path to the last has been accepted.
C
      PSD = .TRUE.
      FIRST = .TRUE.
      WORK = 0D0
      DEPTH = 0
      NEXT = 1
   30 IF (NEXT .LE. NC) THEN
         IW(DEPTH+1,PATH) = NEXT
         CALL COGROW(LD, N, Q, IW(1,LIST), IW(1,PATH), DEPTH + 1,
     $               W(1,R), W(1,Z), W(1,QZ), W(1,QZM), CURV)
         WORK = WORK + DBLE(N + OVERHD)*DBLE(DEPTH + 2)
C
C        An index with positive curvature joins the path.  One without
C        may show the sign.  If Q is semi-definite, its direction is in
C        the null space.
C
         IF (CURV .GT. 0D0) THEN
            DEPTH = DEPTH + 1
         ELSE
            CALL COLOOK(LD, N, Q, W(1,Z), W(1,QZ), CURV, Y, FOUND)
            IF (FOUND .EQ. SADDLE) RETURN
            DO 40 I = 1, NC
               IF (FIRST .AND. ABS(W(IW(I,LIST),QZ)) .GT. 0D0)
     $            PSD = .FALSE.
   40       CONTINUE
         END IF
         NEXT = NEXT + 1
         GO TO 30
      END IF
      FIRST = .FALSE.
      IF (PSD .AND. FOUND .EQ. FLAT) RETURN
C
C     Subsets of a definite set are definite, so an unbroken tail of the
C     path needs no more search.
C
   50 IF (DEPTH .EQ. 0) RETURN
      TAIL = IW(DEPTH,PATH) .EQ. NEXT - 1
      NEXT = IW(DEPTH,PATH)
      DEPTH = DEPTH - 1
      IF (TAIL) GO TO 50
      NEXT = NEXT + 1
      IF (WORK .LE. BUDGET) GO TO 30
      FOUND = UNSURE
      IF (PSD) FOUND = SEMI
      END
C
      SUBROUTINE COGROW(LD, N, Q, LIST, PATH, K, R, Z, QZ, QZM, CURV)
C
C     Tries the K-th index of the path, LIST(PATH(K)), as column K of
C     the Cholesky factor R.  Z is its direction conjugate to the
C     others, QZ is Q times Z, and CURV is Z'QZ.  QZM is workspace.
C
      IMPLICIT NONE
      INTEGER LD, N, LIST(*), K, PATH(K), I, J
      DOUBLE PRECISION Q(LD,N), R(LD,K), Z(N), QZ(N), QZM(N), CURV,
     $                 NORM, VDOT, SIGNIF
C
      J = LIST(PATH(K))
      DO 10 I = 1, K - 1
         R(I,K) = (Q(LIST(PATH(I)),J) - VDOT(I - 1, R(1,I), R(1,K)))
     $            /R(I,I)
   10 CONTINUE
C
C     Back substitution gives Z.  The curvature then comes from Q
C     itself, where its terms can tell a zero from rounding error.
C
      NORM = SQRT(Q(J,J))
      CALL VFILL(N, 0D0, Z)
      CALL VCOPY(K - 1, R(1,K), QZ)
      Z(J) = 1D0
      DO 20 I = K - 1, 1, -1
         Z(LIST(PATH(I))) = -SIGNIF(QZ(I), NORM)/R(I,I)
         CALL VADD(I - 1, Z(LIST(PATH(I))), R(1,I), QZ)
   20 CONTINUE
      CALL VFILL(N, 0D0, QZ)
      CALL VFILL(N, 0D0, QZM)
      DO 30 I = 1, N
         CALL VTRACK(N, Z(I), Q(1,I), QZ, QZM)
   30 CONTINUE
      DO 40 I = 1, N
         QZ(I) = SIGNIF(QZ(I), QZM(I))
   40 CONTINUE
      CURV = QZ(J)
      R(K,K) = SQRT(MAX(CURV, 0D0))
      END
C
      SUBROUTINE COLOOK(LD, N, Q, Z, QZ, CURV, Y, FOUND)
C
C     Records in Y and FOUND what a direction Z with CURV = Z'QZ <= 0
C     shows, if Z >= 0.  Where CURV is zero but an element of QZ is
C     negative, a little of that index makes the curvature negative.
C
      IMPLICIT NONE
      INTEGER LD, N, FOUND, I, FLAT, SADDLE
      DOUBLE PRECISION Q(LD,N), Z(N), QZ(N), CURV, Y(N)
      PARAMETER (FLAT = 1, SADDLE = 2)
C
      DO 10 I = 1, N
         IF (Z(I) .LT. 0D0) RETURN
   10 CONTINUE
      CALL VCOPY(N, Z, Y)
      FOUND = SADDLE
      IF (CURV .LT. 0D0) RETURN
      DO 20 I = 1, N
         IF (QZ(I) .LT. 0D0) THEN
            Y(I) = Y(I) - QZ(I)/MAX(Q(I,I), -QZ(I))
            RETURN
         END IF
   20 CONTINUE
      FOUND = FLAT
      END
