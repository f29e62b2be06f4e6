// Struction, after Ebenegger, Hammer and de Werra. A largest independent set holds a given vertex or else, in its
// place, two or more of its neighbours. So the vertex and its neighbours can give way to one new vertex for each
// pair of neighbours that do not conflict, and the largest independent set shrinks by exactly one.
import { type Graph, has, neighbourSets } from './graph.js';

/** The most neighbours that a centre may have, and the most vertices by which it may grow the graph. */
const MAX_DEGREE = 40;
const MAX_GROWTH = 12;
/** Of those that grow it, a round takes only a few of the best: reductions may yet make the others cheaper. */
const GROWING_A_ROUND = 30;
const GROWTH_SPREAD = 2;

/** A vertex of the new graph: an old one, or a pair of the neighbours of `centre`. */
interface Heir {
  members: number[];
  centre?: number;
}

/** A graph that stands for a larger one. */
export interface Kernel {
  graph: Graph;
  /** By how much the largest independent set has shrunk. */
  gain: number;
  /** Turns an independent set of this graph into one of the larger, and adds `gain` vertices at its end. */
  restore: (chosen: number[]) => number[];
}

function freePairs(neighbours: Uint16Array, sets: Int32Array[], visit?: (pair: number[]) => void): number {
  let pairs = 0;
  for (let second = 1; second < neighbours.length; second++) {
    for (let first = 0; first < second; first++) {
      if (has(sets[neighbours[second]], neighbours[first])) continue;
      pairs++;
      visit?.([neighbours[first], neighbours[second]]);
    }
  }
  return pairs;
}

function graphOf(old: Graph, heirs: Heir[]): Graph {
  const heirsOf = old.map((): number[] => []);
  for (const [index, { members, centre }] of heirs.entries()) {
    for (const member of members) heirsOf[member].push(index);
    if (centre !== undefined) heirsOf[centre].push(index);
  }
  const seenBy = new Int32Array(heirs.length).fill(-1);
  return heirs.map(({ members, centre }, index) => {
    const neighbours: number[] = [];
    const meet = (other: number) => {
      if (seenBy[other] !== index) neighbours.push(other);
      seenBy[other] = index;
    };
    for (const member of members) {
      for (const rival of old[member]) if (rival !== centre) heirsOf[rival].forEach(meet);
    }
    // The pairs that are used together share their first member, so that k of them stand for k + 1 neighbours.
    for (const other of centre === undefined ? [] : heirsOf[centre])
      if (heirs[other].members[0] !== members[0]) meet(other);
    return Uint16Array.from(neighbours);
  });
}

/** Applies the structions that grow the graph least and do not touch. Undefined if none is worth it. */
export function applyStructions({ graph, gain, restore }: Kernel): Kernel | undefined {
  const sets = neighbourSets(graph);
  const growth = graph.map((neighbours) =>
    neighbours.length > MAX_DEGREE ? Infinity : freePairs(neighbours, sets) - neighbours.length - 1,
  );
  const order = [...graph.keys()]
    .filter((each) => growth[each] <= MAX_GROWTH)
    .sort((a, b) => growth[a] - growth[b]);
  if (order.length === 0) return undefined;
  const isGone = new Uint8Array(graph.length);
  const centres: number[] = [];
  const heirs: Heir[] = [];
  for (const centre of order) {
    const isDear = growth[centre] > growth[order[0]] + GROWTH_SPREAD || centres.length >= GROWING_A_ROUND;
    if (growth[centre] > 0 && isDear) break;
    if (isGone[centre] || graph[centre].some((other) => isGone[other])) continue;
    for (const vertex of [centre, ...graph[centre]]) isGone[vertex] = 1;
    centres.push(centre);
    freePairs(graph[centre], sets, (members) => heirs.push({ members, centre }));
  }
  for (const vertex of graph.keys()) if (!isGone[vertex]) heirs.push({ members: [vertex] });
  const undo = (chosen: number[]) => {
    const replaced = new Set(chosen.map((index) => heirs[index].centre));
    const members = new Set(chosen.flatMap((index) => heirs[index].members));
    return [...members, ...centres.filter((centre) => !replaced.has(centre))];
  };
  return {
    graph: graphOf(graph, heirs),
    gain: gain + centres.length,
    restore: (chosen) => restore(undo(chosen)),
  };
}
