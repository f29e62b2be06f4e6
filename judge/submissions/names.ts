// What a file's or folder's name says about its language, task and contestant.
import { extname } from 'node:path';
import { languages } from '../languages/index.js';
import { tasks } from '../tasks/ioi1997/index.js';

export const MAX_SOURCE_BYTES = 1 << 20;

const SEPARATORS = /[-_. ]+/g;

const taskByName = new Map(
  tasks.flatMap((task) => [task.name, ...task.aliases].map((name) => [plain(name), task.name] as const)),
);

function plain(name: string): string {
  return name.toLowerCase().replace(SEPARATORS, '');
}

export function extensionOf(fileName: string): string {
  return extname(fileName).toLowerCase();
}

export function stemOf(fileName: string): string {
  return fileName.slice(0, fileName.length - extname(fileName).length);
}

export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

export function languageOf(fileName: string) {
  const extension = extensionOf(fileName);
  return languages.find(({ extensions }) => extensions.includes(extension));
}

export function isCompanionName(fileName: string): boolean {
  const extension = extensionOf(fileName);
  return languages.some(({ companionExtensions }) => companionExtensions.includes(extension));
}

export function isZipName(fileName: string): boolean {
  return extensionOf(fileName) === '.zip';
}

export interface EntryName {
  task: string;
  /** `ada` in `ada_mars`. */
  contestant?: string;
}

/** Reads `mars`, `CharRec`, `ada_mars` or `de_la_cruz-game_of_hex`. */
export function parseEntryName(stem: string): EntryName | undefined {
  const whole = taskByName.get(plain(stem));
  if (whole !== undefined) return { task: whole };
  for (const { index } of stem.matchAll(SEPARATORS)) {
    const task = taskByName.get(plain(stem.slice(index)));
    if (task !== undefined) return { task, contestant: stem.slice(0, index) };
  }
  return undefined;
}

/** `map.py` may be an entry for maps, but may as well be a module. `maps.py` is always an entry. */
export function hasTasksOwnName(fileName: string): boolean {
  return parseSourceName(fileName)?.task === stemOf(fileName).toLowerCase();
}

/** What a source's name says, or nothing if it is not a source. */
export function parseSourceName(fileName: string): EntryName | undefined {
  return languageOf(fileName) && parseEntryName(stemOf(fileName));
}
