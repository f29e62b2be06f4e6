// From a compiled program and a test to the facts of its run.
import type { Job } from '../model/job.js';
import { JudgeError } from '../support/errors.js';
import { type Produced, runBatch } from './batch.js';
import { type Checked, checkOutput } from './checking.js';
import { tryReferee } from './interactive.js';
import { tryInteractor } from './interactor.js';
import { requireMemory } from './limits.js';
import { inPasses, type Pass } from './passes.js';
import type { Trial, TrialOutcome } from './trial.js';
import { failed, overTime } from './verdict.js';

/** A run may go on to this share of its limit. One that ends in between is near enough to be tried again. */
const NEAR_MISS = 1.15;
const TRIES_WHEN_NEAR = 3;

/** An empty output may be right. If it is not, that there was none says more than how it differs. */
export function orSilence<T extends Pick<Checked, 'ruling' | 'fault'>>(
  job: Job,
  checked: T,
  silence?: string,
): T {
  const wrong = checked.ruling.verdict === 'WA' || job.check.kind === 'builtin';
  return silence !== undefined && wrong ? { ...checked, ruling: failed('NO', silence) } : checked;
}

async function judgeBatch(trial: Trial, { facts, ending, output, remark, silence }: Produced): Promise<Pass> {
  if (ending !== undefined) return { facts, ruling: ending };
  return { facts, remark, ...orSilence(trial.job, await checkOutput(trial, output), silence) };
}

export function tryOnce(trial: Trial): Promise<TrialOutcome> {
  const { run, check } = trial.job;
  switch (run.kind) {
    case 'batch': {
      const once = (pass: Trial) => runBatch(run, pass, (produced) => judgeBatch(pass, produced));
      return check.kind === 'checker' ? inPasses(check, trial, once) : once(trial);
    }
    case 'referee':
      return tryReferee(run, trial);
    case 'interactor':
      return inPasses(run, trial, (pass) => tryInteractor(run, pass));
    case 'handed-in':
      throw new JudgeError(`a ${run.kind} job cannot be run`);
  }
}

/** Holds a run to its CPU limit, less its runtime's start-up, and gives one just over it further tries. */
export async function withinTime<Outcome extends TrialOutcome>(
  trial: Omit<Trial, 'limits'>,
  attempt: (trial: Trial) => Promise<Outcome>,
): Promise<Outcome | TrialOutcome> {
  const { job, program } = trial;
  requireMemory(job);
  const startupMs = program.startupMs ?? 0;
  const limits = { ...job, graceMs: Math.ceil((NEAR_MISS - 1) * job.cpuMs + startupMs) };
  for (let tries = 1; ; tries++) {
    const outcome = await attempt({ ...trial, limits });
    if (outcome.ruling.verdict === 'TLE' && outcome.facts.starved) {
      throw new JudgeError(
        'the machine is too busy to give the program its time; grade again, with fewer --jobs',
      );
    }
    const facts = { ...outcome.facts, cpuMs: Math.max(0, outcome.facts.cpuMs - startupMs) };
    if (facts.cpuMs <= job.cpuMs || facts.exceeded !== undefined || facts.stopped)
      return { ...outcome, facts };
    if (tries === TRIES_WHEN_NEAR) return { facts, ruling: overTime(job), transcript: outcome.transcript };
  }
}
