// The folder that a report is written to, which may hold an earlier report and other people's files.
// Each of our files says on its first line that it is ours. A list of them could fall out of step with the folder.
import { closeSync, lstatSync, mkdirSync, openSync, readdirSync, readSync } from 'node:fs';
import { rmdirSync, unlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UserError } from '../../support/errors.js';
import { fileError } from '../../support/files.js';
import { INDEX, SUBFOLDERS } from './places.js';

/** Later versions must go on knowing these words, to replace today's reports. */
const MARK = 'Written by capejudge report, format 1';
const OUR_DATA_FILE = /^data\/[0-9a-f]{2}\/[0-9a-f]{30}\.js$/;
const OUR_CONTESTANT_PAGE = /^contestants\/[a-z0-9-]+-[0-9a-f]{16}\.html$/;

function firstLineOf(path: string): string {
  return path.endsWith('.html') ? `<!-- ${MARK} -->\n` : `/* ${MARK} */\n`;
}

function startsWith(file: string, start: string): boolean {
  const descriptor = openSync(file, 'r');
  try {
    const bytes = Buffer.alloc(start.length);
    readSync(descriptor, bytes);
    return bytes.toString() === start;
  } finally {
    closeSync(descriptor);
  }
}

/** On a full disk it leaves no file, which without its first line would be taken for someone else's. */
function createFile(file: string, content: string): void {
  const descriptor = openSync(file, 'wx');
  try {
    writeFileSync(descriptor, content);
  } catch (error) {
    unlinkSync(file);
    throw error;
  } finally {
    closeSync(descriptor);
  }
}

interface Survey {
  ours: string[];
  theirs: Set<string>;
  /** The innermost first. */
  folders: string[];
}

export class ReportFolder {
  private readonly made = new Set<string>();

  constructor(private readonly root: string) {}

  /** Removes any earlier report. If someone's file has one of the `wanted` paths, refuses and removes nothing. */
  clear(wanted: readonly string[]): void {
    const survey: Survey = { ours: [], theirs: new Set(), folders: [] };
    this.at('create', '', (folder) => mkdirSync(folder, { recursive: true }));
    for (const path of [INDEX, ...SUBFOLDERS]) this.survey(path, survey);
    const obstacle =
      SUBFOLDERS.find((path) => survey.theirs.has(path)) ??
      wanted.find((path) => survey.theirs.has(path) || survey.folders.includes(path));
    if (obstacle !== undefined) {
      throw new UserError(
        `${join(this.root, obstacle)} is in the way and is not part of a report; move it, or choose another --out`,
      );
    }
    for (const path of survey.ours) this.at('remove', path, unlinkSync);
    const used = new Set(survey.ours.flatMap((path) => [dirname(path), dirname(dirname(path))]));
    for (const path of survey.folders.filter((each) => used.has(each))) {
      this.at('remove', path, (folder) => readdirSync(folder).length === 0 && rmdirSync(folder));
    }
  }

  /** Never overwrites. */
  write(path: string, content: string): void {
    this.at('write', path, (file) => {
      const folder = dirname(file);
      if (!this.made.has(folder)) mkdirSync(folder, { recursive: true });
      this.made.add(folder);
      createFile(file, firstLineOf(path) + content);
    });
  }

  private survey(path: string, found: Survey): void {
    const stats = this.at('read', path, (file) => lstatSync(file, { throwIfNoEntry: false }));
    if (stats?.isDirectory()) {
      for (const name of this.at('read', path, (folder) => readdirSync(folder))) {
        this.survey(`${path}/${name}`, found);
      }
      found.folders.push(path);
    } else if (stats?.isFile() && this.isOurs(path, stats.size)) found.ours.push(path);
    else if (stats !== undefined) found.theirs.add(path);
  }

  private isOurs(path: string, size: number): boolean {
    // A report that was interrupted may leave its last file empty.
    if (size === 0) return OUR_DATA_FILE.test(path) || OUR_CONTESTANT_PAGE.test(path);
    return this.at('read', path, (file) => startsWith(file, firstLineOf(path)));
  }

  private at<T>(action: string, path: string, act: (file: string) => T): T {
    const file = join(this.root, path);
    try {
      return act(file);
    } catch (error) {
      throw fileError(action, file, error);
    }
  }
}
