import type { Allowance } from './budget.js';
import { type Graph, subgraph } from './graph.js';
import { reduce } from './reduce.js';
import { applyStructions, type Kernel } from './struction.js';

/** Later rounds gain little and make the graph dense. */
const MAX_ROUNDS = 24;
/** With fewer centres a vertex, the graph is dense or regular, and structions would only nibble at its rim. */
const MIN_SHARE = 0.03;
const WORK_PER_NEIGHBOUR = 1.6e-6;

function reduced({ graph, gain, restore }: Kernel): Kernel {
  const kept = reduce(graph);
  return {
    graph: subgraph(graph, kept),
    gain,
    restore: (chosen) => restore(chosen.map((each) => kept[each])),
  };
}

/** Shrinks a graph by reductions and structions in turn. Its linear program gets tighter as well. */
export function kernelOf(graph: Graph, mayGoOn: Allowance): Kernel {
  let kernel = reduced({ graph, gain: 0, restore: (chosen) => chosen });
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const neighbours = kernel.graph.reduce((sum, { length }) => sum + length, 0);
    const next = mayGoOn(0) ? applyStructions(kernel) : undefined;
    if (next === undefined || next.gain < MIN_SHARE * kernel.graph.length) break;
    kernel = reduced(next);
    mayGoOn(WORK_PER_NEIGHBOUR * neighbours);
  }
  return kernel;
}
