import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { sourceOf } from '../languages/language.js';
import type { Job } from '../model/job.js';
import { type Interaction, type Protocol, PROTOCOLS } from '../model/rules.js';
import { unpack } from '../support/blob.js';
import { contentOf } from '../support/content.js';
import { LocalRunner } from './local-runner.js';

const program = { name: 'jury.c', language: 'c', source: 'jury.c' };
const materials = {
  source: (name: string) =>
    sourceOf(name, readFileSync(join(import.meta.dirname, 'fixtures/interactive', name), 'utf8')),
  content: contentOf,
};

let runner: LocalRunner;
beforeAll(async () => void (runner = await LocalRunner.open({ jobs: 4, hidden: [] })));
afterAll(() => runner.close());

const against = (protocol: Protocol, more?: Partial<Interaction>): Partial<Job> => ({
  run: { kind: 'interactor', program, protocol, args: [protocol], ...more },
});

async function play(rules: Partial<Job>, input: string, manner: string) {
  const test = { inputs: [input], args: [manner] };
  const job = {
    language: 'c',
    source: 'player.c',
    check: { kind: 'none' },
    cpuMs: 300,
    memoryKiB: 65_536,
    test,
  };
  const run = (await runner.run({ ...job, ...rules } as Job, materials))!;
  return { ...run, verdict: run.fault === undefined ? run.verdict : 'JE' };
}

describe.concurrent.each(PROTOCOLS)('under %s', (protocol) => {
  const forfeits = protocol === 'cms' || protocol === 'atcoder';

  test.each([
    ['sound', 'answers and snoops', 'OK'],
    ['sound', 'errs', 'WA'],
    ['sound', 'leaves at once', 'WA'],
    ['sound', 'errs and loops', 'WA'],
    ['slow', 'errs and crashes', 'WA'],
    ['sound', 'crashes at once', 'RE'],
    ['slow', 'crashes at once', 'RE'],
    ['slow', 'answers and crashes', 'RE'],
    ['sound', 'answers and loops', 'TLE'],
    ['sound', 'never flushes', 'TLE'],
    ['brittle', 'crashes at once', forfeits ? 'RE' : 'JE'],
    ['crash', 'answers', 'JE'],
    ['crash', 'crashes at once', 'JE'],
    ['nonsense', 'answers', 'JE'],
    ['hang', 'answers', 'JE'],
  ])('a %s interactor and a program that %s give %s', async (habit, manner, verdict) => {
    expect(await play(against(protocol, { cpuMs: 500 }), `5 ${habit}`, manner)).toMatchObject({ verdict });
  });
});

test.concurrent.each([
  ['patient', 'TLE'],
  ['hang', 'JE'],
])('a program that never stops talking to a %s interactor gives %s', async (habit, verdict) => {
  expect(await play(against('kattis', { cpuMs: 3000 }), `5 ${habit}`, 'babbles')).toMatchObject({ verdict });
});

test("a checker judges what testlib's interactor has written", async () => {
  const compared = async (answer: string) => {
    const test = { inputs: ['5 sound'], answer, args: ['answers'] };
    return (await play({ ...against('testlib'), check: { kind: 'compare', by: 'tokens' }, test }, '', ''))
      .verdict;
  };
  expect([await compared('10'), await compared('11')]).toEqual(['OK', 'WA']);
});

test("the score is the tester's, whatever the program prints, and the output is kept", async () => {
  const run = await play(against('atcoder', { objective: true }), '5 sound', 'forges');
  expect([run.verdict, run.objective, String(unpack(run.output!))]).toEqual(['OK', 5, '10\nScore = 999\n']);
});

test.each([true, false])('copies of a program share its time, with FIFOs: %s', async (fifos) => {
  const rules = against('cms', { processes: 2, fifos });
  expect(await play(rules, '5 sound', 'answers')).toMatchObject({ verdict: 'OK', credit: 1 });
  expect(await play(rules, '5 sound', 'is wrong in the second')).toMatchObject({
    verdict: 'OK',
    credit: 0.5,
  });
  expect(await play(rules, '5 sound', 'thinks')).toMatchObject({ verdict: 'TLE' });
});

describe.each([
  ['interactive', (passes?: number) => against('kattis', { passes })],
  [
    'batch',
    (passes?: number): Partial<Job> => ({
      run: { kind: 'batch', inputFiles: [], outputFiles: [] },
      check: { kind: 'checker', program, protocol: 'kattis', args: ['batch'], passes },
    }),
  ],
])('several %s passes', (_, rules) => {
  test('each have the limits to themselves, and share the feedback', async () => {
    const run = await play(rules(3), '205 sound', 'thinks');
    expect([run.verdict, run.message]).toEqual(['OK', 'asked 205 / asked 105 / asked 5']);
  });

  test('end at a failure, and are no more than the task allows', async () => {
    expect(await play(rules(3), '105 sound', 'fails on small ones')).toMatchObject({
      verdict: 'WA',
      remark: 'in pass 2',
    });
    expect(await play(rules(3), '105 sound', 'crashes')).toMatchObject({
      verdict: 'RE',
      remark: 'in pass 1',
    });
    expect((await play(rules(2), '205 sound', 'answers')).fault).toMatch(/asked for pass 3, of 2/);
    expect((await play(rules(), '105 sound', 'answers')).fault).toMatch(/only one/);
  });
});

test("a memory limit beyond the machine's is the judge's failure", async () => {
  const rules = { ...against('testlib'), memoryKiB: 2 ** 36 };
  await expect(play(rules, '5 sound', 'answers')).rejects.toThrow(/more than this machine's/);
});
