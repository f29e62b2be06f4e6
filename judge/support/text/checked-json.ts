// Files of settings, checked against a schema whose complaints are written for people.
import { z } from 'zod';
import { quote } from '../../../checkers/check.js';
import { InputError } from '../../../checkers/tokens.js';
import { UserError } from '../errors.js';
import { decodeText } from './decode.js';
import { MIB, readBounded } from './files.js';
import { parseJson } from './json.js';

export function numberFrom(min: number, max: number) {
  return z.number(`must be a number from ${min} to ${max}`).min(min).max(max);
}

export function integerFrom(min: number, max: number) {
  return z.int(`must be an integer from ${min} to ${max}`).min(min).max(max);
}

export function oneOf<const Choices extends readonly string[]>(choices: Choices) {
  return z.enum(choices, `must be ${choices.map((choice) => quote(choice)).join(' or ')}`);
}

export const yesOrNo = z.boolean('must be true or false');
export const lineOfText = z
  .string('must be one line of text, of 1 to 200 characters')
  .regex(/^\P{Cc}{1,200}$/u);

export function formatNumber(format: number) {
  return z.literal(format, `must be ${format}; any later one needs a newer capejudge`);
}

export function objectOf<Shape extends z.ZodRawShape>(shape: Shape) {
  const known = Object.keys(shape).join(', ') || 'none';
  return z.strictObject(shape, {
    error: ({ code }) =>
      code === 'unrecognized_keys' ? `is unknown; the keys here are: ${known}` : 'must be an object, in { }',
  });
}

/** The first thing that is wrong, and where. */
export function complaintAbout({ issues: [issue] }: z.ZodError): { path: PropertyKey[]; complaint: string } {
  const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
  return { path, complaint: `${path.length > 0 ? quote(path.join('.')) : 'the settings'} ${issue.message}` };
}

/** The file's own value: what zod returns would have its keys in the schema's order. */
export function readCheckedJson<Stated>(file: string, schema: z.ZodType): Stated {
  try {
    const { value, lineOf } = parseJson(file, decodeText(readBounded(file, MIB)).text);
    const { error } = schema.safeParse(value);
    if (!error) return value as Stated;
    const { path, complaint } = complaintAbout(error);
    throw new InputError(file, lineOf(path), complaint);
  } catch (error) {
    throw error instanceof InputError ? new UserError(error.message) : error;
  }
}
