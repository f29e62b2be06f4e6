import { basename, dirname, resolve } from 'node:path';
import { languages } from '../languages/index.js';
import { statOf } from '../support/text/files.js';
import { compareNaturally, isLitter } from '../support/text/names.js';
import type { Candidate, NameOf } from './candidate.js';
import { chooseAll } from './choose.js';
import { allByStudent, uploadedName } from './downloads.js';
import { Layout } from './layout.js';
import { isCompanionName, isZipName, languageOf } from './names.js';
import { withSettledNames } from './namesakes.js';
import { Pattern } from './pattern.js';
import { describeReading } from './reading.js';
import { folderAbove, ownerOf, type Survey, surveyByPattern, surveyFile } from './single-file.js';
import type { Found, Ungraded } from './submission.js';
import { type NamedTask, TaskNames } from './task-names.js';
import { diskFile, diskFolder, type File, filesUnder } from './tree.js';
import { workOf } from './work.js';
import { openZip, openZips } from './zip.js';

export interface FindOptions {
  /** Every task that a name may stand for, in the contest's order. */
  tasks: readonly NamedTask[];
  /** Selects one task, and is the task of a single file whatever its name. */
  task?: string;
  /** The contest's only task, whose name may then be left out. By default, the one of `tasks` if it is alone. */
  only?: string;
  /** A pattern with {contestant} in it, in place of the rules. */
  layout?: string;
  nameOf?: NameOf;
}

/** Finds the submissions in folders, zips and single files. Only a missing path or a bad pattern is an error. */
export async function findSubmissions(paths: string[], options: FindOptions): Promise<Found> {
  const { tasks, only = tasks.length === 1 ? tasks[0].name : undefined, nameOf = () => undefined } = options;
  const names = new TaskNames(tasks, only);
  const layout = new Layout(names, nameOf);
  const surveys: Survey[] = [];
  for (const path of paths) surveys.push(await survey(layout, path, options, paths.length === 1));
  const found = withSettledNames(
    surveys.flatMap(({ candidates }) => candidates),
    nameOf,
  );
  const neighbours = surveys.flatMap((each) => each.neighbours ?? []);
  const claims = new Map([...neighbours, ...found].map((candidate) => [candidate.file, candidate]));

  const isSelected = ({ task }: { task: string }) => task === (options.task ?? task);
  const taskOrder = (name: string) => tasks.findIndex((task) => task.name === name);
  const doubtful = found.filter(({ doubt }) => doubt !== undefined);
  const choices = chooseAll(
    names,
    found.filter(({ doubt }) => doubt === undefined),
    claims,
    nameOf,
  );
  const selected = choices
    .filter(isSelected)
    .sort((a, b) => compareNaturally(a.contestant, b.contestant) || taskOrder(a.task) - taskOrder(b.task));
  const accounted = new Set(
    [...choices.flatMap(({ used }) => used), ...doubtful.map(({ file }) => file)].map(({ path }) => path),
  );
  const claimed = new Map([...claims].map(([{ path }, candidate]) => [path, candidate]));
  const files = new Map(surveys.flatMap((each) => each.files.map((file) => [file.path, file] as const)));
  return {
    submissions: selected.flatMap(({ submission }) => submission ?? []),
    ungraded: [
      ...selected.flatMap(({ ungraded }) => ungraded),
      ...doubtful
        .filter(isSelected)
        .map(({ file, doubt = '' }): Ungraded => ({ path: file.path, reason: doubt, doubtful: true })),
      ...[...files.values()]
        .filter(({ path }) => !accounted.has(path))
        .map((file) => ({
          path: file.path,
          reason: whyUngraded(names, file, claimed.get(file.path), options),
        })),
    ].sort((a, b) => compareNaturally(a.path, b.path)),
    reading: describeReading(
      paths.length === 1 ? paths[0] : `${paths.length} paths`,
      found.filter(isSelected),
    ),
  };
}

async function survey(layout: Layout, path: string, options: FindOptions, alone: boolean): Promise<Survey> {
  const { names } = layout;
  const name = basename(resolve(path));
  const isFolder = statOf(path).isDirectory();
  const only = options.task ?? names.only;
  const pattern =
    options.layout === undefined ? undefined : new Pattern(options.layout, new TaskNames(names.tasks, only));
  // `grade ada/*` names the litter too.
  if (!alone && isLitter(name)) return { candidates: [], files: [] };
  if (!isFolder && !isZipName(name))
    return pattern ? surveyByPattern(path, pattern) : surveyFile(layout, path, options.task, alone);

  const isOutput = (fileName: string) =>
    names.mayBeOutput(fileName) || names.mayBeOutput(uploadedName(fileName));
  const opened = await (isFolder
    ? openZips(diskFolder(name, path), isOutput)
    : openZip(diskFile(name, path), isOutput));
  if (pattern) return { candidates: pattern.inFolder(opened), files: filesUnder(opened) };

  const parent = folderAbove(path);
  const around = { name: parent.name, path: parent.path, files: [], folders: [opened] };
  const [folder] = allByStudent(around, names).folders;
  const { person } = folder;
  const read = (reader: Layout) =>
    person
      ? workOf(reader.names, folder, folder.name).map((entry) => ({ ...entry, ...person }))
      : reader.inPath(folder, parent, ownerOf(dirname(resolve(path))));
  // A file need not name its task where there is only one, and no file names another.
  const named = only === undefined ? undefined : read(new Layout(new TaskNames(names.tasks), layout.nameOf));
  const isAllForOne = only !== undefined && named?.every(({ task }) => task === only);
  return {
    candidates: isAllForOne ? read(layout.within(only)) : (named ?? read(layout)),
    files: filesUnder(folder),
  };
}

function whyUngraded(
  names: TaskNames,
  file: File,
  claim: Candidate | undefined,
  options: FindOptions,
): string {
  const { name, problem } = file;
  if (problem !== undefined) return problem;
  if (claim?.test !== undefined) return `another file is the output for test ${claim.test}`;
  if (claim) return "the task's main program does not include or import it";
  const answered = names.answeredBy(name);
  if (options.layout !== undefined && (languageOf(name) || answered.length > 0))
    return 'it does not match --layout, and no submission uses it';
  if (answered.length > 0) return `not in the place of an output: ada/${answered[0]}/${name}`;
  if (names.inSourceName(name))
    return 'not in the place of an entry: ada/mars.cpp, ada/mars/main.cpp or ada_mars.cpp; see --layout';
  const programs = names.tasks.filter(({ outputs }) => !outputs).map((task) => task.name);
  if (languageOf(name) && programs.length > 0)
    return `no submission uses it, and its name is not a task's (${programs.join(', ')})`;
  if (isCompanionName(name)) return 'no submission uses it';
  if (/\.(7z|rar|tar|tgz|gz|xz|arj|lzh|alz|egg)$/i.test(name)) return 'only zip archives are opened';
  const kinds = [
    ...(programs.length > 0
      ? [`a source file (${languages.map(({ extensions }) => extensions[0]).join(' ')})`]
      : []),
    ...[...names.tests.values()].slice(0, 1).map((tests) => `named after a test (${tests.names[0]}.out)`),
  ];
  return `not ${kinds.join(', nor ')}`;
}
