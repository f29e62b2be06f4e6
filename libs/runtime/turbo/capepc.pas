{ The emulated PC's clock, keyboard and memory. ../borland/pc.c does the same for C.

  The clock is CPU time, so that a program which watches it gets as much done on a busy judge as on an idle one. }
unit CapePc;
{$mode objfpc}

interface

var
  { Called at each tick, as interrupt $1C was. }
  TickHandler: TProcedure;

{ Keeps the BIOS tick current from now on. Programs read it as plain memory, so that takes a timer. }
procedure StartClock(Tick: PLongInt);
{ Since the program started: its CPU time, plus the delays that it asked for and was spared. }
function Milliseconds: Int64;
procedure Skip(Duration: Int64);
function KeyIsWaiting: Boolean;
function NextKey: Char;

implementation

uses BaseUnix, Linux, Syscall;

const
  TicksAtNoon = 786520;
  UpdateMs = 10;
  EnterPresses = 10000;
  PatienceMs = 60000;
  ProfilingTimer = 2;

var
  BiosTick: PLongInt;
  CpuMs, SkippedMs, DeadlineMs, LastKeyMs, Presses, Ticks: Int64;

function Milliseconds: Int64;
begin
  Result := CpuMs + SkippedMs;
end;

procedure Update(Signal: LongInt); cdecl;
var
  Used: TimeSpec;
begin
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, @Used);
  CpuMs := Used.tv_sec * 1000 + Used.tv_nsec div 1000000;
  while Ticks < Milliseconds * 182 div 10000 do
  begin
    Inc(Ticks);
    Inc(BiosTick^);
    if Assigned(TickHandler) then TickHandler;
  end;
end;

procedure StartClock(Tick: PLongInt);
const
  Often: array[0..1] of TimeVal = ((tv_sec: 0; tv_usec: UpdateMs * 1000), (tv_sec: 0; tv_usec: UpdateMs * 1000));
var
  OnTimer: SigActionRec;
  Fault: Word;
begin
  BiosTick := Tick;
  BiosTick^ := TicksAtNoon;
  Val(StrPas(FpGetEnv(PChar('CAPEJUDGE_CPU_MS'))), DeadlineMs, Fault);
  if Fault <> 0 then DeadlineMs := 10000;
  DeadlineMs := DeadlineMs * 9 div 10;
  OnTimer := Default(SigActionRec);
  OnTimer.sa_handler := SigActionHandler(@Update);
  OnTimer.sa_flags := SA_RESTART;
  FpSigAction(SIGPROF, @OnTimer, nil);
  Do_SysCall(syscall_nr_setitimer, ProfilingTimer, TSysParam(@Often), 0);
end;

procedure Skip(Duration: Int64);
begin
  Inc(SkippedMs, Duration);
  Update(0);
end;

{ Nobody interrupts a program at work: a key comes only when its time is nearly up, or after a minute of delays. }
function KeyIsWaiting: Boolean;
begin
  if CpuMs >= DeadlineMs then Result := Milliseconds - LastKeyMs >= UpdateMs
  else Result := Milliseconds - LastKeyMs >= PatienceMs;
end;

{ Enter; and for a program that keeps asking, every key in turn until it has the one it wants. }
function NextKey: Char;
begin
  if Presses < EnterPresses then Result := #13 else Result := Chr(Presses mod 128);
  Inc(Presses);
  LastKeyMs := Milliseconds;
end;

end.
