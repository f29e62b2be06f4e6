// Tasks of one's own, on workers that have nothing but what Redis brings them.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cacheFolder } from '../support/paths.js';
import { scratchContest } from '../testing/scratch-contest.js';
import { lab } from './fixtures/lab.js';

const DOCUMENTED_ACL = '~capejudge:* &capejudge:* +@all -@admin';

const c = (body) => `#include <stdio.h>\nint main(void) { ${body} return 0; }\n`;
const adder = (sum) => c(`long a, b; scanf("%ld %ld", &a, &b); printf("%ld\\n", ${sum});`);
const tests = (task, pairs) =>
  Object.fromEntries(
    Object.entries(pairs).flatMap(([name, [a, b]]) => [
      [`tasks/${task}/${name}.in`, `${a} ${b}\n`],
      [`tasks/${task}/${name}.out`, `${a + b}\n`],
    ]),
  );
const judged = ({ results, standings, exitCode }) => ({
  exitCode,
  standings,
  results: results.map(({ contestant, task, test, verdict, score, message }) => [
    contestant,
    task,
    test,
    verdict,
    score,
    message,
  ]),
});

test('groups, graders, checkers, interactors and objectives are judged as they are here', async () => {
  const { url, worker, expectClean } = await lab();
  const contest = scratchContest({
    ...tests('groups', { '1-1': [2, 2], '1-2': [1, 2], '1-3': [0, 0], '2-1': [0, 0] }),
    'tasks/groups/task.json': JSON.stringify({ groups: { 1: { points: 40 }, 2: { points: 60 } } }),
    ...tests('graded', { 1: [1, 2] }),
    'tasks/graded/grader.c': `#include "add.h"\n${adder('add(a, b)')}`,
    'tasks/graded/add.h': 'long add(long a, long b);',
    ...tests('live', { 1: [1, 2] }),
    'tasks/live/interactor.py': 'import sys\nprint(1, 2, flush=True)\nsys.exit(input() != "3")',
    ...tests('most', { 1: [999999999999999900, 0] }),
    'tasks/most/task.json': '{"objective": "higher"}',
    'tasks/most/checker.py': 'import sys\nprint("Score =", int(open(sys.argv[2]).read()) + 1)',
    ...tests('broken', { 1: [1, 2] }),
    'tasks/broken/checker.c': 'no C',
    'in/ada/groups.c': adder('a * b'),
    'in/ada/graded.c': 'long add(long a, long b) { return a + b; }',
    'in/ada/live.c': adder('a + b'),
    'in/ada/most.c': adder('a + b'),
    'in/ada/broken.c': adder('a + b'),
  });
  await Promise.all([worker('plain'), worker('both', '--languages c python')]);
  const queued = await contest.json(`grade in --json --queue ${url}`);
  expect(judged(queued)).toEqual(judged(await contest.json('grade in --json --db local.db')));
  expect(queued.results.map(({ verdict }) => verdict).join(' ')).toBe('JE OK OK WA SK OK OK OK');
  expect(queued.results.slice(-2).map(({ worker }) => worker)).toEqual(['both', 'both']);
  await expectClean();

  // No worker has Pascal, but a kept output needs only the checker's language.
  contest.write({ 'late/bo/most.pas': 'begin writeln(5) end.' });
  await contest.run('grade late');
  contest.write({ 'tasks/most/checker.py': 'print("Score = 7")' });
  const mended = await contest.json(`grade late --json --queue ${url}`);
  expect(mended.results).toMatchObject([{ contestant: 'bo', verdict: 'OK', objective: 7 }]);
});

test('tests that fit neither Redis nor the cache pass through both, out of sight of the program', async () => {
  const { url, worker } = await lab(`--maxmemory 12mb --user default on nopass ${DOCUMENTED_ACL}`.split(' '));
  const { child } = await worker('only', '--languages c --cache-size 8');
  const own = readdirSync(cacheFolder('programs')).find((name) => name.includes(`-${child.pid}-`));
  const fetched = () =>
    readdirSync(cacheFolder('programs', own)).filter((name) => name.startsWith('fetched-'));
  const contest = scratchContest({
    'in/ada/size.c': c(`static char b[1 << 16]; long n = 0, k;
      for (k = 1; k <= 6; k++) if (sprintf(b, "${cacheFolder('programs', own)}/fetched-%ld", k), fopen(b, "r")) return 1;
      while ((k = fread(b, 1, sizeof b, stdin))) n += k;
      printf("%ld", n);`),
  });
  // A whole number of pieces, one byte more, and none.
  for (const [i, size] of [16 * 2 ** 20, 16 * 2 ** 20 + 1, 0].entries())
    contest.write({
      [`tasks/size/${i}.in`]: Buffer.alloc(size, '1234567\n'),
      [`tasks/size/${i}.out`]: `${size}`,
    });
  const { results } = await contest.json(`grade in --json --queue ${url}`);
  expect(results.map(({ verdict }) => verdict)).toEqual(['OK', 'OK', 'OK']);
  const kept = fetched().map((name) => statSync(join(cacheFolder('programs', own), name)).size);
  expect(kept.filter((size) => size > 2 ** 20)).toEqual([]);
});
