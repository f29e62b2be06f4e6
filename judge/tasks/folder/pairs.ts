// Pairs a folder's inputs with their answers.
import { basename, join } from 'node:path';
import { count } from '../../../checkers/check.js';
import { ELF } from '../../languages/ready-made.js';
import { MAX_TESTS } from '../../model/task.js';
import { startOf } from '../../support/content.js';
import { UserError } from '../../support/errors.js';
import { FileError, listFolder, statOf } from '../../support/text/files.js';
import { compareNaturally, isLitter } from '../../support/text/names.js';
import type { TaskPlace } from '../format.js';
import { languageOfFile } from '../shelf.js';
import { isSampleName, looksLikeData, type Role, type Spelling, spellingOf } from './spellings.js';

const MAX_DEPTH = 8;
const MAX_FILES = 10 * MAX_TESTS;
/** Folders that hold something else than tests. */
const OTHER_FOLDER = /^(solutions?|submissions|statements?|attachments|images|src|target)$/i;
export const BEST_FILE = /\.(best\.json|(answer|proof)\.txt(\.gz)?)$/;

/** Paths are within the task's folder. */
export interface Pair {
  name: string;
  sample: boolean;
  input: string;
  answer?: string;
}

/** All that may be its tests, in natural order. */
export function filesOfTask({ folder, path }: Pick<TaskPlace, 'folder' | 'path'>): string[] {
  const files: string[] = [];
  const walk = (within: string, depth: number) => {
    if (depth > MAX_DEPTH) throw new FileError(join(path, within), `more than ${MAX_DEPTH} folders deep`);
    for (const entry of listFolder(join(folder, within))) {
      if (isLitter(entry.name)) continue;
      const file = join(within, entry.name);
      const isFolder = (entry.isSymbolicLink() ? statOf(join(folder, file)) : entry).isDirectory();
      if (isFolder && !OTHER_FOLDER.test(entry.name)) walk(file, depth + 1);
      else if (!isFolder && files.push(file) > MAX_FILES)
        throw new FileError(path, `more than ${MAX_FILES} files`);
    }
  };
  walk('', 0);
  return files.sort(compareNaturally);
}

function isExecutable(path: string): boolean {
  return startOf({ path, bytes: statOf(path).size }, 4).toString('latin1') === ELF;
}

/** Samples first, then in natural order. An input may lack an answer; any other odd file is refused. */
export function findPairs(
  place: Pick<TaskPlace, 'folder' | 'path'>,
  hasBests: boolean,
  files = filesOfTask(place),
): Pair[] {
  const shown = (file: string) => join(place.path, file);
  // What a compiler has left behind, such as a.out or sol2.
  const isBuilt = (file: string) => isExecutable(join(place.folder, file));
  const found = new Map<string, { name: string } & Partial<Record<Role, string>>>();
  const add = (file: string, { role, test }: Spelling) => {
    const pair = found.get(test.toLowerCase()) ?? { name: test };
    const other = pair[role];
    if (other !== undefined)
      throw new UserError(
        `${shown(other)} and ${shown(file)} are both the ${role} of test ${test}; remove one`,
      );
    found.set(test.toLowerCase(), { ...pair, [role]: file });
  };
  const unplaced: string[] = [];
  for (const file of files) {
    if (languageOfFile(file) || (hasBests && BEST_FILE.test(file))) continue;
    if (basename(file) === 'a.out' && isBuilt(file)) continue;
    const spelling = spellingOf(file.normalize());
    if (spelling) add(file, spelling);
    else unplaced.push(file);
  }
  for (const file of unplaced) {
    // 1.txt beside 1.ans; test01 beside test01.a
    const asInput = spellingOf(`${file.normalize().replace(/\.txt$/i, '')}.in`);
    const partner = asInput && found.get(asInput.test.toLowerCase());
    if (asInput && partner && partner.input === undefined) add(file, asInput);
    else if (looksLikeData(file) && !isBuilt(file))
      throw new FileError(
        shown(file),
        'this looks like a test, but is not named like 1.in or 1.out; rename or move it',
      );
  }
  if (found.size > MAX_TESTS)
    throw new FileError(place.path, `${found.size} tests, which is over the limit of ${MAX_TESTS}`);
  const pairs = [...found.values()].map(({ name, input, answer }) => {
    if (input === undefined)
      throw new FileError(shown(answer ?? name), 'there is no input to go with this answer');
    return { name, input, answer, sample: isSampleName(name) };
  });
  return pairs.sort((a, b) => Number(b.sample) - Number(a.sample) || compareNaturally(a.name, b.name));
}

/** "12 tests, 2 of them samples: sample1.in with sample1.out, … 10.in with 10.out" */
export function describePairs(pairs: readonly Pair[]): string {
  const samples = pairs.filter(({ sample }) => sample).length;
  const shown = pairs.map(({ input, answer }) => (answer === undefined ? input : `${input} with ${answer}`));
  const some = shown.length > 4 ? [...shown.slice(0, 3), `… ${shown[shown.length - 1]}`] : shown;
  return `${count(pairs.length, 'test')}${samples > 0 ? ` (${count(samples, 'sample')})` : ''}: ${some.join(', ')}`;
}
