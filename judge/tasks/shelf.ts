// Collects the jury's programs of one task, each with the files beside it that it uses.
import { isUtf8 } from 'node:buffer';
import { existsSync } from 'node:fs';
import { basename, dirname, extname, join, parse } from 'node:path';
import { quote } from '../../checkers/check.js';
import { type Language, languages } from '../languages/index.js';
import { ELF } from '../languages/ready-made.js';
import { sourceHash } from '../model/job.js';
import type { JuryProgram } from '../model/rules.js';
import type { NamedFile, Source } from '../model/source.js';
import { startOf } from '../support/content.js';
import { FileError, listFolder, MIB, readBounded, statOf } from '../support/text/files.js';
import { compareNaturally, isLitter } from '../support/text/names.js';
import { filesUnder, isFolder } from './walk.js';

const MAX_PROGRAM_BYTES = 64 * MIB;
const MAX_FILES = 1000;
const EXECUTABLE = 'executable';
const BUILD_AND_RUN = 'build-run';
const PYTHON_2 = /^#!.*python2/;
export const DEFINES_MAIN = /\b(main|Main)\s*\(|__name__/;
const JAVA_PROSE = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'/g;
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
  return start === ELF || start.startsWith('#!');
}

export function readProgramFile(path: string, name = basename(path)): NamedFile {
  return { name, content: readBounded(path, MAX_PROGRAM_BYTES) };
}

const textOf = ({ content }: NamedFile) => Buffer.from(content).toString('latin1');

/** The names of the files in `folder` that a source uses as headers, units or modules. */
function namesUsedBy(file: NamedFile, language: Language, folder: string): string[] {
  const text = textOf(file);
  if (language.companionExtensions.includes('.h')) return [...text.matchAll(INCLUDE)].map(([, name]) => name);
  // Java uses a class of its own folder with no import. A variable or a word in a message is no class.
  const lines =
    language.name === 'java'
      ? (text.replace(JAVA_PROSE, ' ').match(/\b[A-Z]\w*/g) ?? [])
      : (text.match(/\buses\b[^;]*|\b(import|from|require|mod)\b.*/gi) ?? []);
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

/** Programs see only the system's own folders of commands. */
function missingInterpreter(script: string): string | undefined {
  const [, path, viaEnv] = /^#![ \t]*(\S+)(?:[ \t]+(?:-S[ \t]+)?([\w.+-]+))?/.exec(script) ?? [];
  if (path === undefined) return undefined;
  const isEnv = basename(path) === 'env' && viaEnv !== undefined;
  const places = isEnv
    ? ['/usr/local/bin', '/usr/bin', '/bin'].map((folder) => join(folder, viaEnv))
    : [path];
  return places.some((place) => existsSync(place)) ? undefined : isEnv ? viaEnv : path;
}

/** What a package says of a program, where its files do not tell. */
interface Stated {
  /** A folder's main file. */
  entry?: string;
  language?: string;
  /** Files of a folder that others will take the place of. */
  replaced?: ReadonlySet<string>;
}

/** A program in a language that this judge does not have. */
class Unusable extends FileError {}

export class Shelf {
  readonly sources = new Map<string, Source>();

  readonly leftOut: string[] = [];

  /**
   * `shared` has the folders to look in for a header that is not beside its program, such as testlib.h.
   * `fill` rewrites the text of every file. In a package, a file stands `alone`: it uses no neighbours but headers.
   */
  constructor(
    private readonly shared: readonly string[],
    private readonly fill?: (text: string) => string,
    private readonly alone = false,
  ) {}

  put(source: Source): string {
    const hash = sourceHash(source);
    this.sources.set(hash, source);
    return hash;
  }

  read(path: string, name = basename(path)): NamedFile {
    const file = readProgramFile(path, name);
    if (!this.fill || !isUtf8(file.content)) return file;
    return { name, content: Buffer.from(this.fill(Buffer.from(file.content).toString())) };
  }

  /** The program whose main file this is, or that this folder holds. */
  add(path: string, stated: Stated = {}): JuryProgram {
    const only = languages.find(({ name }) => name === stated.language);
    if (stated.language !== undefined && !only)
      throw new Unusable(path, `its language ${quote(stated.language)} is not supported`);
    const { language, ...source } = isFolder(path)
      ? this.ofFolder(path, stated, only)
      : this.ofFile(path, only);
    if (PYTHON_2.test(textOf(source.main))) throw new Unusable(path, 'Python 2 is not supported');
    const lacking = language === EXECUTABLE ? missingInterpreter(textOf(source.main)) : undefined;
    if (lacking !== undefined)
      throw new Unusable(path, `it is a script for ${lacking}, which is not installed`);
    return { name: basename(path), language, source: this.put(source) };
  }

  /** For a program that judging can do without. `shown` names it among those that are left out. */
  addIfUsable(path: string, shown: string, stated?: Stated): JuryProgram | undefined {
    try {
      return this.add(path, stated);
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
      // Headers, notes and data lie among programs too.
      if (!/\.(h|hpp|md|txt|json|ya?ml|pyc|class)$|^readme/i.test(basename(path)))
        this.leftOut.push(`${shown} is left out: ${error.reason}`);
      return undefined;
    }
  }

  /** Of its main file. */
  textOf({ source }: JuryProgram): string {
    const { main } = this.sources.get(source) ?? {};
    return main ? textOf(main) : '';
  }

  includes(program: JuryProgram, header: string): boolean {
    return [...this.textOf(program).matchAll(INCLUDE)].some(([, name]) => name === header);
  }

  companionsOf(main: NamedFile, language: Language, folder: string): NamedFile[] {
    const found = new Map([[main.name, main]]);
    for (const file of found.values()) {
      for (const name of namesUsedBy(file, language, folder)) {
        const path = [folder, ...this.shared]
          .map((each) => join(each, name))
          .find((each) => existsSync(each) && statOf(each).isFile());
        if (path !== undefined && !found.has(name)) found.set(name, this.read(path));
      }
    }
    found.delete(main.name);
    return [...found.values()].sort((a, b) => compareNaturally(a.name, b.name));
  }

  private ofFile(path: string, only?: Language): Source & { language: string } {
    if (!existsSync(path)) throw new Unusable(path, 'there is no such file');
    if (!only && !isProgramFile(path))
      throw new Unusable(path, 'it is neither a source in a known language nor an executable');
    const language = only ?? languageOfFile(path);
    const main = this.read(path);
    const hasCompanions = language && (!this.alone || language.companionExtensions.includes('.h'));
    const companions = hasCompanions ? this.companionsOf(main, language, dirname(path)) : [];
    return { language: language?.name ?? EXECUTABLE, main, companions };
  }

  private ofFolder(
    folder: string,
    { entry, replaced }: Stated,
    only?: Language,
  ): Source & { language: string } {
    const names = filesUnder(folder).filter((name) => existsSync(join(folder, name)) && !replaced?.has(name));
    if (names.length > MAX_FILES) throw new FileError(folder, `a program of more than ${MAX_FILES} files`);
    const files = names.map((name) => this.read(join(folder, name), name));
    const script = ['run', 'build'].flatMap((name) => files.filter((file) => file.name === name)).at(0);
    const sources = files.filter(({ name }) =>
      only ? only.extensions.includes(extname(name).toLowerCase()) : languageOfFile(name),
    );
    const main =
      script ??
      sources.find(({ name }) => name === entry || parse(name).name === entry) ??
      sources.find(({ name }) => /^(__main__|main)\./i.test(name)) ??
      sources.find((file) => DEFINES_MAIN.test(textOf(file))) ??
      sources.at(0);
    if (main === undefined)
      throw new Unusable(folder, 'it has no source in a known language, and no build or run script');
    const language = script ? BUILD_AND_RUN : ((only ?? languageOfFile(main.name))?.name ?? EXECUTABLE);
    return { language, main, companions: files.filter((file) => file !== main) };
  }
}
