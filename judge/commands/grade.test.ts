import { renameSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { appears } from '../testing/appears.js';
import { eater, rowFruits } from '../testing/row-fruits.js';
import { scratchContest } from '../testing/scratch-contest.js';

const totals = (standings) => standings.map(({ rank, contestant, total }) => [rank, contestant, total]);
const verdicts = (results) => Object.fromEntries(results.map((r) => [r.contestant, r.verdict]));

test('scores are ratios to the best, a task is their mean, and ties share a rank', async () => {
  const contest = scratchContest({
    ...rowFruits(4, 8),
    'in/ada/toxic.c': eater('length'),
    'in/bo/toxic.c': eater('2'),
    'in/cy/TOXIC.C': eater('1 + 1'),
    'in/di/toxic.c': eater('1'),
  });
  const { results, standings, exitCode } = await contest.json('grade in --json');
  expect(exitCode).toBe(0);
  expect(totals(standings)).toEqual([
    [1, 'ada', 100],
    [2, 'bo', 37.5],
    [2, 'cy', 37.5],
    [4, 'di', 18.75],
  ]);
  expect(standings[1].tasks).toEqual({ toxic: 37.5 });
  expect(results[3]).toMatchObject({
    contestant: 'bo',
    task: 'toxic',
    test: '8',
    verdict: 'OK',
    objective: 2,
    best: 8,
    score: 25,
  });
  expect(results[3].memoryKiB).toBeGreaterThan(0);
  expect(await contest.json('report --format json')).toMatchObject({ results, standings });
});

test('each way of failing has its verdict and scores 0', async () => {
  const contest = scratchContest({
    ...rowFruits(4),
    'in/WA/toxic.c': eater('length + 1'),
    'in/NO/toxic.c': eater('0'),
    'in/TLE/toxic.c': eater('length', 'for (;;);'),
    'in/MLE/toxic.c': eater(
      'length',
      'volatile char *p = malloc(1 << 26); for (int i = 0; i < 1 << 26; i += 4096) p[i] = 1;',
    ),
    'in/OLE/toxic.c': eater(
      '0',
      'static char big[1 << 20]; for (int i = 0; i < 70; i++) fwrite(big, 1, sizeof big, stdout);',
    ),
    'in/RE/toxic.c': eater('length', 'puts("E 1 1 1\\nM 1 1 1"); return 7;'),
    'in/CE/toxic.c': eater('length +'),
  });
  const { results, exitCode } = await contest.json('grade in --json --time-limit 1 --memory-limit 32');
  expect(exitCode).toBe(0);
  expect(results).toHaveLength(7);
  for (const result of results)
    expect(result).toMatchObject({ verdict: result.contestant, score: 0, objective: null });
});

test('input and output files are found in any letter case, and a file goes before standard output', async () => {
  const withFiles = (input, output) =>
    `#include <stdio.h>\nint main(void) { int n; puts("hello"); FILE *in = fopen(${input}, "r"), *out = fopen(${output}, "w");
     fscanf(in, "%d", &n); for (int i = 1; i <= n; i++) fprintf(out, "e %d 1 1\\r\\nm %d 1 1\\r\\n", i, i); return 0; }`;
  const contest = scratchContest({
    ...rowFruits(3),
    'in/odd/toxic.c': withFiles('"tOXic.daT"', '"toXIC.Out"'),
    'in/joined/toxic.c': withFiles('"toxic" ".DAT"', '"toxic.out"'),
    'in/screen/toxic.c': eater('length'),
  });
  const { results } = await contest.json('grade in --json');
  expect(results.map(({ score }) => score)).toEqual([100, 100, 100]);
  expect(results[1].message).toContain('read toXIC.Out');
  expect(results[2].message).toContain('read standard output');
});

test('grading again reruns only what changed, and a resubmission keeps its history', async () => {
  const contest = scratchContest({
    ...rowFruits(2, 4),
    'in/ada/toxic.c': eater('1'),
    'in/bo/toxic.c': eater('2'),
  });
  const first = await contest.json('grade in --json');
  const again = await contest.json('grade in --json');
  expect(again.stderr).toContain('0 runs to do, 4 unchanged');
  expect(again.results).toEqual(first.results);

  contest.write({ 'in/ada/toxic.c': eater('length') });
  const resubmitted = await contest.json('grade in --json');
  expect(resubmitted.stderr).toContain('2 runs to do, 2 unchanged');
  expect(resubmitted.stderr).toContain('ada: rank 2 → 1, total 37.50 → 100.00');
  expect(totals(resubmitted.standings)).toEqual([
    [1, 'ada', 100],
    [2, 'bo', 75],
  ]);
  expect((await contest.run('show ada toxic')).stdout).toMatch(/1\. .*toxic\.c\n +2\. .*toxic\.c/);

  contest.write(rowFruits(5));
  expect((await contest.run('grade in')).stderr).toContain('2 runs to do, 4 unchanged');
  expect((await contest.run('grade in --time-limit 3')).stderr).toContain('6 runs to do');
  expect((await contest.run('grade in --time-limit 3 --rejudge')).stderr).toMatch(
    /6 runs to do[^]*no score or rank has changed/,
  );

  rmSync(contest.path('testdata/toxic/4'), { recursive: true });
  expect(totals((await contest.json('grade in --json')).standings)).toEqual([
    [1, 'ada', 100],
    [2, 'bo', 70],
  ]);
});

test('those graded under other limits or on other tests are not passed off as comparable', async () => {
  const contest = scratchContest({
    ...rowFruits(2),
    'in/ada/toxic.c': eater('1'),
    'in/bo/toxic.c': eater('2'),
  });
  await contest.run('grade in');
  expect((await contest.run('grade in/ada --time-limit 5')).stderr).toContain(
    'toxic was not graded alike for everyone',
  );
  contest.write(rowFruits(3));
  const { standings, stderr } = await contest.json('grade in/ada --json');
  expect(standings[1]).toMatchObject({ contestant: 'bo', tasks: { toxic: null }, complete: false });
  expect(stderr).toContain('1 result (bo toxic) not run yet');
});

test('a missing toolchain is JE with the install command, is not 0, and is not cached', async () => {
  const contest = scratchContest({
    ...rowFruits(1, 2),
    'in/ada/toxic.pas': "begin writeln('E 1 1 1'); writeln('M 1 1 1') end.",
  });
  const missing = await contest.json('grade in --json', { env: { PATH: contest.folder } });
  expect(missing.exitCode).toBe(3);
  expect(missing.results).toMatchObject(Array(2).fill({ verdict: 'JE', score: null }));
  expect(missing.results[0].message).toContain('fp-compiler');
  expect(await contest.run('report')).toMatchObject({
    exitCode: 3,
    stdout: expect.stringContaining('not judged'),
  });
  expect(await contest.json('grade in --json')).toMatchObject({ exitCode: 0, standings: [{ total: 75 }] });
});

test('two candidates leave the task not judged, even where an earlier one had a score', async () => {
  const contest = scratchContest({
    ...rowFruits(2),
    'in/ada/toxic.c': eater('2'),
    'in/bo/toxic.c': eater('1'),
  });
  await contest.run('grade in');
  contest.write({ 'in/ada/toxic.py': 'print()' });
  const { results, exitCode } = await contest.json('grade in --json');
  expect([exitCode, verdicts(results)]).toEqual([3, { ada: 'JE', bo: 'OK' }]);
});

test('a missing or stale best is computed first, and tasks with no tests are named', async () => {
  const contest = scratchContest({
    'testdata/toxic/a/TOXIC.DAT': '4 1 1',
    'in/ada/toxic.c': eater('2'),
    'in/ada/mars.c': eater('2'),
  });
  const first = await contest.json('grade in --json');
  expect(first.stderr).toContain('skipped mars (1 submission): it has no tests');
  expect([first.exitCode, first.results[0].score]).toEqual([0, 50]);
  expect(JSON.parse(contest.read('testdata/toxic/a/best.json'))).toMatchObject({
    objective: 4,
    bound: 4,
    proven: true,
  });

  contest.write({ 'testdata/toxic/a/TOXIC.DAT': '8 1 1' });
  const second = await contest.json('grade in --json');
  expect(second.stderr).toContain('best.json is stale');
  expect(second.results[0].score).toBe(25);
});

test('a bad test is refused before anything runs or is stored', async () => {
  const contest = scratchContest({
    ...rowFruits(2),
    'testdata/toxic/9/TOXIC.DAT': '1\n33\n1',
    'in/ada/toxic.c': eater('2'),
  });
  const { exitCode, stderr } = await contest.run('grade in');
  expect(exitCode).toBe(2);
  expect(stderr).toMatch(/toxic\/9\/TOXIC\.DAT.*line 2.*33/);
  expect((await contest.run('report')).stderr).toContain('there are no results');
});

test("settings give points and time factors, and the contest's folder can move", async () => {
  const settings = (points) =>
    JSON.stringify({
      format: 1,
      tasks: { toxic: { points, cpuSeconds: 0.1 } },
      timeFactors: { c: 2 },
    });
  const contest = scratchContest({
    ...rowFruits(2, 4),
    'capejudge.json': settings(50),
    'in/ada/toxic.c': eater('length', 'while (length == 4);'),
  });
  const { results, standings } = await contest.json('grade in --json');
  expect([standings[0].total, results[1].message]).toEqual([25, 'used more than 0.2 s of CPU']);

  const moved = scratchContest();
  renameSync(contest.folder, moved.path('contest'));
  moved.write({ 'contest/capejudge.json': settings(200) });
  expect((await moved.json('report --format json --db contest/capejudge.db')).standings[0].total).toBe(100);
});

test("one file gets a table of its tests, with the compiler's errors", async () => {
  const contest = scratchContest({
    ...rowFruits(2),
    'ada/toxic.c': eater('3'),
    'bo/toxic.c': eater('undeclared'),
  });
  expect((await contest.run('grade ada/toxic.c')).stdout).toMatch(/^2 +WA +2 +0\.00 .* line 5: /m);
  expect((await contest.run('grade bo/toxic.c')).stdout).toMatch(/compiler:\n[^]*toxic\.c:8.*undeclared/);
});

test('--watch grades a file when it is saved, and outlives a bad test', async () => {
  const contest = scratchContest({
    ...rowFruits(4),
    'in/ada/toxic.c': eater('1'),
    'in/bo/toxic.c': eater('2'),
  });
  const watching = contest.run('grade in --watch');
  await appears(watching.stderr, /watching/);
  contest.write({ 'testdata/toxic/4/TOXIC.DAT': 'x', 'in/ada/toxic.c': eater('4') });
  await appears(watching.stderr, /line 1[^]*watching/);
  contest.write({ ...rowFruits(4), 'in/ada/toxic.c': eater('3') });
  await appears(watching.stderr, /1 submission: 1 run to do[^]*total 25\.00 → 75\.00[^]*watching/);
  watching.kill('SIGINT');
  expect((await watching).exitCode).toBe(0);
});

test('a run with no sandbox is recorded as such, and never stands in for a sandboxed one', async () => {
  const contest = scratchContest({ ...rowFruits(2), 'in/ada/toxic.c': eater('2') });
  const bare = await contest.json('grade in --json --no-sandbox');
  expect(bare.results[0]).toMatchObject({ score: 100, sandbox: 'none' });
  expect((await contest.run('report')).stderr).toContain('no sandbox');
  const confined = await contest.json('grade in --json --sandbox-mode landlock');
  expect(confined.results[0]).toMatchObject({ score: 100, sandbox: 'landlock' });
});
