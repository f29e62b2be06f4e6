// What was handed in, as one kind of tree whether it lies on disk or in a zip.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { decodeFileNames } from '../support/text/file-names.js';
import { FileError, onPath, readBounded } from '../support/text/files.js';
import { isLitter } from '../support/text/names.js';
import { MAX_FOLDER_DEPTH } from '../support/zip.js';
import type { Owner } from './owner.js';

export interface File {
  /** In NFC. */
  name: string;
  path: string;
  /** Why it cannot be read, where that is known without trying. */
  problem?: string;
  /** Throws a FileError if it cannot be read or is larger than that. */
  read(maxBytes: number): Uint8Array;
}

export interface Folder {
  name: string;
  path: string;
  readonly files: File[];
  readonly folders: Folder[];
  zip?: true;
  /** The student whose files these are, in a course site's download. */
  person?: Owner;
}

/** A link could bring in a test's answer or someone else's source. */
export const LINK_PROBLEM = 'a symbolic link, which is not followed; put a copy in its place';

export function unreadableFile(name: string, path: string, problem: string): File {
  const read = () => {
    throw new FileError(path, problem);
  };
  return { name, path, problem, read };
}

export function filesUnder(folder: Folder): File[] {
  return [...folder.files, ...folder.folders.flatMap(filesUnder)];
}

export function diskFile(name: string, path: string, rawPath: string | Buffer = path): File {
  return { name: name.normalize(), path, read: (maxBytes) => readBounded(rawPath, maxBytes) };
}

/** It is listed only when looked into, since one file's neighbours may be a whole home folder. */
export function diskFolder(name: string, path: string, rawPath = Buffer.from(path), depth = 0): Folder {
  let listing: Listing | undefined;
  return {
    name: name.normalize(),
    path,
    get files() {
      return (listing ??= list(path, rawPath, depth)).files;
    },
    get folders() {
      return (listing ??= list(path, rawPath, depth)).folders;
    },
  };
}

type Listing = Pick<Folder, 'files' | 'folders'>;

function list(folder: string, rawFolder: Buffer, depth: number): Listing {
  const listing: Listing = { files: [], folders: [] };
  try {
    if (depth > MAX_FOLDER_DEPTH) throw new FileError(folder, `more than ${MAX_FOLDER_DEPTH} folders deep`);
    // Names are read as bytes: unpacking a Korean zip on Linux leaves them in CP949.
    const entries = onPath(folder, () => readdirSync(rawFolder, { withFileTypes: true, encoding: 'buffer' }));
    const names = decodeFileNames(entries.map(({ name }) => name));
    for (const [index, entry] of entries.entries()) {
      const name = names[index];
      if (isLitter(name)) continue;
      const path = join(folder, name);
      const rawPath = Buffer.concat([rawFolder, Buffer.from('/'), entry.name]);
      if (entry.isDirectory()) listing.folders.push(diskFolder(name, path, rawPath, depth + 1));
      else if (entry.isFile()) listing.files.push(diskFile(name, path, rawPath));
      else {
        const problem = entry.isSymbolicLink() ? LINK_PROBLEM : 'not a regular file';
        listing.files.push(unreadableFile(name.normalize(), path, problem));
      }
    }
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    listing.files.push(unreadableFile('', folder, error.reason));
  }
  return listing;
}
