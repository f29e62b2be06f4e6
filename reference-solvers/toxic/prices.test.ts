import { expect, test } from 'vitest';
import { InputError } from '../../checkers/tokens.js';
import { type Fruit, volumeOf } from '../../checkers/toxic/fruit.js';
import { replayTunnel } from '../../checkers/toxic/tunnel.js';
import { searchByEffort } from '../reference.js';
import { upperBound } from './bound.js';
import { reference } from './index.js';
import { Prices } from './prices.js';
import { END_PRICES, SLOTS } from './windows.js';

const CUBE: Fruit = [4, 4, 4];

const show = (fruit: Fruit, bound: number, proof?: string, effort = 1) =>
  reference.showBound(fruit, { answer: '', objective: 1, bound, proof }, searchByEffort(effort));

test('4×4×4 is proven, and its proof shows the bound with no search', async () => {
  const { answer, objective, bound, proof } = await reference.solve(CUBE, searchByEffort(6));
  expect(replayTunnel(CUBE, answer).check).toMatchObject({ valid: true, objective: 40 });
  expect([objective, bound]).toEqual([40, 40]);
  expect(show(CUBE, 40, proof, 0)).toBe(40);
  expect(show(CUBE, 39, proof)).toBe(40);
  expect(show(CUBE, 40)).toBe(upperBound(CUBE));
  const damaged = proof!.replace(/^tail .*$/m, 'tail 9000000');
  expect(show(CUBE, 40, damaged)).toBe(upperBound(CUBE));
  expect(upperBound(CUBE)).toBeGreaterThan(40);
  expect(show(CUBE, 40, `\uFEFF${proof!.replaceAll('\n', ' \r\n')}`)).toBe(40);
});

test('the bound of a narrow fruit is shown by sweeping it again', () => {
  expect(upperBound([29, 2, 3])).toBeGreaterThan(116);
  expect(show([29, 2, 3], 115)).toBe(116);
});

test.each([
  ['', 'line 1: the file ends before its format'],
  ['hex-proof-1 3', 'line 1: the format must be toxic-prices-1'],
  ['toxic-prices-1\nplain 5', 'line 2: this fruit has no price called "plain"'],
  ['toxic-prices-1\ntail 1\nu44u44u44u 5', 'line 3: this fruit has no price called'],
  ['toxic-prices-1\ntail 1.5', 'line 2: the price tail must be an integer'],
  ['toxic-prices-1\ntail 99999999999', 'line 2: the price tail must be an integer'],
])('the proof %j is refused', (proof, message) => {
  expect(() => show(CUBE, 40, proof)).toThrow(InputError);
  expect(() => show(CUBE, 40, proof)).toThrow(`proof.txt, ${message}`);
});

// The bound rests on this, also where overlaps at several distances from a side share a price.
test.each<Fruit>([
  [32, 11, 12],
  [2, 13, 9],
  [10, 1, 31],
])('in %i×%i×%i, stars pay each price as often as cubes are paid it', (...fruit) => {
  const { windows, coins } = new Prices(fruit);
  const balance = new Float64Array(coins.length);
  let stars = 0;
  for (const { count, sign, prices } of windows) {
    // The first filling of every window is the one of which nothing is eaten.
    for (const price of prices.subarray(0, SLOTS))
      if (price !== END_PRICES.plain) balance[price] += sign * count;
    if (sign > 0) stars += count;
  }
  expect(stars).toBe(volumeOf(fruit));
  expect(balance.filter(Boolean)).toHaveLength(0);
});
