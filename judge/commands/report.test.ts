import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { formatTable } from '../support/terminal/table.js';
import { eater, rowFruits } from '../testing/row-fruits.js';
import { scratchContest } from '../testing/scratch-contest.js';
import { standingsCsv } from '../report/csv.js';
import { rank } from '../scoring/standings.js';

const entry = (contestant, task, points) => ({ contestant, task, points });

test('totals that differ only by the order of adding are a tie, and the smallest real difference is not', () => {
  const entries = [
    ...[0.1, 0.2, 0.3].map((points, i) => entry('ada', `t${i}`, points)),
    ...[0.3, 0.2, 0.1].map((points, i) => entry('bo', `t${i}`, points)),
    entry('cy', 't0', 0.6 - 100 / 32768 / 11),
  ];
  expect(rank(entries).map((each) => [each.contestant, each.rank])).toEqual([
    ['ada', 1],
    ['bo', 1],
    ['cy', 3],
  ]);
});

test('CSV has a byte-order mark and CRLF, tells not judged from 0 and from nothing, and holds no formula', () => {
  const standings = rank([
    entry('김철수', 'mars', 50),
    entry('=1+1', 'mars', 0),
    entry(' @a,"b"', 'hex', null),
    entry('x;-2\n', 'hex', 1.5),
  ]);
  expect(standingsCsv(standings, ['mars', 'hex'])).toBe(
    '\ufeffrank,contestant,total,mars,hex\r\n' +
      '1,김철수,50,50,\r\n' +
      `2,"x;'-2\\u{a}",1.5,,1.5\r\n` +
      `3,"' @a,""b""",0,,not judged\r\n` +
      "3,'=1+1,0,0,\r\n",
  );
});

test('a table aligns wide characters, and is coloured only when asked', () => {
  const columns = [{ title: 'name' }, { title: 'n', numeric: true }];
  const rows = [
    ['김철수', { text: '10', colour: 'red' }],
    ['e\u0301\x1b[2J', '5'],
  ];
  const plain = formatTable(columns, rows, false);
  expect(
    new Set(
      plain
        .trimEnd()
        .split('\n')
        .map((line) => stringWidth(line)),
    ).size,
  ).toBe(1);
  expect(plain).not.toContain('\x1b');
  expect(formatTable(columns, rows, true)).toContain('\x1b[31m10\x1b[0m');
});

test('hostile names and output stay text in every format, and a hand-out holds one contestant', async () => {
  const hostile = "\x1b[31m\x9b'); DROP TABLE runs;--";
  const contest = scratchContest({
    ...rowFruits(2),
    [`in/${hostile}/toxic.c`]: `#warning \x1b[2J\n${eater('0', 'puts("\\033]0;title\\007");')}`,
    'in/__proto__/toxic.c': eater('2'),
    'in/007/toxic.c': eater('1'),
  });
  const commands = [
    'grade in',
    'report --per-test',
    'report --format json',
    'report --format csv --per-test',
    ['show', hostile, 'toxic', '2'],
  ];
  for (const command of commands) {
    const { stdout, stderr, exitCode } = await contest.run(command);
    expect(exitCode).toBe(0);
    expect(stdout).toContain('DROP TABLE');
    expect((stdout + stderr).replace(/\r?\n/g, '')).not.toMatch(/\p{Cc}/u);
  }
  const { standings } = await contest.json('report --format json');
  expect(standings.map(({ contestant }) => contestant)).toEqual(['__proto__', '007', hostile]);
  expect(await contest.json('report --format json --contestant 007')).toMatchObject({
    results: [{ contestant: '007', score: 50 }],
    standings: [{ contestant: '007', rank: 2 }],
  });
  expect((await contest.run('report --format csv --out capejudge.db')).exitCode).toBe(2);
  await contest.run('report --format csv --per-test --out all.csv');
  expect(contest.read('all.csv')).toMatch(/\r\n007,toxic,2,OK,1,2,50,/);
});
