// Who handed in what, the roster and encodings, through the built command.
import iconv from 'iconv-lite';
import { existsSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { zipOf } from '../support/fixtures/zip.js';
import { scratchContest } from '../testing/scratch-contest.js';

const totals = (standings) =>
  Object.fromEntries(standings.map(({ contestant, total }) => [contestant, total]));
const printing = (text) => `#include <stdio.h>\nint main(void) { puts("${text}"); return 0; }\n`;

test('a folder in doubt is not judged until --layout says how to read it', async () => {
  const contest = scratchContest({
    'tasks/one/1.in': '',
    'tasks/one/1.out': '1',
    'tasks/two/1.in': '',
    'tasks/two/1.out': '2',
    'x/north/red/one.c': printing(1),
    'x/north/blue/two.c': printing(1),
    'x/green_one.c': printing(1),
  });
  const dry = await contest.json('grade x --dry-run --json --layout */{contestant}/{task}.*');
  expect(dry).toMatchObject({
    reading: ['read x as 2 contestants (by --layout): blue, red'],
    submissions: [
      { contestant: 'blue', task: 'two' },
      { contestant: 'red', task: 'one' },
    ],
    ungraded: [{ path: 'x/green_one.c' }],
  });
  expect(existsSync(join(contest.folder, 'capejudge.db'))).toBe(false);

  const { standings, stderr, exitCode } = await contest.json('grade x --json');
  expect([exitCode, totals(standings)]).toEqual([3, { green: 100 }]);
  expect(stderr).toContain('read x as 1 contestant (named in their files): green');
  expect(stderr).toContain('x/north may be one contestant, or a room with blue, red in it');
});

test('outputs are scored, and the roster renames, merges and withdraws on reading', async () => {
  const contest = scratchContest({
    'tasks/most/task.json': '{"handIn": "output", "objective": "higher"}',
    'tasks/most/checker.c':
      '#include <stdio.h>\nint main(int n, char **v) { int x; if (fscanf(fopen(v[2], "r"), "%d", &x) != 1) return 1; printf("Score = %d\\n", x); return 0; }',
    'tasks/most/a_small.in': 'a',
    'tasks/most/b_large.in': 'b',
    'x/ada/a.out': '10',
    'x/ada/b_large.txt': '10',
    'x/bo.zip': zipOf({ 'output_a.txt': '5' }),
    'x/jury/most/a_small.out': '20',
  });
  expect(totals((await contest.json('grade x --json')).standings)).toEqual({ ada: 75, jury: 50, bo: 12.5 });

  contest.write({ 'roster.csv': 'Name;Also;Group;Hidden\r\nAda L;ada|lovelace;10a;\r\njury;;;yes\r\n' });
  expect((await contest.json('report --format json')).standings).toMatchObject([
    { contestant: 'Ada L', group: '10a', total: 100 },
    { contestant: 'bo', group: null, total: 25 },
  ]);
  expect((await contest.run('report --format csv')).stdout).toMatch(/,group\r\n1,Ada L,100,100,10a\r\n/);
  expect((await contest.run('report')).stdout).toMatch(/contestant +group.*\n +1 +Ada L +10a/);
  await contest.run('report --format html --out site');
  expect(readFileSync(join(contest.folder, 'site/index.html'), 'utf8')).toContain('<small>10a</small>');

  contest.write({ 'lovelace/a.out': '5' });
  expect(totals((await contest.json('grade lovelace --json')).standings)).toEqual({ 'Ada L': 50, bo: 50 });
  expect((await contest.run('show ada most')).stdout).toMatch(/1\. .*x\/ada\n.*2\. .*lovelace/);

  // Ada's first files are the latest again, though they have not changed.
  renameSync(join(contest.folder, 'x/bo.zip'), join(contest.folder, 'x/cy.zip'));
  const again = await contest.json('grade x --json');
  expect(totals(again.standings)).toEqual({ 'Ada L': 100, bo: 25, cy: 25 });
  expect(again.results.map(({ contestant }) => contestant)).not.toContain('jury');
  for (const { warnings } of [again, await contest.json('report --format json')])
    expect(warnings).toEqual([expect.stringMatching(/files are gone.*: bo \(x\/bo.zip/)]);
});

test('a source is read in its code page, and where that is in doubt the setting says', async () => {
  const contest = scratchContest({
    'tasks/say/1.in': '',
    'tasks/say/1.out': 'Kovač',
    'x/ada.js': iconv.encode('console.log("Kovač")', 'cp1250'),
    'x/bo.c': iconv.encode(
      '#include <stdio.h>\nint main(void) { // 可能\nputs("Kova\\u010d"); return 0; }',
      'shift_jis',
    ),
  });
  const first = await contest.json('grade x --json');
  expect(first.standings).toMatchObject([
    { contestant: 'bo', total: 100 },
    { contestant: 'ada', tasks: { say: null } },
  ]);
  expect(first.stderr).toMatch(/ada.js: line 1 may be .*"encoding" setting/);

  contest.write({ 'capejudge.json': iconv.encode('{"title": "Kovač", "encoding": "cp1250"}', 'cp1250') });
  expect(totals((await contest.json('grade x/ada.js --json')).standings)).toMatchObject({ x: 100 });
  contest.write({ 'capejudge.json': '{"encoding": "utf-16"}' });
  expect((await contest.run('report')).stderr).toContain('line 1: "encoding" must name a code page');
});

test('a label is as wide as its name in the right code page', async () => {
  const contest = scratchContest({
    'sure/MAPS.DAT': iconv.encode('1\n100 100 2 2 Новгород\n', 'cp1251'),
    'short/MAPS.DAT': iconv.encode('1\n100 100 2 2 Крёз\n', 'cp1251'),
    eight: '82 102',
    four: '90 102',
  });
  expect(await contest.run('check maps sure eight')).toMatchObject({ exitCode: 0 });
  expect(await contest.run('check maps short four')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('"encoding"'),
  });
  contest.write({ 'capejudge.json': '{"encoding": "windows-1251"}' });
  expect(await contest.run('check maps short four')).toMatchObject({ exitCode: 0 });
});

test('an image with two right texts is graded, and the tie is mentioned', async () => {
  const rows = (count, row) => `${row.repeat(20)}\n`.repeat(count);
  const contest = scratchContest({
    'testdata/image/01/FONT.DAT': `540\n${rows(20, '0')}${rows(40, '1')}${rows(480, '0')}`,
    'testdata/image/01/IMAGE.DAT': `40\n${rows(40, '1')}`,
    'x/ada/image.c': printing('ba'),
    'x/bo/image.c': printing('ac'),
  });
  const { standings, stderr } = await contest.json('grade x --json');
  expect(totals(standings)).toEqual({ ada: 100, bo: 50 });
  expect(stderr).toContain('image: test 01: several texts tie');
});
