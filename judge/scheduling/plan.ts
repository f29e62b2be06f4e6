// Records what is to be graded, and works out which jobs have no run yet.
import type { Contest } from '../contest/contest.js';
import { jobKey, sourceHash } from '../model/job.js';
import type { Task } from '../model/task.js';
import { readHistory, readSources, readVerdict } from '../store/reading.js';
import type { Store } from '../store/store.js';
import * as write from '../store/writing.js';
import type { Submission, Ungraded } from '../submissions/submission.js';
import { sha256 } from '../support/hash.js';
import { Assignment, type Policy } from './assignment.js';
import { describeConditions, digestOf, type Jobs, jobsOf } from './jobs.js';

export interface TaskToGrade {
  task: Task;
  tests: write.TestWithBest[];
  /** Why nobody can be judged on it, if that is so. */
  fault?: string;
}

export interface Grading extends Policy {
  contest: Contest;
  tasks: TaskToGrade[];
  submissions: Submission[];
  /** Those that were meant as an entry are recorded as not judged. */
  ungraded: Ungraded[];
  sandboxed: boolean;
}

export interface Plan {
  /** The store's ids of all the submissions that were named. */
  submissionIds: Set<number>;
  assignments: Assignment[];
  /** How many runs there are to do at most, and how many results need no new one. */
  toRun: number;
  reused: number;
}

/** A task as the store now has it. */
export interface RecordedTask {
  task: Task;
  testIds: number[];
  conditions: string;
}

export function recordTask(
  store: Store,
  { settings }: Pick<Contest, 'settings'>,
  { task, tests }: TaskToGrade,
): RecordedTask {
  const digest = digestOf(task);
  const testIds = write.saveTask(store, task, tests, digest);
  return { task, testIds, conditions: describeConditions(task, settings, digest) };
}

/** Says which job decides each of a stored submission's results, and gives what is left to do for it. */
export function assign(
  store: Store,
  { task, testIds }: RecordedTask,
  submission: { id: number; contestant: string },
  jobs: Jobs,
  policy: Policy,
): Assignment {
  const keys = testIds.map((_, place) => jobKey(jobs.at(place)));
  keys.forEach((key, place) => write.assignJob(store, submission.id, testIds[place], key));
  const verdicts = keys.map((key) => (policy.rejudged ? undefined : readVerdict(store, key)));
  return new Assignment(submission.contestant, task, jobs, keys, verdicts, policy);
}

/** An entry that cannot be run is not judged, rather than left at 0 or at an older submission's score. */
function recordFault(store: Store, { testIds }: RecordedTask, submission: number, reason: string): void {
  const job = sha256(`ungraded ${reason}`);
  for (const test of testIds) write.assignJob(store, submission, test, job);
  write.saveFault(store, job, reason);
}

/** Where more than the last submission counts, the others of those being graded must meet today's tests too. */
function earlierThatCount(
  store: Store,
  task: Task,
  { contest: { settings, roster }, submissions, sandboxed }: Grading,
) {
  const all = (settings.counts ?? 'last') !== 'last' || settings.ranking === 'icpc';
  const stored = submissions
    .filter((each) => all && each.task === task.name)
    .flatMap((each) => readHistory(store, each.contestant, task.name, roster));
  return Promise.all(
    stored.flatMap(({ language, ...submission }) => {
      const [main, ...companions] = readSources(store, submission.id);
      if (language === null) return [];
      return jobsOf(task, { language, main, companions }, { settings, sandboxed }).then((jobs) => ({
        submission,
        jobs,
      }));
    }),
  );
}

/** One transaction, so that the store never holds half a plan. */
export async function plan(store: Store, grading: Grading): Promise<Plan> {
  const { contest, sandboxed, allTests } = grading;
  const entered = await Promise.all(
    grading.tasks.map(({ task }) =>
      Promise.all(
        grading.submissions
          .filter((submission) => submission.task === task.name)
          .map(async (submission) => ({
            submission,
            jobs: await jobsOf(task, submission, { settings: contest.settings, sandboxed }),
          })),
      ),
    ),
  );
  const earlier = await Promise.all(grading.tasks.map(({ task }) => earlierThatCount(store, task, grading)));
  const result: Plan = { submissionIds: new Set(), assignments: [], toRun: 0, reused: 0 };
  // Equal sources make equal jobs, which run once and so score alike.
  const distinct = new Set<string>();

  const enlist = (assignment: Assignment): number => {
    const before = distinct.size;
    for (const place of assignment.remaining) distinct.add(assignment.keys[place]);
    if (assignment.remaining.length > 0) result.assignments.push(assignment);
    return distinct.size - before;
  };

  const planTask = (toGrade: TaskToGrade, index: number) => {
    const recorded = recordTask(store, contest, toGrade);
    const { task, conditions } = recorded;
    for (const { submission, jobs } of entered[index]) {
      const files = [submission.main, ...submission.companions];
      const id = write.saveSubmission(
        store,
        {
          ...submission,
          hash: sourceHash(submission),
          conditions,
          allTests,
          files,
        },
        contest.roster,
      );
      result.submissionIds.add(id);
      if (toGrade.fault !== undefined) {
        recordFault(store, recorded, id, toGrade.fault);
        continue;
      }
      const added = enlist(assign(store, recorded, { id, contestant: submission.contestant }, jobs, grading));
      result.reused += task.tests.length - added;
    }
    for (const { submission, jobs } of toGrade.fault === undefined ? earlier[index] : []) {
      if (result.submissionIds.has(submission.id)) continue;
      write.saveConditions(store, submission.id, conditions);
      enlist(assign(store, recorded, submission, jobs, grading));
    }
    // Two candidates are two files, but one entry.
    const entries = grading.ungraded.flatMap(({ entry, ...file }) =>
      entry?.task === task.name ? { ...entry, ...file } : [],
    );
    for (const entry of new Map(entries.map((each) => [each.contestant, each])).values()) {
      const hash = sha256(`ungraded ${entry.reason}`);
      const id = write.saveSubmission(
        store,
        { ...entry, conditions, language: null, hash, files: [] },
        contest.roster,
      );
      recordFault(store, recorded, id, entry.reason);
      result.submissionIds.add(id);
    }
  };

  store.writing(() => {
    write.saveContest(store, contest.title, contest.paths, contest.settings);
    grading.tasks.forEach(planTask);
  });
  return { ...result, toRun: distinct.size };
}
