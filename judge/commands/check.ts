// The `check` command: judges one output file.
import { resolve } from 'node:path';
import { quote } from '../../checkers/check.js';
import { Contest, type ContestPaths } from '../contest/contest.js';
import { inspect } from '../grading/inspect.js';
import { MAX_OUTPUT_BYTES } from '../grading/limits.js';
import { failed } from '../grading/verdict.js';
import type { BuiltinTask } from '../model/builtin.js';
import type { Ruling } from '../model/run.js';
import type { Task } from '../model/task.js';
import { cleanBytes, cleanFile } from '../support/clean-file.js';
import { JudgeError, UserError } from '../support/errors.js';
import { EXIT } from '../support/exit-codes.js';
import { readUpTo } from '../support/files.js';
import { print } from '../support/terminal/output.js';
import { exactJson, inertLine } from '../support/terminal/text.js';
import { MIB, statOf } from '../support/text/files.js';
import { loadTest } from '../tasks/ioi1997/testdata/load.js';

export interface CheckOptions extends ContestPaths {
  task: string;
  test: string;
  output: string;
  json: boolean;
}

const TOO_LARGE = failed('WA', `the output is larger than ${MAX_OUTPUT_BYTES / MIB} MiB`);

/** Any file can be the test, and no sandbox is needed. */
function checkBuiltin(task: BuiltinTask, options: CheckOptions): Ruling | undefined {
  const { inputs } = loadTest(task, options.test);
  const data = readUpTo(options.output, MAX_OUTPUT_BYTES);
  const check = { kind: 'builtin', task: task.name, version: task.rulesVersion } as const;
  return data ? inspect({ check, inputs, output: { data, bytes: data.length } }).ruling : TOO_LARGE;
}

async function checkOwn(read: Task, options: CheckOptions): Promise<Ruling | undefined> {
  const test = read.tests.find(
    ({ name, path }) => name === options.test || resolve(path) === resolve(options.test),
  );
  if (test === undefined)
    throw new UserError(
      `${read.name} has no test ${quote(options.test)}; give a test's name or its input file`,
    );
  if ((test.rules ?? read.rules).run.kind === 'interactor')
    throw new UserError(`${read.name} is interactive, so it has no output to check; grade a program instead`);
  const piped = statOf(options.output).isFile()
    ? undefined
    : { data: readUpTo(options.output, MAX_OUTPUT_BYTES) };
  if (piped && !piped.data) return TOO_LARGE;
  const output = piped?.data ? cleanBytes(piped.data) : cleanFile(options.output);

  const [{ Runners }, { withAnswers }, { judgeOutput }] = await Promise.all([
    import('../scheduling/runners.js'),
    import('../scheduling/answers.js'),
    import('../scheduling/outputs.js'),
  ]);
  const runners = new Runners({ jobs: 1 }, [read.path]);
  try {
    const task = await withAnswers({ ...read, tests: [test] }, runners.local);
    return await judgeOutput(task, task.tests[0], output, runners.local);
  } finally {
    await runners.close();
  }
}

/** Returns the exit code. */
export async function checkFile(options: CheckOptions): Promise<number> {
  const contest = await Contest.open(options);
  const { name, builtin } = contest.named(options.task);
  const ruling = builtin ? checkBuiltin(builtin, options) : await checkOwn(await contest.task(name), options);
  if (ruling === undefined) throw new JudgeError(`nothing in ${name} judges an output`);
  const { objective, message, credit, points } = ruling;
  const valid = ruling.verdict === 'OK';
  const earned = Object.entries({ objective, credit, points }).map(([what, value]) =>
    (value ?? null) === null ? '' : `, ${what} ${value}`,
  );
  if (options.json) print(exactJson({ valid, objective, message, credit, points }));
  else print(inertLine(valid ? `OK${earned.join('')}: ${message}` : `WA: ${message}`));
  return valid ? EXIT.done : EXIT.illegal;
}
