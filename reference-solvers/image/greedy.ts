import { GLYPH_SIDE, type Scan } from '../../checkers/image/scan.js';
import { findMatches, type Match } from './reader.js';

/** A doubled row's twin is free, so 21 rows are judged on 20. */
function flipsPerRow({ flips, rowCount }: Match): number {
  return flips / Math.min(GLYPH_SIDE, rowCount);
}

/** The tempting mistake that tests must punish: take the closest character at each point and never look back. */
export function readGreedily(scan: Scan): string {
  const matches = findMatches(scan);
  let text = '';
  for (let row = 0; row < matches.length && matches[row].length > 0;) {
    const closest = matches[row].reduce((best, match) =>
      flipsPerRow(match) < flipsPerRow(best) ? match : best,
    );
    text += closest.characters[0];
    row += closest.rowCount;
  }
  return text;
}
