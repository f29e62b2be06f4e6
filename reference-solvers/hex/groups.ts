import { type Board, EMPTY, type Player } from '../../checkers/hex/board.js';
import { edgesOf, type Hop, type Point, pointNeighbours } from '../../checkers/hex/links.js';

export const FIRST_EDGE = 0;
export const LAST_EDGE = 1;
export const NONE = -1;

/**
 * The board as one player sees it: a graph whose nodes are the two edges with the counters that touch them,
 * then the other groups of touching counters, then the empty cells. The opponent's cells are left out.
 */
export class Groups {
  readonly neighbours: readonly (readonly Point[])[];
  /** The node that each point belongs to, or NONE. */
  readonly nodeOf: Int16Array;
  /** One point of each node. */
  readonly pointOf: Int16Array;
  /** The nodes below this are groups; the rest are empty cells. */
  groupCount = 0;
  nodeCount = 0;

  constructor(
    size: number,
    private readonly player: Player,
  ) {
    this.neighbours = pointNeighbours(size, player);
    this.nodeOf = new Int16Array(this.neighbours.length);
    this.pointOf = new Int16Array(this.neighbours.length);
  }

  /** The game must not be over. */
  read({ size, cells }: Board): void {
    this.nodeOf.fill(NONE);
    this.nodeCount = 0;
    for (const edge of edgesOf(size)) this.spread(cells, edge, this.addNode(edge));
    for (let cell = 0; cell < cells.length; cell++) {
      if (cells[cell] === this.player && this.nodeOf[cell] === NONE) {
        this.spread(cells, cell, this.addNode(cell));
      }
    }
    this.groupCount = this.nodeCount;
    for (let cell = 0; cell < cells.length; cell++) if (cells[cell] === EMPTY) this.addNode(cell);
  }

  /** The fewest steps between two points of one node. */
  walk(from: Point, to: Point): Hop[] {
    if (from === to) return [];
    const onward = new Map([[to, to]]);
    for (const point of onward.keys()) {
      if (onward.has(from)) break;
      for (const next of this.neighbours[point]) {
        if (this.nodeOf[next] === this.nodeOf[to] && !onward.has(next)) onward.set(next, point);
      }
    }
    const hops: Hop[] = [];
    for (let at = from; at !== to;) {
      at = onward.get(at) ?? to;
      hops.push({ to: at });
    }
    return hops;
  }

  private addNode(point: Point): number {
    this.pointOf[this.nodeCount] = point;
    return (this.nodeOf[point] = this.nodeCount++);
  }

  private spread(cells: Uint8Array, point: Point, node: number): void {
    this.nodeOf[point] = node;
    for (const next of this.neighbours[point]) {
      if (next < cells.length && cells[next] === this.player && this.nodeOf[next] === NONE) {
        this.spread(cells, next, node);
      }
    }
  }
}
