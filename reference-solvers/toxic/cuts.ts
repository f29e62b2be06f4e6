import type { Random } from '../random.js';
import { STEPS } from './grid.js';
import { ON_PATH, OUTSIDE, type Spine } from './spine.js';

/** How many strands a move cuts, drawn from this list. */
const STRANDS = [1, 1, 1, 2, 2, 2, 2, 2, 2, 3];
const MAX_PIECES = Math.max(...STRANDS) + 1;
/** The most links cut from a strand that is cut alone, and from each of several. */
const LONE_CUT = 5;
const SHARED_CUT = 3;

/** A random choice of short stretches of a spine, all near one place, and the pieces that they leave. */
export class Cuts {
  /** Piece p runs from index `ends[2p]` of the spine to index `ends[2p + 1]`. Both are nodes. */
  readonly ends = new Int32Array(2 * MAX_PIECES);
  readonly endCells = new Int32Array(2 * MAX_PIECES);
  endCount = 0;
  /** The indexes that are in no piece. */
  removed: number[] = [];
  /** The spine's last node, or 0 if a cut takes it. */
  keptTail = 0;

  constructor(
    private readonly spine: Spine,
    private readonly random: Random,
  ) {}

  choose(): void {
    const { spine, random, ends } = this;
    const last = spine.length - 1;
    const centres = this.chooseCentres();
    let count = 1;
    this.removed = [];
    for (const centre of centres) {
      const links = random.between(1, centres.length === 1 ? LONE_CUT : SHARED_CUT);
      const from = Math.max(ends[count - 1], centre - 2 * random.between(0, links));
      if (from > last) break;
      const to = from + 2 * links;
      ends[count++] = from;
      ends[count++] = to;
      for (let index = from + 1; index < to && index <= last; index++) this.removed.push(index);
    }
    const tailIsCut = ends[count - 1] > last;
    ends[count] = last;
    this.endCount = tailIsCut ? count - 1 : count + 1;
    this.keptTail = tailIsCut ? 0 : spine.cells[last];
    for (let end = 0; end < this.endCount; end++) this.endCells[end] = spine.cells[ends[end]];
  }

  /** The indexes of a few nodes that are close in the fruit but not along the path, in rising order. */
  private chooseCentres(): number[] {
    const { spine, random } = this;
    const last = spine.length - 1;
    let first;
    // The tail is drawn more often than other nodes, and the flawless inside of a large fruit less.
    do first = Math.min(last, 2 * random.below(last / 2 + 3));
    while (spine.isFlawless(first) && random.chance(0.9));
    const centres = [first];
    const wanted = random.pick(STRANDS);
    for (let tries = 0; tries < 20 && centres.length < wanted; tries++) {
      let cell = spine.cells[first];
      for (let step = 0; step < 4 && spine.cover[cell] < OUTSIDE; step++) cell += STEPS[random.below(6)];
      if (spine.cover[cell] !== ON_PATH) continue;
      const index = spine.indexOf[cell];
      if (centres.every((other) => Math.abs(other - index) > 2)) centres.push(index);
    }
    return centres.sort((a, b) => a - b);
  }
}
