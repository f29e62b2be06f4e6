{ Turbo Pascal 7. Puts a container on the stack whose top leaves soonest
  after it; failing that on the floor; failing that on the lowest stack. }
program Stacking;
uses StackLib;

var Pile: array[1..32, 1..32, 1..32] of byte;   { hours of arrival }
    Height: array[1..32, 1..32] of byte;
    Id, Due, AtX, AtY: array[1..150] of integer;
    Hour, Free, K: integer;

procedure Choose(K: integer; var BestX, BestY: integer);
var X, Y, Cost, Best: integer;
begin
  Best := MaxInt;
  for X := 1 to GetX do
    for Y := 1 to GetY do
      if (Height[X, Y] < GetZ) and ((X <> AtX[K]) or (Y <> AtY[K])) then
      begin
        if Height[X, Y] = 0 then Cost := 500
        else Cost := Due[Pile[X, Y, Height[X, Y]]] - Due[K];
        if Cost < 3 then Cost := 1000 + Height[X, Y];
        if Cost < Best then
        begin
          Best := Cost; BestX := X; BestY := Y
        end
      end
end;

{ Stores container K, or moves it if it is in the depot already. }
procedure Place(K: integer);
var X, Y: integer;
begin
  Choose(K, X, Y);
  if AtX[K] = 0 then StoreArrivingContainer(X, Y)
  else
  begin
    if MoveContainer(AtX[K], AtY[K], X, Y) = 0 then Halt;
    Dec(Height[AtX[K], AtY[K]])
  end;
  Inc(Height[X, Y]);
  Pile[X, Y, Height[X, Y]] := K;
  AtX[K] := X; AtY[K] := Y
end;

procedure Fetch(K: integer);
var X, Y: integer;
begin
  X := AtX[K]; Y := AtY[K];
  while Pile[X, Y, Height[X, Y]] <> K do Place(Pile[X, Y, Height[X, Y]]);
  RemoveContainer(X, Y);
  Dec(Height[X, Y])
end;

begin
  Hour := 0;
  Free := GetX * GetY;
  if Free > 200 then Free := 200;   { enough, and Free * GetZ fits an integer }
  Free := Free * GetZ;
  while GetNextContainer <> 0 do
    if GetNextAction = 1 then
    begin
      Inc(Hour);
      Id[Hour] := GetNextContainer;
      Due[Hour] := Hour + GetNextStorageTime;
      if Free < GetZ then RefuseContainer
      else
      begin
        Place(Hour); Dec(Free)
      end
    end
    else
    begin
      K := 1;
      while Id[K] <> GetNextContainer do Inc(K);
      Fetch(K); Inc(Free)
    end
end.
