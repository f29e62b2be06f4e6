// The pictures of a task's own visualiser, and the plots.
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchContest } from '../../testing/scratch-contest.js';
import { useChromium } from './testing/browser.js';

const open = useChromium();

/** It draws a script and a link to a file of the report's, and nothing for the answer 0. */
const VISUALISER = `#!/bin/sh
read a <"$2"; [ "$a" -gt 0 ] || exit 1
echo "<svg viewBox='0 0 20 10' onload='console.log(1)'><script>console.log(2)</script><image href='missing.png'/><rect width='$a' height='9'/></svg>"
`;

test('the report has pictures as images, only those that are wanted, and plots', async () => {
  const contest = scratchContest({
    'tasks/most/task.json': '{"objective": "higher", "handIn": "output"}',
    'tasks/most/checker': '#!/bin/sh\nread a <"$2"; echo "Score = $a"\n',
    'tasks/most/visualiser': VISUALISER,
    'tasks/most/sample1.in': 'public\n',
    'tasks/most/1.in': 'secret\n',
    's/ada/sample1.out': '4\n',
    's/ada/1.out': '5\n',
    's/bo/sample1.out': '8\n',
    's/bo/1.out': '0\n',
  });
  await contest.run('grade s');
  contest.write({ 's/ada/1.out': '10\n' });
  await contest.run('grade s');
  const drawnRows = async (flags) => {
    await contest.run(`report --format html --out few ${flags}`);
    const ada = readdirSync(contest.path('few/contestants')).find((name) => name.startsWith('ada'));
    return contest.read(`few/contestants/${ada}`).split('bestDrawing').length - 1;
  };
  expect([
    await drawnRows('--no-secret-pictures'),
    await drawnRows('--pictures 5'),
    await drawnRows('--pictures 0'),
  ]).toEqual([1, 1, 0]);

  const { stderr } = await contest.run('report --format html --out site');
  expect(stderr).toContain("1 picture could not be drawn: the jury's visualiser gave no SVG");
  const page = await open(contest.path('site/tasks/most.html'));
  expect(await page.locator('.plot svg').getAttribute('aria-label')).toBe(
    'Points over time. ada: 50.00, 100.00; bo: 0.00',
  );
  expect(await page.locator('.records title').allTextContents()).toEqual(['8', '5 → 10']);

  await page.locator('.legend').getByRole('link', { name: 'bo' }).click();
  for (const row of ['sample1', '1']) await page.locator(`[id="most/${row}"] button`).click();
  await page.locator('.gallery').nth(1).waitFor();
  const images = await page
    .locator('.drawing image')
    .evaluateAll((all) => all.map((each) => each.getAttribute('href')));
  expect(images.map((href) => /rect width='(\d+)'/.exec(decodeURIComponent(href))[1])).toEqual([
    '8',
    '8',
    '10',
  ]);
  expect(await page.locator('.drawing.empty').innerText()).toBe('The visualiser could not draw this');
  expect(await page.locator('.gallery script').count()).toBe(0);
});
