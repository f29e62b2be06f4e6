// Runs a jury's solution for the answer that it makes, which is kept whole, in the cache.
import type { Batch, Interaction } from '../model/rules.js';
import { cachedContent } from '../support/content-cache.js';
import { chunksOf, type Content } from '../support/content.js';
import { runBatch } from './batch.js';
import { converse } from './interactor.js';
import { JuryFault } from './jury.js';
import type { Trial, TrialOutcome } from './trial.js';
import { passed } from './verdict.js';

export async function produce(
  run: Batch | Interaction,
  trial: Trial,
): Promise<TrialOutcome & { made?: Content }> {
  if (run.kind === 'batch')
    return runBatch(run, trial, ({ facts, ending, output }) =>
      Promise.resolve({
        facts,
        ruling: ending ?? passed(''),
        made: ending ? undefined : cachedContent(chunksOf(output)),
      }),
    );
  const { pass, written } = await converse(run, trial);
  if (pass.fault !== undefined) throw new JuryFault(pass.fault);
  return { ...pass, made: pass.ruling.verdict === 'OK' ? cachedContent([written]) : undefined };
}
