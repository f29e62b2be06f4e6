import type { Board, Player } from '../../checkers/hex/board.js';
import { carrierOf, ConnectionTable, Origin, sharedBy } from './connection-table.js';
import { FIRST_EDGE, Groups, LAST_EDGE, NONE } from './groups.js';
import { type Lemma, Lemmas } from './lemmas.js';

/** The largest carrier between an empty cell and a group off the edges. Larger ones are many and seldom matter. */
const MAX_LOCAL_CARRIER = 12;
/** How many full connections one new half connection may give. */
const MAX_UNIONS = 4;
/** Past this many connections only the edges' own are pursued, which bounds the time on any board. */
const MAX_CONNECTIONS = 40_000;

/**
 * Finds one player's virtual connections by Anshelevich's H-search: from touching nodes and from lemmas, it
 * joins connections in series and in parallel until nothing is new. It derives none between two empty cells,
 * which would be most of the work on a large board.
 */
export class HSearch {
  readonly groups: Groups;
  readonly table: ConnectionTable;
  readonly lemmas: Lemmas;
  /** The half connections of each full one that was found in parallel. */
  readonly unions: number[][] = [];
  /** Steps taken in all runs. */
  steps = 0;

  /** The kept connections at each node: the full ones to groups, and to empty cells, and the halves between groups. */
  private readonly fullsToGroups: number[][];
  private readonly fullsToCells: number[][];
  private readonly halvesToGroups: number[][];
  private readonly chosen: number[] = [];
  private unionsLeft = 0;

  constructor(size: number, player: Player) {
    this.groups = new Groups(size, player);
    this.table = new ConnectionTable(this.groups.neighbours.length);
    this.lemmas = new Lemmas(size);
    const lists = () => this.groups.neighbours.map((): number[] => []);
    this.fullsToGroups = lists();
    this.fullsToCells = lists();
    this.halvesToGroups = lists();
  }

  /** Returns the first connection between the edges that wins, given whose turn it is, or NONE. */
  run(board: Board, toMove: boolean): number {
    const { table } = this;
    this.start(board);
    for (let id = table.keepNext(); id !== NONE; id = table.keepNext()) {
      const full = table.key[id] === NONE;
      if (table.to[id] === LAST_EDGE && (full || toMove)) return id;
      if (full) this.extendFull(id);
      else this.extendHalf(id);
    }
    return NONE;
  }

  /** The half connection between the edges with the fewest cells, or NONE. */
  smallestThreat(): number {
    let id = this.table.newestHalf(FIRST_EDGE, LAST_EDGE);
    while (id !== NONE && this.table.next[id] !== NONE) id = this.table.next[id];
    return id;
  }

  /** Whether the opponent, by playing this empty cell, would spoil every threat to join the edges. */
  stopsThreats(cell: number): boolean {
    const newest = this.table.newestHalf(FIRST_EDGE, LAST_EDGE);
    return newest === NONE || this.table.sets.has(sharedBy(newest), this.groups.nodeOf[cell]);
  }

  private start(board: Board): void {
    const { groups, table } = this;
    groups.read(board);
    table.reset(groups.nodeCount);
    this.unions.length = 0;
    for (let node = 0; node < groups.nodeCount; node++) {
      this.fullsToGroups[node].length = this.fullsToCells[node].length = this.halvesToGroups[node].length = 0;
    }
    for (let node = groups.groupCount; node < groups.nodeCount; node++) {
      const cell = groups.pointOf[node];
      for (const point of groups.neighbours[cell]) {
        const other = groups.nodeOf[point];
        if (other === NONE || other > node) continue;
        table.sets.clear(carrierOf(table.count));
        table.offer(other, node, NONE, 0, Origin.Touch, point, cell);
      }
    }
    const { all } = this.lemmas;
    for (let index = 0; index < all.length; index++) this.applyLemma(all[index], index);
    this.steps += all.length + table.count;
  }

  /** A lemma that lacks one counter is a half connection, with that cell as its key. */
  private applyLemma({ route, needs, carrier }: Lemma, index: number): void {
    const { nodeOf, groupCount } = this.groups;
    const a = nodeOf[route.from];
    const b = nodeOf[route.to];
    if (a === NONE || b === NONE || a === b) return;
    let key = NONE;
    for (const point of needs) {
      const node = nodeOf[point];
      if (node === NONE || (node >= groupCount && key !== NONE)) return;
      if (node >= groupCount) key = node;
    }
    const { sets, count } = this.table;
    const draft = carrierOf(count);
    let size = 0;
    sets.clear(draft);
    for (const point of carrier) {
      const node = nodeOf[point];
      if (node === NONE) return;
      if (node < groupCount) continue;
      sets.add(draft, node);
      size++;
    }
    if (key !== NONE) sets.add(draft, key);
    this.table.offer(a, b, key, key === NONE ? size : size + 1, Origin.Lemma, index, NONE);
  }

  private extendFull(id: number): void {
    const from = this.table.from[id];
    const to = this.table.to[id];
    this.extendFullAt(id, from, to);
    this.extendFullAt(id, to, from);
  }

  private extendFullAt(id: number, middle: number, end: number): void {
    if (middle <= LAST_EDGE) return;
    const endsAtGroup = end < this.groups.groupCount;
    this.joinEach(id, middle, this.fullsToGroups[middle]);
    if (endsAtGroup) this.joinEach(id, middle, this.fullsToCells[middle]);
    this.joinEach(id, middle, this.halvesToGroups[middle]);
    (endsAtGroup ? this.fullsToGroups : this.fullsToCells)[middle].push(id);
  }

  private extendHalf(id: number): void {
    const { table } = this;
    if (table.to[id] < this.groups.groupCount) {
      this.extendHalfAt(id, table.from[id]);
      this.extendHalfAt(id, table.to[id]);
    }
    const older = table.next[id];
    if (older === NONE || table.sets.meet(carrierOf(id), sharedBy(older)) || this.isTooMany(table.to[id]))
      return;
    this.unionsLeft = MAX_UNIONS;
    this.chosen.push(id);
    this.joinInParallel(older);
    this.chosen.pop();
  }

  private extendHalfAt(id: number, middle: number): void {
    if (middle <= LAST_EDGE) return;
    this.joinEach(id, middle, this.fullsToGroups[middle]);
    this.joinEach(id, middle, this.fullsToCells[middle]);
    this.halvesToGroups[middle].push(id);
  }

  private isTooMany(higherEnd: number): boolean {
    return this.table.count > MAX_CONNECTIONS && higherEnd !== LAST_EDGE;
  }

  /** Joins a connection in series with each of the others. An empty middle becomes the key. */
  private joinEach(id: number, middle: number, others: readonly number[]): void {
    const { table } = this;
    const { sets } = table;
    const { groupCount } = this.groups;
    const a = table.otherEnd(id, middle);
    const emptyMiddle = middle >= groupCount;
    const ownSize = table.size[id] + (emptyMiddle ? 1 : 0);
    this.steps += others.length;
    for (let i = 0; i < others.length; i++) {
      const other = others[i];
      const b = table.otherEnd(other, middle);
      const size = ownSize + table.size[other];
      const higher = Math.max(a, b);
      if (a === b || this.isTooMany(higher)) continue;
      if (size > MAX_LOCAL_CARRIER && higher >= groupCount && Math.min(a, b) > LAST_EDGE) continue;
      if (sets.has(carrierOf(id), b) || sets.has(carrierOf(other), a)) continue;
      if (sets.meet(carrierOf(id), carrierOf(other))) continue;
      const draft = carrierOf(table.count);
      sets.unite(draft, carrierOf(id), carrierOf(other));
      if (emptyMiddle) sets.add(draft, middle);
      const key = emptyMiddle ? middle : Math.max(table.key[id], table.key[other]);
      table.offer(a, b, key, size, Origin.Series, id, other);
    }
  }

  /** Adds halves, from `candidate` and those older, to the chosen ones until no cell lies in them all. */
  private joinInParallel(candidate: number): void {
    const { table, chosen } = this;
    const { sets } = table;
    const older = table.next[candidate];
    // Older halves are smaller, so first try to do without this one.
    if (older !== NONE && !sets.meet(this.draftCommonCells(), sharedBy(older))) this.joinInParallel(older);
    if (this.unionsLeft === 0 || sets.within(this.draftCommonCells(), carrierOf(candidate))) return;
    const complete = !sets.meet(carrierOf(table.count), carrierOf(candidate));
    chosen.push(candidate);
    if (complete) this.offerUnion();
    else this.joinInParallel(older);
    chosen.pop();
  }

  private draftCommonCells(): number {
    const { table, chosen } = this;
    const draft = carrierOf(table.count);
    table.sets.intersect(draft, carrierOf(chosen[0]), carrierOf(chosen[chosen.length - 1]));
    for (let i = chosen.length - 2; i > 0; i--) table.sets.intersect(draft, draft, carrierOf(chosen[i]));
    this.steps++;
    return draft;
  }

  private offerUnion(): void {
    const { table, chosen, unions } = this;
    const draft = carrierOf(table.count);
    table.sets.clear(draft);
    for (const id of chosen) table.sets.unite(draft, draft, carrierOf(id));
    const size = table.sets.size(draft);
    this.unionsLeft--;
    if (
      table.offer(
        table.from[chosen[0]],
        table.to[chosen[0]],
        NONE,
        size,
        Origin.Parallel,
        unions.length,
        NONE,
      )
    ) {
      unions.push(chosen.slice());
    }
  }
}
