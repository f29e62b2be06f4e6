// Rewrites of Pascal that are made only in a line that fpc has complained of.
import { applyEdits, type Edit, offsetsIn } from '../../code.js';
import type { SourceFile } from '../../source-file.js';
import { withAnyCounter } from './counters.js';
import { endOf, type Outline, outlineOf } from './outline.js';
import { Tokens } from './tokens.js';

const ARGUMENT_COMPLAINT =
  /^(.+)\((\d+),\d+\) Error: (?:Incompatible type for arg|Wrong number of param|Call by var)/gm;
const LABEL_COMPLAINT = /^(.+)\((\d+),(\d+)\) Error: duplicate case label/gm;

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

/** The first arm that matched was taken. So at an arm that repeats a label, the rest becomes a `case` of its own. */
function splitCase({ tokens, headings }: Outline, label: number): Edit[] {
  const { words } = tokens;
  const arm = words.findLastIndex((word, index) => index <= label && (word === ';' || word === 'of')) + 1;
  let start = arm - 1;
  for (let depth = 0; start >= 0 && (words[start] !== 'case' || depth > 0); start--) {
    depth += Number(words[start] === 'end') - Number(/^(begin|case|asm)$/.test(words[start]));
  }
  const selector = words.slice(start + 1, words.indexOf('of', start));
  const calls = new Set(['readkey', 'random', 'ioresult', ...headings.map(({ name }) => name)]);
  const end = endOf(tokens, start);
  const isRepeatable = selector.every((word) => !calls.has(word) && !word.startsWith("'"));
  if (start < 0 || words[arm - 1] === 'of' || words[end] !== 'end' || !isRepeatable) return [];
  return [tokens.insertBefore(arm, `else case ${selector.join(' ')} of `), tokens.insertBefore(end, ' end ')];
}

function withAnyLabels({ name, shownAs = name, text }: SourceFile, messages: string): string {
  const complaints = [...messages.matchAll(LABEL_COMPLAINT)].filter(([, file]) => file === shownAs);
  if (complaints.length === 0) return text;
  const [outline, offsetOf] = [outlineOf(text), offsetsIn(text)];
  const splits = complaints.map(([, , line, column]) =>
    splitCase(outline, outline.tokens.indexBefore(offsetOf(line, column))),
  );
  return applyEdits(text, [...new Map(splits.map((edits) => [edits.at(0)?.start, edits])).values()].flat());
}

export function repaired(file: SourceFile, messages: string): string {
  // Counters and labels are found by their columns, so only one kind is mended at a time.
  const counted = withAnyCounter(file, messages);
  const text = counted === file.text ? withAnyLabels(file, messages) : counted;
  return withAnyArguments({ ...file, text }, messages);
}
