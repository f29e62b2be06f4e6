import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Contest, type ContestPaths } from '../contest/contest.js';
import type { Roster } from '../contest/roster.js';
import { isBuiltin } from '../model/builtin.js';
import { readEvidence } from '../optima/best.js';
import type { Budget } from '../optima/budget.js';
import { improve } from '../optima/improve.js';
import type { OptimisedTest } from '../optima/optimised.js';
import { withSolvers } from '../optima/solvers.js';
import { type OptimumRow, printOptima } from '../optima/table.js';
import { verify } from '../optima/verify.js';
import { announceChanges } from '../report/changes.js';
import { readLastStandings } from '../report/scoreboard.js';
import { adopt } from '../scheduling/adopt.js';
import { Runners } from '../scheduling/runners.js';
import { ownTests, type SearchMeans } from '../scheduling/search.js';
import { withTimeLimit } from '../scheduling/time-limit.js';
import { type Store, withStore } from '../store/store.js';
import { saveBest } from '../store/writing.js';
import { UserError } from '../support/errors.js';
import { EXIT } from '../support/exit-codes.js';
import { catchInterrupt, Interrupted } from '../support/interrupt.js';
import { packagePath } from '../support/paths.js';
import { note, warn } from '../support/terminal/output.js';
import { loadTests } from '../tasks/ioi1997/testdata/load.js';

export interface OptimaOptions extends ContestPaths {
  tasks?: readonly string[];
  budget: Budget;
  db: string;
  jobs: number;
  verify?: boolean;
  adopt?: boolean;
  json: boolean;
}

async function loadAll(
  contest: Contest,
  options: OptimaOptions,
  means: SearchMeans,
): Promise<OptimisedTest[]> {
  const { testdata } = contest.paths;
  const searches = !options.verify && !options.adopt;
  const tests: OptimisedTest[] = [];
  const untested: string[] = [];
  const skipped: string[] = [];
  for (const { name, builtin } of contest.chosen(options.tasks)) {
    if (builtin) {
      const own = loadTests(testdata, builtin);
      if (own.length === 0) untested.push(name);
      tests.push(...own);
      continue;
    }
    const task = await contest.task(name);
    if (task.scheme.objective === undefined) skipped.push(`${name} has no "objective"`);
    else if (task.tests.length === 0) skipped.push(`${name} has no tests`);
    else if (searches && task.solutions.length === 0)
      skipped.push(
        `${name} has no program in solutions/ to search with; --adopt takes the contestants' answers`,
      );
    else tests.push(...ownTests(searches ? await withTimeLimit(task, means) : task, means));
  }
  if (untested.length > 0) skipped.push(`${testdata} has no tests for ${untested.join(', ')}`);
  if (tests.length === 0) throw new UserError(skipped.join('; '));
  for (const cause of skipped) note(`skipped: ${cause}`);
  return tests;
}

function withUnsolved(tests: readonly OptimisedTest[], solved: readonly OptimumRow[]): OptimumRow[] {
  const rows = new Map(solved.map((row) => [row.test, row]));
  return tests.map(
    (test) => rows.get(test) ?? { test, mismatch: true, remark: 'no solution gave a legal answer' },
  );
}

/** Tells the store of today's bests, and the user whose scores they move. */
function publishBests(rows: readonly OptimumRow[], store: Store, roster: Roster, evenIfNone: boolean): void {
  const before = readLastStandings(store, roster);
  store.writing(() => {
    for (const { test, best } of rows) {
      if (best) saveBest(store, test.task.name, { test, best, answer: () => readEvidence(test, 'answer') });
    }
  });
  announceChanges(before, readLastStandings(store, roster), evenIfNone);
}

async function work(contest: Contest, options: OptimaOptions, means: SearchMeans): Promise<number> {
  const { roster } = contest;
  const { jobs, interrupt } = means;
  const tests = await loadAll(contest, options, means);
  if (options.verify) {
    const rows = await withSolvers(jobs, undefined, (solvers) =>
      Promise.all(tests.map((test) => verify(test, solvers, options.budget))),
    );
    printOptima(rows, options.json);
    return rows.some((row) => row.mismatch) ? EXIT.illegal : EXIT.done;
  }
  if (tests.some(isBuiltin) && resolve(contest.paths.testdata) === packagePath('testdata')) {
    warn(
      'these are the bundled tests, which an upgrade replaces; capejudge init gives a contest its own copy',
    );
  }
  if (options.adopt) {
    return withStore(options.db, 'read', async (store) => {
      const rows = await adopt(tests, store, roster, jobs);
      printOptima(rows, options.json);
      publishBests(rows, store, roster, true);
      return rows.some((row) => row.mismatch) ? EXIT.notJudged : EXIT.done;
    });
  }
  const solved = await withSolvers(jobs, interrupt, (solvers) => improve(tests, solvers, options.budget));
  const rows = interrupt.aborted ? solved : withUnsolved(tests, solved);
  printOptima(rows, options.json);
  if (existsSync(options.db))
    await withStore(options.db, 'write', (store) => publishBests(rows, store, roster, false));
  if (interrupt.aborted) throw new Interrupted('interrupted; the best answers so far are kept');
  return rows.some((row) => row.mismatch) ? EXIT.notJudged : EXIT.done;
}

/** The `optima` command. Returns its exit code. */
export async function runOptima(options: OptimaOptions): Promise<number> {
  const { db, jobs } = options;
  const contest = await Contest.open(options);
  const runners = new Runners({ jobs }, [contest.paths.taskDir, db]);
  // Only a search has anything to keep on Ctrl-C.
  const interrupt = options.verify || options.adopt ? new AbortController().signal : catchInterrupt();
  try {
    return await work(contest, options, { settings: contest.settings, runners, jobs, interrupt });
  } finally {
    await runners.close();
  }
}
