import type { RunFacts } from '../sandbox/types.js';
import type { BatchTask } from '../model/task.js';
import { checkOutput } from './check-output.js';
import { chooseOutput } from './file-names.js';
import { launchOf, type Trial, type TrialOutcome } from './trial.js';
import { badEnding, failed, rulingOf } from './verdict.js';

/** Up to here, checking costs less than the trip to another thread. */
const INLINE_CHECK_BYTES = 16 * 1024;
const WAITING_HINT = 'does it sleep, or wait for something that never comes?';

function describeAbsence(task: BatchTask, { irregular }: RunFacts): string {
  return irregular.length > 0
    ? `${irregular[0].name} is ${irregular[0].kind}, not a file`
    : `no ${task.outputFile} was written`;
}

/** Runs a program that reads files and writes one. */
export async function tryBatch(task: BatchTask, trial: Trial): Promise<TrialOutcome> {
  const { test } = trial;
  const contents = task.inputFiles.map((file) => Buffer.from(test.files[file]));
  const files = task.inputFiles.flatMap((file, i) =>
    (trial.spellings.get(file) ?? [file]).map((name) => ({ name, content: contents[i] })),
  );
  const launch = launchOf(trial);
  const facts = await trial.sandbox.run({
    ...launch,
    files,
    stdin: Buffer.concat(contents),
    collect: [task.outputFile],
  });

  const ending = badEnding(facts, trial.program, launch.limits, WAITING_HINT);
  if (ending !== undefined) return { facts, ruling: ending };
  const file = chooseOutput(facts.files, task.outputFile);
  if (file === undefined && facts.stdout.length === 0) {
    return { facts, ruling: failed('NO', `${describeAbsence(task, facts)}, and nothing was printed`) };
  }

  const request = { task: task.name, test, output: file?.content ?? facts.stdout };
  const { check, output } =
    request.output.length <= INLINE_CHECK_BYTES
      ? checkOutput(request)
      : await trial.threads.run('checkOutput', request);
  const origin = file ? `read ${file.name}` : `read standard output; ${describeAbsence(task, facts)}`;
  return { facts, output, ruling: rulingOf({ ...check, message: `${check.message} (${origin})` }) };
}
