import { goneFromDisk } from '../submissions/gone.js';
import type { Entry } from '../scoring/scores.js';
import { nameSome } from './faults.js';
import type { Scoreboard } from './scorekeeper.js';

/** Adds a warning of the ranked entries whose files are not on the disk, or are among those `notFound`. */
export function withGoneFiles(scoreboard: Scoreboard, notFound: readonly Entry[] = []): Scoreboard {
  const gone = [...notFound, ...goneFromDisk(scoreboard.entries)];
  if (gone.length === 0) return scoreboard;
  const named = nameSome(gone.map(({ contestant, path }) => `${contestant} (${path})`));
  const warning =
    `still ranked, though their files are gone or are no longer read as theirs: ${named}; ` +
    'hide or merge them in roster.csv';
  return { ...scoreboard, warnings: [...scoreboard.warnings, warning] };
}
