// The part of judging an output that is the judge's own work. It is pure, so a large one can go to another thread.
import type { Checking } from '../model/rules.js';
import type { Ruling, Run } from '../model/run.js';
import { pack } from '../support/blob.js';
import { type Bytes, type Content, excerptOf, startOf } from '../support/content.js';
import { decodeText } from '../support/text/decode.js';
import { inputOf, portable } from '../tasks/ioi1997/input-cache.js';
import { taskNamed } from '../tasks/ioi1997/lookup.js';
import { compareInAnyEncoding } from './code-pages.js';
import { MAX_OUTPUT_BYTES } from './limits.js';
import { failed, passed, rulingOf } from './verdict.js';

/** An answer with an objective may become a best, so it is kept at any size that a certificate can have. */
const MAX_KEPT_BYTES = 256 * 1024;
const EXCERPT_BYTES = 16 * 1024;

export interface Inspection {
  check: Checking;
  inputs: readonly Content[];
  answer?: Content;
  output: Bytes;
}

export type Inspected = Pick<Run, 'output' | 'outputCut' | 'difference' | 'fault'> & { ruling?: Ruling };

export function keepOutput(output: Bytes, mayBeBest: boolean): Pick<Run, 'output' | 'outputCut'> {
  return output.bytes <= (mayBeBest ? MAX_OUTPUT_BYTES : MAX_KEPT_BYTES)
    ? { output: pack(startOf(output, output.bytes)) }
    : { output: pack(excerptOf(output, EXCERPT_BYTES)), outputCut: true };
}

/** Packs the output for the store, with a ruling unless that is a checker's to give. */
export function inspect({ check, inputs, answer, output }: Inspection): Inspected {
  if (check.kind === 'builtin') {
    const task = taskNamed(check.task);
    // What is kept is exactly the text that was checked.
    const { text } = decodeText(startOf(output, output.bytes));
    return { ruling: rulingOf(task.check(inputOf(task, portable(task, inputs)), text)), output: pack(text) };
  }
  const kept = keepOutput(output, check.kind === 'checker' && Boolean(check.objective));
  if (check.kind !== 'compare') return kept;
  if (answer === undefined) throw new Error('the test has no answer to compare with');
  const mismatch = compareInAnyEncoding(answer, output, check);
  if (typeof mismatch === 'string') return { ...kept, fault: mismatch };
  if (mismatch === undefined) return { ...kept, ruling: passed('matches the answer') };
  return {
    ...kept,
    ruling: failed('WA', mismatch.message),
    difference: pack(JSON.stringify(mismatch.difference)),
  };
}
