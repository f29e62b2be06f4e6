// What a compile error is, and what is the judge's fault instead.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { JudgeError } from '../support/errors.js';
import { openSandbox } from '../sandbox/sandbox.js';
import type { RunSpec, Sandbox } from '../sandbox/types.js';
import { c } from './c.js';
import { compile } from './compile.js';
import { cpp } from './cpp.js';
import { emptyFolder, refusal, runProgram, sandbox } from './fixtures/harness.js';
import { type Language, languages } from './index.js';
import { java } from './java.js';
import { sourceOf } from './language.js';
import { onPath } from './locate.js';
import { python } from './python.js';
import { findToolchain } from './toolchain.js';
import { COMPILER_LIMITS } from './workshop.js';

afterEach(() => vi.unstubAllEnvs());

/** A language whose toolchain has not been looked for yet. */
const afresh = (language: Language, changes: Partial<Language> = {}) => ({ ...language, ...changes });

function script(path: string, text: string): string {
  writeFileSync(path, `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  return path;
}

// The other tests use the best mode that the machine has; Landlock shows a toolchain in another way.
test.each(languages)('the probe of $title echoes a line under Landlock', async (language) => {
  const sandbox = await openSandbox({ mode: 'landlock' });
  onTestFinished(() => sandbox.close());
  const { program, messages } = await compile(sandbox, language, language.probe, emptyFolder());
  expect(messages).toBe('');
  expect(await runProgram(program!, { stdin: 'one line\ntwo\n', sandbox })).toMatchObject({
    stdout: 'one line\n',
    exitCode: 0,
  });
});

const DOUBLINGS = Array.from({ length: 20 }, (_, n) => `#define A${n + 1} A${n} A${n}\n`).join('');

test.each([
  [{ cpuMs: 200 }, `#define A0 n = n * n + 1;\n${DOUBLINGS}int n; int main() { A20 }`, 'time limit of 0.2 s'],
  [
    { memoryKiB: 48 * 1024 },
    `#define A0 n = n * n + 1;\n${DOUBLINGS}int n; int main() { A20 }`,
    'memory limit of 48 MiB',
  ],
  [
    { outputBytes: 1 << 21 },
    'char a[9000000] = {1}; int main(int n) { return a[n]; }',
    'output limit of 2 MiB',
  ],
])('a compiler that breaks a limit of %o says which', async (limit, text, words) => {
  expect(await refusal({ 'a.c': text }, { ...COMPILER_LIMITS, ...limit })).toContain(
    `The compiler exceeded its ${words}.`,
  );
});

test('a flood of messages is cut', async () => {
  const messages = await refusal({ 'a.c': `${'#warning again and again\n'.repeat(2000)}wrong` });
  expect(messages.length).toBeLessThan(17_000);
  expect(messages).toMatch(/^a\.c:1:[^]*\[cut at the limit of 16384 characters\]$/);
});

test('a compiler cannot read what lies outside', async () => {
  const secret = join(emptyFolder(), 'secret.h');
  writeFileSync(secret, 'int main() {}');
  expect(await refusal({ 'a.c': `#include "${secret}"` })).toMatch(/No such file|Permission denied/);
});

test('a source cannot pass its mistake off as a fault of the machine', async () => {
  const words = 'No space left on device. gcc: fatal error: Killed signal terminated program cc1';
  expect(await refusal({ 'a.c': `#error ${words}` })).toContain(words);
});

test("a starved compiler is tried again, and is then the judge's fault", async () => {
  const starvedFor = (runs: number) =>
    ({
      run: async (spec: RunSpec) => ({
        ...(await sandbox.run(spec)),
        ...(runs-- > 0 && { exceeded: 'wall', starved: true }),
      }),
    }) as Sandbox;
  expect((await compile(starvedFor(2), python, python.probe, emptyFolder())).program).toBeDefined();
  await expect(compile(starvedFor(3), python, python.probe, emptyFolder())).rejects.toThrow(/too busy/);
});

test('java without javac is a missing toolchain, with the command that installs it', async () => {
  const folder = emptyFolder();
  symlinkSync(onPath('java')[0], join(folder, 'java'));
  vi.stubEnv('PATH', folder);
  const compiling = compile(sandbox, afresh(java), java.probe, emptyFolder());
  await expect(compiling).rejects.toThrow(new JudgeError(`Java is not installed; run: ${java.install}`));
});

test('g++ with no static library is a broken toolchain, not a compile error', async () => {
  const real = (await findToolchain(cpp))!;
  const path = script(join(emptyFolder(), 'g++'), `exec ${real.path} "$@" -nodefaultlibs -lc`);
  const broken = afresh(cpp, {
    locate: () => Promise.resolve({ ...real, path, visible: [...real.visible, path] }),
  });
  const compiling = compile(sandbox, broken, cpp.probe, emptyFolder());
  await expect(compiling).rejects.toThrow(JudgeError);
  await expect(compiling).rejects.toThrow(cpp.install);
});

test("a folder that cannot take the program is the judge's fault", async () => {
  const folder = emptyFolder();
  symlinkSync('/dev/full', join(folder, 'a.out'));
  await expect(compile(sandbox, c, sourceOf('a.c', 'int main() {}'), folder)).rejects.toThrow(JudgeError);
});

test('a shim leads to the real interpreter, and is asked again only when it is pointed elsewhere', async () => {
  const real = (await findToolchain(python))!;
  const manager = emptyFolder();
  const log = join(manager, 'log');
  mkdirSync(join(manager, 'shims'));
  script(join(manager, 'shims/python3'), `printf x >> ${log}; exec ${real.path} "$@"`);
  vi.stubEnv('PATH', join(manager, 'shims'));
  expect(await findToolchain(afresh(python))).toEqual(real);
  expect(await findToolchain(afresh(python))).toEqual(real);
  expect(readFileSync(log, 'utf8')).toBe('x');
  writeFileSync(join(manager, 'version'), '3.12');
  await findToolchain(afresh(python));
  expect(readFileSync(log, 'utf8')).toBe('xx');
});

test('the fingerprint follows the version, the revision and the libraries, but not the path', async () => {
  const real = (await findToolchain(c))!;
  const installed = (changes: object) => ({ locate: () => Promise.resolve({ ...real, ...changes }) });
  const fingerprintWith = async (changes: Partial<Language>) =>
    (await findToolchain(afresh(c, changes)))?.fingerprint;
  expect(await fingerprintWith(installed({ path: '/opt/gcc' }))).toBe(real.fingerprint);
  for (const changes of [installed({ version: 'gcc 99' }), { revision: 'next' }, { libraries: ['c'] }]) {
    expect(await fingerprintWith(changes)).not.toBe(real.fingerprint);
  }
});
