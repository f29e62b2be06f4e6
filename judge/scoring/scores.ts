// From a stored run to a score. Nothing else works one out.
import type { Confinement, Verdict } from '../model/run.js';
import { beatsBound } from '../model/best.js';
import type { StoredResult, StoredSubmission, StoredTest } from '../model/stored.js';
import type { Task } from '../model/task.js';

export interface ContestTest extends StoredTest {
  /** The answer that reaches `best`, read on demand. */
  bestAnswer: () => string | undefined;
}

export interface ContestTask {
  task: Task;
  points: number;
  tests: ContestTest[];
}

/** One submission on one test. */
export interface Result {
  contestant: string;
  task: string;
  test: string;
  verdict: Verdict;
  objective: number | null;
  best: number;
  /** From 0 to 100; null when not judged. */
  score: number | null;
  cpuMs: number;
  wallMs: number;
  memoryKiB: number;
  message: string;
  sandbox: Confinement | null;
  worker: string | null;
  /** The run's key in the store; null if there is no run. */
  job: string | null;
  /** Not judged only because its turn has not come. */
  pending: boolean;
}

/** A submission with its results, in the order of the task's tests. */
export interface Entry extends StoredSubmission {
  results: Result[];
  /** Its share of the task's points; null while any test is not judged. */
  points: number | null;
}

/** Far finer than any two scores differ, and far coarser than the error of adding them in another order. */
export function roundScore(score: number): number {
  return Math.round(score * 1e6) / 1e6;
}

export function formatScore(score: number): string {
  return score.toFixed(2);
}

function scoreResult(
  submission: StoredSubmission,
  task: Task,
  test: StoredTest,
  stored?: StoredResult,
): Result {
  const run = stored?.verdict && stored.fault === null ? stored : undefined;
  const result: Result = {
    contestant: submission.contestant,
    task: task.name,
    test: test.name,
    verdict: run?.verdict ?? 'JE',
    objective: run?.objective ?? null,
    best: test.best.objective,
    score: run ? 0 : null,
    cpuMs: run?.cpuMs ?? 0,
    wallMs: run?.wallMs ?? 0,
    memoryKiB: run?.memoryKiB ?? 0,
    message: run?.message ?? stored?.fault ?? 'not run on this test yet; grade it again',
    sandbox: run?.sandbox ?? null,
    worker: run?.worker ?? null,
    job: run?.job ?? null,
    pending: !run && !stored?.fault,
  };
  if (result.objective === null) return result;
  if (beatsBound(task, result.objective, test.best)) {
    const message =
      `the objective ${result.objective} BEATS THE PROVEN BOUND ${test.best.bound}: ` +
      "the test's best.json, the checker or the solver is wrong";
    return { ...result, verdict: 'JE', score: null, message };
  }
  result.score = task.score(result.objective, test.best.objective);
  return result;
}

export function scoreEntry(
  submission: StoredSubmission,
  { task, points, tests }: ContestTask,
  stored: readonly StoredResult[],
): Entry {
  const byTest = new Map(stored.map((each) => [each.test, each]));
  const results = tests.map((test) => scoreResult(submission, task, test, byTest.get(test.id)));
  const judged = results.every(({ score }) => score !== null);
  const mean = results.reduce((sum, { score }) => sum + (score ?? 0), 0) / results.length;
  return { ...submission, results, points: judged ? (mean * points) / 100 : null };
}
