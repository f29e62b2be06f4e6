import { fail } from './error.js';
import {
  DOUBLE,
  INTEGER,
  isWhole,
  LONG,
  SINGLE,
  splitSuffix,
  STRING,
  type Type,
  type Value,
} from './types.js';

const SINGLE_DIGITS = 7;

function numberValue(type: Type, exact: number): Value {
  const literal = type === SINGLE ? Math.fround(exact) : exact;
  const fits = isWhole(type)
    ? Number.isInteger(literal) && literal < 2 ** (8 * type.size - 1)
    : Number.isFinite(literal);
  if (!fits) fail(`the number does not fit in ${type.name}`);
  const digits = isWhole(type) ? String(literal) : literal.toExponential();
  return { type, code: literal < 0 ? `(${digits})` : digits, constant: true, literal };
}

export function integerLiteral(value: number): Value {
  return numberValue(INTEGER, value);
}

/** &H and &O give bit patterns: &HFFFF is -1. */
function bitPattern(digits: string, suffix?: Type): Value {
  const bits = parseInt(digits.replace(/^&[HO]?/, ''), digits[1] === 'H' ? 16 : 8);
  const type = suffix ?? (bits <= 0xffff ? INTEGER : LONG);
  const range = 2 ** (8 * type.size);
  return numberValue(type, bits >= range / 2 && bits < range ? bits - range : bits);
}

function impliedType(digits: string, value: number): Type {
  if (/^\d+$/.test(digits)) return value < 2 ** 15 ? INTEGER : value < 2 ** 31 ? LONG : DOUBLE;
  if (digits.includes('E')) return SINGLE;
  const significant = digits.replace('.', '').replace(/^0+/, '');
  return digits.includes('D') || significant.length > SINGLE_DIGITS ? DOUBLE : SINGLE;
}

export function numberLiteral(text: string): Value {
  const { stem, suffix } = splitSuffix(text);
  if (stem.startsWith('&')) return bitPattern(stem, suffix);
  const value = Number(stem.replace('D', 'E'));
  return numberValue(suffix ?? impliedType(stem, value), value);
}

/** The only way by which a program's text reaches the C compiler: every byte but the plainest is escaped. */
export function quote(bytes: string): string {
  const escape = (byte: string) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return `"${bytes.replace(/[^\w .,]/g, escape)}"`;
}

export function stringLiteral(bytes: string): Value {
  return { type: STRING, code: `qb_view(${quote(bytes)}, ${bytes.length})`, constant: true };
}
