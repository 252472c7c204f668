C     Arc geometry from well data (Lovekin 1987, Section 5.1), for the
C     arcs from each of NI injectors to each of NP producers.
C
      SUBROUTINE HGEN(NI, NP, ZI, ZP, H)
C
C     H is the elevation ZI of the injection zone less the elevation ZP
C     of the producing zone: positive where cool water can sink to the
C     producer.
C
      IMPLICIT NONE
      INTEGER NI, NP, I, J
      DOUBLE PRECISION ZI(NI), ZP(NP), H(NI,NP)
C
      DO 20 J = 1, NP
         DO 10 I = 1, NI
            H(I,J) = ZI(I) - ZP(J)
   10    CONTINUE
   20 CONTINUE
      END
C
      SUBROUTINE LGEN(NI, NP, XI, YI, XP, YP, DIST)
C
C     DIST is the horizontal distance from (XI, YI) to (XP, YP).
C
      IMPLICIT NONE
      INTEGER NI, NP, I, J
      DOUBLE PRECISION XI(NI), YI(NI), XP(NP), YP(NP), DIST(NI,NP)
C
      DO 20 J = 1, NP
         DO 10 I = 1, NI
            DIST(I,J) = SQRT((XI(I) - XP(J))**2 + (YI(I) - YP(J))**2)
   10    CONTINUE
   20 CONTINUE
      END
