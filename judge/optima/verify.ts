import { UserError } from '../support/errors.js';
import type { Certificate } from '../model/best.js';
import type { BuiltinTest } from '../model/builtin.js';
import { isBetter } from '../model/objective.js';
import type { Budget } from './budget.js';
import { findMismatch, readCertificate } from './certificate.js';
import type { Solvers } from './solvers.js';
import type { OptimumRow } from './table.js';

const ABSENT = { missing: 'there is no best.json', stale: 'best.json is stale: the input has changed' };

/** Working a bound out again ends once it is shown, so only a false or a hard one uses all of this. */
const TIMES_THE_BUDGET = 10;

async function findBoundMismatch(test: BuiltinTest, best: Certificate, solvers: Solvers, budget: Budget) {
  const { answer = '', objective, bound, proof } = best;
  if (bound === null) return undefined;
  const { seed, effort, seconds } = budget;
  const reply = await solvers.showBound(
    test,
    { answer, objective: Number(objective), bound, proof },
    { seed, effort: TIMES_THE_BUDGET * effort, seconds: seconds && TIMES_THE_BUDGET * seconds },
  );
  if ('refused' in reply) return `the stored proof fails: ${reply.refused}`;
  if (!isBetter(test.task, reply.shown, bound)) return undefined;
  const advice = reply.ranOut ? '; if a longer search found it, give its --effort or --seconds' : '';
  return `the bound is ${bound}, but only ${reply.shown} can be shown${advice}`;
}

/** Replays a test's stored answer and proof through the checkers, and has its bound shown again. */
export async function verify(test: BuiltinTest, solvers: Solvers, budget: Budget): Promise<OptimumRow> {
  const failed = (cause: string) => ({ test, remark: `MISMATCH: ${cause}`, mismatch: true });
  try {
    const best = readCertificate(test);
    if (typeof best === 'string') return failed(ABSENT[best]);
    const mismatch = findMismatch(test, best) ?? (await findBoundMismatch(test, best, solvers, budget));
    return mismatch === undefined ? { test, best, remark: 'verified' } : { ...failed(mismatch), best };
  } catch (error) {
    if (error instanceof UserError) return failed(error.message);
    throw error;
  }
}
