// The `verify` command: checks tasks of any format by their own jury's work.
import { Contest, type ContestOptions } from '../contest/contest.js';
import type { Task } from '../model/task.js';
import { describeVerification, isSound, verificationsAsJson } from '../report/verification.js';
import { withBench } from '../scheduling/jury-trials.js';
import { type RunnerOptions, Runners } from '../scheduling/runners.js';
import { type Verification, verifyTask } from '../scheduling/verify.js';
import { UserError } from '../support/errors.js';
import { EXIT } from '../support/exit-codes.js';
import { catchInterrupt } from '../support/interrupt.js';
import { note, print, wantsColour } from '../support/terminal/output.js';
import { inertJson } from '../support/terminal/text.js';
import { statOf } from '../support/text/files.js';
import { type Listing, ownListings } from '../tasks/catalogue.js';

export interface VerifyOptions extends ContestOptions, RunnerOptions {
  paths: string[];
  allTests: boolean;
  rejudge: boolean;
  json: boolean;
}

/** A word that is no path may be the name of one of the contest's tasks. */
function listingsOf(contest: Contest, paths: readonly string[]): Listing[] {
  const own = contest.known.filter(({ builtin }) => !builtin);
  const listings =
    paths.length === 0
      ? contest.tasks.filter(({ builtin }) => !builtin)
      : paths.flatMap((path) => {
          const named = own.filter(({ name }) => name === path);
          return named.length > 0 ? named : (statOf(path), ownListings(path));
        });
  if (listings.length > 0) return listings;
  throw new UserError(
    "there is no task here to verify; name a task's folder or zip (for the six of 1997, run capejudge optima --verify)",
  );
}

/** Returns the exit code. A task that cannot be read does not keep the others from being verified. */
export async function runVerify(options: VerifyOptions): Promise<number> {
  const contest = await Contest.open(options);
  const listings = listingsOf(contest, options.paths);
  const runners = new Runners(options, [contest.paths.taskDir, ...listings.map(({ path }) => path)]);
  const means = { settings: contest.settings, runners, interrupt: catchInterrupt() };
  const verifications: Verification[] = [];
  const refusals: { task: string; severity: 'error'; message: string }[] = [];
  try {
    for (const listing of listings) {
      let task: Task;
      try {
        task = await contest.taskListed(listing);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        refusals.push({ task: listing.name, severity: 'error', message: error.message });
        note(`capejudge: ${error.message}`);
        continue;
      }
      const verification = await withBench(
        task,
        means,
        (bench) => verifyTask(task, bench, options.allTests),
        options.rejudge,
      );
      if (!options.json)
        print(`${verifications.length > 0 ? '\n' : ''}${describeVerification(verification, wantsColour())}`);
      verifications.push(verification);
    }
  } finally {
    await runners.close();
  }
  const json = verificationsAsJson(verifications);
  if (options.json) print(inertJson({ ...json, findings: [...refusals, ...json.findings] }));
  return refusals.length > 0 ? EXIT.badInput : verifications.every(isSound) ? EXIT.done : EXIT.illegal;
}
