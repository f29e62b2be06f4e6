// Bytes that were made from a task's files, kept between commands under their hashes.
import { createHash, randomUUID } from 'node:crypto';
import { closeSync, openSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Content } from './content.js';
import { fileError } from './files.js';
import { sha256 } from './hash.js';
import { cacheFolder } from './paths.js';
import { markUsed } from './sweep.js';

export type Cached = Content & { path: string };

const notePath = (key: string) => join(cacheFolder('recalled'), sha256(key));

export function findCached({ hash, bytes }: Pick<Content, 'hash' | 'bytes'>): Cached | undefined {
  const path = join(cacheFolder('content'), hash);
  if (statSync(path, { throwIfNoEntry: false })?.size !== bytes) return undefined;
  markUsed(path);
  return { hash, bytes, path };
}

export function cachedContent(chunks: Iterable<Uint8Array>): Cached {
  const folder = cacheFolder('content');
  const draft = join(folder, `.${randomUUID()}`);
  try {
    let bytes = 0;
    const digest = createHash('sha256');
    const descriptor = openSync(draft, 'wx');
    try {
      for (const chunk of chunks) {
        writeFileSync(descriptor, chunk);
        digest.update(chunk);
        bytes += chunk.length;
      }
    } finally {
      closeSync(descriptor);
    }
    const hash = digest.digest('hex');
    renameSync(draft, join(folder, hash));
    return { hash, bytes, path: join(folder, hash) };
  } catch (error) {
    rmSync(draft, { force: true });
    throw fileError('write', draft, error);
  }
}

/** What an earlier command remembered under this key, if its file is still there. */
export function recall(key: string, own?: Cached): Content | undefined {
  try {
    const [hash, size, place] = readFileSync(notePath(key), 'utf8').split(' ');
    markUsed(notePath(key));
    return place === 'own' ? own && { ...own, hash } : findCached({ hash, bytes: Number(size) });
  } catch {
    return undefined;
  }
}

export function remember(key: string, content: Content): void {
  const place = 'stamp' in content ? 'own' : 'cached';
  writeFileSync(notePath(key), `${content.hash} ${content.bytes} ${place}`);
}
