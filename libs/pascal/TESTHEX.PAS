{ Plays Hex by taking the first free cell, row by row. }
program TestHex;

uses HexLib;

var
  Row, Column: Integer;

begin
  for Row := 1 to GetMax do
    for Column := 1 to GetMax do
      if (GameIsOver = 0) and (LookAtBoard(Row, Column) = 0) then
      begin
        PutHex(Row, Column);
        MakeLibMove;
        WriteLn('I took ', Row, ' ', Column, '; the library''s last move is ', GetRow, ' ', GetColumn);
      end;
  if GameIsOver = 2 then WriteLn('I won') else WriteLn('I lost');
end.
