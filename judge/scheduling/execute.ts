import type { Runner } from '../model/job.js';
import type { Verdict } from '../model/run.js';
import type { Store } from '../store/store.js';
import { Progress } from '../support/terminal/output.js';
import type { Assignment } from './assignment.js';
import { Scheduler } from './scheduler.js';

/** "9 OK, 2 TLE" */
export function countVerdicts(verdicts: readonly Verdict[]): string {
  return [...new Set(verdicts)]
    .map((kind) => `${verdicts.filter((each) => each === kind).length} ${kind}`)
    .join(', ');
}

/**
 * Judges a whole plan, showing its progress. It returns at once on an interrupt, and throws at once if the store
 * fails; the caller then closes the runner.
 */
export async function execute(
  assignments: readonly Assignment[],
  runner: Runner,
  store: Store,
  interrupt: AbortSignal,
  { turns = false, quiet = false } = {},
): Promise<void> {
  if (interrupt.aborted) return;
  const progress = new Progress(assignments.reduce((sum, { remaining }) => sum + remaining.length, 0));
  const scheduler = new Scheduler(runner, store, {
    turns,
    onResult({ contestant, task, verdicts, running, remaining }) {
      if (quiet || running > 0 || remaining.length > 0) return progress.advance();
      const counted = countVerdicts(verdicts.map((verdict) => verdict ?? 'SK'));
      progress.advance(`${contestant} ${task.name}: ${counted}${runner.status?.() ?? ''}`);
    },
  });
  let onInterrupt = () => {};
  const interrupted = new Promise<void>((resolve) =>
    interrupt.addEventListener('abort', (onInterrupt = () => (scheduler.stop(), resolve()))),
  );
  try {
    await Promise.race([scheduler.add(assignments), interrupted]);
  } finally {
    scheduler.stop();
    interrupt.removeEventListener('abort', onInterrupt);
    progress.end();
  }
}
