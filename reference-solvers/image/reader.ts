import { quote } from '../../checkers/check.js';
import {
  ALPHABET,
  GLYPH_SIDE,
  glyphOf,
  IMAGE_FILE,
  type ReadScan,
  type Scan,
  type ScannedCharacter,
} from '../../checkers/image/scan.js';
import { InputError } from '../../checkers/tokens.js';

const ROW_COUNTS = [GLYPH_SIDE, GLYPH_SIDE - 1, GLYPH_SIDE + 1];
export const MAX_NOISE_PERCENT = 30;

/** The characters that match one run of rows with the fewest flips. */
export interface Match {
  rowCount: number;
  flips: number;
  characters: string[];
}

export interface Reading {
  flips: number;
  /** How many characters lose or double a row. Of equally close cuts, the plainest is shown. */
  resized: number;
  text: string;
  characters: ScannedCharacter[];
}

function bitCount(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The fewest flips between two runs of rows, leaving out one row of the longer if their lengths differ. */
function fewestFlips(longer: Uint32Array, shorter: Uint32Array): number {
  if (longer.length < shorter.length) return fewestFlips(shorter, longer);
  const shift = longer.length - shorter.length;
  let inStep = 0;
  let afterGap = 0;
  for (let row = 0; row < shorter.length; row++) {
    inStep += bitCount(longer[row] ^ shorter[row]);
    afterGap = Math.min(inStep, afterGap + bitCount(longer[row + shift] ^ shorter[row]));
  }
  return afterGap;
}

/** For each row of the image, the best matches of 20, 19 and 21 rows that start there. */
export function findMatches({ font, rows }: Scan): Match[][] {
  const characters = [...ALPHABET];
  const glyphs = characters.map((character) => glyphOf(font, character));
  return Array.from(rows, (_, first) =>
    ROW_COUNTS.filter((rowCount) => first + rowCount <= rows.length).map((rowCount) => {
      const run = rows.subarray(first, first + rowCount);
      const flipsByGlyph = glyphs.map((glyph) => fewestFlips(glyph, run));
      const flips = Math.min(...flipsByGlyph);
      return { rowCount, flips, characters: characters.filter((_, glyph) => flipsByGlyph[glyph] === flips) };
    }),
  );
}

/** The readings of all rows with the fewest flips: none, one, or two with different texts if there is a tie. */
export function bestReadings(matches: Match[][]): Reading[] {
  const upTo = Array.from({ length: matches.length + 1 }, (): Reading[] => []);
  upTo[0].push({ flips: 0, resized: 0, text: '', characters: [] });

  const extend = (before: Reading, next: ScannedCharacter) => {
    const end = next.firstRow + next.rowCount;
    const longer = {
      flips: before.flips + next.flips,
      resized: before.resized + Number(next.rowCount !== GLYPH_SIDE),
      text: before.text + next.character,
      characters: [...before.characters, next],
    };
    const [best, ...others] = [...upTo[end], longer].sort(
      (a, b) => a.flips - b.flips || a.resized - b.resized,
    );
    const rival = others.find(({ flips, text }) => flips === best.flips && text !== best.text);
    upTo[end] = rival === undefined ? [best] : [best, rival];
  };

  for (const [firstRow, starting] of matches.entries()) {
    for (const before of upTo[firstRow]) {
      for (const { rowCount, flips, characters } of starting) {
        for (const character of characters) extend(before, { character, firstRow, rowCount, flips });
      }
    }
  }
  return upTo[matches.length];
}

/** Every character that is part of some reading with the fewest flips, in the order of the rows. */
function charactersOfBestReadings(matches: Match[][]): ScannedCharacter[] {
  const fewestFrom = [...matches.map(() => Infinity), 0];
  for (let row = matches.length - 1; row >= 0; row--)
    fewestFrom[row] = Math.min(
      ...matches[row].map(({ rowCount, flips }) => flips + fewestFrom[row + rowCount]),
    );
  const reached = new Set([0]);
  return matches.flatMap((starting, firstRow) =>
    starting.flatMap(({ rowCount, flips, characters }) => {
      if (!reached.has(firstRow) || flips + fewestFrom[firstRow + rowCount] !== fewestFrom[firstRow])
        return [];
      reached.add(firstRow + rowCount);
      return characters.map((character) => ({ character, firstRow, rowCount, flips }));
    }),
  );
}

/** The statement does not say whether 30% is of the glyph or of its scan, so the larger counts. */
export function isWithinNoiseLimit({ flips, rowCount }: { flips: number; rowCount: number }): boolean {
  return 100 * flips <= MAX_NOISE_PERCENT * GLYPH_SIDE * Math.max(GLYPH_SIDE, rowCount);
}

function refuse(reason: string): never {
  throw new InputError(IMAGE_FILE, undefined, reason);
}

/** Finds the right text. Throws an InputError for an image that has none. */
export function readScan(scan: Scan): ReadScan {
  const matches = findMatches(scan);
  const [best, rival] = bestReadings(matches);
  if (best === undefined)
    refuse(`${scan.rows.length} rows cannot be cut into characters of 19, 20 or 21 rows`);

  // Moving a border can save flips in all while it takes one character over the limit, so the limit only
  // rules out an image that no scan of any text could have given.
  const noisy = best.characters.find((character) => !isWithinNoiseLimit(character));
  if (noisy && bestReadings(matches.map((starting) => starting.filter(isWithinNoiseLimit))).length === 0) {
    const { character, firstRow, rowCount, flips } = noisy;
    refuse(
      `every reading flips over ${MAX_NOISE_PERCENT}% of some character's digits; in the closest, ` +
        `rows ${firstRow + 1} to ${firstRow + rowCount} take ${flips} flips to become ${quote(character)}`,
    );
  }
  return { ...scan, reading: best.characters, ...(rival && { tied: charactersOfBestReadings(matches) }) };
}
