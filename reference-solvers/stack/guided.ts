import { Heap } from '../heap.js';
import { entryCost, type Valuation } from './histories.js';
import { Pile } from './pile.js';
import { ARRIVAL, lift, MOVE, NOWHERE, type Plan, refusalExtra, REMOVAL } from './problem.js';

/** Moves that cost little at these prices can fill a beam. Those that a removal needs may fill it this many times. */
const DIGGING = 3;

/** A plan's lifts, from the last to the first. */
interface Trail {
  lift: number;
  before?: Trail;
}

interface Draft {
  piles: readonly Pile[];
  /** Its cost beyond one lift a request. */
  extra: number;
  trail?: Trail;
}

/** A way to go on from a draft. A move to NOWHERE stands for all the moves from its stack. */
interface Option {
  draft: Draft;
  kind: number;
  from: number;
  to: number;
  /** Its forecast, than which no plan that goes on this way costs less, and some noise. */
  rank: number;
}

/** Drafts with different depots, whatever the order of their stacks. A clash of hashes only loses a draft. */
class Drafts {
  readonly all: Draft[] = [];
  private readonly extras = new Map<number, number>();

  /** Says whether it was new, or cheaper. */
  add(draft: Draft): boolean {
    const hash = draft.piles.reduce((sum, pile) => (sum + pile.hash) & 0x3fffffff, 0);
    if ((this.extras.get(hash) ?? Infinity) <= draft.extra) return false;
    this.extras.set(hash, draft.extra);
    this.all.push(draft);
    return true;
  }
}

/** A beam search that ranks drafts by the market's bound on any plan that begins with them. */
export class GuidedSearch {
  private options = new Heap<Option>();
  private gap = 0;
  /** The part of every forecast that no draft changes: the requests, and the containers still to come. */
  private ahead: number;

  /** It looks only for plans that cost at most `limit`. */
  constructor(
    private readonly valuation: Valuation,
    private readonly limit: number,
    private readonly noise: () => number,
  ) {
    const { arrives, events } = valuation.market.problem;
    this.ahead = arrives.reduce((sum, _, container) => sum + entryCost(valuation, container), events.length);
  }

  /** `widthNow` is asked before each event. A width of 0 gives up. */
  plan(widthNow: () => number): Plan | undefined {
    const { events, stacks } = this.valuation.market.problem;
    let beam: Draft[] = [{ piles: new Array<Pile>(stacks).fill(new Pile(this.valuation)), extra: 0 }];
    for (; this.gap < events.length && beam.length > 0; this.gap++) {
      beam = this.advance(beam, widthNow());
      if (events[this.gap] >= 0) this.ahead -= entryCost(this.valuation, events[this.gap]);
    }
    if (beam.length === 0) return undefined;
    const lifts = [];
    const best = beam.reduce((held, draft) => (draft.extra < held.extra ? draft : held));
    for (let { trail } = best; trail; trail = trail.before) lifts.push(trail.lift);
    return lifts.reverse();
  }

  /** The best drafts that meet one more request, after any moves. */
  private advance(beam: readonly Draft[], width: number): Draft[] {
    const [moved, met] = [new Drafts(), new Drafts()];
    this.options = new Heap();
    for (const draft of beam) if (moved.add(draft)) this.branch(draft);
    for (let option; met.all.length < width && (option = this.options.pop());) {
      if (option.kind !== MOVE) met.add(this.follow(option));
      else if (moved.all.length > beam.length + (this.digs(option) ? DIGGING : 1) * width) continue;
      else if (option.to === NOWHERE) this.branchOnTarget(option);
      else {
        const draft = this.follow(option);
        if (moved.add(draft)) this.branch(draft);
      }
    }
    return met.all;
  }

  private digs({ draft, from }: Option): boolean {
    return draft.piles[from].last === this.gap;
  }

  private offer(draft: Draft, kind: number, from: number, to: number, forecast: number): void {
    this.valuation.market.work += 15;
    if (forecast > this.limit) return;
    this.valuation.market.work += 80;
    const noise = kind === MOVE && to === NOWHERE ? 0 : this.noise();
    this.options.push({ draft, kind, from, to, rank: forecast + noise });
  }

  /** The stacks with room, with one empty one at most. */
  private targets(piles: readonly Pile[], visit: (stack: number) => void): void {
    const { height } = this.valuation.market.problem;
    for (let stack = 0, hadEmpty = false; stack < piles.length; stack++) {
      if (piles[stack].height === height || (hadEmpty && piles[stack].height === 0)) continue;
      hadEmpty ||= piles[stack].height === 0;
      visit(stack);
    }
  }

  /**
   * Whether storing this container leaves too few free places to dig out the one that is asked for next. No price
   * shows that, and a beam of such drafts would die out.
   */
  private wouldLock(piles: readonly Pile[], container: number): boolean {
    const { height, leaves } = this.valuation.market.problem;
    let free = piles.length * height - 1;
    let next = piles[0];
    for (const pile of piles) {
      free -= pile.height;
      if (pile.last < next.last) next = pile;
    }
    return next.last < leaves[container] && free < height - next.soonest;
  }

  private branch(draft: Draft): void {
    const { gap, valuation } = this;
    const { problem } = valuation.market;
    const { piles } = draft;
    const event = problem.events[gap];
    let now = draft.extra + this.ahead;
    let next = event < 0 ? now : now - entryCost(valuation, event);
    let source = NOWHERE;
    for (let stack = 0; stack < piles.length; stack++) {
      now += piles[stack].value(gap);
      if (piles[stack].last === gap) source = stack;
      else next += piles[stack].value(gap + 1);
    }
    valuation.market.work += 20 * piles.length;
    if (event >= 0) {
      this.offer(draft, ARRIVAL, NOWHERE, NOWHERE, next + refusalExtra(problem, event));
      if (!this.wouldLock(piles, event))
        this.targets(piles, (to) => {
          const change = piles[to].with(event).value(gap + 1) - piles[to].value(gap + 1);
          this.offer(draft, ARRIVAL, NOWHERE, to, next + change);
        });
    } else if (source === NOWHERE || piles[source].top === ~event) {
      // Any move that could come first can as well come after.
      const uncovered = source === NOWHERE ? undefined : piles[source].below;
      return this.offer(draft, REMOVAL, source, NOWHERE, next + (uncovered?.value(gap + 1) ?? 0));
    }
    for (let from = 0; from < piles.length; from++) {
      const pile = piles[from];
      if (!pile.below) continue;
      this.offer(
        draft,
        MOVE,
        from,
        NOWHERE,
        now + pile.liftCost(gap) + pile.below.value(gap) - pile.value(gap),
      );
    }
  }

  private branchOnTarget({ draft, from, rank }: Option): void {
    const { gap } = this;
    const { piles } = draft;
    const unpriced = rank - piles[from].liftCost(gap) + 1;
    this.targets(piles, (to) => {
      if (to === from) return;
      const change = piles[to].with(piles[from].top).value(gap) - piles[to].value(gap);
      this.offer(draft, MOVE, from, to, unpriced + change);
    });
  }

  private follow({ draft, kind, from, to }: Option): Draft {
    const { problem } = this.valuation.market;
    const event = problem.events[this.gap];
    const piles = draft.piles.slice();
    const container = kind === MOVE ? piles[from].top : Math.max(event, ~event);
    if (from !== NOWHERE) piles[from] = piles[from].below ?? piles[from];
    if (to !== NOWHERE) piles[to] = piles[to].with(container);
    const isRefusal = kind === ARRIVAL && to === NOWHERE;
    const cost = isRefusal ? refusalExtra(problem, container) : Number(kind === MOVE);
    this.valuation.market.work += 300 + 5 * piles.length;
    return {
      piles,
      extra: draft.extra + cost,
      trail: { lift: lift(kind, container, from, to), before: draft.trail },
    };
  }
}
