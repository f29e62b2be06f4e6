// The facts as the store gives them back.
import type { Best } from './best.js';
import type { Run, RunVerdict } from './run.js';

export interface StoredTest {
  id: number;
  name: string;
  hash: string;
  sample: boolean;
  /** Relative to the task's folder of tests. */
  bestPrefix: string;
  best: Best;
}

export interface StoredSubmission {
  id: number;
  contestant: string;
  task: string;
  /** Null when no source could be taken, as with two candidates. */
  language: string | null;
  path: string;
  conditions: string;
  submittedAt: string;
}

type RunRow = Pick<Run, 'objective' | 'cpuMs' | 'wallMs' | 'memoryKiB' | 'message' | 'sandbox' | 'worker'>;

/** Without a verdict the job has no run: it failed, or is still to be done. */
export type StoredResult = { test: number; job: string; fault: string | null } & (
  ({ verdict: RunVerdict } & RunRow) | { verdict: null }
);
