// What a request says, which may be anything at all.
import { Refusal } from './refusal.js';

/** Empty if it is missing. `from` is a request's body, query or parameters. */
export function textIn(from: unknown, name: string, maxLength = 1000): string {
  const value: unknown = Reflect.get(Object(from) as object, name) ?? '';
  if (typeof value !== 'string') throw new Refusal(400, `"${name}" must be one text.`);
  if (value.length > maxLength) throw new Refusal(413, `"${name}" is longer than ${maxLength} characters.`);
  return value;
}

export function requiredTextIn(from: unknown, name: string, maxLength?: number): string {
  const text = textIn(from, name, maxLength).trim();
  if (text === '') throw new Refusal(400, `"${name}" must not be empty.`);
  return text;
}

/** Undefined unless it is a whole number. */
export function wholeNumberIn(from: unknown, name: string): number | undefined {
  const text = textIn(from, name).trim();
  return /^\d{1,15}$/.test(text) ? Number(text) : undefined;
}
