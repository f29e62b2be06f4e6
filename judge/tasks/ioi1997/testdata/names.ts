// What test files are called: MARS.DAT, mars1.dat, Font-3.DAT, charrec.in.2.
import type { BuiltinTask } from '../../../model/builtin.js';

const DATA_FILE = /^(.+)\.(?:dat|in)(?:\.txt|\.?(\d+))?$/i;

export interface InputName {
  /** Which of the task's input files it is. */
  inputFile: string;
  /** What tells it from that file of other tests: `3` in `font3.dat`, and nothing in `FONT.DAT`. */
  label: string;
}

function stemOf(inputFile: string): string {
  return inputFile.replace(/\.\w+$/, '').toLowerCase();
}

/** The input file that every test has to itself. Tests may share the others, as they do a font. */
export function ownFile(task: BuiltinTask): string {
  return task.inputFiles.find((file) => stemOf(file) === task.name) ?? task.inputFiles[0];
}

export function isTaskName(task: BuiltinTask, name: string): boolean {
  return [task.name, ...task.aliases].includes(name.toLowerCase());
}

/** The name without its extension, if that is a data file's. */
export function dataStem(fileName: string): string | undefined {
  const match = DATA_FILE.exec(fileName);
  return match ? match[1] + (match[2] ?? '') : undefined;
}

/** The input file whose name starts this stem, and the rest of the stem. */
function splitStem(task: BuiltinTask, stem: string): InputName | undefined {
  const prefixes = [
    ...task.inputFiles.map((inputFile) => ({ inputFile, prefix: stemOf(inputFile) })),
    ...task.aliases.map((prefix) => ({ inputFile: ownFile(task), prefix })),
  ].sort((a, b) => b.prefix.length - a.prefix.length);
  const lowerCase = stem.normalize().toLowerCase();
  const found = prefixes.find(({ prefix }) => lowerCase.startsWith(prefix));
  const label = lowerCase.slice(found?.prefix.length).replace(/^[-_. ]+/, '');
  return found && { inputFile: found.inputFile, label };
}

export function parseInputName(task: BuiltinTask, fileName: string): InputName | undefined {
  const stem = dataStem(fileName);
  return stem === undefined ? undefined : splitStem(task, stem);
}

/** `MARS.3`, `mars3.txt` or `mars3.dat.gz`: perhaps a test, but too doubtful to read as one. */
export function resemblesInput(task: BuiltinTask, fileName: string): boolean {
  const stem = /^(.+\.\d+|.+\d(?=\.txt$)|.+(?=\.dat\.(gz|zip|xz|bz2)$))/i.exec(fileName)?.[1];
  const label = stem === undefined ? undefined : splitStem(task, stem)?.label;
  return label !== undefined && /^\d*$/.test(label) && !/\.(out|ans|sol)$/i.test(fileName);
}
