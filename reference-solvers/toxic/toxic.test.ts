import { describe, expect, test } from 'vitest';
import { formatFruit, type Fruit, parseFruit } from '../../checkers/toxic/fruit.js';
import { replayTunnel } from '../../checkers/toxic/tunnel.js';
import { Budget } from '../budget.js';
import { Random } from '../random.js';
import { searchByEffort, type Search } from '../reference.js';
import { upperBound } from './bound.js';
import { leastFlatWaste } from './flat.js';
import { haggle } from './haggle.js';
import { reference } from './index.js';
import { sizeOf } from './leaves.js';
import { Prices } from './prices.js';
import { Tournament } from './tournament.js';

/** Solves, and holds the answer to the checker and the bound. */
async function solve(fruit: Fruit, search: Search) {
  const solution = await reference.solve(fruit, search);
  expect(replayTunnel(fruit, solution.answer).check).toMatchObject({
    valid: true,
    objective: solution.objective,
  });
  expect(solution.objective).toBeLessThanOrEqual(solution.bound);
  return solution;
}

function boundByPrices(fruit: Fruit): number {
  const prices = new Prices(fruit);
  let rounds = 0;
  haggle(prices, () => ++rounds / 200);
  return upperBound(fruit, prices.leastWaste());
}

function boundIfFlat(fruit: Fruit, steps = 2e5): number {
  return upperBound(
    fruit,
    leastFlatWaste(fruit, (taken) => (steps -= taken) > 0),
  );
}

/** Tries every legal output. Sets of blocks are bit masks. */
function bruteForce([length, width, height]: Fruit): number {
  const blocks = Array.from({ length: length * width * height }, (_, index) => [
    index % length,
    Math.floor(index / length) % width,
    Math.floor(index / length / width),
  ]);
  const neighbours = blocks.map((block) =>
    [...blocks.keys()].filter(
      (other) => Math.hypot(...block.map((at, axis) => at - blocks[other][axis])) === 1,
    ),
  );
  const masks = neighbours.map((others) => others.reduce((mask, other) => mask | (1 << other), 0));
  function most(at: number, eaten: number, side: number, fresh: number[]): number {
    if (side === neighbours[at].length) return Math.max(0, ...fresh.map((next) => most(next, eaten, 0, [])));
    const block = neighbours[at][side];
    const without = most(at, eaten, side + 1, fresh);
    if ((eaten >> block) & 1 || (masks[block] & eaten) !== 1 << at) return without;
    return Math.max(without, 1 + most(at, eaten | (1 << block), side + 1, [...fresh, block]));
  }
  return 1 + most(0, 1, 0, []);
}

describe('narrow fruits', () => {
  const small: Fruit[] = [
    [1, 1, 1],
    [1, 2, 1],
    [7, 1, 1],
    [2, 2, 1],
    [1, 9, 2],
    [3, 1, 3],
    [7, 3, 1],
    [4, 1, 6],
    [1, 5, 5],
    [2, 2, 2],
    [2, 3, 2],
    [6, 2, 2],
    [3, 4, 2],
    [3, 3, 3],
  ];

  test.each(small)('%i×%i×%i is proven, and agrees with brute force and the bounds', async (...fruit) => {
    const best = bruteForce(fruit);
    expect(await solve(fruit, searchByEffort(5))).toMatchObject({ objective: best, bound: best });
    expect(upperBound(fruit)).toBeGreaterThanOrEqual(best);
    expect(boundIfFlat(fruit)).toBeGreaterThanOrEqual(best);
    expect(boundByPrices(fruit)).toBeGreaterThanOrEqual(best);
  });

  test('the bounds hold for short and long fruits that the sweep solves', async () => {
    for (const [width, height] of [
      [1, 2],
      [1, 3],
      [1, 4],
      [1, 5],
      [2, 2],
      [3, 2],
    ]) {
      for (const length of [1, 2, 3, 4, 5, 6, 7, 8, 30, 31, 32]) {
        const { objective } = await solve([length, width, height], searchByEffort(5));
        expect(upperBound([length, width, height])).toBeGreaterThanOrEqual(objective);
        expect(boundIfFlat([length, width, height])).toBeGreaterThanOrEqual(objective);
        expect(boundByPrices([length, width, height])).toBeGreaterThanOrEqual(objective);
      }
    }
  });

  test.each<Fruit>([
    [2, 3, 14],
    [12, 1, 7],
    [4, 2, 9],
  ])('annealing alone reaches the proven best of %i×%i×%i', async (...fruit) => {
    const { bound } = await solve(fruit, searchByEffort(5));
    const tournament = new Tournament(fruit, new Random(1), new Budget(searchByEffort(1)));
    expect(sizeOf(tournament.run(bound))).toBe(bound);
  });
});

describe('wide fruits', () => {
  test('the search of a flat fruit beats counting, and claims nothing that it has not seen', () => {
    expect([upperBound([32, 1, 32]), boundIfFlat([32, 1, 32], 3e6)]).toEqual([703, 702]);
    expect(leastFlatWaste([32, 1, 32], () => false)).toBeLessThan(3);
  });

  test.each([
    [[5, 5, 5], 79],
    [[10, 10, 10], 583],
    [[32, 1, 32], 690],
    [[32, 32, 2], 1252],
    [[13, 20, 7], 1057],
    [[32, 32, 32], 19177],
  ])('a short search of %j comes within a hundredth of %i', async (fruit, known) => {
    expect((await solve(fruit, searchByEffort(0.4))).objective).toBeGreaterThanOrEqual(0.99 * known);
  });

  test('stairs soon eat more than columns do after any search', async () => {
    expect((await solve([32, 32, 32], searchByEffort(0.8))).objective).toBeGreaterThan(19224);
  });

  test('any shape gets a legal answer on any budget', async () => {
    const random = new Random(1);
    const side = () => random.pick([1, 2, 3, 4, 5, random.between(6, 16), 32]);
    for (let round = 0; round < 40; round++) {
      await solve([side(), side(), side()], searchByEffort(random.pick([0, 0.002, 0.03]), round));
    }
  });

  test('a seed and an effort fix the answer, and a known answer is never made worse', async () => {
    const first = await solve([6, 7, 8], searchByEffort(0.15));
    expect(await solve([6, 7, 8], searchByEffort(0.15))).toEqual(first);
    const again = await solve([6, 7, 8], { ...searchByEffort(0, 2), start: first.answer });
    expect(again.objective).toBeGreaterThanOrEqual(first.objective);
  });
});

test('secret sets are valid, and share only the sample with the public one', () => {
  const shapesOf = (seed: number) => reference.generate(seed).map(({ input }) => input.toSorted().join());
  for (let seed = 0; seed < 50; seed++) {
    for (const { input } of reference.generate(seed)) expect(parseFruit(formatFruit(input))).toEqual(input);
    expect(shapesOf(seed).filter((shape) => shapesOf(1997).includes(shape))).toEqual(['2,2,3']);
    expect(shapesOf(seed)).not.toEqual(shapesOf(seed + 1));
  }
});
