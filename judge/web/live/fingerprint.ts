// Tells whether any file of a contest has been touched. It is polled, since file events miss network shares.
import { createHash } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setImmediate as pause } from 'node:timers/promises';
import { stampOf } from '../../support/content.js';
import { messageOf } from '../../support/errors.js';
import { isLitter } from '../../support/text/names.js';

/** Links may lead in a circle. */
const MAX_DEPTH = 12;
const MAX_FILES = 500_000;
const FILES_PER_PAUSE = 200;

/** Files whose paths start with `ignored` are left out. */
export async function fingerprint(paths: readonly string[], ignored: string): Promise<string> {
  const hash = createHash('sha256');
  const left = paths.map((path) => ({ path: resolve(path), depth: 0 }));
  for (let next, seen = 1; seen < MAX_FILES && (next = left.pop()); seen++) {
    const { path, depth } = next;
    if (path.startsWith(ignored)) continue;
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      hash.update(`${path}\0${stats && (stats.isDirectory() || stampOf(stats))}\0`);
      for (const name of stats?.isDirectory() && depth < MAX_DEPTH ? readdirSync(path) : [])
        if (!isLitter(name)) left.push({ path: join(path, name), depth: depth + 1 });
    } catch (error) {
      hash.update(messageOf(error));
    }
    if (seen % FILES_PER_PAUSE === 0) await pause();
  }
  return hash.digest('hex');
}
