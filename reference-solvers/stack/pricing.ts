import { ascend, type Spot } from './ascent.js';
import { Demand } from './demand.js';
import { Histories } from './histories.js';
import type { Market } from './market.js';
import { openingPrices } from './rent.js';

const HOT = 0.045;
const COOLING = 0.75;
/** From here on the bound gains steadily less each round, and at the last its numbers would leave their range. */
const STEADY = 0.01;
const COLD = 0.002;
/** A steady round's bound lies at most about this many temperatures below that of the best prices. */
const HOPE = 150;
/** How much further than over the last two coolings the prices are tried, while that raises the bound. */
const LEAPS = [0.5, 0.7, 0.9];

/**
 * A round ends after so many steps, or when its last few gain less than `stalled` temperatures. Prices move far at
 * first, and soon leave behind what the round has left out. Cold steps are cheap, and the leaps need them exact.
 */
const ROUNDS = {
  first: { steps: 12, stalled: 0.3 },
  hot: { steps: 30, stalled: 0.3 },
  steady: { steps: 80, stalled: 0.05 },
};
const LAST_STEPS = 5;
/** It cools only after a round that gained less than this many. Colder steps are too short to catch up. */
const SETTLED = 80;
const MAX_ROUNDS_A_TEMPERATURE = 8;

/** A round leaves out the moves that are chosen less often than this and also miss the best by this much. */
const RARELY = 2e-3;
/** Tall stacks offer many more ways to profit from a price that was left behind. */
const RARELY_IF_UNLIMITED = 1e-4;
const MARGIN = 0.1;
/** Holds a price near its value at the start of the round, where what was left out is known not to matter. */
const TETHER = 1.5e-4;

/** Raises the market's bound in rounds, each of which climbs a smooth bound that is closer to the true one. */
export class Pricing {
  temperature = HOT;
  /** Whether the last round left little to gain at its temperature. */
  isSettled = false;
  /** At the latest prices, and at those with the highest bound. */
  latest: Histories;
  best: Histories;
  /** The prices at which each temperature settled. */
  private readonly settled: Float64Array[] = [];
  /** By price, how much was traded at it at the end of the last round. */
  private trade: Float64Array;
  /** The smooth bound at the start of each round at this temperature. */
  private starts: number[] = [];
  private rarely: number;

  constructor(private readonly market: Market) {
    this.best = this.latest = new Histories(market, openingPrices(market));
    this.trade = new Float64Array(market.size);
    this.rarely = market.unlimited ? RARELY_IF_UNLIMITED : RARELY;
  }

  private get isFirstRound(): boolean {
    return this.temperature === HOT && this.starts.length === 0;
  }

  /** Whether further rounds may raise the bound above this. */
  mayPass(bound: number): boolean {
    const { temperature, best } = this;
    return temperature > STEADY || (temperature > COLD && best.bound + HOPE * temperature > bound);
  }

  round(mayGoOn: () => boolean): void {
    const { market } = this;
    if (this.isSettled) [this.temperature, this.starts] = [this.temperature * COOLING, []];
    const { temperature } = this;
    const prices = this.latest.prices.slice();
    const demand = new Demand(this.latest, temperature);
    const open = this.narrow(demand, prices);
    const start = Float64Array.from(open, (index) => prices[index]);
    const look = (shifts: Float64Array): Spot => {
      for (let at = 0; at < open.length; at++) prices[open[at]] = start[at] + shifts[at];
      let value = demand.evaluate(prices);
      const [slope, reach] = [new Float64Array(open.length), new Float64Array(open.length)];
      for (let at = 0; at < open.length; at++) {
        const offered = demand.offered[open[at]];
        const taken = demand.taken[open[at]];
        const pull = (TETHER * shifts[at]) / temperature;
        value -= (pull * shifts[at]) / 2;
        slope[at] = offered - taken - pull;
        reach[at] = temperature / (offered + taken + TETHER);
      }
      market.work += 60 * open.length;
      return { value, slope, reach };
    };
    const { steps, stalled } = ROUNDS[this.isFirstRound ? 'first' : temperature > STEADY ? 'hot' : 'steady'];
    const values: number[] = [];
    const shifts = ascend(open.length, look, 2 * temperature, (value) => {
      const lately = value - (values.at(-LAST_STEPS) ?? -Infinity);
      return values.push(value) <= steps && lately > stalled * temperature && mayGoOn();
    });
    this.review(values[0], values[values.length - 1]);
    this.trade = demand.offered.map((offered, index) => offered + demand.taken[index]);
    for (const [at, index] of open.entries()) prices[index] = start[at] + shifts[at];
    this.carryAlong(prices, new Map(open.map((index, at) => [index, shifts[at]])));
    this.latest = new Histories(market, prices);
    if (this.latest.bound > this.best.bound) this.best = this.latest;
    if (this.isSettled) this.leap();
  }

  /** The best prices move in a nearly straight line as it cools, so those beyond COLD can be guessed. */
  private leap(): void {
    const { market, settled } = this;
    const { prices, bound } = this.latest;
    const earlier = settled.at(-2);
    settled.push(prices);
    if (earlier === undefined) return;
    let before = bound;
    for (const leap of LEAPS) {
      const guess = new Histories(
        market,
        prices.map((price, index) => price + leap * (price - earlier[index])),
      );
      if (guess.bound <= before) return;
      before = guess.bound;
      if (guess.bound > this.best.bound) this.best = guess;
    }
  }

  /** Takes the smooth bound at the start and at the end of a round. */
  private review(start: number, end: number): void {
    const { starts, temperature } = this;
    // What the round before gained was lost again in the moves that it had left out.
    if (start < (starts.at(-1) ?? -Infinity)) this.rarely /= 10;
    const isCalm = !this.isFirstRound && end - start < SETTLED * temperature;
    this.isSettled = starts.push(start) === MAX_ROUNDS_A_TEMPERATURE || isCalm;
  }

  /** Returns the prices that this round works on. Each of the others gets one step towards its balance. */
  private narrow(demand: Demand, prices: Float64Array): number[] {
    const { temperature, market } = this;
    const { offered, taken } = demand;
    const { arrives, leaves } = market.problem;
    const rarely = Math.min(this.rarely, Math.exp(-MARGIN / temperature));
    demand.evaluate(prices);
    const open = [];
    const isClosed = new Uint8Array(market.size);
    for (const [container, offset] of market.offsets.entries()) {
      const end = market.ends[container];
      // No stint takes such a container over, so its prices stay as high as the market allows.
      const isFixed = market.unlimited && leaves[container] === end;
      open.push(offset + arrives[container]);
      for (let index = offset + arrives[container] + 1; index < offset + end; index++) {
        if (isFixed) prices[index] = 0;
        else if (Math.max(offered[index] + taken[index], this.trade[index]) > rarely) open.push(index);
        else {
          isClosed[index] = 1;
          const imbalance = Math.log(offered[index] / taken[index]) || 0;
          prices[index] += temperature * Math.max(-4, Math.min(4, 0.4 * imbalance));
        }
      }
    }
    demand.prune(isClosed, rarely / 100);
    return open;
  }

  /** Shifts each price that was left out like the nearest ones before and after it. */
  private carryAlong(prices: Float64Array, shifts: Map<number, number>): void {
    const { offsets, ends, problem, size } = this.market;
    for (const [container, offset] of offsets.entries()) {
      const end = offset + ends[container];
      for (let before = offset + problem.arrives[container], after = before + 1; after <= end; after++) {
        if (after < end && !shifts.has(after)) continue;
        const [first, last] = [shifts.get(before) ?? 0, shifts.get(after) ?? 0];
        for (let index = before + 1; index < after; index++) {
          prices[index] += first + ((last - first) * (index - before)) / (after - before);
        }
        before = after;
      }
    }
    this.market.work += 100 * size;
  }
}
