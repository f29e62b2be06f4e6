// Whether a jury's solution got what its task promises of it.
import type { Demand } from '../model/demand.js';
import type { Verdict } from '../model/run.js';
import { type Group, isGroup } from '../model/scheme.js';
import { allGroups } from './groups.js';
import { type Entry, roundScore } from './scores.js';

const among = (verdicts: readonly Verdict[], verdict: Verdict | null) =>
  verdict !== null && verdicts.includes(verdict);

function shareHolds(share: NonNullable<Demand['share']>, points: number, worth: number | null): boolean {
  const [isFull, isNone] = [
    worth !== null && roundScore(points) >= roundScore(worth),
    roundScore(points) <= 0,
  ];
  return { all: isFull || worth === null, short: !isFull, some: !isFull && !isNone, none: isNone }[share];
}

export interface Shortfall {
  how: string;
  /** The verdict that it should not have got, if that is what is wrong. */
  got?: Verdict | null;
  /** Whether it lacks something that any further test might give. */
  isLacking?: boolean;
}

/** How the entry falls short of the demand; undefined if it does not. The entry is in the task's own points. */
export function shortfall(demand: Demand, entry: Entry, root: Group): Shortfall | undefined {
  const { overall, permitted, required, message, points: range, share } = demand;
  const group = allGroups(root).find(({ name }) => name === (demand.group ?? '')) ?? root;
  const { verdict, points, worth } = entry.groups.find(({ name }) => name === demand.group) ?? entry;
  const places =
    demand.tests ??
    allGroups(group).flatMap(({ members }) => members.flatMap((it) => (isGroup(it) ? [] : it.test)));
  const results = places.map((place) => entry.results[place]).filter((result) => result.verdict !== 'SK');
  const where = demand.group ? ` in ${demand.group}` : '';
  const blame = (wanted: Verdict | null) => {
    const first = wanted === 'OK' ? undefined : results.find((result) => result.verdict === wanted);
    return first ? ` on ${first.test}: ${first.message}` : where;
  };

  if (overall && !among(overall, verdict)) return { how: `got ${verdict}${blame(verdict)}`, got: verdict };
  const stray = permitted && results.find((result) => !among(permitted, result.verdict));
  if (stray) {
    const why = stray.verdict === 'OK' ? '' : `: ${stray.message}`;
    return { how: `got ${stray.verdict} on ${stray.test}${why}`, got: stray.verdict };
  }
  if (required && !results.some((result) => among(required, result.verdict)))
    return { how: `got no ${required[0]}${where}`, isLacking: true };
  if (message !== undefined && !results.some((result) => result.message.includes(message)))
    return { how: `no message holds "${message}"`, isLacking: true };
  if (points === null) return undefined;
  const isInRange =
    !range || (roundScore(points) >= roundScore(range[0]) && roundScore(points) <= roundScore(range[1]));
  if (isInRange && (!share || shareHolds(share, points, worth))) return undefined;
  return {
    how: `got ${roundScore(points)}${worth === null ? '' : ` of ${roundScore(worth)}`} points${where}`,
  };
}
