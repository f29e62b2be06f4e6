// What `grade` says when it is done.
import { compareNames } from '../scoring/standings.js';
import { readResults, readSubmissions } from '../store/reading.js';
import { announceFaults, nameSome, unjudgedIn } from './faults.js';
import { describeEntry } from './feedback.js';
import { formatJson } from './json.js';
import type { Scoreboard } from './scorekeeper.js';
import type { Result } from '../scoring/scores.js';
import { standingsTables } from './tables.js';
import type { Store } from '../store/store.js';
import type { Ungraded } from '../submissions/submission.js';
import { isBetter } from '../model/objective.js';
import { note, print, wantsColour, warn } from '../support/terminal/output.js';

function announceRecords(tasks: Scoreboard['tasks'], results: readonly Result[]): void {
  const aims = new Map(tasks.map(({ task }) => [task.name, task.scheme.objective]));
  const records = results.filter(({ verdict, task, objective, best }) => {
    const aim = aims.get(task);
    return (
      verdict === 'OK' &&
      aim?.scoring === 'ratio' &&
      objective !== null &&
      best !== null &&
      isBetter(aim, objective, best)
    );
  });
  if (records.length === 0) return;
  const named = nameSome(
    records.map(
      ({ contestant, task, test, objective, best }) =>
        `${contestant} on ${task} ${test} (${objective} against ${best})`,
    ),
  );
  note(
    `beats the best known, and scores 100: ${named}\nrun capejudge optima --adopt to score everyone against that`,
  );
}

/** Prints the graded submissions' results with the whole contest's standings. Returns the exit code. */
export function summarise(
  store: Store,
  { tasks, entries, standings, warnings, regulations, roster }: Scoreboard,
  graded: { submissionIds: ReadonlySet<number>; ungraded: readonly Ungraded[] },
  json: boolean,
): number {
  // What was just graded need not be what stands, where the best counts.
  const standing = new Map(
    (regulations.counts ?? 'last') === 'last' ? entries.map((entry) => [entry.id, entry]) : [],
  );
  const all = readSubmissions(store)
    .filter(({ id }) => graded.submissionIds.has(id))
    .flatMap((each) => {
      const place = tasks.findIndex(({ task }) => task.name === each.task);
      if (place < 0) return [];
      return {
        place,
        entry:
          standing.get(each.id) ??
          tasks[place].scorer.entry({
            ...each,
            contestant: roster.nameOf(each.contestant),
            results: readResults(store, each.id),
          }),
      };
    })
    .sort((a, b) => compareNames(a.entry.contestant, b.entry.contestant) || a.place - b.place)
    .map(({ entry }) => entry);
  // Someone who is hidden still sees their results when they are graded alone.
  const ranked = all.filter(({ contestant }) => !roster.isHidden(contestant));
  const own = ranked.length > 0 ? ranked : all;
  const results = own.flatMap((entry) => entry.results.filter(({ pending }) => !pending));
  if (json) {
    const ungraded = graded.ungraded.map(({ path, reason }) => ({ path, reason }));
    print(formatJson(results, standings, { warnings, ungraded }));
  } else {
    print(
      own.length === 1
        ? describeEntry(store, own[0], wantsColour())
        : standingsTables({ standings, tasks, entries }, wantsColour()),
    );
  }
  warnings.forEach(warn);
  if (ranked.length > 0) announceRecords(tasks, results);
  // Others' judge errors are not this command's failure, but tests that they now lack are its doing.
  return announceFaults([...results, ...unjudgedIn(entries).filter(({ pending }) => pending)]);
}
