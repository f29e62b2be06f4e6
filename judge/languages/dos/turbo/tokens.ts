// Just enough of Pascal's syntax to find routines, their parameters and their statements.
import type { Edit } from '../../code.js';
import { PROSE } from './turbo.js';

const TOKEN = new RegExp(
  String.raw`${PROSE.source}|\d+(?:\.\d+)?(?:e[+-]?\d+)?|[#$]*\w+|:=|<[=>]|>=|\.\.|\S`,
  'gi',
);
const COMMENT = /^(\{|\(\*|\/\/)/;

export const isName = (word: string | undefined): word is string =>
  word !== undefined && /^[a-z_]/.test(word);

/** A source's tokens in lower case, without its comments. */
export class Tokens {
  readonly words: string[] = [];
  readonly lines: number[] = [];
  private readonly offsets: number[] = [];
  private readonly closers = new Map<number, number>();

  constructor(text: string) {
    const open: number[] = [];
    let line = 1;
    let lineEnd = text.indexOf('\n');
    for (const { 0: word, index: offset } of text.matchAll(TOKEN)) {
      if (COMMENT.test(word)) continue;
      for (; lineEnd !== -1 && lineEnd < offset; lineEnd = text.indexOf('\n', lineEnd + 1)) line++;
      const index = this.words.push(word.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())) - 1;
      this.offsets.push(offset);
      this.lines.push(line);
      if (word === '(' || word === '[') open.push(index);
      else if (word === ')' || word === ']') this.closers.set(open.pop() ?? -1, index);
    }
  }

  /** The last token that starts before an offset in the text. */
  indexBefore(offset: number): number {
    return this.offsets.findLastIndex((start) => start < offset);
  }

  /** The index after a token or, if it opens a bracket, after all that the bracket holds. */
  after(index: number): number {
    return (this.closers.get(index) ?? index) + 1;
  }

  /** The first token of each item in a bracket, and the token after the item. */
  items(bracket: number, separator = ','): [first: number, end: number][] {
    const end = this.after(bracket) - 1;
    const items: [number, number][] = [];
    for (let first = bracket + 1, index = first; index <= end; index = this.after(index)) {
      if (index < end && this.words[index] !== separator) continue;
      items.push([first, index]);
      first = index + 1;
    }
    return items;
  }

  insertBefore(index: number, text: string): Edit {
    return { start: this.offsets[index], end: this.offsets[index], text };
  }

  insertAfter(index: number, text: string): Edit {
    const end = this.offsets[index] + this.words[index].length;
    return { start: end, end, text };
  }

  replace(index: number, text: string): Edit {
    return { start: this.offsets[index], end: this.offsets[index] + this.words[index].length, text };
  }
}
