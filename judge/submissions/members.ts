// What each folder in a folder of several contestants is: a contestant, a task's folder, or a room.
import { isByTask } from './by-task.js';
import { type Candidate, ownedBy } from './candidate.js';
import { isMainName, sameName } from './names.js';
import type { Reader } from './reader.js';
import { contestantsOrRooms } from './rooms.js';
import type { EntryName } from './task-names.js';
import type { Folder } from './tree.js';
import { isStage, isTitle } from './words.js';
import { inFiles, inTaskFolder, otherTaskIn, workOf } from './work.js';

export interface Member {
  /** A `task` is `mars/` with nobody's name in it; `prefixed` is `ada_mars/`; a `folder` is a contestant or a room. */
  kind: 'student' | 'shared task' | 'task' | 'prefixed' | 'folder';
  folder: Folder;
  found: Candidate[];
}

/** Without `mars.cpp` or `mars/` in it, a folder named after mars would have nothing to show as a contestant. */
function holdsNamedEntry({ names }: Reader, folder: Folder, task: string): boolean {
  const inside = inTaskFolder(names, folder, task);
  if (inside.some(({ file, test }) => test !== undefined || isMainName(file.name)))
    return folder.folders.some(({ name }) => names.called(name) === task);
  return inside.some(({ file }) => names.inSourceName(file.name)?.task === task);
}

/** The task that a folder's name gives, unless what is in it shows that this is a contestant's name. */
function entryOf(reader: Reader, folder: Folder): EntryName | undefined {
  const entry = folder.person || reader.isListed(folder.name) ? undefined : reader.names.inStem(folder.name);
  if (!entry || isTitle(entry.prefix ?? '')) return undefined;
  return otherTaskIn(reader.names, folder, entry) === undefined ? entry : undefined;
}

const known = new WeakMap<Folder, Map<Reader['names'], Member[]>>();

/** Remembered, since a folder is read once for each reading of the folders above it. */
export function membersOf(reader: Reader, folder: Folder): Member[] {
  const byNames = known.get(folder) ?? new Map<Reader['names'], Member[]>();
  const members = byNames.get(reader.names) ?? sort(reader, withoutStages(reader, folder));
  known.set(folder, byNames.set(reader.names, members));
  return members;
}

/** The task folders of `day1/mars/ada.cpp` and `day2/hex/ada.cpp` are read together, as if side by side. */
function withoutStages(reader: Reader, parent: Folder): Folder {
  if (!parent.folders.some(({ name }) => isStage(name))) return parent;
  const isTask = ({ name }: Folder) => reader.names.called(name) !== undefined;
  const folders = parent.folders.flatMap((folder) =>
    isStage(folder.name) && folder.folders.some(isTask)
      ? [
          ...folder.folders.filter(isTask),
          { ...folder, folders: folder.folders.filter((each) => !isTask(each)) },
        ]
      : folder,
  );
  return isByTask(reader, { ...parent, folders }) ? { ...parent, folders } : parent;
}

function sort(reader: Reader, parent: Folder): Member[] {
  const { names } = reader;
  const isShared = isByTask(reader, parent);
  const isTestGroup = ({ name }: Folder) => [...names.tests.values()].some((tests) => tests.isGroup(name));
  const folders = parent.folders
    .filter((folder) => !isTestGroup(folder))
    .map((folder) => ({ folder, entry: entryOf(reader, folder) }));
  const asContestant = (folder: Folder, note?: string) =>
    ownedBy(
      { contestant: folder.name, rule: 'a folder each', among: parent.path, note },
      workOf(names, folder, folder.name),
    );

  const uses = new Map<string, number>();
  const prefixes = inFiles(names, parent).flatMap(({ prefix }) => prefix ?? []);
  for (const name of [...prefixes, ...folders.map(({ folder, entry }) => entry?.prefix ?? folder.name)])
    uses.set(name.toLowerCase(), (uses.get(name.toLowerCase()) ?? 0) + 1);
  const hasPlainNames = folders.some(
    ({ folder, entry }) => !entry && workOf(names, folder, folder.name).length > 0,
  );

  /** `ada_mars/mars.cpp` is Ada's, and `Full Stack/stack.py` is Full Stack's. */
  const prefixed = (folder: Folder, task: string, prefix: string): Member => {
    const asPrefix = ownedBy(
      { contestant: prefix, rule: 'a folder each' },
      inTaskFolder(names, folder, task),
    );
    const isSpaced = /^ +[^-_.]/.test(folder.name.slice(prefix.length));
    const recurs = (uses.get(prefix.toLowerCase()) ?? 0) > 1;
    const isName = (isSpaced || (hasPlainNames && !recurs)) && holdsNamedEntry(reader, folder, task);
    if (!isName || reader.isListed(prefix)) return { kind: 'prefixed', folder, found: asPrefix };
    const doubt = `${folder.path} may be a contestant, or ${prefix}'s folder for ${task}; say which with --layout or roster.csv`;
    const found = asContestant(folder).map((each) => (recurs ? { ...each, doubt } : each));
    return { kind: 'folder', folder, found };
  };

  const members: Member[] = [];
  const others: Folder[] = [];
  for (const { folder, entry } of folders) {
    const task = names.called(folder.name);
    if (folder.person) {
      members.push({
        kind: 'student',
        folder,
        found: ownedBy(folder.person, workOf(names, folder, folder.name)),
      });
    } else if (
      task !== undefined &&
      isShared &&
      !reader.isListed(folder.name) &&
      !isContestants(reader, folder, task)
    ) {
      members.push({ kind: 'shared task', folder, found: reader.inSharedTaskFolder(folder, task) });
    } else if (!entry) {
      others.push(folder);
    } else if (entry.prefix === undefined || sameName(entry.prefix, parent.name)) {
      const note = `${folder.path} is taken for a contestant, though it has a task's name`;
      members.push({
        kind: 'task',
        folder,
        found: holdsNamedEntry(reader, folder, entry.task) ? asContestant(folder, note) : [],
      });
    } else {
      members.push(prefixed(folder, entry.task, entry.prefix));
    }
  }
  const found = contestantsOrRooms(reader, others, asContestant);
  return [
    ...members,
    ...others.map((folder, index): Member => ({ kind: 'folder', folder, found: found[index] })),
  ];
}

/** `hex/` with nothing but `mars.cpp` and `hex.cpp` is a contestant's, even beside shared task folders. */
function isContestants({ names }: Reader, folder: Folder, task: string): boolean {
  const inside = inTaskFolder(names, folder, task);
  return inside.every(({ file }) => names.isOwnName(file.name)) && inFiles(names, folder).length > 0;
}
