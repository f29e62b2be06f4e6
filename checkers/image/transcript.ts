import { type Check, count, legal, quote } from '../check.js';

export interface TranscriptReplay {
  /** The answer's character at each position of the right text, A to Z in lower case. It may stop short. */
  answered: string[];
  /** Always legal: a wrong character only earns nothing. */
  check: Check;
}

/* eslint-disable no-control-regex -- Ctrl-Z ends a DOS file, and so its last line. */
const LINE_END = /[\r\n\x1a]/;
const ANY_CHARACTER = /[^\r\n\x1a]/;
const VISIBLE_CHARACTER = /[^\s\x1a]/;
/* eslint-enable no-control-regex */

/**
 * The output's one line, and what follows it. Blank lines before it are passed over, but spaces are characters:
 * a line of them is the answer if no line has more to show, or if spaces are all that there is to read.
 */
export function findAnswerLine(output: string, rightText: string): { line: string; rest: string } {
  const text = output.startsWith('\ufeff') ? output.slice(1) : output;
  const visible = rightText.trim() === '' ? -1 : text.search(VISIBLE_CHARACTER);
  const inside = visible >= 0 ? visible : text.search(ANY_CHARACTER);
  if (inside < 0) return { line: '', rest: '' };
  const fromStart = text.slice(Math.max(text.lastIndexOf('\n', inside), text.lastIndexOf('\r', inside)) + 1);
  const end = fromStart.search(LINE_END);
  return end < 0
    ? { line: fromStart, rest: '' }
    : { line: fromStart.slice(0, end), rest: fromStart.slice(end) };
}

/** The first characters of a line, as written and as compared. */
export function charactersOf(line: string, most: number): { written: string[]; answered: string[] } {
  // A character is at most two UTF-16 units, so a huge line is never taken apart.
  const written = [...line.slice(0, 2 * most)].slice(0, most);
  // Only A to Z: toLowerCase alone would turn the Kelvin sign into k.
  const answered = written.map((character) => character.replace(/[A-Z]/, (capital) => capital.toLowerCase()));
  return { written, answered };
}

/** Compares an output with the right text, position by position. */
export function replayTranscript(rightText: string, output: string): TranscriptReplay {
  const { line, rest } = findAnswerLine(output, rightText);
  const { written, answered } = charactersOf(line, rightText.length);
  const right = answered.filter((character, at) => character === rightText[at]).length;
  const firstWrong = answered.findIndex((character, at) => character !== rightText[at]);
  const surplus = line.slice(written.join('').length);

  const parts = [`${right} of ${count(rightText.length, 'character')} right`];
  if (firstWrong >= 0) {
    const [expected, given] = [rightText[firstWrong], written[firstWrong]];
    parts.push(
      `character ${firstWrong + 1} should be ${quote(expected)}, but the output has ${quote(given)}`,
    );
  }
  if (written.length < rightText.length) parts.push(`the answer stops after ${written.length}`);
  if (surplus !== '') parts.push(`${quote(surplus, 20)} past the end earns nothing`);
  if (VISIBLE_CHARACTER.test(rest)) parts.push('further lines earn nothing');
  return { answered, check: legal(right, parts.join('; ')) };
}
