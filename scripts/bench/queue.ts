// What the queue adds to a job, and how many results one coordinator can take in.
import { execa } from 'execa';
import { readFileSync } from 'node:fs';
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

function cpuMsOf(pid: number | undefined): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return (Number(fields[11]) + Number(fields[12])) * MS_PER_TICK;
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
} finally {
  worker.kill();
  await worker;
  await redis.stop();
}
