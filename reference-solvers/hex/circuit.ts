import { FIRST_EDGE, LAST_EDGE, NONE } from './groups.js';
import type { HSearch } from './h-search.js';

/** Ties every node faintly to the first edge, so that a walled-in one still has a voltage. */
const LEAK = 1e-6;
/** A wire's resistance is 1 for each empty end. If its ends do not touch, it has this more, by empty ends… */
const GAP_RESISTANCE = [0.2, 0.2, 2];
/** …and this more for each cell of its carrier. */
const CELL_RESISTANCE = 0.1;

interface Wire {
  a: number;
  b: number;
  conductance: number;
}

/** A wire for each pair of nodes with a full connection: the fewer cells it relies on, the better it conducts. */
function wiresOf({ table, groups }: HSearch): Wire[] {
  const wires: Wire[] = [];
  for (let id = 0; id < table.count; id++) {
    const a = table.from[id];
    const b = table.to[id];
    if (table.key[id] !== NONE || table.rank[id] !== 0) continue;
    const emptyEnds = (a < groups.groupCount ? 0 : 1) + (b < groups.groupCount ? 0 : 1);
    const gap = table.size[id] === 0 ? 0 : GAP_RESISTANCE[emptyEnds] + CELL_RESISTANCE * table.size[id];
    wires.push({ a, b, conductance: 1 / (emptyEnds + gap) });
  }
  return wires;
}

/**
 * Judges a position as Shannon did: a player's connections are wires between their edges, and the
 * cells that carry the most current matter most.
 */
export class Circuit {
  /** Multiplications done in all measurements. */
  steps = 0;
  private readonly matrix: Float64Array;

  constructor(maxNodes: number) {
    this.matrix = new Float64Array(maxNodes * maxNodes);
  }

  /** Adds each empty cell's share of the current to `flow`. */
  addCurrents(search: HSearch, flow: Float32Array): void {
    const { nodeCount, groupCount, pointOf } = search.groups;
    const wires = wiresOf(search);
    const voltage = this.voltages(wires, nodeCount);
    for (const { a, b, conductance } of wires) {
      const current = Math.abs(voltage[a] - voltage[b]) * conductance;
      if (a >= groupCount) flow[pointOf[a]] += current;
      if (b >= groupCount) flow[pointOf[b]] += current;
    }
  }

  /**
   * The voltages when a unit of current enters at the last edge and leaves at the first, by Gaussian
   * elimination from the last node down. Cells are wired only to near cells and to groups, so rows stay sparse.
   */
  private voltages(wires: Wire[], count: number): Float64Array {
    const { matrix } = this;
    matrix.fill(0, 0, count * count);
    for (let node = 0; node < count; node++) matrix[node * count + FIRST_EDGE] = LEAK;
    for (const { a, b, conductance } of wires) matrix[b * count + a] += conductance;
    const total = new Float64Array(count);
    const wired = new Int32Array(count);
    for (let node = count - 1; node >= LAST_EDGE; node--) {
      const row = node * count;
      let degree = 0;
      for (let other = 0; other < node; other++) {
        if (matrix[row + other] === 0) continue;
        total[node] += matrix[row + other];
        wired[degree++] = other;
      }
      for (let i = 1; i < degree; i++) {
        const share = matrix[row + wired[i]] / total[node];
        const target = wired[i] * count;
        for (let j = 0; j < i; j++) matrix[target + wired[j]] += share * matrix[row + wired[j]];
      }
      this.steps += 2 * node + (degree * degree) / 2;
    }
    const voltage = new Float64Array(count);
    voltage[LAST_EDGE] = 1 / total[LAST_EDGE];
    for (let node = LAST_EDGE + 1; node < count; node++) {
      let sum = 0;
      for (let other = 0; other < node; other++) sum += matrix[node * count + other] * voltage[other];
      voltage[node] = sum / total[node];
    }
    return voltage;
  }
}
