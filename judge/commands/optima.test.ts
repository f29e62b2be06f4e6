import { cpSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { packagePath } from '../support/paths.js';
import { tasks } from '../tasks/ioi1997/index.js';
import { appears } from '../testing/appears.js';
import { eater } from '../testing/row-fruits.js';
import { scratchContest } from '../testing/scratch-contest.js';

const TEST = 'testdata/toxic/a';
const row = (length) => Array.from({ length }, (_, i) => `E ${i + 1} 1 1\nM ${i + 1} 1 1\n`).join('');
const bestOf = (contest, folder = TEST) => JSON.parse(contest.read(`${folder}/best.json`));
const withBest = (best, answer) => ({
  [`${TEST}/TOXIC.DAT`]: '8 1 1\n',
  [`${TEST}/best.json`]: JSON.stringify(best),
  [`${TEST}/answer.txt`]: answer,
});

test('every bundled answer and proof passes --verify', async () => {
  const { stdout, exitCode } = await scratchContest().run('optima --verify --json');
  const { optima } = JSON.parse(stdout);
  expect(optima.filter(({ message }) => message !== 'verified')).toEqual([]);
  expect(exitCode).toBe(0);
  for (const { name } of tasks)
    expect(optima.filter(({ task }) => task === name).length).toBeGreaterThanOrEqual(10);
  expect(optima.filter(({ task, proven }) => !proven && task !== 'toxic')).toEqual([]);
});

test('--verify notices each way in which a best can be wrong', async () => {
  const sound = { objective: 4, bound: 8, proven: false };
  const damages = {
    'reaches 3, not 4': { 'answer.txt': row(3) },
    'answer is illegal': { 'answer.txt': row(9) },
    'marked proven, but the bound is 8': { 'best.json': JSON.stringify({ ...sound, proven: true }) },
    'beats its bound': { 'best.json': JSON.stringify({ ...sound, bound: 3 }) },
    stale: { 'best.json': JSON.stringify({ ...sound, input: 'another' }) },
    'line 2: "bound" must be an integer': { 'best.json': '{"objective": 4,\n"bound": "8"}' },
    'line 2: expected a number': { 'best.json': '{"objective": 4,\n"bound": NaN\n}' },
    'newer capejudge': { 'best.json': '{"format": 3}' },
  };
  const contest = scratchContest();
  Object.values(damages).forEach((files, i) => {
    const all = { 'TOXIC.DAT': '8 1 1', 'best.json': JSON.stringify(sound), 'answer.txt': row(4), ...files };
    for (const [name, content] of Object.entries(all))
      contest.write({ [`testdata/toxic/${i}/${name}`]: content });
  });
  const { stdout, exitCode } = await contest.run('optima --verify --json');
  expect(exitCode).toBe(1);
  expect(JSON.parse(stdout).optima.map(({ message }) => message)).toEqual(
    Object.keys(damages).map((cause) => expect.stringContaining(cause)),
  );
});

test('--verify refuses a bound that is too tight, and accepts a loose one', async () => {
  const contest = scratchContest();
  const poor = {
    mars: ['', -2, 5],
    toxic: [row(1), 1, 8],
    maps: ['-1 -1\n'.repeat(3), 0, 3],
    image: ['?', 0, 9],
    stack: ['RefuseContainer\n'.repeat(10), 50, 20],
  };
  const expected = Object.entries(poor).flatMap(([task, [answer, objective, truth]]) => {
    const step = Math.sign(truth - objective);
    return Object.entries({ loose: truth + step, tight: truth - step }).map(([name, bound]) => {
      const folder = `testdata/${task}/${name}`;
      cpSync(packagePath('testdata', task, 'sample'), contest.path(folder), { recursive: true });
      contest.write({
        [`${folder}/best.json`]: JSON.stringify({ objective, bound }),
        [`${folder}/answer.txt`]: answer,
      });
      return name === 'loose'
        ? 'verified'
        : expect.stringContaining(`MISMATCH: the bound is ${bound}, but only ${truth} can be shown`);
    });
  });
  const { optima, exitCode } = await contest.json('optima --verify --json');
  expect(optima.map(({ message }) => message)).toEqual(expected);
  expect(exitCode).toBe(1);
});

test("a bound's proof outlasts a shorter search, and --verify reads it", async () => {
  const contest = scratchContest();
  const folder = 'testdata/stack/03';
  cpSync(packagePath(folder), contest.path(folder), { recursive: true });
  await contest.run('optima --effort 0.001');
  const verify = async () => (await contest.json('optima --verify --effort 0.001 --json')).optima[0];
  expect(await verify()).toMatchObject({ message: 'verified', proven: true });
  rmSync(contest.path(`${folder}/proof.txt.gz`));
  expect((await verify()).message).toMatch(/only 12[0-5] can be shown; .* its --effort/);
  contest.write({ [`${folder}/proof.txt`]: 'stack-prices-1\n1 2 x' });
  expect((await verify()).message).toContain('proof fails: proof, line 2: a price for arrival 1 must be');
});

test("--verify refuses another position's proof", async () => {
  const contest = scratchContest();
  cpSync(packagePath('testdata/hex/sample'), contest.path('testdata/hex/a'), { recursive: true });
  const proofs = (folder) => readdirSync(folder).filter((name) => name.startsWith('proof'));
  rmSync(contest.path(`testdata/hex/a/${proofs(contest.path('testdata/hex/a'))[0]}`));
  expect(await contest.run('optima --verify')).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining('no proof is stored'),
  });
  const [other] = proofs(packagePath('testdata/hex/05'));
  cpSync(packagePath('testdata/hex/05', other), contest.path(`testdata/hex/a/${other}`));
  expect(await contest.run('optima --verify')).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining('proof fails'),
  });
});

test('a better answer replaces the best, and the standings follow with no program rerun', async () => {
  const contest = scratchContest({
    ...withBest({ objective: 4, bound: 8, proven: false }, row(4)),
    'in/ada/toxic.c': eater('2'),
  });
  await contest.run('grade in');
  const { stdout, stderr } = await contest.run('optima');
  expect(stdout).toMatch(/toxic +a +8 +8 +0 +yes +reference +improved from 4/);
  expect(stderr).toContain('ada: total 50.00 → 25.00');
  expect((await contest.json('report --format json')).results).toMatchObject([{ best: 8, score: 25 }]);
  expect((await contest.run('optima --verify')).exitCode).toBe(0);
});

test('a best never gets worse, and keeps its holder', async () => {
  const contest = scratchContest({ [`${TEST}/TOXIC.DAT`]: '9 10 11' });
  await contest.run('optima --effort 0.3');
  const held = { ...bestOf(contest), holder: 'ada' };
  contest.write({ [`${TEST}/best.json`]: JSON.stringify(held) });
  await contest.run('optima --effort 0.001');
  expect(bestOf(contest)).toEqual(held);
  rmSync(contest.path(`${TEST}/answer.txt.gz`));
  expect((await contest.run('optima --effort 0.001')).stdout).toContain(
    'kept, but no stored answer reaches it',
  );
  expect(bestOf(contest)).toEqual(held);
});

test('an answer that was written just before a crash is not lost', async () => {
  const contest = scratchContest(withBest({ objective: 4, bound: 8, proven: false, holder: 'ada' }, ''));
  rmSync(contest.path(`${TEST}/answer.txt`));
  contest.write({ [`${TEST}/answer.txt.gz`]: gzipSync(row(8)) });
  await contest.run('optima');
  expect(bestOf(contest)).toMatchObject({ objective: 8, proven: true });
  expect(readdirSync(contest.path(TEST)).sort()).toEqual(['TOXIC.DAT', 'answer.txt', 'best.json']);
});

test('who beats the best gets 100, and --adopt makes their answer the best', async () => {
  const contest = scratchContest({
    ...withBest({ objective: 4, bound: 8, proven: false }, row(4)),
    'in/ada/toxic.c': eater('5'),
    'in/bo/toxic.c': eater('4'),
  });
  const graded = await contest.json('grade in --json');
  expect(graded.results.map(({ score }) => score)).toEqual([100, 100]);
  expect(graded.stderr).toContain('beats the best known, and scores 100: ada on toxic a (5 against 4)');

  const adopted = await contest.run('optima --adopt');
  expect(adopted.stderr).toContain('bo: rank 1 → 2, total 100.00 → 80.00');
  expect(bestOf(contest)).toMatchObject({ objective: 5, bound: 8, proven: false, holder: 'ada' });
  expect(contest.read(`${TEST}/answer.txt`)).toBe(row(5));
  const again = await contest.json('grade in --json');
  expect(again.stderr).toContain('0 runs to do');
  expect(again.results.map(({ score }) => score)).toEqual([100, 80]);
});

test('beating a proven bound is a judge error, and is never adopted', async () => {
  const contest = scratchContest({
    ...withBest({ objective: 4, bound: 4, proven: true }, row(4)),
    'in/ada/toxic.c': eater('5'),
  });
  const graded = await contest.json('grade in --json');
  expect(graded).toMatchObject({ exitCode: 3, results: [{ verdict: 'JE', score: null }] });
  expect(graded.stderr).toContain('BEATS THE PROVEN BOUND 4');
  expect((await contest.run('optima --adopt')).exitCode).toBe(3);
  expect((await contest.run('optima')).exitCode).toBe(3);
  expect(bestOf(contest).objective).toBe(4);
});

test('Ctrl-C keeps the best so far', async () => {
  const contest = scratchContest({
    'testdata/toxic/0/TOXIC.DAT': '1 1 1',
    [`${TEST}/TOXIC.DAT`]: '20 20 20',
  });
  const solving = contest.run('optima --effort 9999 --jobs 4');
  await appears(solving.stderr, /solved toxic 0/);
  solving.kill('SIGINT');
  expect((await solving).exitCode).toBe(130);
  expect(bestOf(contest).objective).toBeGreaterThan(2000);
  expect((await contest.run('optima --verify')).exitCode).toBe(0);
});

test('a seed and an effort give one answer on any number of cores, and check accepts it', async () => {
  const contest = scratchContest({ 'TOXIC.DAT': '6 7 8' });
  const [one, three] = await Promise.all(
    [1, 3].map((jobs) => contest.run(`solve toxic TOXIC.DAT --effort 0.1 --seed 5 --jobs ${jobs}`)),
  );
  expect(one.stdout).toBe(three.stdout);
  contest.write({ 'TOXIC.OUT': one.stdout });
  const checked = JSON.parse((await contest.run('check toxic TOXIC.DAT TOXIC.OUT --json')).stdout);
  expect(checked).toMatchObject({ valid: true, objective: one.stdout.match(/E/g).length });
});

test('generate writes a verified set that depends on the seed alone, and overwrites nothing', async () => {
  const contest = scratchContest();
  for (const [folder, seed] of [
    ['a', 7],
    ['b', 7],
    ['c', 8],
  ]) {
    expect((await contest.run(`generate image --seed ${seed} --testdata ${folder}`)).exitCode).toBe(0);
  }
  const [a, b, c] = ['a', 'b', 'c'].map((folder) => bestOf(contest, `${folder}/image/05`).input);
  expect(a).toBe(b);
  expect(a).not.toBe(c);
  expect((await contest.run('optima --verify --testdata a')).exitCode).toBe(0);
  expect(await contest.run('generate image toxic --seed 8 --testdata a')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('not empty'),
  });
  expect(existsSync(contest.path('a/toxic'))).toBe(false);
});

test('Ctrl-C ends the search for hard tests, and leaves nothing behind', async () => {
  const contest = scratchContest();
  const generating = contest.run('generate hex --hard --seed 8 --testdata a --jobs 2');
  await appears(generating.stderr, /generating hex/);
  generating.kill('SIGINT');
  const { exitCode, stderr } = await generating;
  expect(exitCode).toBe(130);
  expect(stderr).not.toMatch(/found hex/);
  expect(readdirSync(contest.path('a'))).toEqual([]);
});

test('generate --hard refuses tasks of which none has a hard set', async () => {
  const contest = scratchContest();
  expect(await contest.run('generate image mars --hard --seed 8 --testdata a')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/there is no hard set of (image, mars|mars, image)/),
  });
  expect(existsSync(contest.path('a'))).toBe(false);
});
