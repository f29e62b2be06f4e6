// What is built once for a toolchain and then kept: library objects, units, jars, precompiled headers.
import { existsSync } from 'node:fs';
import { mkdtemp, readdir, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { sha256 } from '../hash.js';
import { cacheFolder } from '../paths.js';
import { runOnHost } from './host.js';
import type { Toolchain } from './toolchain.js';

/** Fills `folder`, in which `run` starts its commands. */
export type Recipe = (run: (...command: string[]) => Promise<string>, folder: string) => Promise<unknown>;

const DRAFT = 'draft-';
const ABANDONED_AFTER_MS = 3_600_000;

const underWay = new Map<string, Promise<void>>();

/** A judge that was killed leaves its draft behind, and a precompiled header is 100 MB. */
async function removeAbandonedDrafts(root: string): Promise<void> {
  for (const name of await readdir(root)) {
    const draft = name.startsWith(DRAFT) && (await stat(join(root, name)).catch(() => undefined));
    if (draft && Date.now() - draft.mtimeMs > ABANDONED_AFTER_MS) {
      await rm(join(root, name), { recursive: true, force: true });
    }
  }
}

async function make(root: string, folder: string, recipe: Recipe): Promise<void> {
  await removeAbandonedDrafts(root);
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
  const folder = join(root, `${name}-${sha256(toolchain.fingerprint + toolchain.path).slice(0, 16)}`);
  if (existsSync(folder)) return folder;
  const making = underWay.get(folder) ?? make(root, folder, recipe).finally(() => underWay.delete(folder));
  underWay.set(folder, making);
  await making;
  return folder;
}
