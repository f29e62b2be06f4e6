// Who the contestants are. The store keeps names as they were found; the roster is applied whenever they are read.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Person } from '../model/person.js';

export const ROSTER_FILE = 'roster.csv';

/** Neither case, nor a blank for an underscore, nor the zeros that a spreadsheet drops make another name. */
export function looseName(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[\s_]+/g, ' ')
    .trim()
    .replace(/^0+(?=\d+$)/, '');
}

export class Roster {
  private readonly exact = new Map<string, Person>();
  /** Undefined where two people's names are that alike. */
  private readonly loose = new Map<string, Person | undefined>();

  constructor(
    readonly people: readonly Person[] = [],
    /** What a reader of the standings should know about it. */
    readonly warnings: readonly string[] = [],
  ) {
    for (const person of people) {
      for (const name of [person.name, ...person.also]) {
        const key = looseName(name);
        this.exact.set(name, person);
        this.loose.set(key, this.loose.has(key) && this.loose.get(key) !== person ? undefined : person);
      }
    }
  }

  /** The first of these folders to have a roster gives it. With none, it is empty. */
  static async in(folders: readonly string[]): Promise<Roster> {
    const file = folders.map((folder) => join(folder, ROSTER_FILE)).find((path) => existsSync(path));
    if (file === undefined) return new Roster();
    const { people, warnings } = (await import('./roster-file.js')).readRosterFile(file);
    return new Roster(people, warnings);
  }

  personOf(nameOrId: string): Person | undefined {
    return this.exact.get(nameOrId.normalize()) ?? this.loose.get(looseName(nameOrId));
  }

  /** The name under which a contestant is shown. Those who are not listed keep their own. */
  nameOf(contestant: string): string {
    return this.personOf(contestant)?.name ?? contestant.normalize();
  }

  isHidden(contestant: string): boolean {
    return this.personOf(contestant)?.hidden ?? false;
  }
}
