import { expect, test } from 'vitest';
import { formatRows, glyphOf, parseScan } from './scan.js';

const FONT = formatRows(Uint32Array.from({ length: 540 }, (_, row) => row));
const IMAGE = formatRows(new Uint32Array(19));

test('the font starts with the space, and a row with its highest bit', () => {
  const { font, rows } = parseScan(FONT, IMAGE.replace('\n0', '\n1'));
  expect([glyphOf(font, ' ')[0], glyphOf(font, 'a')[0], glyphOf(font, 'z')[19]]).toEqual([0, 20, 539]);
  expect(rows[0]).toBe(2 ** 19);
});

test.each([
  [FONT.replace('540', '520'), IMAGE, 'FONT.DAT, line 1: the number of rows must be'],
  [
    FONT,
    IMAGE.replace('19', '1201'),
    'IMAGE.DAT, line 1: the number of rows must be an integer from 19 to 1200',
  ],
  [FONT, IMAGE.replace('\n0', '\n'), 'IMAGE.DAT, line 2: row 1 of 19 must be 20 digits 0 or 1'],
  [FONT, IMAGE.replace('\n0', '\n2'), 'IMAGE.DAT, line 2: row 1 of 19 must be 20 digits 0 or 1'],
  [FONT, IMAGE.replace('19', '20'), 'IMAGE.DAT, line 20: the file ends before row 20 of 20'],
  [FONT, `${IMAGE}0`, 'IMAGE.DAT, line 21: unexpected "0" after the 19 rows'],
])('refuses bad test %#', (font, image, message) => {
  expect(() => parseScan(font, image)).toThrow(message);
});
