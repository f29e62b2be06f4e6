import type { Valuation } from './histories.js';

/** An option counts if it is within this many temperatures of the cheapest. */
const CLOSE = 8;

/** What one stack holds. Equal piles are one object, so that each is valued once. */
export class Pile {
  readonly height: number;
  /** The last gap in which the stack can still hold all this. */
  readonly last: number;
  /** The height of the container that leaves then, counting from 1. */
  readonly soonest: number;
  readonly hash: number;
  /** By gap, backwards from the last. */
  private readonly values: number[] = [];
  private taller?: Map<number, Pile>;

  /** Without `below` it is the empty stack. */
  constructor(
    private readonly valuation: Valuation,
    readonly below?: Pile,
    readonly top = -1,
  ) {
    const { problem, gaps } = valuation.market;
    this.height = below ? below.height + 1 : 0;
    this.last = below ? Math.min(below.last, problem.leaves[top]) : gaps - 1;
    this.soonest = below && below.last === this.last ? below.soonest : this.height;
    const mixed = below ? Math.imul(below.hash ^ (below.hash >>> 15) ^ ((top + 1) << 20), 0x2c1b3c6d) : 0;
    this.hash = (Math.imul(mixed ^ (mixed >>> 13), 0x297a2d39) >>> 2) ^ (mixed >>> 17);
    if (!below) this.values = [...valuation.empty].reverse();
  }

  with(container: number): Pile {
    let pile = (this.taller ??= new Map<number, Pile>()).get(container);
    if (!pile) this.taller.set(container, (pile = new Pile(this.valuation, this, container)));
    return pile;
  }

  /** What the market charges for lifting the top container in a gap, the move included. */
  liftCost(gap: number): number {
    return 1 + this.valuation.prices[this.valuation.market.offsets[this.top] + gap];
  }

  /** The cost of the stack's cheapest history from a gap on, at the market's prices. */
  value(gap: number): number {
    const { values, last, below, valuation } = this;
    if (gap > last) return Infinity;
    while (values.length <= last - gap) values.push(NaN);
    if (!below || !Number.isNaN(values[last - gap])) return values[last - gap];
    const { problem, gaps } = valuation.market;
    const above = valuation.table(problem.height - this.height);
    const isAskedFor = problem.events[last] === ~this.top;
    let least = isAskedFor ? above[gap * gaps + last] + below.value(last + 1) : Infinity;
    const { temperature } = valuation;
    let options = 1;
    for (let lifted = gap; lifted <= last; lifted++) {
      const cost = above[gap * gaps + lifted] + this.liftCost(lifted) + below.value(lifted);
      const weight =
        Math.abs(cost - least) < CLOSE * temperature ? Math.exp(-Math.abs(cost - least) / temperature) : 0;
      options = cost < least ? 1 + options * weight : options + weight;
      least = Math.min(least, cost);
    }
    valuation.market.work += 8 * (last - gap) + 100;
    return (values[last - gap] = least - temperature * Math.log(options));
  }
}
