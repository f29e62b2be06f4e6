// Takes jobs from every grading that this worker can serve, and judges them as `grade` would.
import { Worker } from 'bullmq';
import { setTimeout as sleep } from 'node:timers/promises';
import { JuryFault } from '../grading/jury.js';
import { jobKey, type Runner } from '../model/job.js';
import { messageOf } from '../support/errors.js';
import { warn } from '../support/terminal/output.js';
import { inertLine } from '../support/terminal/text.js';
import type { ContentCache } from './content-cache.js';
import type { Link } from './link.js';
import { decodeOrder, encode, type Heartbeat, type Result } from './messages.js';
import { canServe, keysOf, type OpenQueue, openQueues, sweep, VERSION } from './names.js';
import type { Order } from './order.js';
import { Fetcher, Withdrawn } from './pieces.js';
import { HEARTBEAT_MS } from './roster.js';

/** A worker that has not renewed a job's lock for this long is taken for dead. */
const LOCK_MS = 6000;
const MAX_STALLS = 3;
/** A broken worker fails fast, and would otherwise use up every job's tries. */
const REST_AFTER_FAILURE_MS = 1000;

export class Crew {
  private readonly serving = new Map<string, { worker: Worker; fetcher: Fetcher }>();
  private readonly refusedVersions = new Set<string>();
  private inHand = 0;
  private stopped = false;

  constructor(
    private readonly link: Link,
    private readonly runner: Runner,
    private readonly content: ContentCache,
    private readonly self: Omit<Heartbeat, 'busy'>,
  ) {}

  /** Says that this worker is here, joins new gradings, and leaves and clears away those that are over. */
  async lookAround(): Promise<void> {
    if (this.stopped) return;
    this.beat();
    if (this.serving.size > 0) await this.link.tryWriting();
    const open = (await openQueues(this.link.redis)).filter((queue) => this.canServe(queue));
    if (this.stopped) return;
    const wanted = new Map(open.map((queue) => [`${queue.grading} ${queue.lane}`, queue]));
    for (const [key, queue] of wanted) if (!this.serving.has(key)) this.serve(key, queue);
    const over = [...this.serving.keys()].filter((key) => !wanted.has(key));
    if (over.length > 0) void this.leave(over);
  }

  stop(why: string): Promise<void> {
    this.stopped = true;
    this.beat(why);
    return this.leave([...this.serving.keys()]);
  }

  private beat(leaving?: string): void {
    const heartbeat: Heartbeat = { ...this.self, busy: Math.min(this.inHand, this.self.jobs), leaving };
    this.link.publish(this.link.channels.heartbeats, encode(heartbeat));
  }

  private async leave(keys: string[]): Promise<void> {
    const left = keys.flatMap((key) => this.serving.get(key) ?? []);
    for (const key of keys) this.serving.delete(key);
    for (const { fetcher } of left) fetcher.close();
    await Promise.allSettled(left.map(({ worker }) => worker.close(true)));
    await sweep(this.link.redis).catch(this.link.failed);
  }

  private canServe({ lane, version }: OpenQueue): boolean {
    if (version !== VERSION && !this.refusedVersions.has(version)) {
      this.refusedVersions.add(version);
      warn(`taking no jobs from a capejudge ${version}: this is ${VERSION}`);
    }
    return version === VERSION && canServe(this.self.toolchains, lane);
  }

  private serve(key: string, { grading, lane }: OpenQueue): void {
    const fetcher = new Fetcher(this.link, grading);
    const worker = new Worker(lane, ({ data }) => this.process(grading, fetcher, data), {
      connection: this.link.redis,
      prefix: keysOf(grading).prefix,
      // One more than it can run, so that the next job is at hand.
      concurrency: this.self.jobs + 1,
      lockDuration: LOCK_MS,
      stalledInterval: LOCK_MS / 3,
      maxStalledCount: MAX_STALLS,
      runRetryDelay: HEARTBEAT_MS,
      drainDelay: 1,
      skipVersionCheck: true,
      autorun: false,
    });
    // Lost connections and locks mend themselves: the job goes back on the queue.
    worker.on('error', this.link.failed);
    this.serving.set(key, { worker, fetcher });
    // One that runs after its start has failed spins, and starves even the signals. The next look makes another.
    worker
      .waitUntilReady()
      .then(() => worker.run())
      .catch(() => (this.serving.get(key)?.worker === worker ? this.leave([key]) : undefined));
  }

  private async process(grading: string, fetcher: Fetcher, data: unknown): Promise<void> {
    // Redis has evicted all of it but its id, and the coordinator will send it again.
    if (JSON.stringify(data) === '{}') return;
    this.inHand++;
    try {
      const result = await this.judge(decodeOrder(data), fetcher);
      if (result === undefined || this.stopped) return;
      await this.link.redis.rpush(keysOf(grading).results, encode(result));
      if (fetcher.closed) await sweep(this.link.redis);
    } catch (error) {
      this.link.failed(error);
      if (!this.stopped) warn(inertLine(messageOf(error)));
      await sleep(REST_AFTER_FAILURE_MS, undefined, { ref: false });
      throw new Error(`${this.self.name}: ${messageOf(error)}`, { cause: error });
    } finally {
      this.inHand--;
    }
  }

  private async judge(order: Order, fetcher: Fetcher): Promise<Result | undefined> {
    const { ticket, job } = order;
    try {
      const run = await this.content.withMaterials(order, fetcher, (materials) =>
        this.runner.run(job, materials, () => !fetcher.closed),
      );
      return run && { ticket, key: jobKey(job), run };
    } catch (error) {
      if (error instanceof Withdrawn) return undefined;
      // It would fail on every worker alike, so it is not tried again.
      if (error instanceof JuryFault) return { ticket, key: jobKey(job), juryFault: error.message };
      throw error;
    }
  }
}
