// The `grade` command: find submissions → plan → run → score.
import { count } from '../../checkers/check.js';
import { Contest, type ContestOptions } from '../contest/contest.js';
import { announceChanges } from '../report/changes.js';
import { readLastStandings, readScoreboard } from '../report/scoreboard.js';
import { summarise } from '../report/summary.js';
import { execute } from '../scheduling/execute.js';
import { plan } from '../scheduling/plan.js';
import { complete, tasksEntered } from '../scheduling/prepare.js';
import { type RunnerOptions, Runners } from '../scheduling/runners.js';
import { withStore } from '../store/store.js';
import { findSubmissions } from '../submissions/find.js';
import { referenceSubmission } from '../submissions/reference.js';
import type { Found } from '../submissions/submission.js';
import { UserError } from '../support/errors.js';
import { catchInterrupt, Interrupted } from '../support/interrupt.js';
import { note } from '../support/terminal/output.js';
import { watch } from './watch.js';

export interface GradeOptions extends ContestOptions, RunnerOptions {
  paths: string[];
  task?: string;
  db: string;
  reference: boolean;
  rejudge: boolean;
  allTests: boolean;
  watch: boolean;
  json: boolean;
}

async function gradeOnce(
  found: Found,
  contest: Contest,
  runners: Runners,
  options: GradeOptions,
  interrupt: AbortSignal,
): Promise<number> {
  const { rejudge, allTests, jobs } = options;
  const entered = await tasksEntered(contest, found);
  const runner = await runners.judging();
  return withStore(options.db, 'write', async (store) => {
    const tasks = await complete(entered, { store, runners, jobs, interrupt });
    const before = readLastStandings(store);
    const { submissionIds, assignments, toRun, reused } = await plan(store, {
      ...found,
      contest,
      tasks,
      sandboxed: options.mode !== 'none',
      allTests,
      rejudged: rejudge ? new Set() : undefined,
    });
    note(
      `grading ${count(submissionIds.size, 'submission')}: ${count(toRun, 'run')} to do, ${reused} unchanged`,
    );
    await execute(assignments, runner, store, interrupt);
    if (interrupt.aborted)
      throw new Interrupted('interrupted; what was done is kept, and the same command does the rest');

    const scoreboard = await readScoreboard(store, {}, entered);
    const exitCode = summarise(store, scoreboard, { submissionIds, ungraded: found.ungraded }, options.json);
    announceChanges(before, scoreboard.standings, rejudge);
    return exitCode;
  });
}

async function findEntries(
  contest: Contest,
  { paths, task: given, reference }: GradeOptions,
): Promise<Found> {
  const task = given && contest.named(given).name;
  // Beside one's own tasks, the six's names and aliases are only words.
  const tasks = contest.tasks.some(({ builtin }) => builtin)
    ? contest.known
    : contest.known.filter(({ builtin, name }) => !builtin || name === task);
  const found = await findSubmissions(paths, { tasks, task });
  if (!reference) return found;
  const solvers = tasks.flatMap(({ name, builtin }) =>
    builtin && name === (task ?? name) ? referenceSubmission(builtin) : [],
  );
  if (solvers.length === 0)
    throw new UserError(
      '--reference is for the six tasks of 1997; capejudge verify runs the solutions of your own',
    );
  if (found.submissions.some(({ contestant }) => contestant === solvers[0].contestant)) {
    throw new UserError(`--reference needs the name ${solvers[0].contestant}, which a contestant has`);
  }
  return { ...found, submissions: [...found.submissions, ...solvers] };
}

/** Returns the exit code. */
export async function runGrade(options: GradeOptions): Promise<number> {
  if (options.paths.length === 0 && !options.reference)
    throw new UserError('name a folder or a file to grade');
  const contest = await Contest.open(options);
  const { db, paths } = options;
  const runners = new Runners(options, [
    contest.paths.testdata,
    contest.paths.taskDir,
    db,
    `${db}-wal`,
    ...paths,
  ]);
  const find = () => findEntries(contest, options);
  const interrupt = catchInterrupt();
  try {
    if (!options.watch) return await gradeOnce(await find(), contest, runners, options, interrupt);
    // Each round reads the tasks again, as their tests may have been edited too.
    const grade = async (found: Found) =>
      gradeOnce(found, await Contest.open(options), runners, options, interrupt);
    return await watch(find, grade, interrupt);
  } finally {
    await runners.close();
  }
}
