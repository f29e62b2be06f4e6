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
  /** Every submission that could count, replaced ones too, earliest first. Read on demand. */
  history: () => SubmissionFacts[];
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

/** One contestant on a sheet. It holds for as long as their submissions and their time are the same. */
interface Line {
  all: readonly StoredSubmission[];
  end: number;
  inTime: readonly StoredSubmission[];
  candidates: readonly SubmissionFacts[];
  entry?: Entry;
}

/** One task in one view, as it was last worked out. */
interface Sheet {
  subject: TaskAsGraded;
  /** With no field: it tells only whether a submission is still being judged. */
  alone: Scorer;
  settled: WeakSet<SubmissionFacts>;
  /** By contestant. */
  lines: Map<string, Line>;
  /** Those that the lines' entries were scored against. */
  bests?: string;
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
  /** Those that compete: by task, then by the roster's name, earliest first. A list is replaced, never changed. */
  private readonly submissions = new Map<string, Map<string, readonly StoredSubmission[]>>();
  private lastRead = 0;
  private readonly sheets = new Map<string, Sheet>();

  /** It is good until the tasks or the settings change, or another process writes to the store. */
  constructor(
    private readonly store: Store,
    readonly basis: Basis,
  ) {}

  /** To be called when a submission's results have changed. */
  forget(submission: number): void {
    this.facts.delete(submission);
    const stored = submission <= this.lastRead && read.readSubmission(this.store, submission);
    if (stored) this.note(stored);
  }

  timetable(): Timetable {
    const { regulations, roster } = this.basis;
    const extensions = [...read.readExtensions(this.store)].map(
      ([name, minutes]) => [roster.nameOf(name), minutes] as const,
    );
    return new Timetable(regulations.schedule, new Map(extensions));
  }

  factsOf(submission: StoredSubmission): SubmissionFacts {
    const known = this.facts.get(submission.id);
    if (known) return known;
    const facts = {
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
      for (const submission of read.readSubmissions(this.store, this.lastRead)) this.note(submission);
      const scored = tasks.map((task) => {
        const sheet = this.sheetOf(task, view);
        const lines = this.linesOf(sheet, timetable, view);
        return { lines, ...this.scoreTask(sheet, lines) };
      });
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
      const firsts = scored.flatMap(({ lines }) =>
        lines.flatMap(({ inTime }) => inTime.find(({ live }) => live) ?? []),
      );
      const start = Number.isFinite(timetable.start)
        ? timetable.start
        : firsts.reduce((first, { submittedAt }) => Math.min(first, Date.parse(submittedAt)), Infinity);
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

  private note(submission: StoredSubmission): void {
    const { roster } = this.basis;
    this.lastRead = Math.max(this.lastRead, submission.id);
    if (!competes(submission, roster)) return;
    const { id, task } = submission;
    const contestant = roster.nameOf(submission.contestant);
    const owns = this.submissions.get(task) ?? new Map<string, readonly StoredSubmission[]>();
    const others = owns.get(contestant)?.filter((each) => each.id !== id) ?? [];
    owns.set(
      contestant,
      [...others, { ...submission, contestant }].sort((a, b) => a.id - b.id),
    );
    this.submissions.set(task, owns);
  }

  /** Of those who have something that counts. */
  private linesOf(sheet: Sheet, timetable: Timetable, view: View): Line[] {
    return [...(this.submissions.get(sheet.subject.task.name) ?? [])].flatMap(([contestant, all]) => {
      const end = timetable.endFor(contestant);
      let line = sheet.lines.get(contestant);
      if (line?.all !== all || line.end !== end) {
        const inTime = all.filter((submission) => timetable.counts(submission, view));
        line = { all, end, inTime, candidates: inTime.length === 0 ? [] : this.candidates(sheet, inTime) };
        sheet.lines.set(contestant, line);
      }
      return line.inTime.length === 0 ? [] : line;
    });
  }

  private sheetOf(task: TaskAsGraded, { keptBack = false, from }: View): Sheet {
    const key = `${keptBack} ${from} ${task.task.name}`;
    let sheet = this.sheets.get(key);
    if (sheet === undefined) {
      const subject = keptBack ? withoutKeptBack(task) : task;
      sheet = { subject, alone: new Scorer(subject, []), settled: new WeakSet(), lines: new Map() };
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

  private scoreTask(sheet: Sheet, lines: readonly Line[]): { task: ContestTask; entries: Entry[] } {
    const { store } = this;
    const { subject } = sheet;
    const aim = subject.task.scheme.objective;
    // Only where there is an objective do others' results matter.
    const field = aim ? lines.flatMap(({ candidates }) => candidates).sort((a, b) => a.id - b.id) : [];
    const scorer = new Scorer(subject, field);
    const bests = scorer.bests.map((best) => best?.objective).join();
    if (bests !== sheet.bests || aim?.scoring === 'rank') for (const line of lines) line.entry = undefined;
    sheet.bests = bests;
    const entryOf = ({ candidates, inTime }: Line) => {
      const scored = candidates.map((facts) => ({ facts, entry: scorer.entry(facts) }));
      const entry = standingEntry(scorer, scored, this.basis.regulations);
      return candidates.at(-1)?.id === inTime.at(-1)?.id ? entry : { ...entry, provisional: true };
    };
    const entries = lines.map((line) => (line.entry ??= entryOf(line)));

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
      task: {
        task: subject.task,
        points,
        hasFullScore: fullPoints !== null,
        tests,
        scorer,
        history: () =>
          lines.flatMap(({ inTime }) => inTime.map((each) => this.factsOf(each))).sort((a, b) => a.id - b.id),
      },
      entries,
    };
  }
}
