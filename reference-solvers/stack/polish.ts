import type { Budget } from '../budget.js';
import type { Random } from '../random.js';
import {
  containerOf,
  costOf,
  type Plan,
  type Problem,
  refusing,
  sourceOf,
  targetOf,
  NOWHERE,
} from './problem.js';
import { Router } from './route.js';

/** In units of effort. */
const ROUTING_STEP = 1 / 2.5e7;

const HOT = 0.35;
const COLD = 0.12;

/** A few containers that are lifted at about the same time from up to three stacks, or refused then. */
function chooseRelated(plan: Plan, { stacks }: Problem, random: Random): number[] {
  const stackAt = (index: number) => Math.min(sourceOf(plan[index]), targetOf(plan[index]));
  const wanted = random.between(2, 10);
  const centre = random.below(plan.length);
  const close = [stackAt(centre), random.below(stacks), random.below(stacks)];
  const chosen = new Set<number>();
  for (let reach = 0; reach < 2 * plan.length && chosen.size < wanted; reach++) {
    const index = centre + (reach % 2 === 0 ? reach / 2 : -(reach + 1) / 2);
    if (index < 0 || index >= plan.length) continue;
    const stack = stackAt(index);
    if (close.includes(stack) || random.chance(stack === NOWHERE ? 0.3 : 0.02))
      chosen.add(containerOf(plan[index]));
  }
  return [...chosen];
}

/** Anneals a plan by refusing a few containers and taking them in again, until it costs `bound` or `end` of the budget is gone. */
export function polish(
  problem: Problem,
  start: Plan,
  bound: number,
  random: Random,
  budget: Budget,
  end = 1,
): Plan {
  const router = new Router(problem, random);
  const marked = new Uint8Array(problem.leaves.length);
  const begin = budget.spent;
  let [current, best] = [start, start];
  let [currentCost, bestCost] = [costOf(start), costOf(start)];
  while (bestCost > bound && budget.spent < end) {
    const temperature = HOT + ((COLD - HOT) * (budget.spent - begin)) / (end - begin);
    router.work = 0;
    for (let round = 0; round < 50; round++) {
      const containers = random.shuffle(chooseRelated(current, problem, random));
      marked.fill(0);
      for (const container of containers) marked[container] = 1;
      const plan = refusing(current, marked);
      for (const container of containers) router.admit(plan, container);
      const cost = costOf(plan);
      if (cost > currentCost - temperature * Math.log(random.fraction())) continue;
      [current, currentCost] = [plan, cost];
      if (cost < bestCost) [best, bestCost] = [plan, cost];
    }
    budget.add(router.work * ROUTING_STEP);
  }
  return best;
}
