// A test that has a best. The six of 1997 are checked and solved by the judge's own functions, any other by its jury's programs.
import type { Certificate } from '../model/best.js';
import { type BuiltinTest, isBuiltin } from '../model/builtin.js';
import type { Direction, Objective } from '../model/objective.js';
import type { Test } from '../model/test.js';
import type { Budget } from './budget.js';

export type Replay = { valid: true; objective: Objective } | { valid: false; message: string };

export interface OwnTest extends Test {
  task: { name: string; better: Direction; /** Of its tests and all that judges them. */ version?: string };
  /** Undefined where only an interaction can judge an answer, so that the interactor's word stands. */
  replay?: (answer: string) => Promise<Replay>;
  /** The best answer of the jury's solutions, if any gives a legal one. */
  search(budget: Budget): Promise<Certificate | undefined>;
}

export type OptimisedTest = BuiltinTest | OwnTest;

export async function replay(test: OptimisedTest, answer: string): Promise<Replay | undefined> {
  return isBuiltin(test) ? test.task.check(test.input, answer) : test.replay?.(answer);
}

/** Whether its best is proven only by a proof that the checker replays. */
export function takesProof(test: OptimisedTest): boolean {
  return isBuiltin(test) && test.task.refuteProof !== undefined;
}

export function refuteProof(test: OptimisedTest, proof: string): string | undefined {
  return isBuiltin(test) ? test.task.refuteProof?.(test.input, proof) : undefined;
}
