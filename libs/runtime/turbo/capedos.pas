{ The emulated clock in the terms of the Dos unit, whose routines of the same names these hide. }
unit CapeDos;
{$mode objfpc}

interface

{ Every program starts at noon. }
procedure GetTime(var Hour, Minute, Second, Hundredths: Word);
{ Only the timer's interrupt, $1C, ever comes. }
procedure GetIntVec(Number: Byte; var Handler: Pointer);
procedure SetIntVec(Number: Byte; Handler: Pointer);

implementation

uses CapePc;

const
  TimerInterrupt = $1C;

procedure GetTime(var Hour, Minute, Second, Hundredths: Word);
var
  Now: Int64;
begin
  Now := Milliseconds;
  Hour := (12 + Now div 3600000) mod 24;
  Minute := Now div 60000 mod 60;
  Second := Now div 1000 mod 60;
  Hundredths := Now div 10 mod 100;
end;

procedure GetIntVec(Number: Byte; var Handler: Pointer);
begin
  if Number = TimerInterrupt then Handler := Pointer(TickHandler) else Handler := nil;
end;

procedure SetIntVec(Number: Byte; Handler: Pointer);
begin
  if Number = TimerInterrupt then TickHandler := TProcedure(Handler);
end;

end.
