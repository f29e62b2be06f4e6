' Gives each container a place of its own on the floor, and refuses it when there is none.
'$INCLUDE: 'STACKLIB.BI'
DEFINT A-Z
DECLARE FUNCTION Find (id, x, y)

DIM SHARED floor(1 TO GetX, 1 TO GetY)
DO WHILE GetNextContainer <> 0
  id = GetNextContainer
  IF GetNextAction = 2 THEN
    IF Find(id, x, y) THEN floor(x, y) = 0: RemoveContainer x, y
  ELSEIF Find(0, x, y) THEN
    floor(x, y) = id
    StoreArrivingContainer x, y
  ELSE
    RefuseContainer
  END IF
LOOP

' Sets x and y to the place that holds id.
FUNCTION Find (id, x, y)
  FOR x = 1 TO GetX
    FOR y = 1 TO GetY
      IF floor(x, y) = id THEN Find = -1: EXIT FUNCTION
    NEXT y
  NEXT x
END FUNCTION
