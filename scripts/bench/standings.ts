// How soon the standings of a large optimisation contest follow a new best. Arguments, if any, are CONTESTANTSxTESTS.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { Contest } from '../../judge/contest/contest.js';
import { openScorekeeper } from '../../judge/report/scoreboard.js';
import { recordTask } from '../../judge/scheduling/plan.js';
import { type Store, withStore } from '../../judge/store/store.js';
import * as stored from '../../judge/store/writing.js';
import { sha256 } from '../../judge/support/hash.js';
import { capejudge, folder, medians, millisecondsOf, printHeader, printRow, write } from './workbench.js';

const ROUNDS = 5;
/** Everyone's objectives lie above it, and each new best is lower than the one before. */
let record = 1_000_000;

/** Returns the function that hands in a submission with these objectives. No two runs are shared. */
async function openContest(store: Store, tests: number) {
  write('tasks/heap/task.json', '{"objective": "lower"}');
  write('tasks/heap/checker.py', 'print("Score = 1")');
  for (let test = 1; test <= tests; test++) write(`tasks/heap/${test}.in`, `${test}\n`);
  const contest = await Contest.open({ taskDir: join(folder, 'tasks') });
  const task = await contest.task('heap');
  const bare = task.tests.map((test) => ({ test, best: null, answer: () => undefined }));
  const { testIds, conditions } = store.writing(() => {
    stored.saveContest(store, contest.title, contest.paths);
    return recordTask(store, contest, { task, tests: bare });
  });
  return (contestant: string, objectiveOn: (test: number) => number) =>
    store.writing(() => {
      const hash = sha256(`${contestant} ${record}`);
      const entry = { contestant, task: task.name, language: 'cpp', path: 'heap.cpp', files: [] };
      const id = stored.addSubmission(store, { ...entry, hash, conditions });
      for (const test of testIds) {
        const [job, objective] = [sha256(hash + test), objectiveOn(test)];
        const usage = {
          cpuMs: 1900 + (objective % 97),
          wallMs: 2000 + (objective % 89),
          memoryKiB: 3000 + (objective % 83),
        };
        const origin = { sandbox: 'namespaces', toolchain: 'g++', worker: 'bench' } as const;
        stored.assignJob(store, id, test, job);
        stored.saveRun(
          store,
          job,
          { verdict: 'OK', objective, message: `Score = ${objective}`, ...usage, ...origin },
          false,
          sha256(job),
        );
      }
      stored.packResults(store, [{ id }]);
    });
}

/** Throws unless the standings have moved, since a figure would then mean nothing. */
function timed(standings: () => string, change: () => void): () => number {
  let last = standings();
  return () => {
    change();
    const before = last;
    const ms = millisecondsOf(() => (last = standings()));
    if (last === before) throw new Error('the standings did not follow the new best');
    return ms;
  };
}

async function measure(store: Store, contestants: number, tests: number): Promise<void> {
  const handIn = await openContest(store, tests);
  for (let number = 0; number < contestants; number++)
    handIn(`contestant ${number}`, (test) => 1_000_000 + ((7919 * number + 104_729 * test) % 500_000));
  const report = () => capejudge(`report --db ${store.file}`);
  const beatAll = () => ((record -= 1000), handIn('leader', () => record));
  const [byJury] = medians(
    ROUNDS,
    timed(report, () => write('tasks/heap/1.best.json', `{"objective": ${(record -= 1000)}}`)),
  );
  const [byContestant] = medians(ROUNDS, timed(report, beatAll));

  const keeper = await openScorekeeper(store);
  keeper.scoreboard();
  const [held] = medians(ROUNDS, () => {
    beatAll();
    const start = performance.now();
    keeper.scoreboard();
    return performance.now() - start;
  });
  printRow(
    `${contestants} × ${tests}`,
    ...[byJury, byContestant, held].map((ms) => `${(ms / 1000).toFixed(2)} s`),
    '1 s',
  );
}

printHeader(
  'contestants × tests',
  '`report` after a new best.json',
  '`report` after a submission that beats every best',
  'the same in a running server',
  'target',
);
for (const size of process.argv.length > 2 ? process.argv.slice(2) : ['100x300', '300x1000']) {
  const [contestants, tests] = size.split('x').map(Number);
  await withStore(join(folder, `${size}.db`), 'write', (store) => measure(store, contestants, tests));
  rmSync(join(folder, 'tasks'), { recursive: true });
}
