import { describe, expect, it } from 'vitest';
import { compiled, CONFINING_MODES, type Extras, MIB, shell, suiteSandbox } from './fixtures/harness.js';

/** More than any machine will promise. */
const HUGE_MIB = 32 * 1024 * 1024;

const consume = compiled('consume.c');
const largeArray = compiled('static-array.c', ['-DMIB=200']);
const hugeArray = compiled('static-array.c', [`-DMIB=${HUGE_MIB}`, '-mcmodel=large', '-fno-pie', '-no-pie']);

describe.each(CONFINING_MODES)('in mode %s', (mode) => {
  const sandbox = suiteSandbox({ mode });
  const run = (args: string, extras?: Extras) => sandbox().run(consume(args, extras));

  describe('memory, with a limit of 32 MiB,', () => {
    it.each([
      ['nothing 0', 0],
      ['spike 20', 20],
      ['spike-then-exec 20', 20],
      ['recursion 20', 20],
      ['system 20', 20],
      ['forked 20', 20],
      ['untouched 200', 0],
      [`optional ${HUGE_MIB}`, 0],
    ])('of "%s" is a little over %i MiB', async (args, mib) => {
      const { exitCode, exceeded, memoryKiB } = await run(args);
      expect({ exitCode, exceeded }).toEqual({ exitCode: 0, exceeded: undefined });
      expect(memoryKiB / 1024).toBeGreaterThan(mib + 0.25);
      expect(memoryKiB / 1024).toBeLessThan(mib + 4);
    });

    it.each([
      'spike 33',
      'recursion 40',
      'frame 100',
      `untouched ${HUGE_MIB}`,
      'without-main 20',
      'page-tables 40',
      'pipes 600',
    ])('is exceeded by "%s"', async (args) => expect((await run(args)).exceeded).toBe('memory'));

    it('counts static data when touched, or when they cannot be had at all', async () => {
      expect((await sandbox().run(largeArray(''))).exitCode).toBe(0);
      expect((await sandbox().run(hugeArray(''))).exceeded).toBe('memory');
    });

    it('does not count what an earlier run was given or wrote', async () => {
      await sandbox().run(shell('cat', { stdin: Buffer.alloc(16 * MIB), limits: { outputBytes: 16 * MIB } }));
      expect((await run('nothing 0')).memoryKiB).toBeLessThan(4096);
    });
  });

  it.each([
    ['null 0', 'SIGSEGV'],
    ['abort 0', 'SIGABRT'],
    ['suicide 0', 'SIGKILL'],
  ])('"%s" is a plain %s', async (args, expected) => {
    const { signal, exitCode, exceeded } = await run(args);
    expect([signal, exitCode, exceeded]).toEqual([expected, undefined, undefined]);
  });

  it('CPU time adds up over threads and children', async () => {
    const { cpuMs } = await run('cpu-thrice 60');
    expect(cpuMs).toBeGreaterThanOrEqual(175);
    expect(cpuMs).toBeLessThan(240);
    expect((await run('cpu-thrice 60', { limits: { cpuMs: 120 } })).exceeded).toBe('cpu');
  });

  it('a sleeper runs out of wall time, and is not starved', async () => {
    const facts = await sandbox().run(shell('sleep 60', { limits: { wallMs: 300 } }));
    expect(facts).toMatchObject({ exceeded: 'wall', starved: false, signal: 'SIGKILL' });
    expect(facts.wallMs).toBeGreaterThanOrEqual(300);
  });

  it('tasks count while they exist, as zombies too', async () => {
    const limits = { processes: 2 };
    expect((await run('threads-in-turn 100', { limits })).exitCode).toBe(0);
    expect((await run('children-in-turn 30', { limits })).exitCode).toBe(0);
    expect((await run('zombies 2', { limits })).exceeded).toBe('processes');
  });

  it.each([
    [`yes | head -c ${MIB}`, undefined],
    [`yes | head -c ${MIB}; echo >&2`, 'output'],
    [`yes | head -c ${MIB} >f`, undefined],
    [`yes | head -c ${MIB + 1} >f`, 'output'],
    [`trap '' XFSZ; yes | head -c ${2 * MIB} >f; rm f`, 'output'],
    [`for f in 1 2 3 4; do truncate -s ${MIB} $f; done`, undefined],
    [`for f in 1 2 3 4; do truncate -s ${MIB} $f; done; echo >5`, 'output'],
    [`exec 3>3 4>4 5>5 6>6 7>7; truncate -s ${MIB - 1} *; rm *; sleep 20`, 'output'],
    ['for f in $(seq 1024); do : >$f; done', undefined],
    ['for f in $(seq 1025); do : >$f; done', 'output'],
  ])('"%s" exceeds %s', async (script, limit) => {
    expect((await sandbox().run(shell(script))).exceeded).toBe(limit);
  });
});
