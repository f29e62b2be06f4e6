// The text screen and the rest of the PC. The screen is kept only for a program that reads it back.
import type { Context, Statements } from './context.js';
import { unsupported } from './error.js';
import { expression, expressionAs } from './expressions.js';
import { INTEGER, LONG } from './types.js';

/** The arguments are still checked, and functions in them still called. */
function ignore(context: Context): void {
  const { cursor } = context;
  while (!cursor.atStatementEnd) {
    if (![',', '#', 'TO'].some((word) => cursor.accept(word))) expression(context);
  }
}

/** Hands the runtime a statement's first two arguments, with -1 for one that is left out. */
function onScreen(runtimeName: string, separator = ','): Statements[string] {
  return (context) => {
    const { cursor, out } = context;
    const argument = () =>
      cursor.atStatementEnd || cursor.word() === ',' ? '-1' : expressionAs(context, LONG);
    const first = argument();
    const second = cursor.accept(separator) ? argument() : '-1';
    out.emit(`if (qb_keeps_screen) ${runtimeName}(${first}, ${second});`);
    ignore(context);
  };
}

function screen(context: Context): void {
  const { cursor } = context;
  if (cursor.word() !== ',' && expression(context).literal !== 0) unsupported('SCREEN other than SCREEN 0');
  ignore(context);
}

function poke(context: Context): void {
  const { cursor, out } = context;
  const offset = out.temporary('int', expressionAs(context, LONG));
  cursor.expect(',');
  out.emit(`*qb_address(${offset}) = ${expressionAs(context, INTEGER)};`);
}

const IGNORED = 'WIDTH BEEP SOUND PLAY SLEEP PCOPY PALETTE OUT WAIT CHDIR MKDIR RMDIR'.split(' ');

export const SCREEN: Statements = {
  SCREEN: screen,
  CLS: (context) => {
    ignore(context);
    context.out.emit('if (qb_keeps_screen) qb_cls();');
  },
  LOCATE: onScreen('qb_locate'),
  COLOR: onScreen('qb_color'),
  'VIEW PRINT': onScreen('qb_view_print', 'TO'),
  'DEF SEG': (context) => {
    context.out.emit(
      `qb_segment = ${context.cursor.accept('=') ? expressionAs(context, LONG) : 'OWN_SEGMENT'};`,
    );
  },
  POKE: poke,
  ...Object.fromEntries(IGNORED.map((statement) => [statement, ignore])),
};
