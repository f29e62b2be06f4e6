// What is built once for a toolchain and then kept: library objects, units, jars, precompiled headers.
import { existsSync } from 'node:fs';
import { mkdtemp, readdir, rename, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { sha256 } from '../support/hash.js';
import { cacheFolder } from '../support/paths.js';
import { runOnHost } from './host.js';
import type { Toolchain } from './installation.js';

/** Fills `folder`, in which `run` starts its commands. */
export type Recipe = (run: (...command: string[]) => Promise<string>, folder: string) => Promise<unknown>;

const DRAFT = 'draft-';
const ABANDONED_AFTER_MS = 3_600_000;
/** Long enough that another version of the judge, which may share the cache, is no longer using it. */
const SUPERSEDED_AFTER_MS = 7 * 24 * 3_600_000;
const KEY_LENGTH = 16;

const underWay = new Map<string, Promise<void>>();
const tidied = new Set<string>();

/** Removes the drafts of judges that were killed, and the unused folders that `current` has taken the place of. */
async function tidy(root: string, current: string): Promise<void> {
  for (const name of await readdir(root)) {
    const isDraft = name.startsWith(DRAFT);
    const isRival = name !== current && name.slice(0, -KEY_LENGTH) === current.slice(0, -KEY_LENGTH);
    if (!isDraft && !isRival) continue;
    const unusedMs = Date.now() - (await stat(join(root, name))).mtimeMs;
    if (unusedMs < (isDraft ? ABANDONED_AFTER_MS : SUPERSEDED_AFTER_MS)) continue;
    // Under its own name, half a folder would pass for a whole one.
    const doomed = join(root, isDraft ? name : DRAFT + name);
    await rename(join(root, name), doomed);
    await rm(doomed, { recursive: true, force: true });
  }
}

async function make(root: string, folder: string, recipe: Recipe): Promise<void> {
  const draft = await mkdtemp(join(root, DRAFT));
  try {
    await recipe((...command) => runOnHost(command, { cwd: draft }), draft);
    await rename(draft, folder);
  } catch (error) {
    // Another judge may have got there first, with the same files.
    if (!existsSync(folder)) throw error;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

/** The folder that `recipe` filled, now or in an earlier run. It appears whole or not at all. */
export async function prebuilt(toolchain: Toolchain, name: string, recipe: Recipe): Promise<string> {
  const root = cacheFolder('prebuilt');
  const entry = `${name}-${sha256(toolchain.fingerprint + toolchain.path).slice(0, KEY_LENGTH)}`;
  const folder = join(root, entry);
  // Housekeeping may fail, on a read-only cache or in a race with another judge, and nothing is lost by it.
  await utimes(folder, new Date(), new Date()).catch(() => undefined);
  if (!tidied.has(entry)) await tidy(root, entry).catch(() => undefined);
  tidied.add(entry);
  if (existsSync(folder)) return folder;
  const making = underWay.get(folder) ?? make(root, folder, recipe).finally(() => underWay.delete(folder));
  underWay.set(folder, making);
  await making;
  return folder;
}
