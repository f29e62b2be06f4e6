// Small rewrites of a source that leave its comments, its strings and its line numbers alone.
import { decodeText } from '../support/text/decode.js';
import type { SourceFile } from './source-file.js';

/** Replaces the text from `start` up to `end`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** The comments and literals of C, C++ and Java. Each may run to the end, so that matching never backs up. */
export const C_PROSE =
  /\/\/(?:\\\n|.)*|\/\*[^]*?(?:\*\/|$)|\bR"(\w{0,16})\([^]*?(?:\)\1"|$)|"""\n[^]*?(?:"""|$)|"(?:\\[^]|[^"\\\n])*"?|(?<!\b\d\w{0,20})'(?:\\.|[^'\\\n])*'?/g;

/** The same text with everything that `prose` matches turned into blanks. */
export function codeOnly(text: string, prose: RegExp): string {
  return text.replace(prose, (match) => match.replace(/[^\n]/g, ' '));
}

/** Finds in a text the places that a compiler names. */
export function offsetsIn(text: string): (line: string, column: string) => number {
  const lineStarts = [...text.matchAll(/^/gm)].map(({ index }) => index);
  return (line, column) => lineStarts[Number(line) - 1] + Number(column) - 1;
}

/** Finds the lines that a compiler names, as their author reads them. */
export function linesOf(files: readonly SourceFile[]): (file: string, line: number) => string | undefined {
  const read = new Map<string, string[] | undefined>();
  return (wanted, line) => {
    if (!read.has(wanted)) {
      const file = files.find(({ name, shownAs = name }) => shownAs === wanted);
      read.set(wanted, file && decodeText(Buffer.from(file.text, file.encoding)).text.split('\n'));
    }
    return read.get(wanted)?.[line - 1];
  };
}

/** The edits must not overlap. Line ends in what they replace are kept. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let done = 0;
  let result = '';
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const lineEnds = text.slice(edit.start, edit.end).replace(/[^\n]/g, '');
    result += text.slice(done, edit.start) + edit.text + lineEnds;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** Like `text.replace`, but blind to comments and literals. */
export function replaceInCode(
  text: string,
  prose: RegExp,
  pattern: RegExp,
  replacement: (...groups: string[]) => string,
): string {
  const edits = [...codeOnly(text, prose).matchAll(pattern)].map((match) => ({
    start: match.index,
    end: match.index + match[0].length,
    text: replacement(...match.slice(1)).replaceAll('\n', ' '),
  }));
  return applyEdits(text, edits);
}
