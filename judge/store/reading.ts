import type { Roster } from '../contest/roster.js';
import type { Extensions, Regulations } from '../model/regulations.js';
import type { Objective } from '../model/objective.js';
import type { TaskOutline } from '../model/task.js';
import type { StoredResult, StoredSubmission, StoredTest } from '../model/stored.js';
import { type Attachment, ATTACHMENTS, type Run, type RunVerdict } from '../model/run.js';
import type { Best, Certificate } from '../model/best.js';
import type { SandboxFile } from '../sandbox/types.js';
import type { TestFiles } from '../model/builtin.js';
import { readPack } from './packs.js';
import type { Store } from './store.js';

/** The paths are relative to the database. */
export type StoredContest = { title: string; regulations: Regulations } & Record<
  'settings' | 'taskDir',
  string | null
>;

export function readContest(store: Store): StoredContest | undefined {
  const row = store.get<Omit<StoredContest, 'regulations'> & { regulations: string | null }>(
    'SELECT title, settings, task_dir AS taskDir, regulations FROM contest',
  );
  return row && { ...row, regulations: JSON.parse(row.regulations ?? '{}') as Regulations };
}

export interface StoredTask {
  name: string;
  points: number | null;
  /** The folder that its tests' bests are relative to. */
  testdata: string;
  /** Undefined for a built-in task that was last graded before tasks had one. */
  outline?: Omit<TaskOutline, 'name' | 'builtin'> & { builtin: boolean };
  digest: string | null;
}

export function readTasks(store: Store): StoredTask[] {
  return store
    .all<Omit<StoredTask, 'outline'> & { outline: string | null }>(
      'SELECT name, iif(points < 0, NULL, points) AS points, testdata, outline, digest FROM tasks ORDER BY rowid',
    )
    .map((row) => ({
      ...row,
      outline: row.outline === null ? undefined : (JSON.parse(row.outline) as StoredTask['outline']),
    }));
}

type BestRow = Omit<Best, 'proven' | 'objective'> & { proven: number; objective: Objective | null };

function bestOf({ objective, bound, proven, holder }: BestRow): Best | null {
  return objective === null ? null : { objective, bound, proven: proven === 1, holder };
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

/** A built-in task's input files; for any other, excerpts of `input` and `answer`. */
export function readTestFiles(store: Store, test: number): TestFiles {
  const [{ files }] = store.all<{ files: string }>('SELECT files FROM tests WHERE id = ?', test);
  return JSON.parse(store.blob(files).toString()) as TestFiles;
}

/** The best that the store last saw for a test, with its answer. */
export function readStoredBest(
  store: Store,
  task: string,
  test: { name: string; hash: string },
): Certificate | undefined {
  const row = store.get<BestRow & { answer: string | null }>(
    'SELECT objective, bound, proven, holder, answer FROM tests WHERE task = ? AND name = ? AND hash = ?',
    task,
    test.name,
    test.hash,
  );
  const best = row && bestOf(row);
  return best
    ? { ...best, answer: row.answer === null ? undefined : store.blob(row.answer).toString() }
    : undefined;
}

export const SUBMISSION =
  'id, contestant, task, language, path, conditions, submitted_at AS submittedAt, all_tests AS allTests, live';

/** Earliest first. */
export function readSubmissions(store: Store, after = 0): StoredSubmission[] {
  return store.all(`SELECT ${SUBMISSION} FROM submissions WHERE id > ? ORDER BY id`, after);
}

export function readSubmission(store: Store, id: number): StoredSubmission | undefined {
  return store.get(`SELECT ${SUBMISSION} FROM submissions WHERE id = ?`, id);
}

export function readExtensions(store: Store): Extensions {
  const rows = store.all<{ contestant: string; minutes: number }>(
    'SELECT contestant, minutes FROM extensions',
  );
  return new Map(rows.map(({ contestant, minutes }) => [contestant, minutes]));
}

/** All of a contestant's submissions for a task, under any of their names in the roster, oldest first. */
export function readHistory(
  store: Store,
  contestant: string,
  task: string,
  roster?: Roster,
): StoredSubmission[] {
  const person = roster?.personOf(contestant);
  if (roster && person) {
    return store
      .all<StoredSubmission>(`SELECT ${SUBMISSION} FROM submissions WHERE task = ? ORDER BY id`, task)
      .filter((each) => roster.personOf(each.contestant) === person);
  }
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

const RESULT = `test, job, faults.message AS fault, verdict, objective, credit, points, cpu_ms AS cpuMs,
  wall_ms AS wallMs, memory_kib AS memoryKiB, runs.message, sandbox, worker`;
const WITH_OUTCOME = 'LEFT JOIN runs USING (job) LEFT JOIN faults USING (job)';

export function readResults(store: Store, submission: number): StoredResult[] {
  return (
    readPack(store, submission) ??
    store.all(`SELECT ${RESULT} FROM results ${WITH_OUTCOME} WHERE submission = ?`, submission)
  );
}

/** The result that a test would have if this job decided it. */
export function readResultOfJob(store: Store, test: number, job: string): StoredResult {
  return store.all<StoredResult>(
    `SELECT ${RESULT} FROM (SELECT ? AS test, ? AS job) ${WITH_OUTCOME}`,
    test,
    job,
  )[0];
}

/** The attachments are hashes for `Store.blob`; equal texts have equal hashes. */
export type RunDetails = Record<Attachment, string | null> & {
  outputCut: number;
  toolchain: string;
  judgedAt: string;
};

export function readRunDetails(store: Store, job: string): RunDetails | undefined {
  return store.get(
    `SELECT output, stderr, transcript, compiler_output AS compilerOutput, difference,
            output_cut AS outputCut, toolchain, judged_at AS judgedAt
     FROM runs WHERE job = ?`,
    job,
  );
}

/** Everyone's legal answers to a test, replaced submissions' too, earliest first. */
export function readLegalAnswers(
  store: Store,
  task: string,
): { hash: string; contestant: string; conditions: string; objective: Objective; output: string | null }[] {
  return store.all(
    `SELECT tests.hash, contestant, conditions, runs.objective, output
     FROM submissions JOIN results ON submission = submissions.id JOIN tests ON test = tests.id JOIN runs USING (job)
     WHERE submissions.task = ? AND verdict = 'OK' AND runs.objective NOT NULL ORDER BY submissions.id`,
    task,
  );
}

export function readVerdict(store: Store, job: string): RunVerdict | undefined {
  return store.get<{ verdict: RunVerdict }>('SELECT verdict FROM runs WHERE job = ?', job)?.verdict;
}

/** The latest run of a program on an input, under whatever checking. */
export function readEarlierRun(store: Store, runKey: string): Run | undefined {
  const row = store.get<Omit<Run, Attachment | 'remark'> & { job: string; remark: string | null }>(
    `SELECT job, verdict, objective, message, remark, cpu_ms AS cpuMs, wall_ms AS wallMs, memory_kib AS memoryKiB,
            sandbox, toolchain, worker
     FROM runs WHERE run_key = ? ORDER BY judged_at DESC, rowid DESC LIMIT 1`,
    runKey,
  );
  const details = row && readRunDetails(store, row.job);
  if (!details) return undefined;
  const { verdict, objective, cpuMs, wallMs, memoryKiB, sandbox, toolchain, worker, remark } = row;
  const message = remark === null ? row.message : row.message.slice(0, -` (${remark})`.length);
  const run: Run = { verdict, objective, message, cpuMs, wallMs, memoryKiB, sandbox, toolchain, worker };
  for (const kind of ATTACHMENTS) if (details[kind]) run[kind] = store.packedBlob(details[kind]);
  return { ...run, remark: remark ?? undefined, outputCut: details.outputCut === 1 };
}
