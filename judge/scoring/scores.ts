// From stored runs to scores. Nothing else works one out.
import { type Best, beatsBound } from '../model/best.js';
import { isBetter, type Objective } from '../model/objective.js';
import type { Confinement, Verdict } from '../model/run.js';
import { type Group, isGroup, type Member } from '../model/scheme.js';
import type { StoredResult, StoredSubmission, StoredTest, SubmissionFacts } from '../model/stored.js';
import type { TaskOutline } from '../model/task.js';
import {
  allGroups,
  allowsSkipping,
  groupsOf,
  type Graded,
  type Mark,
  placesOf,
  type Question,
  tally,
} from './groups.js';
import { Ranking, ratioToBest } from './objectives.js';

/** A task, as far as scoring needs it. */
export interface TaskToScore {
  task: TaskOutline;
  /** What a full score is worth; null if the points are the scheme's own. */
  points: number | null;
  tests: readonly StoredTest[];
  /** What the jury's graders have said of groups. */
  graded?: (key: string) => Graded | undefined;
}

/** One submission on one test. */
export interface Result {
  contestant: string;
  task: string;
  test: string;
  group: string | null;
  verdict: Verdict;
  objective: Objective | null;
  best: Objective | null;
  /** From 0 to 100, or with raw scoring the objective; null when not judged. */
  score: number | null;
  cpuMs: number;
  wallMs: number;
  memoryKiB: number;
  message: string;
  sandbox: Confinement | null;
  worker: string | null;
  /** The run's key in the store; null if there is no run. */
  job: string | null;
  /** Not judged only because its turn has not come. */
  pending: boolean;
}

export interface GroupResult {
  name: string;
  /** How many named groups it lies within. */
  depth: number;
  verdict: Verdict | null;
  points: number | null;
  /** The most that it can earn, if there is a most. */
  worth: number | null;
}

/** A submission with its results, in the order of the task's tests. */
export interface Entry extends StoredSubmission {
  results: Result[];
  /** Empty if the task has none. */
  groups: GroupResult[];
  /** Of the whole; null while any test is not judged. */
  verdict: Verdict | null;
  /** The most that it could earn, if there is a most. */
  worth: number | null;
  /** What the jury's graders must still be asked before it has points. */
  questions?: Question[];
  /** Its share of the task's points; null while any test is not judged. */
  points: number | null;
  /** Whether another submission, which is not judged yet, may take its place. */
  provisional?: boolean;
  /** When ranking by ICPC's rules: the contestant's tries at the task, up to the one that solved it. */
  attempts?: { tries: number; solved: boolean };
}

/** A test's best, with the run that holds it if that has moved it. */
export type StandingBest = Best & { job?: string };

/** Far finer than any two scores differ, and far coarser than the error of adding them in another order. */
export function roundScore(score: number): number {
  return Math.round(score * 1e6) / 1e6;
}

export function formatScore(score: number): string {
  return score.toFixed(2);
}

type StoredRun = Extract<StoredResult, { objective: unknown }>;

const runOf = (stored?: StoredResult): StoredRun | undefined =>
  stored?.verdict && stored.fault === null ? stored : undefined;

const SKIPPED = {
  verdict: 'SK',
  objective: null,
  score: 0,
  cpuMs: 0,
  wallMs: 0,
  memoryKiB: 0,
  message: 'skipped: it could no longer change the score',
  sandbox: null,
  worker: null,
  job: null,
  pending: false,
} as const;

/** Scores any submission for one task, against the submissions that count. */
export class Scorer {
  /** For each test. */
  readonly bests: (StandingBest | null)[];
  readonly root: Group;
  private readonly places: ReturnType<typeof placesOf>;
  private readonly positions: Map<number, number>;
  private readonly rankings: Ranking[] = [];

  /** `field` is earliest first, so that of equal answers the earliest holds the best. */
  constructor(
    readonly subject: TaskToScore,
    field: readonly SubmissionFacts[],
  ) {
    const { task, tests } = subject;
    this.root = groupsOf(task.scheme, tests);
    this.places = placesOf(this.root);
    this.positions = new Map(tests.map(({ id }, position) => [id, position]));
    this.bests = tests.map(({ best }) => best);
    const aim = task.scheme.objective;
    if (aim === undefined) return;

    const reached = aim.scoring === 'rank' ? tests.map(() => new Map<string, Objective>()) : undefined;
    for (const { contestant, results } of field) {
      for (const stored of results) {
        const [objective, at] = [runOf(stored)?.objective ?? null, this.positions.get(stored.test)];
        if (objective === null || at === undefined) continue;
        const [kept, best] = [tests[at].best, this.bests[at]];
        if (kept && beatsBound(aim, objective, kept)) continue;
        // With no stored best there is nothing else to measure against, so even a fixed one moves.
        if ((aim.best === 'moving' || !kept) && (!best || isBetter(aim, objective, best.objective))) {
          const bound = kept?.bound ?? null;
          this.bests[at] = {
            objective,
            bound,
            proven: objective === bound,
            holder: contestant,
            job: stored.job,
          };
        }
        const own = reached?.[at].get(contestant);
        if (own === undefined || isBetter(aim, objective, own)) reached?.[at].set(contestant, objective);
      }
    }
    const entrants = new Set(field.map(({ contestant }) => contestant)).size;
    this.rankings = reached?.map((each) => new Ranking(aim.better, each, entrants)) ?? [];
  }

  entry({ results: stored, ...submission }: SubmissionFacts): Entry {
    const { task, tests } = this.subject;
    const inOrder = Array<StoredResult | undefined>(tests.length);
    for (const each of stored) {
      const at = this.positions.get(each.test);
      if (at !== undefined) inOrder[at] = each;
    }
    const results = tests.map((_, at) => this.result(submission, at, inOrder[at]));
    const marks = results.map(({ verdict, score }, at): Mark | undefined =>
      score === null
        ? undefined
        : { verdict, share: score / 100, points: this.pointsOf(at, score, runOf(inOrder[at])) },
    );
    const { total, outcomes, needed, open } = tally(this.root, marks, this.subject.graded);
    // What was run ahead of a failure is set aside, so that timing decides nothing.
    if (allowsSkipping(task.scheme) && !submission.allTests && !marks.some((it) => it?.verdict === 'CE')) {
      results.forEach((result, at) => needed[at] || Object.assign(result, SKIPPED));
    }

    // A group that its grader has not added up is not judged, and its first test says so.
    for (const { group, fault } of open) {
      const [first] = allGroups(group).flatMap(({ members }) =>
        members.flatMap((it) => (isGroup(it) ? [] : it.test)),
      );
      const message = fault ?? "its group has not been through the jury's grader yet; grade it again";
      results[first] = {
        ...results[first],
        verdict: 'JE',
        score: null,
        message,
        pending: fault === undefined,
      };
    }
    const unasked = open.filter(({ fault }) => fault === undefined);

    const scaled = (points: number | null) => (points === null ? null : points * this.scale);
    const depths = new Map([[this.root, -1]]);
    const groups = allGroups(this.root).flatMap((group): GroupResult | [] => {
      const depth = depths.get(group) ?? 0;
      for (const member of group.members) if (isGroup(member)) depths.set(member, depth + 1);
      if (group === this.root) return [];
      const { verdict = null, points } = outcomes.get(group) ?? { verdict: 'SK', points: 0 };
      const worth = this.isRaw ? null : scaled(group.worth);
      return { name: group.name, depth, verdict, points: scaled(points), worth };
    });
    const judged = results.every(({ score }) => score !== null);
    return {
      ...submission,
      results,
      groups,
      verdict: (judged && outcomes.get(this.root)?.verdict) || null,
      points: judged ? scaled(total) : null,
      worth: this.fullPoints,
      questions: unasked.length > 0 ? unasked : undefined,
    };
  }

  /** The most that an entry can earn; null if there is no most. */
  get fullPoints(): number | null {
    return this.isRaw || this.root.worth === null ? null : (this.subject.points ?? this.root.worth);
  }

  private get isRaw(): boolean {
    return this.subject.task.scheme.objective?.scoring === 'raw';
  }

  private get scale(): number {
    const { fullPoints, root } = this;
    return fullPoints === null || !root.worth ? 1 : fullPoints / root.worth;
  }

  /** What a legal answer earns, where that is no share of what its test is worth. */
  private pointsOf(at: number, score: number, run: StoredRun | undefined): number | undefined {
    if (run?.verdict !== 'OK' || (!this.isRaw && run.points === null)) return undefined;
    if (this.places.get(at)?.member.worth === 0 && this.places.get(at)?.group === this.root) return 0;
    return this.isRaw ? score : this.inSchemeUnits(run.points ?? 0);
  }

  /** Where tests have equal shares, a checker's own points are in the task's units, not in shares. */
  private inSchemeUnits(points: number): number {
    return this.subject.task.scheme.groups ? points : points / (this.scale || 1);
  }

  private result(submission: StoredSubmission, at: number, stored: StoredResult | undefined): Result {
    const run = runOf(stored);
    const place = this.places.get(at);
    const result: Result = {
      contestant: submission.contestant,
      task: this.subject.task.name,
      test: this.subject.tests[at].name,
      group: place?.group.name || null,
      verdict: run?.verdict ?? 'JE',
      objective: run?.objective ?? null,
      best: this.bests[at]?.objective ?? null,
      score: run ? 0 : null,
      cpuMs: run?.cpuMs ?? 0,
      wallMs: run?.wallMs ?? 0,
      memoryKiB: run?.memoryKiB ?? 0,
      message: run?.message ?? stored?.fault ?? 'not run on this test yet; grade it again',
      sandbox: run?.sandbox ?? null,
      worker: run?.worker ?? null,
      job: run?.job ?? null,
      pending: !run && !stored?.fault,
    };
    if (run?.verdict !== 'OK') return result;
    const score = this.score(submission.contestant, at, run, place?.member);
    if (typeof score === 'string') return { ...result, verdict: 'JE', score: null, message: score };
    result.score = score;
    return result;
  }

  /** Of a legal answer; or why it cannot be given one. */
  private score(contestant: string, at: number, run: StoredRun, member: Member | undefined): number | string {
    const { task, tests } = this.subject;
    const aim = task.scheme.objective;
    const { objective, points, credit } = run;
    if (aim === undefined) {
      if (member?.plain) return 100;
      if (points === null && member?.unbounded)
        return 'the checker named no points, and the test has no most';
      if (points === null) return 100 * (credit ?? 1);
      const [earned, worth] = [this.inSchemeUnits(points), member?.worth ?? 0];
      const most = member?.most ?? (task.scheme.groups || worth === 0 ? Infinity : worth);
      if (roundScore(earned) > roundScore(most))
        return `the checker gave ${points} points, which is more than the test is worth`;
      return worth > 0 ? Math.max(0, Math.min(100, (100 * earned) / worth)) : 100;
    }
    if (objective === null) return 'it was graded before the task had an objective; grade it again';
    const kept = tests[at].best;
    if (kept && beatsBound(aim, objective, kept)) {
      return (
        `the objective ${objective} BEATS THE PROVEN BOUND ${kept.bound}: ` +
        "the test's best.json, the checker or the solver is wrong"
      );
    }
    // Below 0, a legal answer would do worse than a crash.
    if (aim.scoring === 'raw') return Math.max(0, Number(objective));
    if (aim.scoring === 'rank') return this.rankings[at].score(contestant, objective);
    const best = this.bests[at]?.objective ?? objective;
    return task.builtin?.score(Number(objective), Number(best)) ?? ratioToBest(aim.better, objective, best);
  }
}

/** Whether a program ran, so that there is a time and a memory to show. */
export function hasRun({ job, verdict, cpuMs, memoryKiB }: Result): boolean {
  return job !== null && verdict !== 'CE' && cpuMs + memoryKiB > 0;
}
