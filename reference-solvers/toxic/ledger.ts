// The least that the windows' bills can add up to, while the blocks of a fruit get their roles one by one.
import { ROLES } from './frontier.js';
import type { Prices } from './prices.js';

/** A window as it lies in the fruit. */
interface Sheet {
  /** Twice its middle, by axis. */
  middle: number[];
  /** The turns of its blocks. */
  turns: number[];
  bills: { roles: readonly number[]; bill: number }[];
}

/** What a window adds to the ledger at the turn of one of its blocks. */
interface Entry {
  sheet: number;
  /** The window's entry at the turn before. */
  previous?: Entry;
}

function sheetsOf(sides: readonly number[], order: readonly number[][], prices: Prices): Sheet[] {
  const turns = new Map(order.map((block, turn) => [block.join(), turn]));
  return order.flatMap((block) =>
    prices.windowsAt(sides, block).map(({ blocks, bills, width }) => ({
      middle: block.map((at) => 2 * at + width - 1),
      turns: blocks.map((each) => turns.get(each.join()) ?? 0),
      bills,
    })),
  );
}

/**
 * A tree of a window's fillings, with a level for each block in turn. Node n has the children 3n + 1 to 3n + 3. The
 * root holds the lowest bill, and any other node how much higher its lowest is than its parent's.
 */
function treeOf({ turns, bills }: Sheet): Float64Array {
  const places = [...turns.keys()].sort((a, b) => turns[a] - turns[b]);
  const tree = new Float64Array((ROLES ** (turns.length + 1) - 1) / (ROLES - 1)).fill(Infinity);
  for (const { roles, bill } of bills) {
    const leaf = places.reduce((node, place) => ROLES * node + 1 + roles[place], 0);
    tree[leaf] = Math.min(tree[leaf], bill);
  }
  const parentOf = (node: number) => Math.floor((node - 1) / ROLES);
  for (let node = tree.length - 1; node > 0; node--)
    tree[parentOf(node)] = Math.min(tree[parentOf(node)], tree[node]);
  for (let node = tree.length - 1; node > 0; node--)
    if (tree[node] < Infinity) tree[node] -= tree[parentOf(node)];
  return tree;
}

/**
 * By how many mirrors are used, the part of a window that lies in the first half, quarter and eighth of the fruit.
 * A tunnel that may start in any corner has the same bills as its mirror images. So it is enough to look for one
 * whose first half, along the last axis, has no more than half of the excess, and so on within that half.
 */
function partsOf({ middle }: Sheet, sides: readonly number[]): number[] {
  let part = 1;
  return sides
    .map((side, axis) => (1 + Math.sign(side - 1 - middle[axis])) / 2)
    .reverse()
    .map((half) => (part *= half));
}

/** Its excess is what the bills so far must come to beyond each window's lowest. */
export class Ledger {
  /** What the bills come to if each is its window's lowest. */
  private readonly lowest: number;
  private readonly trees: Float64Array;
  private readonly mirrors: number;
  /** By turn, the first of its entries, and how many of the half, the quarter and the eighth they bear on. */
  private readonly firsts: Int32Array;
  private readonly partsTouched: Int32Array;
  /** By entry: the one before it, the index of its tree, and its window's parts. */
  private readonly previous: Int32Array;
  private readonly roots: Int32Array;
  private readonly parts: Float64Array;
  /** By entry, the index of the first child of the node that it has reached. Then the same for each tree's root. */
  private readonly children: Int32Array;
  /** By turn: the excess with each role, that before the turn, and that of each part before the turn. */
  private readonly offers: Float64Array;
  private readonly excess: Float64Array;
  private readonly partExcess: Float64Array;
  private limit = 0;

  /** `order` has the blocks, by their places along `sides`. */
  constructor(sides: readonly number[], order: readonly number[][], prices: Prices) {
    const sheets = sheetsOf(sides, order, prices);
    const trees = sheets.map(treeOf);
    this.lowest = trees.reduce((sum, [root]) => sum + root, -prices.paidByEnds);
    this.trees = new Float64Array(trees.reduce((sum, { length }) => sum + length, 0));
    let filled = 0;
    const roots = trees.map((tree) => {
      this.trees.set(tree, filled);
      return (filled += tree.length) - tree.length;
    });
    const byTurn = order.map((): Entry[] => []);
    for (const [sheet, { turns }] of sheets.entries()) {
      let previous: Entry | undefined;
      for (const turn of turns.toSorted((a, b) => a - b)) byTurn[turn].push((previous = { sheet, previous }));
    }
    const entries = byTurn.flat();
    const numbers = new Map(entries.map((entry, number) => [entry, number]));
    const parts = sheets.map((sheet) => partsOf(sheet, sides));
    let first = 0;
    this.firsts = Int32Array.from([0, ...byTurn.map(({ length }) => (first += length))]);
    this.partsTouched = Int32Array.from(byTurn, (all) =>
      Math.max(...all.map(({ sheet }) => parts[sheet].filter(Boolean).length)),
    );
    this.previous = Int32Array.from(
      entries,
      ({ sheet, previous }) => (previous && numbers.get(previous)) ?? entries.length + sheet,
    );
    this.roots = Int32Array.from(entries, ({ sheet }) => roots[sheet]);
    this.parts = Float64Array.from(entries.flatMap(({ sheet }) => parts[sheet]));
    this.children = Int32Array.from([...entries.map(() => 0), ...roots.map((root) => root + 1)]);
    this.mirrors = sides.length;
    this.offers = new Float64Array(order.length * ROLES);
    this.excess = new Float64Array(order.length + 1);
    this.partExcess = new Float64Array((order.length + 1) * sides.length);
  }

  /** Starts a search for bills of at most this many coins in all. */
  open(coins: number): void {
    this.limit = coins - this.lowest;
  }

  /** A bit for each role that the block of this turn can take within the limit. */
  affordable(turn: number): number {
    const { trees, children, previous, offers, limit } = this;
    let a = this.excess[turn];
    let b = a;
    let c = a;
    for (let entry = this.firsts[turn], end = this.firsts[turn + 1]; entry < end; entry++) {
      const child = children[previous[entry]];
      a += trees[child];
      b += trees[child + 1];
      c += trees[child + 2];
    }
    offers[ROLES * turn] = a;
    offers[ROLES * turn + 1] = b;
    offers[ROLES * turn + 2] = c;
    return (a <= limit ? 1 : 0) | (b <= limit ? 2 : 0) | (c <= limit ? 4 : 0);
  }

  /** Gives that block an affordable role, unless a mirror image is enough. */
  enter(turn: number, role: number): boolean {
    const { trees, children, previous, roots, parts, partExcess, mirrors } = this;
    const first = this.firsts[turn];
    const end = this.firsts[turn + 1];
    for (let part = 0; part < mirrors; part++) {
      let excess = partExcess[turn * mirrors + part];
      if (part < this.partsTouched[turn]) {
        for (let entry = first; entry < end; entry++)
          excess += trees[children[previous[entry]] + role] * parts[entry * mirrors + part];
        if (excess * (2 << part) > this.limit) return false;
      }
      partExcess[(turn + 1) * mirrors + part] = excess;
    }
    for (let entry = first; entry < end; entry++)
      children[entry] = roots[entry] + ROLES * (children[previous[entry]] + role - roots[entry]) + 1;
    this.excess[turn + 1] = this.offers[ROLES * turn + role];
    return true;
  }
}
