// Binary and random-access files.
import type { Context, Statements } from './context.js';
import { fail, unsupported } from './error.js';
import { expressionAs } from './expressions.js';
import { fileNumber } from './files.js';
import { place } from './places.js';
import { INTEGER, LONG, STRING } from './types.js';

/** GET #1, [position], [variable] */
function transfer(context: Context, verb: 'get' | 'put'): void {
  const { cursor, out } = context;
  if (cursor.word() === '(' || cursor.word() === 'STEP') unsupported(`${verb.toUpperCase()} of a picture`);
  const number = out.temporary('int', fileNumber(context));
  if (cursor.accept(',') && cursor.word() !== ',')
    out.emit(`qb_seek(${number}, ${expressionAs(context, LONG)});`);
  if (!cursor.accept(',')) return out.emit(`qb_${verb}_fields(${number});`);
  const { type, code } = place(context);
  out.emit(
    type === STRING
      ? `qb_${verb}_string(${number}, &${code});`
      : `qb_${verb}_bytes(${number}, &${code}, ${type.size});`,
  );
}

/** FIELD #1, 20 AS name$, … */
function field(context: Context): void {
  const { cursor, out } = context;
  const number = out.temporary('int', fileNumber(context));
  const offset = out.temporary('int', '0');
  while (cursor.accept(',')) {
    const width = out.temporary('int', expressionAs(context, INTEGER));
    cursor.expect('AS');
    const { type, code } = place(context);
    if (type !== STRING) fail('a FIELD needs a string of variable length');
    out.emit(`qb_field(${number}, ${offset}, ${width}, &${code}); ${offset} += ${width};`);
  }
}

function seek(context: Context): void {
  const number = context.out.temporary('int', fileNumber(context));
  context.cursor.expect(',');
  context.out.emit(`qb_seek(${number}, ${expressionAs(context, LONG)});`);
}

export const RECORDS: Statements = {
  GET: (context) => transfer(context, 'get'),
  PUT: (context) => transfer(context, 'put'),
  FIELD: field,
  SEEK: seek,
};
