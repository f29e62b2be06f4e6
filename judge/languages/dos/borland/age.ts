// How old a C or C++ source is, by the marks that it bears.
import { includesOf } from '../../gcc/includes.js';
import { codeOf } from '../../gcc/modern.js';
import type { Dialect } from '../../gcc/standards.js';
import type { SourceFile } from '../../source-file.js';
import { globalNames } from './global-names.js';

export interface Age {
  /** It has a mark of Borland's compiler, which Windows kept for long after. */
  old: boolean;
  /** It has something that Borland's compiler had not. */
  modern: boolean;
  /** It compares `clock()` with a number of microseconds. */
  fastClock: boolean;
  /** It, or a file that it opens, is named as on DOS. That is enough for a remark, and for no more. */
  dosNames: boolean;
  /** Borland's headers whose functions it calls, with or without including them. */
  calledHeaders: string[];
}

const DOS_HEADER =
  /^(alloc|bios|conio|dir|dos|fstream|io|iomanip|iostream|mem|new|process|strstream?|values)\.h$/;
/** C needed no prototype, so a program could call these without their headers. */
const DOS_FUNCTIONS = {
  'conio.h':
    'clrscr clreol getch getche kbhit gotoxy textcolor textbackground textattr textmode cprintf cputs putch wherex wherey',
  'dos.h': 'delay sound nosound gettime',
  'bios.h': 'biostime bioskey',
  'alloc.h': 'farmalloc farcalloc farrealloc farfree coreleft farcoreleft',
  'mem.h': 'setmem movmem',
};
/** Some of these would compile as modern and then mean something else: the rate of `clock`, the range of `rand`. */
const DOS_CODE = new RegExp(
  [
    String.raw`\bclock\s*\(\s*\)[^;]{0,80}\b18\.2|\brand\s*\(\s*\)[\s)]{0,9}\/[^;]{0,20}\b3276[78]\b`,
    String.raw`\bvoid\s{1,20}main\b|\bCLK_TCK\b|\b(far|huge)\s{0,9}\*\s{0,9}(\)|\w+\s{0,9}=[^=])`,
  ].join('|'),
);
/** C still lets `main` go without a type. */
const UNTYPED_MAIN = /(^|[;}])\s*main\s*\(/;
const DOS_FILE_NAME = /"([A-Za-z]:\\\\[^"\n]{0,80}|[A-Z\d_]{1,8}\.[A-Z]{1,3})"/;
const MODERN_HEADER = /^(\w+|bits\/.*|(stdbool|stdint|inttypes|unistd|pthread)\.h)$/;
const MODERN_CODE = /\b(std\s*::|using\s+namespace|long\s+long|nullptr|constexpr)\b/;
/** At 18.2 a second, such a count would be hours. */
const MICROSECONDS =
  /\bclock\s*\(\s*\)[^;,&|{%*]{0,40}[<>/]=?[\s(]{0,9}([\d.]{1,9}\s?\*\s?)?(\d{5,}|[\d.]+e\+?0?[56])/;
/** No editor of the time held more, and the rewrites are not linear. */
const MAX_OLD_SOURCE_LENGTH = 256 * 1024;

const MODERN: Age = { old: false, modern: true, fastClock: false, dosNames: false, calledHeaders: [] };

/** The functions that a source calls and does not define. */
function borrowedBy(files: readonly SourceFile[], code: string): Set<string> {
  const calls = new Set(code.match(/(?<![.>\w])\w+(?=\s*\()/g));
  for (const name of files.flatMap(({ text }) => globalNames(text))) calls.delete(name);
  for (const [, macro] of code.matchAll(/#[ \t]*define[ \t]+(\w+)/g)) calls.delete(macro);
  return calls;
}

export function ageOf(files: readonly SourceFile[], dialect: Dialect): Age {
  if (files.some(({ text }) => text.length > MAX_OLD_SOURCE_LENGTH)) return MODERN;
  const headers = files.flatMap(includesOf).map(({ path }) => path);
  const code = codeOf(files);
  const hasDosHeader = headers.some((path) => DOS_HEADER.test(path));
  const modern = headers.some((path) => MODERN_HEADER.test(path)) || MODERN_CODE.test(code);
  const hasLimitedRandom = /\brandom\s*\(\s*[^\s)]/.test(code);
  const hasDosCode = hasDosHeader || DOS_CODE.test(code);
  if (modern && !hasDosCode && !hasLimitedRandom) return MODERN;

  const borrowed = borrowedBy(files, code);
  const calledHeaders = Object.entries(DOS_FUNCTIONS).flatMap(([header, names]) =>
    names.split(' ').some((name) => borrowed.has(name)) ? header : [],
  );
  // Today's random() takes no limit.
  const hasRandom = borrowed.has('randomize') || (borrowed.has('random') && hasLimitedRandom);
  const hasUntypedMain = dialect === 'cpp' && !modern && UNTYPED_MAIN.test(code.replace(/^[ \t]*#.*/gm, ''));
  const { name, shownAs = name } = files[0];
  return {
    old: hasDosCode || hasRandom || hasUntypedMain || calledHeaders.length > 0,
    modern,
    fastClock: MICROSECONDS.test(code),
    dosNames: /\.[A-Z]+$/.test(shownAs) || files.some(({ text }) => DOS_FILE_NAME.test(text)),
    calledHeaders,
  };
}
