import { quote } from '../check.js';
import { InputReader } from '../tokens.js';

export const FONT_FILE = 'FONT.DAT';
export const IMAGE_FILE = 'IMAGE.DAT';

/** The font's characters, in its order. */
export const ALPHABET = ' abcdefghijklmnopqrstuvwxyz';
/** A glyph has this many rows, and every row this many digits. */
export const GLYPH_SIDE = 20;
export const MAX_ROWS = 1200;

const FONT_ROWS = ALPHABET.length * GLYPH_SIDE;
const ROW = new RegExp(`^[01]{${GLYPH_SIDE}}$`);

/** Each row is a number whose binary digits are the row's, so the leftmost is bit 19. */
export interface Scan {
  font: Uint32Array;
  rows: Uint32Array;
}

/** One character of the right text, and the rows of the image that show it. */
export interface ScannedCharacter {
  character: string;
  /** From 0. */
  firstRow: number;
  /** 19, 20 or 21. */
  rowCount: number;
  flips: number;
}

/** A whole test. The files do not hold the right text: a reader has to find it. */
export interface ReadScan extends Scan {
  reading: ScannedCharacter[];
  /** If other texts take as few flips: every character of every such reading, in the order of the rows. */
  tied?: ScannedCharacter[];
}

/** The rows of a character of the ALPHABET. */
export function glyphOf(font: Uint32Array, character: string): Uint32Array {
  const first = ALPHABET.indexOf(character) * GLYPH_SIDE;
  return font.subarray(first, first + GLYPH_SIDE);
}

export function textOf(reading: ScannedCharacter[]): string {
  return reading.map(({ character }) => character).join('');
}

function parseRows(file: string, text: string, minRows: number, maxRows: number): Uint32Array {
  const reader = new InputReader(file, text);
  const rows = new Uint32Array(reader.integer('the number of rows', minRows, maxRows));
  for (let row = 0; row < rows.length; row++) {
    const what = `row ${row + 1} of ${rows.length}`;
    const digits = reader.word(what);
    if (!ROW.test(digits)) reader.fail(`${what} must be ${GLYPH_SIDE} digits 0 or 1, not ${quote(digits)}`);
    rows[row] = parseInt(digits, 2);
  }
  reader.end(`the ${rows.length} rows`);
  return rows;
}

export function parseScan(fontText: string, imageText: string): Scan {
  return {
    font: parseRows(FONT_FILE, fontText, FONT_ROWS, FONT_ROWS),
    rows: parseRows(IMAGE_FILE, imageText, GLYPH_SIDE - 1, MAX_ROWS),
  };
}

/** The text of either file. */
export function formatRows(rows: Uint32Array): string {
  const lines = Array.from(rows, (row) => row.toString(2).padStart(GLYPH_SIDE, '0'));
  return `${[rows.length, ...lines].join('\n')}\n`;
}
