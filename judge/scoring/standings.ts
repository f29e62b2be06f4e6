import { type Entry, roundScore } from './scores.js';

export interface Standing {
  rank: number;
  contestant: string;
  /** The sum of the tasks that are judged. */
  total: number;
  /** Points for each task that was submitted; null where it is not judged. */
  tasks: Record<string, number | null>;
  /** False while any task is not judged: the total may still rise. */
  complete: boolean;
}

/** By code unit, so that every machine gives one order whatever its locale. */
export function compareNames(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/** Equal totals share a rank, and the ranks after them are skipped: 1, 2, 2, 4. */
export function rank(entries: readonly Pick<Entry, 'contestant' | 'task' | 'points'>[]): Standing[] {
  const byContestant = new Map<string, Standing>();
  for (const { contestant, task, points } of entries) {
    const standing = byContestant.get(contestant) ?? {
      rank: 0,
      contestant,
      total: 0,
      tasks: {},
      complete: true,
    };
    byContestant.set(contestant, standing);
    standing.tasks[task] = points === null ? null : roundScore(points);
    standing.total += points ?? 0;
    standing.complete &&= points !== null;
  }
  const standings = [...byContestant.values()];
  for (const standing of standings) standing.total = roundScore(standing.total);
  standings.sort((a, b) => b.total - a.total || compareNames(a.contestant, b.contestant));
  standings.forEach((standing, i) => {
    standing.rank = standings[i - 1]?.total === standing.total ? standings[i - 1].rank : i + 1;
  });
  return standings;
}
