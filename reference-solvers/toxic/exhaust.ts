// Tries every way to fill a small fruit, block by block. The prices say early which ways waste too much.
import type { Fruit } from '../../checkers/toxic/fruit.js';
import { wasteOf } from './bound.js';
import { PATH, ROLES } from './frontier.js';
import { Ledger } from './ledger.js';
import { COINS_A_WASTE, type Prices } from './prices.js';

const STEPS_A_LOOK = 1 << 14;
/** The path has two ends, and one is in a corner. So all its ends weigh no more than these two together. */
const CORNER_END = 2;
const OTHER_END = 3;

/** Half by half, as the shares of the waste are limited, and the second halves layer by layer. */
function orderOf(sides: readonly number[]): number[][] {
  const blocks = sides.reduce<number[][]>(
    (all, side) => all.flatMap((block) => Array.from({ length: side }, (_, at) => [...block, at])),
    [[]],
  );
  const beyond = (block: number[], axis: number) => (2 * block[axis] >= sides[axis] ? block[axis] : 0);
  const last = sides.length - 1;
  return blocks.sort(
    (a, b) => beyond(a, last) - beyond(b, last) || beyond(a, last - 1) - beyond(b, last - 1),
  );
}

export class Exhaustion {
  private readonly ledger: Ledger;
  /** By block, in the order of the search: its neighbours, those that come earlier, and its role so far. */
  private readonly neighbours: number[][];
  private readonly earlier: number[][];
  private readonly roles: Uint8Array;
  /** By block, those that have no neighbour after it. */
  private readonly surrounded: number[][];
  private readonly endWeights: number[];
  private steps = 0;
  private allow: (steps: number) => boolean = () => true;

  constructor(
    private readonly fruit: Fruit,
    prices: Prices,
  ) {
    const sides = fruit.filter((side) => side > 1).sort((a, b) => a - b);
    const order = orderOf(sides);
    const distance = (a: number[], b: number[]) =>
      a.reduce((sum, at, axis) => sum + Math.abs(at - b[axis]), 0);
    this.ledger = new Ledger(sides, order, prices);
    this.neighbours = order.map((a) => [...order.keys()].filter((b) => distance(a, order[b]) === 1));
    this.earlier = this.neighbours.map((all, block) => all.filter((other) => other < block));
    this.roles = new Uint8Array(order.length);
    this.surrounded = order.map(() => []);
    for (const [block, all] of this.neighbours.entries())
      this.surrounded[Math.max(block, ...all)].push(block);
    const isCorner = (block: number[]) => block.every((at, axis) => at === 0 || at === sides[axis] - 1);
    this.endWeights = order.map((block) => (isCorner(block) ? CORNER_END : OTHER_END));
  }

  /** Whether it has shown that no tunnel eats this much. `allow` is told the steps taken, and says whether to go on. */
  rulesOut(size: number, allow: (steps: number) => boolean): boolean {
    this.ledger.open(COINS_A_WASTE * wasteOf(this.fruit, size));
    this.allow = allow;
    return !this.mayFit(0, 0);
  }

  /** Also true if the search was stopped. */
  private mayFit(block: number, ends: number): boolean {
    const { ledger, roles } = this;
    if (block === roles.length) return true;
    if (++this.steps === STEPS_A_LOOK) {
      this.steps = 0;
      if (!this.allow(STEPS_A_LOOK)) return true;
    }
    const affordable = ledger.affordable(block);
    for (let role = 0; role < ROLES; role++) {
      if ((affordable & (1 << role)) === 0) continue;
      roles[block] = role;
      const now = ends + this.endsClosedBy(block);
      if (now > CORNER_END + OTHER_END || !ledger.enter(block, role) || this.closesRing(block)) continue;
      if (this.mayFit(block + 1, now)) return true;
    }
    return false;
  }

  private endsClosedBy(block: number): number {
    const blocks = this.surrounded[block];
    let ends = 0;
    for (let at = 0; at < blocks.length; at++) {
      const other = blocks[at];
      if (this.roles[other] === PATH && this.countPath(this.neighbours[other]) === 1)
        ends += this.endWeights[other];
    }
    return ends;
  }

  private countPath(blocks: readonly number[]): number {
    let count = 0;
    for (let at = 0; at < blocks.length; at++) if (this.roles[blocks[at]] === PATH) count++;
    return count;
  }

  private closesRing(newest: number): boolean {
    const { roles, neighbours } = this;
    if (roles[newest] !== PATH || this.countPath(this.earlier[newest]) < 2) return false;
    for (let from = -1, at = newest; ;) {
      const around = neighbours[at];
      let side = 0;
      while (
        side < around.length &&
        (around[side] > newest || around[side] === from || roles[around[side]] !== PATH)
      )
        side++;
      if (side === around.length) return false;
      from = at;
      at = around[side];
      if (at === newest) return true;
    }
  }
}
