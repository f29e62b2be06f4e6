import { quote } from '../../checkers/check.js';
import { JuryFault } from '../grading/jury.js';
import type { LocalRunner } from '../grading/local-runner.js';
import { asFile, asStream } from '../grading/trial.js';
import type { Task, Validator } from '../model/task.js';
import type { Test } from '../model/test.js';
import { sourcesOf } from './jobs.js';

export function validatorArgs(
  { program, args: first = [] }: Validator,
  { validatorArgs = {}, args = [] }: Test,
): string[] {
  const names = [program.name, program.name.replace(/\.\w+$/, ''), '*'];
  const own = names.find((name) => Object.hasOwn(validatorArgs, name));
  return [...first, ...(own === undefined ? [] : validatorArgs[own]), ...args];
}

/** Why a validator refuses a test's input; null if it does not. One that does not compile is a JuryFault. */
export async function objectionTo(
  task: Task,
  test: Test,
  validator: Validator,
  runner: LocalRunner,
): Promise<string | null> {
  const { program, validExit, inputFile, beside } = validator;
  const [input] = test.inputs;
  const files = Object.entries({ ...beside, ...(inputFile && { [inputFile]: input }) }).map(
    ([name, content]) => asFile(name, content),
  );
  const call = { args: validatorArgs(validator, test), stdin: asStream(input), files, bytes: input.bytes };
  try {
    const { exitCode, stderr, stdout } = await runner.runJury(program, sourcesOf(task), call);
    const said = (stderr.toString().trim() || stdout.toString().trim()).split('\n').at(-1);
    return exitCode === validExit
      ? null
      : `${program.name} refuses it${said ? `: ${quote(said, 200)}` : `, with code ${exitCode}`}`;
  } catch (error) {
    // Many refuse an input by a failed assertion.
    if (error instanceof JuryFault && error.message.includes(`${program.name} failed: `))
      return error.message;
    throw error;
  }
}
