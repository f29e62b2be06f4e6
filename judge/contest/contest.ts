// A contest: its settings and its tasks. A task is read when it is first needed, and then only once.
import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { quote } from '../../checkers/check.js';
import { adoptLanguages } from '../languages/index.js';
import { type Task, withCpuSeconds } from '../model/task.js';
import { UserError } from '../support/errors.js';
import { testdataFolder } from '../support/paths.js';
import { type Listing, listTasks, taskFolder } from '../tasks/catalogue.js';
import type { StatedTask } from '../tasks/stated.js';
import { type Settings, SETTINGS_FILE } from './settings.js';
import { assumeEncoding } from '../support/text/decode.js';
import { Roster } from './roster.js';

/** Where a contest's parts are, if not where they are by default. */
export interface ContestPaths {
  settings?: string;
  testdata?: string;
  taskDir?: string;
}

export interface ContestOptions extends ContestPaths {
  timeLimit?: number;
  memoryLimit?: number;
  /** The roster may lie beside it. */
  db?: string;
}

/** For a contest that is known from its results. */
export interface Remembered {
  /** Tasks that the settings may name although their folders are gone. */
  gone?: readonly string[];
  /** Built-in tasks whose tests are not in the contest's folder of tests. */
  testdataOf?: ReadonlyMap<string, string>;
}

/** Where the roster is looked for, in order. */
export function rosterFolders({ settings, db }: ContestOptions): string[] {
  return ['.', ...[settings, db].flatMap((path) => (path ? dirname(path) : []))];
}

/** Puts into force the settings that hold for the whole process. */
export function adoptSettings(settings: Settings): void {
  adoptLanguages(settings);
  assumeEncoding(settings.encoding);
}

export class Contest {
  /** The contest's own, in order. */
  readonly tasks: readonly Listing[];
  private readonly read = new Map<string, Promise<Task>>();

  private constructor(
    readonly settings: Settings,
    readonly roster: Roster,
    /** `settings` and `taskDir` are undefined if it has none. */
    readonly paths: ContestPaths & { testdata: string },
    /** Every task that there is, in the contest or not. */
    readonly known: readonly Listing[],
    private readonly limits: Pick<ContestOptions, 'timeLimit' | 'memoryLimit'>,
  ) {
    const own = known.filter(({ builtin }) => !builtin);
    const stated = settings.tasks && Object.keys(settings.tasks);
    this.tasks =
      stated?.flatMap((name) => known.filter((task) => task.name === name)) ?? (own.length > 0 ? own : known);
  }

  /** What is not named is looked for in the working folder. */
  static open(options: ContestOptions = {}): Promise<Contest> {
    const settings = options.settings ?? (existsSync(SETTINGS_FILE) ? SETTINGS_FILE : undefined);
    return Contest.at({
      ...options,
      settings,
      taskDir: taskFolder(options.taskDir),
      testdata: testdataFolder(options.testdata),
    });
  }

  /** What is not named, it does not have. */
  static async at(options: ContestOptions & Remembered & { testdata: string }): Promise<Contest> {
    const { settings: file, taskDir, testdata, gone = [], testdataOf } = options;
    const known = listTasks(taskDir, (task) => testdataOf?.get(task) ?? testdata);
    const nameable = [...gone.map((name) => ({ name })), ...known.filter(({ name }) => !gone.includes(name))];
    const settings = file === undefined ? {} : (await import('./read.js')).readSettings(file, nameable);
    adoptSettings(settings);
    const roster = await Roster.in(rosterFolders(options));
    return new Contest(settings, roster, { settings: file, taskDir, testdata }, known, options);
  }

  get title(): string {
    const { taskDir } = this.paths;
    const isOwn = taskDir !== undefined && this.tasks.some(({ builtin }) => !builtin);
    return this.settings.title ?? ((isOwn && basename(dirname(resolve(taskDir)))) || 'IOI 1997');
  }

  /** The task that a user means by a name, in the contest or not. */
  named(name: string): Listing {
    const wanted = name.normalize().toLowerCase();
    const found = this.known.find(
      (each) => each.name.toLowerCase() === wanted || each.aliases.includes(wanted),
    );
    if (found !== undefined) return found;
    throw new UserError(
      `there is no task ${quote(name)}; the tasks are ${this.known.map((each) => each.name).join(', ')}`,
    );
  }

  /** The tasks that a command line names. With none, the contest's if any is its own, and otherwise all six. */
  chosen(names: readonly string[] = []): readonly Listing[] {
    if (names.length > 0) return [...new Set(names.map((name) => this.named(name)))];
    return this.tasks.some(({ builtin }) => !builtin)
      ? this.tasks
      : this.known.filter(({ builtin }) => builtin);
  }

  stated(name: string): StatedTask {
    const { tasks = {} } = this.settings;
    return Object.hasOwn(tasks, name) ? tasks[name] : {};
  }

  task(name: string): Promise<Task> {
    const listing = this.named(name);
    const task = this.read.get(listing.name) ?? this.taskListed(listing);
    this.read.set(listing.name, task);
    return task;
  }

  /** Reads a task that may lie anywhere. What the settings say of a task holds only for the contest's own. */
  async taskListed(listing: Listing): Promise<Task> {
    const isOurs = this.known.some(
      ({ name, path }) => name === listing.name && resolve(path) === resolve(listing.path),
    );
    return this.adjusted(await listing.read(isOurs ? this.stated(listing.name) : {}));
  }

  private adjusted(task: Task): Task {
    const { timeLimit, memoryLimit = task.memoryMiB } = this.limits;
    const { samplesScore = task.scheme.samplesScore } = this.settings;
    return {
      ...withCpuSeconds(task, timeLimit),
      memoryMiB: memoryLimit,
      scheme: { ...task.scheme, samplesScore },
    };
  }
}
