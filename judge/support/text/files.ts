// Reading files and folders that people hand us, which may be missing, huge or not files at all.
import { closeSync, constants, fstatSync, openSync, readdirSync, readFileSync, statSync } from 'node:fs';
import type { Dirent, Stats } from 'node:fs';
import { codeOf, UserError } from '../errors.js';
import { causeOf } from '../files.js';

export const MIB = 1 << 20;

/** A file or folder that cannot be used. */
export class FileError extends UserError {
  constructor(
    readonly path: string,
    readonly reason: string,
  ) {
    super(`${path}: ${reason}`);
  }
}

/** Turns a system error into one that names the path and the cause. */
export function onPath<T>(path: string | Buffer, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw codeOf(error) === undefined ? error : new FileError(String(path), causeOf(error));
  }
}

export function tooLarge(path: string, maxBytes: number): FileError {
  return new FileError(path, `larger than the limit of ${maxBytes / MIB} MiB`);
}

export function readBounded(path: string | Buffer, maxBytes: number): Buffer {
  return onPath(path, () => {
    // Opening a FIFO would otherwise wait for a writer.
    const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      const stats = fstatSync(descriptor);
      if (!stats.isFile()) throw new FileError(String(path), 'not a regular file');
      if (stats.size > maxBytes) throw tooLarge(String(path), maxBytes);
      return readFileSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  });
}

export function statOf(path: string): Stats {
  return onPath(path, () => statSync(path));
}

export function listFolder(path: string): Dirent[] {
  return onPath(path, () => readdirSync(path, { withFileTypes: true }));
}
