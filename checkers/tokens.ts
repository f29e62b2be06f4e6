import { quote } from './check.js';

const NEWLINE = 10;
const RETURN = 13;
const CTRL_Z = 26;

function isBlank(code: number): boolean {
  return code <= 32 ? code === 32 || (code >= 9 && code <= 13) || code === CTRL_Z : isWideBlank(code);
}

/** No-break space, ideographic space and byte-order mark: editors insert them unseen. */
function isWideBlank(code: number): boolean {
  return code >= 0xa0 && (code === 0xa0 || code === 0x3000 || code === 0xfeff);
}

/** The value of a plain decimal integer. `1.0`, `1e0`, `0x1` and `1x` are not integers. */
export function parseInteger(token: string): number | undefined {
  // Adding 0 turns -0 into 0.
  const value = /^[+-]?\d{1,400}$/.test(token) ? Number(token) + 0 : NaN;
  return Number.isSafeInteger(value) ? value : undefined;
}

/** Reads text as words between blanks of any kind, and knows the line of the last word read. */
export class Tokens {
  line = 1;
  private at = 0;
  private lineAhead = 1;

  constructor(private readonly text: string) {}

  /** Whether only blanks remain. */
  atEnd(): boolean {
    const { text } = this;
    for (; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (!isBlank(code)) return false;
      if (code === NEWLINE || (code === RETURN && text.charCodeAt(this.at + 1) !== NEWLINE)) this.lineAhead++;
    }
    return true;
  }

  /** Whether the line of the last word holds no further word. */
  atEndOfLine(): boolean {
    return this.atEnd() || this.lineAhead > this.line;
  }

  next(): string | undefined {
    if (this.atEnd()) return undefined;
    const { text, at: start } = this;
    while (this.at < text.length && !isBlank(text.charCodeAt(this.at))) this.at++;
    this.line = this.lineAhead;
    return text.slice(start, this.at);
  }
}

/** A test that breaks the task's format or limits. `file` is the task's name for it, such as MARS.DAT. */
export class InputError extends Error {
  constructor(
    readonly file: string,
    readonly line: number | undefined,
    readonly reason: string,
  ) {
    super(`${file}${line === undefined ? '' : `, line ${line}`}: ${reason}`);
  }
}

/** Reads a test's file, and throws an InputError at the first thing that is wrong with it. */
export class InputReader extends Tokens {
  constructor(
    private readonly file: string,
    text: string,
  ) {
    super(text);
  }

  fail(reason: string): never {
    throw new InputError(this.file, this.line, reason);
  }

  word(what: string): string {
    return this.next() ?? this.fail(`the file ends before ${what}`);
  }

  integer(what: string, min: number, max: number): number {
    const token = this.word(what);
    const value = parseInteger(token);
    if (value !== undefined && value >= min && value <= max) return value;
    return this.fail(`${what} must be an integer from ${min} to ${max}, not ${quote(token)}`);
  }

  end(after: string): void {
    const token = this.next();
    if (token !== undefined) this.fail(`unexpected ${quote(token)} after ${after}`);
  }
}
