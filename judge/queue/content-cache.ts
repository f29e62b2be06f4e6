import type { Redis } from 'ioredis';
import { BoundedCache } from '../support/bounded-cache.js';
import type { Job, Materials } from '../model/job.js';
import { taskNamed } from '../tasks/ioi1997/lookup.js';
import { decodeSource, decodeTest } from './messages.js';
import { keysOf } from './names.js';

/** A worker's sources and tests: fetched by hash when first needed, verified, and kept while there is room. */
export class ContentCache {
  private readonly sources: BoundedCache<Materials['source']>;
  private readonly tests: BoundedCache<Materials['test']>;

  constructor(
    private readonly redis: Redis,
    maxBytes: number,
  ) {
    this.sources = new BoundedCache({
      maxBytes: maxBytes / 2,
      bytesOf: ({ main, companions }) =>
        companions.reduce((sum, file) => sum + file.content.length, main.content.length),
    });
    this.tests = new BoundedCache({
      maxBytes: maxBytes / 2,
      bytesOf: (files) => Object.values(files).reduce((sum, text) => sum + text.length, 0),
    });
  }

  withMaterials<T>(grading: string, job: Job, work: (materials: Materials) => Promise<T>): Promise<T> {
    const fetchSource = async () => decodeSource(await this.fetch(grading, job.source), job.source);
    const fetchTest = async () =>
      decodeTest(await this.fetch(grading, job.test), job.test, taskNamed(job.task));
    return this.sources.use(job.source, fetchSource, (source) =>
      this.tests.use(`${job.task} ${job.test}`, fetchTest, (test) => work({ source, test })),
    );
  }

  private async fetch(grading: string, hash: string): Promise<string> {
    const text = await this.redis.hget(keysOf(grading).content, hash);
    if (text === null) throw new Error('a source or a test is missing from Redis');
    return text;
  }
}
