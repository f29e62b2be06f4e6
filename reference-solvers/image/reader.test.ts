import { expect, test } from 'vitest';
import { ALPHABET, glyphOf, textOf } from '../../checkers/image/scan.js';
import { checkTranscript } from '../../checkers/image/ties.js';
import { replayTranscript } from '../../checkers/image/transcript.js';
import { Random } from '../random.js';
import { drawFont, TYPEFACES } from './fonts.js';
import { generateImage } from './generate.js';
import { readGreedily } from './greedy.js';
import { readScan } from './reader.js';

const FONT = drawFont(new Random(1), TYPEFACES.bold);
const glyph = (character: string) => [...glyphOf(FONT, character)];
const scanOf = (rows: number[], font = FONT) => readScan({ font, rows: Uint32Array.from(rows) });
const read = (rows: number[], font = FONT) => scanOf(rows, font).reading;

/** The statement's own words: try each lost row, and each doubled row with its closer copy. */
function flipsByTheRules(ideal: number[], scanned: number[]): number {
  const differing = (a: number, b: number) => (a ^ b).toString(2).replaceAll('0', '').length;
  const total = (a: number[], b: number[]) => a.reduce((sum, row, at) => sum + differing(row, b[at]), 0);
  if (scanned.length === 20) return total(ideal, scanned);
  const options = ideal.map((row, at) =>
    scanned.length === 19
      ? total(ideal.toSpliced(at, 1), scanned)
      : total(ideal.toSpliced(at, 1), scanned.toSpliced(at, 2)) +
        Math.min(differing(row, scanned[at]), differing(row, scanned[at + 1])),
  );
  return Math.min(...options);
}

/** The closest texts for each way to cut the rows. */
function bruteForce(font: Uint32Array, rows: number[]): { text: string; flips: number }[] {
  if (rows.length === 0) return [{ text: '', flips: 0 }];
  return [19, 20, 21].flatMap((height) => {
    const rests = height <= rows.length ? bruteForce(font, rows.slice(height)) : [];
    if (rests.length === 0) return [];
    const costs = [...ALPHABET].map((c) => flipsByTheRules([...glyphOf(font, c)], rows.slice(0, height)));
    const least = Math.min(...costs);
    return [...ALPHABET]
      .filter((_, at) => costs[at] === least)
      .flatMap((c) => rests.map(({ text, flips }) => ({ text: c + text, flips: least + flips })));
  });
}

test('agrees with brute force on the text, its flips and whether it ties', () => {
  const random = new Random(2);
  const outcomes = new Set();
  for (let round = 0; round < 40; round++) {
    // Narrow glyphs make ties common.
    const font = Uint32Array.from({ length: 540 }, () => random.below(32));
    const rows = Array.from({ length: random.pick([19, 20, 21, 39, 40, 41, 58]) }, () => random.below(32));
    const readings = bruteForce(font, rows);
    const least = Math.min(...readings.map(({ flips }) => flips));
    const texts = new Set(readings.filter(({ flips }) => flips === least).map(({ text }) => text));
    outcomes.add(texts.size === 1);
    const scan = scanOf(rows, font);
    expect(scan.tied !== undefined).toBe(texts.size > 1);
    if (texts.size > 1) {
      const pieces = [...texts].flatMap((text) => [...text]);
      const mixtures = Array.from({ length: 20 }, () => scan.reading.map(() => random.pick(pieces)).join(''));
      for (const output of [...texts, ...mixtures]) {
        const objective = Math.max(
          ...[...texts].map((text) => [...text].filter((c, at) => c === output[at]).length),
        );
        expect(checkTranscript(scan, output)).toMatchObject({ objective });
      }
    } else {
      const reading = read(rows, font);
      expect([textOf(reading), reading.reduce((sum, { flips }) => sum + flips, 0)]).toEqual([
        ...texts,
        least,
      ]);
    }
  }
  expect(outcomes.size).toBe(2);
});

test('two ways to cut the same text are no tie', () => {
  expect(textOf(read(Array(39).fill(0)))).toBe('  ');
});

test('a clean scan is cut every 20 rows', () => {
  expect(read([...'acea'].flatMap(glyph)).map(({ firstRow }) => firstRow)).toEqual([0, 20, 40, 60]);
});

test('equal glyphs tie only where they are used', () => {
  const font = FONT.slice();
  glyphOf(font, 'z').set(glyph('b'));
  expect(textOf(read(glyph('a'), font))).toBe('a');
  expect(scanOf(glyph('a'), font).tied).toBeUndefined();
  const scan = scanOf([...'bab'].flatMap(glyph), font);
  expect(['bab', 'ZAB', 'zaz', 'zzz', ''].map((output) => checkTranscript(scan, output))).toMatchObject(
    [3, 3, 3, 2, 0].map((objective) => ({ objective })),
  );
  expect(checkTranscript(scan, 'z?b').message).toContain('of the texts that tie, it is held to "zab"');
});

test('texts of different lengths can tie', () => {
  const scan = scanOf(Array(399).fill(0));
  const shares = [18, 19, 20, 21].map((length) => {
    const check = checkTranscript(scan, `${' '.repeat(length)}\ndone`);
    return check.valid && check.objective / scan.reading.length;
  });
  expect(shares).toEqual([expect.closeTo(18 / 19), 1, 1, 1]);
});

test.each([22, 37, 43, 170])('%i rows have no reading', (length) => {
  expect(() => read(Array(length).fill(0))).toThrow(`${length} rows cannot be cut into characters`);
});

test('30% of the digits may be flipped, and no more', () => {
  const font = new Uint32Array(540).fill(0xfffff, 20);
  const atTheLimit = Array(20).fill(0b111111);
  expect(read(atTheLimit, font)).toEqual([{ character: ' ', firstRow: 0, rowCount: 20, flips: 120 }]);
  expect(() => read(atTheLimit.with(0, 0b1111111), font)).toThrow(
    'rows 1 to 20 take 121 flips to become " "',
  );
});

test('a greedy reader loses points on each of the six large tests, and over a fifth on average', () => {
  const shares = generateImage(1997)
    .slice(-6)
    .map(({ input }) => {
      const { answered } = replayTranscript(textOf(input.reading), readGreedily(input));
      return (
        input.reading.filter(({ character }, at) => answered[at] === character).length / input.reading.length
      );
    });
  expect(Math.max(...shares)).toBeLessThan(1);
  expect(shares.reduce((sum, share) => sum + share) / shares.length).toBeLessThan(0.8);
});
