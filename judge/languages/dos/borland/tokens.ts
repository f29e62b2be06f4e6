// Just enough of C's syntax to find declarations and the ends of statements.
import { C_PROSE, codeOnly, type Edit } from '../../code.js';
import { CompileLimitError } from '../../compile-error.js';

const TOKEN = /^[ \t]*#(?:\\\n|.)*|\w+|::|->|[=!<>]=|\S/gm;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
/** Keeps absurd nesting from overflowing our own stack. */
const MAX_DEPTH = 200;
/** The rewrites run in the judge itself, and a source can be made to send them back and forth without end. */
const MAX_STEPS = 10_000_000;

export function isName(word: string | undefined): word is string {
  return word !== undefined && /^[A-Za-z_]/.test(word);
}

/** For a reading that a source can do without. */
export function unlessTangled<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof CompileLimitError) return undefined;
    throw error;
  }
}

/** A source's tokens, without its comments, literals and preprocessor lines. */
export class Tokens {
  readonly words: string[] = [];
  /** Where each starts in the text. */
  readonly offsets: number[] = [];
  /** For each opening bracket, the one that closes it. */
  private readonly closers: number[] = [];
  /** For each token, the opening bracket that it lies within, or -1. */
  readonly parents: number[] = [];
  private readonly lines: number[] = [];
  private steps = 0;

  constructor(private readonly text: string) {
    const open: number[] = [];
    for (const { 0: word, index: offset } of codeOnly(text, C_PROSE).matchAll(TOKEN)) {
      if (word.trimStart().startsWith('#')) continue;
      const index = this.words.push(word) - 1;
      this.offsets.push(offset);
      const innermost = open.at(-1) ?? -1;
      this.parents.push(innermost);
      if (Object.hasOwn(CLOSERS, word)) open.push(index);
      else if (word === CLOSERS[this.words[innermost]]) this.closers[open.pop() ?? 0] = index;
    }
  }

  /** To be called at each turn of a loop that may pass a token more than once. */
  step(): void {
    if (++this.steps > MAX_STEPS) throw new CompileLimitError('The source is too tangled to be read.');
  }

  indexesOf(word: string): number[] {
    return this.words.flatMap((each, index) => (each === word ? index : []));
  }

  /** The last token that starts at or before an offset in the text. */
  indexAt(offset: number): number {
    return this.offsets.findLastIndex((start) => start <= offset);
  }

  lineOf(index: number): number {
    const { lines, offsets } = this;
    for (let next = lines.length; next <= index; next++) {
      lines.push(
        (lines.at(-1) ?? 1) + this.text.slice(offsets[next - 1] ?? 0, offsets[next]).split('\n').length - 1,
      );
    }
    return lines[index];
  }

  /** The blanks, comments and literals between a token and the one before it. */
  gapBefore(index: number): string {
    return this.text.slice(this.offsets[index - 1] + this.words[index - 1].length, this.offsets[index]);
  }

  /** Whether the tokens from `index` on are these, given with blanks between them. */
  match(index: number, phrase: string): boolean {
    return phrase.split(' ').every((word, step) => this.words[index + step] === word);
  }

  /** The index after a token or, if it opens a bracket, after all that the bracket holds. */
  after(index: number): number {
    this.step();
    if (!Object.hasOwn(CLOSERS, this.words[index])) return index + 1;
    return (this.closers[index] ?? this.words.length) + 1;
  }

  afterStatement(start: number, depth = 0): number {
    const { words } = this;
    this.step();
    if (depth > MAX_DEPTH) return words.length;
    const afterBody = (index: number) => this.afterStatement(index, depth + 1);
    switch (words[start]) {
      case '{':
        return this.after(start);
      case 'for':
      case 'while':
      case 'switch':
        return afterBody(this.after(start + 1));
      case 'do':
        return afterBody(afterBody(start + 1));
      case 'if': {
        const end = afterBody(this.after(start + 1));
        return words[end] === 'else' ? afterBody(end + 1) : end;
      }
    }
    let index = start;
    while (index < words.length && words[index] !== ';' && words[index] !== '}') index = this.after(index);
    return words[index] === ';' ? index + 1 : index;
  }

  insertBefore(index: number, text: string): Edit {
    return { start: this.offsets[index], end: this.offsets[index], text };
  }

  insertAfter(index: number, text: string): Edit {
    const end = this.offsets[index] + this.words[index].length;
    return { start: end, end, text };
  }

  /** Replaces the tokens from `first` to `last`. */
  replace(first: number, last: number, text: string): Edit {
    return { start: this.offsets[first], end: this.offsets[last] + this.words[last].length, text };
  }
}
