import { ROUGH, type Terrain } from '../../checkers/mars/terrain.js';

/**
 * Which cells lead to which, among those on some route from the pod to the transmitter. These form a planar
 * graph with one source and one sink, and in such a graph one cell leads to another exactly when it comes
 * first in both of two topological orders: the one that prefers east, and the one that prefers south.
 */
export class Reach {
  /** The cells on some route, in either order. Empty if there is no route. */
  readonly eastFirst: number[];
  readonly southFirst: number[];
  /** Each cell's place in either order, or -1 for a cell on no route. */
  readonly eastRank: Int32Array;
  readonly southRank: Int32Array;

  constructor(terrain: Terrain) {
    const useful = cellsOnRoutes(terrain);
    this.eastFirst = topologicalOrder(terrain.width, useful, 'east');
    this.southFirst = topologicalOrder(terrain.width, useful, 'south');
    this.eastRank = ranksOf(this.eastFirst, useful.length);
    this.southRank = ranksOf(this.southFirst, useful.length);
  }

  /** Whether a vehicle can drive from one cell to another that lies on a route. */
  leads(from: number, to: number): boolean {
    const { eastRank, southRank } = this;
    return eastRank[from] >= 0 && eastRank[from] <= eastRank[to] && southRank[from] <= southRank[to];
  }
}

function cellsOnRoutes({ width, cells }: Terrain): Uint8Array {
  const last = cells.length - 1;
  const useful = new Uint8Array(cells.length);
  for (let cell = 0; cell <= last; cell++) {
    const entered =
      cell === 0 || (cell % width > 0 && useful[cell - 1]) || (cell >= width && useful[cell - width]);
    if (entered && cells[cell] !== ROUGH) useful[cell] = 1;
  }
  for (let cell = last - 1; cell >= 0; cell--) {
    if (exitsOf(cell, width, useful).length === 0) useful[cell] = 0;
  }
  return useful;
}

/** The useful cells one move away, east before south. */
function exitsOf(cell: number, width: number, useful: Uint8Array): number[] {
  const exits = [];
  if ((cell + 1) % width > 0 && useful[cell + 1]) exits.push(cell + 1);
  if (cell + width < useful.length && useful[cell + width]) exits.push(cell + width);
  return exits;
}

function topologicalOrder(width: number, useful: Uint8Array, preferred: 'east' | 'south'): number[] {
  const entrancesLeft = new Uint8Array(useful.length);
  for (let cell = 0; cell < useful.length; cell++) {
    if (useful[cell]) for (const exit of exitsOf(cell, width, useful)) entrancesLeft[exit]++;
  }
  const order = [];
  const ready = useful[0] ? [0] : [];
  for (let cell = ready.pop(); cell !== undefined; cell = ready.pop()) {
    order.push(cell);
    const exits = exitsOf(cell, width, useful);
    // The exit pushed last is visited first.
    if (preferred === 'east') exits.reverse();
    for (const exit of exits) if (--entrancesLeft[exit] === 0) ready.push(exit);
  }
  return order;
}

function ranksOf(order: number[], cellCount: number): Int32Array {
  const ranks = new Int32Array(cellCount).fill(-1);
  order.forEach((cell, rank) => (ranks[cell] = rank));
  return ranks;
}
