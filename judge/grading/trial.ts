import type { Program } from '../languages/program.js';
import type { Job } from '../model/job.js';
import type { Ruling, Run } from '../model/run.js';
import type { RunFacts, RunSpec, Sandbox, SandboxFile } from '../sandbox/types.js';
import type { Bytes, Content } from '../support/content.js';
import type { Threads } from '../support/threads.js';
import type { Spellings } from './file-names.js';
import type * as worker from './grading.worker.js';
import { type AllowedLimits, runLimits } from './limits.js';

export type GradingThreads = Threads<typeof worker>;

/** A program of the jury's, ready to run. */
export interface JuryBuild {
  name: string;
  language: string;
  program: Program;
}

/** What is at hand to judge an output. */
export interface Hearing {
  job: Job;
  sandbox: Sandbox;
  threads: GradingThreads;
  inputs: readonly Content[];
  answer?: Content;
  checker?: JuryBuild;
  /** Where the program can be run again: what the validator has left in earlier passes. */
  feedback?: readonly SandboxFile[];
}

/** One attempt at running a compiled program on a test. */
export interface Trial extends Hearing {
  program: Program;
  spellings: Spellings;
  /** The job's, with the judge's allowances. */
  limits: AllowedLimits;
  beside: readonly { name: string; content: Content }[];
  interactor?: JuryBuild;
  /** A host folder for what is too large to hold. Whoever puts a file there removes it. */
  spill: string;
}

export interface TrialOutcome extends Omit<Partial<Run>, keyof Ruling> {
  facts: RunFacts;
  ruling: Ruling;
}

export function launchOf(trial: Pick<Trial, 'program' | 'limits'> & { args?: readonly string[] }): RunSpec {
  const limits = runLimits(trial.limits);
  const { processes, command, ...launch } = trial.program.launch(limits);
  return { ...launch, command: [...command, ...(trial.args ?? [])], limits: { ...limits, processes } };
}

export function asStream(source: Bytes): Uint8Array | { path: string } {
  return 'path' in source ? { path: source.path } : source.data;
}

export function asFile(name: string, source: Bytes): NonNullable<RunSpec['files']>[number] {
  const stream = asStream(source);
  return 'path' in stream ? { name, ...stream } : { name, content: stream };
}
