import type { Context, Statements } from './context.js';
import { unsupported } from './error.js';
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
  out.emit(`qb_open(${expressionAs(context, STRING)}, qb_asc(${mode}), ${number});`);
  if (cursor.accept(',')) expression(context);
}

function open(context: Context): void {
  const { cursor, out } = context;
  if (cursor.peek().kind === 'string' && /^[RB]/i.test(cursor.peek().text) && cursor.word(1) === ',') {
    unsupported('OPEN for random or binary access');
  }
  const first = convert(out.pin(expression(context)), STRING);
  if (cursor.accept(',')) return openByLetter(context, first);
  const mode = ['INPUT', 'OUTPUT', 'APPEND'].find((word) => cursor.accept('FOR', word));
  if (!mode) unsupported('OPEN other than FOR INPUT, OUTPUT or APPEND');
  while (['ACCESS', 'READ', 'WRITE', 'SHARED', 'LOCK'].includes(cursor.word())) cursor.next();
  cursor.expect('AS');
  out.emit(`qb_open(${first}, '${mode[0]}', ${fileNumber(context)});`);
  if (cursor.accept('LEN', '=')) expression(context);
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
