import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Contest } from '../contest/contest.js';
import type { Roster } from '../contest/roster.js';
import { UserError } from '../support/errors.js';
import { EXIT } from '../support/exit-codes.js';
import { catchInterrupt, Interrupted } from '../support/interrupt.js';
import { packagePath, testdataFolder } from '../support/paths.js';
import { announceChanges } from '../report/changes.js';
import { readLastStandings } from '../report/scoreboard.js';
import { type Store, withStore } from '../store/store.js';
import { saveBest } from '../store/writing.js';
import type { BuiltinTask, BuiltinTest } from '../model/builtin.js';
import { note, warn } from '../support/terminal/output.js';
import { loadTests } from '../tasks/ioi1997/testdata/load.js';
import { adopt } from '../scheduling/adopt.js';
import { readEvidence } from '../optima/best.js';
import type { Budget } from '../optima/budget.js';
import { improve } from '../optima/improve.js';
import { withSolvers } from '../optima/solvers.js';
import { type OptimumRow, printOptima } from '../optima/table.js';
import { verify } from '../optima/verify.js';

export interface OptimaOptions {
  budget: Budget;
  testdata?: string;
  db: string;
  jobs: number;
  verify?: boolean;
  adopt?: boolean;
  json: boolean;
}

function loadAll(folder: string, tasks: readonly BuiltinTask[]): BuiltinTest[] {
  const tests = tasks.flatMap((task) => loadTests(folder, task));
  const without = tasks.filter((task) => !tests.some((test) => test.task === task)).map(({ name }) => name);
  if (tests.length === 0) throw new UserError(`${folder} has no tests for ${without.join(', ')}`);
  if (without.length > 0) note(`skipped ${without.join(', ')}: no tests in ${folder}`);
  return tests;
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

/** The `optima` command. Returns its exit code. */
export async function runOptima(tasks: readonly BuiltinTask[], options: OptimaOptions): Promise<number> {
  const folder = testdataFolder(options.testdata);
  const { roster } = await Contest.open({ db: options.db, testdata: options.testdata });
  const tests = loadAll(folder, tasks);
  if (options.verify) {
    const rows = await withSolvers(options.jobs, undefined, (solvers) =>
      Promise.all(tests.map((test) => verify(test, solvers, options.budget))),
    );
    printOptima(rows, options.json);
    return rows.some((row) => row.mismatch) ? EXIT.illegal : EXIT.done;
  }
  if (resolve(folder) === packagePath('testdata')) {
    warn(
      'these are the bundled tests, which an upgrade replaces; capejudge init gives a contest its own copy',
    );
  }
  if (options.adopt) {
    return withStore(options.db, 'read', (store) => {
      const rows = adopt(tests, store, roster);
      printOptima(rows, options.json);
      publishBests(rows, store, roster, true);
      return rows.some((row) => row.mismatch) ? EXIT.notJudged : EXIT.done;
    });
  }
  const interrupt = catchInterrupt();
  const rows = await withSolvers(options.jobs, interrupt, (solvers) =>
    improve(tests, solvers, options.budget),
  );
  printOptima(rows, options.json);
  if (existsSync(options.db))
    await withStore(options.db, 'write', (store) => publishBests(rows, store, roster, false));
  if (interrupt.aborted) throw new Interrupted('interrupted; the best answers so far are kept');
  return EXIT.done;
}
