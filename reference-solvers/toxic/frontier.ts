/** What a block can be in a tunnel. */
export const UNEATEN = 0;
export const LEAF = 1;
export const PATH = 2;
export const ROLES = 3;

export const ILLEGAL = -1;

// What the frontier knows of one block. Zero and up is an end of a piece of path: the slot of the piece's other
// end, which for a piece of one block is its own.
const EMPTY = -1;
const LEAF_WITHOUT_PATH = -2;
const LEAF_WITH_PATH = -3;
const INNER = -4;
/** An end of the piece that starts at the corner. */
const FROM_START = -5;
/** An end of the piece whose other end is the tail. */
const FROM_TAIL = -6;

const isEnd = (slot: number) => slot >= 0 || slot <= FROM_START;
const isLeaf = (slot: number) => slot === LEAF_WITHOUT_PATH || slot === LEAF_WITH_PATH;

/**
 * The rules of the task for a sweep that decides one block at a time, layer by layer. A state describes the
 * last block decided at each place of a layer, which is all that later blocks can touch. It is one number,
 * with a digit for each place.
 */
export class Frontier {
  readonly size: number;
  /** Nothing is eaten, and a piece of path waits outside the corner. */
  readonly start = -FROM_START - 1;
  /** The path is complete, and nothing in the last layer is eaten. */
  readonly end = 0;
  private readonly base: number;
  private readonly loaded: Int8Array;
  /** One for each place, and a last one for the block being decided. */
  private readonly slots: Int8Array;

  constructor(
    private readonly width: number,
    rows: number,
  ) {
    this.size = width * rows;
    this.base = this.size - FROM_TAIL;
    this.loaded = new Int8Array(this.size + 1);
    this.slots = new Int8Array(this.size + 1);
  }

  load(state: number): void {
    for (let place = 0, rest = state; place < this.size; place++) {
      const higher = Math.floor(rest / this.base);
      const digit = rest - higher * this.base;
      this.loaded[place] = digit < -FROM_TAIL ? -digit - 1 : digit + FROM_TAIL;
      rest = higher;
    }
  }

  /** The state that follows the loaded one when the next block, at `place`, takes this role; or ILLEGAL. */
  after(place: number, role: number): number {
    const { slots, size, width } = this;
    for (let slot = 0; slot < size; slot++) slots[slot] = this.loaded[slot];
    slots[size] = role === PATH ? size : role === LEAF ? LEAF_WITHOUT_PATH : EMPTY;
    const fits =
      role === UNEATEN ||
      (this.touch(place) &&
        (place % width === 0 || this.touch(place - 1)) &&
        (place < width || this.touch(place - width)));
    if (!fits || !this.retire(place)) return ILLEGAL;
    slots[place] = slots[size];
    return this.pack(place);
  }

  /** Whether the new block, which is eaten, may share a face with this one. */
  private touch(other: number): boolean {
    const { slots, size: own } = this;
    if (slots[other] === EMPTY) return true;
    if (isLeaf(slots[own]) || isLeaf(slots[other])) {
      const leaf = isLeaf(slots[own]) ? own : other;
      if (slots[leaf] === LEAF_WITH_PATH || isLeaf(slots[own + other - leaf])) return false;
      slots[leaf] = LEAF_WITH_PATH;
      return true;
    }
    const a = slots[own];
    const b = slots[other];
    if (a === INNER || b === INNER || a === other) return false;
    slots[own] = slots[other] = INNER;
    if (a >= 0) slots[a] = b;
    if (b >= 0) slots[b] = a;
    return true;
  }

  /** Whether the block may leave the frontier, after which nothing new can touch it. */
  private retire(place: number): boolean {
    const { slots } = this;
    const slot = slots[place];
    if (slot === LEAF_WITHOUT_PATH || slot === FROM_TAIL || slot === place) return false;
    if (slot < 0) return true;
    if (slots.includes(FROM_TAIL)) return false;
    slots[slot] = FROM_TAIL;
    return true;
  }

  private pack(newest: number): number {
    const { slots, size } = this;
    let state = 0;
    let started = false;
    let unfinished = false;
    for (let place = size - 1; place >= 0; place--) {
      const slot = slots[place] === size ? newest : slots[place];
      started ||= slot === FROM_START;
      unfinished ||= isEnd(slot) || slot === LEAF_WITHOUT_PATH;
      state = state * this.base + (slot < 0 ? -slot - 1 : slot - FROM_TAIL);
    }
    // Once the piece from the corner has ended, it is the whole path.
    return unfinished && !started ? ILLEGAL : state;
  }
}
