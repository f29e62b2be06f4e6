import type { Allowance } from './budget.js';
import { add, emptySet, type Graph, has, neighbourSets } from './graph.js';

/** Vertices that all conflict with each other, so that at most one of them is used. */
export type Clique = number[];

/** Past this many members in all, HiGHS needs too much memory and stays too long between two interrupts. */
const MAX_COVER_SIZE = 300_000;

const NEGLIGIBLE = 1e-3;
const PARTNERS_TRIED = 8;
const WORK_PER_STEP = 1e-8;

/** Grows a clique from a vertex while some candidate fits, taking the wanted ones first. */
function growClique(
  sets: Int32Array[],
  vertex: number,
  candidates: number[],
  isWanted: (candidate: number) => boolean,
): Clique {
  const clique = [vertex];
  while (candidates.length > 0) {
    const next = candidates.find(isWanted) ?? candidates[0];
    clique.push(next);
    candidates = candidates.filter((other) => has(sets[next], other));
  }
  return clique;
}

/** How many cliques it takes, greedily, to hold every vertex: a quick bound on an independent set. */
export function countPartition(graph: Graph): number {
  const sets = neighbourSets(graph);
  const isHeld = new Uint8Array(graph.length);
  const byDegree = (a: number, b: number) => graph[a].length - graph[b].length;
  let cliques = 0;
  for (const vertex of [...graph.keys()].sort(byDegree)) {
    if (isHeld[vertex]) continue;
    const candidates = [...graph[vertex]].filter((other) => !isHeld[other]).sort(byDegree);
    for (const member of growClique(sets, vertex, candidates, () => true)) isHeld[member] = 1;
    cliques++;
  }
  return cliques;
}

/** Maximal cliques, enough that every conflict lies in one; undefined if they are too many or take too long. */
export function coverConflicts(graph: Graph, mayGoOn: Allowance): Clique[] | undefined {
  const sets = neighbourSets(graph);
  const cliques = [];
  const covered = graph.map(() => emptySet(graph));
  let size = 0;
  for (const [vertex, neighbours] of graph.entries()) {
    const candidates = [...neighbours];
    const isUncovered = (other: number) => !has(covered[vertex], other);
    while (candidates.some(isUncovered)) {
      const clique = growClique(sets, vertex, candidates, isUncovered);
      for (const a of clique) for (const b of clique) add(covered[a], b);
      cliques.push(clique);
      size += clique.length;
      if (size > MAX_COVER_SIZE || !mayGoOn(WORK_PER_STEP * clique.length * candidates.length))
        return undefined;
    }
  }
  return cliques;
}

/** Maximal cliques of which a fractional solution uses more than one vertex in all. */
export function overfullCliques(graph: Graph, values: Float64Array, mayGoOn: Allowance): Clique[] {
  const sets = neighbourSets(graph);
  const found = new Map<string, Clique>();
  for (const [vertex, neighbours] of graph.entries()) {
    if (values[vertex] < NEGLIGIBLE) continue;
    const candidates = [...neighbours].sort((a, b) => values[b] - values[a]);
    for (const partner of candidates.slice(0, PARTNERS_TRIED)) {
      if (values[partner] < NEGLIGIBLE) break;
      const clique = growClique(sets, vertex, candidates, (other) => other === partner);
      const used = clique.reduce((sum, member) => sum + values[member], 0);
      if (used > 1 + NEGLIGIBLE) found.set(clique.sort((a, b) => a - b).join(), clique);
      if (!mayGoOn(WORK_PER_STEP * clique.length * candidates.length)) return [];
    }
  }
  return [...found.values()];
}
