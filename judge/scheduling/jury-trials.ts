// The jury's solutions, graded like anyone's. Their results are kept apart from any contest's, in the cache.
import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Settings } from '../contest/settings.js';
import type { JurySolution, Task } from '../model/task.js';
import { type Entry, Scorer } from '../scoring/scores.js';
import { readJuryFact } from '../store/jury-facts.js';
import { readHistory, readResults, readTests } from '../store/reading.js';
import { type Store, withStore } from '../store/store.js';
import { saveSubmission } from '../store/writing.js';
import { sha256 } from '../support/hash.js';
import { Interrupted } from '../support/interrupt.js';
import { cacheFolder } from '../support/paths.js';
import { markUsed } from '../support/sweep.js';
import { workOf } from './answers.js';
import { bestOnFile } from './bests.js';
import { execute } from './execute.js';
import { gradeGroups } from './group-graders.js';
import { jobsOf } from './jobs.js';
import { assign, recordTask } from './plan.js';
import type { Runners } from './runners.js';

export interface Bench {
  store: Store;
  settings: Settings;
  runners: Runners;
  interrupt: AbortSignal;
}

/** A solution, and how to run it. */
export interface Attempt {
  solution: JurySolution;
  /** In place of the task's. */
  cpuSeconds?: number;
  allTests?: boolean;
}

/** `afresh` forgets what the task's solutions and validators did before. */
export function withBench<T>(
  task: Task,
  means: Omit<Bench, 'store'>,
  use: (bench: Bench) => Promise<T>,
  afresh = false,
): Promise<T> {
  const file = join(cacheFolder('trials'), `${sha256(resolve(task.path)).slice(0, 32)}.db`);
  if (afresh) for (const ending of ['', '-wal', '-shm']) rmSync(file + ending, { force: true });
  markUsed(file);
  return withStore(file, 'write', (store) => use({ ...means, store }));
}

/** Gives an entry for each attempt, in the points of the task's groups. */
export async function trySolutions(task: Task, attempts: readonly Attempt[], bench: Bench): Promise<Entry[]> {
  const { store, settings, runners, interrupt } = bench;
  const conditions = { settings, sandboxed: runners.sandboxed };
  const jobs = await Promise.all(
    attempts.map(({ solution, cpuSeconds = task.cpuSeconds }) =>
      jobsOf({ ...task, cpuSeconds }, workOf(task, solution), conditions),
    ),
  );
  const tests = task.tests.map((test) =>
    task.scheme.objective ? bestOnFile(test) : { test, best: null, answer: () => undefined },
  );
  const assignments = store.writing(() => {
    const recorded = recordTask(store, { settings }, { task, tests });
    return attempts.map(({ solution: { path, program }, allTests = false }, i) => {
      const record = {
        contestant: path,
        task: task.name,
        path,
        language: program.language,
        hash: program.source,
      };
      const id = saveSubmission(store, { ...record, conditions: recorded.conditions, allTests, files: [] });
      return assign(store, recorded, { id, contestant: path }, jobs[i], { allTests });
    });
  });
  // Opening a runner takes a sandbox, which a task that is unchanged has no need of.
  const runner = assignments.some(({ remaining }) => remaining.length > 0)
    ? await runners.judging()
    : undefined;
  // In turns, so that two tests of one solution are seldom under way when the first makes the second needless.
  if (runner) await execute(assignments, runner, store, interrupt, { turns: true, quiet: true });
  if (interrupt.aborted) throw new Interrupted('interrupted; what was done is kept');

  const submissions = attempts.flatMap(({ solution }) =>
    readHistory(store, solution.path, task.name).slice(-1),
  );
  await gradeGroups(store, task, submissions, runners.local);
  const field = submissions.map((submission) => ({
    ...submission,
    results: readResults(store, submission.id),
  }));
  const scorer = new Scorer(
    {
      task,
      points: task.scheme.groups ? null : task.points,
      tests: readTests(store, task.name),
      graded: (key) => readJuryFact(store, key),
    },
    field,
  );
  return field.map((facts) => scorer.entry(facts));
}
