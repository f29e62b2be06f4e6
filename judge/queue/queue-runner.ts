import { startOf } from '../support/content.js';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { JudgeError, messageOf } from '../support/errors.js';
import { type Job, jobKey, type Materials, type Runner } from '../model/job.js';
import type { Run } from '../model/run.js';
import { note, warn } from '../support/terminal/output.js';
import { inertLine } from '../support/terminal/text.js';
import { decodeHeartbeat, decodeResult, encode } from './messages.js';
import { channelsOf, keysOf, sweep } from './names.js';
import { connect, parseAddress, type RedisAddress, reportOutages, sibling } from './redis.js';
import { HEARTBEAT_MS, Roster } from './roster.js';

const TRIES = 3;
/** Each restart of Redis can lose a job once. */
const MAX_SENDS = 8;
const GOODBYE_MS = 2000;

interface Pending {
  job: Job;
  materials: Materials;
  sends: number;
  /** Whether it was in Redis at the last look. A finished job is gone a moment before its result is here. */
  seen: boolean;
  resolve(run: Run): void;
  reject(error: Error): void;
}

interface Lane {
  queue: Promise<Queue<Job>>;
  /** For how many ticks no worker has had the language. */
  unserved: number;
}

/** Hands jobs to workers on other machines. Redis may forget anything: what is pending is known here. */
export class QueueRunner implements Runner {
  readonly appetite = 2048;
  private readonly id = randomBytes(8).toString('hex');
  private readonly keys = keysOf(this.id);
  private readonly pending = new Map<string, Pending>();
  private readonly lanes = new Map<string, Lane>();
  private readonly uploaded = new Set<string>();
  private readonly roster = new Roster();
  private readonly subscriber: Redis;
  private readonly inbox: Redis;
  private readonly timer = setInterval(() => this.tick(), HEARTBEAT_MS);
  private reconciling = false;
  private closed = false;

  private constructor(
    private readonly redis: Redis,
    private readonly address: RedisAddress,
    private readonly patienceSeconds: number,
  ) {
    reportOutages(redis, address);
    this.subscriber = sibling(redis).on('message', (_, text: string) => {
      this.tolerate(() => this.roster.hear(decodeHeartbeat(text)));
    });
    this.inbox = sibling(redis);
    void this.receive();
  }

  static async open(url: string, patienceSeconds: number): Promise<QueueRunner> {
    const address = parseAddress(url);
    return new QueueRunner(await connect(address), address, patienceSeconds);
  }

  run(job: Job, materials: Materials): Promise<Run> {
    const key = jobKey(job);
    return new Promise<Run>((resolve, reject) => {
      const pending = { job, materials, sends: 0, seen: true, resolve, reject };
      this.pending.set(key, pending);
      const cause = this.whyHopeless(job.language);
      if (cause === undefined) this.send(key, pending);
      else reject(new JudgeError(cause));
    }).finally(() => this.pending.delete(key));
  }

  status(): string {
    return ` (${this.roster.toString()})`;
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.timer);
    this.inbox.disconnect();
    const goodbye = async () => {
      await this.subscriber.unsubscribe();
      await this.redis.publish(channelsOf(this.redis).wake, '');
      await sweep(this.redis);
    };
    await Promise.race([goodbye().catch(() => undefined), sleep(GOODBYE_MS, undefined, { ref: false })]);
    this.subscriber.disconnect();
    this.redis.disconnect();
  }

  private laneOf(language: string): Lane {
    const lane = this.lanes.get(language) ?? { queue: this.openQueue(language), unserved: 0 };
    this.lanes.set(language, lane);
    return lane;
  }

  private async openQueue(language: string): Promise<Queue<Job>> {
    const channels = channelsOf(this.redis);
    await this.subscriber.subscribe(channels.heartbeats, channels.queue(this.id, language));
    await this.redis.publish(channels.wake, '');
    const queue = new Queue<Job>(language, {
      connection: this.redis,
      prefix: this.keys.prefix,
      defaultJobOptions: { attempts: TRIES, removeOnComplete: true, stackTraceLimit: 0 },
      streams: { events: { maxLen: 10 } },
    });
    return queue.on('error', () => undefined);
  }

  private send(key: string, pending: Pending): void {
    if (++pending.sends > MAX_SENDS) return pending.reject(new JudgeError('the queue keeps losing this job'));
    const { job, materials } = pending;
    const upload = (hash: string, content: () => unknown) => {
      if (this.uploaded.has(hash)) return undefined;
      this.uploaded.add(hash);
      return this.redis.hset(this.keys.content, hash, encode(content()));
    };
    const { main, companions } = materials.source(job.source);
    this.laneOf(job.language)
      .queue.then((queue) =>
        // One connection keeps them in order, so the content is there before the job.
        Promise.all([
          upload(job.source, () => ({ main, companions })),
          ...job.test.inputs.map((hash) =>
            upload(hash, () => startOf(materials.content(hash), materials.content(hash).bytes)),
          ),
          queue.add('job', job, { jobId: key }),
        ]),
      )
      .catch((error) =>
        pending.reject(new JudgeError(`Redis at ${this.address.shown} refused a job: ${messageOf(error)}`)),
      );
  }

  private async receive(): Promise<void> {
    while (!this.closed) {
      const popped = await this.inbox
        .blpop(this.keys.results, 0)
        .catch(() => sleep(100, null, { ref: false }));
      if (popped === null) continue;
      this.tolerate(() => {
        // A second result for a job, from a worker that was given up for dead, finds nobody waiting.
        const { key, run } = decodeResult(popped[1]);
        this.pending.get(key)?.resolve(run);
      });
    }
  }

  private tolerate(read: () => void): void {
    try {
      read();
    } catch (error) {
      warn(inertLine(messageOf(error)));
    }
  }

  private whyHopeless(language: string): string | undefined {
    const { unserved } = this.laneOf(language);
    if (unserved * HEARTBEAT_MS <= this.patienceSeconds * 1000) return undefined;
    const lack =
      this.redis.status === 'ready' ? `no worker had ${language}` : `Redis at ${this.address.shown} was away`;
    return `${lack} for ${this.patienceSeconds} s`;
  }

  private tick(): void {
    this.roster.tick();
    const wanted = new Set([...this.pending.values()].map(({ job }) => job.language));
    for (const [language, lane] of this.lanes) {
      if (this.roster.serves(language)) lane.unserved = 0;
      else if (wanted.has(language) && ++lane.unserved === 2) {
        note(
          `waiting up to ${this.patienceSeconds} s for a worker with ${language}: capejudge worker --queue ${this.address.shown}`,
        );
      }
    }
    for (const pending of this.pending.values()) {
      const cause = this.whyHopeless(pending.job.language);
      if (cause !== undefined) pending.reject(new JudgeError(cause));
    }
    if (this.reconciling) return;
    this.reconciling = true;
    // Whatever fails here is looked at again on the next tick.
    void this.reconcile()
      .catch(() => undefined)
      .finally(() => (this.reconciling = false));
  }

  /** Gives up on jobs that have used their tries, and sends again those that Redis has lost. */
  private async reconcile(): Promise<void> {
    for (const [language, lane] of this.lanes) {
      const queue = await lane.queue;
      for (const failed of await queue.getFailed()) {
        this.pending
          .get(failed.id ?? '')
          ?.reject(new JudgeError(`it failed on every try: ${failed.failedReason}`));
        await failed.remove();
      }
      const jobs = [...this.pending].filter(([, { job }]) => job.language === language);
      const present = await Promise.all(jobs.map(([key]) => this.redis.exists(queue.toKey(key))));
      const lost = jobs.filter(([key, pending], i) => {
        const missingTwice = !pending.seen && !present[i];
        pending.seen = missingTwice || present[i] === 1;
        return missingTwice && this.pending.has(key);
      });
      if (lost.length > 0) this.uploaded.clear();
      for (const [key, pending] of lost) if (!this.closed) this.send(key, pending);
    }
  }
}
