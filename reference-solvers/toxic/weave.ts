import type { Random } from '../random.js';
import { STEPS } from './grid.js';
import { OUTSIDE } from './spine.js';
import type { Pieces } from './pieces.js';

/** From a node to the places where a node that is linked to it can be. */
const HOPS = Int32Array.from(
  new Set([...STEPS].flatMap((first) => [...STEPS].map((second) => first + second)).filter(Boolean)),
);

/** Rings of up to this many nodes are refused. To find a longer one would take too long a walk. */
const SHORT_RING = 12;
/** A loss of this many blocks is never drawn. */
const HOPELESS = 4;

/** The annealing move for pieces. It adds, removes or shifts a node, and links whatever can then be linked. */
export class Weaver {
  temperature = 0;
  /** What a loose end costs, in blocks. */
  priceOfEnd = 0;
  /** The nodes that may have come to want a link, or to have room for one. */
  private readonly unsettled = new Int32Array(64);
  private unsettledCount = 0;

  constructor(
    private readonly pieces: Pieces,
    private readonly random: Random,
  ) {}

  /** Tries a change at a cell of the nodes' colour. */
  move(cell: number): void {
    const { pieces } = this;
    const { eaten, looseEnds, now } = pieces;
    this.unsettledCount = 0;
    if (pieces.taken[cell] === 1) this.changeNode(cell);
    else this.changeGap(cell);
    if (pieces.now === now) return;
    while (this.unsettledCount > 0) this.settle(this.unsettled[--this.unsettledCount]);
    const gain = pieces.eaten - eaten - this.priceOfEnd * (pieces.looseEnds - looseEnds);
    const isDrawn = gain >= 0 || (gain > -HOPELESS && this.random.chance(Math.exp(gain / this.temperature)));
    if (!isDrawn || pieces.hasNewRing(now, SHORT_RING)) pieces.undo(now);
  }

  /** Links the node to its neighbours as far as they have room. */
  private settle(node: number): void {
    const { pieces } = this;
    const { cover, coverSum, taken, loose } = pieces;
    if (loose[node] === 0) return;
    for (let count = 0, side = this.random.below(6); count < 6 && loose[node] > 0; count++) {
      const link = node + STEPS[side];
      side = side === 5 ? 0 : side + 1;
      if (cover[link] !== 2 || taken[link] === 1) continue;
      const other = coverSum[link] - node;
      // Diagonal neighbours have two cells between them, of which only one may be a link.
      if (loose[other] > 0 && !pieces.areLinked(node, other)) pieces.layLink(link, node, 1);
    }
  }

  private changeGap(cell: number): void {
    const { random } = this;
    const { cover, coverSum } = this.pieces;
    if (cover[cell] >= OUTSIDE) return;
    let bare = 0;
    let leaves = 0;
    for (let side = 0; side < 6; side++) {
      const nodes = cover[cell + STEPS[side]];
      bare += Number(nodes === 0);
      leaves += Number(nodes === 1);
    }
    const dice = random.bits();
    // A node that brings no new cell into reach seldom pays.
    if (bare === 0 && (dice & 15) !== 0) return;
    const kind = (dice >> 4) & 3;
    if (kind !== 0 && leaves > 0) {
      let leaf;
      do leaf = cell + STEPS[random.below(6)];
      while (cover[leaf] !== 1);
      this.remove(coverSum[leaf]);
    } else if (leaves - bare > 2) return;
    this.add(cell);
    if (kind !== 1) return;
    const other = cell + random.pick(HOPS);
    if (this.pieces.taken[other] === 1) this.remove(other);
    else this.add(other);
  }

  private changeNode(node: number): void {
    const { pieces, random } = this;
    const dice = random.bits();
    if (pieces.loose[node] > 0 && (dice & 3) !== 0) this.stealLink(node, node + STEPS[random.below(6)]);
    else if (pieces.loose[node] > 0 || (dice & 4) !== 0) {
      this.remove(node);
      if ((dice & 24) !== 0) this.add(node + random.pick(HOPS));
    }
  }

  /** Links a loose end to a neighbour, which gives up a link for it if it must. So the end moves on. */
  private stealLink(node: number, link: number): void {
    const { pieces } = this;
    if (pieces.cover[link] !== 2 || pieces.taken[link] === 1) return;
    const other = pieces.coverSum[link] - node;
    if (pieces.loose[other] === 0) {
      const first = pieces.takenNextTo(other);
      this.unlink(this.random.chance(0.5) ? first : pieces.takenNextTo(other, first) || first, other);
    }
    pieces.layLink(link, node, 1);
  }

  private add(node: number): void {
    const { pieces } = this;
    if (pieces.taken[node] === 1 || pieces.cover[node] >= OUTSIDE) return;
    for (let link; (link = pieces.takenNextTo(node)) !== 0;) this.unlink(link, pieces.takenNextTo(link));
    pieces.layNode(node, 1);
    this.unsettled[this.unsettledCount++] = node;
  }

  private remove(node: number): void {
    const { pieces } = this;
    if (node === pieces.start) return;
    while (pieces.loose[node] < 2) this.unlink(pieces.takenNextTo(node), node);
    pieces.layNode(node, -1);
    for (let side = 0; side < 6; side++) {
      const cell = node + STEPS[side];
      if (pieces.cover[cell] === 2) this.unsettled[this.unsettledCount++] = pieces.takenNextTo(cell);
    }
  }

  private unlink(link: number, node: number): void {
    this.pieces.layLink(link, node, -1);
    this.unsettled[this.unsettledCount++] = node;
    this.unsettled[this.unsettledCount++] = this.pieces.coverSum[link] - node;
  }
}
