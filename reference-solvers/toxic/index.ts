import { type Fruit, volumeOf } from '../../checkers/toxic/fruit.js';
import { replayTunnel } from '../../checkers/toxic/tunnel.js';
import { Budget } from '../budget.js';
import { Random } from '../random.js';
import type { Reference, Search, Solution } from '../reference.js';
import { upperBound } from './bound.js';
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
/** In units of effort. With less than LEAST_PRICING, prices seldom beat counting. */
const SWEEPING_A_STATE = 1 / 1.6e6;
const BILLING_A_FILLING = 1 / 2e7;
const FLAT_STEP = 1 / 4e6;
const LEAST_PRICING = 0.5;
/** The most blocks of a fruit whose best prices may prove. */
const SMALL = 125;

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

/** The bound from prices with its proof, unless a plain one does as well. */
function boundByPrices(fruit: Fruit, budget: Budget): Claim {
  const prices = new Prices(fruit);
  const until = budget.spent + (1 - budget.spent) * PRICING_SHARE;
  const plain = plainBound(fruit, budget, until);
  const from = budget.spent;
  haggle(prices, (fillings) => {
    const spent = budget.add(fillings * BILLING_A_FILLING);
    return spent >= until ? 1 : (spent - from) / (until - from);
  });
  const bound = upperBound(fruit, prices.leastWaste());
  return bound < plain ? { bound, proof: prices.format() } : { bound: plain };
}

function solve(fruit: Fruit, search: Search): Solution {
  const budget = new Budget(search);
  const best = sweepWithin(fruit, budget, SWEEP_SHARE);
  if (best !== undefined) return solutionOf(best);
  // One lane's bound serves for all, but the others need it too where they may reach it and stop.
  const isWanted = search.lane === 0 || volumeOf(fruit) <= SMALL;
  const isAffordable = search.spent(LEAST_PRICING) <= PRICING_SHARE;
  const claim = isWanted && isAffordable ? boundByPrices(fruit, budget) : { bound: upperBound(fruit) };
  const known = search.start === undefined ? undefined : pathOf(fruit, search.start);
  const tournament = new Tournament(fruit, new Random(search.seed, search.lane), budget);
  return solutionOf(tournament.run(claim.bound, known), claim);
}

function showBound(fruit: Fruit, { bound, proof }: Solution, search: Search): number {
  let shown = upperBound(fruit);
  if (proof !== undefined) {
    const prices = new Prices(fruit);
    prices.read(proof);
    shown = Math.min(shown, upperBound(fruit, prices.leastWaste()));
  }
  if (shown <= bound) return shown;
  const budget = new Budget(search);
  const best = sweepWithin(fruit, budget, 1);
  return best === undefined ? Math.min(shown, plainBound(fruit, budget, 1)) : sizeOf(best);
}

export const reference: Reference<Fruit> = { parallel: true, solve, showBound, generate };
