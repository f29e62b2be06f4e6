import { type Fruit, volumeOf } from '../../checkers/toxic/fruit.js';
import { replayTunnel } from '../../checkers/toxic/tunnel.js';
import { Budget } from '../budget.js';
import { Random } from '../random.js';
import type { Reference, Search, Solution } from '../reference.js';
import { upperBound } from './bound.js';
import { Exhaustion } from './exhaust.js';
import { leastFlatWaste } from './flat.js';
import { generate } from './generate.js';
import { cellAt, type Path } from './grid.js';
import { haggle } from './haggle.js';
import { formatTunnel, LeafPicker, sizeOf, type Tunnel } from './leaves.js';
import { Prices } from './prices.js';
import { sweep } from './sweep.js';
import { Tournament } from './tournament.js';

/** The exact search gives up when this share of the budget is gone, to leave the rest for annealing. */
const SWEEP_SHARE = 0.8;
const PRICING_SHARE = 0.2;
const EXHAUSTING_END = 0.6;
/** In units of effort. With less than LEAST_PRICING, prices seldom beat counting. */
const SWEEPING_A_STATE = 1 / 1.6e6;
const LISTING_A_FILLING = 1 / 1e5;
const BILLING_A_FILLING = 1 / 2e7;
const FLAT_STEP = 1 / 4e6;
const EXHAUSTING_STEP = 1 / 3e6;
const LAYING_OUT_A_BLOCK = 1 / 350;
const LEAST_PRICING = 0.5;
/** The most blocks of a fruit whose best may be proven by prices, or by a search that they guide. */
const SMALL = 150;

type Claim = Pick<Solution, 'bound' | 'proof'>;

function pathOf(fruit: Fruit, answer: string): Path {
  const moves = replayTunnel(fruit, answer).actions.filter(({ kind }) => kind === 'M');
  return moves.map(({ block }) => cellAt(block.map((place) => place - 1)));
}

function solutionOf(tunnel: Tunnel, claim: Claim = { bound: sizeOf(tunnel) }): Solution {
  return { answer: formatTunnel(tunnel), objective: sizeOf(tunnel), ...claim };
}

function sweepWithin(fruit: Fruit, budget: Budget, share: number): Tunnel | undefined {
  const path = sweep(fruit, (states) => budget.add(states * SWEEPING_A_STATE) < share);
  return path && new LeafPicker(fruit).tunnelAlong(path);
}

/** The best bound that needs no proof: by counting, or by a search if the fruit is flat. */
function plainBound(fruit: Fruit, budget: Budget, until: number): number {
  const waste = leastFlatWaste(fruit, (steps) => budget.add(steps * FLAT_STEP) < until);
  return Math.min(upperBound(fruit), upperBound(fruit, waste));
}

/** Rules out one size after another, from `most` down to just above `least`, and returns the first that it cannot. */
function exhaust(fruit: Fruit, prices: Prices, least: number, most: number, budget: Budget): number {
  const volume = volumeOf(fruit);
  if (volume > SMALL || most <= least || budget.add(volume * LAYING_OUT_A_BLOCK) >= EXHAUSTING_END)
    return most;
  const exhaustion = new Exhaustion(fruit, prices);
  const allow = (steps: number) => budget.add(steps * EXHAUSTING_STEP) < EXHAUSTING_END;
  let size = most;
  while (size > least && exhaustion.rulesOut(size, allow)) size--;
  return size;
}

/** The bound from prices with its proof, unless a plain one does as well. A tunnel of `known` blocks exists. */
function boundByPrices(fruit: Fruit, known: number, budget: Budget): Claim {
  const prices = new Prices(fruit);
  budget.add(prices.fillings * LISTING_A_FILLING);
  const until = budget.spent + (1 - budget.spent) * PRICING_SHARE;
  const plain = plainBound(fruit, budget, until);
  const from = budget.spent;
  haggle(prices, (fillings) => {
    const spent = budget.add(fillings * BILLING_A_FILLING);
    return spent >= until ? 1 : (spent - from) / (until - from);
  });
  const priced = Math.min(plain, upperBound(fruit, prices.leastWaste()));
  const bound = exhaust(fruit, prices, known, priced, budget);
  return bound < plain ? { bound, proof: prices.format() } : { bound: plain };
}

function solve(fruit: Fruit, search: Search): Solution {
  const budget = new Budget(search);
  const best = sweepWithin(fruit, budget, SWEEP_SHARE);
  if (best !== undefined) return solutionOf(best);
  // One lane's bound serves for all, but the others need it too where they may reach it and stop.
  const isSmall = volumeOf(fruit) <= SMALL;
  const isWanted = search.lane === 0 || isSmall;
  const isAffordable = search.spent(LEAST_PRICING) <= PRICING_SHARE;
  const known = search.start === undefined ? undefined : pathOf(fruit, search.start);
  const knownSize = known && isSmall ? sizeOf(new LeafPicker(fruit).tunnelAlong(known)) : 1;
  const claim =
    isWanted && isAffordable ? boundByPrices(fruit, knownSize, budget) : { bound: upperBound(fruit) };
  const tournament = new Tournament(fruit, new Random(search.seed, search.lane), budget);
  return solutionOf(tournament.run(claim.bound, known), claim);
}

function showBound(fruit: Fruit, { bound, proof }: Solution, search: Search): number {
  let shown = upperBound(fruit);
  const budget = new Budget(search);
  if (proof !== undefined) {
    const prices = new Prices(fruit);
    prices.read(proof);
    const priced = Math.min(shown, upperBound(fruit, prices.leastWaste()));
    shown = exhaust(fruit, prices, bound, priced, budget);
  }
  if (shown <= bound) return shown;
  const best = sweepWithin(fruit, budget, 1);
  return best === undefined ? Math.min(shown, plainBound(fruit, budget, 1)) : sizeOf(best);
}

export const reference: Reference<Fruit> = { parallel: true, solve, showBound, generate };
