// All the histories of one stack, less those that the prices show to be too dear.
import { entryCost, type Histories } from './histories.js';
import { refusalExtra } from './problem.js';

/** HiGHS cannot be interrupted within a round of cuts, which beyond this takes more than a few seconds. */
const MAX_USES = 30_000;

/** So much room between two gaps: a whole stack, or what lies above one stint. */
export interface Vacancy {
  room: number;
  from: number;
  to: number;
  /** The least that the rest of a history round it costs, at the market's prices. */
  outside: number;
}

/** A way to begin a vacancy: with a stint, or by waiting for the next gap. It leaves up to two smaller ones. */
export interface Use {
  vacancy: Vacancy;
  stint?: { container: number; to: number };
  above?: Vacancy;
  later?: Vacancy;
}

export interface Network {
  histories: Histories;
  /** Every play of at most this cost lies within it. */
  limit: number;
  ground: Vacancy;
  uses: Use[];
  /** The containers that may be refused. */
  refusable: number[];
}

/**
 * A play costs the bound, and as much more as each stack's history and each container's entry miss the cheapest.
 * So in a play of at most `limit`, none misses by more than `limit` exceeds the bound. This is the network of the
 * histories that do not. Undefined if it is too large, or if `mayGoOn` disagrees.
 */
export function networkWithin(
  histories: Histories,
  limit: number,
  mayGoOn: () => boolean,
): Network | undefined {
  const { market, prices, bound, empty } = histories;
  const { problem, offsets, ends, gaps } = market;
  const { arrives, leaves, height } = problem;
  const dearest = empty[0] + limit - bound;
  const containers = [...arrives.keys()];
  const uses: Use[] = [];
  /** By room, by first gap and by last. */
  const vacancies = Array.from({ length: height + 1 }, () =>
    Array.from({ length: gaps }, () => new Map<number, Vacancy>()),
  );
  const inside = (room: number, from: number, to: number) => {
    if (room === 0 || from >= to) return 0;
    return room === height ? empty[from] : histories.table(room)[from * gaps + to];
  };
  const open = (room: number, from: number, to: number, outside: number) => {
    if (room === 0 || from >= to) return undefined;
    const vacancy = vacancies[room][from].get(to) ?? { room, from, to, outside };
    vacancy.outside = Math.min(vacancy.outside, outside);
    vacancies[room][from].set(to, vacancy);
    return vacancy;
  };
  const addStints = (vacancy: Vacancy, container: number) => {
    const { room, from, outside } = vacancy;
    const [first, last] = [market.coveredFrom(container, from), Math.min(vacancy.to, ends[container])];
    market.work += 8 * (last - from);
    for (let to = from + 1; to <= last; to++) {
      const cost = outside + 1 + prices[offsets[container] + to] - prices[offsets[container] + from];
      const uncovered = market.coveredTo(container, to);
      const [costAbove, costLater] = [inside(room - 1, first, uncovered), inside(room, to, vacancy.to)];
      if (cost + costAbove + costLater > dearest) continue;
      const above = open(room - 1, first, uncovered, cost + costLater);
      uses.push({
        vacancy,
        stint: { container, to },
        above,
        later: open(room, to, vacancy.to, cost + costAbove),
      });
    }
  };

  const ground = { room: height, from: 0, to: gaps - 1, outside: 0 };
  vacancies[height][0].set(ground.to, ground);
  // In this order a vacancy comes after all those that can leave it, so its outside is final.
  for (let room = height; room > 0; room--) {
    for (let from = 0; from < gaps - 1; from++) {
      const present = containers.filter((each) => arrives[each] <= from && leaves[each] >= from);
      for (const [to, vacancy] of vacancies[room][from]) {
        const { outside } = vacancy;
        if (outside + inside(room, from + 1, to) <= dearest)
          uses.push({ vacancy, later: open(room, from + 1, to, outside) });
        for (const container of present) addStints(vacancy, container);
      }
      if (uses.length > MAX_USES || !mayGoOn()) return undefined;
    }
  }
  const refusable = containers.filter(
    (each) => refusalExtra(problem, each) - entryCost(histories, each) <= limit - bound,
  );
  return { histories, limit, ground, uses, refusable };
}
