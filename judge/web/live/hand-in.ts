// From the files that someone sent to a stored submission. What could only fail is refused, and costs them nothing.
import { quote } from '../../../checkers/check.js';
import { type NamedFile, OUTPUTS } from '../../model/source.js';
import type { StoredSubmission } from '../../model/stored.js';
import { MAX_HAND_IN_FILES, maxHandInBytes, readHandIn } from '../../submissions/handed-in.js';
import { isZipName, MAX_SOURCE_BYTES } from '../../submissions/names.js';
import { FileError, MIB } from '../../support/text/files.js';
import { MAX_FOLDER_DEPTH } from '../../support/zip.js';
import type { Viewer } from '../access/viewer.js';
import { Refusal } from '../refusal.js';
import type { LiveContest } from './contest.js';
import type { ServedTask } from './edition.js';

const MAX_NAME_BYTES = 200;

export const tooLarge = (maxBytes: number) =>
  new Refusal(413, `That is more than the limit of ${maxBytes / MIB} MiB.`);

function checkedName(given: string): string {
  const name = given.normalize();
  const parts = name.split('/');
  const isPlain = (part: string) => !/^\.{0,2}$|[\p{C}\\]/u.test(part);
  if (parts.every(isPlain) && parts.length <= MAX_FOLDER_DEPTH && Buffer.byteLength(name) <= MAX_NAME_BYTES)
    return name;
  throw new Refusal(400, `${quote(name)} cannot be the name of a file.`);
}

function checkSizes(files: readonly NamedFile[], outputs: boolean): void {
  if (files.length > MAX_HAND_IN_FILES)
    throw new Refusal(413, `That is more than ${MAX_HAND_IN_FILES} files.`);
  const bytes = files.reduce((sum, { content }) => sum + content.length, 0);
  if (bytes > maxHandInBytes(outputs)) throw tooLarge(maxHandInBytes(outputs));
  if (outputs && files.length > 0) return;
  if (files.some(({ name, content }) => content.length > MAX_SOURCE_BYTES && !isZipName(name)))
    throw tooLarge(MAX_SOURCE_BYTES);
  if (bytes === 0) throw new Refusal(400, 'There is nothing to hand in.');
}

/** Its time is when its last byte arrived, so nobody gains by starting to send before the end. */
export async function takeHandIn(
  live: LiveContest,
  { name: contestant }: Viewer,
  { task, named, languages }: ServedTask,
  sent: readonly NamedFile[],
): Promise<StoredSubmission> {
  const arrival = new Date();
  checkSizes(sent, task.handIn === 'output');
  const files = sent.map(({ name, content }) => ({ name: checkedName(name), content }));
  const submission = await readHandIn(contestant, named, files).catch((error: unknown) => {
    throw error instanceof FileError ? new Refusal(400, `${error.message}.`) : error;
  });
  if (submission.language !== OUTPUTS && !languages.some(({ name }) => name === submission.language))
    throw new Refusal(400, `This task takes only ${languages.map(({ title }) => title).join(', ')}.`);
  const path = submission.path === '.' ? `${submission.companions.length + 1} outputs` : submission.path;
  return live.handIn({ ...submission, path }, arrival);
}
