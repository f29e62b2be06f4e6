// Cuts from odd cycles. A ring of 2k + 1 cliques holds at most k vertices that each lie in two of them.
import { Heap } from '../heap.js';
import type { Allowance } from './budget.js';
import { type Graph, has, neighbourSets } from './graph.js';
import type { Row } from './model.js';

const NEGLIGIBLE = 1e-3;
/** A cycle is overfull if its edges have less than 1 to spare in all. Widening it may make up for some more. */
const MAX_SPARE = 1.5;
/** Makes short cycles, which cut deeper, win ties. */
const SPARE_AN_EDGE = 0.02;
const MIN_EXCESS = 0.05;
/** A search from a vertex that so many new cycles pass through would add little but rows. */
const MAX_USES = 3;
const WORK_PER_STEP = 2e-8;

/** Makes a clique of each edge of the cycle, and adds each vertex that fits into two of them. */
function widen(graph: Graph, sets: Int32Array[], values: Float64Array, cycle: number[]): Row {
  const cliques = cycle.map((vertex, at) => [vertex, cycle[(at + 1) % cycle.length]]);
  const members = [...cycle];
  const common = cliques.flatMap(([a, b]) => [...graph[a]].filter((other) => has(sets[b], other)));
  for (const vertex of [...new Set(common)].sort((a, b) => values[b] - values[a])) {
    if (cycle.includes(vertex)) continue;
    const fitting = cliques.filter((clique) => clique.every((member) => has(sets[vertex], member)));
    if (fitting.length < 2) continue;
    for (const clique of fitting.slice(0, 2)) clique.push(vertex);
    members.push(vertex);
  }
  return { members: members.sort((a, b) => a - b), most: (cycle.length - 1) / 2 };
}

interface Step {
  vertex: number;
  /** What the edges from the source have to spare. */
  rank: number;
  length: number;
  before?: Step;
}

function ringOf(left: Step, right: Step): number[] {
  if (left === right) return [left.vertex];
  if (left.length >= right.length) return [left.vertex, ...ringOf(left.before ?? right, right)];
  return [...ringOf(left, right.before ?? left), right.vertex];
}

/** An odd cycle near the source with little to spare: two shortest paths from it, and an edge between their ends. */
function tightCycle(graph: Graph, values: Float64Array, source: number): { cycle?: number[]; steps: number } {
  const reached = new Map<number, Step>();
  const offered = new Float64Array(graph.length).fill(Infinity);
  const waiting = new Heap<Step>();
  let [least, steps] = [MAX_SPARE, graph.length / 4];
  let cycle;
  for (let step: Step | undefined = { vertex: source, rank: 0, length: 0 }; step; step = waiting.pop()) {
    const { vertex, length } = step;
    if (2 * step.rank >= least) break;
    if (reached.has(vertex)) continue;
    reached.set(vertex, step);
    for (const other of graph[vertex]) {
      const rank = step.rank + Math.max(0, 1 - values[vertex] - values[other]) + SPARE_AN_EDGE;
      const met = offered[other] <= step.rank ? reached.get(other) : undefined;
      if (met && (met.length + length) % 2 === 0 && rank + met.rank < least) {
        const ring = ringOf(step, met);
        if (ring.length > 3) [least, cycle] = [rank + met.rank, ring];
      } else if (rank < offered[other] && 2 * rank < least) {
        offered[other] = rank;
        waiting.push({ vertex: other, rank, length: length + 1, before: step });
      }
    }
    steps += 30 + graph[vertex].length;
  }
  return { cycle, steps };
}

/** Widened odd cycles of which a fractional solution uses too much. */
export function overfullCycles(graph: Graph, values: Float64Array, mayGoOn: Allowance): Row[] {
  const sets = neighbourSets(graph);
  const isFraction = (vertex: number) => values[vertex] > NEGLIGIBLE && values[vertex] < 1 - NEGLIGIBLE;
  const fractions = graph.map((neighbours) => neighbours.filter(isFraction));
  const found = new Map<string, Row>();
  const uses = new Uint16Array(graph.length);
  for (const source of [...graph.keys()].filter(isFraction)) {
    if (uses[source] >= MAX_USES) continue;
    const { cycle = [], steps } = tightCycle(fractions, values, source);
    if (!mayGoOn(WORK_PER_STEP * (steps + 20 * cycle.length * graph[source].length))) return [];
    if (cycle.length === 0) continue;
    const row = widen(graph, sets, values, cycle);
    const used = row.members.reduce((sum, member) => sum + values[member], 0);
    if (used <= row.most + MIN_EXCESS) continue;
    found.set(row.members.join(), row);
    for (const vertex of cycle) uses[vertex]++;
  }
  return [...found.values()];
}
