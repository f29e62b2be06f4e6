import { spawn } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { JudgeError } from '../support/errors.js';
import { packagePath } from '../support/paths.js';
import {
  compiled,
  CONFINING_MODES,
  descendantsOf,
  type HostProcess,
  hostProcesses,
  shell,
  temporaryFolder,
} from './fixtures/harness.js';
import { openSandbox } from './sandbox.js';
import type { SandboxMode } from './types.js';

const PATIENTLY = { timeout: 60_000 };
const HAS_NAMESPACES = CONFINING_MODES.includes('namespaces');
const DETACHED_SLEEPERS = 'echo >file; setsid sleep 100 & sleep 100';

const without = compiled('without.c');

/** All that runs under a judge once both sleepers do: the launcher comes first. */
function awaitSleepers(judge: number): Promise<HostProcess[]> {
  return vi.waitFor(() => {
    const started = descendantsOf(judge).filter(({ command }) => !command[0].includes('esbuild'));
    expect(started.filter(({ command }) => command[0] === 'sleep')).toHaveLength(2);
    return started;
  }, PATIENTLY);
}

const isLauncher = ({ command }: HostProcess) => command[0].includes('capejudge-launcher');

async function expectGone(processes: HostProcess[]): Promise<void> {
  const pids = processes.map(({ pid }) => pid);
  await vi.waitFor(
    () => expect(hostProcesses().filter(({ pid }) => pids.includes(pid))).toEqual([]),
    PATIENTLY,
  );
  const scratch = processes.find(isLauncher)!.command[2];
  expect(existsSync(scratch)).toBe(false);
}

async function open(mode: SandboxMode) {
  const sandbox = await openSandbox({ mode });
  onTestFinished(() => sandbox.close());
  return sandbox;
}

function startJudge(
  mode: string,
  script: string,
  { lacking = 'nothing', env = {}, under = [] as string[] } = {},
) {
  const judge = [
    process.execPath,
    packagePath('scripts/run.js'),
    packagePath('judge/sandbox/fixtures/judge.ts'),
  ];
  const [program, ...args] = [...under, ...without(lacking).command, ...judge, mode, script];
  const child = spawn(program, args, { detached: true, env: { ...process.env, ...env } });
  return { pid: child.pid!, printed: text(child.stdout) };
}

const outcome = async (judge: { printed: Promise<string> }): Promise<unknown> =>
  JSON.parse(await judge.printed);

describe.each(CONFINING_MODES)('in mode %s', (mode) => {
  it.each([
    ['the launcher', (started: HostProcess[]) => started[0], /killed by SIGKILL/],
    ["the program's parent", (started: HostProcess[]) => started.findLast(isLauncher)!, /killed by SIGKILL/],
    ['the program', (started: HostProcess[]) => started.at(-1)!, /killed from outside/],
  ])('killing %s fails that run alone, and leaves nothing', async (_, choose, message) => {
    const sandbox = await open(mode);
    const run = sandbox.run(shell(DETACHED_SLEEPERS)).catch((error: unknown) => error);
    const started = await awaitSleepers(process.pid);
    process.kill(choose(started).pid, 'SIGKILL');
    expect(await run).toBeInstanceOf(JudgeError);
    expect(String(await run)).toMatch(message);
    await expectGone(started);
    expect((await sandbox.run(shell('exit 3'))).exitCode).toBe(3);
  });

  it('closing ends the run in progress, and refuses the next', async () => {
    const sandbox = await open(mode);
    const run = expect(sandbox.run(shell(DETACHED_SLEEPERS))).rejects.toThrow(/closed/);
    await expect(sandbox.run(shell(':'))).rejects.toThrow(/one program at a time/);
    const started = await awaitSleepers(process.pid);
    await Promise.all([sandbox.close(), run]);
    await expectGone(started);
    await expect(sandbox.run(shell(':'))).rejects.toThrow(/closed/);
  });

  it('killing the judge leaves nothing', async () => {
    const judge = startJudge(mode, DETACHED_SLEEPERS);
    const started = await awaitSleepers(judge.pid);
    process.kill(judge.pid, 'SIGKILL');
    await expectGone(started);
  });

  it("Ctrl-C, which goes to the judge's process group, does not reach the program", async () => {
    const judge = startJudge(mode, 'sleep 100 & sleep 100; exit 5');
    const started = await awaitSleepers(judge.pid);
    process.kill(-judge.pid, 'SIGINT');
    await sleep(100);
    for (const { pid } of started.filter(({ command }) => command[0] === 'sleep').reverse())
      process.kill(pid);
    expect(await outcome(judge)).toMatchObject({ exitCode: 5 });
  });

  it('runs leave no descriptor open', async () => {
    const sandbox = await open(mode);
    const launcher = descendantsOf(process.pid).findLast(isLauncher)!.pid;
    const descriptorsAfter = async (rounds: number) => {
      for (let round = 0; round < rounds; round++) {
        await sandbox.converse(shell('echo'), () => Promise.resolve());
        const jury = { ...shell('echo >/tmp/a >w'), pipes: [{ read: 'r', write: 'w' }] };
        await sandbox.interact({ jury, programs: [shell('cat')], settles: () => false });
        await sandbox.run(
          shell('echo; echo >f', { collect: ['f'], visible: round % 2 ? ['/etc/passwd'] : [] }),
        );
      }
      return [launcher, process.pid].map((pid) => readdirSync(`/proc/${pid}/fd`).length);
    };
    // A few come and go with the roots that are kept. One that leaks would add twenty.
    const [before, after] = [await descriptorsAfter(2), await descriptorsAfter(20)];
    expect(Math.max(...after.map((count, i) => count - before[i]))).toBeLessThan(10);
  });
});

describe('on a host', () => {
  it.each(['namespaces', 'chroot'])('without %s, Landlock is used and the reason given', async (lacking) => {
    expect(await outcome(startJudge('auto', 'cat /etc/passwd', { lacking }))).toMatchObject({
      mode: 'landlock',
      caveats: expect.arrayContaining([
        expect.stringMatching(/^mode namespaces does not work here \(cannot/),
      ]),
      exitCode: 1,
    });
  });

  it.runIf(HAS_NAMESPACES)('from before Linux 5.12, the view is still read-only', async () => {
    const script = 'test -r /usr/include/stdio.h && ! test -w /usr/include/stdio.h';
    const judge = startJudge('auto', script, { lacking: 'mount_setattr' });
    expect(await outcome(judge)).toEqual({ mode: 'namespaces', caveats: [], exitCode: 0 });
  });

  it.each([
    ['namespaces,landlock', /user namespace.*\n.*Landlock is not available.*\n.*--no-sandbox/],
    ['ptrace', /ptrace is not permitted/],
  ])('without %s, no sandbox opens', async (lacking, message) => {
    expect(await outcome(startJudge('auto', ':', { lacking }))).toEqual({
      error: expect.stringMatching(message),
    });
  });

  it('without ptrace, mode none still limits the first process, and says so', async () => {
    expect(await outcome(startJudge('none', 'while :; do :; done', { lacking: 'ptrace' }))).toMatchObject({
      caveats: expect.arrayContaining([expect.stringMatching(/only the first process/)]),
      exceeded: 'cpu',
    });
  });

  const [emptyCache, sharedCache, disk] = [temporaryFolder(), temporaryFolder(), temporaryFolder()];

  it.runIf(HAS_NAMESPACES)("whose disk fills up during a run, the failure is the judge's", async () => {
    const under = [
      'unshare',
      '-Urm',
      'sh',
      '-c',
      'mount -t tmpfs -o size=4m small $TMPDIR && exec "$@"',
      'sh',
    ];
    const judge = startJudge('landlock', 'echo >file', { under, env: { TMPDIR: disk } });
    expect(await outcome(judge)).toEqual({
      error: expect.stringMatching(/^the sandbox failed: .*No space left/),
    });
  });

  it('without a C compiler, the error says what to install', async () => {
    const judge = startJudge('auto', ':', { env: { CAPEJUDGE_CACHE: emptyCache, PATH: emptyCache } });
    expect(await outcome(judge)).toEqual({ error: expect.stringContaining('apt-get install gcc') });
  });

  it('with an empty cache, two judges can build the launcher at once', async () => {
    const judges = [1, 2].map(() => startJudge('auto', 'exit 3', { env: { CAPEJUDGE_CACHE: sharedCache } }));
    expect(await Promise.all(judges.map(outcome))).toMatchObject([{ exitCode: 3 }, { exitCode: 3 }]);
    expect(readdirSync(`${sharedCache}/launcher`)).toHaveLength(1);
  });
});
