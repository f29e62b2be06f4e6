import type { Source } from '../../../model/source.js';
import { Context } from './context.js';
import { Cursor } from './cursor.js';
import { BasicError, type Line } from './error.js';
import { lineLabels, requireLabels } from './labels.js';
import { tokenize } from './lexer.js';
import { collectProcedures, requireBodies } from './procedures.js';
import { expression } from './expressions.js';
import { statementList } from './statements.js';

const MAX_QUOTED = 200;

/** A C program that includes libs/runtime/basic/runtime.h, or the first compile error. */
export type Translation = { c: string; hasTraps: boolean } | { error: string };

function translateLines(context: Context): string {
  const { cursor, out, data } = context;
  out.hasTimer = cursor.has('ON', 'TIMER');
  out.hasTraps = out.hasTimer || cursor.has('ON', 'ERROR');
  collectProcedures(context);
  for (; !cursor.finished; cursor.next()) {
    lineLabels(context);
    statementList(context);
  }
  context.blocks.requireNone();
  requireLabels(out.main);
  requireBodies(context);
  out.global(`const String qb_data[] = {${[...data, '{0}'].join(',\n')}};`);
  return out.render();
}

function describe(message: string, { file, number, text }: Line): string {
  const quoted = text
    .trim()
    .slice(0, MAX_QUOTED)
    .replace(/[^ -~]/g, (byte) => (byte === '\t' ? ' ' : '?'));
  return `${file}:${number}: error: ${message.slice(0, MAX_QUOTED)}\n    ${quoted}`.trimEnd();
}

/** Translates QuickBasic to C. $INCLUDE takes the first companion that has the name. */
export function translate({ main, companions, library }: Source): Translation {
  let cursor: Cursor | undefined;
  try {
    cursor = new Cursor(tokenize(main, companions));
    const context = new Context(cursor, library, { expression, statementList });
    return { c: translateLines(context), hasTraps: context.out.hasTraps };
  } catch (error) {
    const line = error instanceof BasicError && (error.line ?? cursor?.line);
    if (!line) throw error;
    return { error: describe(error.message, line) };
  }
}
