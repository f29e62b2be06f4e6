import { expect, test } from 'vitest';
import { compileFiles, output, read, refusal, run } from '../../fixtures/harness.js';

test('a program of 1997 drives on Mars, and never closes its output', async () => {
  const inputs = { 'MARS.DAT': '2\n3\n3\n0 2 0\n2 1 2\n0 0 0\n' };
  const result = await run(read('judge/languages/fixtures/MARS.PAS'), { inputs });
  expect(result).toMatchObject({ exitCode: 0, stdout: 'Done in 1 s\n' });
  expect(result.files['MARS.OUT']).toBe('1 1\n1 1\n1 0\n1 0\n2 0\n2 0\n2 1\n2 1\n');
});

test.each([
  [
    'Turbo Pascal by default',
    'var i: integer; begin { { } for i := 1 to 9 do i := 9; write(sizeof(i), maxint) end.',
    '232767',
  ],
  [
    'Free Pascal with no mode',
    'uses Math; function f: int64; begin f := 1; f += max(f, 2) end; begin write(f) end.',
    '3',
  ],
  [
    'Object Pascal with no mode',
    'function f: longint; begin try result := 4 finally end end; begin write(f) end.',
    '4',
  ],
  [
    'the mode that it names',
    '{$mode objfpc}{$H+} uses SysUtils; begin write(IntToStr(sizeof(integer))) end.',
    '4',
  ],
])('a source is %s', async (_, source, printed) => {
  expect(await output({ 'a.pas': source })).toBe(printed);
});

test('every clock runs, also in a unit, and a delay moves them all without taking time', async () => {
  const files = {
    'a.pas': `uses Dos, CRT, Clock;
      var h, m, s, c: word; start, calls: longint; old: pointer; r: Registers; tick: ^longint;
      {$F+} procedure Count; interrupt; begin inc(calls) end; {$F-}
      begin
        start := Ticks; tick := Ptr($40, $6C);
        GetIntVec($1C, old); SetIntVec($1C, @Count);
        repeat until calls >= 2;
        SetIntVec($1C, old);
        while tick^ < start + 3 do;
        for s := 1 to 121 do Delay(30000);
        Dos.GetTime(h, m, s, c);
        r.ah := $2C; MsDos(r); write(r.ch, ' ');
        write(h, ' ', m, ' ', (Ticks - start) div 1092, ' ', MemW[0:$46C] = word(Ticks), ' ', GetEnv('NONE'))
      end.`,
    'CLOCK.PAS': `unit Clock; interface function Ticks: longint;
      implementation function Ticks: longint; begin Ticks := MemL[Seg0040:$006C] end; end.`,
  };
  expect(await output(files)).toBe('13 13 0 60 TRUE ');
});

test('no wait for a key hangs, and a search that runs until one gets nearly all of its time', async () => {
  const source = `uses Crt; var start: longint; f: text;
    begin
      start := MemL[$40:$6C];
      while not KeyPressed do; repeat until (KeyPressed);
      repeat until UpCase(ReadKey) = 'Q';
      assign(f, 'CON'); reset(f); readln(f);
      write(MemL[$40:$6C] - start < 8, ' ');
      repeat Mem[$B800:2 * random(80)] := 1 until KeyPressed;
      while KeyPressed do ReadKey;
      write(MemL[$40:$6C] - start >= 15)
    end.`;
  expect(await output({ 'a.pas': source }, { cpuMs: 1000 })).toBe('TRUE TRUE');
});

test('text files are written exactly once, closed or not', async () => {
  const source = `var f, g: text; i: longint; name: string; b: file of byte;
    begin
      name := 'long'; assign(f, name); rewrite(f); for i := 1 to 100000 do write(f, 'ab');
      assign(f, 'again'); rewrite(f); write(f, 'abandoned');
      assign(f, 'again'); rewrite(f); write(f, 'x'); close(f); append(f); write(f, 'y');
      assign(b, 'b'); rewrite(b); close(b);
      assign(output, 'out'); rewrite(output); write('z');
      assign(g, 'no/such'); {$I-} rewrite(g); {$I+} write(ioresult <> 0);
      halt
    end.`;
  const { files } = await run({ 'a.pas': source });
  expect(files).toEqual({ long: 'ab'.repeat(100_000), again: 'xy', b: '', out: 'zTRUE' });
});

test('the heap is as small as on DOS at first sight, and lasts longer', async () => {
  const source = `{$M 1024,0,0} (*$S+*) var p, top: pointer; n: longint;
    function Depth(n: longint): longint; begin if n = 0 then Depth := 0 else Depth := Depth(n - 1) + 1 end;
    begin
      Mark(top); write(MemAvail, ' ', Depth(100000));
      while MemAvail > 60000 do begin GetMem(p, 60000); inc(n) end;
      Release(top); write(' ', n > 500)
    end.`;
  expect(await output({ 'a.pas': source })).toBe('655360 100000 TRUE');
});

test("a program's own names hide the emulation's", async () => {
  const source = `var mem: array[1..2] of byte; MemAvail, Mark, dos: integer;
    begin mem[1] := 4; MemAvail := mem[1]; dos := 1; write(MemAvail + dos:2, ' Mem[0:0] uses dos') end.`;
  expect(await compileFiles({ 'a.pas': source })).toMatchObject({ messages: '' });
  expect(await output({ 'a.pas': source })).toBe(' 5 Mem[0:0] uses dos');
});

test('the mode that gets furthest reports the mistake, and a unit is no program', async () => {
  const source = 'function f: longint;\nbegin result := 1 end;\nbegin\n  wrong\nend.';
  expect(await refusal({ 'A.PAS': source })).toMatch(
    /^A\.PAS\(4,3\) Error: Identifier not found "wrong"\n {4}wrong\n/,
  );
  expect(await refusal({ 'a.pas': 'unit a; interface implementation end.' })).toBe(
    'The source is not a program.',
  );
});

test("a for counts with an enclosing routine's variable, or with a var parameter", async () => {
  const source = `procedure Outer(var b: byte); var i: integer; c: char;
      procedure Inner;
        procedure Innermost; begin write('.') end;
      begin
        if b = 0 then for i := -1 to { any } 9 do begin write(i); if i = 1 then i := 9 end else write('no');
        case b of 0: for c := 'c' downto
          'a' do for i := 1 to ord(c = 'b') do write(c, i) end;
        for b := 254 to 255 do Innermost
      end;
    begin Inner; write(i, c) end;
    var b: byte; begin Outer(b); write(b) end.`;
  expect(await output({ 'a.pas': source })).toBe('-101b1..1a255');
});

test('text files open by their DOS names', async () => {
  const source = String.raw`var f: text; n: integer;
    begin assign(f, 'C:\IOI\in.Dat'); reset(f); read(f, n); assign(output, 'a:result'); rewrite(output); write(n) end.`;
  const { files } = await run({ 'a.pas': source }, { inputs: { 'IN.DAT': '6' } });
  expect(files).toEqual({ 'IN.DAT': '6', result: '6' });
});
