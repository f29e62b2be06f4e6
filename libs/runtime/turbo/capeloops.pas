{ A `for` loop over any variable, as Turbo Pascal allowed. Free Pascal takes only a routine's own, or a global one. }
unit CapeLoops;
{$mode objfpc}

interface

type
  CapeLoop = record
    Counter: Pointer;
    Size, Last, Step: Int64;
    Started: Boolean;
  end;

{ Starts a loop, unless it has no turn. }
function CapeLoopIsEmpty(out Loop: CapeLoop; var Counter; Size, First, Last, Step: Int64): Boolean;
function CapeLoopGoesOn(var Loop: CapeLoop): Boolean;

implementation

function CapeLoopIsEmpty(out Loop: CapeLoop; var Counter; Size, First, Last, Step: Int64): Boolean;
begin
  Loop.Counter := @Counter;
  Loop.Size := Size;
  Loop.Last := Last;
  Loop.Step := Step;
  Loop.Started := False;
  Result := First * Step > Last * Step;
  if not Result then Move(First, Counter, Size);
end;

function CapeLoopGoesOn(var Loop: CapeLoop): Boolean;
var
  Value: Int64 = 0;
begin
  with Loop do
  begin
    Result := not Started or (CompareByte(Counter^, Last, Size) <> 0);
    if Result and Started then
    begin
      Move(Counter^, Value, Size);
      Inc(Value, Step);
      Move(Value, Counter^, Size);
    end;
    Started := True;
  end;
end;

end.
