// A zipped task is unpacked once, into the cache, in place of its earlier versions: nothing is written beside it.
import { existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { stampOf } from '../support/content.js';
import { sha256 } from '../support/hash.js';
import { cacheFolder } from '../support/paths.js';
import { markUsed } from '../support/sweep.js';
import { listFolder, MIB, statOf } from '../support/text/files.js';
import { isLitter } from '../support/text/names.js';

const LIMITS = { bytes: 16 * 1024 * MIB, entries: 100_000 };

/** People zip a folder as often as its contents. */
function withinWrapper(folder: string): string {
  const entries = listFolder(folder).filter(({ name }) => !isLitter(name));
  return entries.length === 1 && entries[0].isDirectory() ? join(folder, entries[0].name) : folder;
}

export async function unpacked(zip: string): Promise<string> {
  const copies = cacheFolder('unpacked', sha256(resolve(zip)).slice(0, 32));
  const version = sha256(stampOf(statOf(zip))).slice(0, 32);
  const folder = join(copies, version);
  markUsed(copies);
  if (!existsSync(folder)) {
    for (const { name } of listFolder(copies))
      if (!name.startsWith(version)) rmSync(join(copies, name), { recursive: true, force: true });
    const { unpackZip } = await import('../support/zip.js');
    const draft = mkdtempSync(`${folder}.`);
    try {
      await unpackZip(zip, draft, LIMITS);
      renameSync(draft, folder);
    } catch (error) {
      rmSync(draft, { recursive: true, force: true });
      // Another command may have got there first.
      if (!existsSync(folder)) throw error;
    }
  }
  return withinWrapper(folder);
}
