' QuickBasic 4.5. Snakes through every other row of every other layer,
' and nibbles at the layers in between.
DEFINT A-Z
DECLARE FUNCTION Edible (X, Y, Z)
DECLARE SUB Eat (X, Y, Z)
DECLARE FUNCTION Crawl (DX, DY, DZ)

DIM SHARED Gone(0 TO 33, 0 TO 33, 0 TO 33)
DIM SHARED L, W, H, AtX, AtY, AtZ

CLS
OPEN "TOXIC.DAT" FOR INPUT AS #1
INPUT #1, L, W, H
CLOSE #1
OPEN "TOXIC.OUT" FOR OUTPUT AS #2

AtX = 1: AtY = 1: AtZ = 1
Eat 1, 1, 1
PRINT #2, "M 1 1 1"
DX = 1: DY = 1
DO
  DO
    WHILE Crawl(DX, 0, 0)
      ' Not near the ends of a row, where the way up may be needed.
      IF AtX > 2 AND AtX < L - 1 THEN
        IF Edible(AtX, AtY, AtZ - 1) THEN Eat AtX, AtY, AtZ - 1
        IF AtX MOD 2 = 1 AND Edible(AtX, AtY, AtZ + 1) THEN Eat AtX, AtY, AtZ + 1
      END IF
    WEND
    DX = -DX
    IF AtY + 2 * DY < 1 OR AtY + 2 * DY > W THEN EXIT DO
    Moved = Crawl(0, DY, 0)
  LOOP WHILE Moved AND Crawl(0, DY, 0)
  DY = -DY
  FOR Climb = 1 TO 3
    Moved = Crawl(0, 0, 1)
  NEXT
LOOP WHILE Moved
CLOSE #2
END

FUNCTION Crawl (DX, DY, DZ)
  Crawl = 0
  IF NOT Edible(AtX + DX, AtY + DY, AtZ + DZ) THEN EXIT FUNCTION
  AtX = AtX + DX: AtY = AtY + DY: AtZ = AtZ + DZ
  Eat AtX, AtY, AtZ
  PRINT #2, "M"; AtX; AtY; AtZ
  Crawl = -1
END FUNCTION

SUB Eat (X, Y, Z)
  Gone(X, Y, Z) = 1
  PRINT #2, "E"; X; Y; Z
END SUB

FUNCTION Edible (X, Y, Z)
  Edible = 0
  IF X < 1 OR X > L OR Y < 1 OR Y > W OR Z < 1 OR Z > H THEN EXIT FUNCTION
  Faces = Gone(X - 1, Y, Z) + Gone(X + 1, Y, Z) + Gone(X, Y - 1, Z)
  Faces = Faces + Gone(X, Y + 1, Z) + Gone(X, Y, Z - 1) + Gone(X, Y, Z + 1)
  Edible = (Gone(X, Y, Z) = 0 AND Faces = 1)
END FUNCTION
