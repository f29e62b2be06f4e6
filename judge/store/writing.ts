import { relative } from 'node:path';
import type { Run } from '../model/run.js';
import { sha256 } from '../support/hash.js';
import type { Best } from '../model/best.js';
import type { SandboxFile } from '../sandbox/types.js';
import type { Test } from '../model/test.js';
import { pack } from '../support/blob.js';
import type { Store } from './store.js';

/** Compresses only what is new, since most of a second grading is not. */
function putContent(store: Store, content: string | Uint8Array): string {
  const hash = sha256(content);
  if (!store.hasBlob(hash)) store.putBlob(pack(content));
  return hash;
}

export function saveContest(store: Store, title: string, settingsFile: string | undefined): void {
  store.run(
    'REPLACE INTO contest VALUES (1, ?, ?)',
    title,
    settingsFile ? store.storedPath(settingsFile) : null,
  );
}

export interface TestWithBest {
  test: Test;
  best: Best;
  /** The answer that reaches the best. Asked for only when the best is news to the store. */
  answer: () => string | undefined;
}

/** Records today's best of a test wherever the store knows that test. */
export function saveBest(store: Store, { test, best, answer }: TestWithBest): void {
  const { objective, bound, holder } = best;
  const values = {
    objective,
    bound,
    holder,
    proven: Number(best.proven),
    task: test.task.name,
    name: test.name,
    hash: test.hash,
  };
  const thisTest = 'task = :task AND name = :name AND hash = :hash';
  const same = store.get(
    `SELECT 1 FROM tests WHERE ${thisTest} AND objective = :objective AND answer NOT NULL`,
    values,
  );
  const text = same ? undefined : answer();
  store.run(
    `UPDATE tests SET objective = :objective, bound = :bound, proven = :proven, holder = :holder,
       answer = iif(objective = :objective, coalesce(:answer, answer), :answer)
     WHERE ${thisTest}`,
    { ...values, answer: text === undefined ? null : putContent(store, text) },
  );
}

/** Makes these the task's tests, and returns their ids. Results on its other tests stay, but no longer count. */
export function saveTask(
  store: Store,
  task: { name: string; points: number; testdata: string; tests: readonly TestWithBest[] },
): number[] {
  store.run(
    `INSERT INTO tasks VALUES (?, ?, ?)
     ON CONFLICT DO UPDATE SET points = excluded.points, testdata = excluded.testdata`,
    task.name,
    task.points,
    store.storedPath(task.testdata),
  );
  store.run('UPDATE tests SET position = NULL WHERE task = ?', task.name);
  return task.tests.map((each, position) => {
    const { test, best } = each;
    const [{ id }] = store.all<{ id: number }>(
      `INSERT INTO tests (task, name, hash, position, sample, files, best_prefix, objective, proven)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?, 0)
       ON CONFLICT DO UPDATE SET position = excluded.position, best_prefix = excluded.best_prefix
       RETURNING id`,
      task.name,
      test.name,
      test.hash,
      position,
      Number(test.sample),
      putContent(store, JSON.stringify(test.files)),
      // The extra letter keeps a final slash, which relative() would drop.
      relative(task.testdata, `${test.bestPrefix}x`).slice(0, -1),
      best.objective,
    );
    saveBest(store, each);
    return id;
  });
}

export interface SubmissionRecord {
  contestant: string;
  task: string;
  language: string | null;
  path: string;
  hash: string;
  conditions: string;
  files: readonly SandboxFile[];
}

/** Makes this the contestant's submission for the task, unless it is already, and returns its id. */
export function saveSubmission(store: Store, submission: SubmissionRecord): number {
  const { contestant, task, language, path, hash, conditions } = submission;
  const last = store.get<{ id: number; hash: string }>(
    'SELECT id, hash FROM submissions WHERE contestant = ? AND task = ? ORDER BY id DESC LIMIT 1',
    contestant,
    task,
  );
  if (last?.hash === hash) {
    store.run('UPDATE submissions SET path = ?, conditions = ? WHERE id = ?', path, conditions, last.id);
    return last.id;
  }
  const id = store.run(
    'INSERT INTO submissions VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)',
    ...[contestant, task, language, path, hash, conditions, new Date().toISOString()],
  );
  submission.files.forEach(({ name, content }, position) => {
    store.run(
      'INSERT INTO submission_files VALUES (?, ?, ?, ?)',
      id,
      position,
      name,
      putContent(store, content),
    );
  });
  return id;
}

/** Says which job decides a submission's result on a test, and returns whether that job has been run. */
export function assignJob(store: Store, submission: number, test: number, job: string): boolean {
  store.run(
    'INSERT INTO results VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET job = excluded.job WHERE job != excluded.job',
    submission,
    test,
    job,
  );
  store.run('DELETE FROM faults WHERE job = ?', job);
  return store.get('SELECT 1 FROM runs WHERE job = ?', job) !== undefined;
}

/** One transaction. A job has one run however often it arrives: the first, unless it is being rejudged. */
export function saveRun(store: Store, job: string, run: Run, rejudging: boolean): void {
  store.writing(() => {
    const { output, stderr, transcript, compilerOutput } = run;
    store.run(
      `INSERT OR ${rejudging ? 'REPLACE' : 'IGNORE'} INTO runs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      ...[job, run.verdict, run.objective, run.cpuMs, run.wallMs, run.memoryKiB, run.message],
      ...[output, stderr, transcript, compilerOutput].map((blob) => store.putBlob(blob)),
      ...[run.sandbox, run.toolchain, run.worker, new Date().toISOString()],
    );
    store.run('DELETE FROM faults WHERE job = ?', job);
  });
}

export function saveFault(store: Store, job: string, message: string): void {
  store.run('REPLACE INTO faults VALUES (?, ?)', job, message);
}
