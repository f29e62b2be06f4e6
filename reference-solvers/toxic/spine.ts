import type { Fruit } from '../../checkers/toxic/fruit.js';
import { cellLimit, cellsOf, colourOf, CORNER, type Path, STEPS, STRIDES } from './grid.js';

/** Added to a cell's cover while it is on the path. */
export const ON_PATH = 8;
/** Added to the cover of a cell that is not in the fruit. */
export const OUTSIDE = 16;

const [, W, H] = STRIDES;

/**
 * A path under the assumption that all its leaves have one checkerboard colour, which makes its worth a
 * local matter. The path's cells of the other colour are its nodes, and those between them its links. A cell
 * that touches one node is a leaf, a link touches exactly two, and any other cell is lost. So the worth is
 * two for each node and one for each leaf, give or take a constant.
 */
export class Spine {
  /** Node, link, node and so on. If the corner is a link, the first node lies outside the fruit. */
  readonly cells: Int32Array;
  length = 0;
  /** How many nodes touch each cell, plus ON_PATH or OUTSIDE. So 0 is a free place for a node. */
  readonly cover: Uint8Array;
  /** Where each node of the path is in `cells`. */
  readonly indexOf: Uint16Array;

  constructor(fruit: Fruit, path: Path, nodeColour: number) {
    const inside = cellsOf(fruit);
    this.cells = new Int32Array(inside.length + 2);
    this.indexOf = new Uint16Array(cellLimit(fruit));
    this.cover = new Uint8Array(cellLimit(fruit)).fill(OUTSIDE);
    for (const cell of inside) this.cover[cell] = 0;
    const cells = colourOf(CORNER) === nodeColour ? path : [CORNER - 1, ...path];
    this.rewrite(0, cells, cells.length % 2 === 1 ? cells.length : cells.length - 1);
    for (let index = 0; index < this.length; index++) this.lay(index, 1);
  }

  path(): Path {
    const start = this.cells[0] === CORNER ? 0 : 1;
    return this.length > start ? Array.from(this.cells.subarray(start, this.length)) : [CORNER];
  }

  /** Puts the cell at this index on the cover (1), or takes it off (-1). */
  lay(index: number, sign: number): void {
    if (index % 2 === 0) this.layNode(this.cells[index], sign);
    else this.cover[this.cells[index]] += sign * ON_PATH;
  }

  layNode(node: number, sign: number): void {
    const { cover } = this;
    cover[node] += sign * ON_PATH;
    cover[node - 1] += sign;
    cover[node + 1] += sign;
    cover[node - W] += sign;
    cover[node + W] += sign;
    cover[node - H] += sign;
    cover[node + H] += sign;
  }

  /** The sum of the table's entries for the covers of the cell's six neighbours. */
  sumAround(cell: number, table: Int32Array): number {
    const { cover } = this;
    return (
      table[cover[cell - 1]] +
      table[cover[cell + 1]] +
      table[cover[cell - W]] +
      table[cover[cell + W]] +
      table[cover[cell - H]] +
      table[cover[cell + H]]
    );
  }

  /** Whether the node lies in a straight run and wastes none of the cells around it. */
  isFlawless(index: number): boolean {
    const { cells, cover } = this;
    if (index === 0 || index >= this.length - 1) return false;
    const node = cells[index];
    if (cells[index - 1] + cells[index + 1] !== 2 * node) return false;
    return STEPS.every((step) => cover[node + step] === 1 || cover[node + step] === ON_PATH + 2);
  }

  /** Replaces the cells from `start` on. The cover is the caller's business. */
  rewrite(start: number, cells: ArrayLike<number>, count: number): void {
    for (let offset = 0; offset < count; offset++) {
      this.cells[start + offset] = cells[offset];
      this.indexOf[cells[offset]] = start + offset;
    }
    this.length = start + count;
  }
}
