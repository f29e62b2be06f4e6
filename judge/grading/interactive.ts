import type { Refereed } from '../model/rules.js';
import { launchOf, type Trial, type TrialOutcome } from './trial.js';
import { badEnding, failed, rulingOf } from './verdict.js';

const WAITING_HINT = 'does it end each call with a newline, flush its output, and read each reply?';

/** Runs a program that talks to a referee. */
export async function tryReferee({ task, options }: Refereed, trial: Trial): Promise<TrialOutcome> {
  const { sandbox, threads, inputs } = trial;
  const launch = launchOf(trial);
  const { facts, heard } = await sandbox.converse(launch, (channel) =>
    threads.run('refereeRun', { task, inputs, options, channel }),
  );

  const ending = badEnding(facts, trial.program, launch.limits, WAITING_HINT, trial.job);
  const error = heard.protocolError;
  // A protocol error that was written whole comes before a limit or a crash; half a line does not.
  const ruling =
    error && !(error.cutShort && ending) ? failed('WA', error.message) : (ending ?? rulingOf(heard.check));
  return { facts, ruling, output: heard.play, transcript: heard.transcript };
}
