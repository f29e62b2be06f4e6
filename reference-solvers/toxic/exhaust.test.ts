import { expect, test } from 'vitest';
import type { Fruit } from '../../checkers/toxic/fruit.js';
import { Random } from '../random.js';
import { searchByEffort } from '../reference.js';
import { Exhaustion } from './exhaust.js';
import { haggle } from './haggle.js';
import { reference } from './index.js';
import { COINS_A_WASTE, Prices } from './prices.js';

const always = () => true;

function haggled(fruit: Fruit): Prices {
  const prices = new Prices(fruit);
  let rounds = 0;
  haggle(prices, () => ++rounds / 150);
  return prices;
}

// The sweep shares no code with this search, and is itself held to brute force.
test.each<Fruit>([
  [1, 1, 3],
  [5, 1, 1],
  [2, 2, 2],
  [1, 5, 5],
  [6, 1, 9],
  [2, 5, 2],
  [3, 3, 3],
  [7, 2, 3],
  [4, 5, 2],
])('in %i×%i×%i exactly the sizes above the best are ruled out, at any prices', async (...fruit) => {
  const { objective, bound } = await reference.solve(fruit, searchByEffort(5));
  expect(objective).toBe(bound);
  const prices = haggled(fruit);
  const random = new Random(1);
  for (const spread of [0, 0.05]) {
    for (let price = 1; price < prices.coins.length; price++)
      prices.coins[price] += Math.round(spread * COINS_A_WASTE * (random.fraction() - 0.5));
    const exhaustion = new Exhaustion(fruit, prices);
    expect([exhaustion.rulesOut(bound + 1, always), exhaustion.rulesOut(bound, always)]).toEqual([
      true,
      false,
    ]);
  }
});

test('a search that is stopped rules out nothing', () => {
  expect(new Exhaustion([5, 5, 5], haggled([5, 5, 5])).rulesOut(80, () => false)).toBe(false);
});

test('a small fruit is proven beyond its prices, and only the search shows that again', async () => {
  const fruit: Fruit = [4, 3, 4];
  const claim = await reference.solve(fruit, searchByEffort(6));
  const show = (bound: number, effort: number) =>
    reference.showBound(fruit, { ...claim, bound }, searchByEffort(effort));
  expect(claim.bound).toBe(claim.objective);
  expect(show(claim.bound, 0)).toBeGreaterThan(claim.bound);
  expect(show(claim.bound - 1, 6)).toBe(claim.bound);
});
