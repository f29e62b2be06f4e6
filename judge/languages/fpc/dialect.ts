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
/** The switches of a coprocessor or of far calls, and the three sizes of {$M}. */
const TURBO_DIRECTIVE = /(\{|\(\*)\$([a-z][+-],){0,26}[efn][+-]|\{\$m\s*\d+\s*,\s*\d+\s*,|\{\$mode\s+tp\b/i;
const TURBO_CODE = /\bmem[wl]?\s*\[[^\];]{1,40}:|\bm(em|ax)avail\b/i;
/** These live on in schools, so they count only in a source with no comment of the later kind. */
const DOS_UNIT = /\buses\s[^;]{0,500}\b(crt|dos|printer|strings)\b/i;
const DOS_FILE_NAME = /'([A-Za-z]:\\[^'\n]{0,80}|[A-Z\d_]{1,8}\.[A-Z]{1,3})'/;

export function dialectOf(files: readonly SourceFile[]): Dialect {
  const { name, shownAs = name } = files[0];
  const text = files.map((file) => file.text).join('\n');
  const code = pascalCode(text);
  if (name.endsWith('.dpr') || DELPHI_DIRECTIVE.test(text) || code.search(DELPHI_UNIT) !== -1)
    return 'delphi';
  if (FREE_MODE.test(text) || FREE_CODE.test(code)) return 'free';
  const hasHabits = shownAs.endsWith('.PAS') || DOS_UNIT.test(code) || DOS_FILE_NAME.test(text);
  const hasLaterComment = text.match(PROSE)?.some((prose) => prose.startsWith('//'));
  const isOld = TURBO_DIRECTIVE.test(text) || TURBO_CODE.test(code) || (hasHabits && !hasLaterComment);
  return isOld ? 'turbo' : 'plain';
}

/** Delphi's `System.SysUtils` is fpc's `SysUtils`, and the resource file that its editor adds holds only an icon. */
export function withoutDelphisms(text: string): string {
  return replaceInCode(text, PROSE, DELPHI_UNIT, () => '').replace(/\{\$R[ \t]+\*\.res[ \t]*\}/gi, '');
}
