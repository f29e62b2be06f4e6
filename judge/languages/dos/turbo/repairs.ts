// Rewrites of Pascal that are made only in a line that fpc has complained of.
import { applyEdits, type Edit } from '../../code.js';
import type { SourceFile } from '../../source-file.js';
import { withAnyCounter } from './counters.js';
import { Tokens } from './tokens.js';

const ARGUMENT_COMPLAINT =
  /^(.+)\((\d+),\d+\) Error: (?:Incompatible type for arg|Wrong number of param|Call by var)/gm;

function mendCall(tokens: Tokens, name: number): Edit[] {
  const { words } = tokens;
  const items = tokens.items(name + 1);
  const [first, end] = items.at(-1) ?? [];
  if (first === undefined || end === undefined || first === end) return [];
  // Turbo Pascal filled with any ordinal value, such as one of an enumeration.
  if (words[name] === 'fillchar' && items.length === 3 && words[first] !== 'byte') {
    return [tokens.insertBefore(first, 'Byte(Ord('), tokens.insertBefore(end, '))')];
  }
  // Delphi opens a text file by name in one call.
  const opensByName = /^(reset|rewrite)$/.test(words[name]) && items.length === 2;
  return opensByName && !/^\d/.test(words[first]) ? [tokens.insertBefore(name, 'Cape')] : [];
}

function withAnyArguments({ name, shownAs = name, text }: SourceFile, messages: string): string {
  const complaints = [...messages.matchAll(ARGUMENT_COMPLAINT)].filter(([, file]) => file === shownAs);
  if (complaints.length === 0) return text;
  const tokens = new Tokens(text);
  const edits = tokens.words.flatMap((word, index) => {
    if (!/^(fillchar|reset|rewrite)$/.test(word) || tokens.words[index + 1] !== '(') return [];
    const [from, to] = [tokens.lines[index], tokens.lines[tokens.after(index + 1) - 1]];
    return complaints.some(([, , line]) => Number(line) >= from && Number(line) <= to)
      ? mendCall(tokens, index)
      : [];
  });
  return applyEdits(text, edits);
}

export function repaired(file: SourceFile, messages: string): string {
  // The counters come first, since they are found by their columns.
  return withAnyArguments({ ...file, text: withAnyCounter(file, messages) }, messages);
}
