// How a path was read, in words, so that a wrong guess is seen before its scores are believed.
import { count } from '../../checkers/check.js';
import { compareNaturally } from '../support/text/names.js';
import type { Candidate } from './candidate.js';

const NAMES_SHOWN = 8;

/** `read rooms as 3 contestants, a folder each, inside rooms: blue, green, red`, then each guess. */
export function describeReading(path: string, candidates: Candidate[]): string[] {
  const sure = candidates.filter(({ doubt }) => doubt === undefined);
  if (sure.length === 0) return [];
  const distinct = (valueOf: (candidate: Candidate) => string | undefined) =>
    [...new Set(sure.flatMap((candidate) => valueOf(candidate) ?? []))].sort(compareNaturally);
  const names = distinct(({ contestant }) => contestant);
  const rules = distinct(({ rule, inside }) =>
    rule === 'one contestant' ? undefined : inside ? `${rule}, inside ${inside}` : rule,
  );
  const how = rules.length > 0 ? ` (${rules.join('; ')})` : '';
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '';
  const shown = names.slice(0, NAMES_SHOWN).join(', ');
  return [
    `read ${path} as ${count(names.length, 'contestant')}${how}: ${shown}${more}`,
    ...distinct(({ note }) => note),
  ];
}
