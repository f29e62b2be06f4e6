import {
  MAX_ID,
  REMOVE,
  type Request,
  type Schedule,
  STORE,
  TOLERANCE,
} from '../../checkers/stack/schedule.js';
import { Random } from '../random.js';
import { type GeneratedTest, testName } from '../reference.js';

interface Kind {
  depot: readonly [number, number, number];
  arrivals: number;
  /** The range of the announced stays. Their mean is about the number of containers that want a place. */
  stays: readonly [number, number];
  /** Whether the schedule ends at the last arrival, with containers left in the depot. */
  leavesSome?: boolean;
  /** Whether ids are spread over their whole range, instead of counting the arrivals. */
  sparseIds?: boolean;
}

const SAMPLE: Kind = { depot: [2, 2, 2], arrivals: 10, stays: [2, 9] };

const KINDS: readonly Kind[] = [
  { depot: [1, 1, 1], arrivals: 12, stays: [1, 3] },
  { depot: [1, 3, 2], arrivals: 40, stays: [1, 12] },
  { depot: [3, 2, 3], arrivals: 60, stays: [2, 22] },
  { depot: [2, 3, 8], arrivals: 50, stays: [2, 40], sparseIds: true },
  { depot: [4, 3, 2], arrivals: 150, stays: [4, 56] },
  { depot: [3, 4, 4], arrivals: 150, stays: [5, 60], leavesSome: true },
  { depot: [7, 2, 3], arrivals: 150, stays: [5, 100], sparseIds: true },
  { depot: [5, 4, 5], arrivals: 150, stays: [10, 130] },
  { depot: [1, 16, 32], arrivals: 150, stays: [10, 140] },
  { depot: [32, 32, 32], arrivals: 150, stays: [1, 150], sparseIds: true },
];

function scheduleOf(
  { depot: [x, y, z], arrivals, stays, leavesSome, sparseIds }: Kind,
  random: Random,
): Schedule {
  const ids = Array.from({ length: sparseIds ? MAX_ID : arrivals }, (_, index) => index + 1);
  if (sparseIds) random.shuffle(ids);
  const events: { time: number; request: Request }[] = [];
  for (let hour = 1; hour <= arrivals; hour++) {
    const id = ids[hour - 1];
    const stay = random.between(...stays);
    const realStay = random.between(Math.max(1, stay - TOLERANCE), stay + TOLERANCE);
    events.push({ time: hour, request: { action: STORE, id, stay } });
    if (leavesSome && hour + realStay > arrivals) continue;
    // The fraction orders the removals of one hour, all after that hour's arrival.
    events.push({ time: hour + realStay + (1 + random.fraction()) / 2, request: { action: REMOVE, id } });
  }
  return { x, y, z, requests: events.sort((a, b) => a.time - b.time).map(({ request }) => request) };
}

export function generate(seed: number): GeneratedTest<Schedule>[] {
  const tests = KINDS.map((kind, index) => ({
    name: testName(index + 1),
    input: scheduleOf(kind, new Random(seed, index)),
  }));
  // The sample is public, so it must tell nothing about the seed.
  return [{ name: 'sample', input: scheduleOf(SAMPLE, new Random(0)) }, ...tests];
}
