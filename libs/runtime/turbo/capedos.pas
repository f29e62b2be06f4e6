{ The emulated clock in the terms of the Dos unit, whose routines of the same names these hide. }
unit CapeDos;
{$mode objfpc}

interface

type
  Registers = packed record
    case Boolean of
      False: (AX, BX, CX, DX, BP, SI, DI, DS, ES, Flags: Word);
      True: (AL, AH, BL, BH, CL, CH, DL, DH: Byte);
  end;

{ The services that tell the time; any other does nothing. }
procedure Intr(Number: Byte; var R: Registers);
procedure MsDos(var R: Registers);
{ Every program starts at noon. }
procedure GetTime(var Hour, Minute, Second, Hundredths: Word);
{ Only the timer's interrupt, $1C, ever comes. }
procedure GetIntVec(Number: Byte; var Handler: Pointer);
procedure SetIntVec(Number: Byte; Handler: Pointer);

implementation

uses CapePc, CapeTurbo;

const
  ClockService = $1A;
  TimerInterrupt = $1C;
  DosService = $21;
  DosGetTime = $2C;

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

procedure Intr(Number: Byte; var R: Registers);
var
  Hour, Minute, Second, Hundredths: Word;
begin
  if (Number = ClockService) and (R.AH = 0) then
  begin
    R.DX := CapeMemW(Seg0040, $6C)^;
    R.CX := CapeMemW(Seg0040, $6E)^;
  end
  else if (Number = DosService) and (R.AH = DosGetTime) then
  begin
    GetTime(Hour, Minute, Second, Hundredths);
    R.CX := Hour shl 8 + Minute;
    R.DX := Second shl 8 + Hundredths;
  end;
end;

procedure MsDos(var R: Registers);
begin
  Intr(DosService, R);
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
