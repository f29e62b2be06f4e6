import { expect, test } from 'vitest';
import { packagePath } from '../support/paths.js';
import { scratchContest } from '../testing/scratch-contest.js';
import { countVerdicts } from '../scheduling/execute.js';

// By rank. A better best for toxic or stack lowers those points a little.
const EXPECTED = {
  careful: {
    mars: ['12 OK', 98.63],
    hex: ['11 OK', 85.45],
    toxic: ['12 OK', 96.68],
    maps: ['12 OK', 99.99],
    image: ['11 OK', 100],
    stack: ['11 OK', 79.41],
  },
  vintage: {
    mars: ['12 OK', 98.85],
    toxic: ['12 OK', 57.43],
    maps: ['12 OK', 91.02],
    image: ['11 OK', 70.32],
    stack: ['11 OK', 85.21],
  },
  greedy: {
    mars: ['12 OK', 60.54],
    hex: ['11 OK', 27.27],
    toxic: ['12 OK', 60.43],
    maps: ['12 OK', 89.83],
    image: ['11 OK', 73.84],
    stack: ['11 OK', 79.55],
  },
  hasty: {
    mars: ['12 CE', 0],
    toxic: ['11 OK, 1 MLE', 47.28],
    maps: ['12 NO', 0],
    stack: ['11 OK', 57.2],
  },
  buggy: {
    mars: ['2 OK, 10 WA', 16.67],
    hex: ['1 OK, 10 WA', 9.09],
    toxic: ['1 TLE, 11 OK', 18.06],
    maps: ['1 OK, 11 WA', 8.33],
    image: ['10 RE, 1 OK', 9.09],
  },
};

test('the example contest earns its verdicts, points and ranks', async () => {
  const [submissions, settings] = ['submissions', 'capejudge.json'].map((name) =>
    packagePath('examples', name),
  );
  const { results, standings, exitCode } = await scratchContest().json([
    'grade',
    submissions,
    '--settings',
    settings,
    '--json',
  ]);
  const outcome = (contestant, task, points) => [
    countVerdicts(
      results
        .filter((each) => each.contestant === contestant && each.task === task)
        .map(({ verdict }) => verdict),
    ),
    Number(points?.toFixed(2)),
  ];
  const earned = standings.map(({ contestant, tasks }) => [
    contestant,
    Object.fromEntries(
      Object.entries(tasks).map(([task, points]) => [task, outcome(contestant, task, points)]),
    ),
  ]);
  expect(earned).toEqual(Object.entries(EXPECTED));
  expect(exitCode).toBe(0);
});
