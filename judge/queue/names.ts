// Where things are in Redis.
//
// Each grading has its own keys, under a random id: a list of results, and a BullMQ queue for each lane,
// which is a set of languages that jobs need. It is alive for as long as its coordinator is subscribed to the
// channels named after those queues, so workers find it, and see it die, with no key that could be left behind.
import type { Redis } from 'ioredis';
import { randomBytes } from 'node:crypto';
import { JUDGE_VERSION } from '../model/job.js';
import { sha256 } from '../support/hash.js';
import { tasks } from '../tasks/ioi1997/index.js';

/** Two judges with the same version judge alike. */
export const VERSION = `${JUDGE_VERSION}-${sha256(tasks.map((task) => `${task.name} ${task.rulesVersion}`).join()).slice(0, 8)}`;

export const randomId = () => randomBytes(8).toString('hex');

const NO_LANGUAGE = '@any';

/** `c+python`. A language's own name may hold anything, so it is escaped. */
export const laneFor = (languages: readonly string[]) =>
  languages.map(encodeURIComponent).sort().join('+') || NO_LANGUAGE;

export function canServe(toolchains: Record<string, string>, lane: string): boolean {
  const offered = [NO_LANGUAGE, ...Object.keys(toolchains).map(encodeURIComponent)];
  return lane.split('+').every((name) => offered.includes(name));
}

export const keysOf = (grading: string) => ({
  prefix: `capejudge:${grading}`,
  results: `capejudge:${grading}:results`,
});

/** Channels are shared by all of a server's databases, so their names carry its number. */
export function channelsOf(redis: Redis) {
  const prefix = `capejudge:${redis.options.db}`;
  return {
    heartbeats: `${prefix}:heartbeats`,
    wake: `${prefix}:wake`,
    queue: (grading: string, lane: string, version = VERSION) =>
      `${prefix}:queue:${grading}:${lane}:${version}`,
    requests: (grading: string) => `${prefix}:requests:${grading}`,
    pieces: (fetcher: string) => `${prefix}:pieces:${fetcher}`,
  };
}

export interface OpenQueue {
  grading: string;
  lane: string;
  version: string;
}

export async function openQueues(redis: Redis): Promise<OpenQueue[]> {
  const channels = await redis.pubsub('CHANNELS', channelsOf(redis).queue('*', '*', '*'));
  return channels.flatMap((channel) => {
    const match = /:queue:([0-9a-f]{16}):([^:]+):([\w.+-]+)$/.exec(String(channel));
    return match ? { grading: match[1], lane: match[2], version: match[3] } : [];
  });
}

/** Deletes the keys of gradings that have ended or died, and no others. */
export async function sweep(redis: Redis): Promise<void> {
  let cursor = '0';
  do {
    const [next, keys] = await redis.scan(cursor, 'MATCH', 'capejudge:*', 'COUNT', 5000);
    // Asked after the scan: a grading subscribes before it writes its first key.
    const alive = new Set((await openQueues(redis)).map(({ grading }) => grading));
    const dead = keys.filter((key) => {
      const grading = /^capejudge:([0-9a-f]{16}):/.exec(key)?.[1];
      return grading !== undefined && !alive.has(grading);
    });
    if (dead.length > 0) await redis.unlink(dead);
    cursor = next;
  } while (cursor !== '0');
}
