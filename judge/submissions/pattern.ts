// --layout: the organiser says where the names are, and nothing is guessed.
import { UserError } from '../support/errors.js';
import { type Candidate, ownedBy } from './candidate.js';
import { languageOf } from './names.js';
import type { Owner } from './owner.js';
import type { TaskNames } from './task-names.js';
import type { File, Folder } from './tree.js';
import { type Entry, inTaskFolder, workOf } from './work.js';

const FIELDS = ['contestant', 'task', 'room'] as const;
const ANY_FOLDERS = '**';
/** Longer names, which only a zip can hold, would take long to match. */
const MAX_NAME = 255;

type Fields = Partial<Record<(typeof FIELDS)[number], string>>;

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

export class Pattern {
  private readonly steps: (RegExp | typeof ANY_FOLDERS)[];

  constructor(
    text: string,
    private readonly names: TaskNames,
  ) {
    const refuse = (reason: string) => new UserError(`--layout ${text}: ${reason}`);
    const fields = [...text.matchAll(/\{([^{}]*)\}/g)].map(([, field]) => field);
    const unknown = fields.find((field) => !FIELDS.some((known) => known === field));
    if (unknown !== undefined)
      throw refuse(`{${unknown}} is unknown; there are {contestant}, {task} and {room}`);
    if (!fields.includes('contestant'))
      throw refuse("it needs {contestant}, as in '*/{contestant}/{task}.*'");
    if (new Set(fields).size < fields.length) throw refuse('each name in braces may stand only once');

    const tasks = names.tasks
      .flatMap(({ name, aliases }) => [name, ...aliases])
      .sort((a, b) => b.length - a.length)
      .map((name) => Array.from(name.replace(/[-_. ]/g, ''), escaped).join('[-_. ]?'));
    const expand = (token: string) => {
      if (token === '{task}') return `(?<task>${tasks.join('|')})`;
      if (/^\{\w+\}$/.test(token)) return `(?<${token.slice(1, -1)}>.+?)`;
      // In `{contestant}.*`, the name of j.r.smith.cpp runs to the last dot.
      return token === '.*' ? '\\.[^.]*' : token === '*' ? '.*' : escaped(token);
    };
    const steps = text
      .normalize()
      .split(/[/\\]/)
      .filter((step) => step !== '' && step !== '.');
    this.steps = steps.map((step) =>
      step === ANY_FOLDERS ? step : new RegExp(`^${step.replace(/\{\w+\}|\.\*$|[^]/gu, expand)}$`, 'isu'),
    );
  }

  inFolder(folder: Folder, at = 0, fields: Fields = {}): Candidate[] {
    const step = this.steps.at(at);
    if (step === undefined) return this.inWhole(folder, fields);
    if (step === ANY_FOLDERS) {
      if (at + 1 === this.steps.length) return this.inWhole(folder, fields);
      const deeper = folder.folders.flatMap((subfolder) => this.inFolder(subfolder, at, fields));
      return [
        ...new Map(
          [...deeper, ...this.inFolder(folder, at + 1, fields)].map((each) => [each.file, each]),
        ).values(),
      ];
    }
    const isLast = at + 1 === this.steps.length;
    const inFolders = folder.folders.flatMap((subfolder) => {
      const more =
        this.match(step, subfolder.name) ?? (subfolder.zip && this.match(step, `${subfolder.name}.zip`));
      // `ada/mars/*` means the files there, and not old/ beside them.
      const isWanted = more && (!isLast || Object.keys(more).length > 0);
      return isWanted ? this.inFolder(subfolder, at + 1, { ...fields, ...more }) : [];
    });
    const inFiles = (isLast ? folder.files : []).flatMap((file) => {
      const more = this.match(step, file.name);
      const all = { ...fields, ...more };
      const prefixed = more?.contestant !== undefined;
      return more ? ownedBy({ ...this.ownerOf(all), prefixed }, this.entryOf(file, folder, all)) : [];
    });
    return [...inFiles, ...inFolders];
  }

  private match(step: RegExp, name: string): Fields | undefined {
    const found = name.length <= MAX_NAME ? step.exec(name) : null;
    return found ? { ...found.groups } : undefined;
  }

  private ownerOf({ contestant = '', room }: Fields): Owner {
    const mark = room === undefined ? undefined : { label: room, scope: 'rooms', certain: true };
    return { contestant, rule: 'by --layout', mark };
  }

  /** A pattern that ends at a folder leaves the rest to the usual rules for a contestant's or a task's folder. */
  private inWhole(folder: Folder, fields: Fields): Candidate[] {
    const owner = this.ownerOf(fields);
    const task = fields.task === undefined ? undefined : this.names.called(fields.task);
    const { names } = this;
    return ownedBy(
      owner,
      task === undefined ? workOf(names, folder, owner.contestant) : inTaskFolder(names, folder, task),
    );
  }

  private entryOf(file: File, folder: Folder, fields: Fields): Entry[] {
    const { names } = this;
    const task =
      fields.task === undefined
        ? (names.inSourceName(file.name)?.task ?? names.only)
        : names.called(fields.task);
    if (task === undefined) return [];
    const tests = names.tests.get(task);
    const test = tests?.testOf(file.name);
    return (tests ? test !== undefined : languageOf(file.name)) ? [{ task, test, file, folder }] : [];
  }
}
