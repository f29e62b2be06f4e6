import { fail, unsupported, type Line } from './error.js';
import { isReserved, isUnsupported } from './keywords.js';
import type { Token } from './lexer.js';

const MAX_NESTING = 100;

/** A reading position in the tokens. */
export class Cursor {
  private position = 0;
  private nesting = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  get finished(): boolean {
    return this.position >= this.tokens.length;
  }

  get line(): Line {
    return this.peek().line;
  }

  rewind(): void {
    this.position = 0;
  }

  /** Whether two words follow one another anywhere. */
  has(first: string, second: string): boolean {
    return this.tokens.some(
      (_, at) => this.word(at - this.position) === first && this.word(at - this.position + 1) === second,
    );
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  /** The keyword, name or symbol at hand; empty for anything else, so that a string is never taken for one. */
  word(ahead = 0): string {
    const { kind, text } = this.peek(ahead);
    return kind === 'word' || kind === 'symbol' || kind === 'meta' ? text : '';
  }

  next(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  /** Takes these words if they all come next. */
  accept(...words: string[]): boolean {
    const found = words.every((word, ahead) => this.word(ahead) === word);
    if (found) this.position += words.length;
    return found;
  }

  expect(word: string): void {
    if (!this.accept(word)) this.expected(word);
  }

  expected(what: string): never {
    if (isUnsupported(this.word())) unsupported(this.word());
    const { kind, text } = this.peek();
    const found = kind === 'end' ? 'the end of the line' : this.word() || (kind === 'number' ? text : kind);
    fail(`expected ${what} but found ${found}`);
  }

  get atName(): boolean {
    return this.peek().kind === 'word' && !isReserved(this.word());
  }

  name(): string {
    return this.atName ? this.next().text : this.expected('a name');
  }

  get atLineEnd(): boolean {
    return this.peek().kind === 'end';
  }

  get atStatementEnd(): boolean {
    return this.atLineEnd || this.word() === ':' || this.word() === 'ELSE';
  }

  /** One or more items with commas between them. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  /** A list in brackets, which may be empty or missing. */
  bracketed<T>(item: () => T): T[] {
    if (this.accept('(', ')') || !this.accept('(')) return [];
    const items = this.list(item);
    this.expect(')');
    return items;
  }

  /** Every recursion of the parser passes through here. */
  nested<T>(parse: () => T): T {
    if (++this.nesting > MAX_NESTING) fail(`nested more than ${MAX_NESTING} deep`);
    const result = parse();
    this.nesting--;
    return result;
  }
}
