// The store outlives the files, so a folder that is removed, renamed or read anew leaves its owner in the standings.
import { isUtf8 } from 'node:buffer';
import { existsSync, readdirSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import type { Found } from './submission.js';

interface Ranked {
  contestant: string;
  task: string;
  path: string;
  live: number;
}

/** The reference solvers, and what came through the server, were never in a folder. */
function isFiled({ path, live }: Ranked): boolean {
  return !live && !path.startsWith('reference/');
}

/** A name that is not UTF-8 cannot be looked up by its text, so it has the benefit of the doubt. */
function isThere(path: string): boolean {
  let [missing, at] = ['', resolve(path)];
  while (!existsSync(at)) [missing, at] = [at, dirname(at)];
  try {
    const isAscii = Buffer.byteLength(missing) === missing.length;
    return (
      missing === '' ||
      /\.zip$/i.test(at) ||
      (!isAscii && !readdirSync(at, 'buffer').every((name) => isUtf8(name)))
    );
  } catch {
    return true;
  }
}

/** Those whose files are not on the disk. If nobody's are, the results are being read elsewhere, and none is. */
export function goneFromDisk<T extends Ranked>(entries: readonly T[]): T[] {
  const filed = entries.filter(isFiled);
  const gone = filed.filter(({ path }) => !isThere(path));
  return gone.length < filed.length ? gone : [];
}

/** Those that came from under `paths`, where nothing of theirs for that task is found now. */
export function goneFromPaths<T extends Ranked>(
  entries: readonly T[],
  paths: readonly string[],
  { submissions, ungraded }: Found,
  nameOf: (contestant: string) => string,
): T[] {
  const keyOf = ({ contestant, task }: Pick<Ranked, 'contestant' | 'task'>) =>
    `${nameOf(contestant)}\0${task}`;
  const found = new Set([...submissions, ...ungraded.flatMap(({ entry }) => entry ?? [])].map(keyOf));
  const roots = paths.map((path) => resolve(path) + sep);
  return entries.filter(
    (entry) =>
      isFiled(entry) &&
      !found.has(keyOf(entry)) &&
      roots.some((root) => resolve(entry.path).startsWith(root)),
  );
}
