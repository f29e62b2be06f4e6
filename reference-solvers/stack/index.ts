import { formatOrders } from '../../checkers/stack/play.js';
import type { Schedule } from '../../checkers/stack/schedule.js';
import { Budget } from '../budget.js';
import { Random } from '../random.js';
import type { Reference, Search, Solution } from '../reference.js';
import { Beam } from './beam.js';
import { lowerBound } from './bound.js';
import { solveExactly } from './exact.js';
import { generate } from './generate.js';
import { play } from './online.js';
import { polish } from './polish.js';
import { costOf, ordersOf, type Plan, type Problem, problemOf } from './problem.js';

/** In units of effort. */
const SOLVING_A_ROW = 1 / 1.5e4;
const VISITING_A_STATE = 1 / 2e6;
const LOOKING_AT_A_STACK = 1 / 1.6e8;

/** The share of the budget by which the bound, and then the exact search, must be done. */
const BOUND_END = 0.2;
const EXACT_END = 0.7;
/** The share of the budget for the beam. Polishing gets what is left. */
const BEAM_SHARE = 0.05;
const BEAM_WIDTH = 8;

function isSmall({ stacks, height, arrives }: Problem): boolean {
  return stacks * height <= 10 || arrives.length <= 30;
}

function planByBeam(problem: Problem, budget: Budget): Plan {
  const beam = new Beam(problem);
  const end = Math.min(1, budget.spent + BEAM_SHARE);
  return beam.plan(() => {
    budget.add(beam.work * LOOKING_AT_A_STACK);
    beam.work = 0;
    return budget.spent < end ? BEAM_WIDTH : 0;
  });
}

async function solve(schedule: Schedule, search: Search): Promise<Solution> {
  const problem = problemOf(schedule);
  const budget = new Budget(search);
  const solutionOf = (plan: Plan, bound = costOf(plan)) => ({
    answer: formatOrders(ordersOf(plan, schedule.y)),
    objective: costOf(plan),
    bound,
  });
  const allowExact = (visits: number) => budget.add(visits * VISITING_A_STATE) < EXACT_END;
  const bound = await lowerBound(problem, (rows) => budget.add(rows * SOLVING_A_ROW) < BOUND_END);
  const quick = new Beam(problem).plan(() => 0);
  if (costOf(quick) === bound) return solutionOf(quick);
  const exact = isSmall(problem) ? solveExactly(problem, allowExact) : undefined;
  if (exact !== undefined) return solutionOf(exact);
  const random = new Random(search.seed, search.lane);
  return solutionOf(polish(problem, planByBeam(problem, budget), bound, random, budget), bound);
}

export const reference: Reference<Schedule> = { parallel: true, solve, generate, play };
