// The tasks that were graded, brought up to date with what their folders and the settings say today.
import { readJuryFact } from '../store/jury-facts.js';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Contest, type ContestPaths } from '../contest/contest.js';
import type { StoredTest } from '../model/stored.js';
import type { Task, TaskOutline } from '../model/task.js';
import { bestPath, readBest, readEvidence } from '../optima/best.js';
import { digestOf } from '../scheduling/jobs.js';
import type { TaskToScore } from '../scoring/scores.js';
import * as read from '../store/reading.js';
import type { Store } from '../store/store.js';
import { UserError } from '../support/errors.js';
import { testdataFolder } from '../support/paths.js';
import { taskFolder } from '../tasks/catalogue.js';
import { tasks as builtins } from '../tasks/ioi1997/index.js';
import { outlineOf } from '../tasks/ioi1997/read.js';

/** Who judged a task that has changed since is not known, so no best.json that names its checker can be trusted to fit. */
const GRADED_BEFORE = '';

type TestAsGraded = StoredTest & { bestAnswer: () => string | undefined };

export interface TaskAsGraded extends TaskToScore {
  tests: TestAsGraded[];
  /** What its tests' bests are relative to. */
  folder: string;
  digest: string | null;
}

function outlineAsStored({ name, outline }: read.StoredTask): TaskOutline | undefined {
  const builtin = (outline?.builtin ?? true) ? builtins.find((each) => each.name === name) : undefined;
  return outline ? { ...outline, name, builtin } : builtin && outlineOf(builtin);
}

/** The tasks in the store, as last graded: one's own, then the six in their order. */
export function storedTasks(store: Store): TaskAsGraded[] {
  const tasks = read.readTasks(store).flatMap((stored): TaskAsGraded | [] => {
    const task = outlineAsStored(stored);
    if (task === undefined) return [];
    const tests = read
      .readTests(store, task.name)
      .map((test) => ({ ...test, bestAnswer: () => read.readStoredBest(store, task.name, test)?.answer }));
    return {
      task,
      tests,
      points: stored.points,
      folder: store.realPath(stored.testdata),
      digest: stored.digest,
      graded: (key) => readJuryFact(store, key),
    };
  });
  const place = ({ task }: TaskAsGraded) => (task.builtin ? builtins.indexOf(task.builtin) : -1);
  return tasks.sort((a, b) => place(a) - place(b));
}

/** The contest that the store was last graded with, as far as it is still there. */
export function lastContest(store: Store, named: ContestPaths): Promise<Contest> {
  const last = read.readContest(store);
  const tasks = storedTasks(store);
  const still = (stored?: string | null) =>
    stored && existsSync(store.realPath(stored)) ? store.realPath(stored) : undefined;
  const folders = tasks.filter(
    ({ task, folder }) => task.builtin && named.testdata === undefined && existsSync(folder),
  );
  return Contest.at({
    db: store.file,
    settings: named.settings ?? still(last?.settings),
    taskDir: named.taskDir === undefined ? still(last?.taskDir) : taskFolder(named.taskDir),
    testdata: testdataFolder(named.testdata),
    gone: tasks.flatMap(({ task }) => (task.builtin ? [] : task.name)),
    testdataOf: new Map(folders.map(({ task, folder }) => [task.name, folder])),
  });
}

function withTodaysBest(
  test: TestAsGraded,
  folder: string,
  judgedBy: string | undefined,
  warnings: string[],
): TestAsGraded {
  const place = { hash: test.hash, judgedBy, bestPrefix: join(folder, test.bestPrefix) };
  const best = readBest(place);
  if (best === 'stale')
    warnings.push(`${bestPath(place)} is for another input than the one graded; the stored best is used`);
  return typeof best === 'string' ? test : { ...test, best, bestAnswer: () => readEvidence(place, 'answer') };
}

function isAsGraded(today: Task, { tests, digest }: TaskAsGraded): boolean {
  const sameTests =
    today.tests.length === tests.length &&
    tests.every(({ name, hash }, i) => name === today.tests[i].name && hash === today.tests[i].hash);
  return sameTests && digestOf(today) === digest;
}

/** A task as its folder has it now; the cause if that cannot be read; undefined if it is gone. */
async function readToday(contest: Contest, { task }: TaskAsGraded): Promise<Task | string | undefined> {
  const listing = contest.known.find(({ name, builtin }) => name === task.name && builtin === task.builtin);
  if (listing === undefined) return undefined;
  try {
    return await contest.task(task.name);
  } catch (error) {
    if (error instanceof UserError) return error.message;
    throw error;
  }
}

function upToDate(
  graded: TaskAsGraded,
  today: Task | string | undefined,
  contest: Contest,
  warnings: string[],
): TaskAsGraded {
  const { name } = graded.task;
  const current = typeof today === 'object' ? today : undefined;
  const unchanged = current !== undefined && isAsGraded(current, graded);
  if (typeof today === 'string')
    warnings.push(`${name} is scored as it was graded, since it cannot be read now: ${today}`);
  else if (current && !unchanged && existsSync(graded.folder))
    warnings.push(
      `the tests of ${name}, or what judges them, have changed since it was graded; grade it again`,
    );
  const task = unchanged ? current : graded.task;
  const folder = current?.path ?? graded.folder;
  const hasBests = task.scheme.objective !== undefined;
  const tests = graded.tests.map((test, i) =>
    hasBests
      ? withTodaysBest(test, folder, unchanged ? current.tests[i].judgedBy : GRADED_BEFORE, warnings)
      : test,
  );
  const followsSettings = current !== undefined && (contest.paths.settings !== undefined || !task.builtin);
  const points = followsSettings ? current.points : (contest.stated(name).points ?? graded.points);
  return { ...graded, task: followsSettings ? task : graded.task, tests, points };
}

export async function todaysTasks(
  store: Store,
  contest: Contest,
  atHand: readonly Task[],
  warnings: string[],
): Promise<TaskAsGraded[]> {
  const stored = store.reading(() => storedTasks(store));
  const stated = contest.settings.tasks && Object.keys(contest.settings.tasks);
  const tasks: TaskAsGraded[] = [];
  for (const graded of stated?.flatMap((name) => stored.filter(({ task }) => task.name === name)) ?? stored) {
    const today = atHand.find(({ name }) => name === graded.task.name) ?? (await readToday(contest, graded));
    tasks.push(upToDate(graded, today, contest, warnings));
  }
  return tasks;
}
