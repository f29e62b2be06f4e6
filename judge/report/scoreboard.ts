// Everything that a report shows: stored facts, scored by today's bests and settings.
import { quote } from '../../checkers/check.js';
import type { Task } from '../model/task.js';
import type { ContestPaths } from '../contest/contest.js';
import type { Best } from '../model/best.js';
import type { StoredTest, SubmissionFacts } from '../model/stored.js';
import { type Entry, Scorer, type TaskToScore } from '../scoring/scores.js';
import { compareNames, rank, type Standing } from '../scoring/standings.js';
import * as read from '../store/reading.js';
import type { Store } from '../store/store.js';
import { UserError } from '../support/errors.js';
import { lastContest, storedTasks, type TaskAsGraded, todaysTasks } from './todays-tasks.js';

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
  title: string;
  /** The tasks that anyone has been graded on. */
  tasks: ContestTask[];
  /** By contestant, then by task. */
  entries: Entry[];
  standings: Standing[];
  /** What a reader should know before trusting the standings. */
  warnings: string[];
}

function warnOfMixedConditions(task: string, entries: readonly Entry[]): string[] {
  const conditions = new Set(entries.map((entry) => entry.conditions));
  if (conditions.size < 2) return [];
  return [
    `${task} was not graded alike for everyone (${[...conditions].join(' / ')}); grade all its submissions again`,
  ];
}

function scoreTask(store: Store, subject: TaskAsGraded, field: readonly SubmissionFacts[]) {
  const scorer = new Scorer(subject, field);
  const entries = field.map((submission) => scorer.entry(submission));
  const tests = subject.tests.map((test, i): ContestTest => {
    const best = scorer.bests[i];
    const job = best?.job;
    const heldAnswer = (output?: string | null) => (output ? store.blob(output).toString() : undefined);
    return {
      ...test,
      best,
      bestAnswer: job ? () => heldAnswer(read.readRunDetails(store, job)?.output) : test.bestAnswer,
    };
  });
  const points = scorer.fullPoints ?? entries.reduce((most, entry) => Math.max(most, entry.points ?? 0), 0);
  const task: ContestTask = {
    task: subject.task,
    points,
    hasFullScore: scorer.fullPoints !== null,
    tests,
    scorer,
  };
  return { task, entries };
}

function build(
  store: Store,
  title: string,
  subjects: readonly TaskAsGraded[],
  warnings: string[],
): Scoreboard {
  const current = read.readCurrentSubmissions(store).sort((a, b) => a.id - b.id);
  const scored = subjects.map((subject) => {
    const field = current.filter(({ task }) => task === subject.task.name);
    return scoreTask(
      store,
      subject,
      field.map((each) => ({ ...each, results: read.readResults(store, each.id) })),
    );
  });
  // The sort is stable, so each contestant's entries stay in the tasks' order.
  const entries = scored
    .flatMap((each) => each.entries)
    .sort((a, b) => compareNames(a.contestant, b.contestant));
  if (entries.some(({ results }) => results.some(({ sandbox }) => sandbox === 'none'))) {
    warnings.push('some programs were run with no sandbox');
  }
  warnings.push(...scored.flatMap((each) => warnOfMixedConditions(each.task.task.name, each.entries)));
  return { title, tasks: scored.map(({ task }) => task), entries, standings: rank(entries), warnings };
}

/**
 * Scores by the tasks, the bests and the settings as they are now; where those are gone, the store's serve.
 * It looks where the last grading did, but for the paths named. Tasks that are `atHand` are not read again.
 */
export async function readScoreboard(
  store: Store,
  named: ContestPaths = {},
  atHand: readonly Task[] = [],
): Promise<Scoreboard> {
  const warnings: string[] = [];
  const contest = await lastContest(store, named);
  const tasks = await todaysTasks(store, contest, atHand, warnings);
  const title = contest.settings.title ?? read.readContest(store)?.title ?? '';
  return store.reading(() => build(store, title, tasks(), warnings));
}

/** The standings as the last `grade` or `optima` left them, to tell what has changed since. */
export function readLastStandings(store: Store): Standing[] {
  return store.reading(() => build(store, '', storedTasks(store), []).standings);
}

export function onlyContestant(scoreboard: Scoreboard, name: string): Scoreboard {
  const theirs = ({ contestant }: { contestant: string }) => contestant === name.normalize('NFC');
  const standings = scoreboard.standings.filter(theirs);
  if (standings.length === 0)
    throw new UserError(`there are no results for a contestant called ${quote(name)}`);
  return { ...scoreboard, standings, entries: scoreboard.entries.filter(theirs) };
}
