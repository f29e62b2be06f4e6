// A file that is named on the command line. Its folders are listed only as far as they can tell whose it is.
import { basename, dirname, join, resolve, sep } from 'node:path';
import { isByTask } from './by-task.js';
import { type Candidate, ownedBy } from './candidate.js';
import { byStudent } from './downloads.js';
import type { Layout } from './layout.js';
import { languageOf, sameName, stemOf } from './names.js';
import type { Pattern } from './pattern.js';
import { diskFile, diskFolder, type File, type Folder } from './tree.js';
import { isBatch, isSection, isTitle } from './words.js';
import { inFiles, otherTaskIn } from './work.js';

export interface Survey {
  candidates: Candidate[];
  /** Every file that has to be accounted for. */
  files: File[];
  /** The entries beside a single file, which are not to be graded. */
  neighbours?: Candidate[];
}

/** The contestant whose folder this is. */
export function ownerOf(folder: string): string {
  const name = basename(folder).normalize();
  return isSection(name) ? ownerOf(dirname(folder)) : name || 'contestant';
}

export function folderAbove(path: string): Folder {
  const parent = dirname(resolve(path));
  return diskFolder(basename(parent), /^\.*$/.test(basename(path)) ? join(path, '..') : dirname(path));
}

/** The pattern is matched against the end of the file's path. */
export function surveyByPattern(path: string, pattern: Pattern): Survey {
  const file = diskFile(basename(path), path);
  const home = folderAbove(path);
  let folder: Folder = { name: home.name, path: home.path, files: home.files, folders: [] };
  for (const name of [...dirname(resolve(home.path)).split(sep).reverse(), '']) {
    const found = pattern.inFolder(folder).map((each) => ({ ...each, folder: home }));
    const candidates = found.filter((each) => each.file.name === file.name);
    if (candidates.length > 0) return { candidates, files: [candidates[0].file], neighbours: found };
    folder = { name: name.normalize(), path: '', files: [], folders: [folder] };
  }
  return { candidates: [], files: [file] };
}

/** A student's file in a download, or in their folder of one. */
function surveyDownload(
  { names }: Layout,
  path: string,
  taskOf: (file: File) => string | undefined,
): Survey | undefined {
  const home = folderAbove(path);
  const inOwnFolder = byStudent({ ...folderAbove(home.path), files: [], folders: [home] }, names);
  for (const folder of [...inOwnFolder.folders, ...byStudent({ ...home, folders: [] }, names).folders]) {
    const file = folder.files.find((each) => basename(each.path) === basename(path));
    const task = file && languageOf(file.name) && taskOf(file);
    if (!folder.person || !file || task === undefined) continue;
    const neighbours = ownedBy(folder.person, inFiles(names, folder));
    return { candidates: [{ ...folder.person, task, file, folder }], files: [file], neighbours };
  }
  return undefined;
}

/** `alone`: it is the only path, so `givenTask` is its task whatever its name. */
export function surveyFile(
  layout: Layout,
  path: string,
  givenTask: string | undefined,
  alone: boolean,
): Survey {
  const { names } = layout;
  const folder = folderAbove(path);
  const file = diskFile(basename(path), path);
  const entry = layout.isListed(folder.name) ? undefined : names.inStem(folder.name);
  const isName =
    entry &&
    (isTitle(entry.prefix ?? '') || otherTaskIn(names, { ...folder, folders: [] }, entry) !== undefined);
  const around = isName ? undefined : entry;
  // Of several files, as in `grade ada/* --task mars`, those named for other tasks are left out.
  const taskOf = ({ name }: File) => {
    const answered = names.answeredBy(name);
    const named =
      names.inSourceName(name)?.task ?? around?.task ?? (answered.length === 1 ? answered[0] : undefined);
    return (alone ? (givenTask ?? named) : (named ?? givenTask)) ?? names.only;
  };
  const download = surveyDownload(layout, path, taskOf);
  if (download) return download;

  const isInSharedFolder = around
    ? around.prefix === undefined && isByTask(layout, folderAbove(folder.path), 'surely')
    : givenTask === undefined && (isBatch(folder.name) || layout.isListed(stemOf(file.name)));
  const sharedTask = isInSharedFolder ? (around?.task ?? names.only) : undefined;
  if (sharedTask !== undefined && (around || !names.inSourceName(file.name))) {
    const found = layout.inSharedTaskFolder({ ...folder, folders: [] }, sharedTask);
    const own = found.find((each) => each.file.name === file.name);
    if (own)
      return {
        candidates: [{ ...own, file, task: givenTask ?? own.task }],
        files: [file],
        neighbours: found,
      };
  }
  const task = taskOf(file);
  const tests = task === undefined ? undefined : names.tests.get(task);
  const test = tests?.testOf(`${folder.name}/${file.name}`) ?? tests?.testOf(file.name);
  if (task === undefined || (tests ? test === undefined : !languageOf(file.name)))
    return { candidates: [], files: [file] };

  const parent = dirname(resolve(path));
  const owner = around?.prefix ?? ownerOf(around ? dirname(parent) : parent);
  const contestant = names.inSourceName(file.name)?.prefix ?? owner;
  const prefixed = !sameName(contestant, owner);
  const rule = prefixed ? 'named in their files' : 'one contestant';
  const neighbours = inFiles(names, { ...folder, folders: [] }).map((each): Candidate => ({
    ...each,
    contestant: prefixed ? (each.prefix ?? owner) : contestant,
    rule,
  }));
  return {
    candidates: [{ contestant, rule, task, test, file, folder, prefixed }],
    files: [file],
    neighbours,
  };
}
