// DOS did not tell letter cases apart, and programs from it rely on that.
import type { SandboxFile } from '../sandbox/types.js';

const MAX_SPELLINGS = 32;

function spellingsIn(text: string, word: string): string[] {
  return [...new Set(text.match(new RegExp(word.replace(/\W/g, '\\$&'), 'gi')))];
}

/** The names under which a program may look for an input file, given the text of its sources. */
export function spellingsOf(file: string, sourceText: string): string[] {
  const dot = file.lastIndexOf('.');
  const lower = file.toLowerCase();
  // A program may put the name together, as in task + ".dat".
  const extensions = spellingsIn(sourceText, file.slice(dot));
  const joined = spellingsIn(sourceText, file.slice(0, dot)).flatMap((stem) =>
    extensions.map((end) => stem + end),
  );
  const all = new Set([file, lower, file[0] + lower.slice(1), ...spellingsIn(sourceText, file), ...joined]);
  return [...all].slice(0, MAX_SPELLINGS);
}

/** Of several files whose names differ only in case: one with something in it, by the official name if possible. */
export function chooseOutput(files: readonly SandboxFile[], official: string): SandboxFile | undefined {
  const merit = ({ name, content }: SandboxFile) =>
    2 * Number(content.length > 0) + Number(name === official);
  return files.toSorted((a, b) => merit(b) - merit(a) || (a.name < b.name ? -1 : 1))[0];
}
