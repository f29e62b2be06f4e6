import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { pack } from '../../support/blob.js';
import { contestantPath } from './places.js';
import { useChromium } from './testing/browser.js';
import { rowFruit, scratchReport, tunnel } from './testing/scratch-report.js';
import { runWith } from './testing/stored-contest.js';

const open = useChromium();

function smallContest() {
  const report = scratchReport();
  const proven = { ...rowFruit('sample', 4), best: { bound: 4, proven: true } };
  const toxic = report.addTask('toxic', [
    proven,
    { ...rowFruit('long', 10), best: { objective: 8, bound: 12, holder: 'bo' } },
  ]);
  const hex = report.addTask('hex', [{ name: '1', files: { 'HEX.DAT': '1\n0' }, answer: 'PutHex 1 1' }]);
  toxic.submit('ada', [tunnel(1), tunnel(2)], 'a first try');
  toxic.submit('ada', [tunnel(4), tunnel(10)], 'int main(void) {\n  return 0;\n}');
  toxic.submit('bo', [tunnel(4), { ...toxic.judge(1, tunnel(8)), sandbox: 'none' }]);
  toxic.submit('cy', [tunnel(2), runWith({ verdict: 'TLE', message: 'used more than 10 s of CPU' })]);
  toxic.submit('di', [tunnel(4), { fault: 'the launcher died' }]);
  hex.submit('cy', [runWith({ verdict: 'CE', compilerOutput: pack('hex.c:1: expected a brace') })]);
  hex.submit('di', ['PutHex 1 1']);
  return report;
}

function rowsOf(page: Page, table: string): Promise<string[]> {
  return page
    .locator(`${table} tbody tr:visible`)
    .evaluateAll((rows) =>
      rows.map((row) => [...row.cells].map((cell) => cell.textContent.replace(/\s+/g, ' ').trim()).join('|')),
    );
}

const names = (page: Page) => page.locator('tbody .name:visible').allInnerTexts();

test('standings share ranks, tell 0 from not judged from not submitted, and sort', async () => {
  const page = await open(await smallContest().write());
  expect(await rowsOf(page, '.contestants')).toEqual([
    '=1|ada|100.00|–not submitted|100.00',
    '=1|bo|100.00|–not submitted|100.00',
    '=1|di|≥ 100.00|100.00|not judged',
    '4|cy|25.00|0.00|25.00',
  ]);
  const looks = await Promise.all(
    ['shade-0', 'unjudged', 'absent', 'shade-10'].map((kind) =>
      page
        .locator(`tbody .${kind}`)
        .first()
        .evaluate((cell) => getComputedStyle(cell).background),
    ),
  );
  expect(new Set(looks).size).toBe(4);
  expect(await page.locator('.warnings').innerText()).toContain('no sandbox');

  await page.getByRole('button', { name: 'hex' }).click();
  expect(await names(page)).toEqual(['di', 'cy', 'ada', 'bo']);
  await page.getByRole('button', { name: 'toxic' }).press('Enter');
  expect(await names(page)).toEqual(['ada', 'bo', 'cy', 'di']);
  await page.keyboard.press('Space');
  expect(await names(page)).toEqual(['di', 'cy', 'ada', 'bo']);
  expect(await page.locator('[aria-sort=ascending]').innerText()).toBe('toxic');
});

test('a long list can be searched, and sorts numbers within names', async () => {
  const report = scratchReport();
  const task = report.addTask('toxic', [rowFruit('1', 2)]);
  for (let i = 1; i <= 20; i++) task.submit(`Zoë ${i}`, [tunnel(1)]);
  const page = await open(await report.write());
  await page.getByRole('button', { name: 'Contestant' }).click();
  await page.getByRole('searchbox').fill('zoe 2');
  expect(await names(page)).toEqual(['Zoë 2', 'Zoë 20']);
  await page.getByRole('searchbox').fill('');
  expect((await names(page)).slice(0, 3)).toEqual(['Zoë 1', 'Zoë 2', 'Zoë 3']);
});

test('one can click from the standings to a contestant, a task, and a picture', async () => {
  const page = await open(await smallContest().write());
  await page.getByRole('link', { name: 'cy', exact: true }).click();
  await page.waitForURL(/contestants/);
  expect(await rowsOf(page, '#toxic')).toEqual([
    'sample|OK|50.00|2|4|0.12 s|2.0 MiB|ate 2 of 4 blocks',
    'long|TLE|0.00||8|0.12 s|2.0 MiB|used more than 10 s of CPU',
  ]);
  expect(await page.locator('#hex').innerText()).toContain('hex.c:1: expected a brace');

  await page.locator('#toxic h2 a').click();
  await page.waitForURL(/tasks/);
  expect(await rowsOf(page, '.tests')).toEqual([
    'sample|4|4|proven|3|87.50|the reference solver',
    'long|8|12|not proven|2|66.67|bo; beaten by ada with 10',
  ]);
  const bars = await page
    .locator('.distribution li')
    .evaluateAll((items) => items.map((item) => item.textContent.replace(/\s+/g, ' ').trim()));
  expect(bars.filter((bar) => bar.includes(' '))).toEqual(['1 not judged', '1 <30', '2 100']);

  await page.getByRole('row', { name: /^ada/ }).getByRole('link').last().click();
  await page.waitForSelector('.gallery');
  expect(await page.locator('figcaption').allInnerTexts()).toEqual([
    'This answer ate 10 of 10 blocks',
    'Best known ate 10 of 10 blocks',
  ]);
  await page.locator('summary', { hasText: 'Source' }).click();
  expect(await page.locator('pre:visible').innerText()).toBe('int main(void) {\n  return 0;\n}\n');
  await page.locator('summary', { hasText: 'History' }).click();
  expect(await page.locator('.history .score').allInnerTexts()).toEqual(['25.00', '100.00']);
});

test('hostile text stays text on every page', async () => {
  const hostile = `</title></pre></script>"'><img src=x onerror=console.log(1)><script>console.log(2)</script>&lt;`;
  const report = scratchReport();
  const task = report.addTask('toxic', [{ ...rowFruit(hostile, 3), best: { holder: hostile } }]);
  const text = pack(hostile);
  const run = { ...task.judge(0, hostile), message: hostile, toolchain: hostile };
  task.submit(hostile, [{ ...run, stderr: text, transcript: text, compilerOutput: text }], hostile);

  const page = await open(await report.write());
  const expectInert = async () => expect(await page.locator('img, body script').count()).toBe(0);
  expect(await names(page)).toEqual([hostile]);
  await expectInert();
  await page.getByRole('link', { name: 'toxic' }).click();
  await page.waitForURL(/tasks/);
  expect(await page.locator('td.label').innerText()).toBe(hostile);
  await expectInert();

  await page.getByRole('link', { name: 'WA', exact: true }).click();
  await page.waitForSelector('.gallery');
  for (const summary of await page.locator('summary').all()) await summary.click();
  await page.waitForFunction(() => document.querySelectorAll('pre').length === 7);
  expect(await page.title()).toContain(hostile);
  expect((await page.locator('pre').allInnerTexts()).filter((each) => each === `${hostile}\n`)).toHaveLength(
    5,
  );
  await expectInert();
});

test('the policy stops a script that did get into a page', async () => {
  const page = await open(await smallContest().write());
  page.removeAllListeners('console');
  const ran = await page.evaluate(() => {
    document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
    return 'ran' in window;
  });
  expect(ran).toBe(false);
});

test('an output that inflates to 60 MB is drawn from its start', async () => {
  const report = scratchReport();
  report.addTask('toxic', [rowFruit('1', 3)]).submit('flood', [`${tunnel(2)}E 9 9 9\n${'E\n'.repeat(30e6)}`]);
  const page = await open(await report.write({ contestant: 'flood' }));
  await page.locator('[data-run]').click();
  expect(await page.locator('figcaption').first().innerText()).toMatch(/line 5: .* only its start is shown/);
  await page.getByText('Output', { exact: true }).click();
  expect(await page.locator('pre .fault').innerText()).toMatch(/^E 9 9 9\s*$/);
  expect(await page.locator('.panel pre span').count()).toBe(5500);
});

test('a test that is still to be run is not called a judge error', async () => {
  const report = scratchReport();
  report
    .addTask('toxic', [rowFruit('1', 2), rowFruit('2', 3)])
    .submit('ada', [{ fault: 'the launcher died' }]);
  const page = await open(await report.write({ contestant: 'ada' }));
  expect(await page.locator('.tests .unjudged').allInnerTexts()).toEqual([
    'JE',
    'not judged',
    'pending',
    'not judged',
  ]);
});

test('a page says so when its data is gone', async () => {
  const report = smallContest();
  await report.write();
  rmSync(join(report.out, 'data'), { recursive: true });
  const page = await open(join(report.out, contestantPath('ada')));
  page.removeAllListeners('console');
  await page.getByRole('button', { name: 'sample' }).click();
  expect(await page.getByRole('alert').innerText()).toContain("is missing from the report's folder");
});

test('pages fit a phone, follow the dark theme, and print light', async () => {
  const report = smallContest();
  const page = await open(await report.write(), {
    viewport: { width: 340, height: 640 },
    colorScheme: 'dark',
  });
  const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  const ink = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).color)));
  expect(await overflow()).toBe(0);
  await page.getByRole('link', { name: 'toxic' }).click();
  await page.waitForURL(/tasks/);
  expect(await overflow()).toBe(0);
  await page.getByRole('link', { name: '50', exact: true }).click();
  await page.waitForSelector('.gallery');
  expect(await overflow()).toBe(0);

  expect(await ink()).toBeGreaterThan(200);
  await page.emulateMedia({ media: 'print' });
  expect(await ink()).toBeLessThan(50);
  expect(await page.locator('figure svg:visible').count()).toBe(2);
});
