import { quote } from '../../../../checkers/check.js';
import {
  ALPHABET,
  FONT_FILE,
  GLYPH_SIDE,
  glyphOf,
  IMAGE_FILE,
  parseScan,
  type ReadScan,
  type ScannedCharacter,
  textOf,
} from '../../../../checkers/image/scan.js';
import { checkTranscript, readingFor } from '../../../../checkers/image/ties.js';
import { replayTranscript } from '../../../../checkers/image/transcript.js';
import { readScan } from '../../../../reference-solvers/image/reader.js';
import type { Picture, Scene } from './picture.js';
import {
  area,
  type Box,
  cellOutlines,
  colour,
  element,
  group,
  label,
  outline,
  rectangle,
  shape,
  sheet,
} from './shapes.js';

/** The tops of a character's three bitmaps. */
const [SCANNED, EXPECTED, ANSWERED] = [7, 30, 52];
const TILE: Box = [-1, 0, GLYPH_SIDE + 2, 81];
const CENTRE = GLYPH_SIDE / 2;

function bitmap(top: number, rows: Uint32Array, ink: string, paper: string): SVGElement {
  const inked = (x: number, y: number) => ((rows[y] >> (GLYPH_SIDE - 1 - x)) & 1) === 1;
  return shape(
    'g',
    { transform: `translate(0 ${top})` },
    rectangle([0, 0, GLYPH_SIDE, rows.length], paper),
    area(cellOutlines(GLYPH_SIDE, rows.length, inked), ink),
  );
}

/** An answer that is no character of the font is written out instead. */
function answeredGlyph({ font }: ReadScan, given: string | undefined, ink: string): SVGElement {
  const known = given !== undefined && ALPHABET.includes(given);
  return group(
    bitmap(ANSWERED, known ? glyphOf(font, given) : new Uint32Array(GLYPH_SIDE), ink, colour.ground),
    !known && label([CENTRE, ANSWERED + CENTRE], given ?? 'none', given === undefined ? 6 : 14, ink),
  );
}

const visible = (character: string) => (character === ' ' ? '␣' : character);

function tile(
  scan: ReadScan,
  scanned: ScannedCharacter,
  index: number,
  given: string | undefined,
): SVGElement {
  const { character, firstRow, rowCount, flips } = scanned;
  const right = given === character;
  const ink = right ? colour.good : colour.bad;
  const story = `Rows ${firstRow + 1} to ${firstRow + rowCount} are ${quote(character)}, with ${flips} of their digits flipped`;
  return sheet(
    TILE,
    shape('title', {}, story),
    label([CENTRE, 3], index + 1, 4.5, colour.faint),
    bitmap(SCANNED, scan.rows.subarray(firstRow, firstRow + rowCount), colour.ink, colour.ground),
    bitmap(EXPECTED, glyphOf(scan.font, character), colour.blue, colour.ground),
    answeredGlyph(scan, given, ink),
    !right && rectangle([0, ANSWERED, GLYPH_SIDE, GLYPH_SIDE], 'none', outline(ink, 1)),
    label(
      [CENTRE, 77],
      right ? visible(character) : `${visible(given ?? '–')} ≠ ${visible(character)}`,
      6,
      ink,
      { 'font-weight': 700 },
    ),
  );
}

function draw(scan: ReadScan, output: string): Scene {
  const reading = readingFor(scan, output);
  const { answered } = replayTranscript(textOf(reading), output);
  const check = checkTranscript(scan, output);
  const tiles = reading.map((scanned, i) => tile(scan, scanned, i, answered.at(i)));
  return { check, drawing: element('div', { class: 'tiles' }, ...tiles) };
}

const swatch = (fill: string) => rectangle([0.1, 0.1, 0.8, 0.8], fill);

export const picture: Picture<ReadScan> = {
  pairing: 'alone',
  parse: (files) => readScan(parseScan(files[FONT_FILE], files[IMAGE_FILE])),
  draw,
  key: () => [
    [swatch(colour.ink), 'top: as scanned'],
    [swatch(colour.blue), 'middle: the glyph expected'],
    [swatch(colour.good), 'bottom: the one answered, right'],
    [swatch(colour.bad), 'or wrong'],
  ],
};
