import { MAX_SIDE } from '../../checkers/stack/schedule.js';
import { NOWHERE } from './problem.js';

const NEVER = 32767;

// These weights were fitted to random schedules for depots of many shapes.
/** What the room left in a stack is worth, in moves, while it can take any container. */
const ROOM_WORTH = Float64Array.from({ length: MAX_SIDE + 1 }, (_, room) => 0.75 * Math.pow(room, 0.45));
/** A container in the way may be moved more than once: if that starts soon, and if it stays long after. */
const MOVED_SOON = 0.5;
const STAYS_ON = 1.15;

/** What a player believes about the containers, in any one unit of time. */
export interface Outlook {
  /** When each container is expected to leave. */
  due: Int16Array;
  /** Two containers leave in the expected order if their times differ by this much. */
  doubt: number;
  /** The length of a typical stay. */
  stay: number;
}

/** A depot that is quick to copy and to play on, with the rule of thumb that both searches build on. */
export class Yard {
  free: number;
  readonly heights: Uint8Array;
  /** By container; NOWHERE if it is not there. */
  readonly stackOf: Uint8Array;
  /** By stack and level. */
  readonly containers: Uint8Array;
  /** By stack and level, the earliest due time at that level or below. */
  private readonly soonest: Int16Array;
  private readonly memory: Uint8Array;

  constructor(
    readonly stacks: number,
    readonly height: number,
    readonly outlook: Outlook,
  ) {
    const slots = stacks * height;
    this.free = slots;
    this.memory = new Uint8Array(3 * slots + stacks + outlook.due.length);
    this.soonest = new Int16Array(this.memory.buffer, 0, slots);
    this.containers = this.memory.subarray(2 * slots, 3 * slots);
    this.heights = this.memory.subarray(3 * slots, 3 * slots + stacks);
    this.stackOf = this.memory.subarray(3 * slots + stacks).fill(NOWHERE);
  }

  copy(other: Yard): this {
    this.memory.set(other.memory);
    this.free = other.free;
    return this;
  }

  top(stack: number): number {
    return this.containers[stack * this.height + this.heights[stack] - 1];
  }

  put(container: number, stack: number): void {
    const slot = stack * this.height + this.heights[stack];
    this.soonest[slot] = Math.min(this.soonestIn(stack), this.outlook.due[container]);
    this.containers[slot] = container;
    this.stackOf[container] = stack;
    this.heights[stack]++;
    this.free--;
  }

  take(stack: number): number {
    const container = this.top(stack);
    this.stackOf[container] = NOWHERE;
    this.heights[stack]--;
    this.free++;
    return container;
  }

  /** The stack with room, other than `except`, that suits the container best; NOWHERE if there is none. */
  bestStack(container: number, now: number, except: number): number {
    let best = NOWHERE;
    let least = Infinity;
    for (let stack = 0; stack < this.stacks; stack++) {
      if (stack === except || this.heights[stack] === this.height) continue;
      const harm = this.harm(container, stack, now);
      if (harm < least) {
        least = harm;
        best = stack;
      }
    }
    return best;
  }

  /** The few stacks that suit it best, with at most one empty one among them. */
  goodStacks(container: number, now: number, except: number, count: number): number[] {
    const { heights } = this;
    const firstEmpty = heights.indexOf(0);
    return [...heights.keys()]
      .filter((stack) => stack !== except && heights[stack] < this.height)
      .filter((stack) => heights[stack] > 0 || stack === firstEmpty)
      .sort((a, b) => this.harm(container, a, now) - this.harm(container, b, now))
      .slice(0, count);
  }

  /** The moves that putting it there is likely to cause: its own, and those of containers that it crowds out. */
  harm(container: number, stack: number, now: number): number {
    const { due, doubt, stay } = this.outlook;
    const soonest = this.soonestIn(stack);
    const room = this.height - this.heights[stack];
    const late = due[container] - soonest;
    // The share of new containers that the stack could take without one being in the way.
    const before = 1 - stay / (stay + Math.max(0, soonest - now));
    const after = late >= 0 ? before : 1 - stay / (stay + Math.max(0, due[container] - now));
    const crowding = ROOM_WORTH[room] * before - ROOM_WORTH[room - 1] * after;
    if (late <= -doubt || soonest === NEVER) return crowding;
    // The difference of two even errors has a triangular distribution.
    const tail = Math.max(0, 1 - Math.abs(late) / doubt) ** 2 / 2;
    return (
      crowding +
      (late > 0 ? 1 - tail : tail) *
        (1 + MOVED_SOON * (1 - before) + (STAYS_ON * late) / (Math.abs(late) + stay))
    );
  }

  private soonestIn(stack: number): number {
    const height = this.heights[stack];
    return height === 0 ? NEVER : this.soonest[stack * this.height + height - 1];
  }
}
