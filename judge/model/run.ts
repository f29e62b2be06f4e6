import type { Blob } from '../support/blob.js';

/** What a program can earn. JE is not among them: it is the judge's, and no run. */
export const RUN_VERDICTS = ['OK', 'WA', 'NO', 'TLE', 'MLE', 'OLE', 'RE', 'CE'] as const;

export type RunVerdict = (typeof RUN_VERDICTS)[number];
export type Verdict = RunVerdict | 'JE';

export interface Ruling {
  verdict: RunVerdict;
  /** Only an OK has one. */
  objective: number | null;
  message: string;
}

/** The sandbox's mode, as it is recorded. */
export type Confinement = 'namespaces' | 'landlock' | 'none';

/** The texts kept with a run. `output` is the output file or, for an interactive task, the referee's play. */
export type Attachment = 'output' | 'stderr' | 'transcript' | 'compilerOutput';

/** The facts of one submission on one test. It holds no score. */
export interface Run extends Ruling, Partial<Record<Attachment, Blob>> {
  cpuMs: number;
  wallMs: number;
  memoryKiB: number;
  sandbox: Confinement;
  /** The compiler's version. */
  toolchain: string;
  /** The machine that ran it. */
  worker: string;
}
