// Folders that put the task first: `mars/ada.cpp`. One contestant's `mars/flow.cpp` has the same shape.
import { type Candidate, contestantsOf } from './candidate.js';
import { sourcesUsedIn } from './companions.js';
import { isMainName, sameName, stemOf } from './names.js';
import type { Reader } from './reader.js';
import type { Folder } from './tree.js';
import { isBatch, isRoom, isSection, isTitle, isWorkName } from './words.js';
import { filesFor, inTaskFolder } from './work.js';

/** The sources in a folder that is all for one task, each named after its contestant: `ada`, `ada_mars`, `mars_ada`. */
export function filesByName(reader: Reader, folder: Folder, task: string): Candidate[] {
  const { names } = reader;
  if (names.tests.has(task)) return [];
  const used = sourcesUsedIn(folder);
  return filesFor(names, folder, task).flatMap((entry) => {
    const stem = stemOf(entry.file.name);
    const named = names.inStem(stem);
    const prefix = named?.prefix === undefined || isTitle(named.prefix) ? undefined : named.prefix;
    const isListed = reader.isListed(stem);
    const isModule = used.has(entry.file) && isWorkName(stem);
    const namesNobody = isModule || isMainName(entry.file.name) || (named && named.prefix === undefined);
    if (namesNobody && !isListed) return [];
    const contestant = isListed ? stem : (prefix ?? names.afterTask(stem) ?? stem);
    const note = used.has(entry.file)
      ? `${entry.file.path} is taken for ${contestant}'s entry, so the source beside it that uses it does not get it`
      : undefined;
    return { ...entry, contestant, rule: 'named in their files', prefixed: true, note };
  });
}

/** Those that may be people's names, as opposed to a module's, `brute` or the owner's own. */
function peopleAmong(reader: Reader, found: Candidate[], folder: Folder, owner: string): string[] {
  const used = sourcesUsedIn(folder);
  return contestantsOf(found.filter(({ file }) => !used.has(file))).filter(
    (name) => reader.isListed(name) || !(isWorkName(name) || sameName(name, owner)),
  );
}

/** Whether it holds `main.cpp`, `mars.cpp`, `ada.cpp` in Ada's folder, or outputs. */
function holdsPlainEntry({ names }: Reader, folder: Folder, task: string, owner: string): boolean {
  const sections = folder.folders.filter(({ name }) => isSection(name));
  return inTaskFolder(names, { ...folder, folders: sections }, task).some(({ file, test }) => {
    const named = names.inSourceName(file.name);
    const whose = named?.task === task ? (named.prefix ?? owner) : stemOf(file.name);
    return test !== undefined || isMainName(file.name) || sameName(whose, owner);
  });
}

function isNobodys({ name }: Folder): boolean {
  return isBatch(name) || isRoom(name);
}

/** Whether the sources in a folder, all for one task, are several people's. */
export function namesFilesAfterPeople(reader: Reader, folder: Folder, task: string): boolean {
  if (reader.isListed(folder.name)) return false;
  const people = peopleAmong(reader, filesByName(reader, folder, task), folder, folder.name);
  if (people.some((name) => reader.isListed(name))) return true;
  return isNobodys(folder)
    ? people.length > 0
    : people.length > 1 && !holdsPlainEntry(reader, folder, task, folder.name);
}

/** Whether the task folders in a folder are shared. With `surely`, two names in one of them are not enough. */
export function isByTask(reader: Reader, folder: Folder, surely?: 'surely'): boolean {
  if (reader.isListed(folder.name)) return false;
  const taskFolders = folder.folders.flatMap((subfolder) => {
    const task = subfolder.person ? undefined : reader.names.called(subfolder.name);
    if (task === undefined || inTaskFolder(reader.names, subfolder, task).length === 0) return [];
    const found = reader.inSharedTaskFolder(subfolder, task);
    return {
      // In Stack/toxic/main.py, toxic is not the person.
      people: peopleAmong(reader, found, subfolder, folder.name).filter((name) => !reader.names.called(name)),
      isPlain: holdsPlainEntry(reader, subfolder, task, folder.name),
      isDownload: found.some(({ rule }) => rule.endsWith('download')),
    };
  });
  if (
    taskFolders.some(({ people, isDownload }) => isDownload || people.some((name) => reader.isListed(name)))
  )
    return true;
  const lists = taskFolders.map(({ people, isPlain }) =>
    isPlain && !(isNobodys(folder) && people.length > 1) ? [] : people,
  );
  const everyone = lists.flat().map((name) => name.toLowerCase());
  const distinct = new Set(everyone).size;
  const recurs = distinct > 1 && distinct < everyone.length;
  if (recurs || (isNobodys(folder) && distinct > 0)) return true;
  const count = (size: (length: number) => boolean) => lists.filter(({ length }) => size(length)).length;
  return !surely && count((length) => length > 1) > count((length) => length === 0);
}
