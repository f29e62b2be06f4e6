// It polls, since file events miss network shares and editors that save by renaming.
import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../support/errors.js';
import { EXIT } from '../support/exit-codes.js';
import type { Found, Submission, Ungraded } from '../submissions/submission.js';
import { note } from '../support/terminal/output.js';
import { sourceHash } from '../model/job.js';

const POLL_MS = 200;
/** In a large contest looking takes a while, and should take only a small share of a core. */
const REST_PER_LOOK = 5;

function signatureOf(file: Submission | Ungraded): string {
  return `${file.path}\0${'reason' in file ? file.reason : sourceHash(file)}`;
}

function signaturesOf({ submissions, ungraded }: Found): string[] {
  return [...submissions, ...ungraded].map(signatureOf);
}

/** Grades everything, then each file as it is saved and everything again when the tasks change, until it is interrupted. */
export async function watch(
  find: () => Promise<Found>,
  tasksVersion: () => Promise<string>,
  grade: (changed: Found, all: Found) => Promise<unknown>,
  interrupt: AbortSignal,
): Promise<number> {
  let [found, version] = [await find(), await tasksVersion()];
  let gradedVersion = version;
  let graded: Set<string> | undefined;
  let lastLook = [version, ...signaturesOf(found)].join();
  while (!interrupt.aborted) {
    const signatures = signaturesOf(found);
    // A file that differs between two looks is still being written.
    const settled = lastLook === (lastLook = [version, ...signatures].join());
    if (settled && version !== gradedVersion) [graded, gradedVersion] = [undefined, version];
    if (settled && (graded === undefined || signatures.some((each) => !graded?.has(each)))) {
      const isNew = (file: Submission | Ungraded) => !graded?.has(signatureOf(file));
      await grade(
        {
          submissions: found.submissions.filter(isNew),
          ungraded: found.ungraded.filter(isNew),
          reading: graded ? [] : found.reading,
        },
        found,
      ).catch(carryOn);
      note('watching for changes; Ctrl-C stops');
    }
    if (settled) graded = new Set(signatures);

    const lookedAt = performance.now();
    // A file may be gone for a moment while it is saved.
    found = await find().catch(() => found);
    version = await tasksVersion();
    await sleep(Math.max(POLL_MS, REST_PER_LOOK * (performance.now() - lookedAt)), undefined, {
      signal: interrupt,
    }).catch(() => undefined);
  }
  return EXIT.done;
}

function carryOn(error: unknown): void {
  if (!(error instanceof UserError)) throw error;
  note(`capejudge: ${error.message}`);
}
