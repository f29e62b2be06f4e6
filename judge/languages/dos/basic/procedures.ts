import { callSub } from './calls.js';
import type { Context, Statements } from './context.js';
import { DEFAULT_TYPES, mention, requireDefined, typeName } from './declarations.js';
import { fail } from './error.js';
import { expression } from './expressions.js';
import { requireLabels } from './labels.js';
import { libraryRoutine } from './libraries.js';
import { store } from './places.js';
import { Scope, type Procedure } from './symbols.js';
import { splitSuffix, STRING, type Value } from './types.js';

type Kind = 'SUB' | 'FUNCTION' | 'DEF';

function parameter(context: Context): Procedure['parameters'][number] {
  const declared = mention(context, () => (context.cursor.accept('AS') ? typeName(context) : undefined));
  return { ...declared, type: context.symbols.typeOf(declared) };
}

function heading(context: Context, kind: Kind, word: string, parse = () => parameter(context)): Procedure {
  return {
    kind,
    name: splitSuffix(word).stem,
    c: context.out.name('p'),
    parameters: context.cursor.bracketed(parse),
    result: kind === 'SUB' ? undefined : context.symbols.typeOf({ word }),
  };
}

function register({ symbols }: Context, procedure: Procedure): void {
  const known = symbols.procedures.get(procedure.name);
  if (known && known.c !== procedure.c) fail(`duplicate definition of ${procedure.name}`);
  symbols.procedures.set(procedure.name, procedure);
}

/** Reads ahead for the heading of every SUB and FUNCTION, since calls come before them. */
export function collectProcedures(context: Context): void {
  const { cursor, symbols } = context;
  for (let previous = ''; !cursor.finished;) {
    const word = cursor.word();
    const isField = cursor.word(1) === 'AS' || previous === '.';
    cursor.next();
    if (Object.hasOwn(DEFAULT_TYPES, word) && !isField) DEFAULT_TYPES[word](context);
    if (
      (word === 'SUB' || word === 'FUNCTION') &&
      !isField &&
      !['END', 'EXIT', 'DECLARE'].includes(previous)
    ) {
      register(context, { pending: cursor.line, ...heading(context, word, cursor.name()) });
    }
    previous = word;
  }
  symbols.defaultTypes.clear();
  cursor.rewind();
}

function declare(context: Context, kind: Kind): void {
  const { cursor } = context;
  const word = cursor.name();
  if (!cursor.accept('CDECL')) {
    context.announced.add(splitSuffix(word).stem);
    while (!cursor.atStatementEnd) cursor.next();
    return;
  }
  const alias = cursor.accept('ALIAS') && cursor.peek().kind === 'string' ? cursor.next().text : undefined;
  const declared = heading(context, kind, word, () => {
    cursor.accept('BYVAL');
    return parameter(context);
  });
  register(context, libraryRoutine(context, declared, alias));
}

/** Where a function keeps its result. A string goes into a buffer of the caller's. */
export function resultPlace({ result }: Procedure): Value | undefined {
  return result && { type: result, code: result === STRING ? '(*result)' : 'result', place: true };
}

function begin(context: Context, kind: Kind, procedure: Procedure): void {
  const { cursor, symbols, out, blocks } = context;
  const { result } = procedure;
  blocks.requireNone();
  blocks.open({ kind, end: 'done', line: cursor.line });
  symbols.scope = new Scope(cursor.accept('STATIC'), procedure);
  const parameters = procedure.parameters.map((declared) => {
    const name = out.name('a');
    symbols.bind(declared, { type: requireDefined(declared.type), code: `(*${name})`, place: true });
    return `${declared.array ? 'Array' : declared.type.c} *${name}`;
  });
  if (result === STRING) parameters.unshift('String *result');
  out.beginRoutine(`static ${result?.c ?? 'void'} ${procedure.c}(${parameters.join(', ') || 'void'})`);
  if (!result) return;
  if (result === STRING) out.emit('result->length = 0;', out.routine.locals);
  else out.local(result.c, 'result');
  out.emit(`return ${resultPlace(procedure)?.code};`, out.routine.exit);
}

function end({ symbols, out, blocks }: Context, kind: Kind): void {
  blocks.close(kind, `END ${kind}`);
  requireLabels(out.routine);
  out.routine = out.main;
  symbols.scope = symbols.module;
}

function define(context: Context, kind: Kind): void {
  const { name } = heading(context, kind, context.cursor.name());
  const procedure = context.symbols.procedures.get(name);
  if (!procedure?.pending) fail(`${kind} ${name} is out of place`);
  procedure.pending = undefined;
  begin(context, kind, procedure);
}

export function requireBodies({ symbols }: Context): void {
  for (const { kind, name, pending } of symbols.procedures.values()) {
    if (pending) fail(`${kind} ${name} is out of place`, pending);
  }
}

function defineFn(context: Context): void {
  const { cursor } = context;
  if (!cursor.word().startsWith('FN')) cursor.expected('a name that starts with FN');
  const procedure = heading(context, 'DEF', cursor.name());
  register(context, procedure);
  begin(context, 'DEF', procedure);
  const result = resultPlace(procedure);
  if (result && cursor.accept('=')) {
    context.out.beginStatement(cursor.line);
    store(context, result, expression(context));
    end(context, 'DEF');
  }
}

export const PROCEDURES: Statements = {
  'DECLARE SUB': (context) => declare(context, 'SUB'),
  'DECLARE FUNCTION': (context) => declare(context, 'FUNCTION'),
  SUB: (context) => define(context, 'SUB'),
  FUNCTION: (context) => define(context, 'FUNCTION'),
  DEF: defineFn,
  'END SUB': (context) => end(context, 'SUB'),
  'END FUNCTION': (context) => end(context, 'FUNCTION'),
  'END DEF': (context) => end(context, 'DEF'),
  CALL: (context) => callSub(context, true),
};
