// The bests that a grading starts from.
import { count } from '../../checkers/check.js';
import { messageOf, UserError } from '../support/errors.js';
import { Interrupted } from '../support/interrupt.js';
import type { Certificate } from '../model/best.js';
import { readBest, readEvidence } from '../optima/best.js';
import { DEFAULT_BUDGET } from '../optima/budget.js';
import { offer, solveAll } from '../optima/improve.js';
import { withSolvers } from '../optima/solvers.js';
import { readStoredBest } from '../store/reading.js';
import type { Store } from '../store/store.js';
import type { TestWithBest } from '../store/writing.js';
import { note, warn } from '../support/terminal/output.js';
import { type BuiltinTest, isBuiltin } from '../model/builtin.js';
import type { Task } from '../model/task.js';
import type { Test } from '../model/test.js';

function withCertificate(
  test: BuiltinTest,
  { answer, objective, bound, proven, holder }: Certificate,
): TestWithBest {
  return { test, best: { objective, bound, proven, holder }, answer: () => answer };
}

export function bestOnFile(test: Test): TestWithBest {
  const best = readBest(test);
  if (best === 'stale') warn(`${test.path}: the input has changed, so its best.json is stale`);
  return { test, best: typeof best === 'string' ? null : best, answer: () => readEvidence(test, 'answer') };
}

/** Gives each test its best, if it has one: from best.json, else from an earlier grading, else from its solver. */
export async function withBests(
  tasks: readonly Task[],
  store: Store,
  jobs: number,
  interrupt: AbortSignal,
): Promise<TestWithBest[][]> {
  const known = tasks.map(({ tests, scheme }) =>
    tests.map((test) =>
      scheme.objective ? bestOnFile(test) : { test, best: null, answer: () => undefined },
    ),
  );
  const lacking = known.flat().flatMap(({ test, best }) => (best === null && isBuiltin(test) ? test : []));
  if (lacking.length === 0) return known;

  note(`finding the best answer for ${count(lacking.length, 'test')}`);
  const unwritten: string[] = [];
  const keep = (test: BuiltinTest, found: Certificate) => {
    try {
      // A search cut short would pass for the best from now on.
      if (!interrupt.aborted) offer(test, found);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      unwritten.push(messageOf(error));
    }
    return withCertificate(test, found);
  };
  const solved = await withSolvers(jobs, interrupt, (solvers) =>
    solveAll(
      lacking,
      async (test) => readStoredBest(store, test.task.name, test) ?? solvers.solve(test, DEFAULT_BUDGET),
      keep,
    ),
  );
  if (interrupt.aborted) throw new Interrupted('interrupted before any program ran');
  if (unwritten.length > 0)
    warn(`${unwritten[0]}; ${count(unwritten.length, 'best')} kept in the database only`);
  return known.map((tests) => tests.map((each) => solved.find(({ test }) => test === each.test) ?? each));
}
