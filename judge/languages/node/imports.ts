import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import type { Parts } from '../parts.js';
import { folded, libraryNamed, type SourceFile } from '../source-file.js';

const SPECIFIER = /(?<=\b(?:from|import|require)[\s(]{0,20}["'`])[^"'`\n]{1,200}(?=["'`])/g;

const moduleOf = (path: string) => folded(path).replace(/\.[cm]?[jt]s$/, '');

/**
 * Points imports at our libraries, and at companions in whatever letter case they were saved. What a grader imports
 * and is nowhere to be found is the contestant's module, under another name.
 */
export function resolveImports({ entry, main, files }: Parts): SourceFile[] {
  const modules = new Map(files.map(({ name }) => [moduleOf(name), name]));
  const resolve = (file: SourceFile, specifier: string) => {
    const library = libraryNamed(specifier);
    if (library !== undefined) return library;
    const folder = posix.dirname(file.name);
    const wanted = posix.join(folder, specifier);
    const inGrader = file === entry && entry !== main && !isBuiltin(specifier);
    if (!inGrader && (!specifier.startsWith('.') || files.some(({ name }) => name === wanted)))
      return specifier;
    const others = inGrader ? (modules.get(moduleOf(`${wanted}/index`)) ?? main.name) : undefined;
    const found = modules.get(moduleOf(wanted)) ?? others;
    return found === undefined ? specifier : `./${posix.relative(folder, found)}`;
  };
  return files.map((file) =>
    file.encoding === 'utf8'
      ? { ...file, text: file.text.replace(SPECIFIER, (specifier) => resolve(file, specifier)) }
      : file,
  );
}
