import { describe, expect, it } from 'vitest';
import { CONFINING_MODES, type Extras, shell, spec, suiteSandbox } from './fixtures/harness.js';
import type { Interaction, Party, RunFacts } from './types.js';

const BRIEF = { limits: { wallMs: 200 } };
const ending = (facts: RunFacts) =>
  facts.exceeded ?? (facts.stopped ? 'stopped' : (facts.signal ?? facts.exitCode));
const named = (script: string, count: number, extras?: Extras): Party => ({
  ...shell(script, extras),
  pipes: Array.from({ length: count }, (_, i) => ({ read: `in${i}`, write: `out${i}` })),
});

describe.each([...CONFINING_MODES, 'none'] as const)('an interaction in mode %s', (mode) => {
  const sandbox = suiteSandbox({ mode });
  const interact = (jury: Party, programs: Party[], more?: Partial<Interaction>) =>
    sandbox().interact({ jury, programs, settles: ({ exitCode }) => exitCode !== 0, ...more });
  const endings = async (...args: Parameters<typeof interact>) => {
    const { jury, programs, failedFirst } = await interact(...args);
    return [...[jury, ...programs].map(ending), failedFirst];
  };

  it('carries messages both ways, and keeps the standard errors apart', async () => {
    const { jury, programs } = await interact(shell('echo 6; read x; echo heard $x >&2'), [
      shell('read x </dev/stdin; echo $((x * 7)) >/dev/stdout; echo mine >&2'),
    ]);
    expect([jury, ...programs].map(({ stderr }) => String(stderr))).toEqual(['heard 42\n', 'mine\n']);
  });

  it.each([
    ['a slow jury rejects what a crashed program wrote', 'sleep .1; read x; exit 1', 'echo; exit 3', [1, 3]],
    ['the jury wants more from a crashed program', 'read x; read y || exit 1', 'echo; exit 3', [1, 3, 0]],
    ['the program crashes while the jury waits', 'read x || exit 1', 'sleep .1; exit 3', [1, 3, 0]],
    ['the program ends early and well', 'read x || exit 1', ':', [1, 0]],
    ['the program goes on after a rejection', 'exit 1', 'while :; do :; done', [1, 'stopped']],
    ['the program goes on after the end', ':', 'cat; head -c 900000 /dev/urandom; exit 3', [0, 3]],
    ['the jury writes to a program that has gone', 'yes | head -c 5000000', 'exit 3', [0, 3]],
    [
      'the jury ends the input and reads on',
      'echo 5; exec >&-; read x; exit $x',
      'sort; sleep 9',
      [5, 'stopped'],
    ],
  ])('%s', async (_, jury, program, [juryEnd, programEnd, failedFirst = undefined]) => {
    expect(await endings(shell(jury), [shell(program)])).toEqual([juryEnd, programEnd, failedFirst]);
  });

  it("time that both wait is the program's, and time that the jury takes is the jury's", async () => {
    expect(await endings(shell('read x', BRIEF), [shell('read x', { limits: { wallMs: 500 } })])).toEqual([
      1,
      'wall',
      0,
    ]);
    expect(await endings(shell('sleep .5; echo'), [shell('read x', BRIEF)])).toEqual([0, 0, undefined]);
    const [jury, , failedFirst] = await endings(shell('sleep 60', BRIEF), [shell('read x', BRIEF)]);
    expect([jury, failedFirst]).toEqual(['wall', undefined]);
  });

  it('a jury with threads and an event loop is seen to wait', async () => {
    const script = 'process.stdin.on("data", () => {}).on("end", () => process.exit(1))';
    const jury = spec([process.execPath, '-e', script], {
      visible: [process.execPath],
      limits: { memoryKiB: 2 ** 18 },
    });
    expect(await endings(jury, [shell('read x', BRIEF)])).toEqual([1, 'wall', 0]);
  });

  it('several programs are joined by name, and each is timed only while it is awaited', async () => {
    const script = 'read n; echo $n >out0; read n <in0; echo $n >out1; read n <in1; echo $n';
    const { jury, programs } = await interact(named(script, 2, { stdin: Buffer.from('1\n') }), [
      named('n=$(cat in0); sleep .5; echo $((n + 1)) >out0; echo own', 1),
      shell('read n; echo $((n * 5))', BRIEF),
    ]);
    expect([jury, ...programs].map(ending)).toEqual([0, 0, 0]);
    expect([jury, programs[0]].map(({ stdout }) => String(stdout))).toEqual(['10\n', 'own\n']);
  });

  it('the failure that counts is the one that the jury meets', async () => {
    const programs = [shell('exit 3'), shell('sleep .1; exit 4')];
    const jury = named('read x <in1; read x <in0', 2);
    expect(await endings(jury, programs, { forfeits: true })).toEqual(['stopped', 3, 4, 1]);
  });

  it('a side that cannot start fails it, and the next one works', async () => {
    const missing = spec(['/no/such/program']);
    await expect(interact(missing, [shell('read x')])).rejects.toThrow(/cannot start/);
    await expect(interact(shell('read x'), [missing])).rejects.toThrow(/cannot start/);
    await expect(interact(shell(':', { stdin: { path: '/no/such' } }), [shell(':')])).rejects.toThrow(
      /cannot read/,
    );
    await expect(interact(shell(':'), [shell(':'), shell(':')])).rejects.toThrow(/one pair of pipes/);
    expect(await endings(shell('read x'), [shell('echo')])).toEqual([0, 0, undefined]);
  });

  it.runIf(mode !== 'none')("the program reaches none of the jury's files", async () => {
    const files = [{ name: 'secret', content: Buffer.from('42') }];
    const { programs } = await interact(shell('echo $PWD $$; read x', { files }), [
      shell('read home pid; cat $home/secret /proc/$pid/cwd/secret >&2 2>/dev/null; echo'),
    ]);
    expect([programs[0].exitCode, String(programs[0].stderr)]).toEqual([0, '']);
  });
});
