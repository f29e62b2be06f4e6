// Works out whose each entry in a folder is. docs/submissions.md states these rules for organisers.
import { filesByName, isByTask, namesFilesAfterPeople } from './by-task.js';
import { type Candidate, contestantsOf, type NameOf, ownedBy } from './candidate.js';
import { type Member, membersOf } from './members.js';
import { sameName } from './names.js';
import type { Reader } from './reader.js';
import type { TaskNames } from './task-names.js';
import type { Folder } from './tree.js';
import { isBatch, isSection, isWorkName } from './words.js';
import { directlyIn, filesFor, inFiles, inTaskFolder, otherTaskIn, workOf } from './work.js';

export class Layout implements Reader {
  constructor(
    readonly names: TaskNames,
    readonly nameOf: NameOf,
  ) {}

  isListed(name: string): boolean {
    return this.nameOf(name) !== undefined;
  }

  /** For a folder that is all for one task. */
  within(task: string): Layout {
    return new Layout(this.names.within(task), this.nameOf);
  }

  /** A folder that was named on the command line. It may also be `ada/mars/`, whose owner is `ada`. */
  inPath(folder: Folder, parent: Folder, owner: string): Candidate[] {
    const entry = this.names.inStem(folder.name);
    if (!entry || this.isListed(folder.name)) return this.inFolder(folder);
    const { task, prefix } = entry;
    if (prefix !== undefined) {
      // `ada_mars/`, or `Team Stack/`.
      const [member] = membersOf(this, { ...parent, files: [], folders: [folder] });
      return member.kind === 'prefixed' ? member.found : this.inFolder(folder);
    }
    const isShared =
      isByTask(this, { ...parent, files: [], folders: [folder] }) || isByTask(this, parent, 'surely');
    if (isShared) return this.inSharedTaskFolder(folder, task);
    const found = this.inFolder(folder);
    const namesOthers = found.some(({ contestant }) => contestant !== folder.name && !isWorkName(contestant));
    if (namesOthers || otherTaskIn(this.names, folder, entry) !== undefined) return found;
    const contestant = isBatch(owner) ? folder.name : owner;
    return ownedBy({ contestant, rule: 'one contestant' }, inTaskFolder(this.names, folder, task));
  }

  /** A folder that is either one contestant's or holds several contestants' work. */
  inFolder(folder: Folder, wrapped = false): Candidate[] {
    const { name } = folder;
    const members = membersOf(this, folder);
    const files = this.inFilesOfSeveral(folder);
    const others = [...files, ...members.flatMap(({ kind, found }) => (kind === 'task' ? [] : found))];
    const isNobody = (other: string) => isSection(other) || (wrapped && !isBatch(name) && isWorkName(other));
    const people = contestantsOf(others).filter(
      (other) => this.isListed(other) || !(sameName(other, name) || isNobody(other)),
    );
    const ownTasks = this.countOwnTasks(folder, members);
    const isOfSeveral =
      members.some(({ kind }) => kind === 'shared task') ||
      // A stray mars.cpp among the contestants is outnumbered, as is old/ among one contestant's programs.
      people.length > ownTasks ||
      people.some((other) => this.isListed(other) || (isBatch(name) && !isWorkName(other)));
    if (!isOfSeveral || (this.isListed(name) && !people.some((other) => this.isListed(other)))) {
      return ownedBy({ contestant: name, rule: 'one contestant' }, workOf(this.names, folder, name));
    }
    const filled = members.filter(({ found }) => found.length > 0);
    const isWrapper =
      files.length === 0 && filled.length === 1 && filled[0].kind === 'folder' && ownTasks === 0;
    return isWrapper
      ? this.inFolder(filled[0].folder, true)
      : [...files, ...members.flatMap(({ found }) => found)];
  }

  ofSeveral(folder: Folder): Candidate[] {
    return [...this.inFilesOfSeveral(folder), ...membersOf(this, folder).flatMap(({ found }) => found)];
  }

  inSharedTaskFolder(folder: Folder, task: string): Candidate[] {
    const layout = this.within(task);
    const found = [
      ...filesByName(layout, folder, task),
      ...membersOf(layout, folder).flatMap(({ found }) => found),
    ];
    return found.map((candidate) => ({ inside: 'task folders', ...candidate }));
  }

  /** `ada_mars.cpp` or, where the task is known, `ada.cpp`. */
  private inFilesOfSeveral(folder: Folder): Candidate[] {
    const { only } = this.names;
    if (only !== undefined && namesFilesAfterPeople(this, folder, only))
      return filesByName(this, folder, only);
    return inFiles(this.names, folder).flatMap(({ prefix, ...entry }) =>
      prefix === undefined
        ? []
        : { ...entry, contestant: prefix, rule: 'named in their files', prefixed: true },
    );
  }

  private countOwnTasks(folder: Folder, members: Member[]): number {
    const { names } = this;
    // Where 01/ holds 02.py, 02/ is a contestant too.
    const isName = ({ kind, folder }: Member) => kind !== 'task' && names.called(folder.name) !== undefined;
    const folders = members.some(isName)
      ? []
      : members.filter(({ kind }) => kind === 'task').map((each) => each.folder);
    const own = directlyIn(names, { ...folder, folders }).filter(({ prefix }) => prefix === undefined);
    if (own.length > 0 || names.only === undefined) return new Set(own.map(({ task }) => task)).size;
    const isOwn =
      !namesFilesAfterPeople(this, folder, names.only) && filesFor(names, folder, names.only).length > 0;
    const isNamedBelow = members.some(({ found }) => found.some(({ file }) => names.isOwnName(file.name)));
    return Number(isOwn && !isNamedBelow);
  }
}
