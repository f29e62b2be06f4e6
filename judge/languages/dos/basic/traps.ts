// Errors and events that a program handles itself. libs/runtime/basic/traps.c tells how a handler is run.
import type { Context, Statements } from './context.js';
import { expression, expressionAs } from './expressions.js';
import { target } from './labels.js';
import { DOUBLE, INTEGER } from './types.js';

/** Reads a label of the main module, and gives the number by which the runtime can enter there. */
function entry(context: Context): number {
  const { main } = context.out;
  return main.entries.push(target(context, main)) - 1;
}

function acceptZero({ cursor }: Context): boolean {
  const found = cursor.peek().kind === 'number' && Number(cursor.peek().text) === 0;
  if (found) cursor.next();
  return found;
}

function onError(context: Context): void {
  const { cursor, out } = context;
  if (cursor.accept('RESUME', 'NEXT')) return out.emit('qb_on_error(QB_SKIP);');
  cursor.expect('GOTO');
  out.emit(`qb_on_error(${acceptZero(context) ? 'QB_NONE' : entry(context)});`);
}

function resume(context: Context): void {
  const { cursor, out } = context;
  if (cursor.accept('NEXT')) out.emit('qb_resume(1);');
  else if (acceptZero(context) || cursor.atStatementEnd) out.emit('qb_resume(0);');
  else out.emit(`qb_resume_at(${entry(context)});`);
}

function onTimer(context: Context): void {
  const seconds = expressionAs(context, DOUBLE);
  context.cursor.expect('GOSUB');
  context.out.emit(`qb_on_timer(${seconds}, ${acceptZero(context) ? 'QB_NONE' : entry(context)});`);
}

/** Nobody presses a function key, so its handler never runs. */
function onKey(context: Context): void {
  expression(context);
  context.cursor.expect('GOSUB');
  if (!acceptZero(context)) target(context, context.out.main);
}

function key(context: Context): void {
  const { cursor } = context;
  const isSwitch = () => ['ON', 'OFF', 'STOP', 'LIST'].some((word) => cursor.accept(word));
  if (isSwitch()) return;
  cursor.list(() => expression(context));
  isSwitch();
}

export const TRAPS: Statements = {
  'ON ERROR': onError,
  RESUME: resume,
  ERROR: (context) => context.out.emit(`qb_raise(${expressionAs(context, INTEGER)});`),
  'ON TIMER': onTimer,
  'TIMER ON': ({ out }) => out.emit('qb_switch_timer(1);'),
  'TIMER OFF': ({ out }) => out.emit('qb_switch_timer(0);'),
  'TIMER STOP': ({ out }) => out.emit('qb_switch_timer(0);'),
  'ON KEY': onKey,
  KEY: key,
};
