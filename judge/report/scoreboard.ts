// Everything that a report shows: stored facts, scored against today's bests.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { quote } from '../../checkers/check.js';
import { loadSettings } from '../contest/load.js';
import type { Settings } from '../contest/settings.js';
import { UserError } from '../support/errors.js';
import { bestPath, readBest, readEvidence } from '../optima/best.js';
import { testdataFolder } from '../support/paths.js';
import * as read from '../store/reading.js';
import type { Store } from '../store/store.js';
import { tasks as allTasks } from '../tasks/ioi1997/index.js';
import { type ContestTask, type ContestTest, type Entry, scoreEntry } from '../scoring/scores.js';
import { compareNames, rank, type Standing } from '../scoring/standings.js';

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

/** Where to look in place of what the last grading used. */
export interface Overrides {
  testdata?: string;
  settings?: string;
}

function storedTests(store: Store, task: ContestTask['task']): ContestTest[] {
  return read.readTests(store, task.name).map((test) => ({
    ...test,
    bestAnswer: () => read.readStoredBest(store, { ...test, task })?.answer,
  }));
}

function withTodaysBest(test: ContestTest, folder: string, warnings: string[]): ContestTest {
  const place = { hash: test.hash, bestPrefix: join(folder, test.bestPrefix) };
  const best = readBest(place);
  if (best === 'stale')
    warnings.push(`${bestPath(place)} is for another input than the one graded; the stored best is used`);
  return typeof best === 'string' ? test : { ...test, best, bestAnswer: () => readEvidence(place, 'answer') };
}

function warnOfMixedConditions(task: string, entries: readonly Entry[]): string[] {
  const conditions = new Set(entries.filter((entry) => entry.task === task).map((entry) => entry.conditions));
  if (conditions.size < 2) return [];
  return [
    `${task} was not graded alike for everyone (${[...conditions].join(' / ')}); grade all its submissions again`,
  ];
}

function build(store: Store, title: string, tasks: ContestTask[], warnings: string[]): Scoreboard {
  const order = tasks.map(({ task }) => task.name);
  const entries = read
    .readCurrentSubmissions(store)
    .filter(({ task }) => order.includes(task))
    .sort((a, b) => compareNames(a.contestant, b.contestant) || order.indexOf(a.task) - order.indexOf(b.task))
    .map((each) => scoreEntry(each, tasks[order.indexOf(each.task)], read.readResults(store, each.id)));
  if (entries.some(({ results }) => results.some(({ sandbox }) => sandbox === 'none'))) {
    warnings.push('some programs were run with no sandbox');
  }
  warnings.push(...order.flatMap((task) => warnOfMixedConditions(task, entries)));
  return { title, tasks, entries, standings: rank(entries), warnings };
}

/** The tasks in the store, as last graded. */
function storedTasks(store: Store): (ContestTask & { testdata: string })[] {
  const stored = read.readTasks(store);
  return allTasks.flatMap((task) => {
    const found = stored.find(({ name }) => name === task.name);
    return found
      ? {
          task,
          points: found.points,
          testdata: store.realPath(found.testdata),
          tests: storedTests(store, task),
        }
      : [];
  });
}

async function todaysSettings(store: Store, named: string | undefined): Promise<Settings | undefined> {
  const remembered = read.readContest(store)?.settings;
  const file =
    named ?? (remembered && existsSync(store.realPath(remembered)) ? store.realPath(remembered) : undefined);
  return file === undefined ? undefined : loadSettings(file);
}

/** Scores against the best.json files and the points as they are now. Where those are gone, the store's serve. */
export async function readScoreboard(store: Store, overrides: Overrides = {}): Promise<Scoreboard> {
  const settings = await todaysSettings(store, overrides.settings);
  return store.reading(() => {
    const warnings: string[] = [];
    const stored = storedTasks(store);
    const inContest = settings ? [...settings.tasks.keys()] : stored.map(({ task }) => task.name);
    const tasks = inContest.flatMap((name) => {
      const found = stored.find(({ task }) => task.name === name);
      if (found === undefined) return [];
      const folder = testdataFolder(
        overrides.testdata ?? (existsSync(found.testdata) ? found.testdata : undefined),
      );
      const tests = found.tests.map((test) => withTodaysBest(test, folder, warnings));
      return { task: found.task, points: settings?.tasks.get(name)?.points ?? found.points, tests };
    });
    return build(store, settings?.title ?? read.readContest(store)?.title ?? '', tasks, warnings);
  });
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
