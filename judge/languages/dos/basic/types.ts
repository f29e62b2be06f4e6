import { fail } from './error.js';

export interface Type {
  kind: 'number' | 'string' | 'record';
  name: string;
  /** Two types are the same when this is. */
  c: string;
  /** In bytes, as LEN gives it; 0 for a string of variable length, and for a record until its END TYPE. */
  size: number;
  fields?: Map<string, { type: Type; c: string }>;
}

export const INTEGER: Type = { kind: 'number', name: 'INTEGER', c: 'int16_t', size: 2 };
export const LONG: Type = { kind: 'number', name: 'LONG', c: 'int32_t', size: 4 };
export const SINGLE: Type = { kind: 'number', name: 'SINGLE', c: 'float', size: 4 };
export const DOUBLE: Type = { kind: 'number', name: 'DOUBLE', c: 'double', size: 8 };
export const STRING: Type = { kind: 'string', name: 'STRING', c: 'String', size: 0 };

export const SUFFIXES = new Map([
  ['%', INTEGER],
  ['&', LONG],
  ['!', SINGLE],
  ['#', DOUBLE],
  ['$', STRING],
]);

export function fixedString(size: number): Type {
  return { kind: 'string', name: `STRING * ${size}`, c: `__typeof__(char[${size}])`, size };
}

export const isFixed = (type: Type) => type.kind === 'string' && type !== STRING;
export const isWhole = (type: Type) => type === INTEGER || type === LONG;

/** A word without its type suffix, and the type that the suffix stands for. */
export function splitSuffix(word: string): { stem: string; suffix?: Type } {
  const suffix = SUFFIXES.get(word.slice(-1));
  return { stem: suffix ? word.slice(0, -1) : word, suffix };
}

/** A translated expression. Its code has no side effects: those have been emitted as statements. */
export interface Value {
  type: Type;
  code: string;
  /** A variable, element or field, which can be assigned to and passed by reference. */
  place?: boolean;
  /** Made of literals and CONSTs alone. */
  constant?: boolean;
  /** The number, if it is a single literal. */
  literal?: number;
}

/** The type in which two numbers are added or compared. */
export function promote(a: Type, b: Type): Type {
  if (a === b || b === INTEGER) return a;
  return a === INTEGER ? b : DOUBLE;
}

/** The type of a quotient, power or root of numbers of this type. */
export function realType(type: Type): Type {
  return type === INTEGER || type === SINGLE ? SINGLE : DOUBLE;
}

/** Wraps code so that a result too large for the type is an overflow. */
export function checked(type: Type, code: string): string {
  return `qb_${type.name.toLowerCase()}(${code})`;
}

/** The result of arithmetic. As on the 8087, a real one keeps its extra digits until it is stored. */
export function computed(type: Type, code: string): Value {
  return { type, code: isWhole(type) ? checked(type, code) : `(${code})` };
}

export function numeric(value: Value): Value {
  return value.type.kind === 'number'
    ? value
    : fail(`type mismatch: expected a number, not ${value.type.name}`);
}

/** Code for the value as another type. Any string comes as a String. */
export function convert(value: Value, to: Type): string {
  const { type, code } = value;
  if (type.kind !== to.kind || (type.kind === 'record' && type !== to)) {
    fail(`type mismatch: expected ${to.kind === 'number' ? 'a number' : to.name}, not ${type.name}`);
  }
  if (isFixed(type)) return `qb_view(${code}, ${type.size})`;
  if (type.kind !== 'number' || (type === to && (isWhole(type) || value.place))) return code;
  if (isWhole(to)) return checked(to, isWhole(type) ? code : `qb_round(${code})`);
  return checked(type === SINGLE ? SINGLE : to, code);
}

/** The C statement that stores a value in a place. */
export function assignment(place: Value, value: Value): string {
  const code = convert(value, place.type);
  if (place.type === STRING) return `qb_assign(&${place.code}, ${code});`;
  if (isFixed(place.type)) return `qb_lset(${convert(place, STRING)}, ${code});`;
  return `${place.code} = ${code};`;
}
