{ What Delphi's console programs took from Windows: the time. }
unit Windows;
{$mode objfpc}

interface

{ In milliseconds. }
function GetTickCount: DWord;
function GetTickCount64: QWord;

implementation

uses Linux, UnixType;

function GetTickCount64: QWord;
var
  Now: TimeSpec;
begin
  clock_gettime(CLOCK_MONOTONIC, @Now);
  Result := Now.tv_sec * 1000 + Now.tv_nsec div 1000000;
end;

function GetTickCount: DWord; begin Result := DWord(GetTickCount64) end;

end.
