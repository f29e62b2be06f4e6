// From what each test earned to what the task does, and which tests were needed to know that.
import { keyOf } from '../model/job.js';
import type { Verdict } from '../model/run.js';
import { type Group, type GroupGrader, isGroup, type Member, type Scheme } from '../model/scheme.js';

/** What a test earned: a share of what it is worth, or points that a checker named. */
export interface Mark {
  verdict: Verdict;
  share: number;
  points?: number;
}

/** What a group or a member earned. */
export interface Outcome {
  /** That of its first member to fail; undefined while that is not known. */
  verdict: Verdict | undefined;
  /** Null while it is not known. */
  points: number | null;
}

/** What a grader of the jury's is to be asked about a group. */
export interface Question extends GroupGrader {
  key: string;
  input: string;
  group: Group;
}

export type Graded = { verdict: Verdict; points: number } | { fault: string };

export interface Tally {
  total: number | null;
  /** The questions that stand in the way: not yet asked, or with the grader's failure. */
  open: (Question & { fault?: string })[];
  outcomes: ReadonlyMap<Group, Outcome>;
  /** For each test, whether the outcome may depend on it. That rests on earlier tests' marks alone. */
  needed: boolean[];
}

const WORST_FIRST: readonly Verdict[] = ['CE', 'RE', 'MLE', 'TLE', 'OLE', 'WA', 'NO', 'SK'];
const GRADERS_WORDS: Partial<Record<Verdict, string>> = {
  OK: 'AC',
  RE: 'RTE',
  MLE: 'RTE',
  TLE: 'TLE',
  OLE: 'RTE',
};

const UNKNOWN: Outcome = { verdict: undefined, points: null };

/** The whole task as one group. */
export function groupsOf(scheme: Scheme, tests: readonly { sample: boolean }[]): Group {
  if (scheme.groups) return scheme.groups;
  // A contestant's kit has nothing but samples.
  const samplesScore = scheme.samplesScore || tests.every(({ sample }) => sample);
  const members = tests.map(({ sample }, test) => ({ test, worth: Number(samplesScore || !sample) }));
  return { name: '', rule: 'sum', members, worth: sum(members.map(({ worth }) => worth)) };
}

/** A group and all under it, each before its members. */
export function allGroups(group: Group): Group[] {
  return [group, ...group.members.filter(isGroup).flatMap(allGroups)];
}

/** For each test, its first place among the groups. */
export function placesOf(root: Group): Map<number, { group: Group; member: Member }> {
  const places = new Map<number, { group: Group; member: Member }>();
  for (const group of allGroups(root)) {
    for (const member of group.members)
      if (!isGroup(member) && !places.has(member.test)) places.set(member.test, { group, member });
  }
  return places;
}

/** Not where an answer could become the best, nor where a skip could betray a test that is kept back. */
export function allowsSkipping({ groups, objective, keptBack }: Scheme): boolean {
  return groups !== undefined && !keptBack && objective === undefined;
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function combine({ rule, worth }: Group, parts: readonly { points: number; worth: number | null }[]): number {
  if (parts.length === 0) return 0;
  const points = parts.map((part) => part.points);
  if (rule === 'min' || rule === 'max') return points.reduce((a, b) => Math[rule](a, b));
  if (rule === 'product')
    return parts.reduce((all, part) => (part.worth ? (all * part.points) / part.worth : 0), worth ?? 0);
  return rule === 'sum' ? sum(points) : sum(points) / points.length;
}

function verdictOf(
  { accept, worstVerdict }: Group,
  verdicts: readonly (Verdict | undefined)[],
): Verdict | undefined {
  if (verdicts.includes('CE')) return 'CE';
  if (accept === 'always' || (accept === 'any' && verdicts.includes('OK'))) return 'OK';
  if (accept === 'any' && verdicts.includes(undefined)) return undefined;
  const failure = worstVerdict
    ? WORST_FIRST.find((verdict) => verdicts.includes(verdict))
    : verdicts.find((verdict) => verdict !== undefined && verdict !== 'OK');
  return failure ?? (verdicts.includes(undefined) ? undefined : 'OK');
}

/** What a group keeps of the points that its members add up to. */
function awarded({ allOrNothing, onlyIfAccepted, worth }: Group, { verdict, points }: Outcome): Outcome {
  if (verdict === undefined) return { verdict, points };
  if (verdict === 'OK') return { verdict, points: allOrNothing ? worth : points };
  return { verdict, points: allOrNothing || onlyIfAccepted ? 0 : points };
}

/** Whether nothing after this member can change its group's outcome. */
function settles(group: Group, { verdict, points }: Outcome): boolean {
  if (verdict === undefined || verdict === 'OK') return false;
  const wiped = points === 0 && (group.rule === 'min' || group.rule === 'product');
  return Boolean(group.stopAtFailure) || (wiped && group.accept !== 'any');
}

/** `marks` has a gap for each test that is not judged. */
export function tally(
  root: Group,
  marks: readonly (Mark | undefined)[],
  graded?: (key: string) => Graded | undefined,
): Tally {
  const open: Tally['open'] = [];
  const needed = marks.map(() => false);
  const outcomes = new Map<Group, Outcome>();
  const named = new Map(allGroups(root).map((group) => [group.name, group]));

  const ofTest = ({ test, worth, consolation = 0, plain }: Member): Outcome => {
    needed[test] = true;
    const mark = marks[test];
    if (mark === undefined) return UNKNOWN;
    const { verdict, points, share } = mark;
    if (verdict !== 'OK') return { verdict, points: verdict === 'CE' ? 0 : consolation };
    return { verdict, points: plain ? worth : (points ?? share * worth) };
  };

  const byGrader = (group: Group, grader: GroupGrader, parts: readonly Outcome[]): Outcome => {
    if (parts.some(({ verdict, points }) => verdict === undefined || points === null)) return UNKNOWN;
    // A source that does not compile has nothing to be graded.
    if (parts.some(({ verdict }) => verdict === 'CE')) return { verdict: 'CE', points: 0 };
    const input = parts
      .map(({ verdict = 'WA', points }) => `${GRADERS_WORDS[verdict] ?? 'WA'} ${points}\n`)
      .join('');
    const key = keyOf([grader, input]);
    const answer = graded?.(key);
    if (answer && !('fault' in answer)) return answer;
    open.push({ ...grader, key, input, group, fault: answer?.fault });
    return UNKNOWN;
  };

  const workOut = (group: Group): Outcome => {
    const needs = (group.needs ?? []).flatMap((name) => named.get(name) ?? []).map(ofGroup);
    if (needs.some(({ verdict }) => verdict !== undefined && verdict !== 'OK'))
      return { verdict: 'SK', points: 0 };
    const parts: (Outcome & { worth: number | null })[] = [];
    for (const member of group.members) {
      const outcome = isGroup(member) ? ofGroup(member) : ofTest(member);
      if (isGroup(member) && member.ignored) continue;
      parts.push({ verdict: outcome.verdict, points: outcome.points, worth: member.worth });
      if (settles(group, outcome)) break;
    }
    if (typeof group.rule !== 'string') return awarded(group, byGrader(group, group.rule, parts));
    const verdict = verdictOf(
      group,
      parts.map((part) => part.verdict),
    );
    const known = parts.filter((part): part is typeof part & { points: number } => part.points !== null);
    if (needs.some((need) => need.verdict === undefined))
      return { verdict: verdict === 'OK' ? undefined : verdict, points: null };
    if (known.length < parts.length) return { verdict, points: null };
    return awarded(group, { verdict, points: combine(group, known) });
  };

  const ofGroup = (group: Group): Outcome => {
    const outcome = outcomes.get(group) ?? workOut(group);
    outcomes.set(group, outcome);
    return outcome;
  };

  return { total: ofGroup(root).points, outcomes, needed, open };
}
