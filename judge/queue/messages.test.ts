import { expect, test } from 'vitest';
import { sourceHash } from '../model/job.js';
import { pack } from '../support/blob.js';
import { stack } from '../tasks/ioi1997/stack.js';
import { decodeJob, decodeResult, decodeSource, encode } from './messages.js';

const HASH = 'a'.repeat(64);
const run = {
  kind: 'referee',
  task: 'stack',
  library: 'stacklib',
  version: stack.rulesVersion,
  options: { storageTime: 'hour' },
};
const job = {
  run,
  check: { kind: 'none' },
  language: 'c',
  toolchain: HASH,
  source: HASH,
  test: { inputs: [HASH] },
  cpuMs: 1000,
  memoryKiB: 1024,
  sandboxed: true,
};

test('a job must fit this judge, and cannot switch the sandbox off or name a command or a path', () => {
  expect(decodeJob(job)).toEqual(job);
  const changes = [
    { sandboxed: false },
    { command: ['sh'] },
    { source: '../answer.txt' },
    { language: '/bin/sh' },
    { run: { ...run, task: 'venus' } },
    { run: { ...run, version: 999 } },
    { run: { ...run, options: {} } },
    { run: { ...run, options: { storageTime: 'never' } } },
    { cpuMs: -1 },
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
  expect(decodeResult(encode({ key: HASH, run })).run).toEqual(run);
  const changes = [
    { objective: null },
    { verdict: 'WA' },
    { sandbox: 'none' },
    { output: { ...run.output, hash: HASH } },
  ];
  for (const change of changes)
    expect(() => decodeResult(encode({ key: HASH, run: { ...run, ...change } }))).toThrow(
      'an invalid result',
    );
});
