import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeEach, expect, test, vi } from 'vitest';
import type { Source } from '../model/source.js';
import type { RunFacts, Sandbox } from '../sandbox/types.js';
import { JudgeError } from '../support/errors.js';
import { compile } from './compile.js';
import { emptyFolder, runProgram, sandbox } from './fixtures/harness.js';
import { sourceOf } from './language.js';
import { python } from './python.js';
import { recall, remember, SHELF_BYTES } from './step-cache.js';
import { COMPILER_LIMITS } from './workshop.js';

// The entries alone are kept apart, so that the launcher is not built again.
vi.mock('../support/paths.js', async (original) => {
  const paths = await original<typeof import('../support/paths.js')>();
  return {
    ...paths,
    cacheFolder: (...parts: string[]) => (parts[0] === 'compiled' ? shelf : paths.cacheFolder(...parts)),
  };
});

const shelf = mkdtempSync(join(tmpdir(), 'capejudge-steps-'));
const entries = () => readdirSync(shelf).map((name) => join(shelf, name));
beforeEach(() => entries().forEach((path) => rmSync(path)));
afterAll(() => rmSync(shelf, { recursive: true }));

const GOOD = sourceOf('a.py', 'print(6 * 7)');
const BAD = sourceOf('a.py', 'print(6 *)');

/** As another command would, to which the toolchain is new. */
async function compileCounting(
  source: Source,
  { revision = 1, limits = {}, fault = {} as Partial<RunFacts> } = {},
) {
  let runs = 0;
  const counting = {
    mode: sandbox.mode,
    run: async (spec) => (runs++, { ...(await sandbox.run(spec)), ...fault }),
  } as Sandbox;
  const language = { ...python, revision };
  const compilation = await compile(counting, language, source, emptyFolder(), {
    ...COMPILER_LIMITS,
    ...limits,
  });
  return { ...compilation, runs };
}

test('a program and a compile error are each made once', async () => {
  expect((await compileCounting(GOOD)).runs).toBe(1);
  const { program, runs } = await compileCounting(GOOD);
  expect([runs, (await runProgram(program!)).stdout]).toEqual([0, '42\n']);
  const { messages } = await compileCounting(BAD);
  expect(messages).toContain('SyntaxError');
  expect(await compileCounting(BAD)).toEqual({ messages, runs: 0 });
});

test('another source, companion, toolchain or limit is compiled anew, and the probe always', async () => {
  await compileCounting(GOOD);
  await compileCounting(python.probe);
  const others = [
    await compileCounting(sourceOf('a.py', 'print(6 * 8)')),
    await compileCounting({ ...GOOD, companions: [{ ...GOOD.main, name: 'b.py' }] }),
    await compileCounting(GOOD, { revision: 2 }),
    await compileCounting(GOOD, { limits: { cpuMs: 19_000 } }),
    await compileCounting(python.probe),
  ];
  expect(others.map(({ runs }) => runs)).toEqual([1, 1, 1, 1, 1]);
});

test('a limit, a crash and a broken toolchain are not remembered', async () => {
  for (const fault of [
    { exceeded: 'cpu' },
    { exitCode: undefined, signal: 'SIGSEGV' },
    { exitCode: 1 },
  ] as const) {
    await expect(compileCounting(GOOD, { fault })).rejects.toThrow(JudgeError);
  }
  expect(entries()).toEqual([]);
});

test('a damaged entry is made again', async () => {
  await compileCounting(GOOD);
  const [path] = entries();
  const whole = readFileSync(path);
  const flipped = whole.map((byte, at) => (at === whole.length - 3 ? byte ^ 1 : byte));
  for (const damaged of ['', whole.subarray(0, -1), flipped]) {
    writeFileSync(path, damaged);
    expect((await compileCounting(GOOD)).runs).toBe(1);
  }
  expect((await compileCounting(GOOD)).runs).toBe(0);
});

test('the least recently used entries make room', () => {
  const stdout = Buffer.alloc(SHELF_BYTES / 4);
  const outcome = { exitCode: 0, stdout, stderr: Buffer.alloc(0), files: [] };
  for (const [age, key] of ['a', 'b', 'c'].entries()) {
    remember(key, outcome);
    utimesSync(join(shelf, key), age, age);
  }
  expect(recall('a')?.stdout.length).toBe(stdout.length);
  remember('d', outcome);
  expect(readdirSync(shelf).sort()).toEqual(['a', 'c', 'd']);
  expect(entries().reduce((sum, path) => sum + statSync(path).size, 0)).toBeLessThan(SHELF_BYTES);
});
