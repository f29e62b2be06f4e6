import { formatOrders } from '../../checkers/stack/play.js';
import { replayPlay } from '../../checkers/stack/referee.js';
import type { Schedule } from '../../checkers/stack/schedule.js';
import { Budget } from '../budget.js';
import { Random } from '../random.js';
import type { Reference, Search, Solution } from '../reference.js';
import { Beam } from './beam.js';
import { lowerBound } from './bound.js';
import { solveExactly } from './exact.js';
import { flowThrough } from './flow.js';
import { generate } from './generate.js';
import { Market } from './market.js';
import { networkWithin } from './network.js';
import { play } from './online.js';
import { polish } from './polish.js';
import { costOf, ordersOf, type Plan, type Problem, problemOf } from './problem.js';
import { formatPrices, parsePrices } from './proof.js';
import { Squeeze } from './squeeze.js';

/** In units of effort. */
const SOLVING_A_ROW = 1 / 1.5e4;
const VISITING_A_STATE = 1 / 2e6;
const LOOKING_AT_A_STACK = 1 / 1.6e8;

/** The share of the budget by which the bound, and then the exact search, must be done. */
const BOUND_END = 0.2;
const EXACT_END = 0.7;
/** The shares of the budget for a first plan. */
const BEAM_SHARE = 0.03;
const FIRST_POLISH_SHARE = 0.03;
const NEAR_POLISH_SHARE = 0.2;
const NEAR = 2;
const BEAM_WIDTH = 8;
/** A budget of which the prices take more than this share is too small for the integer program. */
const DECIDING_START = 0.3;
/** Lanes take turns to favour the bound and the plan. Polishing gets what they leave. */
const LANES = [
  { pricingEnd: 0.9, guidingEnd: 0.95 },
  { pricingEnd: 0.6, guidingEnd: 0.9 },
];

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

/** Polishing alone often reaches the simple bound in a roomy depot, so it gets more time if it comes near. */
function firstPlan(problem: Problem, bound: number, random: Random, budget: Budget): Plan {
  const polished = (plan: Plan, share: number) =>
    polish(problem, plan, bound, random, budget, Math.min(1, budget.spent + share));
  const plan = polished(planByBeam(problem, budget), FIRST_POLISH_SHARE);
  return costOf(plan) - bound <= NEAR ? polished(plan, NEAR_POLISH_SHARE) : plan;
}

function solveIfSmall(problem: Problem, budget: Budget): Plan | undefined {
  const allow = (visits: number) => budget.add(visits * VISITING_A_STATE) < EXACT_END;
  return isSmall(problem) ? solveExactly(problem, allow) : undefined;
}

function simpleBound(problem: Problem, budget: Budget): Promise<number> {
  return lowerBound(problem, (rows) => budget.add(rows * SOLVING_A_ROW) < BOUND_END);
}

async function solve(schedule: Schedule, search: Search): Promise<Solution> {
  const problem = problemOf(schedule);
  const budget = new Budget(search);
  const playOf = (plan: Plan) => ({
    answer: formatOrders(ordersOf(plan, schedule.y)),
    objective: costOf(plan),
  });
  const simple = await simpleBound(problem, budget);
  const quick = new Beam(problem).plan(() => 0);
  const exact = costOf(quick) === simple ? quick : solveIfSmall(problem, budget);
  if (exact !== undefined) return { ...playOf(exact), bound: costOf(exact) };

  const random = new Random(search.seed, search.lane);
  const first = firstPlan(problem, simple, random, budget);
  const { start } = search;
  const known = start === undefined ? undefined : replayPlay(schedule, start).check;
  const cheapest = (plan: Plan) =>
    start !== undefined && known?.valid && known.objective <= costOf(plan)
      ? { answer: start, objective: known.objective }
      : playOf(plan);

  const squeeze = new Squeeze(problem, cheapest(first).objective, simple, random, budget);
  const { pricingEnd, guidingEnd } = LANES[search.lane % LANES.length];
  squeeze.raiseBound(pricingEnd, { andPlan: true });
  if (search.lane % LANES.length === 0 && budget.spent < DECIDING_START) {
    squeeze.lowerCost(DECIDING_START);
    await squeeze.decide(pricingEnd);
  }
  squeeze.lowerCost(guidingEnd);
  const { bound, evidence, plan = first } = squeeze;
  const last = squeeze.cost === bound ? plan : polish(problem, plan, bound, random, budget);
  return { ...cheapest(last), bound, proof: evidence && formatPrices(evidence) };
}

/** Tries the ways to a bound from the quickest on. */
async function showBound(schedule: Schedule, claim: Solution, search: Search): Promise<number> {
  const problem = problemOf(schedule);
  const budget = new Budget(search);
  const histories = claim.proof === undefined ? undefined : parsePrices(new Market(problem), claim.proof);
  const stored = Math.ceil(histories?.bound ?? 0);
  if (stored >= claim.bound) return stored;
  const simple = Math.max(stored, await simpleBound(problem, budget));
  if (simple >= claim.bound) return simple;
  const exact = solveIfSmall(problem, budget);
  if (exact !== undefined) return costOf(exact);
  const network = histories && networkWithin(histories, claim.bound - 1, () => budget.add(0) < 1);
  if (network && (await flowThrough(network, (work) => budget.add(work) < 1)) === 'none') return claim.bound;
  const squeeze = new Squeeze(problem, claim.bound, simple, new Random(search.seed), budget);
  squeeze.raiseBound(1, { andPlan: false });
  await squeeze.decide(1);
  return squeeze.bound;
}

export const reference: Reference<Schedule> = { parallel: true, solve, showBound, generate, play };
