import { count } from '../../checkers/check.js';
import { EXIT } from '../support/exit-codes.js';
import { note, warn } from '../support/terminal/output.js';
import { inertLine } from '../support/terminal/text.js';
import type { Entry, Result } from '../scoring/scores.js';

const MAX_NAMED = 3;

/** "ada mars, bo mars and 7 more" */
export function nameSome(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  const named = inertLine(distinct.slice(0, MAX_NAMED).join(', '));
  return distinct.length > MAX_NAMED ? `${named} and ${distinct.length - MAX_NAMED} more` : named;
}

function whose(results: readonly Result[]): string {
  return `${count(results.length, 'result')} (${nameSome(results.map(({ contestant, task }) => `${contestant} ${task}`))})`;
}

/** Only an entry with no points has any, so a large contest's other results need no look. */
export function unjudgedIn(entries: readonly Entry[]): Result[] {
  return entries.flatMap(({ points, results }) =>
    points === null ? results.filter(({ score }) => score === null) : [],
  );
}

/** Says what is not judged and why, once for each cause, and returns the exit code that follows. */
export function announceFaults(results: readonly Result[]): number {
  const byCause = new Map<string, Result[]>();
  for (const result of results.filter(({ verdict, pending }) => verdict === 'JE' && !pending)) {
    if (!byCause.has(result.message)) byCause.set(result.message, []);
    byCause.get(result.message)?.push(result);
  }
  for (const [cause, affected] of byCause)
    note(`JUDGE ERROR, ${whose(affected)} not judged: ${inertLine(cause)}`);
  const pending = results.filter((result) => result.pending);
  if (pending.length > 0)
    warn(`${whose(pending)} not run yet; unless a grading is under way, grade them again`);
  return byCause.size > 0 ? EXIT.notJudged : EXIT.done;
}
