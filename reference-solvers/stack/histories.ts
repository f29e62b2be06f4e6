import type { Market } from './market.js';
import { refusalExtra } from './problem.js';

/** What the histories of one stack cost at fixed prices. */
export interface Valuation {
  market: Market;
  prices: Float64Array;
  /** At 0 a choice costs what its cheapest option does. Above, it costs the less the more options come close. */
  temperature: number;
  /** By gap, the cost of an empty stack from then on. */
  empty: Float64Array;
  /** By two gaps, the cost of using this much room between them. */
  table(room: number): Float64Array;
}

/** What a container adds to the bound before it arrives: it pays a stack to take it, or is refused. */
export function entryCost({ market: { problem, offsets }, prices }: Valuation, container: number): number {
  return Math.min(prices[offsets[container] + problem.arrives[container]], refusalExtra(problem, container));
}

/** The cheapest histories of one stack, at fixed prices. Its stints nest like brackets. */
export class Histories implements Valuation {
  readonly temperature = 0;
  readonly prices: Float64Array;
  /** No play costs less than this. */
  readonly bound: number;
  /** By room, then by two gaps: the least cost of using that room between them. */
  private readonly between: Float64Array[] = [];
  /** By room and gap: the same, to the end of the schedule. */
  readonly onward: Float64Array[] = [];

  constructor(
    readonly market: Market,
    asked: Float64Array,
  ) {
    const { gaps, levels, unlimited, offsets, reach } = market;
    const prices = (this.prices = market.settle(asked));
    for (let room = 0; room <= levels; room++) {
      this.between.push(new Float64Array(room < levels ? gaps * gaps : 0));
      this.onward.push(new Float64Array(gaps));
    }
    for (let from = gaps - 2; from >= 0; from--) {
      const row = from * gaps;
      for (let room = 0; room <= levels; room++) {
        this.between[room].copyWithin(row + from + 1, row + gaps + from + 1, row + gaps + reach[from] + 1);
        this.onward[room][from] = this.onward[room][from + 1];
      }
      market.stintsFrom(from, prices, (container, to) => {
        const own = 1 + prices[offsets[container] + to] - prices[offsets[container] + from];
        const covered = market.coveredFrom(container, from) * gaps + market.coveredTo(container, to);
        for (let room = unlimited ? 0 : 1; room <= levels; room++) {
          this.begin(room, from, to, own + this.table(room - 1)[covered]);
        }
      });
    }
    const { events, arrives, stacks } = market.problem;
    const entries = arrives.reduce((sum, _, container) => sum + entryCost(this, container), 0);
    this.bound = events.length + entries + stacks * this.empty[0];
  }

  get empty(): Float64Array {
    return this.onward[this.market.levels];
  }

  table(room: number): Float64Array {
    return this.between[this.market.unlimited ? 0 : room];
  }

  /** Tries the histories that begin with a stint of this cost, what lies on it included. */
  private begin(room: number, from: number, to: number, cost: number): void {
    const { gaps, levels, reach } = this.market;
    const onward = this.onward[room];
    onward[from] = Math.min(onward[from], cost + onward[to]);
    this.market.work += 20;
    const table = this.between[room];
    if (room === levels || cost >= table[from * gaps + to]) return;
    const shift = (to - from) * gaps;
    for (let at = from * gaps + to, last = from * gaps + reach[from]; at <= last; at++) {
      if (cost + table[at + shift] < table[at]) table[at] = cost + table[at + shift];
    }
    this.market.work += reach[from] - to;
  }
}
