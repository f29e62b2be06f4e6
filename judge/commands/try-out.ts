// Runs programs on some of a task's tests. The runs are stored, but no submission is, so the standings stay as they are.
import { count } from '../../checkers/check.js';
import type { Contest } from '../contest/contest.js';
import type { Best } from '../model/best.js';
import { jobKey } from '../model/job.js';
import { isBetter } from '../model/objective.js';
import type { SubmissionFacts } from '../model/stored.js';
import type { Task } from '../model/task.js';
import { readLastScoreboard } from '../report/scoreboard.js';
import { withAnswers } from '../scheduling/answers.js';
import { Assignment } from '../scheduling/assignment.js';
import { withBests } from '../scheduling/bests.js';
import { execute } from '../scheduling/execute.js';
import { digestOf, jobsOf, type Work } from '../scheduling/jobs.js';
import type { Means } from '../scheduling/prepare.js';
import { withTimeLimit } from '../scheduling/time-limit.js';
import type { TaskToScore } from '../scoring/scores.js';
import { readResultOfJob, readTasks, readVerdict } from '../store/reading.js';
import type { Store } from '../store/store.js';
import { Interrupted } from '../support/interrupt.js';
import { note } from '../support/terminal/output.js';
import { placesNamed } from '../tasks/selection.js';

export type Tried = Work & { contestant: string; path: string };

export interface TryOut {
  /** A test's id is its place. */
  subject: TaskToScore;
  /** For each program, with results only on the tests that were chosen. */
  field: SubmissionFacts[];
}

/** By the tests' hashes: the bests that contestants have moved, if they were judged as the task judges now. */
function movedBests(task: Task, { roster }: Contest, store: Store): Map<string, Best | null> {
  const asGraded = readTasks(store).some(
    ({ name, digest }) => name === task.name && digest === digestOf(task),
  );
  if (task.scheme.objective?.best !== 'moving' || !asGraded) return new Map();
  const { tasks } = readLastScoreboard(store, roster, task.name);
  return new Map(tasks.flatMap(({ tests }) => tests.map(({ hash, best }) => [hash, best] as const)));
}

export async function tryOut(
  read: Task,
  programs: readonly Tried[],
  contest: Contest,
  { tests: names, rejudge }: { tests?: readonly string[]; rejudge?: boolean },
  { store, ...rest }: Means,
): Promise<TryOut> {
  const { settings } = contest;
  const { runners, interrupt } = rest;
  const means = { ...rest, settings };
  const places = names ? placesNamed(read, names) : [...read.tests.keys()];
  const task = await withTimeLimit(await withAnswers(read, runners.local), means, store);
  const [onFile] = await withBests(
    [{ ...task, tests: places.map((place) => task.tests[place]) }],
    store,
    means,
  );

  const policy = { allTests: true, rejudged: rejudge ? new Set<string>() : undefined };
  const assignments: Assignment[] = [];
  for (const program of programs) {
    const all = await jobsOf(task, program, { settings, sandboxed: runners.sandboxed });
    const jobs = { at: (i: number) => all.at(places[i]), materials: (i: number) => all.materials(places[i]) };
    const keys = places.map((_, i) => jobKey(jobs.at(i)));
    const verdicts = keys.map((key) => (rejudge ? undefined : readVerdict(store, key)));
    assignments.push(new Assignment(program.contestant, task, jobs, keys, verdicts, policy));
  }
  const toRun = new Set(assignments.flatMap(({ remaining, keys }) => remaining.map((i) => keys[i]))).size;
  note(`trying ${count(places.length, 'test')} of ${task.name}: ${count(toRun, 'run')} to do`);
  if (toRun > 0) await execute(assignments, await runners.judging(), store, interrupt);
  if (interrupt.aborted)
    throw new Interrupted('interrupted; what was done is kept, and the same command does the rest');

  const aim = task.scheme.objective;
  const [stored, moved] = [
    new Map(onFile.map(({ test, best }) => [test.hash, best])),
    movedBests(task, contest, store),
  ];
  const tests = task.tests.map(({ name, hash, sample, bestPrefix }, id) => {
    const [own, theirs] = [stored.get(hash) ?? null, moved.get(hash)];
    const best = aim && theirs && (!own || isBetter(aim, theirs.objective, own.objective)) ? theirs : own;
    return { id, name, hash, sample, bestPrefix, best };
  });
  const field = programs.map(({ contestant, language, path }, id) => ({
    ...{
      id,
      contestant,
      task: task.name,
      language,
      path,
      conditions: '',
      submittedAt: '',
      allTests: 1,
      live: 0,
    },
    results: assignments[id].keys.map((key, i) => readResultOfJob(store, places[i], key)),
  }));
  return { subject: { task, points: task.points, tests }, field };
}
