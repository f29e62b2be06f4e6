{ Writes out what is left in text files that a program never closed.

  A file variable may be local, and gone by then, so each file's buffer is kept here under its handle. }
unit CapeFiles;
{$mode objfpc}

interface

{ Assign, with the names of DOS: CON, NUL, and any letter case. There is one folder, so a DOS path is dropped. }
procedure AssignWatched(out F: Text; const Name: RawByteString);
{ The same names, for a file that is not text. }
function NameToOpen(const Name: RawByteString): RawByteString;

implementation

uses BaseUnix, CapeWatch;

const
  BufferBytes = 65536;

type
  TFileAction = procedure(var F: TextRec);

var
  Watched: array[0..255] of record
    Owner, Buffer, Unwritten: Pointer;
    Count: SizeInt;
  end;
  SystemOpen, SystemWrite: TFileAction;
  { The last file that was not there, to be named if the program fails. }
  Missing: ShortString;

{ Called at the end of each Write statement. }
procedure NoteUnwritten(var F: TextRec);
begin
  Watched[F.Handle].Unwritten := F.BufPtr;
  Watched[F.Handle].Count := F.BufPos;
end;

procedure WriteBuffer(var F: TextRec);
begin
  SystemWrite(F);
  Watched[F.Handle].Count := 0;
end;

{ For one file variable, or for all if it is nil. }
procedure WriteUnwritten(Variable: Pointer);
var
  Handle: LongInt;
begin
  for Handle := 0 to High(Watched) do
    with Watched[Handle] do
      if (Count > 0) and ((Variable = nil) or (Variable = Owner)) then
      begin
        FpWrite(Handle, PChar(Unwritten), Count);
        Count := 0;
      end;
end;

procedure Open(var F: TextRec);
begin
  SystemOpen(F);
  if InOutRes <> 0 then Missing := F.Name;
  { The system itself flushes its standard files. }
  if (@F = @Output) or (@F = @StdOut) or (@F = @StdErr) or (@F = @ErrOutput) then Exit;
  with F do
  begin
    if (InOutRes <> 0) or (Mode <> fmOutput) or (Handle <= StdErrorHandle) or (Handle > High(Watched)) then Exit;
    if Watched[Handle].Buffer = nil then Watched[Handle].Buffer := GetMem(BufferBytes);
    Watched[Handle].Owner := @F;
    SetTextBuf(Text(F), Watched[Handle].Buffer^, BufferBytes);
    SystemWrite := TFileAction(InOutFunc);
    InOutFunc := @WriteBuffer;
    FlushFunc := @NoteUnwritten;
  end;
end;

function DosName(Name: AnsiString): AnsiString;
var
  Folder: PDir;
  Entry: PDirent;
  At: SizeInt;
begin
  if (Pos('\', Name) > 0) or (Pos(':', Name) > 0) then
    for At := Length(Name) downto 1 do
      if Name[At] in ['\', ':', '/'] then Exit(DosName(Copy(Name, At + 1, Length(Name))));
  Result := Name;
  if FpAccess(Name, F_OK) = 0 then Exit;
  Folder := FpOpendir(PChar('.'));
  if Folder = nil then Exit;
  repeat
    Entry := FpReaddir(Folder^);
    if (Entry <> nil) and (UpCase(StrPas(PChar(Entry^.d_name))) = UpCase(Name)) then Result := PChar(Entry^.d_name);
  until Entry = nil;
  FpClosedir(Folder^);
end;

function NameToOpen(const Name: RawByteString): RawByteString;
begin
  Result := DosName(Name);
  if FpAccess(Result, F_OK) <> 0 then Missing := Name;
end;

procedure AssignWatched(out F: Text; const Name: RawByteString);
begin
  WriteUnwritten(@F);
  case LowerCase(AnsiString(Name)) of
    'con': Assign(F, '');
    'nul': Assign(F, '/dev/null');
    else Assign(F, DosName(Name));
  end;
  SystemOpen := TFileAction(TextRec(F).OpenFunc);
  TextRec(F).OpenFunc := @Open;
end;

finalization
  WriteUnwritten(nil);
  if (ExitCode <> 0) and (Missing <> '') then CapeNote('missing at : ' + Missing);
end.
