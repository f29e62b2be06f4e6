import { basename, dirname, resolve } from 'node:path';
import { languages } from '../languages/index.js';
import { statOf } from '../support/text/files.js';
import { compareNaturally, isLitter } from '../support/text/names.js';
import { chooseAll } from './choose.js';
import { type Candidate, candidatesInPath, isSection, taskOfFolder } from './layout.js';
import { isCompanionName, isZipName, languageOf, type NamedTask, TaskNames } from './names.js';
import type { Found } from './submission.js';
import { diskFile, diskFolder, type File, filesUnder } from './tree.js';
import { openZip, openZips } from './zip.js';

export interface FindOptions {
  /** The contest's tasks, in its order. */
  tasks: readonly NamedTask[];
  task?: string;
}

interface Survey {
  candidates: Candidate[];
  /** Every file that has to be accounted for. */
  files: File[];
  /** The entries beside a single file, which are not to be graded. */
  neighbours?: Candidate[];
}

/**
 * Finds the submissions in folders, zips and single files. `task` selects one task, and is the task of a
 * single file whatever its name. Only a path that does not exist is an error.
 */
export async function findSubmissions(paths: string[], options: FindOptions): Promise<Found> {
  const names = new TaskNames(options.tasks);
  const taskOrder = (name: string) => options.tasks.findIndex((task) => task.name === name);
  const surveys: Survey[] = [];
  for (const path of paths) surveys.push(await survey(names, path, options.task, paths.length === 1));
  const candidates = withOneSpelling(surveys.flatMap((found) => found.candidates));
  const neighbours = surveys.flatMap((found) => found.neighbours ?? []);
  const claims = new Map([...neighbours, ...candidates].map((candidate) => [candidate.file, candidate]));

  const choices = chooseAll(names, candidates, claims);
  const used = new Set(choices.flatMap((choice) => choice.used.map(({ path }) => path)));
  const unused = new Map(surveys.flatMap(({ files }) => files.map((file) => [file.path, file] as const)));
  const selected = choices
    .filter(({ task }) => task === (options.task ?? task))
    .sort((a, b) => compareNaturally(a.contestant, b.contestant) || taskOrder(a.task) - taskOrder(b.task));
  return {
    submissions: selected.flatMap(({ submission }) => submission ?? []),
    ungraded: [
      ...selected.flatMap(({ ungraded }) => ungraded),
      ...[...unused.values()]
        .filter(({ path }) => !used.has(path))
        .map((file) => ({ path: file.path, reason: whyUngraded(names, file, claims.has(file)) })),
    ].sort((a, b) => compareNaturally(a.path, b.path)),
  };
}

async function survey(
  names: TaskNames,
  path: string,
  task: string | undefined,
  alone: boolean,
): Promise<Survey> {
  const name = basename(resolve(path));
  const isFolder = statOf(path).isDirectory();
  // `grade ada/*` names the litter too.
  if (!alone && isLitter(name)) return { candidates: [], files: [] };
  if (!isFolder && !isZipName(name)) return surveyFile(names, path, task, alone);
  const folder = await (isFolder ? openZips(diskFolder(name, path)) : openZip(diskFile(name, path)));
  return {
    candidates: candidatesInPath(names, folder, ownerOf(dirname(resolve(path)))),
    files: filesUnder(folder),
  };
}

/** The contestant whose folder this is. */
function ownerOf(folder: string): string {
  const name = basename(folder).normalize();
  return isSection(name) ? ownerOf(dirname(folder)) : name || 'contestant';
}

function surveyFile(names: TaskNames, path: string, givenTask: string | undefined, alone: boolean): Survey {
  const parent = dirname(resolve(path));
  const folder = diskFolder(basename(parent), dirname(path));
  const file = diskFile(basename(path), path);
  const named = names.inSourceName(file.name);
  const around = taskOfFolder(names, folder);
  // Of several files, as in `grade ada/* --task mars`, those named for other tasks are left out.
  const task = alone
    ? (givenTask ?? named?.task ?? around?.task)
    : (named?.task ?? around?.task ?? givenTask);
  if (task === undefined || !languageOf(file.name)) return { candidates: [], files: [file] };

  const owner = around?.contestant ?? ownerOf(around ? dirname(parent) : parent);
  const contestant = named?.contestant ?? owner;
  const prefixed = contestant.toLowerCase() !== owner.toLowerCase();
  const neighbours = folder.files.flatMap((neighbour) => {
    const entry = names.inSourceName(neighbour.name);
    const whose = prefixed ? (entry?.contestant ?? owner) : contestant;
    return entry ? [{ contestant: whose, task: entry.task, file: neighbour, folder }] : [];
  });
  return { candidates: [{ contestant, task, file, folder, prefixed }], files: [file], neighbours };
}

/** ADA_HEX.PAS and ada_mars.cpp are one person's. A folder's spelling comes first, then lower case. */
function withOneSpelling(candidates: Candidate[]): Candidate[] {
  const prefixes = candidates.filter(({ prefixed }) => prefixed).map(({ contestant }) => contestant);
  const folders = candidates.filter(({ prefixed }) => !prefixed).map(({ contestant }) => contestant);
  const spellings = new Map([...prefixes.sort(), ...folders].map((name) => [name.toLowerCase(), name]));
  return candidates.map((candidate) => {
    const spelling = candidate.prefixed && spellings.get(candidate.contestant.toLowerCase());
    return spelling ? { ...candidate, contestant: spelling } : candidate;
  });
}

function whyUngraded(names: TaskNames, { name, problem }: File, inTaskFolder: boolean): string {
  if (problem !== undefined) return problem;
  if (inTaskFolder) return "the task's main program does not include or import it";
  if (names.inSourceName(name))
    return 'not in the place of an entry: ada/mars.cpp, ada/mars/main.cpp or ada_mars.cpp';
  if (languageOf(name)) {
    return `no submission uses it, and its name is not a task's (${names.tasks.map((task) => task.name).join(', ')})`;
  }
  if (isCompanionName(name)) return 'no submission uses it';
  if (/\.(7z|rar|tar|tgz|gz|xz|arj|lzh|alz|egg)$/i.test(name)) return 'only zip archives are opened';
  return `not a source file (${languages.map(({ extensions }) => extensions[0]).join(' ')})`;
}
