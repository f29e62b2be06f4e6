{ The line to the judge, for HexLib and StackLib. Programs do not use this unit. }
unit CapeChannel;
{$mode objfpc}{$H+}

interface

{ Makes a call that may change the state. }
function Act(const Name: string; const Arguments: array of LongInt): LongInt;
{ One number of the judge's state, counted from 0. }
function State(Field: LongInt): LongInt;

var
  { The state's last word, as of the latest call of State. }
  LastWord: string;

implementation

uses BaseUnix;

const
  DuplicateFd = 0;
  FirstPrivateFd = 10;
  EnterPresses = 4096;

var
  FromJudge, ToJudge: cint;
  Fields: array[0..7] of LongInt;
  CopyIsCurrent: Boolean;

procedure GiveUp;
begin
  WriteLn(StdErr, 'the judge does not answer: run this program with `capejudge grade`');
  Halt(70);
end;

function Ask(Line: string): string;
var
  Buffer: array[0..1023] of Char;
  Size, Got: LongInt;
begin
  Line := Line + #10;
  if FpWrite(ToJudge, PChar(Line), Length(Line)) < 0 then GiveUp;
  Size := 0;
  repeat
    Got := FpRead(FromJudge, @Buffer[Size], SizeOf(Buffer) - Size);
    if Got <= 0 then GiveUp;
    Inc(Size, Got);
  until Buffer[Size - 1] = #10;
  SetString(Result, PChar(@Buffer), Size - 1);
end;

function Number(const Digits: string): LongInt;
var
  Fault: Word;
begin
  Val(Digits, Result, Fault);
  if Fault <> 0 then Result := 0;
end;

function Act(const Name: string; const Arguments: array of LongInt): LongInt;
var
  Line, Digits: string;
  Argument: LongInt;
begin
  Line := Name;
  for Argument in Arguments do
  begin
    Str(Argument, Digits);
    Line := Line + ' ' + Digits;
  end;
  CopyIsCurrent := False;
  Result := Number(Ask(Line));
end;

procedure FetchState;
var
  Rest: string;
  Field: LongInt;
begin
  Rest := Ask('GetState') + ' ';
  for Field := 0 to High(Fields) do
    if Rest <> '' then
    begin
      LastWord := Copy(Rest, 1, Pos(' ', Rest) - 1);
      Delete(Rest, 1, Length(LastWord) + 1);
      Fields[Field] := Number(LastWord);
    end;
  CopyIsCurrent := True;
end;

function State(Field: LongInt): LongInt;
begin
  if not CopyIsCurrent then FetchState;
  Result := Fields[Field];
end;

{ From here on the program's prints go to standard error, and its reads get Enter presses and then the end. }
procedure TakeOverStreams;
var
  Keyboard: TFilDes;
begin
  FromJudge := FpFcntl(StdInputHandle, DuplicateFd, FirstPrivateFd);
  ToJudge := FpFcntl(StdOutputHandle, DuplicateFd, FirstPrivateFd);
  if (FromJudge < 0) or (ToJudge < 0) or (FpPipe(Keyboard) < 0) then GiveUp;
  FpWrite(Keyboard[1], PChar(StringOfChar(#10, EnterPresses)), EnterPresses);
  FpDup2(Keyboard[0], StdInputHandle);
  FpDup2(StdErrorHandle, StdOutputHandle);
  FpClose(Keyboard[0]);
  FpClose(Keyboard[1]);
end;

initialization
  TakeOverStreams;
end.
