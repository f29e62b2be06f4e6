// The example contest of own tasks, and what is made from it.
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useChromium } from '../report/html/testing/browser.js';
import { packagePath } from '../support/paths.js';
import { scratchContest } from '../testing/scratch-contest.js';

const club = (path) => packagePath('examples/club', path);
const open = useChromium();

test('it earns its points, and the report shows groups and differences', async () => {
  const contest = scratchContest();
  const { standings, exitCode } = await contest.json([
    'grade',
    club('submissions'),
    '--task-dir',
    club('tasks'),
    '--json',
  ]);
  expect(exitCode).toBe(0);
  expect(standings).toMatchObject([
    { contestant: 'careful', tasks: { guess: 100, pair: 100, peak: 100, sum: 100, tour: 96.376812 } },
    {
      contestant: 'greedy',
      tasks: { guess: 50, pair: 40, sum: 100, tour: 72.10859 },
      groups: { pair: { small: 40, large: 0 } },
    },
    { contestant: 'buggy', tasks: { pair: 0, peak: 75, sum: 75, tour: 47.817259 } },
  ]);
  expect((await contest.run('report --format csv')).stdout).toMatch(
    /,pair\/small,pair\/large\r\n.*,40,60\r\n/,
  );
  expect((await contest.run('show buggy sum 4')).stdout).toMatch(
    /expected +the program printed\n +> +1 +1999999999999 +1 +-1454759937/,
  );

  await contest.run('report --format html --out site');
  const page = await open(contest.path('site/index.html'));
  await page.getByRole('link', { name: 'buggy' }).click();
  expect(await page.locator('#pair .groups li').allInnerTexts()).toEqual([
    expect.stringMatching(/small\s+0.00\s+of 40 · WA/),
    expect.stringMatching(/large\s+0.00\s+of 60 · SK/),
  ]);
  await page.locator('[id="sum/4"] button').click();
  await page.locator('.difference').waitFor();
  expect(await page.locator('.difference mark').allInnerTexts()).toEqual(['1999999999999', '-1454759937']);
});

test("its kit has the samples, and nothing of the jury's that a task does not share", async () => {
  const contest = scratchContest({ 'kit/sum.py': 'print(3)' });
  expect(await contest.run(['kit', 'kit', '--task-dir', club('tasks')])).toMatchObject({ exitCode: 0 });
  const files = readdirSync(contest.path('kit'), { recursive: true }).filter((name) => /\.\w+$/.test(name));
  expect(files.filter((name) => !name.startsWith('statements')).sort()).toEqual([
    'README.md',
    'capejudge.json',
    'samples/pair/sample1.in',
    'samples/pair/sample1.out',
    'samples/peak/peak.h',
    'samples/peak/sample1.in',
    'samples/peak/sample1.out',
    'sum.py',
    'tasks/sum/sample1.in',
    'tasks/sum/sample1.out',
    'tasks/sum/task.json',
    'tasks/tour/checker.py',
    'tasks/tour/sample1.in',
    'tasks/tour/task.json',
    'tasks/tour/visualiser.py',
  ]);
  const tried = await contest.json(
    'grade kit/sum.py --json --task-dir kit/tasks --settings kit/capejudge.json',
  );
  expect(tried.standings).toMatchObject([{ total: 100 }]);
});

test.each(['answers', 'checker', 'objective', 'interactive'])(
  'a new task with %s works as the command says',
  async (kind) => {
    const contest = scratchContest();
    const { stdout } = await contest.run(`new maze --kind ${kind}`);
    const { standings } = await contest.json(`${stdout.split('capejudge ')[1]} --json`);
    expect(standings).toMatchObject([{ tasks: { maze: 100 } }]);
    expect((await contest.run('new maze')).exitCode).toBe(2);
  },
);
