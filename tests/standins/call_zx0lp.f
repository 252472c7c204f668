      PROGRAM CALLER
C
C     Reads the arguments of one call of ZX0LP and prints its results.
C     Every array has spare rows or elements, filled with a mark.  It
C     fails if a mark or an input has changed.
C
      REAL, ALLOCATABLE :: C(:,:), C0(:,:), COPI(:,:), D(:), D0(:),
     $                     ROW(:), ROW0(:), X(:), WA(:)
      INTEGER, ALLOCATABLE :: ICOLMS(:), ICOLM0(:), IDES(:)
      INTEGER IPHASE, K, M, N, ITMAX, LIC, IR, MT, IER, MARK
      PARAMETER (MARK = -777)
C
      READ *, IPHASE, K, M, N, ITMAX, LIC
      MT = M + 1
      IR = MT + 2
      ALLOCATE (C(IR,N), COPI(IR,IR), D(MT), ROW(LIC), X(IR), WA(IR),
     $          ICOLMS(LIC), IDES(IR))
      C = MARK
      COPI = MARK
      X = MARK
      WA = MARK
      IDES = MARK
      READ *, C(:MT,:), D, ICOLMS, ROW, COPI(:MT,:MT), IDES(:MT)
      C0 = C
      D0 = D
      ROW0 = ROW
      ICOLM0 = ICOLMS
      CALL ZX0LP(IPHASE, C, D, ICOLMS, ROW, K, M, N, ITMAX, LIC, IR,
     $           COPI, IDES, X, WA, IER)
      IF (ANY(C .NE. C0) .OR. ANY(D .NE. D0) .OR. ANY(ROW .NE. ROW0)
     $    .OR. ANY(ICOLMS .NE. ICOLM0)) STOP 1
      IF (ANY(COPI(MT+1:,:) .NE. MARK) .OR. ANY(COPI(:,MT+1:) .NE. MARK)
     $    .OR. ANY(X(MT+1:) .NE. MARK) .OR. ANY(WA(MT+1:) .NE. MARK)
     $    .OR. ANY(IDES(MT+1:) .NE. MARK)) STOP 2
      PRINT *, IER, IDES(:MT), DBLE(X(:MT)), DBLE(COPI(:MT,:MT))
C
C     STOP reports any floating-point exception that has been raised.
C
      STOP
      END
