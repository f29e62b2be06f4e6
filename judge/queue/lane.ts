import { Queue } from 'bullmq';
import type { Link } from './link.js';
import { keysOf, laneFor } from './names.js';
import type { Order } from './order.js';

const TRIES = 3;
/** One command for thousands of jobs, since it is asked every second. */
const HAVE_DATA =
  "local has = {} for i, key in ipairs(KEYS) do has[i] = redis.call('HEXISTS', key, 'data') end return has";

/** What Redis has of a job. One that has just finished is missing too. */
export type Whereabouts = 'queued' | 'missing' | { failure: string };

/** A coordinator's queue of the jobs that need one set of languages. */
export class Lane {
  readonly name: string;
  /** For how many ticks no worker has had them. */
  unserved = 0;
  /** Whether a job has come since the last tick. */
  used = false;
  private readonly queue: Promise<Queue<Order>>;
  private empty = true;

  constructor(
    private readonly link: Link,
    grading: string,
    readonly languages: readonly string[],
  ) {
    this.name = laneFor(languages);
    this.queue = link.subscribe(link.channels.queue(grading, this.name)).then(() => {
      link.publish(link.channels.wake);
      const queue = new Queue<Order>(this.name, {
        connection: link.redis,
        prefix: keysOf(grading).prefix,
        defaultJobOptions: { attempts: TRIES, removeOnComplete: true, stackTraceLimit: 0 },
        streams: { events: { maxLen: 10 } },
        // A queue whose start fails once is broken for good, so its start must not depend on Redis.
        skipVersionCheck: true,
        skipWaitingForReady: true,
      });
      return queue.on('error', link.failed);
    });
  }

  add(id: string, order: Order): void {
    this.empty = false;
    this.queue.then((queue) => queue.add('job', order, { jobId: id })).catch(this.link.failed);
  }

  /** Unless a worker has it already. */
  remove(id: string): void {
    if (this.link.isUp) this.queue.then((queue) => queue.remove(id)).catch(this.link.failed);
  }

  /** Finds these jobs, and clears away those that are not `live`. Redis may have lost any one of its keys. */
  async audit(ids: readonly string[], live: () => ReadonlySet<string>): Promise<Whereabouts[]> {
    if (this.empty && ids.length === 0) return [];
    const queue = await this.queue;
    const { redis } = this.link;
    const [waiting, active, failed, whole] = await Promise.all([
      redis.lrange(queue.toKey('wait'), 0, -1),
      redis.lrange(queue.toKey('active'), 0, -1),
      redis.zrange(queue.toKey('failed'), '0', '-1'),
      redis.eval(HAVE_DATA, ids.length, ...ids.map((id) => queue.toKey(id))) as Promise<number[]>,
    ]);
    const kept = live();
    for (const id of [...waiting, ...failed]) if (!kept.has(id)) this.remove(id);
    const queued = new Set([...waiting, ...active]);
    this.empty = kept.size + queued.size + failed.length === 0;
    return Promise.all(
      ids.map(async (id, i): Promise<Whereabouts> => {
        if (!whole[i]) return 'missing';
        if (queued.has(id)) return 'queued';
        const failure = failed.includes(id) && (await redis.hget(queue.toKey(id), 'failedReason'));
        return failure ? { failure } : 'missing';
      }),
    );
  }

  /** `python`, or `c and python`. */
  toString(): string {
    return this.languages.join(' and ');
  }
}
