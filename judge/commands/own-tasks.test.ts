// Tasks of one's own, through the built command.
import { expect, test, vi } from 'vitest';
import { scratchContest } from '../testing/scratch-contest.js';

const c = (body) =>
  `#include <stdio.h>\n#include <stdlib.h>\nint main(int argc, char **argv) { ${body} return 0; }\n`;
const adder = (sum) => c(`long a, b; if (scanf("%ld %ld", &a, &b) != 2) return 1; printf("%ld\\n", ${sum});`);
const verdicts = (results, contestant, task) =>
  results
    .filter((it) => it.contestant === contestant && it.task === (task ?? it.task))
    .map(({ verdict }) => verdict)
    .join(' ');
const totals = (standings) =>
  Object.fromEntries(standings.map(({ contestant, total }) => [contestant, total]));

test('a folder of inputs and answers is a task, however they were saved', async () => {
  const contest = scratchContest({
    'tasks/sum/sample1.in': '0 0\n',
    'tasks/sum/sample1.out': '0\n',
    'tasks/sum/1.in': '\ufeff1 2\r\n',
    'tasks/sum/1.out': Buffer.from('\ufeff3\r\n', 'utf16le'),
    'tasks/sum/2.in': '2 2\n',
    'tasks/sum/2.out': '4\r\n\x1a',
    'in/ada/sum.c': adder('a + b'),
    'in/bo/sum.c': adder('a * b'),
    'in/cy/sum.c': c(''),
    'in/ed/sum.c': adder('fopen("output.txt", "w") ? a + b : -1'),
    'in/di/sum.c': `#include <stdio.h>\nint main(void) { int a, b; fscanf(fopen("sum.in", "r"), "%d %d", &a, &b); puts("hi"); fprintf(fopen("sum.out", "w"), "%d", a + b); }`,
  });
  const { results, standings, stderr, exitCode } = await contest.json('grade in --json');
  expect([exitCode, totals(standings)]).toEqual([0, { ada: 100, di: 100, ed: 100, bo: 50, cy: 0 }]);
  expect(stderr).toContain(
    'sum: 3 tests (1 sample): sample1.in with sample1.out, 1.in with 1.out, 2.in with 2.out',
  );
  expect([verdicts(results, 'bo'), verdicts(results, 'cy')]).toEqual(['OK WA OK', 'NO NO NO']);
  expect(results[4].message).toBe('line 1: expected "3", but the program printed "2"');

  contest.write({ 'tasks/sum/1.out': '2\n', out: '2' });
  expect((await contest.run('report')).stderr).toContain('have changed since it was graded');
  const again = await contest.json('grade in --json');
  expect(totals(again.standings)).toEqual({ bo: 100, ada: 50, di: 50, ed: 50, cy: 0 });
  // No program ran again.
  expect(again.results.map(({ cpuMs }) => cpuMs)).toEqual(results.map(({ cpuMs }) => cpuMs));
  expect((await contest.run('check sum 1 out')).stdout).toBe('OK: matches the answer');
  expect(await contest.run('check sum tasks/sum/2.in out')).toMatchObject({ exitCode: 1 });
  expect((await contest.run('report --format html')).exitCode).toBe(0);
});

test('groups skip what cannot change the score, and the solution makes the answers', async () => {
  const groups = { 1: { points: 20 }, 2: { points: 30, needs: ['1'] }, 3: { points: 50, rule: 'sum' } };
  const inputs = { '1-1': '2 2', '1-2': '1 2', '1-3': '0 0', '2-1': '2 2', '3-1': '5 5', '3-2': '0 0' };
  const contest = scratchContest({
    ...Object.fromEntries(Object.entries(inputs).map(([name, text]) => [`tasks/sum/tests/${name}.in`, text])),
    'tasks/sum/task.json': JSON.stringify({ groups }),
    'tasks/sum/solutions/accepted/right.c': adder('a + b'),
    'in/ada/sum.c': adder('a + b'),
    'in/bo/sum.c': adder('a * b'),
  });
  const { results, standings } = await contest.json('grade in --json');
  expect([totals(standings), verdicts(results, 'bo')]).toEqual([{ ada: 100, bo: 25 }, 'OK WA SK SK WA OK']);
  expect(results.slice(0, 6).map(({ group }) => group)).toEqual(['1', '1', '1', '2', '3', '3']);
  const all = await contest.json('grade in --json --all-tests');
  expect([totals(all.standings), verdicts(all.results, 'bo')]).toEqual([
    { ada: 100, bo: 25 },
    'OK WA OK OK WA OK',
  ]);

  contest.write({
    'tasks/sum/task.json': JSON.stringify({ groups: { ...groups, 2: { points: 30 } } }),
  });
  const report = await contest.json('report --format json');
  expect([totals(report.standings), report.stderr]).toEqual([{ ada: 100, bo: 55 }, '']);
});

test("a checker's word decides, and its failure is the judge's", async () => {
  const doing = {
    right: 'sys.exit(0 if open(sys.argv[2]).read() == open(sys.argv[3]).read() else 1)',
    wrong: 'sys.stderr.write("too small"); sys.exit(1)',
    half: 'sys.stderr.write("points 0.5 nearly"); sys.exit(7)',
    percent: 'sys.stderr.write("partially correct (1) a little"); sys.exit(1)',
    quotes: 'sys.stderr.write("partially correct (100) is no number"); sys.exit(1)',
    traces: 'sys.stderr.write("no number:" + chr(10) + "Traceback (most recent call last):"); sys.exit(1)',
    echoes: 'sys.stderr.write(chr(10).join(["got", "points 1", "points 0.25"])); sys.exit(7)',
    raises: '1 / 0',
    odd: 'sys.exit(5)',
    greedy: 'sys.stderr.write("points 2"); sys.exit(7)',
    hangs: 'exec("while True: pass")',
  };
  const contest = scratchContest({
    ...Object.fromEntries(
      Object.values(doing).flatMap((code, i) => [
        [`tasks/sum/${i}.in`, `1 2\n${code}`],
        [`tasks/sum/${i}.out`, '3\n'],
      ]),
    ),
    'tasks/sum/task.json': '{"jurySeconds": 0.5}',
    'tasks/sum/checker.py': 'import sys\nexec(open(sys.argv[1]).read().split("\\n")[1])',
    'tasks/lib/1.in': '1 2',
    'tasks/lib/checker.cpp': '#include "testlib.h"\nint main() {}',
    'in/ada/sum.c': adder('a + b'),
    'in/ada/lib.c': adder('a + b'),
    'tasks/typo/1.in': '1 2',
    'tasks/typo/checker': '#!/bin/sh\nif then',
    'in/ada/typo.c': adder('a + b'),
  });
  const { results, exitCode } = await contest.json('grade in --json');
  expect([exitCode, verdicts(results, 'ada', 'sum')]).toEqual([3, 'OK WA OK OK WA WA OK JE JE JE JE']);
  expect(results.slice(1, 8).map(({ score }) => score)).toEqual([100, 0, 50, 1, 0, 0, 25]);
  expect(results[0].message).toContain('put your copy of that file beside it');
  expect(verdicts(results, 'ada', 'typo')).toBe('JE');
  expect(results.at(-2).message).toBe("the jury's checker.py failed: used more than 0.5 s of CPU");

  contest.write({ 'tasks/sum/checker.py': 'pass', 'tasks/typo/checker': '#!/bin/sh', 'testlib.h': '' });
  const mended = await contest.json('grade in --json');
  expect([mended.exitCode, totals(mended.standings)]).toEqual([0, { ada: 300 }]);
  expect(mended.results[1].cpuMs).toBe(results[1].cpuMs);
});

test('a better answer moves the best, and with it everyone', async () => {
  const contest = scratchContest({
    'tasks/big/1.in': '999999999999999990 0',
    'tasks/big/2.in': '10 0',
    'tasks/big/task.json': '{"objective": "higher"}',
    'tasks/big/checker.c': c(
      'long x; if (argc != 3 || fscanf(fopen(argv[2], "r"), "%ld", &x) != 1) return 1; printf("Score = %ld\\n", x);',
    ),
    'in/ada/big.c': adder('a + b'),
    'late/bo/big.c': adder('a + (a > 10 ? 1 : 10)'),
  });
  expect(totals((await contest.json('grade in --json')).standings)).toEqual({ ada: 100 });
  const { stdout, stderr } = await contest.run('grade late --json');
  expect(stdout).toContain('"objective":999999999999999991,"best":999999999999999991,');
  expect(totals(JSON.parse(stdout).standings)).toEqual({ bo: 100, ada: 74.99995 });
  expect(stderr).toContain('ada: rank 1 → 2');
});

test('--watch grades everyone again when an answer is mended', async () => {
  const contest = scratchContest({
    'tasks/sum/1.in': '1 2',
    'tasks/sum/1.out': '4',
    'in/ada/sum.c': adder('a + b'),
  });
  const watching = contest.run('grade in --watch');
  let said = '';
  watching.stderr.on('data', (text) => (said += text));
  const hears = (pattern) => vi.waitFor(() => expect(said).toMatch(pattern), { timeout: 120_000 });
  await hears(/watching/);
  contest.write({ 'tasks/sum/1.out': '3' });
  await hears(/total 0.00 → 100.00[^]*watching/);
});
