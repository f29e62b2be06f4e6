// Optimisation tasks of one's own, from the generator to the standings.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { zipOf } from '../support/fixtures/zip.js';
import { scratchContest } from '../testing/scratch-contest.js';

const shell = (script) => `#!/bin/sh\n${script}\n`;
/** A test is a number, and an answer any smaller one. */
const checker = (score = '$a') =>
  shell(`read n <"$1"; read a <"$2"; [ "$a" -lt "$n" ] || exit 1; echo "Score = ${score}"`);
const below = (gap) => `print(int(input()) - ${gap})`;
const NEAR = {
  'tasks/near/task.json': '{"objective": "higher"}',
  'tasks/near/checker': checker(),
  'tasks/near/1.in': '10\n',
  'tasks/near/2.in': '20\n',
};
const bests = ({ optima }) => optima.map(({ best }) => best);
const totals = ({ standings }) =>
  Object.fromEntries(standings.map(({ contestant, total }) => [contestant, total]));

test("the jury's best is found, verified, beaten, adopted, and checked again by a mended checker", async () => {
  const contest = scratchContest({
    ...NEAR,
    'tasks/near/solutions/weak.py': below(8),
    'tasks/near/solutions/told.py': `import os\ngap = int(open("search.txt").read().split()[0]) if os.path.exists("search.txt") else 5\n${below('gap')}`,
    'tasks/near/solutions/wrong_answer/over.py': below(-1),
    'capejudge.json': '{"tasks": {"near": {"best": "fixed"}}}',
    's/ada/near.py': below(2),
    's/bo/near.py': below(9),
  });
  const fixed = await contest.json('grade s --json');
  expect(fixed.results.map(({ best }) => best)).toEqual([5, 15, 5, 15]);
  expect(totals(fixed)).toEqual({ ada: 100, bo: 46.666667 });

  const longer = await contest.json('optima --seconds 4 --json');
  expect(bests(longer)).toEqual([6, 16]);
  expect(longer.stderr).toContain('bo: total 46.67 → 42.71');
  expect((await contest.json('optima --adopt --json')).optima).toMatchObject([
    { best: 8, holder: 'ada' },
    { best: 18 },
  ]);
  expect(bests(await contest.json('optima --json'))).toEqual([8, 18]);
  expect((await contest.run('optima --verify')).exitCode).toBe(0);

  contest.write({ 'tasks/near/checker': checker('$a.5') });
  const doubted = await contest.json('optima --verify --json');
  expect(doubted).toMatchObject({
    exitCode: 1,
    optima: { 0: { message: expect.stringContaining('reaches 8.5, not 8') } },
  });
  expect((await contest.json('grade s --json')).results.map(({ best }) => best)).toEqual([
    8.5, 18.5, 8.5, 18.5,
  ]);
  expect(JSON.parse(contest.read('tasks/near/1.best.json'))).toMatchObject({ format: 2, holder: 'ada' });

  // A best that is now illegal is not deleted, and scores nobody.
  contest.write({ 'capejudge.json': '{}', 'tasks/near/checker': checker().replace('"$n"', '$((n - 3))') });
  expect(totals(await contest.json('grade s --json'))).toEqual({ ada: 0, bo: 100 });
  expect(contest.read('tasks/near/1.answer.txt')).toBe('8\n');
});

test("a zip's bests lie beside it, exact to the last digit", async () => {
  const contest = scratchContest({
    'tasks/near.zip': zipOf({
      'task.json': '{"objective": "higher"}',
      checker: checker(),
      'tests/1.in': '1000000000000000003\n',
      'solutions/one.py': below(2),
    }),
    's/ada/near.py': below(3),
  });
  expect((await contest.run('optima --json')).stdout).toContain('"best":1000000000000000001,');
  expect(contest.read('tasks/near.bests/tests/1.best.json')).toContain('"objective": 1000000000000000001,');
  expect((await contest.run('grade s --json')).stdout).toContain(
    '"best":1000000000000000001,"score":99.9999,',
  );
});

test('generate adds all its tests or none, with their bests or their answers', async () => {
  const jury = {
    generator: shell('echo $(($1 * 10))'),
    validator: shell('read n; [ "$n" -ne 70 ]'),
    'solutions/one.py': below(1),
  };
  const files = (task) =>
    Object.fromEntries(Object.entries(jury).map(([name, text]) => [`tasks/${task}/${name}`, text]));
  const contest = scratchContest({
    ...NEAR,
    ...files('near'),
    ...files('less'),
    'tasks/less/input/t09.txt': '5\n',
    'tasks/less/output/t09.txt': '4\n',
  });
  const listing = () => readdirSync(contest.path('tasks/near')).sort();
  const before = listing();
  const refused = await contest.run('generate near --seed 5 --count 3');
  expect(refused).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('the test of seed 7 is not valid'),
  });
  expect(listing()).toEqual(before);

  expect((await contest.json('generate --seed 2 --count 2 --json')).optima).toMatchObject([
    { test: '3', best: 29 },
  ]);
  expect(listing()).toEqual([...before, '3.answer.txt', '3.best.json', '3.in'].sort());
  expect(['input/t11', 'output/t11'].map((name) => contest.read(`tasks/less/${name}.txt`))).toEqual([
    '30\n',
    '29\n',
  ]);
  expect(bests(await contest.json('optima --verify --json'))).toEqual([null, null, 29]);

  // The next name would be in no group.
  contest.write({
    'capejudge.json':
      '{"tasks": {"near": {"groups": {"1": {"points": 1}, "2": {"points": 1}, "3": {"points": 1}}}}}',
  });
  const grown = listing();
  expect((await contest.run('generate near --seed 9 --count 1')).stderr).toContain('none of the groups');
  expect(listing()).toEqual(grown);
});

test("a generated test's best is the jury's", async () => {
  const contest = scratchContest();
  await contest.run('new tour --kind objective');
  const { stdout } = await contest.run('generate tour --seed 5000 --count 1 --seconds 1');
  expect(stdout).toMatch(/ jury +new$/);
});

test("AtCoder's gen, vis and tester work as they are built", async () => {
  const contest = scratchContest({
    'tasks/near/solutions/one.py': below(2),
    's/ada/near.py': below(1),
    's/bo/near.py': `import sys\nprint("Score = 999", file=sys.stderr)\n${below(0)}`,
  });
  const tool = (name) => contest.path(`tasks/near/${name}`);
  execFileSync('gcc', ['-o', tool('vis'), join(import.meta.dirname, 'fixtures/atcoder.c')]);
  cpSync(tool('vis'), tool('target/release/gen'));
  expect((await contest.run('generate near --seed 1')).stderr).toContain(
    'does not say which scores are better',
  );
  contest.write({ 'tasks/near/task.json': '{"objective": "higher"}' });
  expect(bests(await contest.json('generate near --seed 1 --count 2 --json'))).toEqual([8, 18]);
  expect(contest.read('tasks/near/in/0001.txt')).toBe('20\n');

  const judged = async () =>
    (await contest.json('grade s --json')).results.map(({ objective, message }) => objective ?? message);
  const expected = [9, 19, '10 is too large', '20 is too large'];
  expect(await judged()).toEqual(expected);
  expect((await contest.run('report --format html --out site')).stderr).not.toContain('warning');
  expect(contest.read('site/tasks/near.html')).toContain('bestDrawing');

  cpSync(tool('vis'), tool('tester'));
  expect(await judged()).toEqual(expected);
  expect((await contest.json('optima --verify --json')).optima[0]).toMatchObject({
    best: 8,
    message: 'verified',
  });
  rmSync(tool('vis'));
  expect(bests(await contest.json('optima --json'))).toEqual([8, 18]);
  expect(await judged()).toEqual(expected);
  expect(bests(await contest.json('optima --adopt --json'))).toEqual([9, 19]);
  expect((await contest.run('optima --verify')).stdout).toContain('not replayed');
});

test('of outputs that are handed in, the best for each test stands', async () => {
  const contest = scratchContest({
    ...NEAR,
    'tasks/near/task.json': '{"objective": "higher", "handIn": "output"}',
    'tasks/near/solutions/one.py': below(2),
    'capejudge.json': '{"counts": "best"}',
    's/ada/1.out': '8\n',
    's/ada/2.out': '9\n',
  });
  expect(bests(await contest.json('optima --json'))).toEqual([8, 18]);
  expect(totals(await contest.json('grade s --json'))).toEqual({ ada: 75 });
  contest.write({ 's/ada/1.out': '4\n', 's/ada/2.out': '18\n' });
  expect(totals(await contest.json('grade s --json'))).toEqual({ ada: 100 });
  expect(await contest.json('compare ada@-1 ada --json')).toMatchObject({
    better: 1,
    worse: 1,
    meanDifference: 0,
  });
});

test('compare and --tests leave the standings as they are', async () => {
  const contest = scratchContest({
    ...NEAR,
    'old.py': below(6),
    'new.py': below(1),
    's/ada/near.py': below(2),
  });
  const { tests, ...summary } = await contest.json('compare old.py new.py --json');
  expect(tests).toMatchObject([
    { test: '1', old: { objective: 4 }, new: { objective: 9 }, difference: 55.555556 },
    { difference: 26.315789 },
  ]);
  expect(summary).toMatchObject({ better: 2, worse: 0, equal: 0, meanDifference: 40.935673 });
  expect(summary.interval).toEqual([expect.closeTo(-144.83, 1), expect.closeTo(226.7, 1)]);
  expect(existsSync(contest.path('capejudge.db'))).toBe(false);

  const { standings } = await contest.json('grade s --json');
  expect((await contest.run('compare ada new.py --tests 2')).stdout).toMatch(
    /^2 +18 +94.74 +19 +100.00 +\+5.26 +better\n\n1 better/m,
  );
  expect(await contest.json('grade old.py --tests 1 --json')).toMatchObject({
    exitCode: 0,
    results: [{ test: '1', best: 8, score: 50 }],
  });
  expect((await contest.json('report --format json')).standings).toEqual(standings);
  expect((await contest.run('compare ada@2 ada')).stderr).toContain('ada has 1 submission for near');
  expect((await contest.run('compare ada new.py --tests 3')).stderr).toContain('has no test or group "3"');
});

test('on the six too, a best can move, and --watch tells the change since the last save', async () => {
  const eating = (blocks) =>
    Array.from({ length: blocks }, (_, i) => `print("E ${i + 1} 1 1\\nM ${i + 1} 1 1")`).join('\n');
  const contest = scratchContest({
    'testdata/toxic/row/TOXIC.DAT': '8 1 1',
    'testdata/toxic/row/best.json': '{"objective": 2}',
    'capejudge.json': '{"tasks": {"toxic": {"best": "moving"}}}',
    'ada/toxic.py': eating(2),
    'bo/toxic.py': eating(1),
  });
  const watching = contest.run('grade ada bo --watch');
  let said = '';
  watching.stderr.on('data', (text) => (said += text));
  const patience = { timeout: 120_000 };
  await vi.waitFor(() => expect(said).toContain('watching'), patience);
  contest.write({ 'bo/toxic.py': eating(4) });
  await vi.waitFor(
    () => expect(said).toMatch(/since the last save:\n.*\nrow +1 +25.00 +4 +100.00 +\+75.00 +better/),
    patience,
  );
  expect(said).toContain('ada: rank 1 → 2, total 100.00 → 50.00');
  expect(await contest.json('compare ada/toxic.py bo/toxic.py --json')).toMatchObject({
    meanDifference: 50,
    interval: null,
  });
});
