' Plays Hex by taking the first empty cell, row by row.
'$INCLUDE: 'HEXLIB.BI'
DEFINT A-Z

FOR row = 1 TO GetMax
  FOR column = 1 TO GetMax
    IF GameIsOver = 0 AND LookAtBoard(row, column) = 0 THEN
      PutHex row, column
      MakeLibMove
      PRINT "The library's last move:"; GetRow; GetColumn
    END IF
  NEXT column
NEXT row
IF GameIsOver = 2 THEN PRINT "Won" ELSE PRINT "Lost"
