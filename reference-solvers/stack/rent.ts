import type { Market } from './market.js';
import { type Problem, refusalExtra } from './problem.js';

const ROUNDS = 600;
const RATE = 4e-4;
const SOFTNESS = 0.3;

/** By gap, the rent for a place from then on: about what makes the containers that do not fit choose refusal. */
function rentsOnward(problem: Problem): Float64Array {
  const { events, arrives, leaves, stacks, height } = problem;
  const rents = new Float64Array(events.length);
  const onward = new Float64Array(events.length + 1);
  for (let round = 0; round < ROUNDS; round++) {
    const stored = arrives.map((arrival, each) => {
      const loss = onward[arrival] - onward[leaves[each]] - refusalExtra(problem, each);
      return 1 / (1 + Math.exp(loss / SOFTNESS));
    });
    for (let gap = 0, excess = -stacks * height; gap < events.length; gap++) {
      excess += events[gap] >= 0 ? stored[events[gap]] : -stored[~events[gap]];
      rents[gap] = Math.max(0, rents[gap] + RATE * excess);
    }
    for (let gap = events.length - 1; gap >= 0; gap--) onward[gap] = onward[gap + 1] + rents[gap];
  }
  return onward;
}

/** A first guess: a stack is paid the rent for the rest of the stay, and the two stacks of a move share its cost. */
export function openingPrices({ problem, offsets, ends, size, unlimited }: Market): Float64Array {
  const { arrives, leaves } = problem;
  const rents = rentsOnward(problem);
  const prices = new Float64Array(size);
  for (const [container, offset] of offsets.entries()) {
    for (let gap = arrives[container]; gap < ends[container]; gap++) {
      const rent = unlimited ? 0 : rents[gap] - rents[leaves[container]];
      prices[offset + gap] = gap === arrives[container] ? rent : rent - 0.5;
    }
  }
  return prices;
}
