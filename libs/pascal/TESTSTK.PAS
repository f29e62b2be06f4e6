{ Gives each container a stack of its own, and refuses it when no stack is free. }
program TestStk;

uses StackLib;

var
  Depot: array[1..32, 1..32] of Integer;
  X, Y: Integer;

{ Sets X and Y to the stack that holds a container; 0 finds a free one. }
function Find(Container: Integer): Boolean;
var
  I, J: Integer;
begin
  Find := True;
  for I := 1 to GetX do
    for J := 1 to GetY do
      if Depot[I, J] = Container then
      begin
        X := I;
        Y := J;
        Exit;
      end;
  Find := False;
end;

begin
  while GetNextContainer <> 0 do
    if (GetNextAction = 2) and Find(GetNextContainer) then
    begin
      Depot[X, Y] := 0;
      RemoveContainer(X, Y);
    end
    else if Find(0) then
    begin
      WriteLn(GetNextContainer, ' stays for about ', GetNextStorageTime, ' hours');
      Depot[X, Y] := GetNextContainer;
      StoreArrivingContainer(X, Y);
    end
    else
      RefuseContainer;
end.
