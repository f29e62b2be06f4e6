import type { Program } from '../languages/program.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import type { RunFacts, RunSpec } from '../sandbox/types.js';
import type { Blob } from '../support/blob.js';
import type { PortableTest } from '../tasks/ioi1997/input-cache.js';
import type { TaskOptions } from '../model/task.js';
import type { Threads } from '../support/threads.js';
import type * as worker from './grading.worker.js';
import type { ContestLimits } from '../model/job.js';
import { runLimits } from './limits.js';
import type { Ruling } from '../model/run.js';

export type GradingThreads = Threads<typeof worker>;

/** One attempt at running a compiled program on a test. */
export interface Trial {
  sandbox: Sandbox;
  threads: GradingThreads;
  program: Program;
  /** For each input file, the names that the program may know it by. */
  spellings: ReadonlyMap<string, readonly string[]>;
  test: PortableTest;
  limits: ContestLimits;
  options: TaskOptions;
}

export interface TrialOutcome {
  facts: RunFacts;
  ruling: Ruling;
  output?: Blob;
  transcript?: Blob;
}

export function launchOf({ program, limits: contestLimits }: Pick<Trial, 'program' | 'limits'>): RunSpec {
  const limits = runLimits(contestLimits);
  const { processes, ...launch } = program.launch(limits);
  return { ...launch, limits: { ...limits, processes } };
}
