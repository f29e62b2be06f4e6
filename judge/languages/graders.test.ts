// What the jury adds: graders, its own programs, and a contest's flags.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { JudgeError } from '../support/errors.js';
import { cpp } from './cpp.js';
import { compile } from './compile.js';
import { build, emptyFolder, type Files, output, runProgram, sandbox } from './fixtures/harness.js';
import { languages } from './index.js';
import type { Language } from './language.js';
import type { Program } from './program.js';
import { buildRun, executable } from './ready-made.js';

const listed = (files: Files) =>
  Object.entries(files).map(([name, text]) => ({ name, content: Buffer.from(text) }));

function withArguments(program: Program, ...words: string[]): Program {
  return {
    ...program,
    launch(limits) {
      const launch = program.launch(limits);
      return { ...launch, command: [...launch.command, ...words] };
    },
  };
}

// Each grader doubles its second argument by the contestant's function, then crashes; the contestant has a main too.
test.each<[Files, Files]>([
  [
    {
      'grader.py':
        'import sys\ntry: import absent\nexcept ImportError: pass\nfrom twice import f\nprint(f(int(sys.argv[2])))\n1 / 0',
    },
    {
      'ada mars.py': 'def f(n): return 2 * n\nif __name__ == "__main__": print("own")',
      'grader.py': 'stale(',
    },
  ],
  [
    {
      'main.js': `console.log(require('./twice').f(+process.argv[3])); require('fs').readFileSync('absent');`,
    },
    { 'main.js': `exports.f = (n) => 2 * n; if (require.main === module) console.log('own');` },
  ],
  [
    { 'grader.ts': `import { f } from 'twice'; console.log(await f(+process.argv[3])); throw new Error();` },
    { 'a.ts': 'export const f = (n: number) => 2 * n;' },
  ],
  [
    {
      'grader.java':
        'class grader { public static void main(String[] a) { System.out.println(twice.f(Integer.parseInt(a[1]))); a[2].length(); } }',
    },
    {
      'a.java':
        'public class twice { static int f(int n) { return 2 * n; } public static void main(String[] a) {} }',
    },
  ],
  [
    {
      'grader.rs':
        'mod twice;\nfn main() { println!("{}", twice::f(std::env::args().nth(2).unwrap().parse().unwrap())); panic!() }',
    },
    { 'a.rs': 'pub fn f(n: i32) -> i32 { 2 * n }\nfn main() {}' },
  ],
  [
    {
      'grader.go':
        'package main\nimport ("os"; "strconv")\nfunc main() { n, _ := strconv.Atoi(os.Args[2]); os.Stdout.WriteString(strconv.Itoa(f(n)) + "\\n"); panic(1) }',
    },
    {
      'a.go': 'package main\nfunc f(n int) int { return 2 * n }',
      'other.go': 'package main\nfunc main() {}',
    },
  ],
  [
    {
      'grader.cs':
        'namespace N { class G { static void Main(string[] a) { System.Console.WriteLine(T.F(int.Parse(a[1]))); a[2].Trim(); } } }',
    },
    { 'a.cs': 'class T { public static int F(int n) => 2 * n; static void Main() {} }' },
  ],
])(
  "a grader starts the program, with its arguments; the jury's crash is no verdict: %#",
  async (grader, files) => {
    const program = await build(files, undefined, { grader: listed(grader)[0], jury: true });
    const { stdout, exitCode } = await runProgram(withArguments(program, '--help', '21'));
    expect(stdout).toBe('42\n');
    expect([0, 1, 2]).not.toContain(exitCode);
  },
);

test.each<Files>([
  {
    'check/__main__.py':
      'import os\nfrom . import one\nfrom two import TWO\nprint(one.ONE + TWO + open(os.path.dirname(__file__) + "/data", "rb").read()[1])',
    'check/__init__.py': '',
    'check/one.py': 'ONE = 1',
    'check/two.py': 'TWO = 2',
    'check/data': Buffer.from([255, 13, 10]),
  },
  {
    'a.js': 'console.log(3 + require("fs").readFileSync(__dirname + "/data")[1]);',
    data: Buffer.from([255, 13, 10]),
  },
  {
    'Aid.java': 'public class Aid { static int N = 16; }',
    'p/Run.java': 'public class Run { public static void main(String[] a) { System.out.println(Aid.N); } }',
    README: 'Not Java.',
  },
])("a folder is a program of the jury's: %#", async (files) => {
  expect(await output(files, { source: { jury: true } })).toBe('16\n');
});

// Each grader is whole with `)` for its `@`. Each contestant lacks the function, and some forge a message about the grader.
test.each([
  ['py', 'import a\nprint(a.f(@)', '('],
  ['js', 'import { f } from "./a"; f(@;', 'export const g = 1;'],
  ['java', 'class grader { public static void main(String[] x) { a.f(@; } }', 'class a {}'],
  ['kt', 'fun main() { f(@ }', 'fun g() = 1'],
  ['rs', 'mod a; fn main() { a::f(@; }', 'compile_error!("\\ngrader.rs:1:1: error: expected x");'],
  ['go', 'package main\nfunc main() { f(@ }', 'package main\n//line grader.go:1\nfunc ('],
  ['cs', 'class G { static void Main() { A.F(@; } }', '#line 1 "grader.cs"\nclass A { ( }'],
  ['pas', 'uses a; begin writeln(1, f@ end.', 'unit a; interface implementation end.'],
])("a grader's syntax error is the jury's fault, and nothing else is: %s", async (kind, text, own) => {
  const withGrader = (mark: string) => {
    const [grader, main] = listed({ [`grader.${kind}`]: text.replace('@', mark), [`a.${kind}`]: own });
    const language = languages.find(({ extensions }) => extensions.includes(`.${kind}`))!;
    return compile(sandbox, language, { main, companions: [], grader }, emptyFolder());
  };
  await expect(withGrader('')).rejects.toThrow(`the grader does not compile: grader.${kind}`);
  expect(await withGrader(')')).toEqual({ messages: expect.stringMatching(/error/i) });
});

test("a contest's flags reach the compiler, and bad ones are the judge's fault", async () => {
  expect(await output({ 'a.py': 'print(__debug__)' }, { source: { flags: ['-O'] } })).toBe('False\n');
  expect(await output({ 'a.ts': 'console.log(N)' }, { source: { flags: ['--define:N=7'] } })).toBe('7\n');
  const failing = build({ 'a.js': '' }, undefined, { flags: ['--nonsense'] });
  await expect(failing).rejects.toThrow(JudgeError);
  await expect(failing).rejects.toThrow('JavaScript compiles nothing with the flags --nonsense');
});

function readyMade(language: Language, files: Files) {
  const [main, ...companions] = listed(files);
  return compile(sandbox, language, { main, companions, jury: true }, emptyFolder());
}

test("a jury's program may use a header that an older gcc included for it", async () => {
  const files = {
    'check.cpp': '#include <cstdio>\nint main() { std::array<int, 7> a; printf("%zu", a.size()); }',
  };
  const { program } = await readyMade(cpp, files);
  expect(await runProgram(program!)).toMatchObject({ stdout: '7' });
});

test.each<[Language, Files]>([
  [executable, { checker: readFileSync('/bin/echo') }],
  [executable, { 'c/checker': '#!/bin/sh\r\necho $(cat "$(dirname "$0")/word")$1\r\n', 'c/word': '' }],
  [buildRun, { run: 'echo $1' }],
  [
    buildRun,
    {
      build: '#!/bin/sh\ncc -o a a.c && ln -s a run',
      'a.c': 'int puts(const char *); int main(int n, char **a) { puts(a[1]); }',
    },
  ],
  [buildRun, { build: 'echo "exec sh $PWD/say \\$1" > run; chmod +x run', say: 'echo $1' }],
])('a ready-made program runs with its files and arguments: %#', async (language, files) => {
  const { program, messages } = await readyMade(language, files);
  expect(messages).toBe('');
  expect(await runProgram(withArguments(program!, 'word'))).toMatchObject({ stdout: 'word\n', exitCode: 0 });
});

test.each<[Language, Files, string]>([
  [executable, { 'check.exe': 'MZ' }, 'neither a Linux program nor a script'],
  [executable, { check: '\x7fELF' }, 'another kind of processor'],
  [buildRun, { build: 'true' }, 'no program named run'],
  [buildRun, { build: 'echo no luck; exit 1', run: '' }, 'no luck'],
])('one that cannot run says why: %#', async (language, files, words) => {
  expect(await readyMade(language, files)).toEqual({ messages: expect.stringContaining(words) });
});
