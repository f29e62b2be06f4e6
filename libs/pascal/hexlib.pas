{ You move first and join column 1 to column N; the library joins row 1 to row N. }
unit HexLib;
{$mode objfpc}

interface

function GetMax: Integer;                            { N }
function LookAtBoard(Row, Column: Integer): Integer; { -1 off the board, 0 empty, 1 yours, 2 the library's }
function GameIsOver: Integer;                        { 0 no, 2 you won, 3 the library won }
function GetRow: Integer;                            { of the library's last move; -1 before it }
function GetColumn: Integer;
procedure PutHex(Row, Column: Integer);
procedure MakeLibMove;

implementation

uses CapeChannel;

function GetMax: Integer; begin Result := State(0) end;
function GameIsOver: Integer; begin Result := State(1) end;
function GetRow: Integer; begin Result := State(2) end;
function GetColumn: Integer; begin Result := State(3) end;

function LookAtBoard(Row, Column: Integer): Integer;
var
  Size: Integer;
begin
  Size := GetMax;
  if (Row < 1) or (Row > Size) or (Column < 1) or (Column > Size) then Exit(-1);
  Result := Ord(LastWord[(Row - 1) * Size + Column]) - Ord('0');
end;

procedure PutHex(Row, Column: Integer); begin Act('PutHex', [Row, Column]) end;
procedure MakeLibMove; begin Act('MakeLibMove', []) end;

end.
