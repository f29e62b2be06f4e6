// Ordinary programs in the languages that have a runtime behave as they do on their authors' machines.
import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, onTestFinished, test, vi } from 'vitest';
import { cacheFolder, packagePath } from '../support/paths.js';
import { compile } from './compile.js';
import {
  build,
  emptyFolder,
  type Files,
  output,
  play,
  refusal,
  run,
  runProgram,
  sandbox,
} from './fixtures/harness.js';
import { java } from './java.js';
import { type Language, sourceOf } from './language.js';
import { withoutOurFolders } from './our-folders.js';
import { pypy } from './pypy.js';
import { packageFlag } from './python/packages.js';
import { python } from './python.js';
import { rust } from './rust.js';

async function built(language: Language, name: string, text: string, flags?: string[]) {
  const { program, messages } = await compile(
    sandbox,
    language,
    { ...sourceOf(name, text), flags },
    emptyFolder(),
  );
  if (program === undefined) throw new Error(messages);
  return program;
}

/** The language with the toolchain in this folder of programs. */
function installedIn(bin: string, language: Language): Language {
  vi.stubEnv('PATH', `${bin}:${process.env.PATH}`);
  onTestFinished(() => void vi.unstubAllEnvs());
  return { ...language };
}

function releasesIn(folder: string, wanted: RegExp): string[] {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => wanted.test(name)) : [];
  return names.map((name) => join(folder, name, 'bin'));
}

const says = (word: string) => `public static void main(String[] a) { System.out.print("${word}"); }`;

test.each<[Files, string]>([
  [{ 'a.py': 'import os\nprint(os.environ["ONLINE_JUDGE"], len(str(10**5000)))' }, 'true 5001\n'],
  [{ 'a.py': iconv.encode('# -*- coding: cp1251 -*-\r\nдлина = "ая"\r\nprint(длина)', 'cp1251') }, 'ая\n'],
  [{ 'a.py': iconv.encode('#!/usr/bin/python\n# vim: fileencoding=shift_jis\nprint("表")', 'sjis') }, '表\n'],
  [{ 'a.py': '# coding: latin-1\nprint(len("é"))' }, '2\n'],
  [{ 'a.py': iconv.encode('# coding: utf-8\nprint("café")', 'cp1252') }, 'café\n'],
  [{ 'a.js': 'console.log(process.env.ONLINE_JUDGE)' }, 'true\n'],
  [
    {
      'a.ts': `class A { x?: number; constructor(public n: number) { this.x = 5; } last = this.n - 1; }
        class B extends A { x?: number; } console.log(new B(2).last, new B(2).x);`,
    },
    '1 5\n',
  ],
  [{ 'toxic.java': `class Aid { ${says('no')} } class toxic { ${says('yes')} }` }, 'yes'],
  [
    {
      'a.java': `class Tester { ${says('no')} } class Aid { void main() {} } class Fruit { ${says('yes')} }`,
    },
    'yes',
  ],
  [{ 'a.java': `class Main { ${says('no')} } public final class Test { ${says('yes')} }` }, 'yes'],
  [
    {
      'a.java':
        'class A { long big = 1L << 40; void main() { System.out.print(System.getProperty("ONLINE_JUDGE")); } }',
    },
    'true',
  ],
])('a program means what its author meant: %#', async (files, printed) => {
  expect(await output(files)).toBe(printed);
});

test('where only their order tells two mains apart, the result says so', async () => {
  expect(await run({ 'x.java': `class B { ${says('B')} } class A { ${says('A')} }` })).toMatchObject({
    stdout: 'B',
    remarks: ['the main of B was run, though A has one too'],
  });
});

test("the time of Java's compiler threads is not charged, but that of a thread with their name is", async () => {
  const text = `class A { public static void main(String[] a) throws Exception {
    var clock = java.lang.management.ManagementFactory.getThreadMXBean();
    Thread search = new Thread(() -> {
      var tree = new java.util.TreeMap<String, Integer>();
      for (int i = 0; clock.getCurrentThreadCpuTime() < 400_000_000L; i++) tree.merge(String.format("%d", i % 999), i, Math::max);
    }, "C2 CompilerThread0");
    search.start();
    search.join();
    System.out.print(((com.sun.management.OperatingSystemMXBean) java.lang.management.ManagementFactory.getOperatingSystemMXBean()).getProcessCpuTime() / 1000000);
  } }`;
  const { cpuMs, stdout } = await run({ 'a.java': text });
  expect(cpuMs).toBeGreaterThan(400);
  expect(cpuMs).toBeLessThan(Number(stdout) - 50);
});

test.each(['fork', 'spawn'])(
  'Python has a pool of processes by %s, and may raise its stack',
  async (method) => {
    const text = `import multiprocessing, resource
resource.setrlimit(resource.RLIMIT_STACK, (2**26, -1))
def f(x): return x * x
if __name__ == "__main__":
  with multiprocessing.get_context("${method}").Pool() as pool: print(pool.map(f, [1, 2, 3]))`;
    expect(await output({ 'a.py': text })).toBe('[1, 4, 9]\n');
  },
);

test('Node loses nothing on a pipe at process.exit()', async () => {
  const program = await build({
    'a.js': `console.error(process.stdout._handle.constructor.name); console.log('x'.repeat(400000)); process.exit(0);`,
  });
  const launch: typeof program.launch = (limits) => {
    const spec = program.launch(limits);
    return { ...spec, command: ['/bin/sh', '-c', '"$@" | (sleep 0.3; wc -c)', 'sh', ...spec.command] };
  };
  expect(await runProgram({ ...program, launch })).toMatchObject({ stdout: '400001\n', stderr: 'Pipe\n' });
});

const DEEP = `import functools, threading
@functools.lru_cache(None)
def f(n): return n and f(n - 1) + 1
def g(n): return n and sum(g(m) for m in [n - 1]) + 1
print(f(50000))
threading.stack_size(1 << 27)
threading.Thread(target=lambda: print(g(50000))).start()`;

// Beside the machine's own Python and JDK, the newer ones that it happens to have.
test.each(['', ...releasesIn(join(homedir(), '.pyenv/versions'), /^3\.1[2-9]/)])(
  'recursion through C is deep in Python %s',
  async (bin) => {
    const program = await built(installedIn(bin, python), 'a.py', DEEP);
    expect(await runProgram(program)).toMatchObject({ stdout: '50000\n50000\n', stderr: '' });
  },
);

test.each(releasesIn('/usr/lib/jvm', /^\w+-(2[1-9]|[3-9]\d)-/))(
  'a main needs no class in %s',
  async (bin) => {
    const text = 'public record P(int x) {}\nint n = 6;\nvoid main() { System.out.print(new P(n + 1).x()); }';
    expect((await runProgram(await built(installedIn(bin, java), 'my-a.java', text))).stdout).toBe('7');
  },
);

test('Python has the packages that the contest offers, and no others', async () => {
  const debians = installedIn('/usr/bin', python);
  const offering = async (name: string, text: string) =>
    runProgram(await built(debians, 'a.py', text, [packageFlag(name)]));
  const text = 'import numpy\nprint(numpy.ones((9, 9)).dot(numpy.ones(9)).sum())';
  expect((await offering('numpy', text)).stdout).toBe('81.0\n');
  expect((await offering('absent', text)).explanation).toMatch(/^a module that is not offered in line 1/);
  await expect(offering('absent', 'import absent')).rejects.toThrow(/absent, which is not installed/);
});

test('PyPy recurses deeply, collects its garbage, and ends on a crash in a thread', async () => {
  const text = `${DEEP.replaceAll('50000', '15000')}\nkept = {}\nfor i in range(60000): kept[i % 12000] = [i] * 1000\nthreading.Thread(target=lambda: 1 / 0).start()`;
  expect(await runProgram(await built(pypy, 'a.py', text))).toMatchObject({
    stdout: expect.stringContaining('15000'),
    exitCode: 1,
    explanation: expect.stringMatching(/^a division by zero in line 10 of a.py/),
  });
});

test.each<[Files, string]>([
  [
    {
      'a.py': 'import Aid\ntry: {}[1]\nexcept KeyError: Aid.f()',
      'Aid.py': 'import json\ndef f():\n  json.loads(None)',
    },
    'a missing value in line 3 of Aid.py: "TypeError: the JSON object must be str, bytes or bytearray, not NoneType"',
  ],
  [
    { '화성 1.py': '\ninput()' },
    'reading past the end of the input in line 2 of 화성 1.py: "EOFError: EOF when reading a line"',
  ],
  [
    { 'a.ts': 'type A = 1;\n\nrequire("fs").readFileSync("IN.TXT");' },
    `a missing file in line 3 of a.ts: "Error: ENOENT: no such file or directory, open 'IN.TXT'"`,
  ],
  [{ 'a.js': '\nthrow "no";' }, 'an uncaught error: "no"'],
  [
    { 'mars.java': `class A {\n static int n = new java.util.Scanner("x").nextInt();\n ${says('')} }` },
    'text that is not a number in line 2 of mars.java: "java.util.InputMismatchException"',
  ],
])('a crash is said in words, with its line: %#', async (files, words) => {
  expect((await run(files)).explanation).toBe(words);
});

test.each<[Files, RegExp]>([
  [{ 'a.ts': 'type A = 1;\n\nconst a = /[z-a]/;' }, /^a\.ts:3: SyntaxError: Invalid regular expression.*$/],
  [{ 'a.cs': 'class A { int n = ""; }' }, /^a\.cs\(1,19\): error/],
  [{ 'a.go': '// package main\npackage a' }, /^a\.go: error: a program must be in package main$/],
])('a compile error starts with its place: %#', async (files, message) => {
  expect(await refusal(files)).toMatch(message);
});

test('a message names no folder of ours', () => {
  const paths = [
    packagePath('libs/c/hexlib.h'),
    `../..${packagePath('libs/javascript/hexlib.js')}`,
    join(cacheFolder(), 'prebuilt/c-1/library.a'),
    '/.scratch/sub/a.go',
    `/var/tmp/capejudge-run-${randomUUID()}/a.cs`,
    '/usr/include/stdio.h',
  ];
  expect(withoutOurFolders(paths.join(':1 '))).toBe(
    'hexlib.h:1 hexlib.js:1 library.a:1 sub/a.go:1 a.cs:1 /usr/include/stdio.h',
  );
});

// Each asks the referee for the board's size, recurses deeply, makes garbage, and crashes in line 3 if all was well.
test.each<Files>([
  {
    'a.rs': `fn f(n: usize) -> usize { if n == 0 { 0 } else { let a = [n; 4]; unsafe { std::ptr::read_volatile(&a[f(n - 1) % 4]) } } }
      fn main() { println!("GetMax"); let mut s = String::new(); std::io::stdin().read_line(&mut s).unwrap(); let n = std::thread::spawn(|| f(500000)).join().unwrap();
        if cfg!(ONLINE_JUDGE) && n > 0 { print!("{}", vec![0][s.trim().parse::<usize>().unwrap()]); } }`,
  },
  {
    'a.go': `package main; import ("fmt"; "math/big"); func f(n int) int { if n == 0 { return 0 }; return f(n-1) + 1 }
      func main() { fmt.Println("GetMax"); var n int; fmt.Scan(&n); kept := make([][]int64, 16000); for i := 0; i < 80000; i++ { kept[i%16000] = make([]int64, 1000) }
        fmt.Print(big.NewInt(kept[0][n*f(500000)])) }`,
  },
  {
    'a.cs': `using System; using System.Linq; using System.Numerics; class A { static int F(int n) => n == 0 ? 0 : F(n - 1) + 1;
      static void Main() { Console.WriteLine("GetMax"); var n = (int) BigInteger.Parse(Console.ReadLine()); var kept = new long[16000][]; for (int i = 0; i < 80000; i++) kept[i % 16000] = Enumerable.Repeat(1L, 1000).ToArray();
        Console.Write(kept[0][n * F(500000)]); } }`,
  },
  {
    'my a.kt': `package p; fun f(n: Int): Int = if (n == 0) 0 else f(n - 1) + 1
      object Tester { @JvmStatic fun main(a: Array<String>) {} } fun main() { println("GetMax"); val n = readLine()!!.toInt()
        if (System.getProperty("ONLINE_JUDGE") != null) print(intArrayOf(0)[n * f(500000)]) }`,
  },
])('a further language speaks the protocol, and has its memory: %#', async (files) => {
  const game = await play(files, 'hexlib');
  expect([game.calls, game.exceeded]).toEqual([['GetMax'], undefined]);
  const explanation = (await build(files, 'hexlib')).explain?.(
    { ...game, stderr: Buffer.from(game.stderr) },
    [],
  );
  expect(explanation).toContain(`an index out of range in line 3 of ${Object.keys(files)[0]}: `);
});

test.each<Files>([
  { 'a.rs': 'fn main() { print!("{}", vec![1u8; 1 << 50][std::env::args().count()]); }' },
  { 'a.go': 'package main\nvar a []byte\nfunc main() { a = make([]byte, 1<<45) }' },
  { 'a.cs': 'class A { static int F(int n) => F(n + 1) + 1; static int Main() => F(0); }' },
])('and running out of it is recognised: %#', async (files) => {
  expect(await run(files, { memoryKiB: 96 * 1024 })).toMatchObject({ outOfMemory: true });
});

test("Debian's Rust works too, in any edition that it has", async () => {
  const debians = installedIn('/usr/bin', rust);
  const text = 'fn main() { let async = 0;\n print!("{}", 1 / (std::env::args().count() - 1 + async)); }';
  expect((await runProgram(await built(debians, 'a.rs', text))).explanation).toBe(
    'a division by zero in line 2 of a.rs: "attempt to divide by zero"',
  );
});
