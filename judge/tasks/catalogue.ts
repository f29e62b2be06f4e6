// Every task that a contest could have: its own, in any format, and then the six that come with the judge.
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { quote } from '../../checkers/check.js';
import type { BuiltinTask } from '../model/builtin.js';
import { judgesOf } from '../model/job.js';
import { MAX_TESTS, type Task } from '../model/task.js';
import { UserError } from '../support/errors.js';
import { FileError, listFolder, statOf } from '../support/text/files.js';
import { compareNaturally, isLitter } from '../support/text/names.js';
import { folderFormat, isTaskFolder } from './folder/read.js';
import type { TaskPlace } from './format.js';
import { tasks as builtins } from './ioi1997/index.js';
import { readBuiltin } from './ioi1997/read.js';
import { refuseStrayLinks } from './links.js';
import { PACKAGES } from './packages.js';
import { KEYS_FOR_ANY, type StatedTask, withStated } from './stated.js';
import { unpacked } from './unpack.js';

const DEFAULT_FOLDER = 'tasks';
const ZIP = /\.(zip|kpp)$/i;
const BESTS = '.bests';
/** A task's name goes into file names, addresses and commands. */
const NAME = /^[\p{L}\p{N}][\p{L}\p{M}\p{N} _.+$-]{0,99}$/u;

/** A task that has been found, but not yet read. */
export interface Listing {
  name: string;
  /** Other names that contestants give their files, in lower case. */
  aliases: readonly string[];
  builtin?: BuiltinTask;
  path: string;
  read(stated: StatedTask): Promise<Task>;
}

/** The folder of one's own tasks: the one named, else ./tasks if there is one. */
export function taskFolder(named?: string): string | undefined {
  if (named === undefined)
    return existsSync(DEFAULT_FOLDER) && statOf(DEFAULT_FOLDER).isDirectory() ? DEFAULT_FOLDER : undefined;
  if (!existsSync(named)) throw new UserError(`--task-dir ${named}: no such folder`);
  return named;
}

export function requireTaskName(path: string, name: string): void {
  if (!NAME.test(name))
    throw new FileError(path, `${quote(name)} cannot name a task; use letters, digits, - and _`);
}

/** A best is worth nothing under a checker that counts otherwise, so it remembers whose word it has. */
function withJudges(task: Task): Task {
  const usual = judgesOf(task.rules);
  const tests = task.tests.map((test) => ({ ...test, judgedBy: test.rules ? judgesOf(test.rules) : usual }));
  return { ...task, tests };
}

async function readOwn(place: Omit<TaskPlace, 'folder'>, stated: StatedTask): Promise<Task> {
  const folder = statOf(place.path).isDirectory() ? place.path : await unpacked(place.path);
  const format = PACKAGES.find((each) => each.recognises(folder)) ?? folderFormat;
  const known = new Set<string>([...KEYS_FOR_ANY, ...format.keys]);
  const foreign = Object.keys(stated).find((key) => !known.has(key));
  if (foreign !== undefined)
    throw new FileError(
      place.path,
      `a ${format.name} package says that itself, so "${foreign}" cannot be set for it`,
    );
  refuseStrayLinks({ ...place, folder });
  const task = await format.read({ ...place, folder }, stated);
  if (task.tests.length > MAX_TESTS)
    throw new FileError(place.path, `more than the limit of ${MAX_TESTS} tests`);
  return withStated(task.scheme.objective ? withJudges(task) : task, stated);
}

/** The task in one folder or zip. */
export function listingAt(path: string, around: readonly string[] = [dirname(path), '.']): Listing {
  const name = basename(resolve(path)).replace(ZIP, '').normalize();
  const bests = statOf(path).isDirectory() ? path : path.replace(ZIP, '') + BESTS;
  return {
    name,
    aliases: [],
    path,
    async read(stated) {
      requireTaskName(path, name);
      return readOwn({ name, path, bests, around }, stated);
    },
  };
}

const isPackage = (path: string) => ZIP.test(path) || PACKAGES.some((format) => format.recognises(path));

/** The tasks in a folder, or the one that it is. */
export function ownListings(folder: string): Listing[] {
  if (!statOf(folder).isDirectory()) return [listingAt(folder)];
  const isContests = basename(resolve(folder)) === DEFAULT_FOLDER;
  if (!isContests && (isPackage(folder) || isTaskFolder(folder))) return [listingAt(folder)];
  const all = listFolder(folder)
    .filter(({ name }) => !isLitter(name) && !name.endsWith(BESTS))
    .map(({ name }) => join(folder, name))
    .filter((path) => ZIP.test(path) || (existsSync(path) && statOf(path).isDirectory()))
    .sort(compareNaturally);
  // A repository of packages has its tools and its documents in folders too.
  const paths =
    !isContests && all.some((path) => !ZIP.test(path) && isPackage(path))
      ? all.filter((path) => isPackage(path) || isTaskFolder(path))
      : all;
  const listings = paths.map((path) => listingAt(path, [folder, dirname(folder), '.']));
  const names = listings.map(({ name }) => name.toLowerCase());
  const twin = names.findIndex((name, i) => names.indexOf(name) < i);
  if (twin >= 0)
    throw new UserError(
      `${paths[names.indexOf(names[twin])]} and ${paths[twin]} are both the task ${listings[twin].name}; remove one`,
    );
  return listings;
}

/** One's own tasks come first, and hide built-in ones of their names. `testdataOf` gives the folder of a built-in one's tests. */
export function listTasks(folder: string | undefined, testdataOf: (task: string) => string): Listing[] {
  const own = folder === undefined ? [] : ownListings(folder);
  const taken = new Set(own.map(({ name }) => name.toLowerCase()));
  const shown = builtins.filter(({ name }) => !taken.has(name));
  return [
    ...own,
    ...shown.map((builtin) => ({
      name: builtin.name,
      aliases: builtin.aliases.filter((alias) => !taken.has(alias)),
      builtin,
      path: testdataOf(builtin.name),
      read: (stated: StatedTask) =>
        Promise.resolve().then(() =>
          withStated(readBuiltin(builtin, testdataOf(builtin.name), stated), stated),
        ),
    })),
  ];
}
