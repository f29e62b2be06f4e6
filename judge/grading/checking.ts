// Judges an output, however it came to be: from a run just now, from an earlier one, or handed in.
import type { Arbiter } from '../model/rules.js';
import type { Ruling, Run } from '../model/run.js';
import type { RunFacts } from '../sandbox/types.js';
import { type Bytes, NOTHING } from '../support/content.js';
import { JudgeError } from '../support/errors.js';
import { inspect } from './inspect.js';
import { JuryFault, runJury } from './jury.js';
import { type Sequel, sequelOf } from './passes.js';
import { ANSWER, CONVENTIONS, FEEDBACK, INPUT, OUTPUT, rulingOfArbiter } from './protocols.js';
import { asFile, asStream, type Hearing } from './trial.js';
import { passed } from './verdict.js';

/** Up to here, inspecting costs less than the trip to another thread. */
const INLINE_BYTES = 16 * 1024;

export type Checked = Pick<Run, 'output' | 'outputCut' | 'difference' | 'fault'> & {
  ruling: Ruling;
  sequel?: Sequel;
};

function runChecker(hearing: Hearing, arbiter: Arbiter, output: Bytes): Promise<RunFacts> {
  const { sandbox, checker, inputs, answer } = hearing;
  if (checker === undefined) throw new JudgeError('the checker was not built');
  const { args, needs = {} } = CONVENTIONS[arbiter.protocol];
  const given = answer ?? (needs.answer ? NOTHING : undefined);
  return runJury(sandbox, checker, {
    args: [...args(given !== undefined), ...(arbiter.args ?? [])],
    files: [
      asFile(INPUT, inputs[0]),
      ...(given ? [asFile(ANSWER, given)] : []),
      ...(needs.stdin ? [] : [asFile(OUTPUT, output)]),
      ...(hearing.feedback ?? []),
    ],
    stdin: needs.stdin ? asStream(output) : undefined,
    ...(needs.feedback && { folders: [FEEDBACK], collect: [`${FEEDBACK}/*`] }),
    limits: arbiter,
    bytes: inputs[0].bytes + output.bytes + (answer?.bytes ?? 0),
  });
}

export async function checkOutput(hearing: Hearing, output: Bytes): Promise<Checked> {
  const { job, inputs, answer, threads } = hearing;
  const { check } = job;
  const inspection = { check, inputs, answer, output };
  const { ruling = passed(''), ...kept } =
    output.bytes <= INLINE_BYTES ? inspect(inspection) : await threads.run('inspect', inspection);
  if (check.kind !== 'checker') return { ruling, ...kept };
  try {
    const facts = await runChecker(hearing, check, output);
    const sequel = sequelOf(check, facts, hearing);
    return sequel ? { ruling, ...kept, sequel } : { ruling: rulingOfArbiter(check, facts), ...kept };
  } catch (error) {
    if (!(error instanceof JuryFault)) throw error;
    return { ruling, ...kept, fault: error.message };
  }
}
