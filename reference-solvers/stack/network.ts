// The histories of one stack as paths through its piles, less all that the prices show to be too dear.
import { entryCost, type Histories } from './histories.js';
import { Pile } from './pile.js';
import { refusalExtra } from './problem.js';

/** HiGHS cannot be interrupted until it has solved the fractional program, which beyond this takes minutes. */
const MAX_ARCS = 200_000;

/** A pile at one moment. In each gap a stack first hands containers on, and then takes others. */
export interface Stage {
  pile: Pile;
  gap: number;
  /** At the market's prices, the cheapest way here from the start, and from here to the end. */
  before: number;
  after: number;
}

export interface Arc {
  from: Stage;
  to: Stage;
  /** 1 if it takes its new top container, −1 if it hands on its old one, and 0 if there is no trade. */
  trade: number;
  /** At the market's prices. */
  cost: number;
}

export interface Network {
  histories: Histories;
  /** Every play of at most this cost lies within it. */
  limit: number;
  /** In an order in which each path meets them. */
  arcs: Arc[];
  start: Stage;
  /** The containers that may be refused. */
  refusable: number[];
}

/** The container that an arc trades. */
export function tradedBy({ from, to, trade }: Arc): number {
  return (trade > 0 ? to : from).pile.top;
}

/** The stages of one moment, by height. */
class Moment {
  readonly byHeight: Map<Pile, Stage>[] = [];

  constructor(readonly gap: number) {}

  at(pile: Pile): Stage {
    while (this.byHeight.length <= pile.height) this.byHeight.push(new Map());
    const stages = this.byHeight[pile.height];
    const stage = stages.get(pile) ?? { pile, gap: this.gap, before: Infinity, after: Infinity };
    stages.set(pile, stage);
    return stage;
  }
}

/**
 * A play costs the bound, and as much more as each stack's history and each container's entry miss the cheapest.
 * So in a play of at most `limit`, none misses by more than `limit` exceeds the bound. This is the network of the
 * histories that do not. Undefined if it is too large, or if `mayGoOn` disagrees.
 */
export function networkWithin(
  histories: Histories,
  limit: number,
  mayGoOn: () => boolean,
): Network | undefined {
  const { market, prices, bound, empty } = histories;
  const { problem, offsets } = market;
  const { events, arrives, leaves, height } = problem;
  const dearest = empty[0] + limit - bound;
  const arcs: Arc[] = [];
  const link = (from: Stage, moment: Moment, pile: Pile, trade = 0, cost = 0) => {
    market.work += 150;
    if (from.before + cost + pile.value(moment.gap) > dearest) return;
    const to = moment.at(pile);
    to.before = Math.min(to.before, from.before + cost);
    arcs.push({ from, to, trade, cost });
  };
  const put = (from: Stage, moment: Moment, container: number) => {
    if (from.pile.height === height || from.pile.holds(container)) return;
    link(from, moment, from.pile.with(container), 1, -prices[offsets[container] + from.gap]);
  };

  let lifting = new Moment(0);
  const start = Object.assign(lifting.at(new Pile(histories)), { before: 0 });
  for (const [gap, event] of events.entries()) {
    const [putting, next] = [new Moment(gap), new Moment(gap + 1)];
    for (const stages of lifting.byHeight.toReversed()) {
      for (const [pile, stage] of stages) {
        if (pile.below) link(stage, lifting, pile.below, -1, pile.liftCost(gap));
        link(stage, putting, pile);
      }
    }
    const present = [...arrives.keys()].filter((each) => arrives[each] < gap && leaves[each] >= gap);
    for (const stages of putting.byHeight) {
      for (const [pile, stage] of stages) {
        for (const container of present) put(stage, putting, container);
        if (event >= 0) put(stage, next, event);
        link(stage, next, event < 0 && pile.below && pile.top === ~event ? pile.below : pile);
        if (arcs.length > MAX_ARCS) return undefined;
      }
    }
    if (!mayGoOn()) return undefined;
    lifting = next;
  }

  for (const stages of lifting.byHeight) for (const stage of stages.values()) stage.after = 0;
  for (const { from, to, cost } of arcs.toReversed()) from.after = Math.min(from.after, cost + to.after);
  return {
    histories,
    limit,
    arcs: arcs.filter(({ from, to, cost }) => from.before + cost + to.after <= dearest),
    start,
    refusable: [...arrives.keys()].filter(
      (each) => refusalExtra(problem, each) - entryCost(histories, each) <= limit - bound,
    ),
  };
}
