// A course site's download of all submissions has each student's name and id in the names of its files. Here it
// becomes a folder for each student, holding the files under the names that the student gave them.
import { stemOf } from './names.js';
import type { Owner } from './owner.js';
import type { TaskNames } from './task-names.js';
import type { File, Folder } from './tree.js';

const SITES = [
  // Ada Lovelace_1815_assignsubmission_file_mars.cpp, or a folder that ends before the file's name.
  { rule: 'a Moodle download', pattern: /^(.+)_(\d+)_assignsubmission_(?:file|onlinetext)(?:_(.*))?$/ },
  // A quiz's lovelaceada1815_question_7_9001_mars.cpp.
  { rule: 'a Canvas download', pattern: /^(\D+?)_?(\d+)_question_\d+_\d+_(.+)$/ },
  // lovelaceada_LATE_1815_9001_mars-1.cpp: the student's id, then the file's.
  { rule: 'a Canvas download', pattern: /^(.+?)(?:_late)?_(\d+)_\d{3,}_(.+)$/i },
  // Contest_alovelace_attempt_1997-12-02-09-00-00_mars.cpp
  { rule: 'a Blackboard download', pattern: /^.+_(([^_]+))_attempt_[\d-]{19}_(.+)$/ },
] as const;

function parse(name: string, place: string): { person: Owner; rest: string } | undefined {
  for (const { rule, pattern } of name.length > 255 ? [] : SITES) {
    const [, contestant, label, rest = ''] = pattern.exec(name) ?? [];
    if (contestant === undefined) continue;
    const isMoodle = rule === 'a Moodle download';
    const mark = { label, scope: isMoodle ? place : rule, certain: !isMoodle };
    return { person: { contestant, rule, mark }, rest };
  }
  return undefined;
}

/** The name that a student gave a file, if this is a site's name for it. */
export function uploadedName(name: string): string {
  return withoutUploadNumber(parse(name, '')?.rest ?? name);
}

function withoutUploadNumber(name: string): string {
  return name.replace(/(?<=.)-[1-9]\d?(?=\.\w+$)/, '');
}

/** Sources ask for `util.h` and `Grid.java`, which Canvas has made `util-1.h` and `Grid-1.java`. */
function withFirstNames(files: File[], names: TaskNames): File[] {
  const taken = new Set(files.map(({ name }) => name));
  return files.map((file) => {
    const name = withoutUploadNumber(file.name);
    const isOwnName = names.called(stemOf(file.name)) !== undefined || names.answeredBy(file.name).length > 0;
    if (taken.has(name) || isOwnName) return file;
    taken.add(name);
    return { ...file, name };
  });
}

/** One folder, with a folder for each student in place of their files. */
export function byStudent(folder: Folder, names: TaskNames): Folder {
  const students = new Map<string, Folder>();
  const folderOf = (person: Owner) => {
    const key = `${person.contestant}/${person.mark?.label}`;
    const own = students.get(key) ?? {
      name: person.contestant,
      path: folder.path,
      files: [],
      folders: [],
      person,
    };
    students.set(key, own);
    return own;
  };
  const files = folder.files.filter((file) => {
    // A test may be called grid_10_1000_dense.
    const named = names.mayBeOutput(file.name) ? undefined : parse(file.name, folder.path);
    if (named) folderOf(named.person).files.push({ ...file, name: named.rest });
    return !named;
  });
  const folders = folder.folders.filter((subfolder) => {
    const named = parse(subfolder.name, folder.path);
    if (!named) return true;
    const own = folderOf(named.person);
    if (named.rest !== '') own.folders.push({ ...subfolder, name: named.rest });
    else {
      own.files.push(...subfolder.files);
      own.folders.push(...subfolder.folders);
    }
    return false;
  });
  const restored = [...students.values()].map((own) =>
    own.person?.rule === 'a Canvas download' ? { ...own, files: withFirstNames(own.files, names) } : own,
  );
  return { ...folder, files, folders: [...folders, ...restored] };
}

/** The same for a whole tree. What a student handed in is left as it is, so nobody can pose as another. */
export function allByStudent(folder: Folder, names: TaskNames): Folder {
  const sorted = byStudent(folder, names);
  return {
    ...sorted,
    folders: sorted.folders.map((each) => (each.person ? each : allByStudent(each, names))),
  };
}
