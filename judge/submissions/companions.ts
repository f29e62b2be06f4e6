// Gathers the headers, units and modules that a source uses, and no more: its hash covers them, so any
// other file would make an edit to one program rerun the rest.
import { extname, posix } from 'node:path';
import { decodeText } from '../support/text/decode.js';
import { FileError } from '../support/text/files.js';
import { extensionOf, languageOf, MAX_SOURCE_BYTES, sameName, stemOf } from './names.js';
import {
  declaresType,
  hasMainMethod,
  type Reference,
  referencesIn,
  sharedNamesIn,
  wordsIn,
} from './references.js';
import type { File, Folder } from './tree.js';

const MAX_COMPANIONS = 100;
const MAX_TOTAL_BYTES = 4 * MAX_SOURCE_BYTES;
/** In these languages a file's name need not tell what it declares. */
const FREELY_NAMED = ['.go', '.kt', '.cs'];

/** A file with its name as the compiler will see it. */
export interface Part {
  file: File;
  name: string;
  content: Uint8Array;
}

interface Claim {
  contestant: string;
  task: string;
}

/** Whose entry a file may be. */
export type Claims = ReadonlyMap<File, Claim>;

interface Program extends Claim {
  file: File;
  folder: Folder;
  prefixed?: boolean;
}

type Named = Omit<Part, 'content'>;

const indexes = new WeakMap<File[], Map<string, File[]>>();

/** Indexed, since a folder of prefixed files is searched once for each of its thousands. */
function withStem({ files }: Folder, stem: string): File[] {
  let index = indexes.get(files);
  if (!index) {
    indexes.set(files, (index = new Map<string, File[]>()));
    for (const file of files) {
      const key = stemOf(file.name).toLowerCase();
      index.set(key, [...(index.get(key) ?? []), file]);
    }
  }
  return index.get(stem.toLowerCase()) ?? [];
}

function resolve(folder: Folder, [first, ...rest]: string[], module: boolean): Named[] {
  if (rest.length === 0) {
    const exact = withStem(folder, stemOf(first)).filter(({ name }) => sameName(name, first));
    return [...exact, ...(module ? withStem(folder, first) : [])].map((file) => ({ file, name: file.name }));
  }
  return folder.folders
    .filter(({ name }) => sameName(name, first))
    .flatMap((subfolder) =>
      resolve(subfolder, rest, module).map(({ file, name }) => ({ file, name: `${subfolder.name}/${name}` })),
    );
}

/** Compilers look beside the file that asks, and beside the main source. */
function referenced(folder: Folder, asker: string, references: Reference[]): Named[] {
  const bases = [...new Set(['.', posix.dirname(asker)])];
  return references.flatMap(({ path, module }) =>
    bases.flatMap((base) => resolve(folder, posix.join(base, path.normalize()).split('/'), module)),
  );
}

function classFilesCalled(folder: Folder, word: string, main: File): File[] {
  return withStem(folder, word).filter(({ name }) => name === word + extname(main.name));
}

/** Whether a file that is no program itself declares one of the names. */
function supplies(file: File, wanted: ReadonlySet<string>): boolean {
  if (mayHaveMain(file)) return false;
  return sharedNamesIn(decodeText(file.read(MAX_SOURCE_BYTES)).text).some((name) => wanted.has(name));
}

function mayHaveMain(file: File): boolean {
  try {
    return hasMainMethod(decodeText(file.read(MAX_SOURCE_BYTES)).text);
  } catch {
    // Its own entry reports the fault.
    return true;
  }
}

/** The main source first, then its companions. Throws a FileError if they cannot be read. */
export function readParts(candidate: Program, extensions: readonly string[], claims: Claims): Part[] {
  const { file: main, prefixed, contestant, task } = candidate;
  // The folders beside ada_mars.cpp are other contestants'.
  const folder = prefixed
    ? { ...candidate.folder, files: candidate.folder.files, folders: [] }
    : candidate.folder;
  const parts: Part[] = [{ file: main, name: main.name, content: main.read(MAX_SOURCE_BYTES) }];
  const isUsable = (file: File) =>
    file.problem === undefined &&
    extensions.includes(extensionOf(file.name)) &&
    sameName(claims.get(file)?.contestant ?? contestant, contestant) &&
    !parts.some((part) => part.file.path === file.path);
  // Mars.java that says Stack means java.util.Stack, not the entry in Stack.java.
  const isOthersProgram = (file: File) => (claims.get(file)?.task ?? task) !== task && mayHaveMain(file);

  let totalBytes = parts[0].content.length;
  const add = (part: Part) => {
    parts.push(part);
    totalBytes += part.content.length;
    if (parts.length > MAX_COMPANIONS || totalBytes > MAX_TOTAL_BYTES) {
      throw new FileError(main.path, `with the files it uses, more than ${MAX_COMPANIONS} files or 4 MiB`);
    }
  };
  let usesClasses = false;
  const declared = new Set<string>();
  for (const part of parts) {
    const { text } = decodeText(part.content);
    for (const named of referenced(folder, part.name, referencesIn(text))) {
      if (isUsable(named.file)) add({ ...named, content: named.file.read(MAX_SOURCE_BYTES) });
    }
    if (!prefixed && FREELY_NAMED.includes(extensionOf(main.name))) {
      for (const name of sharedNamesIn(text)) declared.add(name);
      const wanted = new Set([...wordsIn(text)].filter((word) => !declared.has(word)));
      for (const file of folder.files.length > MAX_COMPANIONS ? [] : folder.files) {
        if (isUsable(file) && supplies(file, wanted))
          add({ file, name: file.name, content: file.read(MAX_SOURCE_BYTES) });
      }
    }
    if (!(usesClasses ||= hasMainMethod(text))) continue;
    for (const file of [...wordsIn(text)].flatMap((word) => classFilesCalled(folder, word, main))) {
      if (!isUsable(file) || isOthersProgram(file)) continue;
      const content = file.read(MAX_SOURCE_BYTES);
      if (declaresType(decodeText(content).text, stemOf(file.name))) add({ file, name: file.name, content });
    }
  }
  return parts;
}

const usedSources = new WeakMap<File[], Set<File>>();

/** The files that the sources in a folder include or import. */
export function sourcesUsedIn(folder: Folder): ReadonlySet<File> {
  let used = usedSources.get(folder.files);
  if (used) return used;
  const uses: File[] = [];
  for (const file of folder.files) {
    const extensions = languageOf(file.name)?.companionExtensions;
    try {
      const parts = extensions
        ? readParts({ contestant: '', task: '', file, folder }, extensions, new Map())
        : [];
      uses.push(...parts.slice(1).map((part) => part.file));
    } catch (error) {
      // Its own entry reports the fault.
      if (!(error instanceof FileError)) throw error;
    }
  }
  used = new Set(uses);
  usedSources.set(folder.files, used);
  return used;
}
