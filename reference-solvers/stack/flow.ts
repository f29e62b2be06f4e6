// The integer program: each stack takes one path through the network, and every container handed on is taken.
import type { ModelData } from 'highs';
import { loadHighs } from '../highs.js';
import { type Arc, type Network, type Stage, tradedBy } from './network.js';
import type { Pile } from './pile.js';
import { ARRIVAL, lift, MOVE, NOWHERE, type Plan, refusalExtra, REMOVAL } from './problem.js';

/** HiGHS reports no work of its own. These estimate it in units of effort, for each arc. */
const LOADING = 2e-5;
const LOOKING = 2e-7;
const ITERATING = 3e-9;

/** A number for each thing that must balance: a stage, or the index of a price. */
class Rows {
  readonly sums: number[] = [];
  private readonly numbers = new Map<Stage | number, number>();

  of(key: Stage | number): number {
    const row = this.numbers.get(key) ?? this.sums.push(0) - 1;
    this.numbers.set(key, row);
    return row;
  }
}

/** A column for each arc and then for each refusal. Its objective is the cost beyond one lift a request. */
function programOf({ histories: { market }, arcs, start, refusable }: Network, integer: number): ModelData {
  const { problem, offsets } = market;
  const rows = new Rows();
  const entryOf = (container: number) => rows.of(offsets[container] + problem.arrives[container]);
  const columns = arcs.map((arc) => {
    const { from, to, trade } = arc;
    const entries = [[rows.of(from), -1]];
    if (to.gap < problem.events.length) entries.push([rows.of(to), 1]);
    if (trade !== 0) entries.push([rows.of(offsets[tradedBy(arc)] + from.gap), trade]);
    const most = from.pile.height + to.pile.height === 0 ? problem.stacks : 1;
    return { entries, most, cost: Number(trade < 0) };
  });
  for (const container of refusable)
    columns.push({ entries: [[entryOf(container), 1]], most: 1, cost: refusalExtra(problem, container) });
  for (const row of problem.arrives.map((_, container) => entryOf(container))) rows.sums[row] = 1;
  rows.sums[rows.of(start)] = -problem.stacks;

  const [numCols, numRows] = [columns.length, rows.sums.length];
  const starts = [0];
  for (const { entries } of columns) starts.push(starts[starts.length - 1] + entries.length);
  const entries = columns.flatMap((column) => column.entries);
  const [indices, values] = [0, 1].map((part) => entries.map((entry) => entry[part]));
  return {
    numCols,
    numRows,
    colCost: columns.map(({ cost }) => cost),
    colLower: new Float64Array(numCols),
    colUpper: columns.map(({ most }) => most),
    rowLower: rows.sums,
    rowUpper: rows.sums,
    matrix: { format: 'csc', numRows, numCols, starts, indices, values },
    integrality: new Int32Array(numCols).fill(integer),
  };
}

/**
 * The arcs of a flow within the network's limit; 'none' if it is proven that there is no such flow, and so no such
 * play; undefined if `allow`, which is told the work since it was last asked, disagrees.
 */
export async function flowThrough(
  network: Network,
  allow: (work: number) => boolean,
): Promise<Arc[] | 'none' | undefined> {
  const highs = await loadHighs();
  const { callbackType, modelStatus, variableType } = highs.constants;
  const { arcs, histories, limit } = network;
  if (!allow(LOADING * arcs.length)) return undefined;
  // Costs are whole, so half a lift keeps the question clear of HiGHS's tolerances.
  const cutoff = limit - histories.market.problem.events.length + 0.5;
  return highs.withModel(programOf(network, variableType.integer), (model) => {
    model.options.set({ output_flag: false, objective_bound: cutoff, mip_rel_gap: 0 });
    let iterationsBefore = 0;
    const result = model.run({
      [callbackType.mipInterrupt]: (event) => {
        const iterations = Number(event.data.mip_total_lp_iterations);
        const work = LOOKING + ITERATING * (iterations - iterationsBefore);
        iterationsBefore = iterations;
        if (!allow(work * arcs.length)) event.interrupt();
      },
    });
    if (result.modelStatus === modelStatus.infeasible) return 'none';
    if (result.modelStatus !== modelStatus.optimal) return undefined;
    if (model.getObjectiveValue() > cutoff) return 'none';
    const { colValue } = model.getSolution();
    return arcs.filter((_, column) => colValue[column] > 0.5);
  });
}

/** The plan that a flow stands for. Undefined if two moves wait for each other, which a flow does not mind. */
export function planOf({ histories, start }: Network, flow: readonly Arc[]): Plan | undefined {
  const { events, stacks } = histories.market.problem;
  const piles = new Array<Pile>(stacks).fill(start.pile);
  const plan: number[] = [];
  const stackOf = (container: number) => piles.findIndex(({ top }) => top === container);
  const carry = (kind: number, container: number, onto?: Arc) => {
    const [from, to] = [stackOf(container), onto ? piles.indexOf(onto.from.pile) : -1];
    if (from >= 0) piles[from] = piles[from].below ?? start.pile;
    if (onto) piles[to] = onto.to.pile;
    plan.push(lift(kind, container, from < 0 ? NOWHERE : from, to < 0 ? NOWHERE : to));
  };
  const isReady = (move: Arc) => stackOf(tradedBy(move)) >= 0 && piles.includes(move.from.pile);
  for (const [gap, event] of events.entries()) {
    const puts = flow.filter(({ from, trade }) => from.gap === gap && trade > 0);
    for (let moves = puts.filter(({ to }) => to.gap === gap); moves.length > 0;) {
      const move = moves.find(isReady);
      if (move === undefined) return undefined;
      carry(MOVE, tradedBy(move), move);
      moves = moves.filter((other) => other !== move);
    }
    if (event < 0) carry(REMOVAL, ~event);
    else
      carry(
        ARRIVAL,
        event,
        puts.find(({ to }) => to.gap > gap),
      );
  }
  return plan;
}
