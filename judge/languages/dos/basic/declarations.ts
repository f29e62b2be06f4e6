import type { Context, Statements } from './context.js';
import { fail } from './error.js';
import { expression } from './expressions.js';
import { numberLiteral } from './literals.js';
import { allocation, arrayNamed } from './places.js';
import type { Declared, Variable } from './symbols.js';
import {
  assignment,
  convert,
  DOUBLE,
  fixedString,
  INTEGER,
  LONG,
  SINGLE,
  splitSuffix,
  STRING,
  SUFFIXES,
  type Type,
  type Value,
} from './types.js';

const MAX_STRING = 32767;
const MAX_RECORD_BYTES = 65535;

/** The record of this name. A procedure's heading may name one that is defined further down. */
function recordNamed({ symbols, out }: Context, name: string): Type {
  const record = symbols.records.get(name) ?? { kind: 'record', name, c: `struct ${out.name('r')}`, size: 0 };
  symbols.records.set(name, record);
  return record;
}

export function typeName(context: Context): Type {
  const simple = [...SUFFIXES.values()].find((type) => context.cursor.accept(type.name));
  return simple ?? recordNamed(context, context.cursor.name());
}

export function requireDefined(type: Type): Type {
  return type.kind === 'record' && !type.fields ? fail(`TYPE ${type.name} is not defined`) : type;
}

function asClause(context: Context): Type | undefined {
  const { cursor, symbols } = context;
  if (!cursor.accept('AS')) return undefined;
  if (!cursor.accept('STRING', '*')) return requireDefined(typeName(context));
  const length =
    cursor.peek().kind === 'number' ? numberLiteral(cursor.peek().text) : symbols.constant(cursor.word());
  const size = length?.literal ?? cursor.expected('a number, or a CONST that is a plain number,');
  if (!Number.isInteger(size) || size < 1 || size > MAX_STRING)
    fail(`a string holds 1 to ${MAX_STRING} bytes`);
  cursor.next();
  return fixedString(size);
}

function defineRecord(context: Context): void {
  const { cursor, out } = context;
  const record = recordNamed(context, cursor.name());
  if (record.fields) fail(`duplicate definition of ${record.name}`);
  const fields: Type['fields'] = new Map();
  while (!cursor.accept('END', 'TYPE')) {
    if (cursor.finished) fail(`TYPE ${record.name} without END TYPE`);
    if (cursor.peek().kind !== 'word' || cursor.word() === 'REM') {
      if (!cursor.atStatementEnd && cursor.word() !== 'REM') cursor.expected('a field');
      cursor.next();
      continue;
    }
    const name = cursor.next().text;
    const type = asClause(context) ?? cursor.expected('AS');
    if (type === STRING) fail('a string in a TYPE needs a fixed length');
    if (fields.has(name)) fail(`duplicate definition of ${name}`);
    fields.set(name, { type, c: out.name('f') });
    record.size += type.size;
    if (record.size > MAX_RECORD_BYTES) fail(`a TYPE holds at most ${MAX_RECORD_BYTES} bytes`);
  }
  if (fields.size === 0) fail(`TYPE ${record.name} has no fields`);
  record.fields = fields;
  // Packed, as it is in a file.
  out.global(
    `${record.c} { ${[...fields.values()].map(({ type, c }) => `${type.c} ${c};`).join(' ')} } __attribute__((packed));`,
  );
}

function defineConstant(context: Context): void {
  const { cursor, symbols, out } = context;
  const { stem, suffix } = splitSuffix(cursor.name());
  cursor.expect('=');
  let value = expression(context);
  if (!value.constant) fail(`the value of CONST ${stem} is not constant`);
  if (symbols.scope.constants.has(stem)) fail(`duplicate definition of ${stem}`);
  const type = suffix ?? value.type;
  if (value.literal === undefined || type !== value.type) {
    const storage = symbols.allocate(type, true);
    out.atStart(cursor.line, assignment(storage, value));
    const literal = value.type === INTEGER ? value.literal : undefined;
    value = { type, code: storage.code, constant: true, literal };
  }
  symbols.scope.constants.set(stem, value);
}

function bounds(context: Context): { code: string; constant?: boolean } {
  const base: Value = { type: INTEGER, code: String(context.optionBase), constant: true };
  const first = expression(context);
  const [lower, upper] = context.cursor.accept('TO') ? [first, expression(context)] : [base, first];
  return {
    code: `${convert(lower, LONG)}, ${convert(upper, LONG)}`,
    constant: lower.constant && upper.constant,
  };
}

function requireType(variable: Variable, { word, as }: Declared): Variable {
  return as && as.c !== variable.type.c ? fail(`duplicate definition of ${word}`) : variable;
}

function dimension(context: Context, statement: 'DIM' | 'REDIM', shared: boolean): void {
  const { cursor, symbols, out } = context;
  const word = cursor.name();
  const array = cursor.word() === '(';
  const ranges = cursor.bracketed(() => bounds(context));
  const declared = { word, array, as: asClause(context) };
  // COMMON, SHARED and STATIC name a variable before its DIM does.
  const known = statement === 'REDIM' ? symbols.find(declared) : symbols.findIn(symbols.scope, declared);
  const variable = requireType(known ?? symbols.declare(declared), declared);
  variable.shared ||= shared;
  if (!array) return;

  const constant = ranges.every((range) => range.constant);
  const isStatic =
    statement === 'DIM' && constant && symbols.scope.isStatic && !context.dynamicArrays && !variable.rank;
  const code = allocation(
    variable,
    ranges.map((range) => range.code),
    isStatic ? 'STATIC' : 'DYNAMIC',
  );
  // A static array exists from the start, whether its DIM is reached once, often or never.
  if (isStatic) out.atStart(cursor.line, code);
  else out.emit(statement === 'REDIM' ? `qb_discard(&${variable.code}); ${code}` : code);
}

function dimensions(context: Context, statement: 'DIM' | 'REDIM'): void {
  const shared = context.cursor.accept('SHARED');
  if (shared && context.symbols.scope.procedure) fail(`${statement} SHARED is not allowed in a procedure`);
  context.cursor.list(() => dimension(context, statement, shared));
}

/** A name in COMMON, SHARED, STATIC or a parameter list, where an array is `A()` or `A(rank)`. */
export function mention(context: Context, as = asClause): Declared {
  const { cursor } = context;
  const word = cursor.name();
  const array = cursor.accept('(');
  if (array && cursor.peek().kind === 'number') cursor.next();
  if (array) cursor.expect(')');
  return { word, array, as: as(context) };
}

function moduleVariable({ symbols }: Context, declared: Declared): Variable {
  const variable = symbols.findIn(symbols.module, declared) ?? symbols.declare(declared, symbols.module);
  return requireType(variable, declared);
}

function common(context: Context): void {
  const { cursor } = context;
  const shared = cursor.accept('SHARED');
  if (cursor.accept('/')) {
    cursor.name();
    cursor.expect('/');
  }
  cursor.list(() => (moduleVariable(context, mention(context)).shared ||= shared));
}

function share(context: Context): void {
  const { symbols } = context;
  const declared = mention(context);
  const variable = moduleVariable(context, declared);
  if (symbols.findIn(symbols.scope, declared) !== variable) symbols.bind(declared, variable);
}

function defaultType(type: Type): Statements[string] {
  return ({ cursor, symbols }) => {
    const letter = () =>
      /^[A-Z]/.test(cursor.word()) ? cursor.next().text.charCodeAt(0) : cursor.expected('a letter');
    cursor.list(() => {
      const first = letter();
      const last = cursor.accept('-') ? letter() : first;
      for (let code = first; code <= last; code++) symbols.defaultTypes.set(String.fromCharCode(code), type);
    });
  };
}

export const DEFAULT_TYPES: Statements = {
  DEFINT: defaultType(INTEGER),
  DEFLNG: defaultType(LONG),
  DEFSNG: defaultType(SINGLE),
  DEFDBL: defaultType(DOUBLE),
  DEFSTR: defaultType(STRING),
};

export const DECLARATIONS: Statements = {
  ...DEFAULT_TYPES,
  TYPE: defineRecord,
  CONST: (context) => context.cursor.list(() => defineConstant(context)),
  DIM: (context) => dimensions(context, 'DIM'),
  REDIM: (context) => dimensions(context, 'REDIM'),
  ERASE: (context) => context.cursor.list(() => context.out.emit(`qb_erase(&${arrayNamed(context).code});`)),
  COMMON: common,
  SHARED: (context) => context.cursor.list(() => share(context)),
  STATIC: (context) =>
    context.cursor.list(() => context.symbols.declare(mention(context), context.symbols.scope, true)),
  'OPTION BASE': (context) => {
    const { cursor } = context;
    if (!/^[01]$/.test(cursor.peek().text)) cursor.expected('0 or 1');
    context.optionBase = Number(cursor.next().text);
  },
  $DYNAMIC: (context) => (context.dynamicArrays = true),
  $STATIC: (context) => (context.dynamicArrays = false),
};
