{ What Turbo Pascal's System unit had and Free Pascal's has not. Every program and unit uses it, before all others. }
unit CapeTurbo;
{$mode objfpc}

interface

const
  Seg0040 = $0040;
  SegA000 = $A000;
  SegB000 = $B000;
  SegB800 = $B800;

var
  { The first megabyte. `absolute $40:$6C` is rewritten to an element of it. }
  CapeMemory: array[0..$10FFFF] of Byte;
  { Programs may set and save these, to no effect. }
  HeapError, HeapOrg, HeapPtr, HeapEnd: Pointer;
  Port: array[Word] of Byte;
  PortW: array[Word] of Word;

{ Mem[Segment:Offset], MemW and MemL are rewritten to these. }
function CapeMem(Segment: Word; Offset: PtrUInt): PByte;
function CapeMemW(Segment: Word; Offset: PtrUInt): PWord;
function CapeMemL(Segment: Word; Offset: PtrUInt): PLongInt;
function Ptr(Segment: Word; Offset: PtrUInt): Pointer;

function MemAvail: LongInt;
function MaxAvail: LongInt;
procedure Mark(var Top);
procedure Release(var Top);
procedure Assign(out F: Text; const Name: RawByteString); overload;
procedure Assign(out F: Text; const Name: ShortString); overload;
procedure Assign(out F: Text; const Name: PChar); overload;
procedure Assign(out F: File; const Name: RawByteString); overload;
procedure Assign(out F: File; const Name: ShortString); overload;
procedure Assign(out F: File; const Name: PChar); overload;
procedure Assign(out F: TypedFile; const Name: RawByteString); overload;
procedure Assign(out F: TypedFile; const Name: ShortString); overload;
procedure Assign(out F: TypedFile; const Name: PChar); overload;
procedure AssignFile(out F: Text; const Name: RawByteString); overload;
procedure AssignFile(out F: Text; const Name: ShortString); overload;
procedure AssignFile(out F: Text; const Name: PChar); overload;
{ Delphi's Reset and Rewrite with a name are rewritten to these. }
procedure CapeReset(var F: Text; const Name: RawByteString);
procedure CapeRewrite(var F: Text; const Name: RawByteString);

implementation

uses CapeFiles, CapePc;

const
  DosBytes = 640 * 1024;
  HeapBytes = 64 * 1024 * 1024;

function Ptr(Segment: Word; Offset: PtrUInt): Pointer;
begin
  { Ofs gives a variable's whole address here. }
  if Offset > $FFFF then Result := Pointer(Offset) else Result := @CapeMemory[Segment * 16 + Offset];
end;

function CapeMem(Segment: Word; Offset: PtrUInt): PByte; begin Result := Ptr(Segment, Offset) end;
function CapeMemW(Segment: Word; Offset: PtrUInt): PWord; begin Result := Ptr(Segment, Offset) end;
function CapeMemL(Segment: Word; Offset: PtrUInt): PLongInt; begin Result := Ptr(Segment, Offset) end;

{ Never more than DOS had, which a program may keep in a small variable; but it lasts much longer. }
function MemAvail: LongInt;
var
  Left: Int64;
begin
  Left := HeapBytes - Int64(GetFPCHeapStatus.CurrHeapUsed);
  if Left < 0 then Result := 0 else if Left > DosBytes then Result := DosBytes else Result := Left;
end;

function MaxAvail: LongInt; begin Result := MemAvail end;

{ Nothing is given back: the memory limit is hundreds of times what DOS had. }
procedure Mark(var Top); begin end;
procedure Release(var Top); begin end;

procedure Assign(out F: Text; const Name: RawByteString); begin AssignWatched(F, Name) end;
procedure Assign(out F: Text; const Name: ShortString); begin AssignWatched(F, Name) end;
procedure Assign(out F: Text; const Name: PChar); begin AssignWatched(F, Name) end;
procedure Assign(out F: File; const Name: RawByteString); begin System.Assign(F, NameToOpen(Name)) end;
procedure Assign(out F: File; const Name: ShortString); begin System.Assign(F, NameToOpen(Name)) end;
procedure Assign(out F: File; const Name: PChar); begin System.Assign(F, NameToOpen(Name)) end;
procedure Assign(out F: TypedFile; const Name: RawByteString); begin System.Assign(F, NameToOpen(Name)) end;
procedure Assign(out F: TypedFile; const Name: ShortString); begin System.Assign(F, NameToOpen(Name)) end;
procedure Assign(out F: TypedFile; const Name: PChar); begin System.Assign(F, NameToOpen(Name)) end;
procedure AssignFile(out F: Text; const Name: RawByteString); begin AssignWatched(F, Name) end;
procedure AssignFile(out F: Text; const Name: ShortString); begin AssignWatched(F, Name) end;
procedure AssignFile(out F: Text; const Name: PChar); begin AssignWatched(F, Name) end;

{ An error is left for IOResult, or for the next operation that checks. }
{$I-}
procedure CapeReset(var F: Text; const Name: RawByteString); begin AssignWatched(F, Name); Reset(F) end;
procedure CapeRewrite(var F: Text; const Name: RawByteString); begin AssignWatched(F, Name); Rewrite(F) end;

initialization
  StartClock(CapeMemL(Seg0040, $6C));
end.
