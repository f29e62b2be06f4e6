// The files of a program whose language has modules or classes, and which of them starts it.
import { posix } from 'node:path';
import type { NamedFile, Source } from '../model/source.js';
import { asCharacters, filesOf, type SourceFile } from './source-file.js';

export interface Parts {
  /** The grader if there is one, else the main file. */
  entry: SourceFile;
  main: SourceFile;
  /** All of them, the entry first. */
  files: SourceFile[];
}

/** Byte for byte. */
export function asData({ name, content }: NamedFile): SourceFile {
  return { name, text: Buffer.from(content).toString('latin1'), encoding: 'latin1' };
}

/** Companions that are not `sources` are data. Those in the main file's folder stay beside it. */
export function partsOf(source: Source, sources: RegExp, readSource = asCharacters): Parts {
  const read = (file: NamedFile) =>
    file === source.main || sources.test(file.name) ? readSource(file) : asData(file);
  const home = `${posix.dirname(source.main.name)}/`;
  const companions = source.companions.map((file) =>
    file.name.startsWith(home) ? { ...file, name: file.name.slice(home.length) } : file,
  );
  const [own, ...beside] = filesOf({ ...source, companions }, read);
  if (source.grader === undefined) return { entry: own, main: own, files: [own, ...beside] };
  const [entry] = filesOf({ main: source.grader, companions: [] }, readSource);
  const main = own.name === entry.name ? { ...own, name: `submitted-${own.name}` } : own;
  return { entry, main, files: [entry, main, ...beside.filter(({ name }) => name !== entry.name)] };
}

/** For languages that compile all their files together, where another program in the folder would clash. */
export function withoutOtherPrograms({ entry, main, files }: Parts, sources: RegExp, start: RegExp) {
  if (!start.test(entry.text)) return files.filter(({ name }) => sources.test(name));
  return files.filter(
    (file) => file === entry || file === main || (sources.test(file.name) && !start.test(file.text)),
  );
}

/** For a command line, where a companion's name must not pass for an option. */
export const argumentOf = ({ name }: SourceFile) => (/^\w/.test(name) ? name : `./${name}`);
