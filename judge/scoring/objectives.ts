// What a legal answer's objective scores, from 0 to 100.
import { compareObjectives, type Direction, isBetter, type Objective } from '../model/objective.js';

/** The most that an answer short of the best scores, however little short. */
const ALMOST = 99.9999;

/** The smaller of the two over the larger, by size. With a zero, or with unlike signs, there is no ratio: 0. */
export function ratioToBest(better: Direction, objective: Objective, best: Objective): number {
  if (!isBetter({ better }, best, objective)) return 100;
  const ratio = Number(objective) / Number(best);
  return ratio > 0 && Number.isFinite(ratio) ? Math.min(ALMOST, 100 * Math.min(ratio, 1 / ratio)) : 0;
}

/** Scores by rank on one test, among each contestant's best legal objective. */
export class Ranking {
  private readonly sorted: Objective[];
  private readonly order: (a: Objective, b: Objective) => number;

  /** `entrants` counts those with no legal answer too. */
  constructor(
    better: Direction,
    private readonly objectives: ReadonlyMap<string, Objective>,
    private readonly entrants: number,
  ) {
    this.order = (a, b) => (better === 'higher' ? compareObjectives(b, a) : compareObjectives(a, b));
    this.sorted = [...objectives.values()].sort(this.order);
  }

  /** Against everyone else: a contestant's own other submissions are no rivals. */
  score(contestant: string, objective: Objective): number {
    const own = this.objectives.get(contestant);
    const ahead = (orEqual: boolean) => {
      const isAhead = (rival: Objective) => this.order(rival, objective) < Number(orEqual);
      let [low, high] = [0, this.sorted.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (isAhead(this.sorted[middle])) low = middle + 1;
        else high = middle;
      }
      return low - Number(own !== undefined && isAhead(own));
    };
    return Math.max(0, 100 * (1 - (ahead(false) + ahead(true)) / 2 / Math.max(1, this.entrants)));
  }
}
