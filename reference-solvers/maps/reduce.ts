import { add, emptySet, type Graph, has, neighbourSets, remove } from './graph.js';

const NONE = -1;
const SEVERAL = -2;

/** The one vertex that two sets share, or NONE or SEVERAL. It looks from word `first` on, and then round. */
function onlyCommon(a: Int32Array, b: Int32Array, first: number): number {
  let found = NONE;
  for (let left = a.length, word = first; left > 0; left--, word = word + 1 < a.length ? word + 1 : 0) {
    const common = a[word] & b[word];
    if (common === 0) continue;
    if (found !== NONE || (common & (common - 1)) !== 0) return SEVERAL;
    found = word * 32 + 31 - Math.clz32(common);
  }
  return found;
}

/**
 * Xiao and Nagamochi's test. Suppose that every largest independent set holds `vertex`, and so all of `forced`.
 * A rival that conflicts with just one forced vertex could replace it, unless the set also holds a neighbour
 * of the rival. If it has only one that the set could hold, that one is forced too; if it has none, the
 * supposition was false.
 */
function isDispensable(graph: Graph, sets: Int32Array[], alive: Int32Array, vertex: number): boolean {
  const forced = emptySet(graph);
  const possible = alive.slice();
  const rivals = [];
  for (let next = vertex; next !== NONE;) {
    add(forced, next);
    remove(possible, next);
    for (const other of graph[next]) {
      if (has(possible, other)) rivals.push(other);
      remove(possible, other);
    }
    next = NONE;
    for (const rival of rivals) {
      // A city's places are numbered together, so a rival's own word mostly settles it.
      const blocker = onlyCommon(sets[rival], possible, rival >> 5);
      if (blocker === SEVERAL || onlyCommon(sets[rival], forced, 0) === SEVERAL) continue;
      if (blocker === NONE) return true;
      next = blocker;
    }
  }
  return false;
}

/** Drops vertices that a largest independent set can do without, and returns the others. */
export function reduce(graph: Graph): number[] {
  const sets = neighbourSets(graph);
  const alive = emptySet(graph);
  let left = [...graph.keys()];
  for (const vertex of left) add(alive, vertex);
  for (let before = Infinity; left.length < before;) {
    before = left.length;
    for (const vertex of left) if (isDispensable(graph, sets, alive, vertex)) remove(alive, vertex);
    // A removal often allows the next one along, so the passes go back and forth.
    left = left.filter((vertex) => has(alive, vertex)).reverse();
  }
  return left;
}
