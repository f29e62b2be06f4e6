// What grading costs, each figure beside its yardstick from the same run.
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../judge/support/paths.js';
import { tasks } from '../../judge/tasks/ioi1997/index.js';
import { measureLongRun } from './long-run.js';
import {
  bwrapLaunch,
  capejudge,
  compare,
  folder,
  gradeAfresh,
  marginalCost,
  medians,
  millisecondsOf,
  printRow,
  run,
  runComparisons,
  trivialProgram,
  trivialTests,
  write,
} from './workbench.js';

function trivialTest(): void {
  const [namespaces, landlock, bwrap] = medians(
    3,
    marginalCost('--jobs 1 --sandbox-mode namespaces'),
    marginalCost('--jobs 1 --sandbox-mode landlock'),
    bwrapLaunch(),
  );
  compare('one more trivial test of 1997, against a `bwrap` launch', [namespaces, bwrap], 'ms', '≤ 0.36 ×');
  compare('the same in Landlock mode', [landlock, bwrap], 'ms', '≤ 0.39 ×');
}

function twoJobs(): void {
  for (let i = 0; i < 4; i++)
    write(`busy/c${i}/toxic.c`, trivialProgram(`for (volatile long i = ${i}; i < 1500000000; i++);`));
  const tests = trivialTests(10);
  const seconds = (jobs: number) => () =>
    millisecondsOf(() => gradeAfresh(`busy --testdata ${tests} --jobs ${jobs}`)) / 1000;
  compare('40 CPU-bound runs: 1 job, against 2', medians(3, seconds(1), seconds(2)), 's', '≥ 1.85 ×');
}

function protocol(): void {
  const calls = 200_000;
  write('hex/hex/1/HEX.DAT', '1\n0\n');
  write(
    'caller/ada/hex.c',
    `#include <unistd.h>
    int main(void) {
      char reply[64];
      for (int i = 0; i < ${calls}; i++) if (write(1, "GetMax\\n", 7) != 7 || read(0, reply, 64) <= 0) return 1;
      return write(1, "PutHex 1 1\\n", 11) != 11 || read(0, reply, 64) <= 0;
    }`,
  );
  write(
    'echo.c',
    '#include <unistd.h>\nint main(void) { char b[64]; int n; while ((n = read(0, b, 64)) > 0) write(1, b, n); }',
  );
  run('gcc', '-O2', '-o', 'echo.bin', 'echo.c');
  run('gcc', '-O2', '-o', 'caller.bin', 'caller/ada/hex.c');
  run('mkfifo', 'replies');
  const milliseconds = medians(
    5,
    () => gradeAfresh('caller --testdata hex')[0].wallMs,
    () => millisecondsOf(() => run('sh', '-c', './caller.bin <replies | ./echo.bin >replies')),
  );
  compare(
    'a protocol round trip, against a C echo server',
    milliseconds.map((ms) => (1000 * ms) / calls),
    'µs',
    '≤ 1.5 ×',
  );

  write(
    'looker/ada/hex.c',
    `#include "hexlib.h"
    int main(void) { int sum = 0; for (int i = 0; i < 1000000; i++) sum += LookAtBoard(1, 1); PutHex(1, 1); return sum; }`,
  );
  const [cpuMs] = medians(3, () => gradeAfresh('looker --testdata hex')[0].cpuMs);
  printRow('a million `LookAtBoard` calls in C', `${(cpuMs / 1000).toFixed(3)} s of CPU`, '', '', '≤ 0.05 s');
}

function compiling(): void {
  const more = 6;
  const source = (n: number) => `#include <bits/stdc++.h>\nusing namespace std;
    int main() { vector<int> v(3); for (int &x : v) cin >> x; sort(v.begin(), v.end()); cout << "E 1 1 1\\nM 1 1 1\\n"; } // ${n}`;
  for (let i = 0; i <= more; i++) write(`cpp/c${i}/toxic.cpp`, source(i));
  const tests = trivialTests(1);
  const grading = (path: string) => millisecondsOf(() => gradeAfresh(`${path} --testdata ${tests} --jobs 1`));
  // The header is precompiled once for each machine.
  grading('cpp/c0');
  const measured = medians(
    3,
    () => (grading('cpp') - grading('cpp/c0')) / more,
    () => millisecondsOf(() => run('g++', '-O2', '-o', 'plain.bin', 'cpp/c0/toxic.cpp')),
  );
  compare('compiling with `<bits/stdc++.h>`, against `g++ -O2`', measured, 'ms', '≤ 0.5 ×');
}

function startUp(): void {
  cpSync(packagePath('testdata/mars/sample'), join(folder, 'sample'), { recursive: true });
  const [help, check, node] = medians(
    31,
    () => millisecondsOf(() => capejudge('--help')),
    () => millisecondsOf(() => capejudge('check mars sample sample/answer.txt')),
    () => millisecondsOf(() => run(process.execPath, '-e', '0')),
  );
  compare('`--help`, against `node -e 0`', [help, node], 'ms', '≤ 3 ×');
  compare('`check` on the Mars sample, against `node -e 0`', [check, node], 'ms', '≤ 3 ×');
}

function unchanged(): void {
  for (const { name } of tasks) {
    for (const test of readdirSync(packagePath('testdata', name)).slice(0, 10)) {
      cpSync(packagePath('testdata', name, test), join(folder, 'sixty', name, test), { recursive: true });
    }
    for (let i = 0; i < 300; i++) write(`olympiad/c${i}/${name}.c`, trivialProgram(`/* ${i} */`));
  }
  const grade = () => capejudge('grade olympiad --testdata sixty --db olympiad.db');
  grade();
  const [again] = medians(3, () => millisecondsOf(grade));
  printRow('grading 18,000 unchanged results again', `${(again / 1000).toFixed(2)} s`, '', '', '≤ 3 s');
}

await runComparisons({ trivialTest, twoJobs, protocol, compiling, startUp, unchanged, measureLongRun });
