{ Turbo Pascal's random numbers, for the sources that were written for it. }
unit CapeRandom;
{$mode objfpc}{$Q-}{$R-}

interface

{ The sequence goes on from where it is, so that every run is the same. }
procedure Randomize;
function Random(Limit: Int64): Int64;
function Random: Double;

implementation

procedure Randomize; begin end;

function Next: QWord;
begin
  RandSeed := RandSeed * 134775813 + 1;
  Result := RandSeed;
end;

function Random(Limit: Int64): Int64; begin Result := Next * DWord(Limit) shr 32 end;
function Random: Double; begin Result := Next / 4294967296 end;

end.
