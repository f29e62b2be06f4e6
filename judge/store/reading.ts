import type { StoredResult, StoredSubmission, StoredTest } from '../model/stored.js';
import type { Attachment } from '../model/run.js';
import type { Best, Certificate } from '../model/best.js';
import type { SandboxFile } from '../sandbox/types.js';
import type { TestFiles } from '../model/task.js';
import type { Test } from '../model/test.js';
import type { Store } from './store.js';

export function readContest(store: Store): { title: string; settings: string | null } | undefined {
  return store.get('SELECT title, settings FROM contest');
}

export interface StoredTask {
  name: string;
  points: number;
  testdata: string;
}

export function readTasks(store: Store): StoredTask[] {
  return store.all('SELECT name, points, testdata FROM tasks');
}

type BestRow = Omit<Best, 'proven'> & { proven: number };

function bestOf({ objective, bound, proven, holder }: BestRow): Best {
  return { objective, bound, proven: proven === 1, holder };
}

/** The task's tests as of its last grading. */
export function readTests(store: Store, task: string): StoredTest[] {
  return store
    .all<Omit<StoredTest, 'best' | 'sample'> & BestRow & { sample: number }>(
      `SELECT id, name, hash, sample, best_prefix AS bestPrefix, objective, bound, proven, holder
       FROM tests WHERE task = ? AND position NOT NULL ORDER BY position`,
      task,
    )
    .map((row) => {
      const { id, name, hash, bestPrefix } = row;
      return { id, name, hash, bestPrefix, sample: row.sample === 1, best: bestOf(row) };
    });
}

export function readTestFiles(store: Store, test: number): TestFiles {
  const [{ files }] = store.all<{ files: string }>('SELECT files FROM tests WHERE id = ?', test);
  return JSON.parse(store.blob(files).toString()) as TestFiles;
}

/** The best that the store last saw for a test, with its answer. */
export function readStoredBest(
  store: Store,
  test: Pick<Test, 'task' | 'name' | 'hash'>,
): Certificate | undefined {
  const row = store.get<BestRow & { answer: string | null }>(
    'SELECT objective, bound, proven, holder, answer FROM tests WHERE task = ? AND name = ? AND hash = ?',
    test.task.name,
    test.name,
    test.hash,
  );
  return (
    row && { ...bestOf(row), answer: row.answer === null ? undefined : store.blob(row.answer).toString() }
  );
}

const SUBMISSION = 'id, contestant, task, language, path, conditions, submitted_at AS submittedAt';

/** The submissions that count: each contestant's last for each task. */
export function readCurrentSubmissions(store: Store): StoredSubmission[] {
  return store.all(
    `SELECT ${SUBMISSION} FROM submissions WHERE id IN (SELECT max(id) FROM submissions GROUP BY contestant, task)`,
  );
}

/** All of a contestant's submissions for a task, oldest first. */
export function readHistory(store: Store, contestant: string, task: string): StoredSubmission[] {
  return store.all(
    `SELECT ${SUBMISSION} FROM submissions WHERE contestant = ? AND task = ? ORDER BY id`,
    contestant,
    task,
  );
}

/** The main source first, as it was handed in. */
export function readSources(store: Store, submission: number): SandboxFile[] {
  return store
    .all<{ name: string; content: string }>(
      'SELECT name, content FROM submission_files WHERE submission = ? ORDER BY position',
      submission,
    )
    .map(({ name, content }) => ({ name, content: store.blob(content) }));
}

export function readResults(store: Store, submission: number): StoredResult[] {
  return store.all(
    `SELECT test, job, faults.message AS fault, verdict, objective, cpu_ms AS cpuMs, wall_ms AS wallMs,
            memory_kib AS memoryKiB, runs.message, sandbox, worker
     FROM results LEFT JOIN runs USING (job) LEFT JOIN faults USING (job) WHERE submission = ?`,
    submission,
  );
}

/** The attachments are hashes for `Store.blob`; equal texts have equal hashes. */
export type RunDetails = Record<Attachment, string | null> & { toolchain: string; judgedAt: string };

export function readRunDetails(store: Store, job: string): RunDetails | undefined {
  return store.get(
    `SELECT output, stderr, transcript, compiler_output AS compilerOutput, toolchain, judged_at AS judgedAt
     FROM runs WHERE job = ?`,
    job,
  );
}

/** Everyone's legal answers to a test, replaced submissions' too, earliest first. */
export function readLegalAnswers(
  store: Store,
  task: string,
): { hash: string; contestant: string; objective: number; output: string | null }[] {
  return store.all(
    `SELECT tests.hash, contestant, runs.objective, output
     FROM submissions JOIN results ON submission = submissions.id JOIN tests ON test = tests.id JOIN runs USING (job)
     WHERE submissions.task = ? AND verdict = 'OK' ORDER BY submissions.id`,
    task,
  );
}
