/** The 0/1 program of a graph, for HiGHS: use the most vertices, but at most one of each clique. */
import type { Highs, Model, ModelData } from 'highs';
import type { Allowance } from './budget.js';
import { type Clique, overfullCliques } from './cliques.js';
import type { Graph } from './graph.js';

/** A bound is rounded down only after adding this, which is far above HiGHS's tolerances. */
const SLACK = 1e-3;

/** HiGHS reports no work of its own. These estimate it, for each row and column of the program. */
const WORK_PER_ITERATION = 1.2e-8;
const WORK_PER_NODE = 2e-6;
/** For each member of each clique. */
const WORK_PER_CUT_ROUND = 1.6e-5;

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

function filled(length: number, value: number): Float64Array {
  return new Float64Array(length).fill(value);
}

export class Program {
  constructor(
    private readonly highs: Highs,
    private readonly graph: Graph,
    private readonly cliques: Clique[],
  ) {}

  private get size(): number {
    return this.graph.length + this.cliques.length;
  }

  /** Solves the program with fractions allowed, and adds a row for each clique that they overfill. */
  relax(mayGoOn: Allowance): Outcome {
    return this.withModel({}, (model) => {
      for (;;) {
        model.run({
          [this.highs.constants.callbackType.simplexInterrupt]: (event) => {
            if (!mayGoOn(WORK_PER_ITERATION * this.size)) event.interrupt();
          },
        });
        const { colValue: values, rowDual } = model.getSolution();
        const missing = overfullCliques(this.graph, values, mayGoOn);
        if (missing.length === 0) return { values, bound: this.boundFromPrices(rowDual) };
        this.addRows(model, missing);
        this.cliques.push(...missing);
      }
    });
  }

  /** Branch and cut, to beat the vertices of `start`. */
  solve(start: number[], mayGoOn: Allowance): Outcome {
    const { callbackType, variableType } = this.highs.constants;
    const integrality = new Int32Array(this.graph.length).fill(variableType.integer);
    return this.withModel({ integrality }, (model) => {
      const colValue = new Float64Array(this.graph.length);
      for (const vertex of start) colValue[vertex] = 1;
      model.setSolution({ colValue });
      const members = this.cliques.flat().length;
      let iterationsBefore = 0;
      model.run({
        [callbackType.mipInterrupt]: (event) => {
          const iterations = Number(event.data.mip_total_lp_iterations);
          const step = event.data.mip_node_count ? WORK_PER_NODE * this.size : WORK_PER_CUT_ROUND * members;
          const work = step + WORK_PER_ITERATION * this.size * (iterations - iterationsBefore);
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
    const shortfalls = new Float64Array(this.graph.length).fill(1);
    let total = 0;
    for (const [row, clique] of this.cliques.entries()) {
      const price = Math.abs(duals[row]);
      total += price;
      for (const vertex of clique) shortfalls[vertex] -= price;
    }
    return Math.floor(shortfalls.reduce((sum, shortfall) => sum + Math.max(0, shortfall), total) + SLACK);
  }

  private addRows(model: Model, cliques: Clique[]): void {
    const numRows = cliques.length;
    const indices = Int32Array.from(cliques.flat());
    const starts = new Int32Array(numRows + 1);
    for (const [row, clique] of cliques.entries()) starts[row + 1] = starts[row] + clique.length;
    const values = filled(indices.length, 1);
    model.addRows({
      lower: filled(numRows, -this.highs.infinity),
      upper: filled(numRows, 1),
      matrix: { format: 'csr', numRows, numCols: this.graph.length, starts, indices, values },
    });
  }

  private withModel(extra: Pick<ModelData, 'integrality'>, use: (model: Model) => Outcome): Outcome {
    const numCols = this.graph.length;
    const model = this.highs.createModel({
      numCols,
      numRows: 0,
      sense: this.highs.constants.objectiveSense.maximize,
      colCost: filled(numCols, 1),
      colLower: filled(numCols, 0),
      colUpper: filled(numCols, 1),
      rowLower: [],
      rowUpper: [],
      matrix: { format: 'csr', numRows: 0, numCols, starts: [0], indices: [], values: [] },
      ...extra,
    });
    try {
      model.options.set(OPTIONS);
      this.addRows(model, this.cliques);
      return use(model);
    } finally {
      model.dispose();
    }
  }
}
