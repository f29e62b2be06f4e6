import { expect, test } from 'vitest';
import type { Order, Place } from '../../checkers/stack/depot.js';
import { Play } from '../../checkers/stack/play.js';
import { replayPlay } from '../../checkers/stack/referee.js';
import { parseSchedule, REMOVE, type Request, type Schedule, STORE } from '../../checkers/stack/schedule.js';
import { Budget } from '../budget.js';
import { Random } from '../random.js';
import { searchByEffort } from '../reference.js';
import { Beam } from './beam.js';
import { lowerBound } from './bound.js';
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

/** Removals come in any order, and some containers are never removed. */
function randomSchedule(random: Random, [x, y, z]: number[], arrivals: number, patience: number): Schedule {
  const requests: Request[] = [];
  const present: number[] = [];
  for (let id = 1; id <= arrivals; id++) {
    requests.push({ action: STORE, id, stay: 1 });
    if (random.chance(0.9)) present.push(id);
    while (present.length > (id < arrivals ? random.below(patience) : 0)) {
      requests.push({ action: REMOVE, id: present.splice(random.below(present.length) >> 1, 1)[0] });
    }
  }
  return { x, y, z, requests };
}

/** The cheapest of all plays that the referee allows, early exits included, by Dijkstra's algorithm. */
function bruteForce(schedule: Schedule): number {
  const places = Array.from({ length: schedule.x }, (_, x): Place => [x + 1, 1]);
  const orders: Order[] = places.flatMap((place): Order[] => [
    { kind: 'store', to: place },
    { kind: 'remove', from: place },
    ...places.map((to): Order => ({ kind: 'move', from: place, to })),
  ]);
  const byCost: Order[][][] = [[[]]];
  const seen = new Set<string>();
  let best = Infinity;
  for (let cost = 0; cost < best; cost++) {
    for (const given of byCost[cost] ?? []) {
      const replay = () => given.reduce((play, order) => (play.give(order), play), new Play(schedule));
      let play = replay();
      const stacks = places.map((): number[] => []);
      for (const step of play.steps) {
        if ('from' in step) stacks[step.from[0] - 1].pop();
        if ('to' in step) stacks[step.to[0] - 1].push(step.id);
      }
      const key = JSON.stringify([play.depot.request, stacks.sort()]);
      if (seen.has(key)) continue;
      seen.add(key);
      best = Math.min(best, play.cost());
      for (const order of [...orders, { kind: 'refuse' } as const]) {
        if (!play.give(order)) continue;
        (byCost[play.depot.cost] ??= []).push([...given, order]);
        play = replay();
      }
    }
  }
  return best;
}

const SMALL_DEPOTS = [
  [1, 1, 1],
  [1, 1, 3],
  [2, 1, 1],
  [2, 1, 2],
  [2, 1, 3],
  [3, 1, 2],
];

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
