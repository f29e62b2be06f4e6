import type { Context } from './context.js';
import type { Routine } from './routine.js';
import { fail } from './error.js';

function readLabel({ cursor, out }: Context, routine: Routine) {
  const { line } = cursor;
  const name = cursor.peek().kind === 'number' ? cursor.next().text.replace(/^0+(?=\d)/, '') : cursor.name();
  const label = routine.labels.get(name) ?? { c: out.name('L'), firstUse: line };
  routine.labels.set(name, label);
  return label;
}

/** Reads a label or line number that is jumped to, and gives its C label. */
export function target(context: Context, routine = context.out.routine): string {
  return readLabel(context, routine).c;
}

/** The C constant that counts the DATA items ahead of a label. */
export const dataIndex = (label: string) => `data_${label}`;

function defineLabel(context: Context): void {
  const { out } = context;
  const label = readLabel(context, out.routine);
  if (label.defined) fail('duplicate label');
  label.defined = true;
  out.label(label.c);
  out.global(`enum { ${dataIndex(label.c)} = ${context.data.length} };`);
}

/** The line number and the label that a line may start with. */
export function lineLabels(context: Context): void {
  const { cursor } = context;
  if (cursor.peek().kind === 'number') {
    context.out.lineNumber = Number.parseInt(cursor.peek().text) || 0;
    defineLabel(context);
  }
  if (cursor.atName && cursor.word(1) === ':') defineLabel(context);
}

export function requireLabels(routine: Routine): void {
  for (const [name, { defined, firstUse }] of routine.labels) {
    if (!defined) fail(`label ${name} is not defined`, firstUse);
  }
}
