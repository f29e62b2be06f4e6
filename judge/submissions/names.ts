// What a file's or folder's name says about its language, task and contestant.
import { extname } from 'node:path';
import { languages } from '../languages/index.js';

export const MAX_SOURCE_BYTES = 1 << 20;

const SEPARATORS = /[-_. ]+/g;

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

/** As much of a task as finding its submissions takes. */
export interface NamedTask {
  name: string;
  aliases: readonly string[];
}

export class TaskNames {
  private readonly bySpelling = new Map<string, string | undefined>();

  constructor(readonly tasks: readonly NamedTask[]) {
    for (const { name, aliases } of tasks)
      for (const alias of aliases) this.bySpelling.set(plain(alias), name);
    for (const { name } of tasks) {
      const alike = tasks.filter((other) => plain(other.name) === plain(name));
      this.bySpelling.set(plain(name), alike.length === 1 ? name : undefined);
    }
  }

  /** Of tasks as alike as `1-1` and `11`, each answers only to its own spelling. */
  called(text: string): string | undefined {
    const own =
      this.tasks.find(({ name }) => name === text) ?? this.tasks.find(({ name }) => sameName(name, text));
    return own?.name ?? this.bySpelling.get(plain(text));
  }

  /** Reads `mars`, `CharRec`, `ada_mars` or `de_la_cruz-game_of_hex`. */
  inStem(stem: string): EntryName | undefined {
    const whole = this.called(stem);
    if (whole !== undefined) return { task: whole };
    for (const { index, 0: separator } of stem.matchAll(SEPARATORS)) {
      const task = this.called(stem.slice(index + separator.length));
      if (task !== undefined) return { task, contestant: stem.slice(0, index) };
    }
    return undefined;
  }

  /** What a source's name says, or nothing if it is not a source. */
  inSourceName(fileName: string): EntryName | undefined {
    return languageOf(fileName) && this.inStem(stemOf(fileName));
  }

  /** `map.py` may be an entry for maps, but may as well be a module. `maps.py` is always an entry. */
  isOwnName(fileName: string): boolean {
    return this.inSourceName(fileName)?.task.toLowerCase() === stemOf(fileName).toLowerCase();
  }
}
