import type { Limits, RunFacts, RunSpec } from '../sandbox/types.js';

/** A compiled submission, ready for any number of runs. */
export interface Program {
  /** How to start it under these limits, which runtimes want as flags. */
  launch(
    limits: Limits,
  ): Pick<RunSpec, 'command' | 'env' | 'visible' | 'uncharged'> & Pick<Limits, 'processes'>;
  /** True where the exit code means nothing, as after `void main`. */
  anyExitCode: boolean;
  /** Whether a failed run's last words say that the runtime was refused memory. */
  ranOutOfMemory(facts: RunFacts): boolean;
  /** CPU time that its runtime may take before the program's own code starts, on top of the limit. */
  startupMs?: number;
  /** A run-time error in words, with its line, if that is known. `inputs` names the files that it was given. */
  explain?(facts: RunFacts, inputs?: readonly string[]): string | undefined;
  /** What a result should say whatever its verdict, such as a difference from DOS that may have changed it. */
  remarks?(facts: RunFacts, inputs?: readonly string[]): string[];
}

/** With no program it is a compile error. The judge's own failures are thrown as JudgeError instead. */
export interface Compilation {
  program?: Program;
  /** The compiler's errors and warnings, of bounded length. */
  messages: string;
}
