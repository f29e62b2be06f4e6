// Runs reference solvers and generators off the main thread, and gives them their clock.
import { InputError } from '../../checkers/tokens.js';
import type { Solution } from '../../reference-solvers/reference.js';
import { inputOf, type PortableTest } from '../tasks/ioi1997/input-cache.js';
import { taskNamed } from '../tasks/ioi1997/lookup.js';
import type { TestFiles } from '../model/builtin.js';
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

/** An error's class does not cross threads, so a bad test travels as data. */
export type SolveReply = { solution: Solution } | { refused: string } | { skipped: true };

export async function solve({
  task: name,
  test,
  budget,
  lane,
  start,
  stop,
}: SolveRequest): Promise<SolveReply> {
  if (Atomics.load(stop, 0)) return { skipped: true };
  const startedAt = performance.now();
  const { seed, seconds, effort } = budget;
  const spent = (work: number): number => {
    if (Atomics.load(stop, 0)) return 1;
    return seconds === undefined ? work / effort : (performance.now() - startedAt) / 1000 / seconds;
  };
  const task = taskNamed(name);
  const reference = await task.reference();
  try {
    return { solution: await reference.solve(inputOf(task, test), { seed, lane, start, spent }) };
  } catch (error) {
    if (error instanceof InputError) return { refused: error.message };
    throw error;
  }
}

export interface GeneratedFiles {
  name: string;
  files: TestFiles;
  solution?: Solution;
}

export async function generate(request: { task: string; seed: number }): Promise<GeneratedFiles[]> {
  const task = taskNamed(request.task);
  const reference = await task.reference();
  return reference.generate(request.seed).map(({ name, input, solution }) => ({
    name,
    files: task.format(input),
    solution,
  }));
}
