import type { Context, Statements } from './context.js';
import { fail, unsupported } from './error.js';
import { expression, expressionAs } from './expressions.js';
import { target } from './labels.js';
import { binary, isComparison } from './operators.js';
import { assignment, INTEGER, numeric, STRING, type Value } from './types.js';

/** Tests a condition, and gives the label to which it jumps when false. */
function unless(context: Context): string {
  const label = context.out.name('L');
  context.out.emit(`if (!${numeric(expression(context)).code}) goto ${label};`);
  return label;
}

/** Ends one arm of an IF or SELECT and starts the next. */
function nextArm({ out, cursor }: Context, block: { end: string; next?: string }): void {
  if (!block.next) fail('nothing may follow ELSE but the end of its block');
  out.emit(`goto ${block.end};`);
  out.label(block.next);
  out.markLine(cursor.line);
  block.next = undefined;
}

function endArms({ out }: Context, { next, end }: { end: string; next?: string }): void {
  if (next) out.label(next);
  out.label(end);
}

function oneLineArm(context: Context): void {
  const { cursor, out, blocks } = context;
  blocks.open({ kind: 'one-line IF', end: '', line: cursor.line });
  if (cursor.peek().kind === 'number') out.emit(`goto ${target(context)};`);
  cursor.nested(() => context.grammar.statementList(context));
  blocks.close('one-line IF', 'the end of a line');
}

function ifStatement(context: Context): void {
  const { cursor, out, blocks } = context;
  const arms = { next: unless(context), end: out.name('L') };
  if (cursor.word() !== 'GOTO') cursor.expect('THEN');
  if (cursor.atLineEnd) return blocks.open({ kind: 'IF', ...arms, line: cursor.line });
  oneLineArm(context);
  if (cursor.accept('ELSE')) {
    nextArm(context, arms);
    oneLineArm(context);
  }
  endArms(context, arms);
}

function elseIf(context: Context): void {
  const block = context.blocks.current('IF', 'ELSEIF');
  nextArm(context, block);
  block.next = unless(context);
  context.cursor.expect('THEN');
  context.cursor.nested(() => context.grammar.statementList(context));
}

function elseArm(context: Context): void {
  nextArm(context, context.blocks.current('IF', 'ELSE'));
  context.cursor.nested(() => context.grammar.statementList(context));
}

function select(context: Context): void {
  const { cursor, out, symbols, blocks } = context;
  const value = expression(context);
  const selector = symbols.allocate(value.type.kind === 'string' ? STRING : numeric(value).type);
  const next = out.name('L');
  out.emit(`${assignment(selector, value)} goto ${next};`);
  blocks.open({ kind: 'SELECT', selector, next, end: out.name('L'), line: cursor.line });
}

function caseTest(context: Context, selector: Value): string {
  const { cursor, out } = context;
  const compare = (operator: string, value = expression(context)) =>
    binary(out, selector, operator, value).code;
  if (cursor.accept('IS') && !isComparison(cursor.word())) cursor.expected('a comparison');
  if (isComparison(cursor.word())) return compare(cursor.next().text);
  const first = expression(context);
  return cursor.accept('TO') ? `${compare('>=', first)} && ${compare('<=')}` : compare('=', first);
}

function caseArm(context: Context): void {
  const { cursor, out, blocks } = context;
  const block = blocks.current('SELECT', 'CASE');
  nextArm(context, block);
  if (cursor.accept('ELSE')) return;
  const body = out.name('L');
  cursor.list(() => out.emit(`if (${caseTest(context, block.selector)}) goto ${body};`));
  block.next = out.name('L');
  out.emit(`goto ${block.next};`);
  out.label(body);
}

/** Emits a jump, given as code that takes the note of where RETURN comes back to. */
function gosub({ out }: Context, jump: (note: string) => string): void {
  const back = out.name('L');
  out.emit(jump(`qb_gosub(gosubs, ${out.routine.returns.push(back) - 1});`));
  out.label(back);
}

function on(context: Context): void {
  const { cursor, out } = context;
  if (['LOCAL', 'PLAY'].includes(cursor.word())) unsupported(`ON ${cursor.word()}`);
  const choice = expressionAs(context, INTEGER);
  const returns = cursor.accept('GOSUB');
  if (!returns) cursor.expect('GOTO');
  const labels = cursor.list(() => target(context));
  const jump = (note: string) =>
    `switch (qb_byte(${choice})) { ${labels.map((label, index) => `case ${index + 1}: ${note} goto ${label};`).join(' ')} }`;
  if (returns) gosub(context, jump);
  else out.emit(jump(''));
}

const endIf = (context: Context) => endArms(context, context.blocks.close('IF', 'END IF'));

const finish = ({ out }: Context) => out.emit('exit(0);');

export const BRANCHES: Statements = {
  IF: ifStatement,
  ELSEIF: elseIf,
  ELSE: elseArm,
  'END IF': endIf,
  ENDIF: endIf,
  'SELECT CASE': select,
  CASE: caseArm,
  'END SELECT': (context) => endArms(context, context.blocks.close('SELECT', 'END SELECT')),
  GOTO: (context) => context.out.emit(`goto ${target(context)};`),
  GOSUB: (context) => gosub(context, (note) => `${note} goto ${target(context)};`),
  RETURN: (context) =>
    context.out.emit(
      context.cursor.atStatementEnd ? 'goto back;' : `qb_return(gosubs); goto ${target(context)};`,
    ),
  ON: on,
  END: finish,
  SYSTEM: finish,
  STOP: finish,
};
