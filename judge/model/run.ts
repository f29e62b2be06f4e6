import type { Blob } from '../support/blob.js';
import type { Objective } from './objective.js';

/** What a program can earn. JE is not among them: it is the judge's, and no run. Nor is SK, which is derived. */
export const RUN_VERDICTS = ['OK', 'WA', 'NO', 'TLE', 'MLE', 'OLE', 'RE', 'CE'] as const;

export type RunVerdict = (typeof RUN_VERDICTS)[number];
export type Verdict = RunVerdict | 'JE' | 'SK';

export interface Ruling {
  verdict: RunVerdict;
  /** Only an OK has one, and only on a task with an objective. */
  objective: Objective | null;
  /** For an OK: the share of the test, from 0 to 1, that a checker gave. */
  credit?: number;
  /** For an OK: the points that a checker gave, in the units of the task's groups. */
  points?: number;
  message: string;
}

/** The lines of a text around one place in it. */
export interface Excerpt {
  /** The number of the first. */
  firstLine: number;
  before: string;
  /** Empty where the text ends, or a line does. */
  marked: string;
  after: string;
}

/** Where an output first departs from the answer. */
export interface Difference {
  expected: Excerpt;
  printed: Excerpt;
}

/** The sandbox's mode, as it is recorded. */
export type Confinement = 'namespaces' | 'landlock' | 'none';

/** The texts kept with a run. `output` is what was judged or, with a referee, its play. `difference` is JSON. */
export const ATTACHMENTS = ['output', 'stderr', 'transcript', 'compilerOutput', 'difference'] as const;
export type Attachment = (typeof ATTACHMENTS)[number];

/** The facts of one submission on one test. It holds no score. */
export interface Run extends Ruling, Partial<Record<Attachment, Blob>> {
  /** What to say of the running itself, after the ruling's message: "read MARS.OUT". */
  remark?: string;
  /** Whether `output` is only an excerpt. */
  outputCut?: boolean;
  /** Why the output could not be checked. The ruling then means nothing, but the program need not run again. */
  fault?: string;
  cpuMs: number;
  wallMs: number;
  memoryKiB: number;
  sandbox: Confinement;
  /** The compiler's version. */
  toolchain: string;
  /** The machine that ran it. */
  worker: string;
}
