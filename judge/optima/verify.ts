import { UserError } from '../support/errors.js';
import type { Certificate } from '../model/best.js';
import { type BuiltinTest, isBuiltin } from '../model/builtin.js';
import { isBetter } from '../model/objective.js';
import type { Budget } from './budget.js';
import { findMismatch, readCertificate } from './certificate.js';
import type { OptimisedTest } from './optimised.js';
import type { Solvers } from './solvers.js';
import type { OptimumRow } from './table.js';

const ABSENT = {
  missing: 'there is no best.json',
  stale: 'best.json is stale: the input has changed',
  unchecked: 'the interactor has changed since best.json was written',
};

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
  return `the bound is ${bound}, but only ${reply.shown} can be shown; a long search's bound may need its --effort`;
}

/** Replays a test's stored answer and proof through the checkers, and has its bound shown again. */
export async function verify(test: OptimisedTest, solvers: Solvers, budget: Budget): Promise<OptimumRow> {
  const failed = (cause: string) => ({ test, remark: `MISMATCH: ${cause}`, mismatch: true });
  try {
    const replays = isBuiltin(test) || test.replay !== undefined;
    const best = readCertificate(replays ? { ...test, judgedBy: undefined } : test);
    if (typeof best === 'string') return failed(ABSENT[best]);
    const mismatch =
      (await findMismatch(test, best)) ??
      (isBuiltin(test) ? await findBoundMismatch(test, best, solvers, budget) : undefined);
    if (mismatch !== undefined) return { ...failed(mismatch), best };
    if (!replays) return { test, best, remark: 'not replayed: only an interaction can judge it' };
    return {
      test,
      best,
      remark: isBuiltin(test) || best.bound === null ? 'verified' : 'verified, but for its bound',
    };
  } catch (error) {
    if (error instanceof UserError) return failed(error.message);
    throw error;
  }
}
