import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { FileError, listFolder, statOf } from '../support/text/files.js';

const MAX_DEPTH = 16;
const MAX_FILES = 100_000;

export const isFolder = (path: string) => existsSync(path) && statOf(path).isDirectory();

/** In the order of their code units, without dot files; none if the folder is not there. */
export function namesIn(folder: string): string[] {
  const names = isFolder(folder) ? listFolder(folder).map(({ name }) => name) : [];
  return names.filter((name) => !/^\.|^__pycache__$|~$/.test(name)).sort();
}

/** Paths relative to the folder. Links are followed. */
export function filesUnder(folder: string): string[] {
  const files: string[] = [];
  let visited = 0;
  const walk = (within: string, depth: number) => {
    if (depth > MAX_DEPTH) throw new FileError(join(folder, within), `more than ${MAX_DEPTH} folders deep`);
    for (const path of namesIn(join(folder, within)).map((name) => join(within, name))) {
      if (++visited > MAX_FILES) throw new FileError(folder, `more than ${MAX_FILES} files`);
      if (isFolder(join(folder, path))) walk(path, depth + 1);
      else files.push(path);
    }
  };
  walk('', 0);
  return files;
}
