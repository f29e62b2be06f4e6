import { MINUTE_MS } from './schedule.js';
import { type Entry, roundScore } from './scores.js';

const MINUTES_PER_REJECTION = 20;

/** One task, by ICPC's rules. */
export interface Attempts {
  tries: number;
  /** Since the start; null if it is not solved. */
  minute: number | null;
}

export interface Standing {
  rank: number;
  contestant: string;
  /** Only where the roster has groups. */
  group?: string | null;
  /** The sum of the tasks that are judged. */
  total: number;
  /** Points for each task that was submitted; null where it is not judged. */
  tasks: Record<string, number | null>;
  /** False while any task is not judged: the total may still rise. */
  complete: boolean;
  /** For each submitted task that has groups: the points of each. */
  groups?: Record<string, Record<string, number | null>>;
  /** These three only when ranking by ICPC's rules. The penalty is in minutes. */
  solved?: number;
  penalty?: number;
  attempts?: Record<string, Attempts>;
}

type Ranked = Pick<Entry, 'contestant' | 'task' | 'points'> &
  Partial<Pick<Entry, 'groups' | 'provisional' | 'attempts' | 'live' | 'submittedAt'>>;

/** By code unit, so that every machine gives one order whatever its locale. */
export function compareNames(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

function addAttempts(
  standing: Standing,
  { task, attempts, live, submittedAt = '' }: Ranked,
  start: number,
): void {
  if (attempts === undefined) return;
  // A graded file has no time of its own.
  const elapsed = live ? Math.max(0, Math.floor((Date.parse(submittedAt) - start) / MINUTE_MS)) : 0;
  const { tries, solved } = attempts;
  standing.solved = (standing.solved ?? 0) + Number(solved);
  standing.penalty = (standing.penalty ?? 0) + (solved ? elapsed + MINUTES_PER_REJECTION * (tries - 1) : 0);
  standing.attempts = { ...standing.attempts, [task]: { tries, minute: solved ? elapsed : null } };
}

const lastSolution = ({ attempts = {} }: Standing) =>
  Math.max(0, ...Object.values(attempts).map(({ minute }) => minute ?? 0));

function compareStandings(a: Standing, b: Standing): number {
  if (a.solved === undefined || b.solved === undefined) return b.total - a.total;
  return b.solved - a.solved || (a.penalty ?? 0) - (b.penalty ?? 0) || lastSolution(a) - lastSolution(b);
}

/** Equals share a rank, and the ranks after them are skipped: 1, 2, 2, 4. Penalties count from `start`, in ms. */
export function rank(entries: readonly Ranked[], start = 0): Standing[] {
  const byContestant = new Map<string, Standing>();
  for (const entry of entries) {
    const { contestant, task, points } = entry;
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
    standing.complete &&= points !== null && !entry.provisional;
    if (entry.groups?.length) {
      const byName = entry.groups.map(
        ({ name, points }) => [name, points === null ? null : roundScore(points)] as const,
      );
      standing.groups = { ...standing.groups, [task]: Object.fromEntries(byName) };
    }
    addAttempts(standing, entry, start);
  }
  const standings = [...byContestant.values()];
  for (const standing of standings) standing.total = roundScore(standing.total);
  standings.sort((a, b) => compareStandings(a, b) || compareNames(a.contestant, b.contestant));
  standings.forEach((standing, i) => {
    standing.rank =
      i > 0 && compareStandings(standings[i - 1], standing) === 0 ? standings[i - 1].rank : i + 1;
  });
  return standings;
}
