import { assign, ASSIGNMENTS } from './assignments.js';
import { BRANCHES } from './branches.js';
import { callSub } from './calls.js';
import type { Context, Statements } from './context.js';
import { DECLARATIONS } from './declarations.js';
import { unsupported } from './error.js';
import { expression, expressionAs } from './expressions.js';
import { FILES } from './files.js';
import { data, INPUT } from './input.js';
import { target } from './labels.js';
import { LOOPS } from './loops.js';
import { OUTPUT } from './output.js';
import { PROCEDURES } from './procedures.js';
import { RECORDS } from './records.js';
import { SCREEN } from './screen.js';
import { TRAPS } from './traps.js';
import { DOUBLE } from './types.js';

function randomize(context: Context): void {
  context.out.emit(`qb_randomize(${context.cursor.atStatementEnd ? 0 : expressionAs(context, DOUBLE)});`);
}

function clearAll({ out }: Context, statement: string): void {
  if (out.routine !== out.main) unsupported(`${statement} in a procedure`);
  out.emit('clear(); gosubs->depth = 0;');
}

/** Its sizes of the stack and the heap mean nothing here. */
function clear(context: Context): void {
  const { cursor } = context;
  while (!cursor.atStatementEnd) if (!cursor.accept(',')) expression(context);
  clearAll(context, 'CLEAR');
}

function run(context: Context): void {
  const { cursor, out } = context;
  if (!cursor.atStatementEnd && cursor.peek().kind !== 'number') unsupported('RUN of another program');
  clearAll(context, 'RUN');
  out.emit(`qb_restart(); goto ${cursor.atStatementEnd ? 'start' : target(context)};`);
}

const STATEMENTS: Statements = {
  ...ASSIGNMENTS,
  ...BRANCHES,
  ...DECLARATIONS,
  ...FILES,
  ...INPUT,
  ...LOOPS,
  ...OUTPUT,
  ...PROCEDURES,
  ...RECORDS,
  ...SCREEN,
  ...TRAPS,
  RANDOMIZE: randomize,
  CLEAR: clear,
  RUN: run,
  REM: () => {},
};

/** `A (1), 2` calls a SUB, where `A(1) = 2` assigns. */
function atAssignment({ cursor, symbols }: Context): boolean {
  const procedure = symbols.procedure(cursor.word());
  if (procedure && !procedure.result) return cursor.word(1) === '=';
  return ['=', '(', '.'].includes(cursor.word(1));
}

function statement(context: Context): void {
  const { cursor, out } = context;
  if (cursor.peek().kind === 'data') return data(context);
  out.beginStatement(cursor.line);
  for (const words of [[cursor.word(), cursor.word(1)], [cursor.word()]]) {
    const key = words.join(' ');
    if (Object.hasOwn(STATEMENTS, key) && cursor.accept(...words)) return STATEMENTS[key](context);
  }
  if (cursor.atName) return atAssignment(context) ? assign(context) : callSub(context, false);
  if (['LINE', 'VIEW', 'TIMER', 'DATE$', 'TIME$'].includes(cursor.word())) {
    unsupported(`this ${cursor.word()} statement`);
  }
  cursor.expected('a statement');
}

/** Statements up to the end of the line, or to the ELSE of a one-line IF. */
export function statementList(context: Context): void {
  const { cursor, blocks } = context;
  while (!cursor.atLineEnd && !(cursor.word() === 'ELSE' && blocks.enclosing('one-line IF'))) {
    if (cursor.accept(':')) continue;
    statement(context);
    context.out.endStatement();
    if (!cursor.atStatementEnd) cursor.expected('the end of the statement');
  }
}
