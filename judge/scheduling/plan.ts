// Records what is to be graded, and works out which jobs have no run yet.
import type { Settings, TaskSettings } from '../contest/settings.js';
import { sha256 } from '../support/hash.js';
import type { Store } from '../store/store.js';
import * as write from '../store/writing.js';
import type { Submission, Ungraded } from '../submissions/submission.js';
import type { Task } from '../model/task.js';
import type { Test } from '../model/test.js';
import { type Job, jobKey, sourceHash } from '../model/job.js';
import { toolchainKey } from '../grading/toolchains.js';

export interface TaskToGrade extends TaskSettings {
  task: Task;
  tests: write.TestWithBest[];
}

export interface Grading {
  settings: Settings;
  settingsFile?: string;
  testdata: string;
  tasks: TaskToGrade[];
  submissions: Submission[];
  /** Those that were meant as an entry are recorded as not judged. */
  ungraded: Ungraded[];
  sandboxed: boolean;
  rejudge: boolean;
}

/** A submission with the tests that it must still run on. */
export interface Assignment {
  submission: Submission;
  job: Omit<Job, 'test'>;
  tests: Test[];
}

export interface Plan {
  /** The store's ids of all the submissions that were named. */
  submissionIds: Set<number>;
  assignments: Assignment[];
  /** How many results needed no new run. */
  reused: number;
}

function describeConditions(
  { cpuSeconds, memoryMiB, options }: TaskSettings,
  { timeFactors }: Settings,
): string {
  return [
    `${cpuSeconds} s`,
    `${memoryMiB} MiB`,
    ...Object.entries(options).map(([name, value]) => `${name} ${value}`),
    ...[...timeFactors].flatMap(([language, factor]) => (factor === 1 ? [] : `${language} ×${factor}`)),
  ].join(', ');
}

function jobOf(
  submission: Submission,
  toGrade: TaskToGrade,
  grading: Grading,
  toolchain: string,
): Omit<Job, 'test'> {
  const { language } = submission;
  const { task, cpuSeconds, memoryMiB, options } = toGrade;
  return {
    task: task.name,
    rulesVersion: task.rulesVersion,
    options,
    language,
    toolchain,
    source: sourceHash(submission),
    cpuMs: Math.max(1, Math.round(1000 * cpuSeconds * (grading.settings.timeFactors.get(language) ?? 1))),
    memoryKiB: Math.round(memoryMiB * 1024),
    sandboxed: grading.sandboxed,
  };
}

/** An entry with no source to run is not judged, rather than left at 0 or at an older submission's score. */
function recordUngraded(
  store: Store,
  entry: Ungraded & Pick<write.SubmissionRecord, 'contestant' | 'task' | 'conditions'>,
  testIds: number[],
): number {
  const hash = sha256(`ungraded ${entry.reason}`);
  const id = write.saveSubmission(store, { ...entry, language: null, hash, files: [] });
  for (const test of testIds) write.assignJob(store, id, test, hash);
  write.saveFault(store, hash, entry.reason);
  return id;
}

/** One transaction, so that the store never holds half a plan. */
export async function plan(store: Store, grading: Grading): Promise<Plan> {
  const { settings, testdata } = grading;
  const languages = [...new Set(grading.submissions.map(({ language }) => language))];
  const toolchains = await Promise.all(languages.map(toolchainKey));
  const result: Plan = { submissionIds: new Set(), assignments: [], reused: 0 };
  // Equal sources make equal jobs, which run once and so score alike.
  const assigned = new Set<string>();

  const planTask = (toGrade: TaskToGrade) => {
    const { task, points, tests } = toGrade;
    const testIds = write.saveTask(store, { name: task.name, points, testdata, tests });
    const conditions = describeConditions(toGrade, settings);
    for (const submission of grading.submissions.filter((each) => each.task === task.name)) {
      const job = jobOf(submission, toGrade, grading, toolchains[languages.indexOf(submission.language)]);
      const files = [submission.main, ...submission.companions];
      const id = write.saveSubmission(store, { ...submission, hash: job.source, conditions, files });
      const toRun = tests.flatMap(({ test }, i) => {
        const key = jobKey({ ...job, test: test.hash });
        const stored = write.assignJob(store, id, testIds[i], key);
        if ((stored && !grading.rejudge) || assigned.has(key)) return [];
        assigned.add(key);
        return test;
      });
      result.submissionIds.add(id);
      result.reused += tests.length - toRun.length;
      if (toRun.length > 0) result.assignments.push({ submission, job, tests: toRun });
    }
    // Two candidates are two files, but one entry.
    const entries = grading.ungraded.flatMap(({ entry, ...file }) =>
      entry?.task === task.name ? { ...entry, ...file } : [],
    );
    for (const entry of new Map(entries.map((each) => [each.contestant, each])).values()) {
      result.submissionIds.add(recordUngraded(store, { ...entry, conditions }, testIds));
    }
  };

  store.writing(() => {
    write.saveContest(store, settings.title, grading.settingsFile);
    grading.tasks.forEach(planTask);
  });
  return result;
}
