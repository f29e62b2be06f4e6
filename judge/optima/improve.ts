import { isDeepStrictEqual } from 'node:util';
import { isBetter } from '../model/objective.js';
import type { Certificate } from '../model/best.js';
import { Progress } from '../support/terminal/output.js';
import type { BuiltinTest } from '../model/builtin.js';
import { writeCertificate } from './best.js';
import type { Budget } from './budget.js';
import { merge, readCertificate, withSoundEvidence } from './certificate.js';
import type { Solvers } from './solvers.js';
import type { OptimumRow } from './table.js';

/** Makes `found` the test's best unless the stored one is as good, and says what became of it. */
export function offer(test: BuiltinTest, found: Certificate): OptimumRow {
  // Read only now: another command may have stored a better one while the solver ran.
  const stored = readCertificate(test);
  if (typeof stored === 'string') {
    writeCertificate(test, found);
    return { test, best: found, remark: stored === 'stale' ? 'new: the input had changed' : 'new' };
  }
  const best = merge(test, withSoundEvidence(test, stored), found);
  if (best.answer === undefined) {
    const remark = `kept, but no stored answer reaches it; the solver reached ${found.objective}`;
    return { test, best: stored, remark };
  }
  if (!isDeepStrictEqual(best, stored)) writeCertificate(test, best);
  const improved = isBetter(test.task, best.objective, stored.objective);
  return { test, best, remark: improved ? `improved from ${stored.objective}` : '' };
}

/** Solves the tests, and hands each solution to `keep` as it comes. An interrupt leaves some out. */
export async function solveAll<T>(
  tests: readonly BuiltinTest[],
  solve: (test: BuiltinTest) => Promise<Certificate | undefined>,
  keep: (test: BuiltinTest, found: Certificate) => T,
): Promise<T[]> {
  const progress = new Progress(tests.length);
  // One bad test must not cost the others their results.
  const settled = await Promise.allSettled(
    tests.map(async (test) => {
      const found = await solve(test);
      if (found === undefined) return [];
      const kept = keep(test, found);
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

/** Runs the solvers from the stored answers, and never makes a best worse. */
export function improve(
  tests: readonly BuiltinTest[],
  solvers: Solvers,
  budget: Budget,
): Promise<OptimumRow[]> {
  const solve = (test: BuiltinTest) => {
    const stored = readCertificate(test);
    return solvers.solve(
      test,
      budget,
      typeof stored === 'string' ? undefined : withSoundEvidence(test, stored).answer,
    );
  };
  return solveAll(tests, solve, offer);
}
