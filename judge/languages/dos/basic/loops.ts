import type { Context, Statements } from './context.js';
import { fail } from './error.js';
import { expression } from './expressions.js';
import { integerLiteral } from './literals.js';
import { binary } from './operators.js';
import { place, store } from './places.js';
import { assignment, numeric, type Type, type Value } from './types.js';

/** An expression that FOR evaluates once. */
function once(context: Context, type: Type): Value {
  const value = expression(context);
  if (value.literal !== undefined && value.type === type) return value;
  const kept = context.symbols.allocate(type);
  context.out.emit(assignment(kept, value));
  return kept;
}

function forLoop(context: Context): void {
  const { cursor, out, blocks } = context;
  if (cursor.word(1) === '(') fail('the counter of a FOR cannot be an array element');
  const counter = numeric(place(context));
  cursor.expect('=');
  const start = once(context, counter.type);
  cursor.expect('TO');
  const limit = once(context, counter.type);
  const step = cursor.accept('STEP') ? once(context, counter.type) : integerLiteral(1);
  const [next, end] = [out.name('L'), out.name('L')];
  store(context, counter, start);
  out.label(next);
  out.emit(
    `if (${step.code} < 0 ? ${counter.code} < ${limit.code} : ${counter.code} > ${limit.code}) goto ${end};`,
  );
  blocks.open({ kind: 'FOR', counter, step, next, end, line: cursor.line });
}

function nextCounter(context: Context): void {
  const { cursor, out, blocks } = context;
  const { counter, step, next, end, line } = blocks.close('FOR', 'NEXT');
  if (!cursor.atStatementEnd && place(context).code !== counter.code) {
    fail(`NEXT does not match the FOR of line ${line.number}`);
  }
  store(context, counter, binary(out, counter, '+', step));
  out.emit(`goto ${next};`);
  out.label(end);
}

function leaveIf(context: Context, outcome: boolean, end: string): void {
  context.out.emit(`if (${outcome ? '' : '!'}${numeric(expression(context)).code}) goto ${end};`);
}

function whileOrUntil(context: Context, end: string): void {
  if (context.cursor.accept('WHILE')) leaveIf(context, false, end);
  else if (context.cursor.accept('UNTIL')) leaveIf(context, true, end);
}

/** Gives the label of the loop's end. */
function openLoop({ cursor, out, blocks }: Context, kind: 'DO' | 'WHILE'): string {
  const [next, end] = [out.name('L'), out.name('L')];
  out.label(next);
  out.markLine(cursor.line);
  blocks.open({ kind, next, end, line: cursor.line });
  return end;
}

function closeLoop(context: Context, kind: 'DO' | 'WHILE', statement: string): void {
  const { next, end } = context.blocks.close(kind, statement);
  if (kind === 'DO') whileOrUntil(context, end);
  context.out.emit(`goto ${next};`);
  context.out.label(end);
}

function exit({ cursor, out, blocks }: Context): void {
  const kind = ['FOR', 'DO', 'SUB', 'FUNCTION', 'DEF'].find((word) => cursor.accept(word));
  if (!kind) return cursor.expected('FOR, DO, SUB, FUNCTION or DEF');
  const { end } = blocks.enclosing(kind) ?? fail(`EXIT ${kind} is not within ${kind}`);
  out.emit(`goto ${end};`);
}

export const LOOPS: Statements = {
  FOR: forLoop,
  NEXT: (context) => context.cursor.list(() => nextCounter(context)),
  DO: (context) => whileOrUntil(context, openLoop(context, 'DO')),
  LOOP: (context) => closeLoop(context, 'DO', 'LOOP'),
  WHILE: (context) => leaveIf(context, false, openLoop(context, 'WHILE')),
  WEND: (context) => closeLoop(context, 'WHILE', 'WEND'),
  EXIT: exit,
};
