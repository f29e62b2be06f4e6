import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  compiled,
  CONFINING_MODES,
  type Extras,
  MIB,
  shell,
  spec,
  suiteSandbox,
  temporaryFolder,
} from './fixtures/harness.js';

const consume = compiled('consume.c');
const secrets = temporaryFolder();

function hostFile(name: string, bytes: number) {
  const path = join(secrets, name);
  writeFileSync(path, Buffer.alloc(bytes, `${name} `));
  return { path, bytes, start: `${name} ` };
}

const [small, large] = [hostFile('small', 600), hostFile('large', 40 * MIB)];

describe.each([...CONFINING_MODES, 'none'] as const)('in mode %s', (mode) => {
  const sandbox = suiteSandbox({ mode, hidden: [secrets] });
  const run = (script: string, extras?: Extras) => sandbox().run(shell(script, extras));
  const printed = async (script: string, extras?: Extras) => {
    const { stdout, stderr, exceeded } = await run(script, extras);
    expect([stderr.toString(), exceeded]).toEqual(['', undefined]);
    return stdout.toString();
  };

  describe.each([small, large])('a hidden host file of $bytes bytes', ({ path, bytes, start }) => {
    const given = { stdin: { path }, files: ['a', 'b'].map((name) => ({ name, path })) };

    it('is standard input and files, beyond every limit', async () => {
      const script =
        'stat -Lc %s /dev/stdin a; head -c6; head -c6 /dev/stdin; cmp a b; cmp a in/c; sleep 0.03';
      const files = [...given.files, { name: 'in/c', path }];
      expect(await printed(script, { ...given, files })).toBe(`${bytes}\n${bytes}\n${start}${start}`);
    });

    it('can be opened for writing by its name, and stays as it was on the host', async () => {
      const before = statSync(path);
      const attempts = ['/dev/stdin', '/proc/self/fd/0', '$(readlink b)'].map((way) => `echo x >>${way}`);
      expect(await printed('printf X 1<>a; head -c6 a', given)).toBe(`X${start.slice(1)}`);
      await run(`${attempts.join(';')}; ln -L b c; echo x >c; echo x >b`, given);
      await run(attempts.join(';'), { stdin: { path } });
      expect(statSync(path)).toMatchObject({ size: bytes, ctimeMs: before.ctimeMs });
    });

    it('is gone in the next run, and gives no room for other files', async () => {
      const script = `for f in 1 2 3 4 5; do truncate -s ${MIB} $f; done`;
      expect((await run(script, given)).exceeded).toBe('output');
      expect((await run('cat a /.inputs/*')).stdout).toHaveLength(0);
    });
  });

  it("an input that is mapped is not the program's memory, but the rest still is", async () => {
    const stdin = { path: large.path };
    const { exitCode, exceeded, memoryKiB } = await sandbox().run(consume('mapped-input 20', { stdin }));
    expect([exitCode, exceeded, Math.round(memoryKiB / 10_240)]).toEqual([0, undefined, 2]);
    expect((await sandbox().run(consume('mapped-input 40', { stdin }))).exceeded).toBe('memory');
  });

  it("a host file that is missing, or no file, is the judge's failure", async () => {
    await expect(run(':', { stdin: { path: join(secrets, 'none') } })).rejects.toThrow(/cannot read .*none/);
    await expect(run(':', { files: [{ name: 'a', path: secrets }] })).rejects.toThrow(/is not a file/);
  });

  it('folders are made, and collected from', async () => {
    const script = 'cd feedback; mkdir deep; echo >score.txt >deep/x >../other/y >../other/z >../feedback2';
    const { files } = await run(script, {
      folders: ['feedback', 'other'],
      collect: ['feedback/*', 'other/Y'],
    });
    expect(files.map(({ name }) => name)).toEqual(['feedback/deep/x', 'feedback/score.txt', 'other/y']);
  });

  const folder = join(temporaryFolder(), 'spill');
  const spill = { folder, aboveBytes: 4 };
  mkdirSync(folder);

  it('only outputs above the bound are spilled, and whole', async () => {
    const facts = await run('printf 12345 | tee long; printf 1234 >short', { spill, collect: ['*'] });
    const [long, short] = facts.files;
    expect([facts.stdout, long.content, short.content].map(String)).toEqual(['1234', '1234', '1234']);
    expect([facts.stdoutPath, long.path].map((path) => readFileSync(path!, 'utf8'))).toEqual([
      '12345',
      '12345',
    ]);
    for (const path of [facts.stdoutPath, long.path]) rmSync(path!);
    expect((await run('printf 1234', { spill })).stdoutPath ?? short.path).toBeUndefined();
    await expect(sandbox().run(spec(['/no/such/program'], { spill }))).rejects.toThrow();
    expect(readdirSync(folder)).toEqual([]);
  });

  it.each([undefined, { folder, aboveBytes: MIB }])('no output is lost, with spill %j', async (spill) => {
    expect(await printed('echo 1; echo 2 >/dev/stdout; echo 3; echo 4 >/dev/fd/1', { spill })).toBe(
      '1\n2\n3\n4\n',
    );
    const script = 'console.log("o".repeat(4e5)); console.error("e".repeat(4e5) + "!"); process.exit()';
    const limits = { memoryKiB: 256 * 1024 };
    const node = process.execPath;
    const { stdout, stderr } = await sandbox().run(
      spec([node, '-e', script], { visible: [node], spill, limits }),
    );
    expect([stdout.length, stderr.toString().slice(-3)]).toEqual([400_001, 'e!\n']);
  });
});
