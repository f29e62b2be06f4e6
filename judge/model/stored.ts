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
  /** Null on a task with no objective, and where no answer is known yet. */
  best: Best | null;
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
  /** 1 if it was graded on the tests that could no longer change its score too. */
  allTests: number;
  /** 1 if it was handed in to the server, so that the contest's schedule applies to its time. */
  live: number;
}

type RunRow = Pick<Run, 'objective' | 'cpuMs' | 'wallMs' | 'memoryKiB' | 'message' | 'sandbox' | 'worker'> & {
  credit: number | null;
  points: number | null;
};

/** Without a verdict the job has no run: it failed, or is still to be done. */
export type StoredResult = { test: number; job: string; fault: string | null } & (
  ({ verdict: RunVerdict } & RunRow) | { verdict: null }
);

export interface SubmissionFacts extends StoredSubmission {
  results: readonly StoredResult[];
}
