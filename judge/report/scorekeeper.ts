// Works out scoreboards from the store. It remembers what it has read and scored, so that one after the other is cheap.
import type { Roster } from '../contest/roster.js';
import type { Regulations, View } from '../model/regulations.js';
import type { Best } from '../model/best.js';
import type { StoredSubmission, StoredTest, SubmissionFacts } from '../model/stored.js';
import { standingEntry } from '../scoring/counting.js';
import { withoutKeptBack } from '../scoring/kept-back.js';
import { Timetable } from '../scoring/schedule.js';
import { type Entry, Scorer, type TaskToScore } from '../scoring/scores.js';
import { compareNames, rank, type Standing } from '../scoring/standings.js';
import * as read from '../store/reading.js';
import type { Store } from '../store/store.js';
import { groupBy } from '../support/group-by.js';
import type { TaskAsGraded } from './todays-tasks.js';

export interface ContestTest extends StoredTest {
  best: Best | null;
  /** The answer that reaches `best`, read on demand. */
  bestAnswer: () => string | undefined;
}

export interface ContestTask extends Pick<TaskToScore, 'task'> {
  /** What a full score is worth. Where there is none, the most that anyone has. */
  points: number;
  hasFullScore: boolean;
  tests: ContestTest[];
  /** Scores the task's other submissions as it did those that count. */
  scorer: Scorer;
}

export interface Scoreboard {
  roster: Roster;
  title: string;
  regulations: Regulations;
  /** The tasks that anyone has been graded on. */
  tasks: ContestTask[];
  /** What stands, by contestant and then by task. */
  entries: Entry[];
  standings: Standing[];
  /** What a reader should know before trusting the standings. */
  warnings: string[];
}

export interface Basis {
  roster: Roster;
  title: string;
  regulations: Regulations;
  tasks: readonly TaskAsGraded[];
  warnings: readonly string[];
}

/** One task in one view, as it was last worked out. */
interface Sheet {
  subject: TaskAsGraded;
  /** With no field: it tells only whether a submission is still being judged. */
  alone: Scorer;
  settled: WeakSet<SubmissionFacts>;
  /** These hold for as long as the bests are the same. */
  bests?: string;
  entries: WeakMap<SubmissionFacts, Entry>;
}

function warnOfMixedConditions(task: string, entries: readonly Entry[]): string[] {
  const conditions = new Set(entries.map((entry) => entry.conditions));
  if (conditions.size < 2) return [];
  return [
    `${task} was not graded alike for everyone (${[...conditions].join(' / ')}); grade all its submissions again`,
  ];
}

/** Where the roster has groups, every standing has one, or null. */
function withGroups(standings: Standing[], roster: Roster): Standing[] {
  if (roster.people.every(({ group }) => group === undefined)) return standings;
  return standings.map((each) => ({ ...each, group: roster.personOf(each.contestant)?.group ?? null }));
}

/** An organiser knows the tasks, and hands in to the server only to try them. */
function competes({ contestant, live }: StoredSubmission, roster: Roster): boolean {
  const person = roster.personOf(contestant);
  return !person?.hidden && !(live && person?.role === 'organiser');
}

export class Scorekeeper {
  private readonly facts = new Map<number, SubmissionFacts>();
  private readonly sheets = new Map<string, Sheet>();

  /** It is good until the tasks or the settings change, or another process writes to the store. */
  constructor(
    private readonly store: Store,
    readonly basis: Basis,
  ) {}

  /** To be called when a submission's results have changed. */
  forget(submission: number): void {
    this.facts.delete(submission);
  }

  timetable(): Timetable {
    return new Timetable(this.basis.regulations.schedule, read.readExtensions(this.store));
  }

  factsOf(submission: StoredSubmission): SubmissionFacts {
    const facts = this.facts.get(submission.id) ?? {
      ...submission,
      contestant: this.basis.roster.nameOf(submission.contestant),
      results: read.readResults(this.store, submission.id),
    };
    this.facts.set(submission.id, facts);
    return facts;
  }

  scoreboard(view: View = {}): Scoreboard {
    return this.store.reading(() => {
      const { title, regulations, roster, tasks } = this.basis;
      const timetable = this.timetable();
      const inTime = read
        .readSubmissions(this.store)
        .filter((submission) => competes(submission, roster))
        .map((submission) => ({ ...submission, contestant: roster.nameOf(submission.contestant) }))
        .filter((submission) => timetable.counts(submission, view));
      const byTask = groupBy(inTime, ({ task }) => task);
      const scored = tasks.map((task) =>
        this.scoreTask(this.sheetOf(task, view), byTask.get(task.task.name) ?? []),
      );
      // The sort is stable, so each contestant's entries stay in the tasks' order.
      const entries = scored
        .flatMap((each) => each.entries)
        .sort((a, b) => compareNames(a.contestant, b.contestant));
      const unconfined = entries.some(({ results }) => results.some(({ sandbox }) => sandbox === 'none'));
      const warnings = [
        ...this.basis.warnings,
        ...(unconfined ? ['some programs were run with no sandbox'] : []),
        ...scored.flatMap((each) => warnOfMixedConditions(each.task.task.name, each.entries)),
      ];
      const start = Number.isFinite(timetable.start)
        ? timetable.start
        : Date.parse(inTime.find(({ live }) => live)?.submittedAt ?? '');
      return {
        title,
        regulations,
        roster,
        tasks: scored.map(({ task }) => task),
        entries,
        standings: withGroups(rank(entries, start), roster),
        warnings,
      };
    });
  }

  private sheetOf(task: TaskAsGraded, { keptBack = false, from }: View): Sheet {
    const key = `${keptBack} ${from} ${task.task.name}`;
    let sheet = this.sheets.get(key);
    if (sheet === undefined) {
      const subject = keptBack ? withoutKeptBack(task) : task;
      sheet = { subject, alone: new Scorer(subject, []), settled: new WeakSet(), entries: new WeakMap() };
      this.sheets.set(key, sheet);
    }
    return sheet;
  }

  /** Of one contestant's submissions. While a hand-in is being judged, the one before it goes on standing. */
  private candidates({ alone, settled }: Sheet, own: readonly StoredSubmission[]): SubmissionFacts[] {
    const { counts = 'last', ranking } = this.basis.regulations;
    if (counts !== 'last' || ranking === 'icpc') return own.map((submission) => this.factsOf(submission));
    const isSettled = (submission: StoredSubmission) => {
      if (!submission.live || own.length === 1) return true;
      const facts = this.factsOf(submission);
      if (!settled.has(facts) && !alone.entry(facts).results.some(({ pending }) => pending))
        settled.add(facts);
      return settled.has(facts);
    };
    return [this.factsOf(own.findLast(isSettled) ?? own[own.length - 1])];
  }

  private scoreTask(
    sheet: Sheet,
    submissions: readonly StoredSubmission[],
  ): { task: ContestTask; entries: Entry[] } {
    const { store } = this;
    const { subject } = sheet;
    const owns = [...groupBy(submissions, ({ contestant }) => contestant).values()];
    const candidates = owns.map((own) => this.candidates(sheet, own));
    const scorer = new Scorer(
      subject,
      candidates.flat().sort((a, b) => a.id - b.id),
    );
    const bests = scorer.bests.map((best) => best?.objective).join();
    if (bests !== sheet.bests || subject.task.scheme.objective?.scoring === 'rank')
      sheet.entries = new WeakMap();
    sheet.bests = bests;
    const scored = (facts: SubmissionFacts) => {
      const entry = sheet.entries.get(facts) ?? scorer.entry(facts);
      sheet.entries.set(facts, entry);
      return { facts, entry };
    };
    const entries = candidates.map((own, i) => {
      const entry = standingEntry(scorer, own.map(scored), this.basis.regulations);
      return own.at(-1)?.id === owns[i].at(-1)?.id ? entry : { ...entry, provisional: true };
    });

    const answerOf = (job: string) => {
      const output = read.readRunDetails(store, job)?.output;
      return output ? store.blob(output).toString() : undefined;
    };
    const tests = subject.tests.map((test, i): ContestTest => {
      const best = scorer.bests[i];
      const job = best?.job;
      return { ...test, best, bestAnswer: job ? () => answerOf(job) : test.bestAnswer };
    });
    const { fullPoints } = scorer;
    const points = fullPoints ?? entries.reduce((most, entry) => Math.max(most, entry.points ?? 0), 0);
    return {
      task: { task: subject.task, points, hasFullScore: fullPoints !== null, tests, scorer },
      entries,
    };
  }
}
