// DOS did not tell letter cases apart, and programs from it rely on that.
import type { NamedFile } from '../model/source.js';

const MAX_SPELLINGS = 32;

function spellingsIn(text: string, word: string): string[] {
  return [...new Set(text.match(new RegExp(word.replace(/\W/g, '\\$&'), 'gi')))];
}

/** The names under which a program may look for an input file, given the text of its sources. */
function spellingsOf(file: string, sourceText: string): string[] {
  const dot = file.includes('.') ? file.lastIndexOf('.') : file.length;
  const lower = file.toLowerCase();
  // A program may put the name together, as in task + ".dat".
  const extensions = spellingsIn(sourceText, file.slice(dot));
  const joined = spellingsIn(sourceText, file.slice(0, dot)).flatMap((stem) =>
    extensions.map((end) => stem + end),
  );
  const all = new Set([file, lower, file[0] + lower.slice(1), ...spellingsIn(sourceText, file), ...joined]);
  return [...all].slice(0, MAX_SPELLINGS);
}

/** The names by which one program may know its input files. */
export class Spellings {
  private readonly known = new Map<string, string[]>();

  constructor(private readonly sourceText: string) {}

  of(files: readonly string[]): string[] {
    const key = files.join('/');
    const names = this.known.get(key) ?? [
      ...new Set(files.flatMap((file) => spellingsOf(file, this.sourceText))),
    ];
    this.known.set(key, names);
    return names;
  }
}

/** One that was too large to hold has a path. */
export const isEmpty = ({ content, path }: NamedFile & { path?: string }) =>
  content.length === 0 && path === undefined;

/** Of several files: one with something in it, then by the order of the official names, then in their very case. */
export function chooseOutput<File extends NamedFile & { path?: string }>(
  files: readonly File[],
  official: readonly string[],
): File | undefined {
  const place = ({ name }: File) => official.findIndex((each) => each.toLowerCase() === name.toLowerCase());
  const demerit = (file: File) =>
    2 * (Number(isEmpty(file)) * official.length + place(file)) + Number(!official.includes(file.name));
  return files.toSorted((a, b) => demerit(a) - demerit(b) || (a.name < b.name ? -1 : 1))[0];
}
