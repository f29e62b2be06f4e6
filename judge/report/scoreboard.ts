// Everything that a report shows: stored facts, scored by today's bests and settings.
import { quote } from '../../checkers/check.js';
import type { Roster } from '../contest/roster.js';
import type { ContestPaths } from '../contest/contest.js';
import { regulationsOf } from '../model/regulations.js';
import type { Task } from '../model/task.js';
import type { Standing } from '../scoring/standings.js';
import { readContest } from '../store/reading.js';
import type { Store } from '../store/store.js';
import { UserError } from '../support/errors.js';
import { type Scoreboard, Scorekeeper } from './scorekeeper.js';
import { lastContest, storedTasks, todaysTasks } from './todays-tasks.js';

/**
 * Scores by the tasks, the bests and the settings as they are now; where those are gone, the store's serve.
 * It looks where the last grading did, but for the paths named. Tasks that are `atHand` are not read again.
 */
export async function openScorekeeper(
  store: Store,
  named: ContestPaths = {},
  atHand: readonly Task[] = [],
): Promise<Scorekeeper> {
  const contest = await lastContest(store, named);
  const { roster } = contest;
  const warnings = [...roster.warnings];
  const tasks = await todaysTasks(store, contest, atHand, warnings);
  const last = readContest(store);
  const regulations =
    contest.paths.settings === undefined ? (last?.regulations ?? {}) : regulationsOf(contest.settings);
  return new Scorekeeper(store, {
    title: contest.settings.title ?? last?.title ?? '',
    regulations,
    roster,
    tasks,
    warnings,
  });
}

export async function readScoreboard(...args: Parameters<typeof openScorekeeper>): Promise<Scoreboard> {
  return (await openScorekeeper(...args)).scoreboard();
}

/** As the last `grade` or `optima` left it, with no folder read. With `only`, of that task alone. */
export function readLastScoreboard(store: Store, roster: Roster, only?: string): Scoreboard {
  const basis = {
    title: '',
    regulations: readContest(store)?.regulations ?? {},
    roster,
    tasks: storedTasks(store).filter(({ task }) => task.name === (only ?? task.name)),
    warnings: [],
  };
  return new Scorekeeper(store, basis).scoreboard();
}

/** To tell what has changed since. */
export function readLastStandings(store: Store, roster: Roster): Standing[] {
  return readLastScoreboard(store, roster).standings;
}

export function onlyContestant(scoreboard: Scoreboard, name: string): Scoreboard {
  const theirs = ({ contestant }: { contestant: string }) => contestant === scoreboard.roster.nameOf(name);
  if (scoreboard.roster.isHidden(name)) throw new UserError(`${quote(name)} is hidden by the roster`);
  const standings = scoreboard.standings.filter(theirs);
  if (standings.length === 0)
    throw new UserError(`there are no results for a contestant called ${quote(name)}`);
  return { ...scoreboard, standings, entries: scoreboard.entries.filter(theirs) };
}
