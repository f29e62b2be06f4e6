import { hostname } from 'node:os';
import type { Runner } from '../../model/job.js';

export type TurnTaker = Runner & Required<Pick<Runner, 'workers'>>;

/**
 * A job that has been handed over has left the turns, and stands before every later one. So this machine's runner
 * gets only one more than it can run, as the queue's does of its own accord.
 */
export function takingTurns(runner: Runner, jobs: number): TurnTaker {
  return {
    get appetite() {
      return runner.workers ? runner.appetite : jobs + 1;
    },
    run: (...job) => runner.run(...job),
    workers: () => runner.workers?.() ?? [{ name: hostname(), jobs }],
    close: () => runner.close(),
  };
}
