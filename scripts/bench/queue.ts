// What the queue adds to a job, how many results one coordinator can take in, and what a large test costs.
import { execa } from 'execa';
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { appears } from '../../judge/testing/appears.js';
import { freePort, startRedis } from '../../judge/testing/redis-server.js';
import {
  COMMAND,
  folder,
  marginalCost,
  medians,
  printHeader,
  printRow,
  trivialProgram,
  trivialTests,
  write,
} from './workbench.js';

const SUBMISSIONS = 20;
const TESTS = 1000;
const MS_PER_TICK = 10;
const LARGE_MIB = 1024;

const COUNT_BYTES = `#include <stdio.h>
  int main(void) { static char b[1 << 16]; long n = 0, k; while ((k = fread(b, 1, sizeof b, stdin))) n += k; printf("%ld", n); }`;

function cpuMsOf(pid: number | undefined): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return (Number(fields[11]) + Number(fields[12])) * MS_PER_TICK;
}

function peakMiBOf(pid: number | undefined): number {
  const [, kib] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8')) ?? [];
  return Math.round(Number(kib) / 1024);
}

/** Sends one test of the largest size, and gives the CPU time and the peak memory of each process. */
async function largeTest(url: string, pids: (number | undefined)[]) {
  write('large/tasks/size/1.out', `${LARGE_MIB * 2 ** 20}`);
  write('large/ada/size.c', COUNT_BYTES);
  const block = Buffer.alloc(2 ** 20, '1234567\n');
  for (let i = 0; i < LARGE_MIB; i++) appendFileSync(join(folder, 'large/tasks/size/1.in'), block);
  // It stays up, so that it can be measured.
  const args = [COMMAND, 'grade', 'ada', '--watch', '--time-limit', '20', '--queue', url];
  const grading = execa(process.execPath, args, { cwd: join(folder, 'large'), reject: false });
  let log = '';
  grading.stderr.on('data', (chunk) => (log += String(chunk)));
  try {
    await appears(grading.stderr, /1 run to do/);
    const all = [grading.pid, ...pids];
    const before = all.map(cpuMsOf);
    await appears(grading.stderr, /ada size: 1 /);
    if (!log.includes('1 OK')) throw new Error(log);
    return all.map((pid, i) => ({ seconds: (cpuMsOf(pid) - before[i]) / 1000, mib: peakMiBOf(pid) }));
  } finally {
    grading.kill();
    await grading;
  }
}

/** One machine cannot hold enough workers to saturate a coordinator, so its ceiling comes from its CPU time. */
async function cpuMsPerResult(url: string, redisPid: number | undefined): Promise<number[]> {
  for (let i = 0; i < SUBMISSIONS; i++) write(`many/c${i}/toxic.c`, trivialProgram(`/* ${i} */`));
  const args = [COMMAND, 'grade', 'many', '--testdata', trivialTests(TESTS), '--queue', url];
  const grading = execa(process.execPath, args, { cwd: folder });
  const samples: number[][] = [];
  for await (const line of grading.iterable({ from: 'stderr' })) {
    if (line.includes(`${TESTS} OK`) && samples.length < SUBMISSIONS - 3)
      samples.push([grading.pid, redisPid].map(cpuMsOf));
  }
  return samples[0].map(
    (first, i) => (samples[samples.length - 1][i] - first) / ((samples.length - 1) * TESTS),
  );
}

const port = await freePort();
const url = `redis://127.0.0.1:${port}`;
const redis = await startRedis(port);
const worker = execa(process.execPath, [COMMAND, 'worker', '--queue', url, '--jobs', '1'], { reject: false });
try {
  await appears(worker.stderr, /is ready/);
  // First, since a peak of memory cannot be taken back.
  const large = await largeTest(url, [redis.pid, worker.pid]);
  const [remote, local] = medians(3, marginalCost(`--queue ${url}`), marginalCost('--jobs 1'));
  const [coordinatorMs, redisMs] = await cpuMsPerResult(url, redis.pid);
  printHeader('what', 'measured', 'target');
  printRow(
    'one more trivial test, through the queue and locally',
    `${remote.toFixed(2)} and ${local.toFixed(2)} ms`,
    '',
  );
  printRow("the queue's cost for each job", `${(remote - local).toFixed(2)} ms`, '≤ 5 ms');
  printRow("the coordinator's CPU for each result", `${coordinatorMs.toFixed(2)} ms`, '');
  printRow("Redis's CPU for each result", `${redisMs.toFixed(2)} ms`, '');
  printRow(
    'the ceiling, with both on one core',
    `${Math.round(1000 / (coordinatorMs + redisMs))} results a second`,
    '',
  );
  for (const [i, who] of ['the coordinator', 'Redis', 'the worker'].entries()) {
    const { seconds, mib } = large[i];
    printRow(
      `sending a test of ${LARGE_MIB} MiB: CPU and peak memory of ${who}`,
      `${seconds.toFixed(1)} s, ${mib} MiB`,
      '≤ 300 MiB',
    );
  }
} finally {
  worker.kill();
  await worker;
  await redis.stop();
}
