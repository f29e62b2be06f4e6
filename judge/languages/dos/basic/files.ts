import type { Context, Statements } from './context.js';
import { expression, expressionAs } from './expressions.js';
import { convert, INTEGER, STRING } from './types.js';

export function fileNumber(context: Context): string {
  context.cursor.accept('#');
  return expressionAs(context, INTEGER);
}

/** OPEN "I", #1, name$ */
function openByLetter(context: Context, mode: string): void {
  const { cursor, out } = context;
  const number = fileNumber(context);
  cursor.expect(',');
  const name = expressionAs(context, STRING);
  out.emit(`qb_open(${name}, qb_asc(${mode}), ${number}, ${recordLength(context, ',')});`);
}

function recordLength(context: Context, ...words: string[]): string {
  return context.cursor.accept(...words) ? expressionAs(context, INTEGER) : 'RECORD_BYTES';
}

function open(context: Context): void {
  const { cursor, out } = context;
  const first = convert(out.pin(expression(context)), STRING);
  if (cursor.accept(',')) return openByLetter(context, first);
  const mode = ['INPUT', 'OUTPUT', 'APPEND', 'BINARY', 'RANDOM'].find((word) => cursor.accept('FOR', word));
  while (['ACCESS', 'READ', 'WRITE', 'SHARED', 'LOCK'].includes(cursor.word())) cursor.next();
  cursor.expect('AS');
  const number = fileNumber(context);
  out.emit(`qb_open(${first}, '${mode?.[0] ?? 'R'}', ${number}, ${recordLength(context, 'LEN', '=')});`);
}

function close(context: Context): void {
  const { cursor, out } = context;
  if (cursor.atStatementEnd) out.emit('qb_close_all();');
  else cursor.list(() => out.emit(`qb_close(${fileNumber(context)});`));
}

function rename(context: Context): void {
  const from = expressionAs(context, STRING);
  context.cursor.expect('AS');
  context.out.emit(`qb_rename(${from}, ${expressionAs(context, STRING)});`);
}

export const FILES: Statements = {
  OPEN: open,
  CLOSE: close,
  RESET: close,
  KILL: (context) => context.out.emit(`qb_kill(${expressionAs(context, STRING)});`),
  NAME: rename,
  SHELL: (context) => context.out.emit(`qb_shell(${expressionAs(context, STRING)});`),
};
