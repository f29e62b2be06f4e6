// The `worker` command: takes jobs from every grading that it can serve, and judges them as `grade` would.
import { Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { count, quote } from '../../checkers/check.js';
import { messageOf, UserError } from '../support/errors.js';
import { jobKey } from '../model/job.js';
import { LocalRunner } from '../grading/local-runner.js';
import { catchInterrupt } from '../support/interrupt.js';
import { languages } from '../languages/index.js';
import { findToolchain } from '../languages/toolchain.js';
import type { SandboxMode } from '../sandbox/types.js';
import { note, warn } from '../support/terminal/output.js';
import { inertLine } from '../support/terminal/text.js';
import { ContentCache } from './content-cache.js';
import { decodeJob, encode, type Heartbeat } from './messages.js';
import { channelsOf, keysOf, type OpenQueue, openQueues, sweep, VERSION } from './names.js';
import { connect, parseAddress, reportOutages, sibling } from './redis.js';
import { HEARTBEAT_MS } from './roster.js';

/** A worker that has not renewed a job's lock for this long is taken for dead. */
const LOCK_MS = 6000;
const MAX_STALLS = 3;
/** A broken worker fails fast, and would otherwise use up every job's tries. */
const REST_AFTER_FAILURE_MS = 1000;

export interface WorkerOptions {
  queue: string;
  jobs: number;
  name?: string;
  languages?: string[];
  cacheSize: number;
  mode?: SandboxMode;
}

class Crew {
  private readonly serving = new Map<string, Worker>();
  private readonly refused = new Set<string>();
  private stopped = false;

  constructor(
    private readonly redis: Redis,
    private readonly runner: LocalRunner,
    private readonly content: ContentCache,
    private readonly heartbeat: Heartbeat,
  ) {}

  /** Says that this worker is here, joins new gradings, and leaves and clears away those that are over. */
  async lookAround(): Promise<void> {
    await this.redis.publish(channelsOf(this.redis).heartbeats, encode(this.heartbeat));
    const open = (await openQueues(this.redis)).filter((queue) => this.canServe(queue));
    if (this.stopped) return;
    const wanted = new Map(open.map((queue) => [`${queue.grading} ${queue.language}`, queue]));
    for (const [key, queue] of wanted) if (!this.serving.has(key)) this.serving.set(key, this.serve(queue));
    const over = [...this.serving.keys()].filter((key) => !wanted.has(key));
    if (over.length > 0) await this.leave(over);
  }

  stop(): Promise<void> {
    this.stopped = true;
    return this.leave([...this.serving.keys()]);
  }

  private async leave(keys: string[]): Promise<void> {
    const workers = keys.flatMap((key) => this.serving.get(key) ?? []);
    for (const key of keys) this.serving.delete(key);
    await Promise.all(workers.map((worker) => worker.close(true)));
    await sweep(this.redis);
  }

  private canServe({ grading, language, version }: OpenQueue): boolean {
    if (version !== VERSION && !this.refused.has(grading)) {
      this.refused.add(grading);
      warn(`taking no jobs from a capejudge ${version}: this is ${VERSION}`);
    }
    return version === VERSION && Object.hasOwn(this.heartbeat.toolchains, language);
  }

  private serve(queue: OpenQueue): Worker {
    const worker = new Worker(queue.language, ({ data }) => this.process(queue, data), {
      connection: this.redis,
      prefix: keysOf(queue.grading).prefix,
      // One more than it can run, so that the next job is at hand.
      concurrency: this.heartbeat.jobs + 1,
      lockDuration: LOCK_MS,
      stalledInterval: LOCK_MS / 3,
      maxStalledCount: MAX_STALLS,
      runRetryDelay: HEARTBEAT_MS,
      drainDelay: 1,
    });
    // Lost connections and locks mend themselves: the job goes back on the queue.
    return worker.on('error', () => undefined);
  }

  private async process({ grading, language }: OpenQueue, data: unknown): Promise<void> {
    try {
      const job = decodeJob(data);
      const run = await this.content.withMaterials(grading, job, (materials) =>
        this.runner.run(job, materials),
      );
      await this.redis.rpush(keysOf(grading).results, encode({ key: jobKey(job), run }));
      if (!this.serving.has(`${grading} ${language}`)) await sweep(this.redis);
    } catch (error) {
      if (!this.stopped) warn(inertLine(messageOf(error)));
      await sleep(REST_AFTER_FAILURE_MS, undefined, { ref: false });
      throw new Error(`${this.heartbeat.name}: ${messageOf(error)}`, { cause: error });
    }
  }
}

async function installedToolchains(only: string[] | undefined): Promise<Record<string, string>> {
  const names = languages.map(({ name }) => name);
  const unknown = only?.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new UserError(`there is no language ${quote(unknown)}; the languages are ${names.join(', ')}`);
  const offered = languages.filter(({ name }) => only?.includes(name) ?? true);
  const found = await Promise.all(offered.map(findToolchain));
  return Object.fromEntries(offered.flatMap(({ name }, i) => (found[i] ? [[name, found[i].version]] : [])));
}

export async function runWorker(options: WorkerOptions): Promise<void> {
  const { jobs, mode, name = `${hostname()}:${process.pid}` } = options;
  const address = parseAddress(options.queue);
  const toolchains = await installedToolchains(options.languages);
  const interrupt = catchInterrupt();
  const cacheBytes = (options.cacheSize * 2 ** 20) / 2;
  const runner = await LocalRunner.open({ jobs, mode, name, cacheBytes, hidden: [] });
  try {
    const redis = await connect(address);
    reportOutages(redis, address);
    const crew = new Crew(redis, runner, new ContentCache(redis, cacheBytes), {
      name,
      version: VERSION,
      jobs,
      toolchains,
    });
    const lookAround = () => {
      if (redis.status === 'ready')
        crew.lookAround().catch((error) => interrupt.aborted || warn(messageOf(error)));
    };
    const subscriber = sibling(redis).on('message', lookAround);
    await subscriber.subscribe(channelsOf(redis).wake);
    note(
      `worker ${name} is ready at ${address.shown}: ${count(jobs, 'job')} at a time, sandbox ${runner.mode}, ${Object.keys(toolchains).join(', ')}`,
    );
    while (!interrupt.aborted) {
      lookAround();
      await sleep(HEARTBEAT_MS, undefined, { signal: interrupt }).catch(() => undefined);
    }
    await Promise.race([crew.stop(), sleep(HEARTBEAT_MS)]);
    subscriber.disconnect();
    redis.disconnect();
  } finally {
    await runner.close();
  }
}
