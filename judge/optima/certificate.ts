// What makes a best trustworthy, and how two of them become one.
import { JudgeError } from '../support/errors.js';
import { isBetter } from '../model/objective.js';
import { beatsBound, type Certificate } from '../model/best.js';
import { type Absence, readBest, readEvidence } from './best.js';
import { type OptimisedTest, refuteProof, replay, takesProof } from './optimised.js';

/** Sets `proven` from the rest. */
export function certify(test: OptimisedTest, claim: Omit<Certificate, 'proven'>): Certificate {
  const proofGiven = !takesProof(test) || claim.proof !== undefined;
  return { ...claim, proven: claim.objective === claim.bound && proofGiven };
}

/** The better answer with the tighter bound. On a tie the holder stays, so credit is never taken away. */
export function merge(test: OptimisedTest, held: Certificate, found: Certificate): Certificate {
  const { task } = test;
  const backs = held.answer === undefined && found.objective === held.objective;
  const winner = backs || isBetter(task, found.objective, held.objective) ? found : held;
  const bound = found.bound === null || beatsBound(task, found.bound, held) ? held.bound : found.bound;
  if (beatsBound(task, winner.objective, { bound })) {
    throw new JudgeError(
      `${test.path}: the objective ${winner.objective} beats the proven bound ${bound}. ` +
        'Its best.json, the checker or the solver is wrong; nothing was changed.',
    );
  }
  // A proof that the checker replays backs the answer, and any will do. Any other backs the bound that it came with.
  const backers = takesProof(test) ? [held, found] : [found, held].filter((each) => each.bound === bound);
  return certify(test, { ...winner, bound, proof: backers.find(({ proof }) => proof !== undefined)?.proof });
}

export function readCertificate(test: OptimisedTest): Certificate | Absence {
  const best = readBest(test);
  if (typeof best === 'string') return best;
  return { ...best, answer: readEvidence(test, 'answer'), proof: readEvidence(test, 'proof') };
}

/** A best that another checker accepted is worth what its answer reaches today, if that is still legal. */
export async function recheck(test: OptimisedTest): Promise<Certificate | undefined> {
  if (readBest(test) !== 'unchecked') return undefined;
  const old = readCertificate({ ...test, judgedBy: undefined });
  if (typeof old === 'string' || old.answer === undefined) return undefined;
  const check = await replay(test, old.answer);
  if (!check?.valid) return undefined;
  const { objective } = check;
  return certify(test, { ...old, objective, bound: objective === old.objective ? old.bound : null });
}

/** Replays the answer and the proof, and says what does not hold. */
export async function findMismatch(
  test: OptimisedTest,
  certificate: Certificate,
): Promise<string | undefined> {
  const { objective, bound, proven, answer, proof } = certificate;
  if (answer === undefined) return 'no answer is stored';
  const check = (await replay(test, answer)) ?? { valid: true, objective };
  if (!check.valid) return `the stored answer is illegal: ${check.message}`;
  if (check.objective !== objective) return `the stored answer reaches ${check.objective}, not ${objective}`;
  if (beatsBound(test.task, objective, certificate))
    return `the objective ${objective} beats its bound ${bound}`;
  if (proven && !certify(test, certificate).proven) {
    return bound === objective
      ? 'marked proven, but no proof is stored'
      : `marked proven, but the bound is ${bound}`;
  }
  const flaw = proof === undefined ? undefined : refuteProof(test, proof);
  return flaw && `the stored proof fails: ${flaw}`;
}

/** Leaves out an answer or a proof that does not hold. The value itself is never lowered. */
export async function withSoundEvidence(test: OptimisedTest, certificate: Certificate): Promise<Certificate> {
  const { objective, answer, proof } = certificate;
  const check =
    answer === undefined ? undefined : ((await replay(test, answer)) ?? { valid: true, objective });
  // A crash between the two renames leaves an answer that is better than best.json says.
  const reached = check?.valid && !isBetter(test.task, objective, check.objective);
  return certify(test, {
    ...certificate,
    objective: reached ? check.objective : objective,
    answer: reached ? answer : undefined,
    proof: proof !== undefined && refuteProof(test, proof) === undefined ? proof : undefined,
  });
}
