// A package's programs. Each is one file or a folder, and include/ holds what is built with submissions.
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { languages } from '../../languages/index.js';
import type { Grader, JuryProgram } from '../../model/rules.js';
import { FileError } from '../../support/text/files.js';
import { DEFINES_MAIN, languageOfFile, type Shelf } from '../shelf.js';
import { filesUnder, isFolder, namesIn } from '../walk.js';

/** Where the format's name for a language is not ours. */
const CODES: Partial<Record<string, readonly string[]>> = {
  python3: ['python', 'pypy'],
  python3numpy: ['python'],
  cgmp: ['c'],
  cppgmp: ['cpp'],
};

/** Kattis starts the file called main, and else the first by name, which older packages count on to be their grader. */
const STARTS = [/^(main|__main__)\./i, /^grader\./i];

export function languagesCalled(code: string): string[] {
  const names = (Object.hasOwn(CODES, code) ? CODES[code] : undefined) ?? [code];
  return languages.map(({ name }) => name).filter((name) => names.includes(name));
}

/** The one program in the first of these folders that is there. The folder may itself be the program. */
export function onlyProgram(shelf: Shelf, root: string, ...names: string[]): JuryProgram | undefined {
  const folder = names.map((name) => join(root, name)).find((path) => namesIn(path).length > 0);
  if (folder === undefined) return undefined;
  const entries = namesIn(folder).map((name) => join(folder, name));
  const folders = entries.filter(isFolder);
  const files = entries.filter((path) => !isFolder(path));
  const sources = files.filter((path) => languageOfFile(path));
  const starts = sources.filter((path) => DEFINES_MAIN.test(String(shelf.read(path).content)));
  const hasScript = files.some((path) => /^(build|run)$/.test(basename(path)));
  const programs = folders.length + (starts.length || Math.min(sources.length, 1));
  if (folder.endsWith('s') && !hasScript && programs > 1)
    throw new FileError(folder, 'several programs here are not supported; there must be one');
  return shelf.add(hasScript || sources.length > 0 || folders.length !== 1 ? folder : folders[0]);
}

/** A submission that is a folder often keeps a copy of these, which they overwrite. */
export function includedNames(root: string): Set<string> {
  const folders = namesIn(join(root, 'include')).map((code) => join(root, 'include', code));
  return new Set(folders.filter(isFolder).flatMap((folder) => filesUnder(folder)));
}

/** By language. A language with no folder of its own gets default/. */
export function readIncludes(shelf: Shelf, root: string): Map<string, Grader> {
  const graders = new Map<string, Grader>();
  const codes = namesIn(join(root, 'include'));
  for (const language of languages) {
    const code = codes.find((each) => languagesCalled(each).includes(language.name)) ?? 'default';
    const folder = join(root, 'include', code);
    const files = existsSync(folder)
      ? filesUnder(folder).map((name) => shelf.read(join(folder, name), name))
      : [];
    if (files.length === 0) continue;
    const sources = files.filter(({ name }) => language.extensions.some((ending) => name.endsWith(ending)));
    // C and C++ link all their sources; in the others, one that is named as a start takes the submission's place.
    const start = language.companionExtensions.includes('.h')
      ? sources[0]
      : STARTS.flatMap((start) => sources.filter(({ name }) => start.test(basename(name)))).at(0);
    const main = start ?? files[0];
    graders.set(language.name, {
      source: shelf.put({ main, companions: files.filter((file) => file !== main) }),
      starts: start !== undefined,
    });
  }
  return graders;
}
