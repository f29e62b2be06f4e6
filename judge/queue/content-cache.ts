import type { Redis } from 'ioredis';
import { BoundedCache } from '../support/bounded-cache.js';
import type { Job, Materials } from '../model/job.js';
import type { Source } from '../model/source.js';
import type { Content } from '../support/content.js';
import { decodeSource, decodeContent } from './messages.js';
import { keysOf } from './names.js';

/** A worker's sources and tests: fetched by hash when first needed, verified, and kept while there is room. */
export class ContentCache {
  private readonly sources: BoundedCache<Source>;
  private readonly tests: BoundedCache<Content>;

  constructor(
    private readonly redis: Redis,
    maxBytes: number,
  ) {
    this.sources = new BoundedCache({
      maxBytes: maxBytes / 2,
      bytesOf: ({ main, companions }) =>
        companions.reduce((sum, file) => sum + file.content.length, main.content.length),
    });
    this.tests = new BoundedCache({ maxBytes: maxBytes / 2, bytesOf: ({ bytes }) => bytes });
  }

  withMaterials<T>(grading: string, job: Job, work: (materials: Materials) => Promise<T>): Promise<T> {
    const fetchSource = async () => decodeSource(await this.fetch(grading, job.source), job.source);
    const { inputs } = job.test;
    const gather = (source: Source, contents: Content[]): Promise<T> => {
      const hash = inputs[contents.length];
      if (hash === undefined)
        return work({ source: () => source, content: (wanted) => contents[inputs.indexOf(wanted)] });
      const fetchInput = async () => decodeContent(await this.fetch(grading, hash), hash);
      return this.tests.use(hash, fetchInput, (content) => gather(source, [...contents, content]));
    };
    return this.sources.use(job.source, fetchSource, (source) => gather(source, []));
  }

  private async fetch(grading: string, hash: string): Promise<string> {
    const text = await this.redis.hget(keysOf(grading).content, hash);
    if (text === null) throw new Error('a source or a test is missing from Redis');
    return text;
  }
}
