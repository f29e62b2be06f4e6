import { z } from 'zod';
import { quote } from '../../checkers/check.js';
import { InputError } from '../../checkers/tokens.js';
import { UserError } from '../support/errors.js';
import { languages } from '../languages/index.js';
import { tasks } from '../tasks/ioi1997/index.js';
import type { Task, TaskOption } from '../model/task.js';
import { decodeText } from '../support/text/decode.js';
import { MIB, readBounded } from '../support/text/files.js';
import { parseJson } from '../support/text/json.js';
import { SETTINGS_FORMAT, type StatedSettings } from './settings.js';

function numberFrom(min: number, max: number) {
  return z.number(`must be a number from ${min} to ${max}`).min(min).max(max);
}

function integerFrom(min: number, max: number) {
  return z.int(`must be an integer from ${min} to ${max}`).min(min).max(max);
}

function objectOf<Shape extends z.ZodRawShape>(shape: Shape) {
  const known = Object.keys(shape).join(', ') || 'none';
  return z.strictObject(shape, {
    error: ({ code }) =>
      code === 'unrecognized_keys' ? `is unknown; the keys here are: ${known}` : 'must be an object, in { }',
  });
}

function optionSchema({ choices }: TaskOption): z.ZodType<string | number> {
  if (!choices) return integerFrom(0, 2 ** 32 - 1);
  return z.enum(choices, `must be ${choices.map((choice) => quote(choice)).join(' or ')}`);
}

function taskSchema({ options = {} }: Task) {
  const ownOptions = Object.entries(options).map(
    ([name, option]) => [name, optionSchema(option).exactOptional()] as const,
  );
  return objectOf({
    points: numberFrom(0, 1_000_000),
    cpuSeconds: numberFrom(0.01, 3600),
    memoryMiB: integerFrom(1, 65_536),
    options: objectOf(Object.fromEntries(ownOptions)),
  }).partial();
}

const schema = objectOf({
  format: z
    .literal(SETTINGS_FORMAT, `must be ${SETTINGS_FORMAT}; any later one needs a newer capejudge`)
    .optional(),
  title: z
    .string('must be one line of text, of 1 to 200 characters')
    .regex(/^\P{Cc}{1,200}$/u)
    .optional(),
  tasks: objectOf(Object.fromEntries(tasks.map((task) => [task.name, taskSchema(task).exactOptional()])))
    .refine((chosen) => Object.keys(chosen).length > 0, 'must name at least one task')
    .optional(),
  timeFactors: objectOf(
    Object.fromEntries(languages.map(({ name }) => [name, numberFrom(0.01, 100).exactOptional()])),
  ).optional(),
});

function validate(file: string, text: string): StatedSettings {
  const { value, lineOf } = parseJson(file, text);
  const { error } = schema.safeParse(value);
  // What zod returns would have the tasks in the schema's order, not the file's.
  if (!error) return value as StatedSettings;
  const [issue] = error.issues;
  const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
  const subject = path.length > 0 ? quote(path.join('.')) : 'the settings';
  throw new InputError(file, lineOf(path), `${subject} ${issue.message}`);
}

export function readSettings(file: string): StatedSettings {
  try {
    return validate(file, decodeText(readBounded(file, MIB)).text);
  } catch (error) {
    throw error instanceof InputError ? new UserError(error.message) : error;
  }
}
