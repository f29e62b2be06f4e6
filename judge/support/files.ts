import { closeSync, fstatSync, openSync, readSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { codeOf, JudgeError, messageOf, UserError } from './errors.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'something else is there already',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  ELOOP: 'a loop of symbolic links',
  ENXIO: 'not a regular file',
};

/** A system error in plain words. */
export function causeOf(error: unknown): string {
  return CAUSES[codeOf(error) ?? ''] ?? messageOf(error);
}

/** A system error as one line that names the path. A full disk is no fault of the user's input. */
export function fileError(action: string, path: string, error: unknown): Error {
  const message = `cannot ${action} ${path}: ${causeOf(error)}`;
  return ['ENOSPC', 'EDQUOT', 'EIO'].includes(codeOf(error) ?? '')
    ? new JudgeError(message)
    : new UserError(message);
}

/** Reads a file or a pipe; undefined if it holds more than `maxBytes`. */
export function readUpTo(path: string, maxBytes: number): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    // Node's own standard input may be a socket, which cannot be opened by name.
    descriptor = path === '/dev/stdin' ? 0 : openSync(path, 'r');
    if (fstatSync(descriptor).size > maxBytes) return undefined;
    // Untouched pages cost nothing.
    const buffer = Buffer.allocUnsafeSlow(maxBytes + 1);
    let length = 0;
    for (let got = -1; got !== 0 && length <= maxBytes; length += got) {
      got = readSync(descriptor, buffer, length, buffer.length - length, null);
    }
    return length > maxBytes ? undefined : buffer.subarray(0, length);
  } catch (error) {
    throw fileError('read', path, error);
  } finally {
    if (descriptor) closeSync(descriptor);
  }
}

/** Writes every file in full beside its place, and only then moves them in, in order. */
export function writeAtomically(files: readonly { path: string; content: string | Uint8Array }[]): void {
  const draftOf = (path: string) => join(dirname(path), `.${basename(path)}.${process.pid}`);
  let current = '';
  try {
    for (const { path, content } of files) writeFileSync(draftOf((current = path)), content, { flush: true });
    for (const { path } of files) renameSync(draftOf((current = path)), path);
  } catch (error) {
    for (const { path } of files) rmSync(draftOf(path), { force: true });
    throw fileError('write', current, error);
  }
}
