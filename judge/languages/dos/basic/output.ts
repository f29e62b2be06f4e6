import { typeTag } from './builtins.js';
import type { Context, Statements } from './context.js';
import { expression, expressionAs } from './expressions.js';
import { fileNumber } from './files.js';
import { convert, INTEGER, numeric, STRING } from './types.js';

/** The file after #, or else the screen. */
function writer(context: Context): string {
  const { cursor, out } = context;
  if (cursor.word() !== '#') return out.temporary('File *', 'qb_screen()');
  const file = out.temporary('File *', `qb_writer(${fileNumber(context)})`);
  if (!cursor.atStatementEnd) cursor.expect(',');
  return file;
}

/** Hands an expression to the runtime's function for its kind: qb_print_string, qb_write_number… */
function item(context: Context, verb: string, receiver: string): void {
  const value = expression(context);
  context.out.emit(
    value.type.kind === 'string'
      ? `qb_${verb}_string(${receiver}, ${convert(value, STRING)});`
      : `qb_${verb}_number(${receiver}, ${numeric(value).code}, ${typeTag(value)});`,
  );
}

function print(context: Context, file: string): void {
  const { cursor, out } = context;
  let picture: string | undefined;
  let endsLine = true;
  while (!cursor.atStatementEnd) {
    endsLine = false;
    if (cursor.accept(';')) continue;
    if (cursor.accept(',')) {
      if (!picture) out.emit(`qb_zone(${file});`);
    } else if (cursor.word() === 'TAB' || cursor.word() === 'SPC') {
      const move = cursor.next().text === 'TAB' ? 'qb_tab' : 'qb_spaces';
      cursor.expect('(');
      out.emit(`${move}(${file}, ${expressionAs(context, INTEGER)});`);
      cursor.expect(')');
    } else if (!picture && cursor.accept('USING')) {
      picture = `&${out.temporary('Picture', `{${file}, ${convert(out.pin(expression(context)), STRING)}}`)}`;
    } else {
      item(context, picture ? 'using' : 'print', picture ?? file);
      endsLine = true;
    }
  }
  if (picture) out.emit(`qb_using_text(${picture});`);
  if (endsLine) out.emit(`qb_put(${file}, '\\n');`);
}

function write(context: Context): void {
  const { cursor, out } = context;
  const file = writer(context);
  while (!cursor.atStatementEnd) {
    item(context, 'write', file);
    if (!cursor.accept(',') && !cursor.accept(';')) break;
    out.emit(`qb_put(${file}, ',');`);
  }
  out.emit(`qb_put(${file}, '\\n');`);
}

export const OUTPUT: Statements = {
  PRINT: (context) => print(context, writer(context)),
  LPRINT: (context) => print(context, context.out.temporary('File *', 'qb_printer()')),
  WRITE: write,
};
