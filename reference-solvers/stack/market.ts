// A bound from prices. Pay a stack for each container that it takes, and charge it for each that it hands on:
// in a legal play these sums cancel, so the play costs no less than if every stack chose its own cheapest history.
import type { Problem } from './problem.js';

/** Prices are whole multiples of this, a power of two, so that all their sums are exact. */
export const PRICE_UNIT = 2 ** -14;

/** Taller stacks are taken to have no limit, which needs one table instead of one for each level. */
const MAX_LEVELS = 8;

/**
 * A gap is the time before the event of its number. A stint is a container's time in one stack, from one gap to
 * another, and costs 1 + the price at its end − the price at its start. Prices are listed by container and gap,
 * from the gap before the arrival to that after the removal, where the price is −1 because that lift is no move.
 */
export class Market {
  readonly gaps: number;
  readonly unlimited: boolean;
  /** The tables are numbered by the room that they have, up to this. */
  readonly levels: number;
  /** By container, its last gap. */
  readonly ends: readonly number[];
  /** By container, the index of its price in gap 0, if it had one. */
  readonly offsets: readonly number[];
  readonly size: number;
  /** By gap, the last in which a stint that has begun by then can end. */
  readonly reach: readonly number[];
  /** The work that all parts have done on this market, in table entries looked at or as much time. */
  work = 0;

  constructor(readonly problem: Problem) {
    const { events, arrives, leaves, height } = problem;
    this.gaps = events.length + 1;
    this.unlimited = height > MAX_LEVELS;
    this.levels = this.unlimited ? 1 : height;
    this.ends = leaves.map((leaving) => Math.min(leaving + 1, events.length));
    let size = 0;
    this.offsets = arrives.map((arrival, container) => {
      size += this.ends[container] + 1 - arrival;
      return size - 1 - this.ends[container];
    });
    this.size = size;
    this.reach = Array.from({ length: this.gaps }, (_, gap) =>
      Math.max(gap, ...this.ends.filter((_, container) => arrives[container] <= gap)),
    );
  }

  /** The first gap of a stint in which other containers can lie on this one. */
  coveredFrom(container: number, from: number): number {
    return from === this.problem.arrives[container] ? from + 1 : from;
  }

  coveredTo(container: number, to: number): number {
    return Math.min(to, this.problem.leaves[container]);
  }

  /** Calls back with the stints between two gaps that can matter: of those without an event, only the cheapest. */
  stintsFrom(from: number, prices: Float64Array, visit: (container: number, to: number) => void): void {
    const { ends, offsets } = this;
    const { events, arrives, leaves } = this.problem;
    const present = [...arrives.keys()].filter((each) => arrives[each] < from && leaves[each] > from);
    present.sort((a, b) => leaves[b] - leaves[a]);
    const arriving = events[from];
    this.work += 3 * present.length * (this.reach[from] - from);
    for (let to = from + 1; to <= this.reach[from]; to++) {
      if (arriving >= 0 && to <= ends[arriving]) visit(arriving, to);
      const leaving = ~events[to - 1];
      if (leaving >= 0 && arrives[leaving] < from) visit(leaving, to);
      if (this.unlimited) continue;
      let cheapest = -1;
      let least = Infinity;
      for (const container of present) {
        if (leaves[container] < to) break;
        if (to === ends[container]) {
          visit(container, to);
          continue;
        }
        const cost = prices[offsets[container] + to] - prices[offsets[container] + from];
        if (cost >= least) continue;
        cheapest = container;
        least = cost;
      }
      if (cheapest >= 0) visit(cheapest, to);
    }
  }

  /** Rounds the prices. Without a limit on height, it also sees that no stint without an event makes a profit. */
  settle(asked: Float64Array): Float64Array {
    const prices = asked.map((price) => Math.round(price / PRICE_UNIT) * PRICE_UNIT);
    const { arrives, leaves } = this.problem;
    for (const [container, offset] of this.offsets.entries()) {
      prices[offset + this.ends[container]] = -1;
      if (!this.unlimited) continue;
      for (let gap = leaves[container], least = Infinity; gap > arrives[container]; gap--) {
        prices[offset + gap] = Math.min(prices[offset + gap], least + 1);
        least = Math.min(least, prices[offset + gap]);
      }
    }
    return prices;
  }
}
