// Every edit of a test leaves its old copies in the cache. They go once they have not been used for a while.
import { lstatSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const DAY_MS = 24 * 3600 * 1000;
const UNUSED_MS = 30 * DAY_MS;
const SWEPT = ['content', 'recalled', 'unpacked', 'trials'];

export function markUsed(path: string): void {
  try {
    utimesSync(path, new Date(), new Date());
  } catch {
    // At worst it is made again.
  }
}

const usedAt = (path: string) => lstatSync(path, { throwIfNoEntry: false })?.mtimeMs ?? -Infinity;

/** At most once a day. */
export function sweep(cache: string, now = Date.now()): void {
  const stamp = join(cache, 'swept');
  if (now - usedAt(stamp) < DAY_MS) return;
  writeFileSync(stamp, '');
  for (const folder of SWEPT.map((name) => join(cache, name)).filter((path) => usedAt(path) > -Infinity)) {
    for (const path of readdirSync(folder).map((name) => join(folder, name)))
      if (now - usedAt(path) > UNUSED_MS) rmSync(path, { recursive: true, force: true });
  }
}
