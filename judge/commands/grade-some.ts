// `grade --tests`: a look at some tests, which is no submission and leaves the standings as they are.
import type { Contest } from '../contest/contest.js';
import type { Task } from '../model/task.js';
import { announceFaults } from '../report/faults.js';
import { describeEntry } from '../report/feedback.js';
import { formatJson } from '../report/json.js';
import { standingsTable } from '../report/tables.js';
import { digestOf } from '../scheduling/jobs.js';
import type { Means } from '../scheduling/prepare.js';
import { scorerApart } from '../scoring/comparison.js';
import { meanOf } from '../scoring/interval.js';
import type { Entry, Scorer } from '../scoring/scores.js';
import { rank } from '../scoring/standings.js';
import type { SubmissionFacts } from '../model/stored.js';
import type { Found } from '../submissions/submission.js';
import { note, print, wantsColour } from '../support/terminal/output.js';
import { placesNamed } from '../tasks/selection.js';
import type { Saves } from './saves.js';
import { tryOut } from './try-out.js';

export interface SomeOptions {
  tests: readonly string[];
  rejudge: boolean;
  json: boolean;
}

/** As if the task had only the tests that were tried, in equal shares. */
function entryOnTried(scorer: Scorer, facts: SubmissionFacts): Entry {
  const whole = scorer.entry(facts);
  const results = facts.results.map(({ test }) => whole.results[test]);
  const scores = results.flatMap(({ score }) => score ?? []);
  const scale = scorer.fullPoints === null ? scores.length : scorer.fullPoints / 100;
  return {
    ...whole,
    results,
    groups: [],
    points: scores.length < results.length ? null : meanOf(scores) * scale,
  };
}

/** Returns the exit code. */
export async function gradeSome(
  tasks: readonly Task[],
  { submissions, ungraded }: Found,
  contest: Contest,
  options: SomeOptions,
  means: Means,
  saves?: Saves,
): Promise<number> {
  for (const task of tasks) placesNamed(task, options.tests);
  const tried = [];
  for (const task of tasks) {
    const programs = submissions.filter((submission) => submission.task === task.name);
    const { subject, field } = await tryOut(task, programs, contest, options, means);
    const scorer = scorerApart(subject, field);
    tried.push({
      task,
      subject,
      field,
      points: scorer.fullPoints ?? 0,
      entries: field.map((it) => entryOnTried(scorer, it)),
    });
  }
  const entries = tried.flatMap((each) => each.entries);
  const results = entries.flatMap((entry) => entry.results);
  if (options.json) {
    print(
      formatJson(results, rank(entries), {
        warnings: [],
        ungraded: ungraded.map(({ path, reason }) => ({ path, reason })),
      }),
    );
  } else {
    print(
      entries.length === 1
        ? describeEntry(means.store, entries[0], wantsColour())
        : standingsTable(rank(entries), tried, wantsColour()),
    );
  }
  note('these points are for the chosen tests alone; the standings are as they were');
  for (const { task, subject, field } of tried)
    for (const facts of field) saves?.show(subject, facts, digestOf(task));
  return announceFaults(results);
}
