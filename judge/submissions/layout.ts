// Works out from names alone whose each source is, and for which task.
import { languageOf, sameName, stemOf, type TaskNames } from './names.js';
import type { File, Folder } from './tree.js';

/** A source that may be a contestant's entry for a task. */
export interface Candidate {
  contestant: string;
  task: string;
  file: File;
  /** Where its companions are looked for. */
  folder: Folder;
  /** Its contestant is known only from a name like `ada_mars`, so others' files may lie beside it. */
  prefixed?: boolean;
}

/** Folders that divide one contestant's work and are nobody's name. */
const SECTION = /^(src|sources?|code|day[-_ ]?\d)$/i;

export function isSection(name: string): boolean {
  return SECTION.test(name);
}

export function isMainName(file: File): boolean {
  return sameName(stemOf(file.name), 'main');
}

/** Every source in a folder like `ada/mars/`, or else in the nearest folders under it that have any. */
function inTaskFolder(folder: Folder, contestant: string, task: string): Candidate[] {
  const sources = folder.files.filter(({ name }) => languageOf(name));
  if (sources.length > 0) return sources.map((file) => ({ contestant, task, file, folder }));
  return folder.folders.flatMap((subfolder) => inTaskFolder(subfolder, contestant, task));
}

/** `hex/` is a contestant's name, not a task's, if it holds `mars.cpp`. */
export function taskOfFolder(names: TaskNames, { name, files }: Folder) {
  const entry = names.inStem(name);
  const holdsOtherTask = files.some(
    (file) => names.isOwnName(file.name) && names.inSourceName(file.name)?.task !== entry?.task,
  );
  return holdsOtherTask && !files.some(isMainName) ? undefined : entry;
}

/** `mars.cpp` and `mars/main.cpp`, which are the owner's, and `ada_mars.cpp` and `ada_mars/main.cpp`. */
function directlyIn(names: TaskNames, folder: Folder, owner: string): Candidate[] {
  const sources = folder.files.flatMap((file) => {
    const entry = names.inSourceName(file.name);
    return entry ? [{ contestant: owner, ...entry, file, folder, prefixed: 'contestant' in entry }] : [];
  });
  const inFolders = folder.folders.flatMap((subfolder) => {
    const entry = taskOfFolder(names, subfolder);
    return entry ? inTaskFolder(subfolder, entry.contestant ?? owner, entry.task) : [];
  });
  return [...sources, ...inFolders];
}

function ownIn(names: TaskNames, folder: Folder, contestant: string): Candidate[] {
  return directlyIn(names, folder, contestant)
    .filter((candidate) => sameName(candidate.contestant, contestant))
    .map((candidate) => ({ ...candidate, contestant, prefixed: false }));
}

/** Other folders, such as `old/`, count only where they wrap all that the contestant has. */
function ofContestant(names: TaskNames, folder: Folder, contestant: string): Candidate[] {
  const own = ownIn(names, folder, contestant);
  const deeper = folder.folders.filter(({ name }) => own.length === 0 || isSection(name));
  const found = [...own, ...deeper.flatMap((subfolder) => ofContestant(names, subfolder, contestant))];
  if (found.length > 0) return found;
  // `Ada Lovelace/ada_mars.cpp`.
  const prefixed = directlyIn(names, folder, contestant);
  return countContestants(prefixed) === 1
    ? prefixed.map((found) => ({ ...found, contestant, prefixed: false }))
    : [];
}

function countContestants(candidates: Candidate[]): number {
  return new Set(candidates.map(({ contestant }) => contestant.toLowerCase())).size;
}

/** One member of a folder of contestants. A zip, or a folder of prefixed files, may hold several of them. */
function ofMember(names: TaskNames, folder: Folder): Candidate[] {
  const one = ofContestant(names, folder, folder.name);
  const several = folder.zip || one.length === 0 ? findCandidates(names, folder) : [];
  return countContestants(several) > 1 ? several : one;
}

/** The candidates in a folder that is either one contestant's or holds several contestants' work. */
export function findCandidates(names: TaskNames, folder: Folder): Candidate[] {
  const direct = directlyIn(names, folder, folder.name);
  const isOwn = ({ contestant }: Candidate) => sameName(contestant, folder.name);
  const members = folder.folders
    .filter((subfolder) => !taskOfFolder(names, subfolder))
    .map((subfolder) => ({ subfolder, found: ofMember(names, subfolder) }))
    .filter(({ found }) => found.length > 0);
  const others = [
    ...direct.filter((candidate) => !isOwn(candidate)),
    ...members.flatMap(({ found }) => found),
  ];
  const ownTasks = new Set(direct.filter((found) => isOwn(found) && !found.prefixed).map(({ task }) => task));
  // A stray mars.cpp among the contestants is outnumbered, as is old/ among one contestant's programs.
  if (countContestants(others.filter(({ contestant }) => !isSection(contestant))) <= ownTasks.size) {
    return ofContestant(names, folder, folder.name);
  }
  const mayBeWrapper = direct.length === 0 && countContestants(others) === 1 && members.length === 1;
  if (mayBeWrapper) return findCandidates(names, members[0].subfolder);
  return [...direct.filter((candidate) => isOwn(candidate) && candidate.prefixed), ...others];
}

/** The candidates in a folder that was named on the command line, which may also be `ada/mars/`. */
export function candidatesInPath(names: TaskNames, folder: Folder, parentName: string): Candidate[] {
  const found = findCandidates(names, folder);
  const entry = taskOfFolder(names, folder);
  const namesOthers = found.some(({ contestant }) => contestant !== folder.name);
  return entry && !namesOthers ? inTaskFolder(folder, entry.contestant ?? parentName, entry.task) : found;
}
