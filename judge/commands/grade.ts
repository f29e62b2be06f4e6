// The `grade` command: find submissions → plan → run → score.
import { count } from '../../checkers/check.js';
import { Contest, type ContestOptions } from '../contest/contest.js';
import { announceChanges } from '../report/changes.js';
import { formatFound } from '../report/found.js';
import { withGoneFiles } from '../report/gone.js';
import { readLastStandings, readScoreboard } from '../report/scoreboard.js';
import { summarise } from '../report/summary.js';
import { execute } from '../scheduling/execute.js';
import { gradeGroups } from '../scheduling/group-graders.js';
import { readSubmissions } from '../store/reading.js';
import { plan } from '../scheduling/plan.js';
import { complete, tasksEntered } from '../scheduling/prepare.js';
import { type RunnerOptions, Runners } from '../scheduling/runners.js';
import { withStore } from '../store/store.js';
import { packResults } from '../store/writing.js';
import { goneFromPaths } from '../submissions/gone.js';
import type { Found } from '../submissions/submission.js';
import { UserError } from '../support/errors.js';
import { EXIT } from '../support/exit-codes.js';
import { catchInterrupt, Interrupted } from '../support/interrupt.js';
import { note, print } from '../support/terminal/output.js';
import { inertLine } from '../support/terminal/text.js';
import { type EntryOptions, findEntries } from './entries.js';
import { gradeSome } from './grade-some.js';
import { Saves } from './saves.js';
import { tasksVersion } from './watch-tasks.js';
import { watch } from './watch.js';

export interface GradeOptions extends ContestOptions, RunnerOptions, EntryOptions {
  db: string;
  dryRun: boolean;
  tests?: string[];
  rejudge: boolean;
  allTests: boolean;
  watch: boolean;
  json: boolean;
}

/** `found` is what is to be graded, of `all` that lies under the paths. */
async function gradeOnce(
  found: Found,
  all: Found,
  contest: Contest,
  runners: Runners,
  options: GradeOptions,
  interrupt: AbortSignal,
  saves?: Saves,
): Promise<number> {
  const { tests, rejudge, allTests, jobs } = options;
  for (const line of found.reading ?? []) note(inertLine(line));
  const entered = await tasksEntered(contest, found);
  const runner = await runners.judging();
  return withStore(options.db, 'write', async (store) => {
    const means = { store, runners, jobs, interrupt };
    if (tests) return gradeSome(entered, found, contest, { ...options, tests }, means, saves);
    const tasks = await complete(entered, contest.settings, means);
    const before = readLastStandings(store, contest.roster);
    const { submissionIds, assignments, toRun, reused } = await plan(store, {
      ...found,
      contest,
      tasks,
      sandboxed: runners.sandboxed,
      allTests,
      rejudged: rejudge ? new Set() : undefined,
    });
    note(
      `grading ${count(submissionIds.size, 'submission')}: ${count(toRun, 'run')} to do, ${reused} unchanged`,
    );
    await execute(assignments, runner, store, interrupt);
    if (interrupt.aborted)
      throw new Interrupted('interrupted; what was done is kept, and the same command does the rest');
    for (const { task } of tasks) {
      const theirs = readSubmissions(store).filter((submission) => submission.task === task.name);
      packResults(store, theirs);
      await gradeGroups(store, task, theirs, runners.local);
    }

    const scoreboard = await readScoreboard(store, {}, entered);
    const task = options.task && contest.named(options.task).name;
    const sought = scoreboard.entries.filter((entry) => entry.task === (task ?? entry.task));
    const notFound = goneFromPaths(sought, options.paths, all, (name) => contest.roster.nameOf(name));
    const exitCode = summarise(
      store,
      withGoneFiles(scoreboard, notFound),
      { submissionIds, ungraded: found.ungraded },
      options.json,
    );
    announceChanges(before, scoreboard.standings, rejudge);
    saves?.showGraded(store, scoreboard, submissionIds);
    const doubtful = found.ungraded.filter((file) => file.doubtful).length;
    if (doubtful === 0) return exitCode;
    note(`${count(doubtful, 'file')} not judged, as the folder can be read in two ways; see above`);
    return EXIT.notJudged;
  });
}

/** Returns the exit code. */
export async function runGrade(options: GradeOptions): Promise<number> {
  if (options.paths.length === 0 && !options.reference)
    throw new UserError('name a folder or a file to grade');
  const contest = await Contest.open(options);
  if (options.dryRun) {
    print(formatFound(await findEntries(contest, options), options.json));
    return EXIT.done;
  }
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
    if (!options.watch) {
      const found = await find();
      return await gradeOnce(found, found, contest, runners, options, interrupt);
    }
    // Each round reads the tasks again, as their tests may have been edited too.
    const saves = new Saves();
    const grade = async (found: Found, all: Found) =>
      gradeOnce(found, all, await Contest.open(options), runners, options, interrupt, saves);
    return await watch(find, tasksVersion(contest, options), grade, interrupt);
  } finally {
    await runners.close();
  }
}
