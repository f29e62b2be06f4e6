import { expect, test } from 'vitest';
import { type Files, output, run } from './fixtures/harness.js';

const java = (body: string, members = '') => ({
  'a.java': `class A { ${members} public static void main(String[] a) { ${body} } }`,
});

test.each<Files>([
  { 'a.py': 'def f(n): return n and f(n - 1) + 1\nprint(f(500000))' },
  { 'a.js': 'const f = (n) => n && f(n - 1) + 1; console.log(f(500000));' },
  java(
    'byte[] most = new byte[170 << 20]; System.out.println(f(500000));',
    'static int f(int n) { return n == 0 ? 0 : f(n - 1) + 1; }',
  ),
])('recursion is bounded by memory alone: %#', async (files) => {
  expect(await output(files)).toBe('500000\n');
});

test.each<Files>([
  {
    'a.c':
      'volatile char a[3000000000u], b[3000000000u]; int main() { for (long i = 0; i < sizeof a; i += 4096) a[i] = b[i] = 1; }',
  },
  { 'a.cpp': 'char *volatile p; int main() { p = new char[1L << 60]; }' },
  { 'a.pas': 'var p: pointer; begin GetMem(p, int64(1) shl 46) end.' },
  { 'a.pas': 'var a, b: array[1..400000000] of longint; begin a[1] := 1; b[1] := 1; write(a[2], b[2]) end.' },
  { 'a.py': 'a = [0] * 10**17' },
  { 'a.py': 'import threading\nthreading.Thread(target=lambda: [0] * 10**17).start()' },
  { 'a.py': 'def f(): f()\nf()' },
  { 'a.js': 'const a = []; for (;;) a.push(new Array(100000).fill(0.5));' },
  { 'a.js': 'new ArrayBuffer(2 ** 50);' },
  { 'a.js': 'const f = () => f() + 1; f();' },
  java('long[] big = new long[1 << 28];'),
])('running out of memory is recognised: %#', async (files) => {
  expect(await run(files, { memoryKiB: 96 * 1024 })).toMatchObject({ outOfMemory: true });
});

// 100 MB stay alive while five times as much passes through the old generation.
test.each<Files>([
  { 'a.js': 'const kept = []; for (let i = 0; i < 60000; i++) kept[i % 12000] = new Array(1000).fill(i);' },
  java(
    'long[][] kept = new long[12000][]; for (int i = 0; i < 60000; i++) kept[i % 12000] = new long[1000];',
  ),
])('garbage is collected before it breaks the limit: %#', async (files) => {
  const { exitCode, exceeded } = await run(files);
  expect({ exitCode, exceeded }).toEqual({ exitCode: 0, exceeded: undefined });
});

test.each<[Files, RegExp]>([
  [{ 'a.py': 'print("MemoryError", file=__import__("sys").stderr)\n1 / 0' }, /a\.py", line 2/],
  [{ 'a.ts': 'type A = 1;\n\nthrow new Error("no");' }, /a\.ts:3/],
  [
    { 'a.py': 'from threading import *\nThread(target=exit).start()\nThread(target=lambda: 1 / 0).start()' },
    /ZeroDivision/,
  ],
  [
    java('new Thread(() -> { throw new Error(); }, "big").start();'),
    /^Exception in thread "big" java.lang.Error/,
  ],
])('another crash is not, and says where it happened: %#', async (files, trace) => {
  const { outOfMemory, exitCode, stderr } = await run(files);
  expect({ outOfMemory, exitCode }).toEqual({ outOfMemory: false, exitCode: 1 });
  expect(stderr).toMatch(trace);
});
