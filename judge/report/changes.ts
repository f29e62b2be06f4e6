import { note } from '../support/terminal/output.js';
import { inertLine } from '../support/terminal/text.js';
import { formatScore } from '../scoring/scores.js';
import type { Standing } from '../scoring/standings.js';

function describePoints(points: number | null | undefined, other: number | null | undefined): string {
  if (typeof points !== 'number') return points === null ? 'not judged' : 'nothing';
  // One block in a large fruit moves a score by less than two decimals show.
  return typeof other === 'number' && formatScore(points) === formatScore(other)
    ? String(points)
    : formatScore(points);
}

function describeChange(was: Standing, now: Standing): string[] {
  const moved = (what: string, from?: number | null, to?: number | null) =>
    from === to ? [] : [`${what} ${describePoints(from, to)} → ${describePoints(to, from)}`];
  return [
    ...(was.rank === now.rank ? [] : [`rank ${was.rank} → ${now.rank}`]),
    ...moved('total', was.total, now.total),
    ...Object.keys(now.tasks).flatMap((task) => moved(task, was.tasks[task], now.tasks[task])),
  ];
}

/** A line for each contestant who was in the standings before, and whose points or rank have moved. */
export function describeChanges(before: readonly Standing[], after: readonly Standing[]): string[] {
  const earlier = new Map(before.map((standing) => [standing.contestant, standing]));
  return after.flatMap((now) => {
    const was = earlier.get(now.contestant);
    const changes = was ? describeChange(was, now) : [];
    return changes.length === 0 ? [] : `${inertLine(now.contestant)}: ${changes.join(', ')}`;
  });
}

/** `evenIfNone` is for commands that are run to find out. */
export function announceChanges(
  before: readonly Standing[],
  after: readonly Standing[],
  evenIfNone: boolean,
): void {
  const lines = describeChanges(before, after);
  if (lines.length > 0) note(`changes in the standings:\n${lines.map((line) => `  ${line}`).join('\n')}`);
  else if (evenIfNone && before.length > 0) note('no score or rank has changed');
}
