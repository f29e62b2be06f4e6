import type { Context } from './context.js';
import { fail } from './error.js';
import { arrayNamed } from './places.js';
import type { Procedure } from './symbols.js';
import { assignment, convert, isFixed, STRING, type Type, type Value } from './types.js';

/** `after` copies a fixed-length string back from the String that stood in for it. */
interface Argument {
  code: string;
  after?: string;
}

function requireSame(given: Type, wanted: Type): void {
  if (given.c !== wanted.c) fail(`parameter type mismatch: expected ${wanted.name}, not ${given.name}`);
}

function byValue({ out }: Context, value: Value, type: Type): Argument {
  const code = convert(value, type);
  return { code: `&${type === STRING ? out.pin(value).code : out.temporary(type.c, code)}` };
}

function byReference({ out }: Context, value: Value, type: Type): Argument {
  const address = out.temporary(`${value.type.c} *`, `&${value.code}`);
  if (type === STRING && isFixed(value.type)) {
    const original = { type: value.type, code: `(*${address})` };
    const copy = out.pin(original);
    return { code: `&${copy.code}`, after: assignment(original, copy) };
  }
  requireSame(value.type, type);
  return { code: address };
}

function argument(
  context: Context,
  { kind }: Procedure,
  { type, array }: Procedure['parameters'][number],
): Argument {
  if (array) {
    const given = arrayNamed(context);
    requireSame(given.type, type);
    return { code: `&${given.code}` };
  }
  const value = context.grammar.expression(context);
  if (kind === 'CDECL') return { code: context.out.temporary(type.c, convert(value, type)) };
  return (value.place && kind !== 'DEF' ? byReference : byValue)(context, value, type);
}

/** Emits a call, and returns the code of its result if it has one. */
function call(context: Context, procedure: Procedure, bracketed: boolean): string {
  const { cursor, out } = context;
  const { name, parameters, result } = procedure;
  const wrongCount = () => fail(`${name} takes ${parameters.length} argument(s)`);
  let count = 0;
  const next = () => argument(context, procedure, parameters[count++] ?? wrongCount());
  const given = bracketed ? cursor.bracketed(next) : cursor.atStatementEnd ? [] : cursor.list(next);
  if (count < parameters.length) wrongCount();

  const buffer = result === STRING ? [`&${out.buffer()}`] : [];
  let code = `${procedure.c}(${[...buffer, ...given.map((each) => each.code)].join(', ')})`;
  if (result) code = out.temporary(result.c, code);
  else out.emit(`${code};`);
  for (const { after } of given) if (after) out.emit(after);
  if (procedure.kind === 'CDECL') out.emit('qb_busy = 1;');
  out.markLine(cursor.line);
  return code;
}

export function callFunction(context: Context, procedure: Procedure): Value {
  const type = procedure.result ?? fail(`${procedure.name} is a SUB and has no value`);
  return { type, code: call(context, procedure, true) };
}

/** After CALL the arguments are in brackets; in a bare call they are not. */
export function callSub(context: Context, bracketed: boolean): void {
  const word = context.cursor.name();
  const procedure =
    context.symbols.procedure(word) ?? fail(`${word} is neither a statement nor a defined SUB`);
  if (procedure.result) fail(`${word} is a FUNCTION, not a SUB`);
  call(context, procedure, bracketed);
}
