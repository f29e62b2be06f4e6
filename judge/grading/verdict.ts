// From what the sandbox and the checker saw to a verdict.
import type { Check } from '../../checkers/check.js';
import type { Program } from '../languages/program.js';
import { describeSignal, lastWords } from '../languages/signals.js';
import type { Job } from '../model/job.js';
import type { Limits, RunFacts } from '../sandbox/types.js';
import type { Ruling, RunVerdict } from '../model/run.js';
import { MIB } from '../support/text/files.js';

export function failed(verdict: Exclude<RunVerdict, 'OK'>, message: string): Ruling {
  return { verdict, objective: null, message };
}

export function passed(message: string): Ruling {
  return { verdict: 'OK', objective: null, message };
}

export function overTime({ cpuMs }: Pick<Limits, 'cpuMs'>): Ruling {
  return failed('TLE', `used more than ${cpuMs / 1000} s of CPU`);
}

export function rulingOf(check: Check): Ruling {
  return check.valid
    ? { verdict: 'OK', objective: check.objective, message: check.message }
    : failed('WA', check.message);
}

function brokenLimit(facts: RunFacts, limits: Limits, waitingHint: string): Ruling | undefined {
  switch (facts.exceeded) {
    case 'cpu':
      return overTime(limits);
    case 'wall':
      return failed(
        'TLE',
        `had not ended after ${limits.wallMs / 1000} s, mostly spent waiting: ${waitingHint}`,
      );
    case 'memory':
      return failed('MLE', `needed more than ${limits.memoryKiB / 1024} MiB of memory`);
    case 'output':
      return failed('OLE', `wrote more than ${limits.outputBytes / MIB} MiB, or too many files`);
    case 'processes':
      return failed('RE', `started more than ${limits.processes} processes and threads`);
    case undefined:
      return undefined;
  }
}

/** The files that hold a batch job's input, for a program that looked for another. */
export function inputNames({ run }: Partial<Pick<Job, 'run'>>): string[] | undefined {
  return run?.kind === 'batch' ? run.inputFiles.flatMap((names) => names.slice(0, 1)) : undefined;
}

/** A broken limit, or else a crash; undefined if the program ended normally. `stated` has the limit to name. */
export function badEnding(
  facts: RunFacts,
  program: Program,
  limits: Limits,
  waitingHint: string,
  stated: Pick<Limits, 'cpuMs'> & Partial<Pick<Job, 'run'>> = limits,
): Ruling | undefined {
  const limit = brokenLimit(facts, { ...limits, cpuMs: stated.cpuMs }, waitingHint);
  if (limit !== undefined || facts.exitCode === 0) return limit;
  if (program.ranOutOfMemory(facts))
    return brokenLimit({ ...facts, exceeded: 'memory' }, limits, waitingHint);
  const explained = program.explain?.(facts, inputNames(stated));
  if (explained !== undefined) return failed('RE', explained);
  if (facts.signal !== undefined) return failed('RE', describeSignal(facts));
  return program.anyExitCode
    ? undefined
    : failed('RE', `exited with code ${facts.exitCode}${lastWords(facts)}`);
}
