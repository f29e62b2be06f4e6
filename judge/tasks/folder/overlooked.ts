// Files that a plain folder has no use for, but without which its author would not want it judged.
import { basename, join, parse } from 'node:path';
import type { JuryProgram } from '../../model/rules.js';
import { FileError } from '../../support/text/files.js';
import type { TaskPlace } from '../format.js';
import { languageOfFile } from '../shelf.js';
import { BEST_FILE, type Pair } from './pairs.js';
import { spellingOf } from './spellings.js';

const ARCHIVE = /\.(zip|7z|rar|tgz|(tar\.)?(gz|bz2|xz|zst)|tar)$/i;
const CHECKER = /^(check|chk|spj)$|(^|[-_. ])checker$/i;
const INTERACTOR = /^interact$|(^|[-_. ])interactor$/i;
const TASK_WITHIN = /\/(task\.json|task\.yaml|problem\.(yaml|xml|json))$/;
const OTHER_JUDGES: Record<string, string> = { 'init.yml': 'DMOJ', 'config.yaml': 'Hydro' };

interface Reading {
  /** Its checker, or else its interactor. */
  judge?: JuryProgram;
  interactor?: JuryProgram;
  pairs: readonly Pair[];
  hasSettings: boolean;
}

function objectionTo(file: string, task: string, { judge, interactor, pairs, hasSettings }: Reading) {
  if (TASK_WITHIN.test(file)) return "a task's files must lie at the top of its folder; move them up";
  if (!hasSettings && Object.hasOwn(OTHER_JUDGES, basename(file)))
    return `${OTHER_JUDGES[basename(file)]}'s settings are not supported; state the limits and groups in task.json`;
  if (ARCHIVE.test(file) && !BEST_FILE.test(file)) {
    const within = file.replace(ARCHIVE, '');
    const name = spellingOf(within)?.test;
    const isUnpacked =
      name === undefined ? pairs.some(({ sample }) => !sample) : pairs.some((pair) => pair.name === name);
    return !isUnpacked && "tests in an archive are not read; unpack it, or zip the task's whole folder";
  }
  const { name: stem } = parse(file);
  if (!languageOfFile(file) || stem === task) return false;
  const role =
    !judge && CHECKER.test(stem) ? 'checker' : !interactor && INTERACTOR.test(stem) && 'interactor';
  return (
    role &&
    `if this is the ${role}, name it ${role}${parse(file).ext} at the top of the task's folder; if not, rename it`
  );
}

/** `files` are within the task's folder. */
export function refuseOverlooked(
  { name, path }: TaskPlace,
  files: readonly string[],
  reading: Reading,
): void {
  for (const file of files) {
    const objection = objectionTo(file, name, reading);
    if (objection) throw new FileError(join(path, file), objection);
  }
}
