// What a contestant is told about one submission, or about one run of it.
import type { Roster } from '../contest/roster.js';
import type { Attachment, Difference } from '../model/run.js';
import { readHistory, readRunDetails } from '../store/reading.js';
import type { Store } from '../store/store.js';
import { indent, inertLine, inertText } from '../support/terminal/text.js';
import { type Entry, formatScore, type Result } from '../scoring/scores.js';
import { differenceTable } from './difference.js';
import { groupsTable, resultsTable } from './tables.js';

const TITLES: Record<Attachment, string> = {
  compilerOutput: 'compiler',
  stderr: 'standard error',
  transcript: 'calls',
  output: 'output',
  difference: 'where they first differ',
};

export function attachmentText(store: Store, result: Result | undefined, kind: Attachment): string {
  const hash = result?.job ? readRunDetails(store, result.job)?.[kind] : undefined;
  return hash ? store.blob(hash).toString() : '';
}

function section(store: Store, result: Result | undefined, kind: Attachment): string {
  const stored = attachmentText(store, result, kind);
  const text =
    kind === 'difference' && stored ? differenceTable(JSON.parse(stored) as Difference, false) : stored;
  return text.trim() === '' ? '' : `\n${TITLES[kind]}:\n${indent(inertText(text))}\n`;
}

function heading(entry: Entry): string {
  const points = entry.points === null ? 'not judged' : `${formatScore(entry.points)} points`;
  return `${inertLine(`${entry.contestant}, ${entry.task} (${entry.path}): ${points}`)}\n`;
}

/** A row for each test, then what the compiler said. */
export function describeEntry(store: Store, entry: Entry, coloured: boolean): string {
  const compiled = entry.results.find(({ job }) => job !== null);
  const groups = entry.groups.length > 0 ? `\n${groupsTable(entry.groups, coloured)}` : '';
  return (
    heading(entry) +
    resultsTable(entry.results, coloured) +
    groups +
    section(store, compiled, 'compilerOutput')
  );
}

export function describeHistory(store: Store, roster: Roster, entry: Entry): string {
  const history = readHistory(store, entry.contestant, entry.task, roster);
  if (history.length < 2) return '';
  const lines = history.map(
    ({ id, submittedAt, path }, i) =>
      `${i + 1}. ${submittedAt}  ${inertLine(path)}${id === entry.id ? '  (counts)' : ''}`,
  );
  return `\nsubmissions:\n${indent(lines.join('\n'))}\n`;
}

export function describeRun(store: Store, entry: Entry, result: Result, coloured: boolean): string {
  const details = result.job === null ? undefined : readRunDetails(store, result.job);
  const origin =
    details && `run ${details.judgedAt} on ${result.worker}, sandbox ${result.sandbox}, ${details.toolchain}`;
  return [
    heading(entry),
    resultsTable([result], coloured),
    origin ? `${inertLine(origin)}\n` : '',
    ...(['difference', 'compilerOutput', 'stderr', 'transcript'] as const).map((kind) =>
      section(store, result, kind),
    ),
  ].join('');
}
