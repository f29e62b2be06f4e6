import type { Random } from '../random.js';
import {
  ARRIVAL,
  lift,
  MOVE,
  NOWHERE,
  type Problem,
  refusalExtra,
  REMOVAL,
  sourceOf,
  targetOf,
} from './problem.js';

const UNREACHED = 1000;
const NO_LANDING = -1;

/**
 * Finds the cheapest way through a plan for one more container, leaving all other lifts as they are. It may be
 * moved whenever it is on top, so also ahead of need, and must be gone before anything under it is lifted or
 * its stack fills up. That is a shortest path over (lift, stack, level).
 */
export class Router {
  /** Lifts and stacks looked at so far. */
  work = 0;
  /** The heights of the stacks without the container. */
  private readonly heights: Uint8Array;
  /** By stack and level: the fewest moves that have the container there now, plus a random fraction to break ties. */
  private readonly costs: Float64Array;
  /** By stack and level: the landing that put it there. */
  private readonly landingAt: Int32Array;
  /** Triples of the landing before, the index of the lift that it follows, and the stack. */
  private readonly landings: number[] = [];
  private landingCount = 0;
  private readonly levels: number;
  /** With this many moves, refusing is as cheap. */
  private limit = 0;

  constructor(
    private readonly problem: Problem,
    private readonly random: Random,
  ) {
    this.levels = problem.height + 1;
    this.heights = new Uint8Array(problem.stacks);
    this.costs = new Float64Array(problem.stacks * this.levels);
    this.landingAt = new Int32Array(this.costs.length);
  }

  /** Takes in a container that the plan refuses, if that is cheaper. */
  admit(plan: number[], container: number): void {
    const { costs, problem } = this;
    const arrival = plan.indexOf(lift(ARRIVAL, container, NOWHERE, NOWHERE));
    const removal = lift(REMOVAL, container, NOWHERE, NOWHERE);
    this.heights.fill(0);
    for (let index = 0; index < arrival; index++) this.follow(plan[index]);
    costs.fill(UNREACHED);
    this.landingCount = 0;
    this.limit = refusalExtra(problem, container);
    for (let stack = 0; stack < problem.stacks; stack++) this.land(stack, 0, NO_LANDING, arrival);
    let best = -1;
    let least = UNREACHED;
    let index = arrival;
    for (; index < plan.length && plan[index] !== removal; index++) {
      const from = sourceOf(plan[index]);
      const to = targetOf(plan[index]);
      this.follow(plan[index]);
      const uncovered = from !== NOWHERE && costs[this.topOf(from)] < least;
      if (best < 0 || uncovered || best === from || best === to) best = this.cheapestTop();
      const cost = costs[this.topOf(best)];
      const landing = this.landingAt[this.topOf(best)];
      // Unless it has just become cheaper to lift, only the two stacks that changed offer anything new.
      if (cost < least) {
        for (let stack = 0; stack < problem.stacks; stack++) this.land(stack, cost + 1, landing, index);
      } else {
        if (from !== NOWHERE) this.land(from, cost + 1, landing, index);
        if (to !== NOWHERE) this.land(to, cost + 1, landing, index);
      }
      least = cost;
    }
    this.work += arrival / 4 + index - arrival + problem.stacks;
    // One that is never removed may end at any level.
    const end = index < plan.length ? this.topOf(best) : costs.indexOf(Math.min(...costs));
    if (costs[end] < UNREACHED) this.insert(plan, container, this.landingAt[end], index);
  }

  private topOf(stack: number): number {
    return stack * this.levels + this.heights[stack];
  }

  private cheapestTop(): number {
    let best = 0;
    for (let stack = 1; stack < this.heights.length; stack++) {
      if (this.costs[this.topOf(stack)] < this.costs[this.topOf(best)]) best = stack;
    }
    return best;
  }

  private follow(packed: number): void {
    const { costs, heights } = this;
    const from = sourceOf(packed);
    const to = targetOf(packed);
    if (from !== NOWHERE) {
      costs[this.topOf(from)] = UNREACHED;
      heights[from]--;
    }
    if (to === NOWHERE) return;
    heights[to]++;
    if (heights[to] < this.problem.height) return;
    for (let slot = to * this.levels; slot < this.topOf(to); slot++) costs[slot] = UNREACHED;
  }

  private land(stack: number, moves: number, before: number, index: number): void {
    const top = this.topOf(stack);
    if (moves >= this.limit || moves >= this.costs[top] || this.heights[stack] === this.problem.height)
      return;
    const cost = moves + this.random.fraction() / 8;
    if (cost >= this.costs[top]) return;
    this.costs[top] = cost;
    this.landingAt[top] = this.landingCount;
    this.landings[this.landingCount++] = before;
    this.landings[this.landingCount++] = index;
    this.landings[this.landingCount++] = stack;
  }

  private insert(plan: number[], container: number, last: number, removal: number): void {
    const { landings } = this;
    if (removal < plan.length) plan[removal] = lift(REMOVAL, container, landings[last + 2], NOWHERE);
    for (let landing = last; landing !== NO_LANDING; landing = landings[landing]) {
      const before = landings[landing];
      const index = landings[landing + 1];
      const to = landings[landing + 2];
      if (before === NO_LANDING) plan[index] = lift(ARRIVAL, container, NOWHERE, to);
      else plan.splice(index + 1, 0, lift(MOVE, container, landings[before + 2], to));
    }
  }
}
