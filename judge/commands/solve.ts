import { Contest } from '../contest/contest.js';
import { catchInterrupt, Interrupted } from '../support/interrupt.js';
import type { BuiltinTask } from '../model/builtin.js';
import { note } from '../support/terminal/output.js';
import { loadTest } from '../tasks/ioi1997/testdata/load.js';
import type { Budget } from '../optima/budget.js';
import { withSolvers } from '../optima/solvers.js';

/** Prints the reference answer to one test, and stores nothing. */
export async function solveOne(task: BuiltinTask, path: string, budget: Budget, jobs: number): Promise<void> {
  // Its settings may name the test's encoding.
  await Contest.open();
  const test = loadTest(task, path);
  const interrupt = catchInterrupt();
  const found = await withSolvers(jobs, interrupt, (solvers) => solvers.solve(test, budget));
  if (found !== undefined) {
    process.stdout.write(found.answer ?? '');
    note(
      `${task.objective}: ${found.objective} (${found.proven ? 'proven best' : `not proven; bound ${found.bound}`})`,
    );
  }
  if (interrupt.aborted)
    throw new Interrupted(found ? 'interrupted; that is the best answer so far' : 'interrupted');
}
