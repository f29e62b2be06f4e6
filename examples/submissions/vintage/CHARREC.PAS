{ Turbo Pascal 7. Takes every character to be 20 rows high, and lets it
  slip a row up or down from the one before. }
{$M 16384,0,655360}
program CharRec;
uses Crt;

type Row = string[20];

var Font: array[0..539] of Row;
    Image: array[-1..1220] of Row;
    F: text;
    N, I, Top, Glyph, Slip, Cost, Best, BestGlyph, BestSlip: integer;

function Flips(Glyph, Top: integer): integer;
var R, C, Sum: integer;
begin
  Sum := 0;
  for R := 0 to 19 do
    for C := 1 to 20 do
      if Font[20 * Glyph + R][C] <> Image[Top + R][C] then Inc(Sum);
  Flips := Sum
end;

begin
  ClrScr;
  Assign(F, 'FONT.DAT'); Reset(F); ReadLn(F, N);
  for I := 0 to 539 do ReadLn(F, Font[I]);
  Close(F);
  for I := -1 to 1220 do Image[I] := '00000000000000000000';
  Assign(F, 'IMAGE.DAT'); Reset(F); ReadLn(F, N);
  for I := 0 to N - 1 do ReadLn(F, Image[I]);
  Close(F);

  Assign(F, 'IMAGE.OUT'); Rewrite(F);
  Top := 0;
  while Top + 10 < N do
  begin
    Best := MaxInt;
    for Glyph := 0 to 26 do
      for Slip := -1 to 1 do
      begin
        Cost := Flips(Glyph, Top + Slip) + 4 * Abs(Slip);
        if Cost < Best then
        begin
          Best := Cost; BestGlyph := Glyph; BestSlip := Slip
        end
      end;
    if BestGlyph = 0 then Write(F, ' ') else Write(F, Chr(Ord('a') + BestGlyph - 1));
    Inc(Top, 20 + BestSlip)
  end;
  WriteLn(F);
  Close(F);
  WriteLn('Press any key');
  ReadKey
end.
