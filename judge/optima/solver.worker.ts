// Runs reference solvers and generators off the main thread, and gives them their clock.
import { InputError } from '../../checkers/tokens.js';
import type { GeneratedTest, Search, Solution } from '../../reference-solvers/reference.js';
import { inputOf, type PortableTest } from '../tasks/ioi1997/input-cache.js';
import { taskNamed } from '../tasks/ioi1997/lookup.js';
import type { BuiltinTask, TestFiles } from '../model/builtin.js';
import type { Budget } from './budget.js';

export interface SolveRequest {
  task: string;
  test: PortableTest;
  budget: Budget;
  lane: number;
  start?: string;
  /** Shared with the main thread, which sets it on Ctrl-C. */
  stop: Int32Array;
}

/** An error's class does not cross threads, so a bad test or proof travels as data. */
interface Refusal {
  refused: string;
}

async function orRefusal<Reply>(work: () => Promise<Reply>): Promise<Reply | Refusal> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return { refused: error.message };
    throw error;
  }
}

function searchOf({ budget: { seed, seconds, effort }, lane, start, stop }: SolveRequest): Search {
  const startedAt = performance.now();
  const spent = (work: number): number => {
    if (Atomics.load(stop, 0)) return 1;
    return seconds === undefined ? work / effort : (performance.now() - startedAt) / 1000 / seconds;
  };
  return { seed, lane, start, spent };
}

export async function solve(
  request: SolveRequest,
): Promise<{ solution: Solution } | Refusal | { skipped: true }> {
  if (Atomics.load(request.stop, 0)) return { skipped: true };
  const search = searchOf(request);
  const task = taskNamed(request.task);
  const reference = await task.reference();
  return orRefusal(async () => ({ solution: await reference.solve(inputOf(task, request.test), search) }));
}

export type BoundReply = { shown: number } | Refusal;

export async function showBound(request: SolveRequest & { claim: Solution }): Promise<BoundReply> {
  const search = searchOf(request);
  const task = taskNamed(request.task);
  const reference = await task.reference();
  return orRefusal(async () => ({
    shown: await reference.showBound(inputOf(task, request.test), request.claim, search),
  }));
}

export interface GeneratedFiles {
  name: string;
  files: TestFiles;
  solution?: Solution;
}

function filesOf(task: BuiltinTask, { name, input, solution }: GeneratedTest<unknown>): GeneratedFiles {
  return { name, files: task.format(input), solution };
}

export async function generate(request: { task: string; seed: number }): Promise<GeneratedFiles[]> {
  const task = taskNamed(request.task);
  return (await task.reference()).generate(request.seed).map((test) => filesOf(task, test));
}

/** Gives no test if it is stopped. */
export async function generateHard(request: {
  task: string;
  seed: number;
  index: number;
  stop: Int32Array;
}): Promise<GeneratedFiles[]> {
  const task = taskNamed(request.task);
  const { hardSet } = await task.reference();
  const test = hardSet?.generate(request.index, request.seed, () => !Atomics.load(request.stop, 0));
  return test ? [filesOf(task, test)] : [];
}
