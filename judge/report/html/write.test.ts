import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { pack } from '../../support/blob.js';
import { readScoreboard } from '../scoreboard.js';
import { contestantPath } from './places.js';
import { rowFruit, scratchReport, tunnel } from './testing/scratch-report.js';
import { runWith } from './testing/stored-contest.js';
import { writeHtmlReport } from './write.js';

function twoContestants() {
  const report = scratchReport();
  const held = { ...rowFruit('secret', 23), best: { holder: 'Grace' } };
  const task = report.addTask('toxic', [rowFruit('sample', 4), held]);
  const told = { stderr: pack('read 23 1 1'), transcript: pack('GetMax -> 23'), message: 'it said "23 1 1"' };
  task.submit('Ada', [tunnel(2), { ...task.judge(1, tunnel(11)), ...told }], 'the source of Ada');
  task.submit('Grace', [`${tunnel(3)}\t\t`, tunnel(17)], 'a rival source');
  return report;
}

const dataFiles = (paths: string[]) => paths.filter((path) => path.startsWith('data/'));

test('gives every name a page of its own inside the folder, on any file system', async () => {
  const names = [
    '../../up',
    '/etc/passwd',
    'index',
    'CON',
    'con',
    'Ada',
    'ada',
    'ada.',
    '..',
    ' ',
    '김철수',
    '김영희',
    'é',
    'e\u0301',
    'x'.repeat(300),
    `${'x'.repeat(300)}y`,
    'a\\b:c*?',
  ];
  const report = scratchReport();
  const task = report.addTask('toxic', [rowFruit('1', 2)]);
  for (const name of names) task.submit(name, [tunnel(1)]);
  await report.write();

  const pages = report.paths().filter((path) => path.startsWith('contestants/'));
  // The two ways to write é are one name.
  expect(pages).toHaveLength(names.length - 1);
  for (const path of pages) expect(path).toMatch(/^contestants\/[a-z0-9-]{18,49}\.html$/);
  expect(readdirSync(report.folder).filter((name) => !name.startsWith('results.db'))).toEqual(['report']);
});

test('stores equal texts once', async () => {
  const report = scratchReport();
  const task = report.addTask('toxic', [rowFruit('1', 5)]);
  for (const name of ['a', 'b', 'c']) task.submit(name, [tunnel(5)]);
  await report.write();
  expect(dataFiles(report.paths())).toHaveLength(['the input', 'the one answer'].length);
});

test('gives a task without a picture its pages', async () => {
  const report = twoContestants();
  const scoreboard = await readScoreboard(report.store);
  scoreboard.tasks[0].task = { ...scoreboard.tasks[0].task, name: 'seventh', builtin: undefined };
  for (const entry of scoreboard.entries) entry.task = 'seventh';
  await writeHtmlReport(report.store, scoreboard, { out: report.out, secretPictures: true });
  expect(report.paths()).toContain('tasks/seventh.html');
  expect(report.everything()).toContain('ate 2 of 4 blocks');
  expect(report.everything()).not.toContain('.picture.js');
});

test('keeps a huge illegal output only up to its fault', async () => {
  const report = scratchReport();
  const noise = randomBytes(3_000_000).toString('base64');
  report.addTask('toxic', [rowFruit('1', 5)]).submit('flood', [`${tunnel(3)}E 9 9 9\n${noise}`], noise);
  await report.write();
  expect(report.everything()).toContain(`${tunnel(3)}E 9 9 9\n${noise.slice(0, 100)}`);
  expect(report.paths().reduce((sum, path) => sum + statSync(join(report.out, path)).size, 0)).toBeLessThan(
    500_000,
  );
});

describe('what a report gives away', () => {
  const OF_GRACE = [/grace/i, /a rival source/, /ate 17 of/, /74\.46/, /M 3 1 1\n\t\t/];
  const OF_THE_SECRET_TEST = [
    /"23 1 1"/,
    /read 23/,
    /GetMax -> 23/,
    /it said/,
    /E 11 1 1/,
    /E 23 1 1/,
    /of 23 blocks/,
  ];

  test('a full one holds everything', async () => {
    const report = twoContestants();
    await report.write();
    for (const pattern of [...OF_GRACE, ...OF_THE_SECRET_TEST]) expect(report.everything()).toMatch(pattern);
  });

  test('a hand-out holds nothing of anyone else, even where a full report was', async () => {
    const report = twoContestants();
    await report.write();
    const index = await report.write({ contestant: 'Ada' });
    for (const pattern of OF_GRACE) expect(report.everything()).not.toMatch(pattern);
    expect(readFileSync(index, 'utf8')).toContain('the source of Ada');
    expect(report.everything()).toContain('another contestant');
  });

  test('without secret pictures it holds nothing of a secret test, and all of a sample', async () => {
    const report = twoContestants();
    await report.write();
    await report.write({ secretPictures: false });
    for (const pattern of OF_THE_SECRET_TEST) expect(report.everything()).not.toMatch(pattern);
    for (const text of ['"4 1 1"', 'ate 2 of 4 blocks', tunnel(4)])
      expect(report.everything()).toContain(text);
  });

  test('a secret test still says why nothing was run', async () => {
    const report = scratchReport();
    const task = report.addTask('toxic', [rowFruit('secret', 3)]);
    task.submit('a', [
      runWith({ verdict: 'CE', message: 'does not compile', compilerOutput: pack('expected a brace') }),
    ]);
    task.submit('b', [{ fault: 'fpc is not installed' }]);
    await report.write({ secretPictures: false });
    expect(report.everything()).toContain('expected a brace');
    expect(report.everything()).toContain('fpc is not installed');
  });
});

describe('the folder', () => {
  test('keeps files that are not ours, wherever they lie', async () => {
    const report = twoContestants();
    await report.write();
    const theirs = ['.nojekyll', 'contestants/list.html', 'data/empty.js', 'data/raw/notes.txt', 'notes.txt'];
    mkdirSync(join(report.out, 'data/raw'));
    for (const path of theirs) writeFileSync(join(report.out, path), path.includes('empty') ? '' : 'mine');
    await report.write({ contestant: 'Ada', secretPictures: false });
    expect(report.paths()).toEqual(expect.arrayContaining(theirs));
  });

  test.each(['index.html', 'tasks/toxic.html', 'assets/report.css'])(
    'is left alone if %s is not ours',
    async (path) => {
      const report = twoContestants();
      await report.write();
      writeFileSync(join(report.out, path), 'mine');
      const before = report.everything();
      await expect(report.write()).rejects.toThrow(`${path} is in the way`);
      expect(report.everything()).toBe(before);
    },
  );

  test('is not left through a link', async () => {
    const report = twoContestants();
    const elsewhere = join(report.folder, 'elsewhere');
    for (const folder of [report.out, elsewhere]) mkdirSync(folder);
    symlinkSync(elsewhere, join(report.out, 'data'));
    await expect(report.write()).rejects.toThrow('data is in the way');
    expect(readdirSync(elsewhere)).toEqual([]);
  });

  test('is written again after a report that was cut off', async () => {
    const report = twoContestants();
    await report.write();
    const whole = report.everything();
    for (const path of [contestantPath('Ada'), dataFiles(report.paths())[0]])
      writeFileSync(join(report.out, path), '');
    await report.write();
    expect(report.everything()).toBe(whole);
  });

  test('must be a folder', async () => {
    const report = twoContestants();
    writeFileSync(report.out, 'mine');
    await expect(report.write()).rejects.toThrow(`cannot create ${report.out}`);
  });
});
