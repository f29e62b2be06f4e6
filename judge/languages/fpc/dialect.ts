// Which Pascal a source is written in.
import { replaceInCode } from '../code.js';
import type { SourceFile } from '../source-file.js';
import { pascalCode, PROSE } from '../dos/turbo/turbo.js';

/** `plain` has no mark of any age. It is compiled as Turbo Pascal, and was perhaps written for Free Pascal. */
export type Dialect = 'turbo' | 'plain' | 'free' | 'delphi';

/** The modes of fpc to try, in order. A {$mode} in the source overrides any of them. */
export const MODES: Record<Dialect, string[]> = {
  turbo: ['tp', 'fpc', 'objfpc', 'delphi'],
  plain: ['tp', 'fpc', 'objfpc', 'delphi'],
  free: ['fpc', 'objfpc', 'tp', 'delphi'],
  // The modes with a 32-bit integer come first.
  delphi: ['delphi', 'objfpc', 'fpc', 'tp'],
};

const DELPHI_UNIT =
  /\b(?:system|winapi)\s*\.\s*(?=(?:sysutils|math|classes|strutils|types|dateutils|generics|variants|character|windows)\b)/gi;
const DELPHI_DIRECTIVE = /\{\$(apptype|m(in|ax)stacksize)\s/i;
const FREE_MODE = /\{\$mode\s+(?!tp\b)/i;
/** Words that Turbo Pascal did not have. */
const FREE_CODE = /\b(sysutils|math|classes|int64|qword|ansistring|setlength)\b|[-+*]=/i;
const TURBO_CODE =
  /\buses\s[^;]{0,500}\b(crt|dos|printer|strings)\b|\bmem[wl]?\s*\[[^\];]{1,40}:|\bm(em|ax)avail\b/i;
/** The switches of a coprocessor, a 286 or overlays; the three sizes of {$M}; the name of a DOS file. */
const TURBO_TEXT = [
  /(\{|\(\*)\$([a-z][+-],){0,26}[efn][+-]|\{\$m\s*\d+\s*,\s*\d+\s*,|\{\$mode\s+tp\b/i,
  /'([A-Za-z]:\\[^'\n]{0,80}|[A-Z\d_]{1,8}\.[A-Z]{1,3})'/,
];

export function dialectOf(files: readonly SourceFile[]): Dialect {
  const { name, shownAs = name } = files[0];
  const text = files.map((file) => file.text).join('\n');
  const code = pascalCode(text);
  if (name.endsWith('.dpr') || DELPHI_DIRECTIVE.test(text) || code.search(DELPHI_UNIT) !== -1)
    return 'delphi';
  if (FREE_MODE.test(text) || FREE_CODE.test(code)) return 'free';
  const isOld =
    shownAs.endsWith('.PAS') || TURBO_CODE.test(code) || TURBO_TEXT.some((mark) => mark.test(text));
  return isOld ? 'turbo' : 'plain';
}

/** Delphi's `System.SysUtils` is fpc's `SysUtils`, and the resource file that its editor adds holds only an icon. */
export function withoutDelphisms(text: string): string {
  return replaceInCode(text, PROSE, DELPHI_UNIT, () => '').replace(/\{\$R[ \t]+\*\.res[ \t]*\}/gi, '');
}
