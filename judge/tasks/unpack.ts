// A zipped task is unpacked once, into the cache: nothing is written beside it.
import { existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { stampOf } from '../support/content.js';
import { sha256 } from '../support/hash.js';
import { cacheFolder } from '../support/paths.js';
import { listFolder, MIB, statOf } from '../support/text/files.js';
import { isLitter } from '../support/text/names.js';

const LIMITS = { bytes: 16 * 1024 * MIB, entries: 100_000 };

/** People zip a folder as often as its contents. */
function withinWrapper(folder: string): string {
  const entries = listFolder(folder).filter(({ name }) => !isLitter(name));
  return entries.length === 1 && entries[0].isDirectory() ? join(folder, entries[0].name) : folder;
}

export async function unpacked(zip: string): Promise<string> {
  const folder = join(cacheFolder('unpacked'), sha256(stampOf(statOf(zip))).slice(0, 32));
  if (!existsSync(folder)) {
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
