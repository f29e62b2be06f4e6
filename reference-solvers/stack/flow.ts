// The integer program: each vacancy is used as often as it is left, and each container handed on is taken.
import type { ModelData } from 'highs';
import { BOUND_ONLY, loadHighs } from '../highs.js';
import type { Network, Use, Vacancy } from './network.js';
import { refusalExtra } from './problem.js';

/** HiGHS reports no work of its own. These estimate it in units of effort, for each use. */
const LOADING = 1e-5;
const CUTTING = 6e-5;
const BRANCHING = 2e-6;
const ITERATING = 6e-9;
/** An iteration costs as much as if there were this many more uses. */
const OVERHEAD = 30_000;

/** How many stacks make each use. */
export type Flow = Map<Use, number>;

/** What must balance is a vacancy, or the index of a price. */
type Balance = Vacancy | number;

interface Column {
  /** The balances that it adds 1 to, and those that it takes 1 from. */
  gives: (Balance | undefined)[];
  takes: Balance[];
  /** Beyond one lift a request. */
  cost: number;
  most: number;
}

/** One for each use, and then one for each refusal. */
function columnsOf({ histories: { market }, uses, refusable }: Network): Column[] {
  const { problem, offsets, ends } = market;
  const columns = uses.map(({ vacancy, stint, above, later }): Column => {
    if (stint === undefined) return { gives: [later], takes: [vacancy], cost: 0, most: problem.stacks };
    const offset = offsets[stint.container];
    const isMoved = stint.to < ends[stint.container];
    return {
      gives: [above, later, isMoved ? offset + stint.to : undefined],
      takes: [vacancy, offset + vacancy.from],
      cost: Number(isMoved),
      most: 1,
    };
  });
  const refusals = refusable.map((container) => ({
    gives: [],
    takes: [offsets[container] + problem.arrives[container]],
    cost: refusalExtra(problem, container),
    most: 1,
  }));
  return [...columns, ...refusals];
}

function programOf(network: Network, integer: number): ModelData {
  const { problem, offsets } = network.histories.market;
  const columns = columnsOf(network);
  // The stacks and the arrivals are there to be taken. They have the first rows.
  const supplied = [network.ground, ...problem.arrives.map((gap, container) => offsets[container] + gap)];
  const rows = new Map<Balance, number>(supplied.map((balance, row) => [balance, row]));
  const [starts, indices, values]: number[][] = [[0], [], []];
  const enter = (balance: Balance, value: number) => {
    const row = rows.get(balance) ?? rows.size;
    rows.set(balance, row);
    indices.push(row);
    values.push(value);
  };
  for (const { gives, takes } of columns) {
    for (const balance of takes) enter(balance, 1);
    for (const balance of gives) if (balance !== undefined) enter(balance, -1);
    starts.push(indices.length);
  }
  const [numCols, numRows] = [columns.length, rows.size];
  const supplies = new Float64Array(numRows).fill(1, 1, supplied.length).fill(problem.stacks, 0, 1);
  return {
    numCols,
    numRows,
    colCost: columns.map(({ cost }) => cost),
    colLower: new Float64Array(numCols),
    colUpper: columns.map(({ most }) => most),
    rowLower: supplies,
    rowUpper: supplies,
    matrix: { format: 'csc', numRows, numCols, starts, indices, values },
    integrality: new Int32Array(numCols).fill(integer),
  };
}

/**
 * A flow within the network's limit; 'none' if it is proven that there is no such flow, and so no such play;
 * undefined if `allow`, which is told the work since it was last asked, disagrees.
 */
export async function flowThrough(
  network: Network,
  allow: (work: number) => boolean,
): Promise<Flow | 'none' | undefined> {
  const { uses, histories, limit } = network;
  if (!allow(LOADING * uses.length)) return undefined;
  const highs = await loadHighs();
  const { callbackType, modelStatus, variableType } = highs.constants;
  // Costs are whole, so half a lift keeps the question clear of HiGHS's tolerances.
  const cutoff = limit - histories.market.problem.events.length + 0.5;
  return highs.withModel(programOf(network, variableType.integer), (model) => {
    model.options.set({ ...BOUND_ONLY, objective_bound: cutoff });
    let iterationsBefore = 0;
    const result = model.run({
      [callbackType.mipInterrupt]: (event) => {
        const iterations = Number(event.data.mip_total_lp_iterations);
        const step = event.data.mip_node_count ? BRANCHING : CUTTING;
        const work =
          step * uses.length + ITERATING * (uses.length + OVERHEAD) * (iterations - iterationsBefore);
        iterationsBefore = iterations;
        if (!allow(work)) event.interrupt();
      },
    });
    if (result.modelStatus === modelStatus.infeasible) return 'none';
    if (result.modelStatus !== modelStatus.optimal) return undefined;
    if (model.getObjectiveValue() > cutoff) return 'none';
    const { colValue } = model.getSolution();
    return new Map(uses.map((use, column) => [use, Math.round(colValue[column])]));
  });
}
