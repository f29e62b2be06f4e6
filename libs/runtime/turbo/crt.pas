{ Crt with no terminal: text goes to standard output, and the rest of the screen does nothing. }
unit Crt;
{$mode objfpc}

interface

const
  BW40 = 0; CO40 = 1; BW80 = 2; CO80 = 3; Mono = 7; Font8x8 = 256; C40 = CO40; C80 = CO80;
  Black = 0; Blue = 1; Green = 2; Cyan = 3; Red = 4; Magenta = 5; Brown = 6; LightGray = 7;
  DarkGray = 8; LightBlue = 9; LightGreen = 10; LightCyan = 11; LightRed = 12; LightMagenta = 13;
  Yellow = 14; White = 15; Blink = 128;

var
  CheckBreak, CheckEOF, CheckSnow, DirectVideo: Boolean;
  LastMode: Word = CO80;
  TextAttr: Byte = LightGray;
  WindMin: Word = 0;
  WindMax: Word = $184F;

function KeyPressed: Boolean;
function ReadKey: Char;
procedure Delay(Duration: LongWord);
procedure AssignCrt(var F: Text);
function WhereX: Byte;
function WhereY: Byte;
procedure ClrScr;
procedure ClrEol;
procedure InsLine;
procedure DelLine;
procedure HighVideo;
procedure LowVideo;
procedure NormVideo;
procedure CursorOn;
procedure CursorOff;
procedure CursorBig;
procedure NoSound;
procedure Sound(Hertz: LongInt);
procedure GotoXY(X, Y: LongInt);
procedure Window(Left, Top, Right, Bottom: LongInt);
procedure TextColor(Colour: LongInt);
procedure TextBackground(Colour: LongInt);
procedure TextMode(Mode: LongInt);

implementation

uses CapePc;

function KeyPressed: Boolean; begin Result := KeyIsWaiting end;
function ReadKey: Char; begin Result := NextKey end;
procedure Delay(Duration: LongWord); begin Skip(Duration) end;
procedure AssignCrt(var F: Text); begin Assign(F, '') end;
function WhereX: Byte; begin Result := 1 end;
function WhereY: Byte; begin Result := 1 end;
procedure ClrScr; begin end;
procedure ClrEol; begin end;
procedure InsLine; begin end;
procedure DelLine; begin end;
procedure HighVideo; begin end;
procedure LowVideo; begin end;
procedure NormVideo; begin end;
procedure CursorOn; begin end;
procedure CursorOff; begin end;
procedure CursorBig; begin end;
procedure NoSound; begin end;
procedure Sound(Hertz: LongInt); begin end;
procedure GotoXY(X, Y: LongInt); begin end;
procedure Window(Left, Top, Right, Bottom: LongInt); begin end;
procedure TextColor(Colour: LongInt); begin end;
procedure TextBackground(Colour: LongInt); begin end;
procedure TextMode(Mode: LongInt); begin end;

end.
