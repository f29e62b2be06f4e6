import type { Context, Statements } from './context.js';
import { fail } from './error.js';
import { expression, expressionAs } from './expressions.js';
import { place, store } from './places.js';
import { resultPlace } from './procedures.js';
import { convert, INTEGER, STRING, type Value } from './types.js';

/** Inside a function, its name on the left of = is its result. */
function destination(context: Context): Value {
  const { cursor, symbols } = context;
  const { procedure } = symbols.scope;
  const result = procedure && symbols.procedure(cursor.word()) === procedure && resultPlace(procedure);
  if (!result) return place(context);
  cursor.next();
  return result;
}

export function assign(context: Context): void {
  const { cursor, out } = context;
  // QuickBasic evaluates the right side before the subscripts on the left.
  const { result: target, code: subscripts } = out.capture(() => destination(context));
  cursor.expect('=');
  const held = out.hold(expression(context));
  if (subscripts) out.emit(subscripts);
  store(context, target, held());
}

function swap(context: Context): void {
  const first = place(context);
  context.cursor.expect(',');
  const second = place(context);
  if (first.type.kind === 'string' && first.type.c !== second.type.c) {
    const copy = context.out.pin(first);
    store(context, first, second);
    store(context, second, copy);
  } else if (first.type.c === second.type.c) {
    context.out.emit(`qb_swap(&${first.code}, &${second.code}, sizeof(${first.type.c}));`);
  } else {
    fail(`type mismatch: SWAP of ${first.type.name} and ${second.type.name}`);
  }
}

function overwrite(context: Context): void {
  const { cursor, out } = context;
  const number = () => out.temporary('int', expressionAs(context, INTEGER));
  cursor.expect('(');
  const target = convert(place(context), STRING);
  cursor.expect(',');
  const start = number();
  const length = cursor.accept(',') ? number() : 'MAX_STRING';
  cursor.expect(')');
  cursor.expect('=');
  out.emit(`qb_overwrite(${target}, ${start}, ${length}, ${expressionAs(context, STRING)});`);
}

function justify(context: Context, runtimeName: string): void {
  const target = convert(place(context), STRING);
  context.cursor.expect('=');
  context.out.emit(`${runtimeName}(${target}, ${expressionAs(context, STRING)});`);
}

export const ASSIGNMENTS: Statements = {
  LET: assign,
  SWAP: swap,
  MID$: overwrite,
  LSET: (context) => justify(context, 'qb_lset'),
  RSET: (context) => justify(context, 'qb_rset'),
};
