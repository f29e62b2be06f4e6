import type { Locator } from 'playwright-core';
import { expect, test } from 'vitest';
import { ALPHABET, formatRows, glyphOf } from '../../../../checkers/image/scan.js';

import { useChromium } from '../../../report/html/testing/browser.js';
import { scratchReport } from '../../../report/html/testing/scratch-report.js';
import type { TestFiles } from '../../../model/builtin.js';

const open = useChromium();

/** Opens the picture of each answer to one test. The first figure of each is the answer's. */
async function draw(task: string, files: TestFiles, best: string, ...answers: string[]): Promise<Locator[]> {
  const report = scratchReport();
  const cases = answers.map((_, i) => ({ name: `test${i}`, files, answer: best }));
  report.addTask(task, cases).submit('ada', answers);
  const page = await open(await report.write({ contestant: 'ada' }), {
    viewport: { width: 900, height: 700 },
  });
  for (const { name } of cases) await page.getByRole('button', { name }).press('Enter');
  await page.waitForFunction(() => document.querySelector('[aria-busy=true]') === null);
  expect(await page.getByRole('alert').allInnerTexts()).toEqual([]);
  return page.locator('.gallery').all();
}

const answerOf = (gallery: Locator) => gallery.locator('figure').first();
const statusOf = (gallery: Locator) => gallery.locator('.status').allInnerTexts();
const inColour = (how: 'fill' | 'stroke', name: string) => `[${how}='var(--${name})']`;

/** What the picture says lies at the middle of one of its shapes. */
async function pointAt(figure: Locator, shape: string): Promise<string> {
  await figure.locator('.drawing').scrollIntoViewIfNeeded();

  const { x, y, width, height } = await figure
    .locator(shape)
    .last()
    .evaluate((each) => each.getBoundingClientRect().toJSON());
  await figure.page().mouse.move(x + width / 2, y + height / 2);
  return figure.locator('.read-out').innerText();
}

test('mars shows what became of each rock, follows one vehicle, and marks a crash', async () => {
  const files = { 'MARS.DAT': '2 3 3\n0 2 0\n2 1 0\n2 0 0' };
  const east = '1 1\n1 1\n1 0\n1 0\n';
  const [stranded, crashed] = await draw(
    'mars',
    files,
    `${east}2 0\n2 0\n2 1\n2 1`,
    `${east}2 0`,
    `${east}2 0\n2 1\n2 0`,
  );
  expect(await pointAt(answerOf(stranded), `path${inColour('fill', 'good')}`)).toBe(
    '(2,1) a rock, taken by vehicle 1',
  );
  expect(await pointAt(answerOf(stranded), `path${inColour('fill', 'bad')}`)).toBe(
    '(1,2) a rock, lost by vehicle 2',
  );
  expect(await pointAt(answerOf(stranded), `path${inColour('fill', 'orange')}`)).toBe('(1,3) a rock, missed');
  await stranded.getByRole('slider').press('End');
  expect(await statusOf(stranded)).toEqual([
    'Vehicle 2 of 2 takes 1 rock and stops at (1,2).',
    'Vehicle 2 of 2 takes 2 rocks and arrives.',
  ]);
  expect(await pointAt(answerOf(crashed), inColour('stroke', 'bad'))).toBe('(2,2) rough');
  expect(await crashed.locator('figure').last().locator(inColour('stroke', 'bad')).count()).toBe(0);
});

test('hex is stepped and played move by move, and its chain joins touching cells', async () => {
  const game = 'PutHex 2 2\nMakeLibMove 2 1\nPutHex 1 1\nMakeLibMove 2 3\nPutHex 3 3\n';
  const [won, left] = await draw('hex', { 'HEX.DAT': '3\n000\n000\n000' }, game, game, 'MakeLibMove 1 1');
  const figure = answerOf(won);
  const chain = () =>
    figure
      .locator(`circle${inColour('fill', 'ink')}`)
      .evaluateAll((cells) => cells.map((cell) => [cell.cx.baseVal.value, cell.cy.baseVal.value]));
  const [a, b, c] = await chain();
  for (const [from, to] of [
    [a, b],
    [b, c],
  ])
    expect(Math.hypot(to[0] - from[0], to[1] - from[1])).toBeCloseTo(1);

  await figure.getByRole('slider').press('ArrowLeft');
  expect(await statusOf(won)).toEqual([
    'Turn 4 of 5: the library plays (2,3).',
    'Turn 5 of 5: the program plays (3,3); the program has won.',
  ]);
  expect(await chain()).toEqual([]);
  await figure.getByRole('button', { name: 'Previous move' }).click();
  expect(await figure.locator(`circle${inColour('fill', 'orange')}`).count()).toBe(1);
  await figure.getByRole('button', { name: 'Play' }).click();
  await figure.getByText('the program has won').waitFor();
  expect(await figure.getByRole('button', { name: 'Play' }).count()).toBe(1);

  expect((await statusOf(left))[0]).toBe(
    'Turn 1 of 1: the program passes, and the library plays (1,1); the game was left unfinished.',
  );
  expect(await answerOf(left).locator(inColour('stroke', 'bad')).count()).toBe(1);
});

test('toxic is cut across its shortest side, and opens at the layer of a fault', async () => {
  const start = 'E 1 1 1\nM 1 1 1\nE 2 1 1\nM 2 1 1\nE 2 1 2\nM 2 1 2\n';
  const [legal, illegal] = await draw(
    'toxic',
    { 'TOXIC.DAT': '2 3 4' },
    `${start}E 2 2 2`,
    start,
    `${start}E 2 3 4`,
  );
  expect(await pointAt(answerOf(legal), `circle${inColour('fill', 'orange')}`)).toBe(
    '(2,1,2) eaten as number 3',
  );
  await legal.getByRole('button', { name: 'Next layer' }).click();
  expect((await statusOf(legal))[0]).toBe('Layer l = 1 of 2: 1 of 12 blocks eaten.');
  expect(await statusOf(illegal)).toEqual([
    'Layer l = 2 of 2: 2 of 12 blocks eaten.',
    'Layer l = 2 of 2: 3 of 12 blocks eaten.',
  ]);
  expect(await pointAt(answerOf(illegal), inColour('stroke', 'bad'))).toBe('(2,3,4) not eaten');
});

test('maps has y upward, marks the label at fault, and zooms both figures', async () => {
  const files = { 'MAPS.DAT': '3\n100 100 9 9 low\n500 900 9 9 <high>\n900 500 9 9 east' };
  const [partial, illegal] = await draw(
    'maps',
    files,
    '101 109\n501 909\n901 509',
    '101 109\n501 909\n-1 -1',
    '101 109\n505 909\n-1 -1',
  );
  const heightOf = async (name: string) => (await answerOf(partial).getByText(name).boundingBox())?.y;
  expect(await heightOf('<high>')).toBeLessThan(Number(await heightOf('low')));
  expect(await pointAt(answerOf(partial), inColour('stroke', 'orange'))).toBe(
    'city 3, east, at (900,500), has no label',
  );
  expect(
    await answerOf(illegal)
      .locator(`rect${inColour('fill', 'bad')}`)
      .getAttribute('x'),
  ).toBe('505');

  const sheets = illegal.locator('.drawing > svg');
  const views = () =>
    sheets.evaluateAll((each) => each.map((sheet) => sheet.getAttribute('viewBox').split(' ').map(Number)));
  const [whole] = await views();
  await illegal.getByRole('button', { name: 'Zoom to the fault' }).click();
  const [near, beside] = await views();
  expect(beside).toEqual(near);
  expect(near[2]).toBeLessThan(whole[2] / 2);
  expect(near[0] + near[2] / 2).toBeCloseTo(500.5);

  await sheets.first().press('ArrowDown');
  expect((await views())[1][1]).toBeGreaterThan(near[1]);
  await sheets
    .first()
    .dragTo(sheets.first(), { sourcePosition: { x: 200, y: 100 }, targetPosition: { x: 100, y: 100 } });
  expect((await views())[1][0]).toBeGreaterThan(near[0]);
  await sheets.first().press('0');
  (await views())[0].forEach((edge, i) => expect(edge).toBeCloseTo(whole[i]));
});

/** Every row of a glyph is the glyph's number in binary. */
function scanOf(text: string): TestFiles {
  const font = Uint32Array.from({ length: ALPHABET.length * 20 }, (_, row) => Math.floor(row / 20));
  const rows = Uint32Array.from([...text].flatMap((character) => [...glyphOf(font, character)]));
  return { 'FONT.DAT': formatRows(font), 'IMAGE.DAT': formatRows(rows) };
}

test('image sets each scanned character over the glyph expected and the one answered', async () => {
  const [gallery] = await draw('image', scanOf('abca'), 'abca', 'Ac<');
  const tiles = await gallery.locator('.tiles > svg').evaluateAll((each) =>
    each.map((tile) => ({
      bitmaps: [...tile.querySelectorAll('path')].map(
        (path) => /M\d+ 9h\d/.exec(path.getAttribute('d'))?.[0] ?? '',
      ),
      verdict: tile.lastChild.textContent,
    })),
  );
  const [a, b, c] = ['M19 9h1', 'M18 9h1', 'M18 9h2'];
  expect(tiles).toEqual([
    { bitmaps: [a, a, a], verdict: 'a' },
    { bitmaps: [b, b, c], verdict: 'c ≠ b' },
    { bitmaps: [c, c, ''], verdict: '< ≠ c' },
    { bitmaps: [a, a, ''], verdict: '– ≠ a' },
  ]);
});

test('stack is stepped with its running cost, and shows what is in the way', async () => {
  const files = { 'STACK.DAT': '2 1 2\n6\n1 71 2\n1 72 3\n1 73 3\n2 71\n2 72\n2 73' };
  const stored = 'StoreArrivingContainer 1 1\nStoreArrivingContainer 1 1\nRefuseContainer\n';
  const play = `${stored}MoveContainer 1 1 2 1\nRemoveContainer 1 1\nRemoveContainer 2 1`;
  const [whole, early] = await draw('stack', files, play, play, stored);
  const figure = answerOf(whole);
  const story = [];
  for (let step = 2; step <= 6; step++) {
    await figure.getByRole('slider').fill(String(step));
    const inTheWay = await figure.locator(`${inColour('fill', 'pale-orange')} + text`).allTextContents();
    story.push([(await statusOf(whole))[0], ...inTheWay]);
  }
  expect(story).toEqual([
    ['Step 2 of 6: stores container 72 at (1,1). Cost so far 2.', '72'],
    ['Step 3 of 6: refuses container 73. Cost so far 7.', '72'],
    ['Step 4 of 6: moves container 72 from (1,1) to (2,1). Cost so far 8.'],
    ['Step 5 of 6: removes container 71 from (1,1). Cost so far 9.'],
    ['Step 6 of 6: removes container 72 from (2,1). Cost so far 10.'],
  ]);
  expect((await statusOf(early))[0]).toBe(
    'The play ends with requests unmet, and costs 10 more. Cost in all 17.',
  );
});

// The browser reports any coordinate that is not a number, and that fails the test.
test.each([
  ['mars', { 'MARS.DAT': '1 1 1 2' }, '', '1 1'],
  ['hex', { 'HEX.DAT': '1\n0' }, 'PutHex 1 1', 'MakeLibMove 9 9'],
  [
    'toxic',
    { 'TOXIC.DAT': '1 1 1' },
    'E 1 1 1 M 1 1 1',
    'E 1 1 1 M 1 1 1 E -999999999999999 0 999999999999999',
  ],
  [
    'maps',
    { 'MAPS.DAT': `1\n0 0 32767 32767 ${'w'.repeat(200)}` },
    '-1 -1',
    '999999999999999 -999999999999999',
  ],
  ['image', scanOf(' '), ' ', '😀'],
  ['stack', { 'STACK.DAT': '32 32 32\n0' }, '', 'RemoveContainer 0 99'],
])('%s draws its smallest test, whatever the answer', async (task, files, best, wild) => {
  for (const gallery of await draw(task, files, best, '', 'nonsense', wild)) {
    expect(await answerOf(gallery).locator('.drawing svg').count()).toBe(1);
  }
});
