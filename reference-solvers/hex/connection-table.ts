import { FIRST_EDGE, LAST_EDGE, NONE } from './groups.js';
import { NodeSets } from './node-sets.js';

/** How a connection was found, which says what its `left` and `right` hold. */
export const enum Origin {
  /** Two neighbouring points. */
  Touch,
  /** The index of a lemma. */
  Lemma,
  /** Two connections that meet at a node. */
  Series,
  /** The index of a list of half connections. */
  Parallel,
}

/** A pair of nodes keeps its smallest few connections, then only those that avoid a cell which all others use. */
const FULL_LIMITS = { any: 4, novel: 16 };
const HALF_LIMITS = { any: 8, novel: 24 };

function grown(array: Int32Array, length: number) {
  const longer = new Int32Array(length);
  longer.set(array);
  return longer;
}

/** The set that holds a connection's carrier: the empty cells that it relies on, its key among them. */
export const carrierOf = (id: number) => 2 * id;
/** The set of the cells that a kept connection shares with all the older ones of its list. */
export const sharedBy = (id: number) => 2 * id + 1;

/**
 * One player's virtual connections between the nodes of one position. A full connection holds even if the
 * opponent moves first; a half connection holds once the player has played its key.
 * Connections are drafted, wait in a queue, and are kept smallest first, so none kept is ever outdone.
 */
export class ConnectionTable {
  readonly sets = new NodeSets();
  /** The ends, with `from` below `to`. */
  from = new Int32Array(0);
  to = new Int32Array(0);
  /** NONE for a full connection. */
  key = new Int32Array(0);
  size = new Int32Array(0);
  origin = new Int32Array(0);
  left = new Int32Array(0);
  right = new Int32Array(0);
  /** The next in the queue; once kept, the next older one in its list. */
  next = new Int32Array(0);
  /** How many older ones its list holds, or NONE if it has not been kept. */
  rank = new Int32Array(0);
  /** The number of connections, and so the id of the draft. */
  count = 0;

  private nodeCount = 0;
  private readonly newest: Int32Array;
  private readonly queueBySize: Int32Array;
  private smallest = 0;

  constructor(maxNodes: number) {
    this.newest = new Int32Array(2 * maxNodes * maxNodes).fill(NONE);
    this.queueBySize = new Int32Array(maxNodes);
  }

  reset(nodeCount: number): void {
    for (let id = 0; id < this.count; id++) {
      this.newest[this.listOf(this.from[id], this.to[id], this.key[id] !== NONE)] = NONE;
    }
    this.queueBySize.fill(NONE);
    this.nodeCount = nodeCount;
    this.count = this.smallest = 0;
    this.reserve(Math.max(this.from.length, 1024));
  }

  newestFull(a: number, b: number): number {
    return this.newest[this.listOf(a, b, false)];
  }

  newestHalf(a: number, b: number): number {
    return this.newest[this.listOf(a, b, true)];
  }

  otherEnd(id: number, end: number): number {
    return this.from[id] + this.to[id] - end;
  }

  /** Queues the draft, whose carrier has been filled in, unless it adds nothing. Says whether it did. */
  offer(
    a: number,
    b: number,
    key: number,
    size: number,
    origin: Origin,
    left: number,
    right: number,
  ): boolean {
    const id = this.count;
    if (!this.isWanted(id, a, b, key !== NONE)) return false;
    this.from[id] = Math.min(a, b);
    this.to[id] = Math.max(a, b);
    this.key[id] = key;
    this.size[id] = size;
    this.origin[id] = origin;
    this.left[id] = left;
    this.right[id] = right;
    this.rank[id] = NONE;
    this.next[id] = this.queueBySize[size];
    this.queueBySize[size] = id;
    if (++this.count === this.from.length) this.reserve(2 * this.count);
    return true;
  }

  /** Keeps the smallest connection in the queue that is still wanted, and returns it, or NONE. */
  keepNext(): number {
    while (this.smallest < this.nodeCount) {
      const id = this.queueBySize[this.smallest];
      if (id === NONE) {
        this.smallest++;
        continue;
      }
      this.queueBySize[this.smallest] = this.next[id];
      const half = this.key[id] !== NONE;
      if (!this.isWanted(id, this.from[id], this.to[id], half)) continue;
      const list = this.listOf(this.from[id], this.to[id], half);
      const older = (this.next[id] = this.newest[list]);
      this.newest[list] = id;
      this.rank[id] = older === NONE ? 0 : this.rank[older] + 1;
      this.sets.intersect(sharedBy(id), carrierOf(id), older === NONE ? carrierOf(id) : sharedBy(older));
      return id;
    }
    return NONE;
  }

  private listOf(a: number, b: number, half: boolean): number {
    return 2 * (a < b ? a * this.nodeCount + b : b * this.nodeCount + a) + (half ? 1 : 0);
  }

  private isWanted(id: number, a: number, b: number, half: boolean): boolean {
    const list = this.listOf(a, b, false);
    const newest = this.newest[half ? list + 1 : list];
    if (newest !== NONE) {
      const limits = half ? HALF_LIMITS : FULL_LIMITS;
      const length = this.rank[newest] + 1;
      // The prover counts on every new threat to join the edges being kept.
      if (length >= limits.novel && a + b !== FIRST_EDGE + LAST_EDGE) return false;
      const novel = !this.sets.within(sharedBy(newest), carrierOf(id));
      if (!novel && (length >= limits.any || this.isOutdone(id, newest))) return false;
    }
    return !half || !this.isOutdone(id, this.newest[list]);
  }

  private isOutdone(id: number, newest: number): boolean {
    for (let other = newest; other !== NONE; other = this.next[other]) {
      if (this.sets.within(carrierOf(other), carrierOf(id))) return true;
    }
    return false;
  }

  private reserve(capacity: number): void {
    this.sets.reserve(2 * capacity, this.nodeCount);
    if (capacity === this.from.length) return;
    for (const field of ['from', 'to', 'key', 'size', 'origin', 'left', 'right', 'next', 'rank'] as const) {
      this[field] = grown(this[field], capacity);
    }
  }
}
