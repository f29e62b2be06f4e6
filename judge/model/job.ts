import manifest from '../../package.json' with { type: 'json' };
import { sha256 } from '../support/hash.js';
import type { Source } from './source.js';
import type { TaskOptions, TestFiles } from './task.js';
import type { Run } from './run.js';

/** Raised whenever this folder or the sandbox would judge a stored run differently. */
const GRADING_VERSION = 1;

export const JUDGE_VERSION = `${manifest.version}+${GRADING_VERSION}`;

/** The limits that a contest sets; the others follow from them. */
export interface ContestLimits {
  cpuMs: number;
  memoryKiB: number;
}

/** One source on one test, as plain data. It names no command and no path. */
export interface Job extends ContestLimits {
  task: string;
  rulesVersion: number;
  options: TaskOptions;
  language: string;
  /** Hashes. */
  toolchain: string;
  source: string;
  test: string;
  /** A run made with no sandbox never stands in for one made in it. */
  sandboxed: boolean;
}

/** What a job's hashes stand for. */
export interface Materials {
  source: Omit<Source, 'library'>;
  test: TestFiles;
}

/** Whatever can change a run is in its key, so a run is reused exactly when nothing has. */
export function jobKey(job: Job): string {
  const { task, rulesVersion, language, toolchain, source, test, cpuMs, memoryKiB, sandboxed } = job;
  const options = Object.keys(job.options)
    .sort()
    .map((name) => [name, job.options[name]]);
  return sha256(
    JSON.stringify([
      GRADING_VERSION,
      task,
      rulesVersion,
      options,
      language,
      toolchain,
      source,
      test,
      cpuMs,
      memoryKiB,
      sandboxed,
    ]),
  );
}

export function sourceHash({ main, companions }: Materials['source']): string {
  return sha256(JSON.stringify([main, ...companions].map(({ name, content }) => [name, sha256(content)])));
}

/** Runs jobs, on this machine or on others. */
export interface Runner {
  /** How many jobs to hand over at once to keep it busy. */
  readonly appetite: number;
  /** Rejects with a JudgeError if the job could not be judged. */
  run(job: Job, materials: Materials): Promise<Run>;
  /** A few words for the progress bar. */
  status?(): string;
  /** Abandons what is running, and leaves nothing behind. */
  close(): Promise<void>;
}
