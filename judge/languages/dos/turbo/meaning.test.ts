// Pascal that compiles both then and now, and does not mean the same.
import { expect, test } from 'vitest';
import { build, output, run, runProgram } from '../../fixtures/harness.js';

test('arguments are worked out from left to right', async () => {
  const files = {
    'a.pas': `uses Queue;
      type cell = record x: integer end;
      var a: array[1..20] of integer; c: cell;
      function Pair(a, b: integer): integer; forward;
      function Pair; begin Pair := a * 100 + b end;
      function Tree(depth: integer): integer;
      begin if depth = 0 then Tree := Next else Tree := Pair(Tree(depth - 1), Tree(depth - 1)) mod 97 end;
      procedure Put(var into: integer; r: real; const s: string; var anything); begin into := trunc(r) + length(s) end;
      begin
        Show(Next, Next,
          Next);
        write(Pair(n, Next), ' ', Copy('abcdefghijklmno', Next, Next - 4), ' ');
        with c do begin x := 1; Put(a[Next], Next, Copy('abc', 1, x), c) end;
        write(a[7], ' ', Tree(2))
      end.`,
    'queue.pas': `unit Queue; interface var n: integer; function Next: integer; procedure Show(a, b, c: integer);
      implementation function Next: integer; begin inc(n); Next := n end;
      procedure Show; begin write(a, b, c, ' ') end; end.`,
  };
  // The tree is (910 mod 97) * 100 + 1112 mod 97, mod 97.
  expect(await run(files)).toMatchObject({ stdout: '123 304 ef 9 59', remarks: [] });
});

test('a call that cannot be put in order is remarked on', async () => {
  const source = `type T = object procedure M(a, b: integer); end; var o: T; n: integer;
    procedure T.M; begin end; function Next: integer; begin n := n + 1; Next := n end;
    begin o.M(Next, Next) end.`;
  expect((await run({ 'a.pas': source })).remarks).toEqual([
    expect.stringMatching(/call in line 3 may not be/),
  ]);
});

test.each([
  ['{$A+,N-}', '3 -3 4 2', /^$/],
  ['uses Crt;', '3 -3 4 2', /^Round in line 2 took a half away from zero, as Turbo/],
  ['{$N+}', '2 -2 4 2', /^$/],
  ['', '2 -2 4 2', /^Round in line 2 took a half to the even number, as Free/],
])('Round after "%s" gives %s', async (mark, printed, remark) => {
  const source = `${mark} const two = round(2.2); var n: integer; begin n := 5;
    write(round(n / 2), ' ', System.Round(-n / 2), ' ', round(3.5), ' ', two) end.`;
  const { stdout, remarks } = await run({ 'a.pas': source });
  expect([stdout, remarks.join()]).toEqual([printed, expect.stringMatching(remark)]);
});

test('an expression that passes 16 bits is remarked on, unless Turbo Pascal gave the same', async () => {
  const same = [
    'i := n * n',
    'l := longint(n) * n',
    'l := n * 40000',
    'l := w * n',
    'l := 200 * 200',
    'l := w * 200',
  ];
  const other = [
    'l := n * n',
    'i := n * n div 7',
    'write(p^.x[1] + maxint)',
    'l := b - w',
    'l := 1 shl b',
    'l := sqr(n)',
    'i := (-n) shr 1',
  ];
  const arms = [...same, ...other].map((statement, index) => `${index}: ${statement};`);
  const program = await build({
    'A.PAS': `type r = record x: array[1..2] of -5..5 end; var i, n: integer; l: longint; w: word; b: byte; p: ^r;
      begin n := 300; w := 300; b := 20; new(p); p^.x[1] := 1; read(i); case i of\n${arms.join('\n')} end end.`,
  });
  for (const [index, arm] of arms.entries()) {
    const expected =
      index < same.length ? [] : [expect.stringContaining(`in line ${index + 3} passed 16 bits`)];
    expect((await runProgram(program, { stdin: `${index}\n` })).remarks, arm).toEqual(expected);
  }
});

test("only an old source has Turbo Pascal's random numbers, the same in every run", async () => {
  const body =
    "begin randomize; write(RandSeed = 0, random(100), ' '); randomize; write(random(100), random < 1) end.";
  // From the seed 0, Borland's generator gives 0, 3 and 86 of 100.
  expect(await output({ 'a.pas': `{$M 16384,0,655360} ${body}` })).toBe('TRUE0 3TRUE');
  expect(await output({ 'a.pas': body })).toMatch(/^FALSE/);
});

test('FillChar takes any ordinal, and a file of any kind opens by its DOS name', async () => {
  const source = `type state = (free, wall); var a: array[1..2] of state; f: file of char; c: char;
    begin fillchar(a, sizeof(a),
      wall); write(ord(a[2])); fillchar(c, 1, maxint); write(ord(c));
      assign(f, 'a:in.dat'); reset(f); read(f, c); write(c) end.`;
  expect(await output({ 'a.pas': source }, { inputs: { 'IN.DAT': 'x' } })).toBe('1255x');
});

test('the first arm of a case that matches is taken, and a freed block can still be read', async () => {
  const source = `type link = ^node; node = record next: link; c: char end; var p, q: link; c: char;
    begin
      for c := 'a' to 'e' do begin new(q); q^.next := p; q^.c := c; p := q end;
      while p <> nil do begin
        dispose(p); dispose(p);
        case UpCase(p^.c) of
          'B': begin case 1 of 1: write(1) end end;
          'A'..'C': if p^.c = 'a' then write(2);
          'C', 'D': write(3)
        else write(4) end;
        p := p^.next
      end
    end.`;
  expect(await output({ 'A.PAS': source })).toBe('4312');
});

test('Delphi opens a file by name, and has the clock of Windows', async () => {
  const source = `uses Winapi.Windows; var n: integer;
    begin reset(input, 'in.txt'); rewrite(output, 'out.txt'); read(n); write(n, GetTickCount > 0) end.`;
  const { files } = await run({ 'a.dpr': source }, { inputs: { 'in.txt': '70000' } });
  expect(files['out.txt']).toBe('70000TRUE');
});

test.each([
  [
    '',
    'division by zero in line 5 (run-time error 200)',
    'a bad memory access in line 2 of Far.pas (run-time error 216)',
  ],
  [
    'SysUtils,',
    'the exception "EDivByZero: Division by zero" in line 5',
    'the exception "EAccessViolation: Access violation" in line 2 of Far.pas',
  ],
])('a run-time error is said in words, with its line, after "uses %s"', async (unit, division, access) => {
  const program = await build({
    'a.pas': `uses ${unit} Far; var f: text; n: integer;
      begin read(n); assign(f, 'MARS.IN');
        if n = 1 then reset(f);
        if n = 2 then Poke(nil);
        write(1 div n);
        halt(2) end.`,
    'Far.pas':
      'unit Far; interface procedure Poke(p: PByte); implementation procedure Poke(p: PByte); begin\np^ := 1\nend; end.',
  });
  const explained = async (stdin: string) =>
    (await runProgram(program, { stdin, inputs: { 'MARS.DAT': '' } })).explanation;
  expect(await explained('0')).toBe(division);
  expect(await explained('1')).toBe('could not open the file "MARS.IN" in line 3; the input is in MARS.DAT');
  expect(await explained('2')).toBe(access);
  expect(await explained('3')).toBeUndefined();
});

test("a run-time error of the jury's does not exit with the code of a verdict", async () => {
  const source = "var f: text; begin assign(f, 'none'); reset(f) end.";
  expect(await run({ 'a.pas': source }, { source: { jury: true } })).toMatchObject({ exitCode: 217 });
});
