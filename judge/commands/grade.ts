// The `grade` command: find submissions → plan → run → score.
import { count } from '../../checkers/check.js';
import { UserError } from '../support/errors.js';
import { catchInterrupt, Interrupted } from '../support/interrupt.js';
import { announceChanges } from '../report/changes.js';
import { readLastStandings, readScoreboard } from '../report/scoreboard.js';
import type { SandboxMode } from '../sandbox/types.js';
import { referenceSubmission } from '../submissions/reference.js';
import { withStore } from '../store/store.js';
import { findSubmissions } from '../submissions/find.js';
import type { Found } from '../submissions/submission.js';
import { taskNamed, tasksNamed } from '../tasks/ioi1997/lookup.js';
import { note } from '../support/terminal/output.js';
import { withBests } from '../scheduling/contest-tests.js';
import { execute } from '../scheduling/execute.js';
import type { Runner } from '../model/job.js';
import { LocalRunner } from '../grading/local-runner.js';
import { plan } from '../scheduling/plan.js';
import { type Contest, type ContestOptions, prepare } from './prepare.js';
import { summarise } from '../report/summary.js';
import { watch } from './watch.js';

export interface GradeOptions extends ContestOptions {
  paths: string[];
  task?: string;
  db: string;
  jobs: number;
  mode?: SandboxMode;
  queue?: string;
  queueWait: number;
  reference: boolean;
  rejudge: boolean;
  watch: boolean;
  json: boolean;
}

async function openRunner(options: GradeOptions, { testdata }: Contest): Promise<Runner> {
  const { jobs, mode, db, paths } = options;
  if (options.queue !== undefined) {
    if (mode !== undefined)
      throw new UserError('with --queue each worker uses its own sandbox; leave that option out');
    const { QueueRunner } = await import('../queue/queue-runner.js');
    return QueueRunner.open(options.queue, options.queueWait);
  }
  return LocalRunner.open({ jobs, mode, hidden: [testdata, db, `${db}-wal`, ...paths] });
}

function gradeOnce(
  found: Found,
  contest: Contest,
  runner: Runner,
  options: GradeOptions,
  interrupt: AbortSignal,
): Promise<number> {
  const { rejudge } = options;
  return withStore(options.db, 'write', async (store) => {
    const tests = await withBests(
      contest.tasks.flatMap((task) => task.tests),
      store,
      options.jobs,
      interrupt,
    );
    const tasks = contest.tasks.map((each) => ({
      ...each,
      tests: tests.filter(({ test }) => test.task === each.task),
    }));
    const before = readLastStandings(store);
    const sandboxed = options.mode !== 'none';
    const { submissionIds, assignments, reused } = await plan(store, {
      ...contest,
      ...found,
      tasks,
      sandboxed,
      rejudge,
    });

    const toRun = assignments.reduce((sum, { tests }) => sum + tests.length, 0);
    note(
      `grading ${count(submissionIds.size, 'submission')}: ${count(toRun, 'run')} to do, ${reused} unchanged`,
    );
    await execute(assignments, runner, store, { rejudge, interrupt });
    if (interrupt.aborted)
      throw new Interrupted('interrupted; what was done is kept, and the same command does the rest');

    const scoreboard = await readScoreboard(store);
    const exitCode = summarise(store, scoreboard, { submissionIds, ungraded: found.ungraded }, options.json);
    announceChanges(before, scoreboard.standings, rejudge);
    return exitCode;
  });
}

async function findEntries({ paths, task, reference }: GradeOptions): Promise<Found> {
  const found = await findSubmissions(paths, { tasks: tasksNamed([]), task: task && taskNamed(task).name });
  if (!reference) return found;
  const solvers = tasksNamed(task ? [task] : []).map(referenceSubmission);
  if (found.submissions.some(({ contestant }) => contestant === solvers[0].contestant)) {
    throw new UserError(`--reference needs the name ${solvers[0].contestant}, which a contestant has`);
  }
  return { ...found, submissions: [...found.submissions, ...solvers] };
}

/** Returns the exit code. */
export async function runGrade(options: GradeOptions): Promise<number> {
  if (options.paths.length === 0 && !options.reference)
    throw new UserError('name a folder or a file to grade');
  const find = () => findEntries(options);
  const interrupt = catchInterrupt();
  let runner: Runner | undefined;
  const grade = async (found: Found) => {
    const contest = await prepare(found, options);
    runner ??= await openRunner(options, contest);
    return gradeOnce(found, contest, runner, options, interrupt);
  };
  try {
    return await (options.watch ? watch(find, grade, interrupt) : grade(await find()));
  } finally {
    await runner?.close();
  }
}
