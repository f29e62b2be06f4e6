import { expect, test } from 'vitest';
import { replayPlay } from '../../checkers/stack/referee.js';
import { formatOrders } from '../../checkers/stack/play.js';
import { Random } from '../random.js';
import { searchByEffort } from '../reference.js';
import { lowerBound } from './bound.js';
import { solveExactly } from './exact.js';
import { bruteForce, randomSchedule, SMALL_DEPOTS } from './fixtures/brute-force.js';
import { GuidedSearch } from './guided.js';
import { Histories } from './histories.js';
import { reference } from './index.js';
import { Market } from './market.js';
import { Pricing } from './pricing.js';
import { costOf, ordersOf, problemOf } from './problem.js';

const always = () => true;

/** The last two are tall enough to count as unlimited. */
const DEPOTS = [...SMALL_DEPOTS, [1, 1, 9], [2, 1, 9]];

function priced(problem) {
  const pricing = new Pricing(new Market(problem));
  while (pricing.temperature > 0.005) pricing.round(always);
  return pricing.best;
}

test.each(DEPOTS)('in a %i×%i×%i depot no prices bound above brute force', (...depot) => {
  const random = new Random(7);
  for (let round = 0; round < 3; round++) {
    const schedule = randomSchedule(random, depot, 6, 12);
    const best = bruteForce(schedule);
    const { market, prices, bound } = priced(problemOf(schedule));
    expect(bound).toBeLessThanOrEqual(best);
    for (const spread of [0.01, 0.1, 1, 10]) {
      const shaken = prices.map((price) => price + spread * (random.fraction() - 0.5));
      expect(new Histories(market, shaken).bound).toBeLessThanOrEqual(best);
    }
  }
});

test('on longer schedules prices prove more than the linear program, and lead to a cheapest plan', async () => {
  const random = new Random(8);
  const proven = { byPrices: 0, byProgram: 0 };
  for (const depot of [...DEPOTS, ...DEPOTS]) {
    const schedule = randomSchedule(random, depot, 14, 8);
    const problem = problemOf(schedule);
    const best = costOf(solveExactly(problem, always) ?? []);
    const histories = priced(problem);
    expect(histories.bound).toBeLessThanOrEqual(best);
    if (Math.ceil(histories.bound) === best) proven.byPrices++;
    if ((await lowerBound(problem, always)) === best) proven.byProgram++;
    // With no room above the best, this fails if the forecast of any draft on the way is too high.
    const plan = new GuidedSearch(histories, best, () => 0).plan(() => Infinity) ?? [];
    const { check } = replayPlay(schedule, formatOrders(ordersOf(plan, 1)));
    expect(check).toMatchObject({ objective: best, message: expect.not.stringMatching(/ignored|exited/) });
  }
  expect(proven.byPrices).toBeGreaterThan(proven.byProgram);
});

test('prices catch up with a rent that their first guess misses', () => {
  // For three events, this depot has one container more than places.
  const pricing = new Pricing(new Market(problemOf(reference.generate(2)[3].input)));
  while (pricing.mayPass(133)) pricing.round(always);
  expect(Math.ceil(pricing.best.bound)).toBe(134);
});

test('leaps lead the rounds, and the bound passes a whole number that lies just below its limit', () => {
  const pricing = new Pricing(new Market(problemOf(reference.generate(4)[5].input)));
  let [highest, lead] = [0, 0];
  while (pricing.mayPass(385)) {
    pricing.round(always);
    highest = Math.max(highest, pricing.latest.bound);
    lead = Math.max(lead, pricing.best.bound - highest);
  }
  expect(lead).toBeGreaterThan(0.1);
  expect(Math.ceil(pricing.best.bound)).toBe(386);
});

test('a bound is shown by its prices at once, by work without them, and never beyond the truth', async () => {
  const { input } = reference.generate(1)[3];
  const claim = await reference.solve(input, searchByEffort(6));
  const show = (changes, effort) =>
    reference.showBound(input, { ...claim, ...changes }, searchByEffort(effort));
  expect(claim.bound).toBe(claim.objective);
  expect(await show({}, 0)).toBe(claim.bound);
  expect(await show({ proof: undefined }, 0)).toBeLessThan(claim.bound);
  expect(await show({ proof: undefined }, 6)).toBe(claim.bound);
  expect(await show({ bound: claim.bound + 1 }, 0.3)).toBe(claim.bound);
  const proof = claim.proof ?? '';
  await expect(show({ proof: proof.replace('prices-1', 'prices-2') }, 0)).rejects.toThrow(
    'does not start with',
  );
  await expect(show({ proof: proof.replace(/\n\S+/, '\n0.5') }, 0)).rejects.toThrow(
    'line 2: a price for arrival 1',
  );
  await expect(show({ proof: proof.slice(0, proof.length / 2) }, 0)).rejects.toThrow(/ends before|must be/);
  await expect(show({ proof: `${proof}1` }, 0)).rejects.toThrow('after the last price');
});
