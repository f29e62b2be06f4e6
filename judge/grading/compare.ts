// Compares an output with the answer, at any size: both are read through a window, and what is alike is skipped.
import { quote } from '../../checkers/check.js';
import type { Comparison } from '../model/rules.js';
import type { Difference } from '../model/run.js';
import { type Bytes, type Window, withWindow } from '../support/content.js';
import { excerptAround, lineAt, type Span } from './excerpt.js';

export interface Mismatch {
  message: string;
  difference: Difference;
}

const [LF, END] = [10, -1];
const MAX_NUMBER_BYTES = 4096;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
/** So that 0.1 off is within 0.1, though neither is exact in binary. */
const ROUNDING = 1 + 1e-9;

const isSpace = (byte: number) => byte === 32 || (byte >= 9 && byte <= 13);
const inLowerCase = (byte: number) => (byte >= 65 && byte <= 90 ? byte + 32 : byte);

/** How many bytes are alike from these two places on. */
function alike(a: Window, aAt: number, b: Window, bAt: number): number {
  let length = 0;
  for (; length < 64; length++) {
    const byte = a.at(aAt + length);
    if (byte === END || byte !== b.at(bAt + length)) return length;
  }
  for (let step = 256; ; step = Math.min(4 * step, 1 << 20)) {
    const [left, right] = [a.from(aAt + length), b.from(bAt + length)];
    const size = Math.min(step, left.length, right.length);
    if (size === 0) return length;
    if (left.compare(right, 0, size, 0, size) !== 0) {
      for (let i = 0; ; i++) if (left[i] !== right[i]) return length + i;
    }
    length += size;
  }
}

/** A place in one of the two texts, which moves on by tokens. */
class Cursor implements Span {
  start = 0;
  end = 0;
  /** Where the white space before the token starts, and its line breaks. */
  gap = 0;
  breaks = 0;

  constructor(readonly text: Window) {}

  get isAtEnd(): boolean {
    return this.start === this.end;
  }

  takeToken(from: number): void {
    const { text } = this;
    let at = (this.gap = from);
    this.breaks = 0;
    for (let byte; isSpace((byte = text.at(at))); at++) if (byte === LF) this.breaks++;
    this.start = at;
    for (let byte; (byte = text.at(at)) !== END && !isSpace(byte);) at++;
    this.end = at;
  }

  get number(): number | undefined {
    if (this.end - this.start > MAX_NUMBER_BYTES) return undefined;
    const token = this.text.slice(this.start, this.end).toString('latin1');
    return NUMBER.test(token) && Number.isFinite(Number(token)) ? Number(token) : undefined;
  }

  /** The token, in words. */
  toString(): string {
    return quote(this.text.slice(this.start, Math.min(this.end, this.start + 256)).toString());
  }
}

function sameToken(expected: Cursor, printed: Cursor, ignoreCase = false): boolean {
  const length = expected.end - expected.start;
  if (length !== printed.end - printed.start) return false;
  for (let i = 0; i < length; i++) {
    const [a, b] = [expected.text.at(expected.start + i), printed.text.at(printed.start + i)];
    if (a !== b && !(ignoreCase && inLowerCase(a) === inLowerCase(b))) return false;
  }
  return true;
}

/** Undefined if they match; otherwise what to add to the message. */
function tokenFault(expected: Cursor, printed: Cursor, how: Comparison): string | undefined {
  if (sameToken(expected, printed, how.ignoreCase)) return undefined;
  const { absolute, relative } = how;
  const wanted = absolute === undefined && relative === undefined ? undefined : expected.number;
  if (wanted === undefined) return sameToken(expected, printed, true) ? ' (letter case counts)' : '';
  const given = printed.number;
  if (given === undefined) return ', which is not a number';
  const off = Math.abs(given - wanted);
  const allowed = Math.max(absolute ?? 0, (relative ?? 0) * Math.abs(wanted));
  const shown = (size: number) => Number(size.toPrecision(3));
  return off <= allowed * ROUNDING ? undefined : `, off by ${shown(off)} where ${shown(allowed)} is allowed`;
}

function mismatch(answer: Window, expected: Span, output: Window, printed: Span, words: string): Mismatch {
  const line = lineAt(output, printed.start);
  return {
    message: `line ${line}: ${words}`,
    difference: {
      expected: excerptAround(answer, expected, lineAt(answer, expected.start)),
      printed: excerptAround(output, printed, line),
    },
  };
}

function describeRest(text: Window, at: number): string {
  if (text.at(at) === LF) return 'the end of the line';
  const rest = text.slice(at, at + 256).toString();
  return rest === '' ? 'the end of the output' : quote(rest.split('\n')[0], 30);
}

function bytesDiffer(answer: Window, aAt: number, output: Window, bAt: number): Mismatch {
  let common = alike(answer, aAt, output, bAt);
  // Back to the start of a character.
  while (Math.min(aAt, bAt) + common > 0 && (answer.at(aAt + common) & 0xc0) === 0x80) common--;
  const [a, b] = [aAt + common, bAt + common];
  const came = b < output.size ? `the program printed ${describeRest(output, b)}` : 'the output ended';
  const span = (text: Window, start: number) => {
    let end = text.at(start) === LF ? start : Math.min(text.size, start + 1);
    while (end < start + 4 && (text.at(end) & 0xc0) === 0x80) end++;
    return { start, end };
  };
  const words = `expected ${describeRest(answer, a)}, but ${came}`;
  return mismatch(answer, span(answer, a), output, span(output, b), words);
}

function layoutFault(expected: Cursor, printed: Cursor, { by }: Comparison): Mismatch | undefined {
  const [answer, output] = [expected.text, printed.text];
  if (by === 'spaces') {
    const length = expected.start - expected.gap;
    const same =
      length === printed.start - printed.gap &&
      answer.slice(expected.gap, expected.start).equals(output.slice(printed.gap, printed.start));
    return same ? undefined : bytesDiffer(answer, expected.gap, output, printed.gap);
  }
  if (by !== 'lines' || expected.breaks === printed.breaks || expected.isAtEnd || printed.isAtEnd) return;
  const words =
    printed.breaks < expected.breaks
      ? `expected the end of the line, but the program printed ${String(printed)}`
      : `expected ${String(expected)}, but the program ended the line`;
  let at = printed.breaks < expected.breaks ? printed.start : printed.gap;
  if (printed.breaks > expected.breaks) {
    for (let passed = 0; output.at(at) !== LF || passed++ < expected.breaks;) at++;
  }
  return mismatch(
    answer,
    expected,
    output,
    { start: at, end: at === printed.start ? printed.end : at },
    words,
  );
}

function compareTokens(answer: Window, output: Window, how: Comparison): Mismatch | undefined {
  const [expected, printed] = [new Cursor(answer), new Cursor(output)];
  if (output.slice(0, 3).toString() === '\ufeff' && answer.slice(0, 3).toString() !== '\ufeff')
    printed.end = 3;
  for (;;) {
    let common = alike(answer, expected.end, output, printed.end);
    if (expected.end + common === answer.size && printed.end + common === output.size) return undefined;
    while (common > 0 && !isSpace(answer.at(expected.end + common - 1))) common--;
    expected.takeToken(expected.end + common);
    printed.takeToken(printed.end + common);

    const differs = (words: string) => mismatch(answer, expected, output, printed, words);
    if (expected.isAtEnd && !printed.isAtEnd)
      return differs(`expected the end of the output, but the program printed ${String(printed)}`);
    if (printed.isAtEnd && !expected.isAtEnd)
      return differs(`expected ${String(expected)}, but the output ended`);
    const layout = layoutFault(expected, printed, how);
    if (layout !== undefined || expected.isAtEnd) return layout;
    const fault = tokenFault(expected, printed, how);
    if (fault !== undefined)
      return differs(`expected ${String(expected)}, but the program printed ${String(printed)}${fault}`);
  }
}

function compareBytes(answer: Window, output: Window, { ignoreCase }: Comparison): Mismatch | undefined {
  for (let at = 0; ; at++) {
    at += alike(answer, at, output, at);
    if (at === answer.size && at === output.size) return undefined;
    if (!ignoreCase || inLowerCase(answer.at(at)) !== inLowerCase(output.at(at)))
      return bytesDiffer(answer, at, output, at);
  }
}

/** Undefined if the output matches. */
export function compare(answer: Bytes, output: Bytes, how: Comparison): Mismatch | undefined {
  const walk = how.by === 'exact' ? compareBytes : compareTokens;
  return withWindow(answer, (expected) => withWindow(output, (printed) => walk(expected, printed, how)));
}
