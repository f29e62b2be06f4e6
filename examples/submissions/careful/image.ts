// Dynamic programming over the rows: the reading of the whole image with the fewest flips.
import { readFileSync, writeFileSync } from 'node:fs';

const LETTERS = ' abcdefghijklmnopqrstuvwxyz';
const HEIGHT = 20;

function readRows(file: string): number[] {
  const [, ...rows] = readFileSync(file, 'utf8').trim().split(/\s+/);
  return rows.map((row) => parseInt(row, 2));
}

function flips(a: number, b: number): number {
  let count = 0;
  for (let bits = a ^ b; bits !== 0; bits &= bits - 1) count++;
  return count;
}

/** The fewest flips that turn a glyph into these 19, 20 or 21 rows. */
function damage(glyph: number[], rows: number[]): number {
  const shift = rows.length - HEIGHT;
  let before = 0; // no row has been lost or doubled yet
  let after = Infinity;
  for (let row = 0; row < HEIGHT; row++) {
    const straight = row < rows.length ? flips(glyph[row], rows[row]) : Infinity;
    const shifted = row + shift >= 0 ? flips(glyph[row], rows[row + shift]) : Infinity;
    after = Math.min(after + shifted, before + (shift < 0 ? 0 : Math.min(straight, shifted)));
    before += straight;
  }
  return after;
}

const font = readRows('FONT.DAT');
const image = readRows('IMAGE.DAT');
const glyphs = [...LETTERS].map((_, index) => font.slice(index * HEIGHT, (index + 1) * HEIGHT));

const best = Array.from({ length: image.length + 1 }, (_, end) => ({ flips: end > 0 ? Infinity : 0, text: '' }));
for (let start = 0; start < image.length; start++) {
  if (best[start].flips === Infinity) continue;
  for (let end = start + HEIGHT - 1; end <= Math.min(start + HEIGHT + 1, image.length); end++) {
    const rows = image.slice(start, end);
    glyphs.forEach((glyph, index) => {
      const total = best[start].flips + damage(glyph, rows);
      if (total < best[end].flips) best[end] = { flips: total, text: best[start].text + LETTERS[index] };
    });
  }
}
writeFileSync('IMAGE.OUT', `${best[image.length].text}\n`);
