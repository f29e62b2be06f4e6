import type { Context, Statements } from './context.js';
import { fail } from './error.js';
import { fileNumber } from './files.js';
import { dataIndex, target } from './labels.js';
import { quote } from './literals.js';
import { place, store } from './places.js';
import { DOUBLE, STRING, type Value } from './types.js';

/** The file after #, or else the keyboard with its prompt. */
function reader(context: Context): string {
  const { cursor, out } = context;
  if (cursor.word() === '#') {
    const file = out.temporary('File *', `qb_reader(${fileNumber(context)})`);
    cursor.expect(',');
    return file;
  }
  cursor.accept(';');
  if (cursor.peek().kind === 'string') {
    // Standard output may be the answer, and a prompt must not spoil it.
    out.emit(`fputs(${quote(cursor.next().text)}, stderr);`);
    if (!cursor.accept(',')) cursor.expect(';');
  }
  return out.temporary('File *', 'qb_keyboard()');
}

/** Fills each variable in turn, so that a later subscript sees an earlier value. */
function fill(context: Context, number: string, string: () => string): void {
  context.cursor.list(() => {
    const variable = place(context);
    const value: Value =
      variable.type.kind === 'string' ? { type: STRING, code: string() } : { type: DOUBLE, code: number };
    store(context, variable, value);
  });
}

function input(context: Context): void {
  const file = reader(context);
  fill(context, `qb_input_number(${file})`, () => `qb_input_string(&${context.out.buffer()}, ${file})`);
}

function lineInput(context: Context): void {
  const file = reader(context);
  store(context, place(context), { type: STRING, code: `qb_input_line(&${context.out.buffer()}, ${file})` });
}

export function data({ cursor, out, data: items }: Context): void {
  const { text } = cursor.next();
  const item = /[ \t]*(?:"([^"]*)"?[ \t]*|([^,]*))(,?)/y;
  for (let more = true; more;) {
    const [, quoted, bare, comma] = item.exec(text) ?? [];
    const bytes = quoted ?? bare.replace(/(?<![ \t])[ \t]+$/, '');
    out.emit(`{${quote(bytes)}, ${bytes.length}}`, items);
    more = comma === ',';
  }
  if (item.lastIndex < text.length) fail('expected a comma after the quoted DATA item');
}

export const INPUT: Statements = {
  INPUT: input,
  'LINE INPUT': lineInput,
  READ: (context) => fill(context, 'qb_read_number()', () => 'qb_read()'),
  RESTORE: (context) => {
    const { cursor, out } = context;
    out.emit(`qb_next_data = ${cursor.atStatementEnd ? 0 : dataIndex(target(context, out.main))};`);
  },
};
