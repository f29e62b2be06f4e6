// The bound of market.ts, made smooth so that it can be climbed: a stack takes every history, each with a chance
// that falls off exponentially with its cost. Nothing here is trusted; it only finds good prices.
import type { Histories, Valuation } from './histories.js';
import type { Market } from './market.js';
import { refusalExtra } from './problem.js';

/** Far below the largest exponent that a number can hold. */
const MAX_EXPONENT = 600;

interface Stint {
  from: number;
  to: number;
  /** Indexes of the prices at its two ends, and of what can lie on it in the table below. */
  put: number;
  lifted: number;
  covered: number;
  /** Its cost apart from the prices, on the scale of its table. */
  base: number;
  /** Whether it has a move at both ends. */
  isInner: boolean;
  /** This and `chosen` start as fractions, so that V8 need not change their type later. */
  weight: number;
  /** How many stacks are expected to choose it. */
  chosen: number;
}

/** Weights of histories with a given room, between any two gaps, relative to the cheapest history onward. */
interface Level {
  /** By first gap, in the order of their last. */
  stints: Stint[][];
  /** By gap, the cost of the cheapest history onward. */
  scale: Float64Array;
  sums: Float64Array;
  /** The derivatives of the result by `sums`. */
  slopes: Float64Array;
  below?: Level;
  /** The level of the empty stack is needed only up to the end of the schedule. */
  isGround: boolean;
}

export class Demand {
  /** By price: how many containers are offered there, and how many the stacks take. The difference is the slope. */
  readonly offered: Float64Array;
  readonly taken: Float64Array;
  private readonly market: Market;
  private readonly levels: Level[];

  /** It serves for prices near those of `histories`, which set the scales that keep its numbers in range. */
  constructor(
    { market, prices, onward }: Histories,
    private readonly temperature: number,
  ) {
    const { gaps, offsets, unlimited } = (this.market = market);
    this.offered = new Float64Array(market.size);
    this.taken = new Float64Array(market.size);
    const levels = (this.levels = onward.map((scale, room): Level => ({
      stints: Array.from(scale, () => []),
      scale,
      sums: new Float64Array(gaps * gaps),
      slopes: new Float64Array(gaps * gaps),
      isGround: room === market.levels,
    })));
    for (let room = unlimited ? 0 : 1; room < levels.length; room++)
      levels[room].below = levels[Math.max(0, room - 1)];
    for (let from = 0; from < gaps - 1; from++) {
      market.stintsFrom(from, prices, (container, to) => {
        const [first, last] = [market.coveredFrom(container, from), market.coveredTo(container, to)];
        const [put, lifted] = [offsets[container] + from, offsets[container] + to];
        const covered = first * gaps + last;
        const isInner = first === from && to < market.ends[container];
        market.work += 150 * market.levels;
        for (let room = unlimited ? 0 : 1; room < levels.length; room++) {
          const inner = onward[Math.max(0, room - 1)];
          const base = 1 + inner[first] - inner[last] + onward[room][to] - onward[room][from];
          levels[room].stints[from].push({
            from,
            to,
            put,
            lifted,
            covered,
            base,
            isInner,
            weight: 0.5,
            chosen: 0.5,
          });
        }
      });
    }
  }

  /** The smooth bound, less one lift a request. */
  evaluate(prices: Float64Array): number {
    const { temperature, levels, offered, taken } = this;
    const { problem, gaps, offsets, ends } = this.market;
    for (const level of levels) this.sum(level, prices);
    const ground = levels[levels.length - 1];
    offered.fill(0);
    taken.fill(0);
    ground.slopes[gaps - 1] = problem.stacks / ground.sums[gaps - 1];
    for (const level of levels.toReversed()) if (level.below) this.differentiate(level, level.below);
    let value = problem.stacks * (ground.scale[0] - temperature * Math.log(ground.sums[gaps - 1]));
    for (const [container, offset] of offsets.entries()) {
      const arrival = offset + problem.arrives[container];
      const saving = refusalExtra(problem, container) - prices[arrival];
      offered[arrival] = 1 / (1 + Math.exp(-saving / temperature));
      value += prices[arrival] + Math.min(0, saving);
      value -= temperature * Math.log1p(Math.exp(-Math.abs(saving) / temperature));
      offered[offset + ends[container]] = 0;
    }
    return value;
  }

  /** Forgets the stints at closed prices, and those between two moves that were last chosen less than `rarely`. */
  prune(isClosed: Uint8Array, rarely: number): void {
    const matters = ({ put, lifted, isInner, chosen }: Stint) =>
      !isClosed[put] && !isClosed[lifted] && (!isInner || chosen > rarely);
    for (const level of this.levels) level.stints = level.stints.map((stints) => stints.filter(matters));
  }

  /** Turns the weights at these prices back into costs. */
  valuation(prices: Float64Array): Valuation {
    const { market, temperature, levels } = this;
    const { gaps, reach, unlimited } = market;
    const tables = levels.map((level) => {
      this.sum(level, prices);
      const { sums, scale, isGround } = level;
      const costs = new Float64Array(isGround ? gaps : gaps * gaps);
      const costOf = (from: number, to: number) =>
        scale[from] - scale[to] - temperature * Math.log(sums[from * gaps + to] + Number.MIN_VALUE);
      for (let from = 0; from < gaps; from++) {
        if (isGround) costs[from] = costOf(from, gaps - 1);
        else for (let to = from; to <= reach[from]; to++) costs[from * gaps + to] = costOf(from, to);
      }
      return costs;
    });
    return {
      market,
      prices,
      temperature,
      empty: tables[market.levels],
      table: (room) => tables[unlimited ? 0 : room],
    };
  }

  private sum({ stints, scale, sums, slopes, below, isGround }: Level, prices: Float64Array): void {
    const { gaps, reach } = this.market;
    const inner = below?.sums ?? sums;
    sums[gaps * gaps - 1] = 1;
    for (let from = gaps - 2; from >= 0; from--) {
      const row = from * gaps;
      const first = isGround ? gaps - 1 : from + 1;
      const last = row + (isGround ? gaps - 1 : reach[from]);
      const passing = Math.exp((scale[from] - scale[from + 1]) / this.temperature);
      sums[row + from] = 1;
      slopes.fill(0, row + first, last + 1);
      for (let at = row + first; at <= last; at++) sums[at] = passing * sums[at + gaps];
      this.market.work += 2 * (last - row - first);
      for (const stint of stints[from]) {
        const cost = stint.base + prices[stint.lifted] - prices[stint.put];
        stint.weight = Math.exp(Math.min(MAX_EXPONENT, -cost / this.temperature));
        const weight = stint.weight * inner[stint.covered];
        const start = row + Math.max(first, stint.to);
        const shift = (stint.to - from) * gaps;
        for (let at = start; at <= last; at++) sums[at] += weight * sums[at + shift];
        this.market.work += 3 * (last - start) + 50;
      }
    }
  }

  /** The steps of `sum`, backwards. */
  private differentiate({ stints, scale, sums, slopes, isGround }: Level, below: Level): void {
    const { gaps, reach } = this.market;
    for (let from = 0; from < gaps - 1; from++) {
      const row = from * gaps;
      const first = isGround ? gaps - 1 : from + 1;
      const last = row + (isGround ? gaps - 1 : reach[from]);
      for (let index = stints[from].length - 1; index >= 0; index--) {
        const stint = stints[from][index];
        const weight = stint.weight * below.sums[stint.covered];
        const shift = (stint.to - from) * gaps;
        let slope = 0;
        for (let at = row + Math.max(first, stint.to); at <= last; at++) {
          slope += slopes[at] * sums[at + shift];
          slopes[at + shift] += slopes[at] * weight;
        }
        below.slopes[stint.covered] += slope * stint.weight;
        stint.chosen = slope * weight;
        this.taken[stint.put] += stint.chosen;
        this.offered[stint.lifted] += stint.chosen;
      }
      const passing = Math.exp((scale[from] - scale[from + 1]) / this.temperature);
      for (let at = row + first; at <= last; at++) slopes[at + gaps] += passing * slopes[at];
    }
  }
}
