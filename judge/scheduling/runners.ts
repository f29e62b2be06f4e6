import { LocalRunner } from '../grading/local-runner.js';
import type { Runner } from '../model/job.js';
import type { SandboxMode } from '../sandbox/types.js';
import { UserError } from '../support/errors.js';

export interface RunnerOptions {
  jobs: number;
  mode?: SandboxMode;
  queue?: string;
  queueWait?: number;
  /** Whether contestants take turns, so that only as many jobs are handed over as can run. */
  turns?: boolean;
}

const QUEUE_WAIT_SECONDS = 60;

/** A command's runners. Neither is opened until it is needed, since that takes a sandbox or a Redis. */
export class Runners {
  private here?: Promise<LocalRunner>;
  private queued?: Promise<Runner>;

  /** No program may see the `hidden` paths. */
  constructor(
    private readonly options: RunnerOptions,
    private readonly hidden: readonly (string | undefined)[],
  ) {
    if (options.queue !== undefined && options.mode !== undefined)
      throw new UserError('with --queue each worker uses its own sandbox; leave that option out');
  }

  get sandboxed(): boolean {
    return this.options.mode !== 'none';
  }

  /** For the jury's own work, which is always done on this machine. */
  readonly local = (): Promise<LocalRunner> => {
    const { jobs, mode } = this.options;
    return (this.here ??= LocalRunner.open({
      jobs,
      mode,
      hidden: this.hidden.flatMap((path) => path ?? []),
    }));
  };

  /** For contestants' jobs. */
  judging(): Promise<Runner> {
    const { queue, queueWait = QUEUE_WAIT_SECONDS, turns } = this.options;
    if (queue === undefined) return this.local();
    return (this.queued ??= import('../queue/queue-runner.js').then(({ QueueRunner }) =>
      QueueRunner.open(queue, queueWait, { turns }),
    ));
  }

  async close(): Promise<void> {
    for (const opening of [this.queued, this.here]) await (await opening?.catch(() => undefined))?.close();
  }
}
