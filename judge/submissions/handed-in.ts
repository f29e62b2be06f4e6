// Files that were sent for one task by one contestant, so that only which of them is the program can be in doubt.
import { FileError, MIB, tooLarge } from '../support/text/files.js';
import type { NamedFile } from '../model/source.js';
import { type Candidate, ownedBy } from './candidate.js';
import { chooseAll } from './choose.js';
import type { Submission } from './submission.js';
import { type NamedTask, TaskNames } from './task-names.js';
import { filesUnder, type Folder } from './tree.js';
import { inTaskFolder } from './work.js';
import { folderAt, openZips } from './zip.js';

export const MAX_HAND_IN_FILES = 1000;

/** For all the files of a hand-in together, and again for what its zips unpack to. */
export const maxHandInBytes = (outputs: boolean) => (outputs ? 32 : 4) * MIB;

function treeOf(files: readonly NamedFile[]): Folder {
  const root: Folder = { name: '', path: '', files: [], folders: [] };
  const folders = new Map([['', root]]);
  for (const { name: path, content } of files) {
    const parts = path.split('/');
    const read = (maxBytes: number) => {
      if (content.length > maxBytes) throw tooLarge(path, maxBytes);
      return content;
    };
    folderAt(folders, parts.slice(0, -1)).files.push({ name: parts[parts.length - 1], path, read });
  }
  return root;
}

/** Throws a FileError if they make no submission. Their names must be in NFC, and lead out of no folder. */
export async function readHandIn(
  contestant: string,
  task: NamedTask,
  files: readonly NamedFile[],
): Promise<Submission> {
  const names = new TaskNames([task], task.name);
  const tests = names.tests.get(task.name);
  const allowance = { bytes: maxHandInBytes(tests !== undefined), entries: MAX_HAND_IN_FILES };
  const folder = await openZips(treeOf(files), (name) => tests?.mayAnswer(name) ?? false, 0, allowance);
  const unreadable = filesUnder(folder).find(({ problem }) => problem !== undefined);
  if (unreadable?.problem) throw new FileError(unreadable.path, unreadable.problem);

  const entries = inTaskFolder(names, folder, task.name);
  const candidates: Candidate[] = ownedBy({ contestant, rule: 'one contestant' }, entries);
  const claims = new Map(candidates.map((candidate) => [candidate.file, candidate]));
  const choice = chooseAll(names, candidates, claims, () => undefined).at(0);
  if (choice?.submission) return choice.submission;
  const { path, reason } = choice?.ungraded[0] ?? {
    path: files[0].name,
    reason: tests
      ? `not named after a test, as ${tests.names[0]}.out is`
      : 'not a source in any language of the contest',
  };
  throw new FileError(path, reason);
}
