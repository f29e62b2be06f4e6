import { createHash } from 'node:crypto';
import { rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { Materials } from '../model/job.js';
import type { Source } from '../model/source.js';
import { BoundedCache } from '../support/bounded-cache.js';
import { MAX_FILE_BYTES } from '../support/clean-file.js';
import type { Content } from '../support/content.js';
import { MIB } from '../support/text/files.js';
import { decodeEarlier, decodeSource } from './messages.js';
import { type Order, requirementsOf } from './order.js';
import { type Fetcher, Withdrawn } from './pieces.js';

/** A file can grow when it is cleaned, as from UTF-16. */
const MAX_CONTENT_BYTES = 2 * MAX_FILE_BYTES;
/** Of a source or a run, which are held in memory. */
const MAX_MESSAGE_BYTES = 256 * MIB;
const MAX_SOURCES_BYTES = 64 * MIB;
/** What even an empty file counts for, which bounds their number. */
const MIN_FILE_BYTES = 16 * 1024;

type File = Content & { path: string };

/** Holds the values of all these hashes in a cache, for as long as the work lasts. */
function holding<Value, T>(
  cache: BoundedCache<Value>,
  hashes: readonly string[],
  fetch: (hash: string) => Promise<Value>,
  work: (valueOf: (hash: string) => Value) => Promise<T>,
): Promise<T> {
  const held = new Map<string, Value>();
  const valueOf = (hash: string) => {
    const value = held.get(hash);
    if (value === undefined) throw new Error('a job uses what it did not ask for');
    return value;
  };
  const from = (i: number): Promise<T> =>
    i === hashes.length
      ? work(valueOf)
      : cache.use(
          hashes[i],
          () => fetch(hashes[i]),
          (value) => (held.set(hashes[i], value), from(i + 1)),
        );
  return from(0);
}

/** A worker's sources and tests: fetched by hash when first needed, verified, and kept while there is room. */
export class ContentCache {
  private readonly sources: BoundedCache<Source>;
  private readonly files: BoundedCache<File>;
  private filesMade = 0;

  constructor(
    private readonly folder: string,
    maxBytes: number,
  ) {
    this.sources = new BoundedCache({
      maxBytes: Math.min(maxBytes, MAX_SOURCES_BYTES),
      bytesOf: ({ main, companions }) =>
        companions.reduce((sum, file) => sum + file.content.length, main.content.length + 1024),
    });
    this.files = new BoundedCache({
      maxBytes,
      bytesOf: ({ bytes }) => Math.max(bytes, MIN_FILE_BYTES),
      discard: ({ path }) => rmSync(path, { force: true }),
    });
  }

  /** Throws Withdrawn if the order is no longer wanted. */
  async withMaterials<T>(
    order: Order,
    fetcher: Fetcher,
    work: (materials: Materials) => Promise<T>,
  ): Promise<T> {
    const { sources, contents } = requirementsOf(order);
    const fetchSource = async (hash: string) =>
      decodeSource(await buffer(fetcher.piecesOf(order, { kind: 'source', hash }, MAX_MESSAGE_BYTES)), hash);
    const fetchFile = (hash: string) =>
      this.save(fetcher.piecesOf(order, { kind: 'content', hash }, MAX_CONTENT_BYTES), hash);
    const earlier = order.checkOnly
      ? decodeEarlier(await buffer(fetcher.piecesOf(order, { kind: 'earlier' }, MAX_MESSAGE_BYTES)))
      : undefined;
    for (;;) {
      try {
        return await holding(this.sources, sources, fetchSource, (source) =>
          holding(this.files, contents, fetchFile, (content) => work({ source, content, earlier })),
        );
      } catch (error) {
        // It may have been waiting for what another order was fetching.
        if (!(error instanceof Withdrawn) || error.order === order) throw error;
      }
    }
  }

  private async save(pieces: AsyncIterable<Buffer>, hash: string): Promise<File> {
    const path = join(this.folder, `fetched-${++this.filesMade}`);
    const seen = createHash('sha256');
    let bytes = 0;
    async function* counted() {
      for await (const piece of pieces) {
        seen.update(piece);
        bytes += piece.length;
        yield piece;
      }
    }
    try {
      await writeFile(path, counted());
      if (seen.digest('hex') === hash) return { hash, bytes, path };
      throw new Error('an invalid content came off the queue: it does not match its hash');
    } catch (error) {
      rmSync(path, { force: true });
      throw error;
    }
  }
}
