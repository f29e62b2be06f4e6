// Two submissions for one task, test by test.
import { compareObjectives, type Direction } from '../model/objective.js';
import type { Optimisation } from '../model/scheme.js';
import type { SubmissionFacts } from '../model/stored.js';
import { intervalOfMean, meanOf } from './interval.js';
import { type Result, roundScore, Scorer, type TaskToScore } from './scores.js';

export interface ComparedTest {
  old: Result;
  new: Result;
  /** Of the scores. Both of these are null unless both results are judged. */
  difference: number | null;
  outcome: 'better' | 'worse' | 'equal' | null;
}

export interface Comparison {
  better: number;
  worse: number;
  equal: number;
  /** In the scores of a test, from 0 to 100 unless they are raw; above 0 if the new one is better. */
  meanDifference: number;
  interval: [low: number, high: number] | null;
  tests: ComparedTest[];
}

/** Scores a few submissions apart from the standings, where a rank would mean nothing. */
export function scorerApart(
  subject: TaskToScore,
  field: readonly SubmissionFacts[],
  best?: Optimisation['best'],
): Scorer {
  const { task } = subject;
  const aim = task.scheme.objective;
  const objective = aim && {
    ...aim,
    best: best ?? aim.best,
    scoring: aim.scoring === 'rank' ? 'ratio' : aim.scoring,
  };
  // Only the tests' own scores are wanted, so no grader of groups is asked.
  const graded = () => ({ verdict: 'OK', points: 0 }) as const;
  return new Scorer({ ...subject, graded, task: { ...task, scheme: { ...task.scheme, objective } } }, field);
}

/** Above 0 if `now` is better. Objectives decide, since two that differ may well score the same. */
function lead(better: Direction | undefined, now: Result, was: Result): number {
  if (now.objective !== null && was.objective !== null)
    return compareObjectives(now.objective, was.objective) * (better === 'lower' ? -1 : 1);
  return (
    roundScore((now.score ?? 0) - (was.score ?? 0)) ||
    Number(now.verdict === 'OK') - Number(was.verdict === 'OK')
  );
}

/** Tests on which either has not been run are left out. */
export function compareSubmissions(
  subject: TaskToScore,
  old: SubmissionFacts,
  now: SubmissionFacts,
): Comparison {
  // Against a fixed best, all that beats it would score alike.
  const scorer = scorerApart(subject, [old, now], 'moving');
  const [before, after] = [old, now].map((facts) => scorer.entry({ ...facts, allTests: 1 }).results);
  const tests = before.flatMap((was, at): ComparedTest | [] => {
    const pair = { old: was, new: after[at] };
    if (was.pending || pair.new.pending) return [];
    if (was.score === null || pair.new.score === null) return { ...pair, difference: null, outcome: null };
    const ahead = lead(subject.task.scheme.objective?.better, pair.new, was);
    const outcome = ahead > 0 ? 'better' : ahead < 0 ? 'worse' : 'equal';
    return { ...pair, difference: pair.new.score - was.score, outcome };
  });
  const differences = tests.flatMap(({ difference }) => difference ?? []);
  const counted = (wanted: ComparedTest['outcome']) =>
    tests.filter(({ outcome }) => outcome === wanted).length;
  return {
    better: counted('better'),
    worse: counted('worse'),
    equal: counted('equal'),
    meanDifference: meanOf(differences),
    interval: intervalOfMean(differences),
    tests,
  };
}
