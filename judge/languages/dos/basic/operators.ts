import type { Emitter } from './emitter.js';
import {
  computed,
  convert,
  INTEGER,
  isWhole,
  LONG,
  numeric,
  promote,
  realType,
  STRING,
  type Value,
} from './types.js';

type Apply = (a: Value, b: Value, out: Emitter) => Value;

const commonType = (a: Value, b: Value) => promote(numeric(a).type, numeric(b).type);

const arithmetic =
  (sign: string): Apply =>
  (a, b) => {
    const type = commonType(a, b);
    return computed(type, `(${isWhole(type) ? 'int64_t' : 'double'})${a.code} ${sign} ${b.code}`);
  };

const real =
  (name: string): Apply =>
  (a, b) =>
    computed(realType(commonType(a, b)), `${name}(${a.code}, ${b.code})`);

/** These round their operands first. */
const whole =
  (write: (a: string, b: string) => string): Apply =>
  (a, b) => {
    const type = commonType(a, b) === INTEGER ? INTEGER : LONG;
    return computed(type, write(convert(a, type), convert(b, type)));
  };

const comparison =
  (sign: string): Apply =>
  (a, b) => {
    const type = a.type.kind === 'string' ? STRING : commonType(a, b);
    const [left, right] = [convert(a, type), convert(b, type)];
    const test = type === STRING ? `qb_compare(${left}, ${right}) ${sign} 0` : `${left} ${sign} ${right}`;
    return { type: INTEGER, code: `(-(${test}))` };
  };

const plus: Apply = (a, b, out) =>
  a.type.kind === 'string'
    ? { type: STRING, code: `qb_join(&${out.buffer()}, ${convert(a, STRING)}, ${convert(b, STRING)})` }
    : arithmetic('+')(a, b, out);

const COMPARISONS: Record<string, Apply> = {
  '=': comparison('=='),
  '<>': comparison('!='),
  '<': comparison('<'),
  '>': comparison('>'),
  '<=': comparison('<='),
  '>=': comparison('>='),
};

/** From the loosest binding to the tightest. */
const LEVELS: Record<string, Apply>[] = [
  { IMP: whole((a, b) => `~${a} | ${b}`) },
  { EQV: whole((a, b) => `~(${a} ^ ${b})`) },
  { XOR: whole((a, b) => `${a} ^ ${b}`) },
  { OR: whole((a, b) => `${a} | ${b}`) },
  { AND: whole((a, b) => `${a} & ${b}`) },
  COMPARISONS,
  { '+': plus, '-': arithmetic('-') },
  { MOD: whole((a, b) => `qb_mod(${a}, ${b})`) },
  { '\\': whole((a, b) => `qb_quotient(${a}, ${b})`) },
  { '*': arithmetic('*'), '/': real('qb_divide') },
  { '^': real('qb_power') },
];

export const isComparison = (operator: string) => Object.hasOwn(COMPARISONS, operator);

/** How tightly a binary operator binds; -1 for any other word. */
export function precedence(operator: string): number {
  return LEVELS.findIndex((level) => Object.hasOwn(level, operator));
}

export function binary(out: Emitter, a: Value, operator: string, b: Value): Value {
  return { ...LEVELS[precedence(operator)][operator](a, b, out), constant: a.constant && b.constant };
}

export function negate(value: Value): Value {
  const { type, code, constant, literal } = numeric(value);
  if (literal !== undefined && literal > 0) return { type, code: `(-${code})`, constant, literal: -literal };
  return { ...computed(type, `-(${isWhole(type) ? 'int64_t' : 'double'})${code}`), constant };
}

export function not(value: Value): Value {
  const type = value.type === INTEGER ? INTEGER : LONG;
  return { type, code: `(~${convert(value, type)})`, constant: value.constant };
}
