// A task may be someone else's work, so nothing in it may lead to a file that is not the contest's.
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { FileError, listFolder, statOf } from '../support/text/files.js';
import type { TaskPlace } from './format.js';

const MAX_ENTRIES = 200_000;
const CONTEST_FILES = ['capejudge.json', 'contest.yaml', 'problems.yaml'];

const isWithin = (path: string, folder: string) =>
  (path + sep).startsWith(folder.endsWith(sep) ? folder : folder + sep);

function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return folder === dirname(folder) ? undefined : repositoryOf(dirname(folder));
}

/** The task's own folder, its repository, and the contest's folder: the one above tasks/, or with its settings. */
function rootsOf({ path, folder }: TaskPlace): string[] {
  const own = realpathSync(folder);
  if (path !== folder) return [own];
  const parent = dirname(resolve(path));
  const isContests = (each: string) => CONTEST_FILES.some((name) => existsSync(join(each, name)));
  const cwd = process.cwd();
  const contests = [
    basename(parent) === 'tasks' && dirname(parent),
    isContests(parent) && parent,
    isWithin(parent, cwd) && cwd !== sep && cwd,
  ];
  return [own, repositoryOf(own), ...contests].flatMap((each) => (each ? realpathSync(each) : []));
}

/** Throws for a link that leads out. One that leads nowhere is left for whoever reads it. */
export function refuseStrayLinks(place: TaskPlace): void {
  const roots = rootsOf(place);
  const seen = new Set<string>();
  let entries = 0;
  const walk = (folder: string): void => {
    const real = realpathSync(folder);
    if (seen.has(real)) return;
    seen.add(real);
    for (const entry of listFolder(folder)) {
      if (++entries > MAX_ENTRIES) throw new FileError(place.path, `more than ${MAX_ENTRIES} files`);
      const path = join(folder, entry.name);
      if (entry.name === '.git' && entry.isDirectory()) continue;
      if (entry.isDirectory()) walk(path);
      if (!entry.isSymbolicLink() || !existsSync(path)) continue;
      const target = realpathSync(path);
      if (!roots.some((root) => isWithin(target, root)))
        throw new FileError(
          path,
          "a link that leads out of the contest's folder and the task's repository; copy the file in",
        );
      if (statOf(path).isDirectory()) walk(path);
    }
  };
  walk(place.folder);
}

/** A path that one of the task's own files gives. `source` names that file. */
export function pathWithin({ folder }: Pick<TaskPlace, 'folder'>, given: string, source: string): string {
  const path = join(folder, given.replaceAll('\\', '/'));
  if (
    given.startsWith('/') ||
    given.includes('\0') ||
    relative(folder, path)
      .split(sep)
      .some((part) => part === '..' || part === '.git')
  )
    throw new FileError(source, `the path ${JSON.stringify(given)} leads out of the package`);
  return path;
}
