import { messageOf } from '../support/errors.js';
import type { Store } from '../store/store.js';
import { saveFault, saveRun } from '../store/writing.js';
import { Progress } from '../support/terminal/output.js';
import type { Test } from '../model/test.js';
import { jobKey, type Runner } from '../model/job.js';
import type { Assignment } from './plan.js';
import type { Verdict } from '../model/run.js';

/** "9 OK, 2 TLE" */
export function tally(verdicts: readonly Verdict[]): string {
  return [...new Set(verdicts)]
    .map((kind) => `${verdicts.filter((each) => each === kind).length} ${kind}`)
    .join(', ');
}

function* stepsOf(assignments: readonly Assignment[]) {
  for (const assignment of assignments) {
    const verdicts: Verdict[] = [];
    for (const test of assignment.tests) yield { assignment, test, verdicts };
  }
}

/**
 * Runs the jobs and stores each result as it comes. It returns at once on an interrupt, and throws at once if
 * the store fails; the caller then closes the runner.
 */
export async function execute(
  assignments: readonly Assignment[],
  runner: Runner,
  store: Store,
  { rejudge, interrupt }: { rejudge: boolean; interrupt: AbortSignal },
): Promise<void> {
  const progress = new Progress(assignments.reduce((sum, { tests }) => sum + tests.length, 0));
  const steps = stepsOf(assignments);
  let over = interrupt.aborted;

  const judge = async ({ submission, job: common }: Assignment, test: Test): Promise<Verdict | undefined> => {
    const job = { ...common, test: test.hash };
    const run = await runner.run(job, { source: submission, test: test.files }).catch(messageOf);
    // What fails while we stop has failed because we stop.
    if (over) return undefined;
    if (typeof run === 'string') saveFault(store, jobKey(job), run);
    else saveRun(store, jobKey(job), run, rejudge);
    return typeof run === 'string' ? 'JE' : run.verdict;
  };

  const work = async () => {
    for (let step = steps.next(); !step.done && !over; step = steps.next()) {
      const { assignment, test, verdicts } = step.value;
      const verdict = await judge(assignment, test);
      if (verdict === undefined) return;
      const { contestant, task } = assignment.submission;
      const complete = verdicts.push(verdict) === assignment.tests.length;
      progress.advance(
        complete ? `${contestant} ${task}: ${tally(verdicts)}${runner.status?.() ?? ''}` : undefined,
      );
    }
  };

  let onInterrupt = () => {};
  const interrupted = new Promise<void>((resolve) =>
    interrupt.addEventListener('abort', (onInterrupt = () => resolve())),
  );
  try {
    await Promise.race([Promise.all(Array.from({ length: runner.appetite }, work)), interrupted]);
  } finally {
    over = true;
    interrupt.removeEventListener('abort', onInterrupt);
    progress.end();
  }
}
