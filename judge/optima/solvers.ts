import type { Solution } from '../../reference-solvers/reference.js';
import { JudgeError, UserError } from '../support/errors.js';
import type { BuiltinTask, BuiltinTest } from '../model/builtin.js';
import { Threads } from '../support/threads.js';
import type { Certificate } from '../model/best.js';
import type { Budget } from './budget.js';
import { certify, findMismatch, merge } from './certificate.js';
import type * as worker from './solver.worker.js';

/** Under an effort budget the answer must not depend on the machine, so neither may the number of lanes. */
const EFFORT_LANES = 2;

/** A solver is believed no more than a contestant: its answer goes through the checker. */
export async function checkSolution(test: BuiltinTest, solution: Solution): Promise<Certificate> {
  const certificate = certify(test, { ...solution, holder: null });
  const mismatch = await findMismatch(test, certificate);
  if (mismatch !== undefined)
    throw new JudgeError(`${test.path}: the reference solver is wrong: ${mismatch}`);
  return certificate;
}

/** The reference solvers, on as many threads as there are jobs. */
export class Solvers {
  private readonly threads: Threads<typeof worker>;
  private readonly stop = new Int32Array(new SharedArrayBuffer(4));

  /** After `interrupt`, running solvers return their best so far and waiting ones do not start. */
  constructor(
    private readonly jobs: number,
    interrupt?: AbortSignal,
  ) {
    this.threads = new Threads('solver', jobs);
    interrupt?.addEventListener('abort', () => Atomics.store(this.stop, 0, 1));
  }

  /** Undefined if it was interrupted before it began. */
  async solve(test: BuiltinTest, budget: Budget, start?: string): Promise<Certificate | undefined> {
    const { parallel } = await test.task.reference();
    const lanes = !parallel ? 1 : budget.seconds === undefined ? EFFORT_LANES : this.jobs;
    const replies = await Promise.all(
      Array.from({ length: lanes }, (_, lane) =>
        this.threads.run('solve', { ...this.requestFor(test, budget), start, lane }),
      ),
    );
    const solutions = replies.flatMap((reply) => {
      if ('refused' in reply) throw new UserError(`${test.path}: ${reply.refused}`);
      return 'solution' in reply ? reply.solution : [];
    });
    const found = await Promise.all(solutions.map((solution) => checkSolution(test, solution)));
    return found.length === 0 ? undefined : found.reduce((held, next) => merge(test, held, next));
  }

  showBound(test: BuiltinTest, claim: Solution, budget: Budget): Promise<worker.BoundReply> {
    return this.threads.run('showBound', { ...this.requestFor(test, budget), claim });
  }

  generate(task: BuiltinTask, seed: number): Promise<worker.GeneratedFiles[]> {
    return this.threads.run('generate', { task: task.name, seed });
  }

  /** Gives one test of the hard set, or none if it was interrupted. */
  generateHard(task: BuiltinTask, seed: number, index: number): Promise<worker.GeneratedFiles[]> {
    return this.threads.run('generateHard', { task: task.name, seed, index, stop: this.stop });
  }

  close(): Promise<void> {
    return this.threads.close();
  }

  private requestFor({ task, hash, files }: BuiltinTest, budget: Budget): worker.SolveRequest {
    return { task: task.name, test: { hash, files }, budget, lane: 0, stop: this.stop };
  }
}

export async function withSolvers<T>(
  jobs: number,
  interrupt: AbortSignal | undefined,
  use: (solvers: Solvers) => Promise<T>,
): Promise<T> {
  const solvers = new Solvers(jobs, interrupt);
  try {
    return await use(solvers);
  } finally {
    await solvers.close();
  }
}
