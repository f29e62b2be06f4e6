import type { Piscina } from 'piscina';
import { JudgeError, messageOf } from './errors.js';
import { Lender } from './lender.js';
import { packagePath } from './paths.js';

type Exports = Record<string, (request: never) => unknown>;

/** Threads that run the exports of one *.worker.ts. None starts until it is needed. */
export class Threads<Worker extends Exports> {
  private pool?: Promise<Piscina>;
  /** Piscina's own queue reorders, which would part the lanes of one test and hold back its result. */
  private readonly turns: Lender<number>;

  constructor(
    private readonly worker: string,
    private readonly count: number,
  ) {
    this.turns = new Lender(Array(count).keys());
  }

  /** Whatever goes wrong on a thread, its death included, is the judge's fault. */
  async run<Name extends keyof Worker & string>(
    name: Name,
    request: Parameters<Worker[Name]>[0],
  ): Promise<Awaited<ReturnType<Worker[Name]>>> {
    this.pool ??= import('piscina').then(
      ({ Piscina }) =>
        new Piscina({
          filename: packagePath('dist', `${this.worker}.worker.js`),
          minThreads: 0,
          maxThreads: this.count,
          // A thread keeps its compiled code and parsed tests, so it should outlive a pause.
          idleTimeout: 600_000,
          recordTiming: false,
          resourceLimits: { stackSizeMb: 64 },
        }),
    );
    const pool = await this.pool;
    try {
      return (await this.turns.use(() => pool.run(request, { name }))) as Awaited<ReturnType<Worker[Name]>>;
    } catch (error) {
      throw new JudgeError(`a ${this.worker} thread failed: ${messageOf(error)}`, { cause: error });
    }
  }

  async close(): Promise<void> {
    await (await this.pool)?.destroy();
  }
}
