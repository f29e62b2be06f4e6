{ Positions start at 1. An illegal call changes nothing and costs nothing. }
unit StackLib;
{$mode objfpc}

interface

function GetX: Integer;
function GetY: Integer;
function GetZ: Integer;
function GetNextContainer: Integer;                       { 0 when all is done }
function GetNextAction: Integer;                          { 1 store, 2 remove }
function GetNextStorageTime: Integer;                     { the announced stay, when storing }
function MoveContainer(X1, Y1, X2, Y2: Integer): Integer; { 1, or 0 if impossible }
procedure StoreArrivingContainer(X, Y: Integer);
procedure RemoveContainer(X, Y: Integer);
procedure RefuseContainer;

implementation

uses CapeChannel;

function GetX: Integer; begin Result := State(0) end;
function GetY: Integer; begin Result := State(1) end;
function GetZ: Integer; begin Result := State(2) end;
function GetNextContainer: Integer; begin Result := State(3) end;
function GetNextAction: Integer; begin Result := State(4) end;
function GetNextStorageTime: Integer; begin Result := State(5) end;

function MoveContainer(X1, Y1, X2, Y2: Integer): Integer;
begin
  Result := Act('MoveContainer', [X1, Y1, X2, Y2]);
end;

procedure StoreArrivingContainer(X, Y: Integer); begin Act('StoreArrivingContainer', [X, Y]) end;
procedure RemoveContainer(X, Y: Integer); begin Act('RemoveContainer', [X, Y]) end;
procedure RefuseContainer; begin Act('RefuseContainer', []) end;

end.
