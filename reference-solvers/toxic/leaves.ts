import type { Fruit } from '../../checkers/toxic/fruit.js';
import { cellLimit, cellsOf, colourOf, nameOf, type Path, STEPS } from './grid.js';

const UNMATCHED = -1;

/** A path with the blocks that are eaten from it but never entered. */
export interface Tunnel {
  path: Path;
  leaves: readonly number[];
}

export function sizeOf({ path, leaves }: Tunnel): number {
  return path.length + leaves.length;
}

export function formatTunnel({ path, leaves }: Tunnel): string {
  const isLeaf = new Set(leaves);
  const lines = [];
  for (const cell of path) {
    lines.push(`E ${nameOf(cell)}\nM ${nameOf(cell)}\n`);
    for (const step of STEPS) if (isLeaf.has(cell + step)) lines.push(`E ${nameOf(cell + step)}\n`);
  }
  return lines.join('');
}

/**
 * Finds the most leaves that a path can have. A candidate touches the path exactly once, and leaves must not
 * touch each other. The grid is bipartite, so a maximum matching of the candidates gives the largest such set
 * (König's theorem).
 */
export class LeafPicker {
  private readonly cells: readonly number[];
  private readonly touches: Uint8Array;
  /** For a candidate, its partner or UNMATCHED; 0 for any other cell. */
  private readonly partner: Int32Array;
  /** The last round of the search for augmenting paths that reached the cell. */
  private readonly reached: Int32Array;
  private readonly cameFrom: Int32Array;
  private round = 0;

  constructor(fruit: Fruit) {
    this.cells = cellsOf(fruit);
    this.touches = new Uint8Array(cellLimit(fruit));
    this.partner = new Int32Array(cellLimit(fruit));
    this.reached = new Int32Array(cellLimit(fruit));
    this.cameFrom = new Int32Array(cellLimit(fruit));
  }

  tunnelAlong(path: Path): Tunnel {
    const { partner, reached } = this;
    const candidates = this.candidatesOf(path);
    for (const cell of candidates) partner[cell] = UNMATCHED;
    let free = candidates.filter((cell) => colourOf(cell) === 0);
    for (let before = Infinity; free.length < before;) {
      before = free.length;
      this.round++;
      free = free.filter((cell) => !this.augment(cell));
    }
    // The last round matched nothing, so it marked all that alternating paths reach from the free cells.
    const leaves = candidates.filter((cell) => (reached[cell] === this.round) === (colourOf(cell) === 0));
    for (const cell of candidates) partner[cell] = 0;
    return { path, leaves };
  }

  private candidatesOf(path: Path): number[] {
    const { touches } = this;
    for (const cell of this.cells) touches[cell] = 0;
    for (const cell of path) {
      touches[cell] += 2;
      for (let side = 0; side < 6; side++) touches[cell + STEPS[side]]++;
    }
    return this.cells.filter((cell) => touches[cell] === 1);
  }

  /** Searches breadth first for an alternating path to an unmatched cell, and flips it. */
  private augment(root: number): boolean {
    const { partner, reached, cameFrom, round } = this;
    const queue = [root];
    for (const cell of queue) {
      reached[cell] = round;
      for (let side = 0; side < 6; side++) {
        let other = cell + STEPS[side];
        if (partner[other] === 0 || reached[other] === round) continue;
        reached[other] = round;
        cameFrom[other] = cell;
        if (partner[other] !== UNMATCHED) {
          queue.push(partner[other]);
          continue;
        }
        while (other !== UNMATCHED) {
          const from = cameFrom[other];
          const displaced = partner[from];
          partner[from] = other;
          partner[other] = from;
          other = displaced;
        }
        return true;
      }
    }
    return false;
  }
}
