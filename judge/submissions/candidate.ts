import { groupBy } from '../support/group-by.js';
import type { Owner } from './owner.js';
import type { Submission, Ungraded } from './submission.js';
import type { File } from './tree.js';
import type { Entry } from './work.js';

/** A file that may be a contestant's entry for a task. */
export type Candidate = Entry & Owner;

/** What becomes of the candidates for one contestant's task. */
export interface Choice {
  contestant: string;
  task: string;
  submission?: Submission;
  ungraded: Ungraded[];
  /** The files that are graded, or that belong to a candidate in `ungraded`. */
  used: File[];
}

/** The roster's name for someone, if it lists them. */
export type NameOf = (nameOrId: string) => string | undefined;

export function ownedBy(owner: Owner, entries: Entry[]): Candidate[] {
  return entries.map((entry) => ({ ...entry, ...owner }));
}

export function groupsOf<T extends Candidate>(candidates: T[], keyOf: (candidate: T) => string): T[][] {
  return [...groupBy(candidates, keyOf).values()];
}

export function contestantsOf(candidates: Candidate[]): string[] {
  return [...new Map(candidates.map(({ contestant }) => [contestant.toLowerCase(), contestant])).values()];
}
