import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { codeOf } from '../support/errors.js';
import { sha256 } from '../support/hash.js';
import { cacheFolder } from '../support/paths.js';
import { sweep } from '../support/sweep.js';

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}

export function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
}

/** A folder for this process's compiled programs. Those of judges that were killed go now. */
export function makeProgramsFolder(): string {
  const parent = cacheFolder('programs');
  // In a lab the home folder is often shared, and another machine's process ids mean nothing here.
  const machine = sha256(hostname()).slice(0, 8);
  for (const name of readdirSync(parent)) {
    const [owner, pid] = name.split('-');
    if (owner === machine && !isRunning(Number(pid))) removeFolder(join(parent, name));
  }
  // A judge that stays up may hold a file for longer than it is otherwise kept.
  if (readdirSync(parent).length === 0) sweep(cacheFolder());
  return mkdtempSync(join(parent, `${machine}-${process.pid}-`));
}

export function folderBytes(folder: string): number {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).reduce(
    (sum, name) => sum + statSync(join(folder, name)).size,
    statSync(folder).size,
  );
}
