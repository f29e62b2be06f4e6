import iconv from 'iconv-lite';
import { execFileSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { UserError } from '../../../support/errors.js';
import { tasks } from '../index.js';
import { folderWith, type Tree } from '../../../support/text/fixtures/folder.js';
import { loadTest, loadTests } from './load.js';

const [mars, toxic, maps, image] = ['mars', 'toxic', 'maps', 'image'].map((name) => tasks.find((task) => task.name === name)!);

const MARS = '2\n2\n2\n0 2\n1 0\n';
/** Each glyph repeats a row of its own, which depends on the font. */
const row = (glyph: number, font: number) => (glyph + 32 * font).toString(2).padStart(10, '0').repeat(2) + '\n';
const fontOf = (font: number) => `540\n${Array.from({ length: 27 }, (_, glyph) => row(glyph, font).repeat(20)).join('')}`;
const imageOf = (font: number) => `20\n${row(1, font).repeat(20)}`;

const namesIn = (tree: Tree, task = toxic) => loadTests(folderWith(tree), task).map(({ name }) => name);

function refusal(tree: Tree, task = toxic): string {
  const root = folderWith(tree);
  try {
    loadTests(root, task);
  } catch (error) {
    if (error instanceof UserError) return error.message.replaceAll(`${root}/`, '');
    throw error;
  }
  return 'accepted';
}

describe('layouts', () => {
  test('test folders come in natural order, and what lies beside a test is not one', () => {
    const root = folderWith({
      'Toxic/10/toxic.dat': '1 1 1',
      'Toxic/2/TOXIC.DAT': '2 2 2',
      'Toxic/2/best.json': '{}',
      'Toxic/2/answer.txt.gz': '',
      'Toxic/2/TOXIC.DAT~': 'old',
      'Toxic/.cache/x': '',
      'Toxic/Sample/Toxic.Dat': '2 3 2',
      'mars/1/MARS.DAT': MARS,
    });
    expect(loadTests(root, toxic).map((test) => [test.name, test.sample, test.bestPrefix])).toEqual([
      ['2', false, `${root}/Toxic/2/`],
      ['10', false, `${root}/Toxic/10/`],
      ['Sample', true, `${root}/Toxic/Sample/`],
    ]);
    expect(loadTests(root, maps)).toEqual([]);
  });

  test('a flat folder', () => {
    const root = folderWith({
      'MARS.DAT': MARS,
      'mars3.dat': MARS,
      'mars3.best.json': '{}',
      'mars3.answer.txt': '',
      'mars3.out': '',
      'Mars-10.in': MARS,
      'maps1.dat': '',
      'readme.txt': '',
    });
    expect(loadTests(root, mars).map(({ name, bestPrefix }) => [name, relative(root, bestPrefix)])).toEqual([
      ['3', 'mars3.'],
      ['10', 'Mars-10.'],
      ['mars', 'MARS.'],
    ]);
  });

  test("other names, and files of any name in a task's folder", () => {
    expect(namesIn({ 'ishongololo1.dat': '1 1 1', 'ISHONGOLOLO/toxic2.dat': '1 1 1', 'toxic/3.in': '1 1 1' })).toEqual(['1', '2', '3']);
  });

  test("one task's folder as the root", () => {
    expect(namesIn({ 'a/TOXIC.DAT': '1 1 1', 'b/TOXIC.DAT': '1 1 1' })).toEqual(['a', 'b']);
  });

  test('an image takes its own font, or else the shared one', () => {
    const root = folderWith({
      'FONT.DAT': fontOf(0),
      'image1.dat': imageOf(0),
      'font3.dat': fontOf(3),
      'IMAGE3.DAT': imageOf(3),
      'image/font.dat': fontOf(4),
      'image/4/IMAGE.DAT': imageOf(4),
    });
    const tests = loadTests(root, image);
    expect(tests.map(({ files }) => files['FONT.DAT'])).toEqual([0, 3, 4].map(fontOf));
    const paths = ['image1.dat', 'font3.dat', 'image/4/IMAGE.DAT'];
    expect(paths.map((path) => loadTest(image, join(root, path)))).toEqual(tests);
  });

  test('one test is named by its folder or by a file of any name', () => {
    const root = folderWith({ '07/MARS.DAT': MARS, 'mine.txt': MARS, 'mars1.dat': 'bad' });
    expect(loadTest(mars, join(root, '07/MARS.DAT'))).toEqual(loadTest(mars, join(root, '07')));
    expect(loadTest(mars, join(root, 'mine.txt')).files).toEqual({ 'MARS.DAT': MARS });
  });
});

test.each(['utf-8', 'utf-16le', 'utf-16be', 'cp949'])('an untidy test in %s is the same as a clean one', (encoding) => {
  const root = folderWith({
    'maps1.dat': '2\n0 3 1 1 서울\n6 1 1 1 Ceres\n',
    'maps2.dat': iconv.encode('2 \r\n\r\n0\t3  1 1 서울\r\n6 1 1 1 Ceres\x1a', encoding, { addBOM: true }),
  });
  const [clean, untidy] = loadTests(root, maps);
  expect([untidy.files, untidy.hash]).toEqual([clean.files, clean.hash]);
});

describe('refusals', () => {
  test.each([
    [{ 'toxic7.dat': '1\n\n33\n1\n' }, /^toxic7.dat, line 3: .*1 to 32.*33/],
    [{ 'toxic/1/toxic.dat': '1 1 1', 'toxic/1/TOXIC.DAT': '1 1 1' }, /TOXIC.DAT and .*toxic.dat are both/],
    [{ 'toxic1.dat': '1 1 1', 'toxic/1/TOXIC.DAT': '1 1 1' }, /are both toxic test 1/],
    [{ 'toxic/1/best.json': '{}' }, /^toxic\/1: .* no TOXIC.DAT/],
    [{ 'toxik1.dat': '1 1 1' }, /^toxik1.dat: this looks like a test/],
    [{ 'toxic/TOXIC.3': '1 1 1' }, /^toxic\/TOXIC.3: this looks like a test/],
    [{ 'toxic1.dat.gz': '' }, /^toxic1.dat.gz: this looks like a test/],
    [{ 'toxic1.dat': Buffer.from('\xef\xbb\xbf1\n1\xff 1', 'latin1') }, /^toxic1.dat, line 2: .* not valid utf-8/],
  ])('%j', (tree, message) => {
    expect(refusal(tree)).toMatch(message);
  });

  test('a file with no partner', () => {
    expect(refusal({ 'image3.dat': imageOf(0) }, image)).toBe('image3.dat: there is no font3.dat to go with it');
    expect(refusal({ 'font3.dat': fontOf(0), 'FONT.DAT': fontOf(0), 'IMAGE.DAT': imageOf(0) }, image)).toBe(
      'font3.dat: there is no image3.dat to go with it',
    );
  });

  test('what is huge, missing or no file', () => {
    const root = folderWith({ 'huge.dat': '' });
    truncateSync(join(root, 'huge.dat'), 2 ** 32);
    execFileSync('mkfifo', [join(root, 'pipe.dat')]);
    expect(() => loadTest(toxic, join(root, 'huge.dat'))).toThrow('huge.dat: larger than the limit of 8 MiB');
    expect(() => loadTest(toxic, join(root, 'pipe.dat'))).toThrow('pipe.dat: not a regular file');
    expect(() => loadTest(toxic, join(root, 'none.dat'))).toThrow('none.dat: no such file or folder');
  });
});
