import type { Roster } from '../contest/roster.js';
import { savePack } from './packs.js';
import { readHistory, readResults } from './reading.js';
import { type Regulations, regulationsOf } from '../model/regulations.js';
import { relative } from 'node:path';
import { ATTACHMENTS, type Run } from '../model/run.js';
import { sha256 } from '../support/hash.js';
import type { Best } from '../model/best.js';
import type { SandboxFile } from '../sandbox/types.js';
import { isBuiltin } from '../model/builtin.js';
import type { Task } from '../model/task.js';
import type { Test } from '../model/test.js';
import { excerptOf } from '../support/content.js';
import { pack } from '../support/blob.js';
import type { Store } from './store.js';

const TEST_EXCERPT_BYTES = 2048;
/** The column takes no NULL. */
const SCHEMES_OWN_POINTS = -1;

/** Compresses only what is new, since most of a second grading is not. */
function putContent(store: Store, content: string | Uint8Array): string {
  const hash = sha256(content);
  if (!store.hasBlob(hash)) store.putBlob(pack(content));
  return hash;
}

export function saveContest(
  store: Store,
  title: string,
  paths: { settings?: string; taskDir?: string },
  regulations: Regulations = {},
): void {
  const stored = [paths.settings, paths.taskDir].map((path) => (path ? store.storedPath(path) || '.' : null));
  store.run(
    'REPLACE INTO contest (id, title, settings, task_dir, regulations) VALUES (1, ?, ?, ?, ?)',
    title,
    ...stored,
    JSON.stringify(regulationsOf(regulations)),
  );
}

export interface TestWithBest {
  test: Test;
  best: Best | null;
  /** The answer that reaches the best. Asked for only when the best is news to the store. */
  answer: () => string | undefined;
}

/** Records today's best of a test wherever the store knows that test. */
export function saveBest(store: Store, task: string, { test, best, answer }: TestWithBest): void {
  if (best === null) return;
  const { objective, bound, holder } = best;
  const values = {
    objective,
    bound,
    holder,
    proven: Number(best.proven),
    task,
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

/** What reports show of a test. Only a built-in task's are small enough to keep whole, and are needed to draw. */
function shownFiles(test: Test): string {
  if (isBuiltin(test)) return JSON.stringify(test.files);
  const [input, answer] = [test.inputs[0], test.answer].map(
    (file) => file && excerptOf(file, TEST_EXCERPT_BYTES),
  );
  return JSON.stringify({ input, answer });
}

/** Makes these the task's tests, and returns their ids. Results on its other tests stay, but no longer count. */
export function saveTask(
  store: Store,
  task: Pick<Task, 'name' | 'title' | 'scheme' | 'handIn' | 'builtin' | 'points' | 'path'>,
  tests: readonly TestWithBest[],
  digest: string | null = null,
): number[] {
  const { name, title, scheme, handIn } = task;
  const before = store.get<{ digest: string | null }>('SELECT digest FROM tasks WHERE name = ?', name);
  store.run(
    `INSERT INTO tasks (name, points, testdata, outline, digest) VALUES (?, ?, ?, ?, ?)
     ON CONFLICT DO UPDATE SET points = excluded.points, testdata = excluded.testdata,
       outline = excluded.outline, digest = excluded.digest`,
    name,
    task.points ?? SCHEMES_OWN_POINTS,
    store.storedPath(task.path),
    JSON.stringify({ title, scheme, handIn, builtin: task.builtin !== undefined }),
    digest,
  );
  store.run('UPDATE tests SET position = NULL WHERE task = ?', name);
  return tests.map((each, position) => {
    const { test } = each;
    const known =
      before?.digest === digest
        ? store.get<{ files: string }>(
            'SELECT files FROM tests WHERE task = ? AND name = ? AND hash = ?',
            name,
            test.name,
            test.hash,
          )
        : undefined;
    const [{ id }] = store.all<{ id: number }>(
      `INSERT INTO tests (task, name, hash, position, sample, files, best_prefix, proven)
       VALUES (?, ?, ?, ?, ?, ?, ?, 0)
       ON CONFLICT DO UPDATE SET position = excluded.position, sample = excluded.sample, files = excluded.files,
         best_prefix = excluded.best_prefix
       RETURNING id`,
      name,
      test.name,
      test.hash,
      position,
      Number(test.sample),
      known?.files ?? putContent(store, shownFiles(test)),
      // The extra letter keeps a final slash, which relative() would drop.
      relative(task.path, `${test.bestPrefix}x`).slice(0, -1),
    );
    saveBest(store, name, each);
    // One that is no longer on file may be another checker's.
    if (scheme.objective && each.best === null)
      store.run('UPDATE tests SET objective = NULL, answer = NULL WHERE id = ? AND objective NOT NULL', id);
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
  allTests?: boolean;
  files: readonly SandboxFile[];
}

/** Makes this the contestant's submission for the task, unless it is already, and returns its id. */
export function saveSubmission(store: Store, submission: SubmissionRecord, roster?: Roster): number {
  const { contestant, task, path, hash, conditions } = submission;
  const allTests = Number(submission.allTests ?? false);
  const last = store.get<{ id: number; hash: string }>(
    'SELECT id, hash FROM submissions WHERE contestant = ? AND task = ? ORDER BY id DESC LIMIT 1',
    contestant,
    task,
  );
  // What was handed in since, under another of their names, no longer stands.
  if (last?.hash === hash && readHistory(store, contestant, task, roster).at(-1)?.id === last.id) {
    store.run(
      'UPDATE submissions SET path = ?, conditions = ?, all_tests = ? WHERE id = ?',
      path,
      conditions,
      allTests,
      last.id,
    );
    return last.id;
  }
  return addSubmission(store, submission);
}

/** Only one that was handed in to the server has an `arrival`. */
export function addSubmission(store: Store, submission: SubmissionRecord, arrival?: Date): number {
  const { contestant, task, language, path, hash, conditions, allTests = false } = submission;
  const id = store.run(
    `INSERT INTO submissions (contestant, task, language, path, hash, conditions, all_tests, live, submitted_at)
     VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)`,
    ...[contestant, task, language, path, hash, conditions, Number(allTests), Number(arrival !== undefined)],
    (arrival ?? new Date()).toISOString(),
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

export function saveConditions(store: Store, submission: number, conditions: string): void {
  store.run('UPDATE submissions SET conditions = ? WHERE id = ?', conditions, submission);
}

/** Says which job decides a submission's result on a test. */
export function assignJob(store: Store, submission: number, test: number, job: string): void {
  store.run(
    'INSERT INTO results VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET job = excluded.job WHERE job != excluded.job',
    submission,
    test,
    job,
  );
  store.run('DELETE FROM faults WHERE job = ?', job);
}

/** One transaction. A job has one run however often it arrives: the first, unless it is being rejudged. */
export function saveRun(store: Store, job: string, run: Run, rejudging: boolean, runKey?: string): void {
  const { verdict, objective, credit = null, points = null, remark = null } = run;
  const message = remark === null ? run.message : `${run.message} (${remark})`;
  store.writing(() => {
    store.run(
      `INSERT OR ${rejudging ? 'REPLACE' : 'IGNORE'} INTO runs (
         job, run_key, verdict, objective, credit, points, message, remark, cpu_ms, wall_ms, memory_kib,
         output, stderr, transcript, compiler_output, difference, output_cut, sandbox, toolchain, worker, judged_at
       ) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      ...[
        job,
        runKey ?? null,
        verdict,
        objective,
        credit,
        points,
        message,
        remark,
        run.cpuMs,
        run.wallMs,
        run.memoryKiB,
      ],
      ...ATTACHMENTS.map((kind) => store.putBlob(run[kind])),
      ...[Number(run.outputCut ?? false), run.sandbox, run.toolchain, run.worker, new Date().toISOString()],
    );
    store.run('DELETE FROM faults WHERE job = ?', job);
  });
}

/** To be called when these have been judged, so that the standings are quick to read. */
export function packResults(store: Store, submissions: readonly { id: number }[]): void {
  for (const { id } of submissions) savePack(store, id, () => readResults(store, id));
}

export function saveFault(store: Store, job: string, message: string): void {
  store.run('REPLACE INTO faults VALUES (?, ?)', job, message);
}
