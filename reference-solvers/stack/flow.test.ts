import { expect, test } from 'vitest';
import { formatOrders } from '../../checkers/stack/play.js';
import { replayPlay } from '../../checkers/stack/referee.js';
import { REMOVE, STORE } from '../../checkers/stack/schedule.js';
import { Random } from '../random.js';
import { searchByEffort } from '../reference.js';
import { solveExactly } from './exact.js';
import { bruteForce, randomSchedule, SMALL_DEPOTS } from './fixtures/brute-force.js';
import { flowThrough } from './flow.js';
import { Histories } from './histories.js';
import { reference } from './index.js';
import { Market } from './market.js';
import { networkWithin } from './network.js';
import { Pricing } from './pricing.js';
import { costOf, ordersOf, problemOf } from './problem.js';
import { planOf } from './unfold.js';

const always = () => true;

const DEPOTS = [...SMALL_DEPOTS, [2, 1, 9]];

function priced(schedule) {
  const pricing = new Pricing(new Market(problemOf(schedule)));
  while (pricing.temperature > 0.01) pricing.round(always);
  return pricing.best;
}

/** The play's cost by the referee; 'none' if there is no flow, and undefined if the flow is no play. */
async function costWithin(schedule, histories, limit) {
  const network = networkWithin(histories, limit, always)!;
  const flow = await flowThrough(network, always);
  if (flow === 'none') return flow;
  const plan = planOf(network, flow!);
  if (plan === undefined) return undefined;
  const { check } = replayPlay(schedule, formatOrders(ordersOf(plan, 1)));
  expect(check).toMatchObject({
    objective: costOf(plan),
    message: expect.not.stringMatching(/ignored|exited/),
  });
  return costOf(plan);
}

test.each(DEPOTS)(
  'in a %i×%i×%i depot no prices rule out the cost that brute force finds',
  async (...depot) => {
    const random = new Random(9);
    for (let round = 0; round < 3; round++) {
      const schedule = randomSchedule(random, depot, 6, 12);
      const best = bruteForce(schedule);
      const { market, prices } = priced(schedule);
      for (const spread of [0, 0.1, 1]) {
        const shaken = prices.map((price) => price + spread * (random.fraction() - 0.5));
        expect([best, undefined]).toContain(await costWithin(schedule, new Histories(market, shaken), best));
      }
    }
  },
);

test('where prices leave room below the best, the program rules it out', async () => {
  const random = new Random(10);
  const tally = { found: 0, raised: 0 };
  for (const depot of [...SMALL_DEPOTS, ...SMALL_DEPOTS]) {
    const schedule = randomSchedule(random, depot, 9, 8);
    const best = costOf(solveExactly(problemOf(schedule), always)!);
    let histories = priced(schedule);
    while (histories.bound > best - 1) {
      const worse = histories.prices.map((price) => price + 0.05 * (random.fraction() - 0.5));
      histories = new Histories(histories.market, worse);
    }
    const below = await costWithin(schedule, histories, best - 1);
    const at = await costWithin(schedule, histories, best);
    expect(['none', undefined]).toContain(below);
    expect([best, undefined]).toContain(at);
    tally.raised += Number(below === 'none');
    tally.found += Number(at === best);
  }
  // Of 12. In depots this small, a flow often turns a stack over in place, as no crane can.
  expect(tally.raised).toBeGreaterThan(6);
  expect(tally.found).toBeGreaterThan(6);
});

test("a play of 43 is not ruled out, though HiGHS's presolve would", async () => {
  // A positive number is an arrival, and its negative the removal.
  const requests = [
    1, 2, 3, 4, 5, -1, 6, -3, 7, 8, 9, -5, 10, -2, 11, 12, 13, -6, -8, -7, -9, 14, -10, 15, 16,
  ]
    .concat(-11, -4, -12, -13, -14, -15)
    .map((id) => (id > 0 ? { action: STORE, id, stay: 1 } : { action: REMOVE, id: -id }));
  const schedule = { x: 3, y: 1, z: 2, requests };
  expect(await costWithin(schedule, priced(schedule), 43)).toBe(43);
});

test('a full depot of 150 arrivals is proven where prices fall short, and its bound is shown again', async () => {
  const { input } = reference.generate(7)[5];
  const claim = await reference.solve(input, searchByEffort(12));
  expect(claim).toMatchObject({ objective: 381, bound: 381 });
  expect(await reference.showBound(input, claim, searchByEffort(0))).toBe(380);
  expect(await reference.showBound(input, claim, searchByEffort(6))).toBe(381);
});
