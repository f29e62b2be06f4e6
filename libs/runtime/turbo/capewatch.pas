{ Tells the judge when a program meets a difference between Turbo Pascal and Free Pascal. A Mark stands for a line. }
unit CapeWatch;
{$mode objfpc}

interface

var
  { How far from the bottom of its range a value may lie. After the first that does not, any may. }
  CapeSpan: QWord = $FFFF;

procedure CapeNote(const Words: ShortString);
procedure CapeOverflow(Mark: LongInt);
{ The value of an expression that Turbo Pascal worked out as an Integer, or as a Word. }
function CapeInteger(Mark: LongInt; Value: Int64): Int64; inline;
function CapeWord(Mark: LongInt; Value: Int64): Int64; inline;
{ Takes a half away from zero, or else to the even number. }
function CapeRound(Mark: LongInt; Away: Boolean; Value: Extended): Int64;

implementation

uses BaseUnix;

var
  MetTie: Boolean;

procedure CapeNote(const Words: ShortString);
var
  Line: AnsiString;
begin
  Line := AnsiString(#10'capejudge: ') + Words + #10;
  FpWrite(StdErrorHandle, PChar(Line), Length(Line));
end;

procedure NoteMark(const Kind: ShortString; Mark: LongInt);
var
  Digits: ShortString;
begin
  Str(Mark, Digits);
  CapeNote(Kind + ' at ' + Digits);
end;

procedure CapeOverflow(Mark: LongInt);
begin
  CapeSpan := High(QWord);
  NoteMark('overflow', Mark);
end;

function CapeInteger(Mark: LongInt; Value: Int64): Int64;
begin
  Result := Value;
  if QWord(Result + $8000) > CapeSpan then CapeOverflow(Mark);
end;

function CapeWord(Mark: LongInt; Value: Int64): Int64;
begin
  Result := Value;
  if QWord(Result) > CapeSpan then CapeOverflow(Mark);
end;

function CapeRound(Mark: LongInt; Away: Boolean; Value: Extended): Int64;
begin
  Result := Round(Value);
  if Abs(Value) - Abs(Result) <> 0.5 then Exit;
  if not MetTie then NoteMark('tie', Mark);
  MetTie := True;
  if Away then if Value > 0 then Inc(Result) else Dec(Result);
end;

end.
