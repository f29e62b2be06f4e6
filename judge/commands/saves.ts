// For `grade --watch`: how each file has changed since it was last saved.
import type { SubmissionFacts } from '../model/stored.js';
import { comparisonTable, describeComparison } from '../report/comparison.js';
import type { Scoreboard } from '../report/scorekeeper.js';
import { versionIn } from '../scheduling/jobs.js';
import { compareSubmissions } from '../scoring/comparison.js';
import type { TaskToScore } from '../scoring/scores.js';
import { readResults, readSubmissions } from '../store/reading.js';
import type { Store } from '../store/store.js';
import { note } from '../support/terminal/output.js';
import { inertLine } from '../support/terminal/text.js';

/** Of the tests that have changed, those that have changed most. */
const MAX_ROWS = 10;

export class Saves {
  private readonly last = new Map<string, SubmissionFacts>();

  showGraded(store: Store, { tasks }: Scoreboard, ids: ReadonlySet<number>): void {
    for (const submission of readSubmissions(store).filter(({ id }) => ids.has(id))) {
      const scored = tasks.find(({ task }) => task.name === submission.task);
      const facts = { ...submission, results: readResults(store, submission.id) };
      if (scored)
        this.show({ ...scored.scorer.subject, tests: scored.tests }, facts, versionIn(facts.conditions));
    }
  }

  /** `version` is the task's: results under other tests or another checker are nothing to compare with. */
  show(subject: TaskToScore, facts: SubmissionFacts, version?: string | null): void {
    const key = JSON.stringify([
      facts.contestant,
      facts.task,
      version,
      subject.tests.map(({ hash }) => hash),
    ]);
    const before = this.last.get(key);
    // A typing error is no version to measure the next one against.
    if (facts.results.some(({ verdict }) => verdict === 'CE')) return;
    this.last.set(key, facts);
    if (before === undefined) return;
    const comparison = compareSubmissions(subject, before, facts);
    const changed = comparison.tests
      .filter(({ outcome }) => outcome === 'better' || outcome === 'worse')
      .sort((a, b) => Math.abs(b.difference ?? 0) - Math.abs(a.difference ?? 0));
    const table = changed.length > 0 ? comparisonTable(changed.slice(0, MAX_ROWS), false) : '';
    note(`\n${inertLine(facts.path)}, since the last save:\n${table}${describeComparison(comparison)}`);
  }
}
