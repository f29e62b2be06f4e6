import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../support/paths.js';
import { tasks } from '../tasks/ioi1997/index.js';
import { scratchContest } from '../testing/scratch-contest.js';

test('the reference solvers, graded through the sandbox, reach the bests', async () => {
  const contest = scratchContest();
  for (const { name } of tasks) {
    // The others search until their effort is spent, and are held to their bests beside their code.
    const only = ['toxic', 'stack'].includes(name) ? 'sample' : '';
    cpSync(packagePath('testdata', name, only), contest.path(`testdata/${name}/${only}`), {
      recursive: true,
    });
  }
  // Roomy limits: this is about the answers, and HiGHS comes near the default memory.
  const { results, standings, exitCode } = await contest.json(
    'grade --reference --json --memory-limit 512 --time-limit 60',
  );
  expect(results.filter(({ verdict }) => verdict !== 'OK')).toEqual([]);
  expect(exitCode).toBe(0);
  expect(standings[0].tasks).toMatchObject({ mars: 100, hex: 100, toxic: 100, maps: 100, image: 100 });
  expect(standings[0].tasks.stack).toBeGreaterThan(80);
});
