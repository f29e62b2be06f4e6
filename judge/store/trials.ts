// Runs that were made to preview a rejudging. Their keys are no job's, so they decide nobody's result.
import type { Store } from './store.js';

const PREFIX = 'trial-';

export const trialKey = (job: string) => PREFIX + job;

/** Puts it in place of the job's own run. */
export function adoptTrialRun(store: Store, job: string): void {
  store.run('UPDATE OR REPLACE runs SET job = ? WHERE job = ?', job, trialKey(job));
}

export function deleteTrialRuns(store: Store): void {
  store.writing(() => {
    for (const table of ['runs', 'faults']) store.run(`DELETE FROM ${table} WHERE job GLOB '${PREFIX}*'`);
  });
}
