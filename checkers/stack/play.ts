import { type Check, count, legal } from '../check.js';
import { Depot, type Order, PENALTY, type Step } from './depot.js';
import type { Schedule } from './schedule.js';

/**
 * How many steps of a play are kept. Exiting at once costs at most 750, so a play this long scores 0
 * whatever follows, and only the cost of the rest is stored.
 */
export const MAX_LISTED_STEPS = 5000;

const CALLS = {
  store: 'StoreArrivingContainer',
  remove: 'RemoveContainer',
  move: 'MoveContainer',
  refuse: 'RefuseContainer',
} as const;

/** The StackLib call that gives an order: its name, then its arguments. */
export function callOf(order: Order): [string, ...number[]] {
  return [CALLS[order.kind], ...('from' in order ? order.from : []), ...('to' in order ? order.to : [])];
}

export function formatOrders(orders: readonly Order[]): string {
  return orders.map((order) => `${callOf(order).join(' ')}\n`).join('');
}

/** The record of one run: what it did, what that cost, and what was ignored. */
export class Play {
  readonly depot: Depot;
  /** The first MAX_LISTED_STEPS steps. */
  readonly steps: Step[] = [];
  private readonly done = { store: 0, remove: 0, move: 0, refuse: 0 };
  private ignored = 0;
  private firstIgnored?: string;

  constructor(schedule: Schedule) {
    this.depot = new Depot(schedule);
  }

  /** Whether the order was legal. */
  give(order: Order): boolean {
    const outcome = this.depot.obey(order);
    if (typeof outcome === 'string') {
      this.ignored++;
      this.firstIgnored ??= `"${callOf(order).join(' ')}" at hour ${this.depot.hour}, where ${outcome}`;
      return false;
    }
    this.done[order.kind]++;
    if (!this.isCutShort()) this.steps.push({ ...order, id: outcome, cost: this.depot.cost });
    return true;
  }

  isCutShort(): boolean {
    return this.steps.length === MAX_LISTED_STEPS;
  }

  /** The cost if the program were to exit now. */
  cost(): number {
    return this.depot.cost + PENALTY * this.depot.unmet();
  }

  result(): Check {
    const { store, remove, move, refuse } = this.done;
    const work = [
      count(store, 'store'),
      count(remove, 'removal'),
      count(move, 'move'),
      count(refuse, 'refusal'),
    ];
    const notes = [`cost ${this.cost()}: ${work.join(', ')}`];
    const unmet = this.depot.unmet();
    if (unmet > 0) notes.push(`exited with a request unmet for ${count(unmet, 'container')}`);
    if (this.ignored > 0) {
      notes.push(`ignored ${count(this.ignored, 'illegal call')}, first ${this.firstIgnored}`);
    }
    return legal(this.cost(), notes.join('; '));
  }
}

/** The score, 0 to 100, of a cost. */
export function scoreCost(cost: number, best: number): number {
  if (cost <= best) return 100;
  return cost >= 2 * best ? 0 : (100 * best) / cost;
}
