import { expect, test } from 'vitest';
import { replayPlay } from '../../checkers/stack/referee.js';
import { parseSchedule, type Schedule } from '../../checkers/stack/schedule.js';
import { Budget } from '../budget.js';
import { Random } from '../random.js';
import { searchByEffort } from '../reference.js';
import { Beam } from './beam.js';
import { lowerBound } from './bound.js';
import { bruteForce, randomSchedule, SMALL_DEPOTS } from './fixtures/brute-force.js';
import { reference } from './index.js';
import { polish } from './polish.js';
import { costOf, problemOf } from './problem.js';

/** Solves, and holds the answer to the referee and the bound. */
async function solve(schedule: Schedule, effort: number) {
  const solution = await reference.solve(schedule, searchByEffort(effort));
  const { check } = replayPlay(schedule, solution.answer);
  expect(check).toMatchObject({
    objective: solution.objective,
    message: expect.not.stringMatching(/ignored|exited/),
  });
  expect(solution.bound).toBeLessThanOrEqual(solution.objective);
  return solution;
}

test.each(SMALL_DEPOTS)(
  'in a %i×%i×%i depot the best and the bound agree with brute force',
  async (...depot) => {
    const random = new Random(1);
    for (let round = 0; round < 6; round++) {
      const schedule = randomSchedule(random, depot, 7, 12);
      const best = bruteForce(schedule);
      expect(await solve(schedule, 5)).toMatchObject({ objective: best, bound: best });
      expect(await lowerBound(problemOf(schedule), () => true)).toBeLessThanOrEqual(best);
    }
  },
);

test('on longer schedules polishing reaches the exact cost, and the bound stays below it', async () => {
  const random = new Random(2);
  for (const depot of [...SMALL_DEPOTS, ...SMALL_DEPOTS]) {
    const schedule = randomSchedule(random, depot, 20, 10);
    const problem = problemOf(schedule);
    const { objective, bound } = await solve(schedule, 5);
    expect(bound).toBe(objective);
    expect(await lowerBound(problem, () => true)).toBeLessThanOrEqual(objective);
    const start = new Beam(problem).plan(() => 2);
    expect(costOf(polish(problem, start, objective, random, new Budget(searchByEffort(1))))).toBe(objective);
  }
});

test('any depot gets a legal plan on any budget', async () => {
  const random = new Random(3);
  const side = () => random.pick([1, 1, 2, 3, 5, 32]);
  for (let round = 0; round < 30; round++) {
    const schedule = randomSchedule(random, [side(), side(), side()], random.pick([1, 40, 150]), 100);
    await solve(schedule, random.pick([0, 0.02]));
  }
});

test('an empty schedule costs nothing', async () => {
  expect(await solve(parseSchedule('1 1 1 0'), 1)).toEqual({ answer: '', objective: 0, bound: 0 });
});

test('a seed and an effort fix the answer, which is close to the bound on an overfull depot', async () => {
  const { input } = reference.generate(5)[5];
  const solution = await solve(input, 0.2);
  expect(solution.objective).toBeLessThan(1.06 * solution.bound);
  expect(await solve(input, 0.2)).toEqual(solution);
});
