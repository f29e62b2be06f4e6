// Lists of submissions, a page at a time.
import type { StoredSubmission } from '../model/stored.js';
import { SUBMISSION } from './reading.js';
import type { Store } from './store.js';

export interface Selection {
  /** By default everyone. */
  contestants?: readonly string[];
  tasks: readonly string[];
  /** The id that they must be earlier than. */
  before?: number;
  most: number;
}

/** The latest first. */
export function readLatestSubmissions(store: Store, selection: Selection): StoredSubmission[] {
  const { contestants, tasks, before = Number.MAX_SAFE_INTEGER, most } = selection;
  const among = 'IN (SELECT value FROM json_each(?))';
  return store.all(
    `SELECT ${SUBMISSION} FROM submissions WHERE ${contestants ? `contestant ${among} AND` : ''} task ${among}
       AND id < ? ORDER BY id DESC LIMIT ?`,
    ...(contestants ? [contestants, tasks] : [tasks]).map((list) => JSON.stringify(list)),
    before,
    most,
  );
}

/** Those with no run on one of their task's tests, be it skipped, failed or still to come. Earliest first. */
export function readIncomplete(store: Store): StoredSubmission[] {
  return store.all(
    `SELECT ${SUBMISSION} FROM submissions WHERE EXISTS (
       SELECT 1 FROM tests LEFT JOIN results ON submission = submissions.id AND test = tests.id
       WHERE tests.task = submissions.task AND position NOT NULL
         AND (job IS NULL OR job NOT IN (SELECT job FROM runs) OR job IN (SELECT job FROM faults))
     ) ORDER BY id`,
  );
}

/** It steps from name to name in the index, however many submissions each has. */
export function readNamesThatSubmitted(store: Store): string[] {
  const rows = store.all<{ contestant: string }>(
    `WITH RECURSIVE names (contestant) AS (
       SELECT min(contestant) FROM submissions
       UNION ALL
       SELECT (SELECT min(contestant) FROM submissions WHERE contestant > names.contestant)
       FROM names WHERE contestant NOT NULL
     ) SELECT contestant FROM names WHERE contestant NOT NULL`,
  );
  return rows.map(({ contestant }) => contestant);
}

export function readFileNames(store: Store, submission: number): string[] {
  return store
    .all<{ name: string }>(
      'SELECT name FROM submission_files WHERE submission = ? ORDER BY position',
      submission,
    )
    .map(({ name }) => name);
}
