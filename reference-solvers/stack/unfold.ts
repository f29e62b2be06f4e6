// From a flow of the integer program back to the crane's lifts.
import type { Flow } from './flow.js';
import type { Network, Vacancy } from './network.js';
import { ARRIVAL, lift, MOVE, NOWHERE, type Plan, REMOVAL } from './problem.js';

interface Stint {
  container: number;
  from: number;
  stack: number;
  below?: Stint;
}

/** Shares the flow out among the stacks. Any way will do, since each vacancy is used as often as it is left. */
function stintsOf({ ground, histories }: Network, flow: Flow): Stint[] {
  const unshared = [...flow].flatMap(([use, times]) => Array.from({ length: times }, () => use));
  const stints: Stint[] = [];
  const fill = (vacancy: Vacancy | undefined, stack: number, below?: Stint): void => {
    if (vacancy === undefined) return;
    const [use] = unshared.splice(
      unshared.findIndex((each) => each.vacancy === vacancy),
      1,
    );
    const stint = use.stint && { container: use.stint.container, from: vacancy.from, stack, below };
    if (stint) stints.push(stint);
    fill(use.above, stack, stint);
    fill(use.later, stack, below);
  };
  for (let stack = 0; stack < histories.market.problem.stacks; stack++) fill(ground, stack);
  return stints;
}

/** Undefined if two moves wait for each other, which a flow does not mind. */
export function planOf(network: Network, flow: Flow): Plan | undefined {
  const { events, stacks } = network.histories.market.problem;
  const stints = stintsOf(network, flow);
  const tops = new Array<Stint | undefined>(stacks).fill(undefined);
  const plan: number[] = [];
  const onTop = (container: number) => tops.find((top) => top?.container === container);
  const carry = (kind: number, container: number, next?: Stint) => {
    const ending = onTop(container);
    if (ending) tops[ending.stack] = ending.below;
    if (next) tops[next.stack] = next;
    plan.push(lift(kind, container, ending?.stack ?? NOWHERE, next?.stack ?? NOWHERE));
  };
  for (const [gap, event] of events.entries()) {
    const moves = new Set(stints.filter(({ from }) => from === gap));
    const arrival = [...moves].find(({ container }) => container === event);
    if (arrival) moves.delete(arrival);
    while (moves.size > 0) {
      const move = [...moves].find(
        ({ container, stack, below }) => onTop(container) && tops[stack] === below,
      );
      if (move === undefined) return undefined;
      carry(MOVE, move.container, move);
      moves.delete(move);
    }
    carry(event < 0 ? REMOVAL : ARRIVAL, Math.max(event, ~event), arrival);
  }
  return plan;
}
