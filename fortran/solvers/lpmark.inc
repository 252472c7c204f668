C     The arrays of the sparse factorisation in lpmark.f.
C
C     A line is a column of the basis, numbered from 1 to M, or a row,
C     numbered from M+1 to 2*M.  It is active until it has its pivot.
C     Each element is on two linked lists: its column's and its row's.
C
C     LINE(.,L) describes line L.
C
C     FIRST   the first element on its list, or 0
C     COUNT   its elements in active lines, or DONE once it has a pivot
C     BEFORE, AFTER   its neighbours among the active lines that have
C             the same COUNT, or 0
C     UPPER   of a column: the first of its elements that are in U
C     SEEN    of a row: the last element whose column's update met it
C
C     LINE(LEADER,K) is the first active line whose COUNT is K.
C
      INTEGER FIRST, COUNT, BEFORE, AFTER, UPPER, SEEN, LEADER, NLINE,
     $        DONE
      PARAMETER (FIRST = 1, COUNT = FIRST + 1, BEFORE = COUNT + 1,
     $           AFTER = BEFORE + 1, UPPER = AFTER + 1, SEEN = UPPER,
     $           LEADER = SEEN + 1, NLINE = LEADER, DONE = -1)
C
C     ELEM(.,E) describes element E, whose value is VALUE(E).
C
C     INCOL, INROW   its two lines
C     DOWN, ALONG    the next element of its column and of its row, or 0
C
      INTEGER INCOL, INROW, DOWN, ALONG, NELEM
      PARAMETER (INCOL = 1, INROW = INCOL + 1, DOWN = INROW + 1,
     $           ALONG = DOWN + 1, NELEM = ALONG)
