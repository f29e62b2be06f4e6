import type { Limits, RunFacts, RunSpec, SandboxFile } from '../sandbox/types.js';

/** A submission as a compiler gets it: the bytes that were handed in, in whatever encoding. */
export interface Source {
  main: SandboxFile;
  /** Headers, units and modules that lie beside it. */
  companions: readonly SandboxFile[];
  /** The contest library of its task, if that is interactive. */
  library?: 'hexlib' | 'stacklib';
}

/** A compiled submission, ready for any number of runs. */
export interface Program {
  /** How to start it under these limits, which runtimes want as flags. */
  launch(limits: Limits): Pick<RunSpec, 'command' | 'env' | 'visible'> & Pick<Limits, 'processes'>;
  /** True where the exit code means nothing, as after `void main`. */
  anyExitCode: boolean;
  /** Whether a failed run's last words say that the runtime was refused memory. */
  ranOutOfMemory(facts: RunFacts): boolean;
}

/** With no program it is a compile error. The judge's own failures are thrown as JudgeError instead. */
export interface Compilation {
  program?: Program;
  /** The compiler's errors and warnings, of bounded length. */
  messages: string;
}
