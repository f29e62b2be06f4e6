import { CORNER, type Path, STEPS } from './grid.js';
import { OUTSIDE, type Spine } from './spine.js';

const NO_LINK = 0;
const ENTRY = 3;

/**
 * Nodes and links as in a Spine, but in any number of pieces and rings. It is no tunnel until they are one
 * path; in return, a change needs to look only at the cells next to it.
 */
export class Pieces {
  /** The path's first node, which lies outside the fruit if the corner is a link. It takes only one link. */
  readonly start: number;
  /** How many nodes touch each cell, plus OUTSIDE for a cell that is not in the fruit. */
  readonly cover: Uint8Array;
  /** The sum of the nodes that touch each cell, which names the only one, or the other of two. */
  readonly coverSum: Int32Array;
  /** 1 for a node or a link. */
  readonly taken: Uint8Array;
  /** How many more links each node can take. */
  readonly loose: Uint8Array;
  /** Nodes, links and leaves. */
  eaten = 0;
  looseEnds = -1;
  private takenCount = 0;
  /** What was laid since the last `commit`: a link or NO_LINK, a node, and the sign. */
  private journal = new Int32Array(1024);
  private journalLength = 0;

  constructor({ cells, length, cover }: Spine) {
    this.cover = cover.map((value) => value & OUTSIDE);
    [this.taken, this.loose] = [0, 1].map(() => new Uint8Array(cover.length));
    this.coverSum = new Int32Array(cover.length);
    this.start = cells[0];
    for (let index = 0; index < length; index += 2) this.apply(NO_LINK, cells[index], 1);
    for (let index = 1; index < length; index += 2) this.apply(cells[index], cells[index - 1], 1);
    this.loose[this.start]--;
  }

  /** The present, as a moment that `undo` can return to. The last `commit` is 0. */
  get now(): number {
    return this.journalLength;
  }

  /** Adds (1) or removes (-1) a node, which has no link next to it. */
  layNode(node: number, sign: number): void {
    this.layLink(NO_LINK, node, sign);
  }

  /** Adds or removes the link between `node` and the one other node that touches it. */
  layLink(link: number, node: number, sign: number): void {
    if (this.journalLength + ENTRY > this.journal.length) {
      const longer = new Int32Array(2 * this.journal.length);
      longer.set(this.journal);
      this.journal = longer;
    }
    const { journal } = this;
    journal[this.journalLength++] = link;
    journal[this.journalLength++] = node;
    journal[this.journalLength++] = sign;
    this.apply(link, node, sign);
  }

  commit(): void {
    this.journalLength = 0;
  }

  undo(moment: number): void {
    const { journal } = this;
    for (let at = this.journalLength - ENTRY; at >= moment; at -= ENTRY) {
      this.apply(journal[at], journal[at + 1], -journal[at + 2]);
    }
    this.journalLength = moment;
  }

  /** Whether a link laid since that moment lies in a ring of at most this many nodes. */
  hasNewRing(moment: number, longest: number): boolean {
    const { journal } = this;
    for (let at = moment; at < this.journalLength; at += ENTRY) {
      const isNewLink = journal[at + 2] > 0 && this.taken[journal[at]] === 1;
      if (isNewLink && this.isInRing(journal[at], journal[at + 1], longest)) return true;
    }
    return false;
  }

  /** Whether a link joins a loose end to this other node. */
  areLinked(node: number, other: number): boolean {
    const link = this.takenNextTo(node);
    return link !== 0 && this.coverSum[link] === node + other;
  }

  /** A link at a node, or a node at a link, other than `except`; 0 if there is none. */
  takenNextTo(cell: number, except = 0): number {
    for (let side = 0; side < 6; side++) {
      const other = cell + STEPS[side];
      if (this.taken[other] === 1 && other !== except) return other;
    }
    return 0;
  }

  /** The path, if the pieces are one. */
  path(): Path | undefined {
    if (this.looseEnds !== 1) return undefined;
    const cells = [this.start];
    for (let next; (next = this.takenNextTo(cells[cells.length - 1], cells.at(-2))) !== 0;) cells.push(next);
    if (cells.length < this.takenCount) return undefined;
    return [CORNER, ...cells.slice(this.start === CORNER ? 1 : 2)];
  }

  /** Whether the link, which is at `node`, lies in a ring of at most this many nodes. */
  private isInRing(link: number, node: number, longest: number): boolean {
    for (let count = 0, from = link, at = node; count < longest; count++) {
      from = this.takenNextTo(at, from);
      if (from === link || from === 0) return from === link;
      at = this.coverSum[from] - at;
    }
    return false;
  }

  private apply(link: number, node: number, sign: number): void {
    const { cover, coverSum, loose } = this;
    this.eaten += sign;
    this.takenCount += sign;
    if (link !== NO_LINK) {
      this.taken[link] += sign;
      loose[node] -= sign;
      loose[coverSum[link] - node] -= sign;
      this.looseEnds -= 2 * sign;
      return;
    }
    this.taken[node] += sign;
    loose[node] += 2 * sign;
    this.looseEnds += 2 * sign;
    let leaves = 0;
    for (let side = 0; side < 6; side++) {
      const cell = node + STEPS[side];
      const before = cover[cell];
      leaves += Number(before + sign === 1) - Number(before === 1);
      cover[cell] = before + sign;
      coverSum[cell] += sign * node;
    }
    this.eaten += leaves;
  }
}
