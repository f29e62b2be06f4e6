// The entries in a folder that is known to be one contestant's.
import { sourcesUsedIn } from './companions.js';
import { isMainName, languageOf, MAX_OUTPUT_BYTES, plain, sameName, stemOf } from './names.js';
import type { EntryName, TaskNames } from './task-names.js';
import type { TestNames } from './test-names.js';
import type { File, Folder } from './tree.js';
import { isSection, isTool } from './words.js';

/** A file that may be an entry for a task, or a part of one. */
export interface Entry extends EntryName {
  file: File;
  /** Where its companions are looked for. */
  folder: Folder;
  /** For an output, the test that it answers. */
  test?: string;
  /** Why it is not judged, if there is a second likely reading of it. */
  doubt?: string;
}

/** A compiler's `a.out` is no answer to test a. */
function isExecutable(file: File): boolean {
  try {
    const magic = /^(a\.out|[^.]*)$/.test(file.name) && file.read(MAX_OUTPUT_BYTES).subarray(0, 4);
    return magic && /^(7f454c46|cffaedfe)$/.test(Buffer.from(magic).toString('hex'));
  } catch {
    // Its entry reports the fault.
    return false;
  }
}

function outputsIn(folder: Folder, task: string, tests: TestNames, group = ''): Entry[] {
  const own = folder.files.flatMap((file) => {
    const test = tests.testOf(group + file.name);
    return test === undefined || isExecutable(file) ? [] : { task, test, file, folder };
  });
  const groups = folder.folders.filter(({ name }) => tests.isGroup(name));
  return [...own, ...groups.flatMap((each) => outputsIn(each, task, tests, `${group}${each.name}/`))];
}

/** What a folder's own files could be for a task, whatever their names say. */
export function filesFor(names: TaskNames, folder: Folder, task: string): Entry[] {
  const tests = names.tests.get(task);
  if (tests) return outputsIn(folder, task, tests);
  return folder.files.filter(({ name }) => languageOf(name)).map((file) => ({ task, file, folder }));
}

/** The files of a folder like `ada/mars/`, or else of the nearest folders under it that have any. */
export function inTaskFolder(names: TaskNames, folder: Folder, task: string): Entry[] {
  const own = filesFor(names, folder, task);
  return own.length > 0 ? own : folder.folders.flatMap((subfolder) => inTaskFolder(names, subfolder, task));
}

/** The other task that a folder like `hex/` holds by name, as with `hex/mars.cpp` and `hex/mars/main.cpp`. */
export function otherTaskIn(
  names: TaskNames,
  folder: Folder,
  { task, prefix }: EntryName,
): string | undefined {
  const inside = inTaskFolder(names, folder, task);
  if (inside.some(({ file, folder: home }) => home === folder && isMainName(file.name))) return undefined;
  const programs = inside.length > 0 ? inside : inFiles(names, folder);
  for (const { file, folder: home } of programs) {
    const named = names.inSourceName(file.name);
    const isSure = prefix === undefined ? names.isOwnName(file.name) : named?.prefix === undefined;
    if (named && named.task !== task && isSure && !sourcesUsedIn(home).has(file)) return named.task;
  }
  if (inside.some(({ folder: home }) => home === folder)) return undefined;
  return folder.folders
    .map((subfolder) => ({ subfolder, other: names.called(subfolder.name) }))
    .find(
      ({ subfolder, other }) =>
        other !== undefined && other !== task && inTaskFolder(names, subfolder, other).length > 0,
    )?.other;
}

/** `mars.cpp`, `ada_mars.cpp`, and the outputs that can answer only one task's tests. */
export function inFiles(names: TaskNames, folder: Folder): Entry[] {
  const sources = folder.files.flatMap((file) => {
    const entry = names.inSourceName(file.name);
    return entry ? { ...entry, file, folder } : [];
  });
  // Outside a download, mars-1.cpp beside mars.cpp is a draft.
  const keyOf = ({ prefix = '', task }: Entry) => `${prefix.toLowerCase()}/${task}`;
  const isDraft = ({ file, task }: Entry) => /-\d+$/.test(stemOf(file.name)) && !/\d$/.test(task);
  const plainlyNamed = new Set(sources.filter((entry) => !isDraft(entry)).map(keyOf));
  const outputs = [...names.tests].flatMap(([task, tests]) => outputsIn(folder, task, tests));
  const tasksOf = new Map<File, number>();
  for (const { file } of outputs) tasksOf.set(file, (tasksOf.get(file) ?? 0) + 1);
  return [
    ...sources.filter(
      (entry) => folder.person !== undefined || !isDraft(entry) || !plainlyNamed.has(keyOf(entry)),
    ),
    ...outputs.filter(({ file }) => tasksOf.get(file) === 1),
  ];
}

/** What `inFiles` finds, with `mars/main.cpp` and `ada_mars/main.cpp`. */
export function directlyIn(names: TaskNames, folder: Folder): Entry[] {
  const inFolders = folder.folders.flatMap((subfolder) => {
    const entry = subfolder.person ? undefined : names.inStem(subfolder.name);
    if (!entry) return [];
    const inside = inTaskFolder(names, subfolder, entry.task).map((found) => ({ ...found, ...entry }));
    const other = otherTaskIn(names, subfolder, entry);
    const isProgram = ({ file }: Entry) =>
      isMainName(file.name) || names.inSourceName(file.name)?.task === entry.task;
    if (other === undefined || inside.some(isProgram)) return inside;
    const doubt = `it may be for ${entry.task}, as its folder says, or for ${other}; rename or move it`;
    return inside.map((found) => ({ ...found, doubt }));
  });
  const answered = new Set(inFolders.filter(({ test }) => test !== undefined).map(({ task }) => task));
  return [...inFiles(names, folder).filter(({ task }) => !answered.has(task)), ...inFolders];
}

/** `ada` is a prefix of Ada Lovelace's, and `gen` is nobody's. */
function isOwn({ prefix }: Entry, contestant: string): boolean {
  if (prefix === undefined || sameName(prefix, contestant)) return true;
  return prefix.length >= 3 && !isTool(prefix) && plain(contestant).includes(plain(prefix));
}

export function ownIn(names: TaskNames, folder: Folder, contestant: string): Entry[] {
  const own = directlyIn(names, folder).filter((entry) => isOwn(entry, contestant));
  const isExact = ({ prefix = contestant }: Entry) => sameName(prefix, contestant);
  const exact = new Set(own.filter(isExact).map(({ task }) => task));
  return own.filter((entry) => isExact(entry) || !exact.has(entry.task));
}

/** Other folders, such as `old/`, count only where they wrap all that the contestant has. */
export function namedWork(names: TaskNames, folder: Folder, contestant: string): Entry[] {
  const own = ownIn(names, folder, contestant);
  const deeper = folder.folders.filter(({ name }) => own.length === 0 || isSection(name));
  const found = [...own, ...deeper.flatMap((subfolder) => namedWork(names, subfolder, contestant))];
  if (found.length > 0) return found;
  // `Ada Lovelace/s1815_mars.cpp`.
  const prefixed = directlyIn(names, folder);
  return new Set(prefixed.map(({ prefix }) => prefix?.toLowerCase())).size === 1 ? prefixed : [];
}

export function workOf(names: TaskNames, folder: Folder, contestant: string): Entry[] {
  const named = namedWork(names, folder, contestant);
  return named.length > 0 || names.only === undefined ? named : inTaskFolder(names, folder, names.only);
}
