// What a contest's settings say about languages.
import { type Definition, type Words, wordsOf } from './defined.js';
import type { Language } from './language.js';
import { packageFlag } from './python/packages.js';

export interface LanguageChoice {
  /** The only ones that contestants may use. By default all. */
  languages?: readonly string[];
  /** By language. */
  compilerFlags?: Record<string, Words>;
  /** What runs .py files. By default CPython, unless PyPy alone is allowed. */
  python?: 'cpython' | 'pypy';
  /** Installed packages that contestants may import. */
  pythonPackages?: readonly string[];
  extraLanguages?: Record<string, Definition>;
}

/** Undefined if there are none, so that a contest without them keeps its jobs' keys. */
export function flagsFor(language: string, choice: LanguageChoice): string[] | undefined {
  const { compilerFlags = {}, pythonPackages = [] } = choice;
  const flags = [
    ...(Object.hasOwn(compilerFlags, language) ? wordsOf(compilerFlags[language]) : []),
    ...(['python', 'pypy'].includes(language) ? pythonPackages.map(packageFlag) : []),
  ];
  return flags.length > 0 ? flags : undefined;
}

/** The languages that a file's name can lead to. To allow Python is to allow whatever runs .py files. */
export function offeredAmong(all: readonly Language[], allowed: readonly string[] | undefined): Language[] {
  const named = all.filter(({ name }) => allowed?.includes(name) ?? true);
  const owners = named
    .flatMap(({ extensions }) => extensions)
    .map((extension) => all.find(({ extensions }) => extensions.includes(extension)));
  return all.filter((language) => owners.includes(language));
}
