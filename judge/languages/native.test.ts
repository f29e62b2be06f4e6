// C, C++ and Pascal as they are written today: with graders, in folders, and for the jury.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { JudgeError } from '../support/errors.js';
import type { RunSpec, Sandbox } from '../sandbox/types.js';
import { c } from './c.js';
import { compile } from './compile.js';
import { compileFiles, emptyFolder, output, run, runProgram, sandbox } from './fixtures/harness.js';
import { languages } from './index.js';
import { sourceOf } from './language.js';
import { findToolchain } from './toolchain.js';

const grader = (name: string, text: string) => ({ grader: { name, content: Buffer.from(text) } });

test.each(['c', 'cpp'])('a grader in %s starts the source, which cannot read it', async (extension) => {
  const source = grader(
    `grader.${extension}`,
    '#include <stdio.h>\n#include "sum.h"\nint secret = 5; int main() { printf("%d", sum(secret, 2)); }',
  );
  const header = { 'sum.h': 'int sum(int, int);' };
  const solution = '#include "sum.h"\nint sum(int a, int b) { return a + b; }';
  expect(await output({ [`grader.${extension}`]: solution, ...header }, { source })).toBe('7');
  const nosy = { [`a.${extension}`]: `#include "grader.${extension}"`, ...header };
  expect((await compileFiles(nosy, undefined, undefined, source)).messages).toMatch(/No such file/);
});

test("a grader may include the source, and one that does not compile is the judge's fault", async () => {
  const files = { 'sum.c': 'static int sum(void) { return 3; }' };
  const including = grader('main.c', '#include "sum.c"\nint main() { return sum(); }');
  expect(await run(files, { source: including })).toMatchObject({ exitCode: 3 });
  await expect(run(files, { source: grader('main.c', 'wrong') })).rejects.toThrow(JudgeError);
});

test('a Pascal grader uses the unit, whatever its file is called', async () => {
  const files = {
    'Ada 1.pas': `unit Sum; interface function Add(a: longint): longint; implementation uses GraderLib;
      function Add(a: longint): longint; begin exit(a + Two) end; end.`,
    'graderlib.pas': 'unit GraderLib; interface const Two = 2; implementation end.',
  };
  expect(await output(files, { source: grader('grader.pas', 'uses sum; begin write(Add(5)) end.') })).toBe(
    '7',
  );
});

test('the sources of a folder are linked, unless they are included or are programs themselves', async () => {
  const files = {
    'main.cpp':
      '#include "one.cpp"\n// #include "pasted.cpp"\nint two(), four = 4; int main() { return one + two() + four; }',
    'one.cpp': 'int one = 1;',
    '-Two.CC': 'int two() { return 2; }',
    'pasted.cpp': 'int four = 4;',
    'older.cpp': 'int main() {}',
  };
  expect(await run(files)).toMatchObject({ exitCode: 7 });
});

test("the jury's programs get nothing of DOS", async () => {
  const source = { jury: true };
  const text = '#include <stdio.h>\nvoid main() { printf("%d", !fopen("in.dat", "r")); exit(3); }';
  const inputs = { 'IN.DAT': '' };
  expect(await run({ 'a.c': text }, { source, inputs })).toMatchObject({ stdout: '1', anyExitCode: false });
  const pascal = "var f: text; begin assign(f, 'in.dat'); {$I-} reset(f); write(IOResult, round(2.5)) end.";
  expect(await output({ 'A.PAS': pascal }, { source, inputs })).toBe('22');
});

test.each([
  [
    'a.c',
    'int main() { return ONLINE_JUDGE + MORE + __STDC_VERSION__ % 100; }',
    ['-DMORE=1', '-std=c11'],
    14,
  ],
  ['a.pas', 'begin {$IFDEF ONLINE_JUDGE}{$IFDEF MORE} halt(14) {$ENDIF}{$ENDIF} end.', ['-dMORE'], 14],
])("%s sees ONLINE_JUDGE and a contest's flags", async (name, text, flags, exitCode) => {
  expect(await run({ [name]: text }, { source: { flags } })).toMatchObject({ exitCode });
});

test.each([
  ['a.cpp', '#include <string>\nint main() { return std::string("abc").contains("b") + 1uz; }'],
  ['a.cpp', '#include <cstdio>\nint main() { char s[9]; std::gets(s); return s[0] - 48; }'],
  ['a.c', '#include <stdint.h>\nint main() { char s[9]; return *gets(s) - 48; }'],
  ['a.c', '#include <stdio.h>\nint main() { int n; scanf("%d", &n); return n; }'],
  [
    'a.dpr',
    'uses System.SysUtils, System.Math; {$R *.res} begin halt(System.Math.Max(1, SizeOf(integer) div 2)) end.',
  ],
  ['a.pas', '{$APPTYPE CONSOLE} var n: integer; begin read(n); n := n * 40000; halt(n div 40000) end.'],
])('%s of today costs one run of the compiler: %s', async (name, text) => {
  let runs = 0;
  const counting = { mode: sandbox.mode, run: (spec: RunSpec) => (runs++, sandbox.run(spec)) } as Sandbox;
  const language = languages.find(({ extensions }) => extensions.some((end) => name.endsWith(end)))!;
  // The comment keeps an earlier compilation from being recalled.
  const source = sourceOf(name, `// ${emptyFolder()}\n${text}`);
  const { program } = await compile(counting, language, source, emptyFolder());
  expect(await runProgram(program!, { stdin: '2\n' })).toMatchObject({ exitCode: 2 });
  expect(runs).toBe(1);
});

test('a name that C++23 has taken leaves a source of C++20 its own', async () => {
  const source = `#include <utility>
    using namespace std;
    int unreachable = 2;
    int main() { return unreachable + (1 <=> 1 == 0); }`;
  expect(await run({ 'a.cpp': source })).toMatchObject({ exitCode: 3 });
});

test("a distribution's hardening is turned off", async () => {
  const real = (await findToolchain(c))!;
  const path = join(emptyFolder(), 'gcc');
  const hardened = `#!/bin/sh\nexec ${real.path} -D_FORTIFY_SOURCE=2 -fstack-protector-strong "$@"\n`;
  writeFileSync(path, hardened, { mode: 0o755 });
  const language = {
    ...c,
    locate: () => Promise.resolve({ ...real, path, visible: [...real.visible, path] }),
  };
  const text = '#if _FORTIFY_SOURCE || __SSP_STRONG__\n#error hardened\n#endif\nint main() {}';
  expect(await compile(sandbox, language, sourceOf('a.c', text), emptyFolder())).toMatchObject({
    messages: '',
  });
});
