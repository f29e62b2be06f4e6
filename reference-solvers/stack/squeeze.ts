import type { Budget } from '../budget.js';
import type { Random } from '../random.js';
import { Demand } from './demand.js';
import { flowThrough } from './flow.js';
import { GuidedSearch } from './guided.js';
import { Histories, type Valuation } from './histories.js';
import { Market } from './market.js';
import { networkWithin } from './network.js';
import { Pricing } from './pricing.js';
import { costOf, type Plan, type Problem } from './problem.js';
import { planOf } from './unfold.js';

/** In units of effort. */
const MARKET_STEP = 1 / 3.5e8;

/** Prices are of no use before this many times the work of one bound has gone into them. */
const BOUNDS_TO_A_USE = 30;
/** Narrow beams that differ do better than one wide beam, so they widen only slowly. */
const FIRST_WIDTH = 80;
const WIDENING = 1.06;
const MAX_WIDTH = 3000;
/** How much chance blurs the ranking of drafts, so that a beam does not fill up with one family. */
const BLURS = [0.015, 0.04, 0.07];
/** Beams under the same prices end alike, so all the prices of each container are shifted by up to this. */
const SHAKE = 0.02;
/** Valued at this share of the prices' temperature, a stack with many good futures is worth more. */
const SOFTNESS = 0.5;

/** Closes the gap from both sides: better prices raise the bound, and guide the search for a cheaper plan. */
export class Squeeze {
  /** The cheapest plan that it has found, if it beat the cost that it began with. */
  plan?: Plan;
  /** The highest cost that the integer program has ruled out. */
  private ruledOut = -1;
  private readonly market: Market;
  private readonly pricing: Pricing;
  private readonly guides: { prices: Float64Array; temperature: number }[] = [];

  constructor(
    problem: Problem,
    public cost: number,
    private readonly knownBound: number,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    this.market = new Market(problem);
    this.pricing = new Pricing(this.market);
  }

  get bound(): number {
    return Math.max(this.knownBound, Math.ceil(this.pricing.best.bound), this.ruledOut + 1);
  }

  /** The prices behind the bound, if they are needed. */
  get evidence(): Histories | undefined {
    return this.bound > this.knownBound ? this.pricing.best : undefined;
  }

  /** Works until `end` of the budget is gone or no higher bound is in sight, and not at all on too small a budget. */
  raiseBound(end: number, { andPlan }: { andPlan: boolean }): void {
    const { pricing, budget } = this;
    const before = budget.spent;
    if (!this.mayGoOn(end) || before + BOUNDS_TO_A_USE * (budget.spent - before) > end) return;
    while (this.mayGoOn(end) && pricing.mayPass(this.bound)) {
      pricing.round(() => this.mayGoOn(end));
      const { latest, temperature } = pricing;
      if (!andPlan || !pricing.isSettled) continue;
      this.guides.push({ prices: latest.prices, temperature });
      this.tryBeam(latest, FIRST_WIDTH, end);
    }
  }

  lowerCost(end: number): void {
    const { random, guides, market } = this;
    for (let width = FIRST_WIDTH; guides.length > 0 && this.mayGoOn(end); width *= WIDENING) {
      // Hot prices give a lower bound but better plans, since they count on no single future.
      const { prices, temperature } = guides[Math.floor(guides.length * random.fraction() ** 3)];
      const sharp = new Histories(market, this.shaken(prices));
      const valuation = random.chance(0.5)
        ? new Demand(sharp, SOFTNESS * temperature).valuation(sharp.prices)
        : sharp;
      this.tryBeam(valuation, Math.min(width, MAX_WIDTH), end);
    }
  }

  /** Once prices can do no more, asks the integer program for a plan at the bound. If there is none, the bound rises. */
  async decide(end: number): Promise<void> {
    const { pricing, budget } = this;
    if (pricing.mayPass(this.bound)) return;
    // The nearer the prices come to the bound, the less they leave to decide.
    while (this.mayGoOn(end) && pricing.mayPass(-Infinity)) pricing.round(() => this.mayGoOn(end));
    while (this.mayGoOn(end)) {
      const network = networkWithin(pricing.best, this.bound, () => this.mayGoOn(end));
      const flow = network && (await flowThrough(network, (work) => budget.add(work) < end));
      if (network === undefined || flow === undefined) return;
      if (flow !== 'none') return this.keepIfCheaper(planOf(network, flow));
      this.ruledOut = network.limit;
    }
  }

  private shaken(prices: Float64Array): Float64Array {
    const { offsets, ends, problem } = this.market;
    const shifted = prices.slice();
    for (const [container, offset] of offsets.entries()) {
      const shift = SHAKE * (2 * this.random.fraction() - 1);
      for (let gap = problem.arrives[container]; gap < ends[container]; gap++) shifted[offset + gap] += shift;
    }
    return shifted;
  }

  private tryBeam(valuation: Valuation, width: number, end: number): void {
    const { random } = this;
    const blur = random.pick(BLURS);
    const noise = () => blur * Math.log(-Math.log(1 - random.fraction()) + Number.MIN_VALUE);
    const plan = new GuidedSearch(valuation, this.cost - 1, noise).plan(() =>
      this.mayGoOn(end) ? width : 0,
    );
    this.keepIfCheaper(plan);
  }

  private keepIfCheaper(plan?: Plan): void {
    if (plan && costOf(plan) < this.cost) [this.plan, this.cost] = [plan, costOf(plan)];
  }

  private mayGoOn(end: number): boolean {
    const spent = this.budget.add(this.market.work * MARKET_STEP);
    this.market.work = 0;
    return spent < end && this.bound < this.cost;
  }
}
