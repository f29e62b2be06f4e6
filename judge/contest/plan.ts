// A folder is planned in full before any of it is written, so that a refusal leaves nothing half made.
import {
  constants,
  copyFileSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { Bytes } from '../support/content.js';
import { codeOf } from '../support/errors.js';
import { fileError } from '../support/files.js';
import { FileError, onPath } from '../support/text/files.js';

/** A path inside the new folder, with its content. An empty folder has none. */
export type PlannedFile = [path: string, content?: string | Uint8Array | Bytes];

export function copyOfFolder(source: string, target: string): PlannedFile[] {
  return readdirSync(source, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .map((path) => [join(target, relative(source, path)), readFileSync(path)]);
}

export function exists(path: string): boolean {
  return onPath(path, () => lstatSync(path, { throwIfNoEntry: false })) !== undefined;
}

/** Writes all the files, or none if any of them exists or cannot be written. */
export function writePlan(folder: string, plan: PlannedFile[]): void {
  const taken = plan.find(([path, content]) => content !== undefined && exists(join(folder, path)));
  if (taken) throw new FileError(join(folder, taken[0]), 'exists already, so nothing was written');
  const written: string[] = [];
  for (const [name, content] of plan) {
    const path = join(folder, name);
    try {
      mkdirSync(content === undefined ? path : dirname(path), { recursive: true });
      if (content === undefined) continue;
      if (typeof content === 'string' || content instanceof Uint8Array)
        writeFileSync(path, content, { flag: 'wx' });
      else if ('data' in content) writeFileSync(path, content.data, { flag: 'wx' });
      else copyFileSync(content.path, path, constants.COPYFILE_EXCL);
      written.push(path);
    } catch (error) {
      // A full disk leaves half a file.
      if (codeOf(error) === 'ENOSPC' && content !== undefined) written.push(path);
      for (const each of written) rmSync(each, { force: true });
      throw fileError('write', path, error);
    }
  }
}
