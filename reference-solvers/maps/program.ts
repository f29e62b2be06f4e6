/** The 0/1 program of a graph, for HiGHS: use the most vertices, but at most one of each clique. */
import type { Highs, Model, ModelData } from 'highs';
import type { Allowance } from './budget.js';
import type { Clique } from './cliques.js';

/** A bound is rounded down only after adding this, which is far above HiGHS's tolerances. */
const SLACK = 1e-3;

/** HiGHS reports no work of its own, so these estimate it for each row and column of the program. */
const WORK_PER_ITERATION = 1.2e-8;
const WORK_PER_CUT_ROUND = 1.5e-5;
const WORK_PER_NODE = 1e-6;

/** Our reductions and annealing do the job of these steps, and HiGHS cannot be interrupted during them. */
const OPTIONS = {
  output_flag: false,
  presolve: 'off',
  mip_rel_gap: 0,
  mip_detect_symmetry: false,
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_root_reduced_cost: false,
};

export interface Outcome {
  /** How much of each vertex is used, from 0 to 1. After an interrupt these may break the rows. */
  values: Float64Array;
  bound: number;
}

let loading: Promise<Highs> | undefined;

export function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS build, where the loader lies one `default` deeper.
  loading ??= import('highs').then((module) =>
    (module.default as unknown as typeof module.default.default)(),
  );
  return loading;
}

export class Program {
  private readonly size: number;

  constructor(
    private readonly highs: Highs,
    private readonly vertexCount: number,
    private readonly cliques: Clique[],
  ) {
    this.size = vertexCount + cliques.length;
  }

  /** Solves the program with fractions allowed. */
  relax(mayGoOn: Allowance): Outcome {
    return this.withModel({}, (model) => {
      model.run({
        [this.highs.constants.callbackType.simplexInterrupt]: (event) => {
          if (!mayGoOn(WORK_PER_ITERATION * this.size)) event.interrupt();
        },
      });
      const { colValue, rowDual } = model.getSolution();
      return { values: colValue, bound: this.boundFromPrices(rowDual) };
    });
  }

  /** Branch and cut, to beat the vertices of `start`. */
  solve(start: number[], mayGoOn: Allowance): Outcome {
    const { callbackType, variableType } = this.highs.constants;
    const integrality = new Int32Array(this.vertexCount).fill(variableType.integer);
    return this.withModel({ integrality }, (model) => {
      const colValue = new Float64Array(this.vertexCount);
      for (const vertex of start) colValue[vertex] = 1;
      model.setSolution({ colValue });
      let iterationsBefore = 0;
      model.run({
        [callbackType.mipInterrupt]: (event) => {
          const iterations = Number(event.data.mip_total_lp_iterations);
          const step = event.data.mip_node_count ? WORK_PER_NODE : WORK_PER_CUT_ROUND;
          const work = (step + WORK_PER_ITERATION * (iterations - iterationsBefore)) * this.size;
          iterationsBefore = iterations;
          if (!mayGoOn(work)) event.interrupt();
        },
      });
      const bound = Math.floor(Number(model.info.get('mip_dual_bound')) + SLACK);
      return { values: model.getSolution().colValue, bound };
    });
  }

  /**
   * Put any price on each clique, and charge each vertex what its cliques fall short of 1: no independent set
   * outnumbers the total. So this bound holds however far HiGHS got.
   */
  private boundFromPrices(duals: Float64Array): number {
    const shortfalls = new Float64Array(this.vertexCount).fill(1);
    let total = 0;
    for (const [row, clique] of this.cliques.entries()) {
      const price = Math.abs(duals[row]);
      total += price;
      for (const vertex of clique) shortfalls[vertex] -= price;
    }
    return Math.floor(shortfalls.reduce((sum, shortfall) => sum + Math.max(0, shortfall), total) + SLACK);
  }

  private withModel(extra: Pick<ModelData, 'integrality'>, use: (model: Model) => Outcome): Outcome {
    const { highs, cliques, vertexCount: numCols } = this;
    const numRows = cliques.length;
    const filled = (length: number, value: number) => new Float64Array(length).fill(value);
    const indices = cliques.flat();
    const starts = [0];
    for (const [row, clique] of cliques.entries()) starts.push(starts[row] + clique.length);
    const model = highs.createModel({
      numCols,
      numRows,
      sense: highs.constants.objectiveSense.maximize,
      colCost: filled(numCols, 1),
      colLower: filled(numCols, 0),
      colUpper: filled(numCols, 1),
      rowLower: filled(numRows, -highs.infinity),
      rowUpper: filled(numRows, 1),
      matrix: { format: 'csr', numRows, numCols, starts, indices, values: filled(indices.length, 1) },
      ...extra,
    });
    try {
      model.options.set(OPTIONS);
      return use(model);
    } finally {
      model.dispose();
    }
  }
}
