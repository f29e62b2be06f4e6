import { expect, test } from 'vitest';
import { sourceHash } from '../model/job.js';
import { pack } from '../support/blob.js';
import { stack } from '../tasks/ioi1997/stack.js';
import { decodeOrder, decodeRun, decodeSource, encode } from './messages.js';

const HASH = 'a'.repeat(64);
const refereed = {
  kind: 'referee',
  task: 'stack',
  library: 'stacklib',
  version: stack.rulesVersion,
  options: { storageTime: 'hour' },
};
const batch = { kind: 'batch', inputFiles: [['sum.in']], outputFiles: ['sum.out'] };
const arbiter = {
  program: { name: 'checker.py', language: 'python', source: HASH },
  protocol: 'kattis',
  args: ['-v'],
};
const job = {
  run: refereed,
  check: { kind: 'none' },
  language: 'c',
  toolchain: HASH,
  source: HASH,
  test: { inputs: [HASH] },
  cpuMs: 1000,
  memoryKiB: 1024,
  sandboxed: true,
};
const decodeJob = (job) => decodeOrder({ ticket: 1, job, checkOnly: false }).job;

test('every kind of job arrives as it was sent', () => {
  const kinds = [
    {},
    { run: batch, check: { kind: 'compare', by: 'tokens', absolute: 1e-9 } },
    { run: batch, grader: { source: HASH, starts: true, solution: 'sum' } },
    { run: { kind: 'interactor', ...arbiter, passes: 2 } },
    { run: { kind: 'handed-in' }, check: { kind: 'checker', ...arbiter }, language: 'output', source: '' },
    { test: { inputs: [HASH], answer: HASH, beside: { 'data/words.txt': HASH }, args: ['7'] } },
  ];
  for (const kind of kinds) expect(decodeJob({ ...job, ...kind })).toEqual({ ...job, ...kind });
});

test('a job must fit this judge, and cannot switch the sandbox off or name a command or a path', () => {
  const changes = [
    { sandboxed: false },
    { command: ['sh'] },
    { source: '../answer.txt' },
    { language: '/bin/sh' },
    { cpuMs: -1 },
    { run: { ...refereed, task: 'venus' } },
    { run: { ...refereed, version: 999 } },
    { run: { ...refereed, options: {} } },
    { run: { ...refereed, options: { storageTime: 'never' } } },
    { run: { ...batch, inputFiles: [['../sum.in']] } },
    { run: { ...batch, outputFiles: ['/tmp/sum.out'] } },
    { check: { kind: 'builtin', task: 'venus', version: 1 } },
    { check: { kind: 'checker', ...arbiter, program: { ...arbiter.program, source: '/tmp/checker' } } },
    { grader: { source: HASH, starts: true, solution: '../sum' } },
    { test: { inputs: [{ path: '/tmp/1.in' }] } },
    { test: { inputs: [HASH], beside: { 'data/../../words.txt': HASH } } },
    { test: { inputs: [HASH], args: ['a\0b'] } },
  ];
  for (const change of changes) expect(() => decodeJob({ ...job, ...change })).toThrow('an invalid job');
});

test("a source must match its hash, and its files' names cannot lead elsewhere", () => {
  const named = (name) => ({ main: { name, content: Buffer.from([0, 255, 26]) }, companions: [] });
  expect(decodeSource(encode(named('화성 1.c')), sourceHash(named('화성 1.c')))).toEqual(named('화성 1.c'));
  expect(decodeSource(encode(named('lib/a.h')), sourceHash(named('lib/a.h')))).toEqual(named('lib/a.h'));
  expect(() => decodeSource(encode(named('a.c')), HASH)).toThrow('does not match its hash');
  for (const name of ['../a.c', 'lib/../../a.c', '/tmp/a.c', '..', '']) {
    expect(() => decodeSource(encode(named(name)), sourceHash(named(name)))).toThrow('an invalid source');
  }
});

test('a result must be whole and consistent', () => {
  const run = {
    verdict: 'OK',
    objective: 5,
    message: '',
    cpuMs: 1,
    wallMs: 2,
    memoryKiB: 3,
    sandbox: 'landlock',
    toolchain: 'gcc',
    worker: 'lab1',
    output: pack('1 0\n'),
  };
  const arriving = (sent) => decodeRun(JSON.parse(encode(sent)));
  for (const kind of [{}, { objective: '999999999999999991' }, { objective: null, credit: 0.5 }])
    expect(arriving({ ...run, ...kind })).toEqual({ ...run, ...kind });
  const changes = [
    { objective: 'nan' },
    { credit: 2 },
    { verdict: 'WA', objective: null, credit: 1 },
    { verdict: 'WA' },
    { sandbox: 'none' },
    { output: { ...run.output, hash: HASH } },
  ];
  for (const change of changes) expect(() => arriving({ ...run, ...change })).toThrow('an invalid result');
});
