import manifest from '../../package.json' with { type: 'json' };
import type { Content } from '../support/content.js';
import { sha256 } from '../support/hash.js';
import type { Grader, JuryProgram, Rules } from './rules.js';
import type { Run } from './run.js';
import type { Source } from './source.js';

/** Raised whenever grading/ or the sandbox would judge a stored run differently. */
const GRADING_VERSION = 2;

export const JUDGE_VERSION = `${manifest.version}+${GRADING_VERSION}`;

/** The limits that a contest sets; the others follow from them. */
export interface ContestLimits {
  cpuMs: number;
  memoryKiB: number;
  outputBytes?: number;
}

/** A test, by the hashes of its contents. */
export interface JobTest {
  inputs: readonly string[];
  answer?: string;
  beside?: Readonly<Record<string, string>>;
  args?: readonly string[];
}

/** One source on one test, as plain data. It names no command and no path. */
export interface Job extends ContestLimits, Rules {
  language: string;
  /** The toolchain's fingerprint. */
  toolchain: string;
  /** The hash of the source or, if it was handed in, of the output: empty if there is none for this test. */
  source: string;
  grader?: Grader;
  /** The contest's own, for the compiler. */
  flags?: readonly string[];
  /** Why the contest does not take this source, which makes it CE. */
  refusal?: string;
  anyExitCode?: boolean;
  /** The contest's code page, if the source is not all UTF-8. */
  encoding?: string;
  test: JobTest;
  /** A run made with no sandbox never stands in for one made in it. */
  sandboxed: boolean;
}

/** What a job's hashes stand for. */
export interface Materials {
  source(hash: string): Source;
  content(hash: string): Content;
  /** A run under the job's run key whose whole output was kept. It needs only to be checked. */
  earlier?: Run;
}

function inOrder(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The same for equal data, in whatever order its fields were set. */
export function keyOf(data: unknown): string {
  return sha256(JSON.stringify([GRADING_VERSION, data], inOrder));
}

/** Whatever can change a result is in its key, so a result is reused exactly when nothing has. */
export function jobKey(job: Job): string {
  return keyOf(job);
}

/** Covers the running alone, so a mended checker or answer leaves it as it is. Undefined where they take part. */
export function runKey(job: Job): string | undefined {
  if (job.run.kind !== 'batch' || (job.check.kind === 'checker' && job.check.passes)) return undefined;
  return keyOf({ ...job, check: undefined, test: { ...job.test, answer: undefined } });
}

export function sourceHash({ main, companions }: Pick<Source, 'main' | 'companions'>): string {
  return sha256(JSON.stringify([main, ...companions].map(({ name, content }) => [name, sha256(content)])));
}

export function arbitersOf({ run, check }: Rules): JuryProgram[] {
  return [run, check].flatMap((part) => ('program' in part ? part.program : []));
}

/** Changes whenever the programs that give an objective do. */
export function judgesOf(rules: Rules): string {
  return sha256(
    arbitersOf(rules)
      .map(({ source }) => source)
      .join(),
  );
}

/** The hashes that a job's materials must know. */
export function needsOf(job: Job): { sources: string[]; contents: string[] } {
  const { inputs, answer, beside = {} } = job.test;
  const handedIn = job.run.kind === 'handed-in';
  const present = (hashes: (string | false | undefined)[]) => hashes.flatMap((hash) => hash || []);
  return {
    sources: present([
      !handedIn && job.source,
      job.grader?.source,
      ...arbitersOf(job).map((it) => it.source),
    ]),
    contents: present([handedIn && job.source, ...inputs, answer, ...Object.values(beside)]),
  };
}

/** Runs jobs, on this machine or on others. */
export interface Runner {
  /** How many jobs to hand over at once to keep it busy. */
  readonly appetite: number;
  /**
   * Rejects with a JudgeError if the job could not be judged. It gives undefined if `wanted` has turned false
   * by the time that the job's turn comes.
   */
  run(job: Job, materials: Materials, wanted?: () => boolean): Promise<Run | undefined>;
  /** The machines that it has heard from lately, if it runs jobs on others. */
  workers?(): readonly { name: string; jobs: number; toolchains?: Readonly<Record<string, string>> }[];
  /** A few words for the progress bar. */
  status?(): string;
  /** Abandons what is running, and leaves nothing behind. */
  close(): Promise<void>;
}
