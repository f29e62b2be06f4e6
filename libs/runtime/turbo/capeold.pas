{ Turbo Pascal's random numbers and heap, for the sources that were written for it. }
unit CapeOld;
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

const
  MaxDosBytes = 64 * 1024;

var
  Heap, Forgiving: TMemoryManager;
  Kept: array[0..250] of Pointer;

{ Programs went on reading a block that they had freed. So it is freed only when another takes its place in a table. }
function FreeLater(Block: Pointer): PtrUInt;
var
  Place: PPointer;
begin
  Result := 0;
  Place := @Kept[PtrUInt(Block) div 32 mod Length(Kept)];
  if (Block = nil) or (Place^ = Block) then Exit;
  if Heap.MemSize(Block) > MaxDosBytes then Exit(Heap.FreeMem(Block));
  Heap.FreeMem(Place^);
  Place^ := Block;
end;

function FreeSizedLater(Block: Pointer; Size: PtrUInt): PtrUInt;
begin
  if Size = 0 then Result := 0 else Result := FreeLater(Block);
end;

initialization
  GetMemoryManager(Heap);
  Forgiving := Heap;
  Forgiving.FreeMem := @FreeLater;
  Forgiving.FreeMemSize := @FreeSizedLater;
  SetMemoryManager(Forgiving);
end.
