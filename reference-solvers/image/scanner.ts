import { GLYPH_SIDE, glyphOf, type ReadScan } from '../../checkers/image/scan.js';
import type { Random } from '../random.js';
import { bestReadings, findMatches, isWithinNoiseLimit, type Reading } from './reader.js';

const MAX_ROUNDS = 20;

/** How badly a text is scanned. */
export interface Damage {
  /** The chances that a character loses a row, and that it has one doubled. */
  lost: number;
  doubled: number;
  /** The share of each character's digits that are flipped, in per cent. */
  noise: number;
}

function scanGlyph(random: Random, glyph: Uint32Array, { lost, doubled, noise }: Damage): number[] {
  const rows = [...glyph];
  const fate = random.fraction();
  const at = random.below(GLYPH_SIDE);
  if (fate < lost) rows.splice(at, 1);
  else if (fate < lost + doubled) rows.splice(at, 0, rows[at]);

  // Of the glyph or of its scan, whichever is smaller, so that the limit holds however it is read.
  const flips = Math.floor((noise * GLYPH_SIDE * Math.min(GLYPH_SIDE, rows.length)) / 100);
  const digits = random.shuffle([...Array(rows.length * GLYPH_SIDE).keys()]);
  for (const digit of digits.slice(0, flips))
    rows[Math.floor(digit / GLYPH_SIDE)] ^= 1 << (digit % GLYPH_SIDE);
  return rows;
}

/** The places in the text around which a reading goes astray, or is noisier than the limit. */
function troubleSpots(text: string, { characters }: Reading): number[] {
  const spots = [...text]
    .map((_, at) => at)
    .filter((at) => characters[at]?.character !== text[at] || !isWithinNoiseLimit(characters[at]));
  // Past a character too many or too few, all the others are merely out of step.
  return characters.length === text.length ? spots : [spots[0] ?? text.length - 1];
}

/**
 * A scan whose right text is `text`. Heavy noise often brings a character closer to another glyph, or ties
 * the two, so such characters are scanned again. Undefined if that does not settle it.
 */
export function scanText(
  random: Random,
  font: Uint32Array,
  text: string,
  damage: Damage,
): ReadScan | undefined {
  const scanAt = (at: number) => scanGlyph(random, glyphOf(font, text[at]), damage);
  const scans = [...text].map((_, at) => scanAt(at));
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const rows = Uint32Array.from(scans.flat());
    const readings = bestReadings(findMatches({ font, rows }));
    const spots = readings.flatMap((reading) => troubleSpots(text, reading));
    if (spots.length === 0) return { font, rows, reading: readings[0].characters };
    for (const at of spots) scans[at] = scanAt(at);
  }
  return undefined;
}
