import { type Check, illegal } from '../../checkers/check.js';
import { EXIT } from '../support/exit-codes.js';
import { readUpTo } from '../support/files.js';
import type { Task } from '../model/task.js';
import { print } from '../support/terminal/output.js';
import { inertJson, inertLine } from '../support/terminal/text.js';
import { loadTest } from '../tasks/ioi1997/testdata/load.js';
import { decodeText } from '../support/text/decode.js';
import { MAX_OUTPUT_BYTES } from '../grading/limits.js';

/** The `check` command: judges one output file. Returns its exit code. */
export function checkFile(task: Task, testPath: string, outputPath: string, json: boolean): number {
  const { input } = loadTest(task, testPath);
  const output = readUpTo(outputPath, MAX_OUTPUT_BYTES);
  const check: Check = output
    ? task.check(input, decodeText(output).text)
    : illegal(undefined, `the output is larger than ${MAX_OUTPUT_BYTES / 2 ** 20} MiB`);
  const { valid, message } = check;
  const objective = check.valid ? check.objective : null;
  if (json) print(inertJson({ valid, objective, message }));
  else print(inertLine(valid ? `OK, objective ${objective}: ${message}` : `WA: ${message}`));
  return valid ? EXIT.done : EXIT.illegal;
}
