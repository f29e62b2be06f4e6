import type { Context } from './context.js';
import { fail } from './error.js';
import type { Variable } from './symbols.js';
import { assignment, convert, LONG, splitSuffix, STRING, type Value } from './types.js';

const MAX_RANK = 8;
const IMPLICIT_UPPER_BOUND = 10;

/** Expressions in brackets, if there are any, evaluated from left to right. */
export function operands(context: Context, item = () => context.grammar.expression(context)): Value[] {
  return context.cursor.bracketed(() => context.out.hold(item())).map((held) => held());
}

function setRank(array: Variable, rank: number): void {
  if (rank < 1 || rank > MAX_RANK) fail(`an array has 1 to ${MAX_RANK} dimensions`);
  array.rank ??= rank;
  if (array.rank !== rank) fail(`wrong number of dimensions: the array has ${array.rank}`);
}

/** The C statement that gives an array its storage. Each of `bounds` is "lower, upper". */
export function allocation(array: Variable, bounds: string[], storage: 'STATIC' | 'DYNAMIC'): string {
  setRank(array, bounds.length);
  const element = `sizeof(${array.type.c}), ${Number(array.type === STRING)}`;
  return `qb_dim(&${array.code}, QB_${storage}, ${element}, ${bounds.length}, (int32_t[]){${bounds.join(', ')}});`;
}

/** A whole array, as `A` or `A()`. */
export function arrayNamed({ cursor, symbols }: Context): Variable {
  const word = cursor.name();
  cursor.accept('(', ')');
  return symbols.find({ word, array: true }) ?? fail(`array ${word} is not defined`);
}

function implicitArray({ symbols, out, optionBase }: Context, word: string, rank: number): Variable {
  const scope = symbols.implicitScope;
  const array = symbols.declare({ word, array: true }, scope);
  const bounds = Array<string>(rank).fill(`${optionBase}, ${IMPLICIT_UPPER_BOUND}`);
  out.emit(allocation(array, bounds, 'STATIC'), (scope.isStatic ? out.main : out.routine).entry);
  return array;
}

function element(context: Context, word: string): Value {
  const subscripts = operands(context);
  const array =
    context.symbols.find({ word, array: true }) ?? implicitArray(context, word, subscripts.length);
  setRank(array, subscripts.length);
  const offset = subscripts.reduce(
    (outer, subscript, dimension) =>
      `qb_index(&${array.code}, ${dimension}, ${outer}, ${convert(subscript, LONG)})`,
    `qb_origin(&${array.code}, ${subscripts.length})`,
  );
  return { type: array.type, code: `((${array.type.c} *)${array.code}.data)[${offset}]`, place: true };
}

function fieldOf(record: Value, word: string): Value {
  const field = record.type.fields?.get(splitSuffix(word).stem);
  if (!field) fail(`${record.type.name} has no field ${word}`);
  return { type: field.type, code: `${record.code}.${field.c}`, place: true };
}

/** A.B is a field if A is a record, and otherwise a variable with a dot in its name. */
function variable({ symbols }: Context, word: string): Value {
  const [first, ...path] = word.split('.');
  const record = symbols.find({ word: first, array: false });
  if (record?.type.kind === 'record') return path.reduce(fieldOf, record);
  const declared = { word, array: false };
  const found = symbols.find(declared);
  if (!found && (symbols.constant(word) || symbols.procedure(word))) fail(`${word} is not a variable`);
  return found ?? symbols.declare(declared, symbols.implicitScope);
}

/** A variable, array element or field. A name that was never declared comes into being here. */
export function place(context: Context): Value {
  const { cursor } = context;
  const word = cursor.name();
  const base = cursor.word() === '(' ? element(context, word) : variable(context, word);
  if (!cursor.accept('.')) return base;
  if (cursor.peek().kind !== 'word') cursor.expected('a field');
  return cursor.next().text.split('.').reduce(fieldOf, base);
}

export function store(context: Context, target: Value, value: Value): void {
  const { out } = context;
  out.emit(assignment(target, value));
  if (target.type.kind !== 'string') out.emit('qb_busy = 1;');
}
