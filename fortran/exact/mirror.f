C     The cut bound where some arcs are negative.
C
C     A negative arc is cheapest with its injector full, and gets dearer
C     as that is emptied.  So it acts as a positive arc from the
C     injector's mirror image, whose rate is the room left unused.  The
C     network gets an image of every well, and each arc is in it twice:
C
C        a positive arc   from I to J, and from J's image to I's
C        a negative arc   from I's image to J, and from J's image to I
C
C     An image supplies what its well absorbs.  The mean of an arc's two
C     flows goes into the bound.  This is roof duality (Hammer, Hansen
C     and Simeone 1984).
C
C     The network's rows are the M injectors, their images, the N
C     producers, and their images.  So the producer in row J of V is row
C     M+J here.  Its image has its edges in the same order, NARC places
C     further on.  START, FINISH, HELD and STEPS are as in push.f.
C
      SUBROUTINE EXPIP2(M, N, V, IV, A, IA, S, IS, START, FINISH)
C
C     Builds the network of the node in hand, from the arcs that have
C     room at both ends, and gives them their last flows.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS), START(2*(M+N)),
     $        FINISH(2*(M+N))
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS)
C
      INTEGER I, J, K, NEXT, TAIL, HEAD
      DOUBLE PRECISION WIDTH, FLOW
C
C     An injector's lists are as long as its list of arcs.  The
C     producers' lists follow them, and then those of their images.
C
      DO 10 I = 1, M
         START(I) = 2*IS(NARC) + IV(I,FIRST)
         START(M+I) = START(I) + IS(NARC)
         FINISH(I) = START(I) - 1
         FINISH(M+I) = START(M+I) - 1
   10 CONTINUE
      NEXT = 4*IS(NARC)
      DO 40 J = M + 1, M + N
         START(M+J) = NEXT + 1
         IF (V(J,ROOM) .LE. 0D0) GO TO 30
         DO 20 K = IV(J,FIRST), IV(J,LAST)
            I = IA(OTHER,K)
            IF (V(I,ROOM) .LE. 0D0) GO TO 20
            WIDTH = ABS(A(PRICE,K))*V(I,ROOM)*V(J,ROOM)
            FLOW = MIN(A(SPARE,K), WIDTH)
            TAIL = I
            HEAD = M + I
            IF (A(PRICE,K) .LT. 0D0) THEN
               TAIL = M + I
               HEAD = I
            END IF
            NEXT = NEXT + 1
            FINISH(TAIL) = FINISH(TAIL) + 1
            CALL EXEDGE(A, IA, TAIL, FINISH(TAIL), M + J, NEXT, WIDTH,
     $                  FLOW)
            FINISH(HEAD) = FINISH(HEAD) + 1
            CALL EXEDGE(A, IA, M + N + J, NEXT + IS(NARC), HEAD,
     $                  FINISH(HEAD), WIDTH, FLOW)
   20    CONTINUE
   30    FINISH(M+J) = NEXT
         START(M+N+J) = START(M+J) + IS(NARC)
         FINISH(M+N+J) = NEXT + IS(NARC)
   40 CONTINUE
      IS(NEDGE) = NEXT - 4*IS(NARC)
      S(WORK) = S(WORK) + DBLE(IS(NARC) + 10*IS(NEDGE))
      END
C
      SUBROUTINE EXEDGE(A, IA, TAIL, KTAIL, HEAD, KHEAD, WIDTH, FLOW)
C
C     Makes an edge from the row TAIL to the row HEAD, at the places
C     KTAIL and KHEAD in their lists.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER IA(NIA,*), TAIL, KTAIL, HEAD, KHEAD
      DOUBLE PRECISION A(NA,*), WIDTH, FLOW
C
      IA(OTHER,KTAIL) = HEAD
      IA(MATE,KTAIL) = KHEAD
      A(SPARE,KTAIL) = WIDTH - FLOW
      IA(OTHER,KHEAD) = TAIL
      IA(MATE,KHEAD) = KTAIL
      A(SPARE,KHEAD) = FLOW
      END
C
      SUBROUTINE EXFLO2(M, N, V, IV, A, IA, S, IS, MU, LEVEL, FEE,
     $                  BUDGET, TRIAL)
C
C     As EXFLOW, in the doubled network.  The cut gives two sets of
C     injectors, one by the wells and one by their images.  They go in
C     the column TRIAL and the next.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS), TRIAL
      DOUBLE PRECISION V(M+N,NV), A(NA,*), S(NS), MU, LEVEL, FEE,
     $                 BUDGET
C
      CALL EXFEED(M, N, V, IV, A, IA, IS, MU, LEVEL, FEE, IV(1,FIRST2),
     $            IV(1,LAST2), V(1,EXCESS), IV(1,HOPS))
      CALL EXMAXF(2*M, 2*(M + N), IV(1,FIRST2), IV(1,LAST2), A, IA,
     $            V(1,EXCESS), IV(1,HOPS), IV(1,LIST), 2*IS(NEDGE),
     $            S(WORK), BUDGET)
      CALL EXMEAN(M, N, V, IV, A, IA, IS, TRIAL, IV(1,FIRST2),
     $            IV(1,HOPS))
      S(WORK) = S(WORK) + DBLE(2*IS(NARC) + 6*IS(NEDGE))
      END
C
      SUBROUTINE EXFEED(M, N, V, IV, A, IA, IS, MU, LEVEL, FEE, START,
     $                  FINISH, HELD, STEPS)
C
C     Sets each row's excess at these prices, given the present flows.
C     A producer that costs LEVEL or more at its LOWEST absorbs nothing,
C     and is left out.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS), START(2*(M+N)),
     $        FINISH(2*(M+N)), STEPS(2*(M+N))
      DOUBLE PRECISION V(M+N,NV), A(NA,*), MU, LEVEL, FEE, HELD(2*(M+N))
C
      INTEGER I, J, K, L
      DOUBLE PRECISION INWARD, OUTWRD, FLOW, ABSORB
C
      DO 10 I = 1, M
         HELD(I) = (MU - V(I,KNOWN))*V(I,ROOM)
         IF (IV(I,ROLE) .EQ. EITHER) HELD(I) = HELD(I) - FEE
         HELD(M+I) = -HELD(I)
         STEPS(I) = NOWAY
         IF (V(I,ROOM) .LE. 0D0) STEPS(I) = ABSENT
         STEPS(M+I) = STEPS(I)
   10 CONTINUE
      DO 30 J = M + 1, M + N
         STEPS(M+J) = ABSENT
         STEPS(M+N+J) = ABSENT
         IF (START(M+J) .GT. FINISH(M+J) .OR. V(J,LOWEST) .GE. LEVEL)
     $      GO TO 30
         STEPS(M+J) = NOWAY
         STEPS(M+N+J) = NOWAY
         INWARD = 0D0
         OUTWRD = 0D0
         DO 20 K = START(M+J), FINISH(M+J)
            I = IA(OTHER,K)
            INWARD = INWARD + A(SPARE,K)
            HELD(I) = HELD(I) - A(SPARE,K)
            L = K + IS(NARC)
            I = IA(OTHER,L)
            FLOW = A(SPARE,IA(MATE,L))
            OUTWRD = OUTWRD + FLOW
            HELD(I) = HELD(I) + FLOW
   20    CONTINUE
         ABSORB = (LEVEL - V(J,LOWEST))*V(J,ROOM)
         HELD(M+J) = INWARD - ABSORB
         HELD(M+N+J) = ABSORB - OUTWRD
   30 CONTINUE
      END
C
      SUBROUTINE EXMEAN(M, N, V, IV, A, IA, IS, TRIAL, START, STEPS)
C
C     Reads the result: the cut's two sets of injectors, and the mean
C     flow of each arc, which goes in SPARE under its producer.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), IS(NIS), TRIAL,
     $        START(2*(M+N)), STEPS(2*(M+N))
      DOUBLE PRECISION V(M+N,NV), A(NA,*)
C
      INTEGER I, J, K, L
C
      DO 10 I = 1, M
         V(I,TRIAL) = 0D0
         V(I,TRIAL+1) = 0D0
         IF (STEPS(I) .EQ. NOWAY) V(I,TRIAL) = V(I,ROOM)
         IF (STEPS(M+I) .NE. NOWAY) V(I,TRIAL+1) = V(I,ROOM)
   10 CONTINUE
      DO 30 J = M + 1, M + N
         IF (STEPS(M+J) .EQ. ABSENT) GO TO 30
         L = START(M+J)
         DO 20 K = IV(J,FIRST), IV(J,LAST)
            IF (V(IA(OTHER,K),ROOM) .LE. 0D0) GO TO 20
            A(SPARE,K) = 0.5D0*(A(SPARE,L) +
     $                   A(SPARE,IA(MATE,L+IS(NARC))))
            L = L + 1
   20    CONTINUE
   30 CONTINUE
      END
C
      SUBROUTINE EXSEN2(M, N, V, IV, A, IA, TRIAL)
C
C     The producers' costs in the two columns of a TRIAL.  Each column
C     has the positive arcs of its own set of injectors, and the
C     negative arcs of the other's.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,NIV), IA(NIA,*), TRIAL
      DOUBLE PRECISION V(M+N,NV), A(NA,*)
C
      INTEGER I, J, K
      DOUBLE PRECISION ONE, TWO, PLUS, MINUS
C
      CALL VCOPY(N, V(M+1,KNOWN), V(M+1,TRIAL))
      CALL VCOPY(N, V(M+1,KNOWN), V(M+1,TRIAL+1))
      DO 20 I = 1, M
         ONE = V(I,TRIAL)
         TWO = V(I,TRIAL+1)
         IF (ONE + TWO .LE. 0D0) GO TO 20
         DO 10 K = IV(I,FIRST), IV(I,LAST)
            J = IA(OTHER,K)
            PLUS = MAX(A(PRICE,K), 0D0)
            MINUS = MIN(A(PRICE,K), 0D0)
            V(J,TRIAL) = V(J,TRIAL) + (PLUS*ONE + MINUS*TWO)
            V(J,TRIAL+1) = V(J,TRIAL+1) + (PLUS*TWO + MINUS*ONE)
   10    CONTINUE
   20 CONTINUE
      END
