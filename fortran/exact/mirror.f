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
C     flows goes into the bound.  This is roof duality.
C
C     The network's rows are the M injectors, their images, the N
C     producers, and their images.  So the producer in row J of V is row
C     M+J here.  Its image has its edges in the same order, ISARCS
C     places further on.  START, FINISH, HELD and STEPS are as in
C     push.f.
C
C     Reference:
C     P. L. Hammer, P. Hansen and B. Simeone, "Roof duality,
C        complementation and persistency in quadratic 0-1 optimization",
C        Math. Programming 28 (1984), 121-155.
C
      SUBROUTINE EXPIP2(M, N, V, IV, A, IA, S, IS, START, FINISH)
C
C     Builds the network of the node in hand, from the arcs that have
C     room at both ends, and gives them their last flows.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN),
     $        START(2*(M+N)), FINISH(2*(M+N))
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN)
C
      INTEGER I, J, K, NEXT, TAIL, HEAD
      DOUBLE PRECISION WIDTH, FLOW
C
C     An injector's lists are as long as its list of arcs.  The
C     producers' lists follow them, and then those of their images.
C
      DO 10 I = 1, M
         START(I) = 2*IS(ISARCS) + IV(I,IVBEG)
         START(M+I) = START(I) + IS(ISARCS)
         FINISH(I) = START(I) - 1
         FINISH(M+I) = START(M+I) - 1
   10 CONTINUE
      NEXT = 4*IS(ISARCS)
      DO 40 J = M + 1, M + N
         START(M+J) = NEXT + 1
         IF (V(J,VROOM) .LE. 0D0) GO TO 30
         DO 20 K = IV(J,IVBEG), IV(J,IVEND)
            I = IA(IAROW,K)
            IF (V(I,VROOM) .LE. 0D0) GO TO 20
            WIDTH = ABS(A(APRICE,K))*V(I,VROOM)*V(J,VROOM)
            FLOW = MIN(A(ASPARE,K), WIDTH)
            TAIL = I
            HEAD = M + I
            IF (A(APRICE,K) .LT. 0D0) THEN
               TAIL = M + I
               HEAD = I
            END IF
            NEXT = NEXT + 1
            FINISH(TAIL) = FINISH(TAIL) + 1
            CALL EXEDGE(A, IA, TAIL, FINISH(TAIL), M + J, NEXT, WIDTH,
     $                  FLOW)
            FINISH(HEAD) = FINISH(HEAD) + 1
            CALL EXEDGE(A, IA, M + N + J, NEXT + IS(ISARCS), HEAD,
     $                  FINISH(HEAD), WIDTH, FLOW)
   20    CONTINUE
   30    FINISH(M+J) = NEXT
         START(M+N+J) = START(M+J) + IS(ISARCS)
         FINISH(M+N+J) = NEXT + IS(ISARCS)
   40 CONTINUE
      IS(ISEDGE) = NEXT - 4*IS(ISARCS)
      S(SWORK) = S(SWORK) + DBLE(IS(ISARCS) + 10*IS(ISEDGE))
      END
C
      SUBROUTINE EXEDGE(A, IA, TAIL, KTAIL, HEAD, KHEAD, WIDTH, FLOW)
C
C     Makes an edge from the row TAIL to the row HEAD, at the places
C     KTAIL and KHEAD in their lists.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER IA(IA1:IAN,*), TAIL, KTAIL, HEAD, KHEAD
      DOUBLE PRECISION A(A1:AN,*), WIDTH, FLOW
C
      IA(IAROW,KTAIL) = HEAD
      IA(IAMATE,KTAIL) = KHEAD
      A(ASPARE,KTAIL) = WIDTH - FLOW
      IA(IAROW,KHEAD) = TAIL
      IA(IAMATE,KHEAD) = KTAIL
      A(ASPARE,KHEAD) = FLOW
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
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN), TRIAL
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), S(S1:SN), MU, LEVEL,
     $                 FEE, BUDGET
C
      CALL EXFEED(M, N, V, IV, A, IA, IS, MU, LEVEL, FEE, IV(1,IVBEG2),
     $            IV(1,IVEND2), V(1,VHELD), IV(1,IVHOPS))
      CALL EXMAXF(2*M, 2*(M + N), IV(1,IVBEG2), IV(1,IVEND2), A, IA,
     $            V(1,VHELD), IV(1,IVHOPS), IV(1,IVLIST), 2*IS(ISEDGE),
     $            S(SWORK), BUDGET)
      CALL EXMEAN(M, N, V, IV, A, IA, IS, TRIAL, IV(1,IVBEG2),
     $            IV(1,IVHOPS))
      S(SWORK) = S(SWORK) + DBLE(2*IS(ISARCS) + 6*IS(ISEDGE))
      END
C
      SUBROUTINE EXFEED(M, N, V, IV, A, IA, IS, MU, LEVEL, FEE, START,
     $                  FINISH, HELD, STEPS)
C
C     Sets each row's excess at these prices, given the present flows.
C     A producer that costs LEVEL or more at its VLOW absorbs nothing,
C     and is left out.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN),
     $        START(2*(M+N)), FINISH(2*(M+N)), STEPS(2*(M+N))
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*), MU, LEVEL, FEE,
     $                 HELD(2*(M+N))
C
      INTEGER I, J, K, L
      DOUBLE PRECISION INWARD, OUTWRD, FLOW, ABSORB
C
      DO 10 I = 1, M
         HELD(I) = (MU - V(I,VKNOWN))*V(I,VROOM)
         IF (IV(I,IVROLE) .EQ. EITHER) HELD(I) = HELD(I) - FEE
         HELD(M+I) = -HELD(I)
         STEPS(I) = NOWAY
         IF (V(I,VROOM) .LE. 0D0) STEPS(I) = ABSENT
         STEPS(M+I) = STEPS(I)
   10 CONTINUE
      DO 30 J = M + 1, M + N
         STEPS(M+J) = ABSENT
         STEPS(M+N+J) = ABSENT
         IF (START(M+J) .GT. FINISH(M+J) .OR. V(J,VLOW) .GE. LEVEL)
     $      GO TO 30
         STEPS(M+J) = NOWAY
         STEPS(M+N+J) = NOWAY
         INWARD = 0D0
         OUTWRD = 0D0
         DO 20 K = START(M+J), FINISH(M+J)
            I = IA(IAROW,K)
            INWARD = INWARD + A(ASPARE,K)
            HELD(I) = HELD(I) - A(ASPARE,K)
            L = K + IS(ISARCS)
            I = IA(IAROW,L)
            FLOW = A(ASPARE,IA(IAMATE,L))
            OUTWRD = OUTWRD + FLOW
            HELD(I) = HELD(I) + FLOW
   20    CONTINUE
         ABSORB = (LEVEL - V(J,VLOW))*V(J,VROOM)
         HELD(M+J) = INWARD - ABSORB
         HELD(M+N+J) = ABSORB - OUTWRD
   30 CONTINUE
      END
C
      SUBROUTINE EXMEAN(M, N, V, IV, A, IA, IS, TRIAL, START, STEPS)
C
C     Reads the result: the cut's two sets of injectors, and the mean
C     flow of each arc, which goes in ASPARE under its producer.
C
      IMPLICIT NONE
      INCLUDE 'names.inc'
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), IS(IS1:ISN), TRIAL,
     $        START(2*(M+N)), STEPS(2*(M+N))
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*)
C
      INTEGER I, J, K, L
C
      DO 10 I = 1, M
         V(I,TRIAL) = 0D0
         V(I,TRIAL+1) = 0D0
         IF (STEPS(I) .EQ. NOWAY) V(I,TRIAL) = V(I,VROOM)
         IF (STEPS(M+I) .NE. NOWAY) V(I,TRIAL+1) = V(I,VROOM)
   10 CONTINUE
      DO 30 J = M + 1, M + N
         IF (STEPS(M+J) .EQ. ABSENT) GO TO 30
         L = START(M+J)
         DO 20 K = IV(J,IVBEG), IV(J,IVEND)
            IF (V(IA(IAROW,K),VROOM) .LE. 0D0) GO TO 20
            A(ASPARE,K) = 0.5D0*(A(ASPARE,L) +
     $                           A(ASPARE,IA(IAMATE,L+IS(ISARCS))))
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
      INTEGER M, N, IV(M+N,IV1:IVN), IA(IA1:IAN,*), TRIAL
      DOUBLE PRECISION V(M+N,V1:VN), A(A1:AN,*)
C
      INTEGER I, J, K
      DOUBLE PRECISION ONE, TWO, PLUS, MINUS
C
      CALL VCOPY(N, V(M+1,VKNOWN), V(M+1,TRIAL))
      CALL VCOPY(N, V(M+1,VKNOWN), V(M+1,TRIAL+1))
      DO 20 I = 1, M
         ONE = V(I,TRIAL)
         TWO = V(I,TRIAL+1)
         IF (ONE + TWO .LE. 0D0) GO TO 20
         DO 10 K = IV(I,IVBEG), IV(I,IVEND)
            J = IA(IAROW,K)
            PLUS = MAX(A(APRICE,K), 0D0)
            MINUS = MIN(A(APRICE,K), 0D0)
            V(J,TRIAL) = V(J,TRIAL) + (PLUS*ONE + MINUS*TWO)
            V(J,TRIAL+1) = V(J,TRIAL+1) + (PLUS*TWO + MINUS*ONE)
   10    CONTINUE
   20 CONTINUE
      END
