import { isDeepStrictEqual } from 'node:util';
import { isBetter } from '../model/objective.js';
import type { Certificate } from '../model/best.js';
import { Progress } from '../support/terminal/output.js';
import { isBuiltin } from '../model/builtin.js';
import { type Absence, writeCertificate } from './best.js';
import type { Budget } from './budget.js';
import { merge, readCertificate, recheck, withSoundEvidence } from './certificate.js';
import type { OptimisedTest } from './optimised.js';
import type { Solvers } from './solvers.js';
import type { OptimumRow } from './table.js';

const NEWS: Record<Absence, string> = {
  missing: 'new',
  stale: 'new: the input had changed',
  unchecked: 'new: the checker had changed',
};

/** Makes `found` the test's best unless the stored one is as good, and says what became of it. */
export async function offer(test: OptimisedTest, found: Certificate): Promise<OptimumRow> {
  // Read only now: another command may have stored a better one while the solver ran.
  const stored = readCertificate(test);
  if (typeof stored === 'string') {
    const rechecked = await recheck(test);
    const best = rechecked ? merge(test, rechecked, found) : found;
    writeCertificate(test, best);
    return { test, best, remark: NEWS[stored] };
  }
  const best = merge(test, await withSoundEvidence(test, stored), found);
  if (best.answer === undefined) {
    const remark = `kept, but no stored answer reaches it; the solver reached ${found.objective}`;
    return { test, best: stored, remark };
  }
  if (!isDeepStrictEqual(best, stored)) writeCertificate(test, best);
  const improved = isBetter(test.task, best.objective, stored.objective);
  return { test, best, remark: improved ? `improved from ${stored.objective}` : '' };
}

/** Solves the tests, and hands each solution to `keep` as it comes. An interrupt leaves some out. */
export async function solveAll<Each extends OptimisedTest, T>(
  tests: readonly Each[],
  solve: (test: Each) => Promise<Certificate | undefined>,
  keep: (test: Each, found: Certificate) => Promise<T>,
): Promise<T[]> {
  const progress = new Progress(tests.length);
  // One bad test must not cost the others their results.
  const settled = await Promise.allSettled(
    tests.map(async (test) => {
      const found = await solve(test);
      if (found === undefined) return [];
      const kept = await keep(test, found);
      progress.advance(`solved ${test.task.name} ${test.name}: ${found.objective}`);
      return [kept];
    }),
  );
  progress.end();
  return settled.flatMap((each) => {
    if (each.status === 'rejected') throw each.reason;
    return each.value;
  });
}

/** Runs the solvers, from the stored answers where they can, and never makes a best worse. */
export function improve(
  tests: readonly OptimisedTest[],
  solvers: Solvers,
  budget: Budget,
): Promise<OptimumRow[]> {
  const solve = async (test: OptimisedTest) => {
    const stored = readCertificate(test);
    // Before any search, which would keep the checker waiting for a slot.
    const start = typeof stored === 'string' ? await recheck(test) : await withSoundEvidence(test, stored);
    if (isBuiltin(test)) return solvers.solve(test, budget, start?.answer);
    return (await test.search(budget)) ?? (start?.answer === undefined ? undefined : start);
  };
  return solveAll(tests, solve, offer);
}
