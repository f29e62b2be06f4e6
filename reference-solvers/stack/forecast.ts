import { PENALTY } from '../../checkers/stack/depot.js';
import { MAX_ARRIVALS, TOLERANCE } from '../../checkers/stack/schedule.js';
import type { Random } from '../random.js';
import { NOWHERE } from './problem.js';
import type { Yard } from './yard.js';

/** What a refusal costs beyond a store and a removal. */
export const REFUSAL = PENALTY - 2;

/**
 * Whether, with the arriving container stored, every other can still be dug out when it is asked for, if need
 * be by refusing all arrivals until then. The containers above it need room on other stacks, and only those
 * that surely leave first can add to that.
 */
export function hasRoom(yard: Yard, arriving: number): boolean {
  const { heights, containers, height, stacks, free } = yard;
  const { due } = yard.outlook;
  if (free === 0) return false;
  for (let level = 0; level < height - free; level++) {
    let soonest = Infinity;
    for (let stack = 0; stack < stacks; stack++) {
      if (heights[stack] > level) soonest = Math.min(soonest, due[containers[stack * height + level]]);
    }
    const surelyBefore = soonest - 2 * TOLERANCE;
    let lacking = height - free - level - Number(due[arriving] < surelyBefore);
    for (let stack = 0; stack < stacks && lacking > 0; stack++) {
      for (let slot = stack * height; slot < stack * height + heights[stack]; slot++) {
        if (due[containers[slot]] < surelyBefore) lacking--;
      }
    }
    if (lacking > 0 && soonest < Infinity) return false;
  }
  return true;
}

/** A guess at the rest of the schedule, on which to try the choices of the present. */
export class Forecast {
  /** Stacks looked at so far. */
  work = 0;
  private events: number[] = [];
  private hour = 0;
  private readonly keys = new Int32Array(2 * MAX_ARRIVALS);

  constructor(private readonly random: Random) {}

  /**
   * Guesses when the `present` containers really leave, and what arrives meanwhile: containers with stays
   * like those announced so far. The container of hour h has the number h − 1.
   */
  draw({ outlook }: Yard, present: readonly number[], stays: readonly number[]): void {
    const { random, keys } = this;
    const hour = (this.hour = stays.length);
    // Nothing tells when the arrivals will stop.
    const lastHour = random.chance(0.5) ? MAX_ARRIVALS : random.between(hour, MAX_ARRIVALS);
    const horizon = Math.min(lastHour, hour + TOLERANCE + Math.ceil(outlook.stay));
    let count = 0;
    // A key sorts by hour, then puts the arrival before the removals and those in any order.
    const leave = (container: number, earliest: number) => {
      const due = outlook.due[container];
      const real = random.between(Math.max(earliest, due - TOLERANCE), Math.max(earliest, due + TOLERANCE));
      keys[count++] = (real << 15) | (random.between(1, 127) << 8) | container;
    };
    for (const container of present) leave(container, Math.max(hour, container + 2));
    for (let container = hour; container < horizon; container++) {
      outlook.due[container] = container + 1 + Math.max(1, random.pick(stays) + random.between(-2, 2));
      keys[count++] = ((container + 1) << 15) | container;
      leave(container, container + 2);
    }
    this.events = Array.from(keys.subarray(0, count).sort(), (key) =>
      key & 0x7f00 ? ~(key & 255) : key & 255,
    );
    this.work += 20 * count;
  }

  /** The extra cost of digging out `wanted`, if any, and meeting the guessed requests by the rule of thumb. */
  playOut(yard: Yard, wanted?: number): number {
    let now = this.hour;
    let cost = wanted === undefined ? 0 : this.remove(yard, wanted, now);
    for (const event of this.events) {
      if (event < 0) cost += this.remove(yard, ~event, now);
      else cost += this.store(yard, event, ++now);
    }
    return cost;
  }

  private store(yard: Yard, container: number, now: number): number {
    const { due, stay } = yard.outlook;
    this.work += yard.stacks + 2;
    if (!hasRoom(yard, container)) return REFUSAL;
    const stack = yard.bestStack(container, now, NOWHERE);
    // Room is dear when little is left, and a long stay takes more of it.
    const rent = (2 * (due[container] - now)) / stay / Math.sqrt(yard.free);
    if (yard.harm(container, stack, now) + rent > REFUSAL) return REFUSAL;
    yard.put(container, stack);
    return 0;
  }

  private remove(yard: Yard, wanted: number, now: number): number {
    const from = yard.stackOf[wanted];
    if (from === NOWHERE) return 0;
    let moves = 0;
    for (let container = yard.take(from); container !== wanted; container = yard.take(from)) {
      const to = yard.bestStack(container, now, from);
      if (to !== NOWHERE) yard.put(container, to);
      moves++;
    }
    this.work += moves * yard.stacks + 2;
    return moves;
  }
}
