// Collects the jury's programs of one task, each with the files beside it that it uses.
import { existsSync } from 'node:fs';
import { basename, dirname, extname, join, parse } from 'node:path';
import { type Language, languages } from '../languages/index.js';
import { sourceHash } from '../model/job.js';
import type { JuryProgram } from '../model/rules.js';
import type { NamedFile, Source } from '../model/source.js';
import { startOf } from '../support/content.js';
import { FileError, listFolder, MIB, readBounded, statOf } from '../support/text/files.js';
import { compareNaturally, isLitter } from '../support/text/names.js';

const MAX_PROGRAM_BYTES = 64 * MIB;
const EXECUTABLE = 'executable';
const INCLUDE = /^[ \t]*#[ \t]*include[ \t]*["<]([^">/\n]+)[">]/gm;

export function languageOfFile(name: string): Language | undefined {
  const extension = extname(name).toLowerCase();
  return languages.find(({ extensions }) => extensions.includes(extension));
}

/** A source in one of our languages, a built executable or a script. */
export function isProgramFile(path: string): boolean {
  if (!existsSync(path) || !statOf(path).isFile()) return false;
  if (languageOfFile(path)) return true;
  const start = startOf({ path, bytes: statOf(path).size }, 4).toString('latin1');
  return start === '\x7fELF' || start.startsWith('#!');
}

export function readProgramFile(path: string, name = basename(path)): NamedFile {
  return { name, content: readBounded(path, MAX_PROGRAM_BYTES) };
}

const textOf = ({ content }: NamedFile) => Buffer.from(content).toString('latin1');

/** The names of the files in `folder` that a source uses as headers, units or modules. */
function namesUsedBy(file: NamedFile, language: Language, folder: string): string[] {
  const text = textOf(file);
  if (language.companionExtensions.includes('.h')) return [...text.matchAll(INCLUDE)].map(([, name]) => name);
  // Java uses a class of its own folder with no import.
  const lines =
    language.name === 'java' ? [text] : (text.match(/\buses\b[^;]*|\b(import|from|require|mod)\b.*/gi) ?? []);
  const words = new Set(
    lines
      .join(' ')
      .toLowerCase()
      .match(/[\w-]+/g),
  );
  return listFolder(folder)
    .map(({ name }) => name)
    .filter((name) => !isLitter(name) && language.companionExtensions.includes(extname(name).toLowerCase()))
    .filter((name) => words.has(parse(name).name.toLowerCase()));
}

export class Shelf {
  readonly sources = new Map<string, Source>();

  /** `shared` has the folders to look in for a header that is not beside its program, such as testlib.h. */
  constructor(private readonly shared: readonly string[]) {}

  put(source: Source): string {
    const hash = sourceHash(source);
    this.sources.set(hash, source);
    return hash;
  }

  /** The program whose main file this is. */
  add(path: string): JuryProgram {
    if (!isProgramFile(path))
      throw new FileError(path, 'neither a source in a known language nor an executable');
    const language = languageOfFile(path);
    const main = readProgramFile(path);
    const companions = language ? this.companionsOf(main, language, dirname(path)) : [];
    return {
      name: main.name,
      language: language?.name ?? EXECUTABLE,
      source: this.put({ main, companions }),
    };
  }

  includes({ source }: JuryProgram, header: string): boolean {
    const { main } = this.sources.get(source) ?? {};
    return main !== undefined && [...textOf(main).matchAll(INCLUDE)].some(([, name]) => name === header);
  }

  companionsOf(main: NamedFile, language: Language, folder: string): NamedFile[] {
    const found = new Map([[main.name, main]]);
    for (const file of found.values()) {
      for (const name of namesUsedBy(file, language, folder)) {
        const path = [folder, ...this.shared]
          .map((each) => join(each, name))
          .find((each) => existsSync(each) && statOf(each).isFile());
        if (path !== undefined && !found.has(name)) found.set(name, readProgramFile(path));
      }
    }
    found.delete(main.name);
    return [...found.values()].sort((a, b) => compareNaturally(a.name, b.name));
  }
}
