import { type Order, PENALTY, type Place } from '../../checkers/stack/depot.js';
import { type Schedule, STORE } from '../../checkers/stack/schedule.js';

/**
 * A schedule as the planners see it. Containers are numbered from 0 as they arrive, and stacks from 0.
 *
 * They rest on one fact: refusing a container that a legal play stored, and dropping its moves, leaves a legal
 * play. So no plan need exit early, where a stored container costs 6 and its refusal 5.
 */
export interface Problem {
  /** No more than there are containers, since further ones could only stay empty. */
  stacks: number;
  height: number;
  /** A container for its arrival, and its complement for its removal. */
  events: readonly number[];
  /** By container, the index of its event. One that is never removed leaves at `events.length`. */
  arrives: readonly number[];
  leaves: readonly number[];
}

export function problemOf({ x, y, z, requests }: Schedule): Problem {
  const ids = requests.filter(({ action }) => action === STORE).map(({ id }) => id);
  const events = requests.map(({ action, id }) => (action === STORE ? ids.indexOf(id) : ~ids.indexOf(id)));
  const indexOf = (event: number) => (events.includes(event) ? events.indexOf(event) : events.length);
  return {
    stacks: Math.min(x * y, ids.length),
    height: z,
    events,
    arrives: ids.map((_, container) => indexOf(container)),
    leaves: ids.map((_, container) => indexOf(~container)),
  };
}

/** What refusing a container costs beyond meeting its one or two requests. */
export function refusalExtra({ events, leaves }: Problem, container: number): number {
  return PENALTY - (leaves[container] < events.length ? 2 : 1);
}

/** The stack of a container that is not in the depot. */
export const NOWHERE = 255;

export const ARRIVAL = 0;
export const REMOVAL = 1;
export const MOVE = 2;

/**
 * A plan is a list of lifts, each packed into one number. It has one for every event: those of a refused
 * container go from NOWHERE to NOWHERE.
 */
export type Plan = readonly number[];

export function lift(kind: number, container: number, from: number, to: number): number {
  return (kind << 24) | (container << 16) | (from << 8) | to;
}

export const kindOf = (packed: number) => packed >> 24;
export const containerOf = (packed: number) => (packed >> 16) & 255;
export const sourceOf = (packed: number) => (packed >> 8) & 255;
export const targetOf = (packed: number) => packed & 255;

/** The plan with the marked containers refused. */
export function refusing(plan: Plan, marked: Uint8Array): number[] {
  const lifts = [];
  for (const packed of plan) {
    if (marked[containerOf(packed)] === 0) lifts.push(packed);
    else if (kindOf(packed) !== MOVE) lifts.push(lift(kindOf(packed), containerOf(packed), NOWHERE, NOWHERE));
  }
  return lifts;
}

export function costOf(plan: Plan): number {
  let cost = 0;
  for (const packed of plan) {
    if (sourceOf(packed) !== targetOf(packed)) cost++;
    else if (kindOf(packed) === ARRIVAL) cost += PENALTY;
  }
  return cost;
}

export function placeOf(stack: number, y: number): Place {
  return [Math.floor(stack / y) + 1, (stack % y) + 1];
}

export function ordersOf(plan: Plan, y: number): Order[] {
  return plan.flatMap((packed): Order[] => {
    const [from, to] = [placeOf(sourceOf(packed), y), placeOf(targetOf(packed), y)];
    if (sourceOf(packed) === targetOf(packed)) return kindOf(packed) === ARRIVAL ? [{ kind: 'refuse' }] : [];
    if (kindOf(packed) === MOVE) return [{ kind: 'move', from, to }];
    return [kindOf(packed) === ARRIVAL ? { kind: 'store', to } : { kind: 'remove', from }];
  });
}
