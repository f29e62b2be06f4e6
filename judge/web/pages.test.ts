// Whole contests in Chromium. With SCREENSHOTS set to a folder, it keeps a picture of each page that it checks.
import axe from 'axe-core';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useChromium } from '../report/html/testing/browser.js';
import { adding, inMinutes, servedHere, SUM } from './testing/served.js';

const open = useChromium();
const DESKTOP = { viewport: { width: 1200, height: 800 } };
const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true, colorScheme: 'dark' };
const HOSTILE = '<img src=x onerror=alert(1)>';

const STATEMENT = `# Two numbers

Read $a$ and $b$, where $1 \\le a, b \\le 10^9$, and print

$$
\\sum_{i=1}^{a} 1 + \\frac{2b}{2}
$$

![Two bars](bars.svg) ${HOSTILE}

## Groups

| Group | Points |
| ----- | -----: |
| small |     40 |
`;
const BARS =
  '<svg xmlns="http://www.w3.org/2000/svg" width="160" height="30"><script>alert(1)</script><path d="M0 0h90v12H0zM0 18h160v12H0z" fill="#2563c9"/></svg>';

/** No fault of accessibility, and nothing wider than the window. */
async function check(page, name) {
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
  await page.evaluate(axe.source);
  const faults = await page.evaluate(async () => {
    const { violations } = await window.axe.run({ resultTypes: ['violations'], preload: false });
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
  });
  expect.soft(faults, name).toEqual([]);
  expect
    .soft(await page.evaluate(() => document.documentElement.scrollWidth), name)
    .toBe(page.viewportSize().width);
}

/** Tabs to a control, which fails if the keyboard cannot reach it. */
async function tabTo(page, control) {
  await control.waitFor();
  for (let presses = 0; !(await control.evaluate((each) => each === document.activeElement)); presses++) {
    expect(presses).toBeLessThan(60);
    await page.keyboard.press('Tab');
  }
}

const press = (page, role, name) =>
  tabTo(page, page.getByRole(role, { name, exact: true }).first()).then(() => page.keyboard.press('Enter'));
const type = (page, label, text) =>
  tabTo(page, page.getByLabel(label)).then(() => page.keyboard.insertText(text));
const sees = (page, text) => page.getByText(text).first().waitFor();
const arrives = (page, name) =>
  page
    .getByRole('heading', { level: 1, name })
    .waitFor()
    .then(() => page.waitForLoadState());

async function signIn(url, code, options) {
  const page = await open(`${url}/sign-in`, options);
  await type(page, 'The code on your slip', code);
  await page.keyboard.press('Enter');
  await arrives(page, 'Tasks');
  return page;
}

test('a contest on a desktop, by keyboard alone', async () => {
  const files = {
    ...SUM,
    'tasks/sum/statement.md': STATEMENT,
    'tasks/sum/bars.svg': BARS,
    'tasks/sum/task.json': '{"groups": {"1": {"points": 40}, "2": {"points": 60}}}',
    'roster.csv': `name,role\nada,\nbo,\n${HOSTILE},\nolga,organiser\n`,
  };
  const title = 'Spring cup';
  const { url, codes, as, settle, edit } = await servedHere(files, {
    title,
    schedule: { start: inMinutes(60) },
  });
  const ada = await signIn(url, codes.ada, DESKTOP);
  await sees(ada, /Starts in (0:59|1:00):\d\d/);
  await check(ada, 'before');

  await settle({ title, schedule: { start: inMinutes(0.02), end: inMinutes(120) } });
  await press(ada, 'link', 'Two numbers');
  await arrives(ada, 'Two numbers');
  expect(await ada.locator('.statement math').count()).toBe(4);
  expect(await ada.getByAltText('Two bars').evaluate((image) => image.naturalWidth)).toBe(160);
  await sees(ada, HOSTILE);
  await type(ada, 'Or paste your source', adding(`printf("%d\\n", a - b); fputs("${HOSTILE}", stderr);`));
  await press(ada, 'button', 'Hand in');
  await sees(ada, 'Choose the language');
  await tabTo(ada, ada.getByLabel('Its language'));
  await ada.keyboard.press('ArrowDown');
  await check(ada, 'task');
  await press(ada, 'button', 'Hand in');
  await arrives(ada, 'Submission 1');
  await ada.locator('.figures .verdict.failed').waitFor();
  await press(ada, 'button', 'sample1');
  await sees(ada, 'The program printed');
  await check(ada, 'submission');

  await press(ada, 'link', 'Standings');
  await arrives(ada, 'Standings');
  await press(ada, 'button', 'Contestant');
  await as('bo').solve('sum', 'a.c', adding());
  await as(HOSTILE).solve('sum', `${HOSTILE}.c`, `#error ${HOSTILE}`);
  await sees(ada, HOSTILE);
  // The new table keeps the order that she chose, and her place in it.
  expect(await ada.locator('tbody .name').allInnerTexts()).toEqual([HOSTILE, 'ada', 'bo']);
  expect(await ada.evaluate(() => document.activeElement.textContent)).toBe('Contestant');
  await check(ada, 'standings');

  await press(ada, 'link', 'Questions');
  await type(ada, 'Your question', `May a be ${HOSTILE}?`);
  await press(ada, 'button', 'Ask');
  await sees(ada, 'Not answered yet');
  await press(ada, 'link', 'Submissions');

  const olga = await signIn(url, codes.olga, DESKTOP);
  await press(olga, 'link', 'Read it.');
  await type(olga, 'Your answer to ada', 'No.');
  await as('bo').post('/questions', { question: 'And b?' });
  await sees(olga, 'And b?');
  await check(olga, 'answering');
  await press(olga, 'button', 'Answer for everyone');
  await press(ada, 'link', 'Read it.');
  await sees(ada, /^No\.$/);

  await edit({ 'tasks/sum/2.out': '0\n' });
  await press(olga, 'link', 'See what it would change.');
  await sees(olga, '2: OK → WA');
  await check(olga, 'rejudge');
  await press(olga, 'button', 'Apply');
  await sees(olga, 'See what would change');
  expect((await as('bo').totals()).bo).toBe(40);

  for (const name of ['Submissions', 'Queue', 'People']) {
    await press(olga, 'link', name);
    await arrives(olga, name);
    await check(olga, name.toLowerCase());
  }
  await tabTo(olga, olga.getByLabel('Extra minutes for ada'));
  await olga.keyboard.type('60\n');
  await sees(ada, /Ends in 2:5\d:\d\d/);
  await press(ada, 'button', 'Sign out');
  await arrives(ada, 'Sign in');
});

test('a task of 1997 on a phone in the dark, from registration to the replay', async () => {
  const settings = { tasks: { mars: {}, hex: {} }, schedule: { start: inMinutes(-5), end: inMinutes(90) } };
  const { url, codes, as } = await servedHere({}, settings);
  await as('olga').post('/announcements', { announcement: 'Lunch is at noon.' });
  const olga = await signIn(url, codes.olga, PHONE);
  await olga.goto(`${url}/organise/people`);
  await check(olga, 'phone-people');
  await olga.getByRole('button', { name: 'Open registration' }).tap();
  const joinCode = await olga.locator('.code').innerText();

  const page = await open(url, PHONE);
  await page.getByLabel('The join code').fill(joinCode);
  await page.getByLabel('Your name').fill('Zoë');
  await check(page, 'phone-sign-in');
  await page.getByRole('button', { name: 'Join' }).tap();
  await page.getByRole('link', { name: 'Go to the contest' }).tap();
  await sees(page, 'Lunch is at noon.');
  await check(page, 'phone-home');

  expect(await as('ada').text('/tasks/hex/files/libs/c/hexlib.h')).toContain('PutHex');
  await page.getByRole('link', { name: 'Mars Explorer' }).tap();
  await arrives(page, 'Mars Explorer');
  await check(page, 'phone-task');
  const buffer = Buffer.from('#include <stdio.h>\nint main(void) { puts("1 1\\n1 1\\n1 0"); }\n');
  await page
    .getByLabel('Your source')
    .first()
    .setInputFiles({ name: 'rover.c', mimeType: 'text/plain', buffer });
  await page.getByRole('button', { name: 'Hand in' }).tap();
  await page.locator('.figures .score').waitFor();
  expect(await page.locator('[data-run]').allInnerTexts()).toEqual(['sample']);
  await page.getByRole('button', { name: 'sample' }).tap();
  await page.getByRole('group', { name: 'Replay' }).first().waitFor();
  await check(page, 'phone-submission');

  for (const name of ['Submissions', 'Standings']) {
    await page.getByRole('link', { name }).tap();
    await arrives(page, name);
    await check(page, `phone-${name.toLowerCase()}`);
  }

  await olga.goto(`${url}/report/index.html`);
  await olga.getByRole('link', { name: 'Zoë' }).tap();
  await olga.getByRole('button', { name: '03' }).tap();
  await olga.getByRole('group', { name: 'Replay' }).first().waitFor();
});
