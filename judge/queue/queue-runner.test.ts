// One coordinator that lives long, as a server's does.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { sourceHash } from '../model/job.js';
import { contentOf } from '../support/content.js';
import { eventually, lab } from './fixtures/lab.js';
import { QueueRunner } from './queue-runner.js';

const ECHO =
  '#include <stdio.h>\n#include <unistd.h>\nint main(void) { int ms; scanf("%d", &ms); usleep(ms * 1000); printf("%d", ms); }';
const source = { main: { name: 'echo.c', content: Buffer.from(ECHO) }, companions: [] };

async function coordinator(url, patienceSeconds = 120, options = {}) {
  const runner = await QueueRunner.open(url, patienceSeconds, options);
  onTestFinished(() => runner.close());
  /** A job that sleeps for so many milliseconds. */
  const judge = async (ms, { wanted, content = contentOf(`${ms}`), handedIn } = {}) => {
    const job = {
      run: handedIn ? { kind: 'handed-in' } : { kind: 'batch', inputFiles: [[]], outputFiles: [] },
      check: { kind: 'compare', by: 'tokens' },
      language: handedIn ? 'output' : 'c',
      toolchain: '',
      source: handedIn?.hash ?? sourceHash(source),
      test: { inputs: [content.hash], answer: content.hash },
      cpuMs: 600_000,
      memoryKiB: 65_536,
      sandboxed: true,
    };
    const materials = {
      source: () => source,
      content: (hash) => (hash === content.hash ? content : handedIn),
    };
    return (await runner.run(job, materials, wanted))?.verdict;
  };
  return { runner, judge };
}

test('whichever one key Redis evicts, every job is judged', async () => {
  const { url, redis, worker } = await lab();
  await worker('only');
  // A grading for each kind of key, since each loss takes seconds to notice.
  const kinds = ['wait', 'active', 'marker', 'meta', 'id', 'events', '4-1', '1-1', '1-1:lock'];
  const evictAndFinish = async (kind) => {
    const { runner, judge } = await coordinator(url);
    const verdicts = Promise.all([300, 1, 2, 3].map((ms) => judge(ms)));
    const key = `capejudge:${runner['id']}:c:${kind}`;
    let over = false;
    void Promise.allSettled([verdicts]).then(() => (over = true));
    while (!over) if (await sleep(10).then(() => redis.del(key))) return verdicts;
    // The key came and went between two tries.
    return evictAndFinish(kind);
  };
  expect(await Promise.all(kinds.map(evictAndFinish))).toEqual(kinds.map(() => ['OK', 'OK', 'OK', 'OK']));
});

test('a Redis that evicts every job is given up, with the reason', async () => {
  const { url, redis } = await lab();
  const { judge } = await coordinator(url);
  const evicting = setInterval(() => void redis.flushall(), 100);
  onTestFinished(() => clearInterval(evicting));
  await expect(judge(1)).rejects.toThrow('it keeps losing jobs; set its maxmemory-policy to noeviction');
});

test('it fails jobs during an outage or a refusal, and works again after either', async () => {
  const { url, redis, worker, stop, restart } = await lab();
  const { runner, judge } = await coordinator(url, 2);
  const works = () => eventually(async () => expect(await judge(1)).toBe('OK'));
  const { child } = await worker('first');
  await works();
  expect(runner.workers()).toMatchObject([{ name: 'first', jobs: 1, toolchains: { c: expect.any(String) } }]);

  await stop();
  await expect(judge(1)).rejects.toThrow(/Redis at .* was away for 2 s/);
  expect(runner.workers()).toEqual([]);
  await restart();
  await works();

  child.kill('SIGTERM');
  await child;
  await eventually(() => expect(runner.workers()).toEqual([]));
  await redis.config('SET', 'maxmemory', '1');
  await expect(judge(1)).rejects.toThrow('raise its maxmemory');
  await redis.config('SET', 'maxmemory', '0');
  await worker('second');
  await works();
});

test('jobs that are not wanted leave the queue, equal jobs and outputs are each answered, and no key is left of any', async () => {
  const { url, redis, worker } = await lab();
  const { runner, judge } = await coordinator(url, 120, { turns: true });
  let wanted = true;
  // Were one of them run, it would keep the only worker for longer than the test may take.
  const dropped = Promise.all([1, 2, 3, 4].map((i) => judge(500_000 + i, { wanted: () => wanted })));
  await eventually(async () => expect(await redis.keys('*:c:?-1')).toHaveLength(4));
  expect(runner.appetite).toBe(3 + 4);
  wanted = false;
  expect(await dropped).toEqual([undefined, undefined, undefined, undefined]);

  await worker('only');
  expect(await Promise.all([judge(1), judge(1)])).toEqual(['OK', 'OK']);
  const outputs = ['1', '2', ''].map((text) => judge(1, { handedIn: contentOf(text) }));
  expect(await Promise.all(outputs)).toEqual(['OK', 'WA', 'WA']);
  const damaged = { ...contentOf('7'), data: Buffer.from('8') };
  await expect(judge(7, { content: damaged })).rejects.toThrow(/every try: only: .* does not match its hash/);
  await eventually(async () => expect(await redis.keys('*:c:*-1*')).toEqual([]));
  expect(runner.appetite).toBe(3);
});
