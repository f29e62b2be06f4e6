// A run-time error in words, from the trace that a runtime prints.
import { quote } from '../../checkers/check.js';
import type { RunFacts } from '../sandbox/types.js';
import { withoutOurFolders } from './our-folders.js';
import type { SourceFile } from './source-file.js';

/** How a runtime writes a trace. Both patterns have the flags `gm`. */
export interface TraceStyle {
  /** The first of its groups that matches is the error. */
  error: RegExp;
  /** Its groups are a file and a line. */
  frame: RegExp;
}

const MAX_LINE_LENGTH = 1000;
const CAUSES: [RegExp, string][] = [
  [/ZeroDivision|DivideByZero|by zero|divisor of zero/, 'a division by zero'],
  [/IndexError|IndexOutOf|(index|bounds) out of/, 'an index out of range'],
  [/KeyError|KeyNotFound|no entry found/, 'a missing key'],
  [/EOFError|EOFException|No line found/, 'reading past the end of the input'],
  [/NoSuchElement/, 'reading past the end of the input or of a collection'],
  [/NumberFormat|InputMismatch|System\.FormatExc|invalid literal|ParseIntError/, 'text that is not a number'],
  [/NullPointer|NullReference|nil pointer|of (undefined|null)|NoneType|a `None` value/, 'a missing value'],
  [/FileNotFound|NoSuchFile|ENOENT|No such file/i, 'a missing file'],
  [/ModuleNotFound/, 'a module that is not offered'],
  [/RecursionError|StackOverflow|call stack size/, 'too deep a recursion'],
  [/assertion/i, 'a failed assertion'],
];

/** Names the last error, and the innermost line of the program's own `files`, which may lie in `folder`. */
export function explainer(style: TraceStyle, files: readonly SourceFile[], folder: string) {
  const shown = new Map(files.map(({ name, shownAs = name }) => [name, shownAs]));
  return ({ stderr }: RunFacts): string | undefined => {
    const lines = withoutOurFolders(stderr.toString().replaceAll(`${folder}/`, '')).split('\n');
    const trace = lines.map((line) => line.slice(0, MAX_LINE_LENGTH)).join('\n');
    const error = [...trace.matchAll(style.error)].at(-1);
    const said = error?.slice(1).find(Boolean);
    if (error === undefined || said === undefined) return undefined;
    const frames = [...trace.matchAll(style.frame)].filter(([, file]) => shown.has(file));
    // Frames run outwards from the error, whether they follow it or, as in Python, lead up to it.
    const frame = frames.find(({ index }) => index >= error.index) ?? frames.at(-1);
    const cause = CAUSES.find(([pattern]) => pattern.test(said))?.[1] ?? 'an uncaught error';
    const place = frame ? ` in line ${frame[2]} of ${shown.get(frame[1])}` : '';
    return `${cause}${place}: ${quote(said, 160)}`;
  };
}
