import { execa } from 'execa';
import { readdirSync, readFileSync } from 'node:fs';
import { COMMAND, folder, printRow, trivialProgram, trivialTests, write } from './workbench.js';

const SUBMISSIONS = 100;
const TESTS = 1000;
const CHECKPOINTS = [10, 39, 68, 97];

/** Watches one grading of 100,000 runs for growth in time, memory and descriptors. */
export async function measureLongRun(): Promise<void> {
  for (let i = 0; i < SUBMISSIONS; i++) write(`long/c${i}/toxic.c`, trivialProgram(`/* ${i} */`));
  const args = [COMMAND, 'grade', 'long', '--testdata', trivialTests(TESTS), '--db', 'long.db'];
  const grading = execa(process.execPath, args, { cwd: folder });
  const samples: { at: number; mib: number; descriptors: number }[] = [];
  for await (const line of grading.iterable({ from: 'stderr' })) {
    if (!line.endsWith(`${TESTS} OK`) || samples.length === SUBMISSIONS - 1) continue;
    const resident = /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${grading.pid}/status`, 'utf8'))?.[1];
    samples.push({
      at: performance.now(),
      mib: Number(resident) / 1024,
      descriptors: readdirSync(`/proc/${grading.pid}/fd`).length,
    });
  }
  const series = (value: (i: number) => string | number) => CHECKPOINTS.map(value).join(', ');
  const what = `100,000 runs, after ${series((i) => i + 1)} thousand`;
  const msPerRun = (i: number) => ((samples[i].at - samples[i - 10].at) / (10 * TESTS)).toFixed(2);
  printRow(`${what}: time for each`, `${series(msPerRun)} ms`, '', '', 'flat');
  printRow('… resident memory', `${series((i) => samples[i].mib.toFixed(0))} MiB`, '', '', 'flat');
  printRow(
    '… open descriptors',
    series((i) => samples[i].descriptors),
    '',
    '',
    'flat',
  );
}
