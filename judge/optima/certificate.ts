// What makes a best trustworthy, and how two of them become one.
import { JudgeError } from '../support/errors.js';
import { isBetter } from '../model/objective.js';
import { beatsBound, type Best, type Certificate } from '../model/best.js';
import type { BuiltinTask, BuiltinTest } from '../model/builtin.js';
import { readBest, readEvidence } from './best.js';

/** Sets `proven` from the rest. */
export function certify(task: BuiltinTask, claim: Omit<Certificate, 'proven'>): Certificate {
  const proofGiven = task.refuteProof === undefined || claim.proof !== undefined;
  return { ...claim, proven: claim.objective === claim.bound && proofGiven };
}

/** The better answer with the tighter bound. On a tie the holder stays, so credit is never taken away. */
export function merge(test: BuiltinTest, held: Certificate, found: Certificate): Certificate {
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
  const backers = task.refuteProof ? [held, found] : [found, held].filter((each) => each.bound === bound);
  return certify(task, { ...winner, bound, proof: backers.find(({ proof }) => proof !== undefined)?.proof });
}

export function readCertificate(test: BuiltinTest): Certificate | 'missing' | 'stale' {
  const best = readBest(test);
  if (typeof best === 'string') return best;
  return { ...best, answer: readEvidence(test, 'answer'), proof: readEvidence(test, 'proof') };
}

/** Replays the answer and the proof, and says what does not hold. */
export function findMismatch({ task, input }: BuiltinTest, certificate: Certificate): string | undefined {
  const { objective, bound, proven, answer, proof } = certificate;
  if (answer === undefined) return 'no answer is stored';
  const check = task.check(input, answer);
  if (!check.valid) return `the stored answer is illegal: ${check.message}`;
  if (check.objective !== objective) return `the stored answer reaches ${check.objective}, not ${objective}`;
  if (beatsBound(task, objective, certificate)) return `the objective ${objective} beats its bound ${bound}`;
  if (proven && !certify(task, certificate).proven) {
    return bound === objective
      ? 'marked proven, but no proof is stored'
      : `marked proven, but the bound is ${bound}`;
  }
  const flaw = proof === undefined ? undefined : task.refuteProof?.(input, proof);
  return flaw && `the stored proof fails: ${flaw}`;
}

/** Leaves out an answer or a proof that does not hold. The value itself is never lowered. */
export function withSoundEvidence({ task, input }: BuiltinTest, certificate: Certificate): Certificate {
  const { answer, proof } = certificate;
  const check = answer === undefined ? undefined : task.check(input, answer);
  // A crash between the two renames leaves an answer that is better than best.json says.
  const reached = check?.valid && !isBetter(task, certificate.objective, check.objective);
  return certify(task, {
    ...certificate,
    objective: reached ? check.objective : certificate.objective,
    answer: reached ? answer : undefined,
    proof: proof !== undefined && task.refuteProof?.(input, proof) === undefined ? proof : undefined,
  });
}
