// From all of one contestant's submissions for a task to the entry that stands.
import { isBetter } from '../model/objective.js';
import type { Regulations } from '../model/regulations.js';
import { type Group, isGroup } from '../model/scheme.js';
import type { SubmissionFacts } from '../model/stored.js';
import { allGroups } from './groups.js';
import { type Entry, type Result, roundScore, type Scorer } from './scores.js';

/** A submission with what it scores by itself. */
export interface Scored {
  facts: SubmissionFacts;
  entry: Entry;
}

/** The first of those with the most, and one that is judged before any that is not. */
function first<T>(candidates: readonly T[], merit: (candidate: T) => number | null): T {
  const rounded = (candidate: T) => roundScore(merit(candidate) ?? -Infinity);
  return candidates.reduce((held, next) => (rounded(next) > rounded(held) ? next : held));
}

function bestPerTest(scorer: Scorer, all: readonly Scored[]): Entry {
  const { task, tests } = scorer.subject;
  const aim = task.scheme.objective;
  const beats = (next: Result, held: Result) =>
    aim && next.score !== null && next.objective !== null && held.objective !== null
      ? isBetter(aim, next.objective, held.objective)
      : (next.score ?? -1) + Number(next.verdict === 'OK') >
        (held.score ?? -1) + Number(held.verdict === 'OK');
  const stored = all.map(({ facts }) => new Map(facts.results.map((result) => [result.test, result])));
  const results = tests.flatMap(({ id }, at) => {
    const winner = all.reduce(
      (held, { entry }, i) => (beats(entry.results[at], all[held].entry.results[at]) ? i : held),
      0,
    );
    return stored[winner].get(id) ?? [];
  });
  return scorer.entry({ ...all[all.length - 1].facts, allTests: 1, results });
}

/** The groups that hold the parts whose points add up to the task's, outermost first; and those parts. */
function partsOf(group: Group): { wrappers: Group[]; parts: Group[] } | undefined {
  const counted = group.members.filter((member) => (isGroup(member) ? !member.ignored : member.worth > 0));
  if (group.rule !== 'sum' || !counted.every(isGroup)) return undefined;
  const scoring = counted.filter(({ worth }) => worth !== 0);
  const inner = scoring.length === 1 ? partsOf(scoring[0]) : undefined;
  return inner ? { ...inner, wrappers: [scoring[0], ...inner.wrappers] } : { wrappers: [], parts: scoring };
}

function bestPerGroup({ root }: Scorer, best: Entry, judged: readonly Entry[]): Entry {
  const split = partsOf(root);
  if (split === undefined || split.parts.length < 2 || best.points === null) return best;
  const places = new Map(allGroups(root).map((group, i) => [group, i - 1]));
  const placeOf = (group: Group) => places.get(group) ?? 0;
  const merged = { ...best, results: [...best.results], groups: [...best.groups], points: 0 };
  for (const part of split.parts) {
    const winner = first([best, ...judged], ({ groups }) => groups[placeOf(part)].points);
    merged.points += winner.groups[placeOf(part)].points ?? 0;
    for (const group of allGroups(part)) {
      merged.groups[placeOf(group)] = winner.groups[placeOf(group)];
      for (const member of group.members)
        if (!isGroup(member)) merged.results[member.test] = winner.results[member.test];
    }
  }
  for (const at of split.wrappers.map(placeOf))
    merged.groups[at] = { ...merged.groups[at], points: merged.points };
  return merged;
}

export function isSolved({ points, results }: Entry, { fullPoints }: Scorer): boolean {
  if (points === null) return false;
  return fullPoints
    ? roundScore(points) >= roundScore(fullPoints)
    : results.every(({ verdict }) => verdict === 'OK');
}

/** By ICPC's rules nothing after the first solution matters, and a source that does not compile is no try. */
function firstSolution(scorer: Scorer, entries: readonly Entry[]): Entry {
  const solution = entries.find((entry) => isSolved(entry, scorer));
  const tried = solution ? entries.slice(0, entries.indexOf(solution) + 1) : entries;
  const judged = tried.filter(({ points }) => points !== null);
  const tries = judged.filter(({ results }) => !results.some(({ verdict }) => verdict === 'CE')).length;
  const standing = solution ?? judged.at(-1) ?? entries[entries.length - 1];
  return {
    ...standing,
    attempts: { tries, solved: solution !== undefined },
    provisional: judged.length < tried.length,
  };
}

/** `all` is earliest first. Where the last one counts, it holds that one alone. */
export function standingEntry(
  scorer: Scorer,
  all: readonly Scored[],
  { counts, ranking }: Regulations,
): Entry {
  const entries = all.map(({ entry }) => entry);
  if (ranking === 'icpc') return firstSolution(scorer, entries);
  if (entries.length === 1) return entries[0];
  const judged = entries.filter(({ points }) => points !== null);
  const best = first(entries, ({ points }) => points);
  const merged =
    scorer.subject.task.handIn === 'output'
      ? bestPerTest(scorer, all)
      : counts === 'bestPerGroup'
        ? bestPerGroup(scorer, best, judged)
        : best;
  return { ...merged, provisional: judged.length < entries.length };
}
