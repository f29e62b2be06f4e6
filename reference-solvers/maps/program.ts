import type { Basis, Highs, Model } from 'highs';
import type { Random } from '../random.js';
import type { Allowance } from './budget.js';
import { type Clique, overfullCliques } from './cliques.js';
import { overfullCycles } from './cycles.js';
import type { Graph } from './graph.js';
import { addRows, type Row, withModel } from './model.js';

/** A bound is rounded down only after adding this, which is far above HiGHS's tolerances. */
const SLACK = 1e-3;

/** HiGHS reports no work of its own. These estimate it, for each row and column of the program. */
const WORK_PER_ITERATION = 3.3e-8;
const WORK_PER_RUN = 4e-7;
const WORK_PER_NODE = 2e-6;
/** In a relaxation, this many members take as long as one more row. */
const MEMBERS_A_ROW = 6;
/** For each member of each row. */
const WORK_PER_CUT_ROUND = 1.6e-5;

/** Past this many rows a vertex, the relaxation keeps only those that hold it down. */
const ROWS_A_VERTEX = 3;
/** A round of rows that gains less than this is the last. */
const MIN_GAIN = 0.05;

const rowOf = (members: Clique): Row => ({ members, most: 1 });

/**
 * What HiGHS can find out about a graph. Each step returns how much of each vertex it would use, from 0 to 1.
 * After an interrupt these values may break the rows.
 */
export class Program {
  /** No independent set is larger. It falls while a step runs. */
  bound = Infinity;
  private readonly cover: Row[];
  private rows: Row[];
  private basis?: Basis;
  private dives = 0;

  constructor(
    private readonly highs: Highs,
    private readonly graph: Graph,
    cover: Clique[],
  ) {
    this.cover = cover.map(rowOf);
    const stride = Math.ceil(cover.length / (ROWS_A_VERTEX * graph.length));
    this.rows = this.cover.filter((_, index) => index % stride === 0);
  }

  /** Whether the relaxation was solved to its end. If it was not, a proof is far off. */
  get isRelaxed(): boolean {
    return this.basis !== undefined;
  }

  /** Solves the program with fractions allowed, and adds a row for each clique and odd cycle that they overfill. */
  relax(mayGoOn: Allowance): Float64Array {
    const { graph } = this;
    return withModel(this.highs, { numCols: graph.length, rows: this.rows }, (model) => {
      let solved: Float64Array | undefined;
      for (let before = Infinity; ;) {
        const total = this.run(model, mayGoOn);
        const { colValue: values, rowDual } = model.getSolution();
        this.lowerBound(this.boundFromPrices(rowDual));
        if (total === undefined) return solved ?? values;
        solved = values;
        const missing = total > before - MIN_GAIN ? [] : this.overfullRows(values, mayGoOn);
        if (missing.length === 0) {
          if (mayGoOn(0)) this.basis = model.getBasis();
          return values;
        }
        before = total;
        if (this.rows.length + missing.length > ROWS_A_VERTEX * graph.length) this.dropIdleRows(model);
        addRows(model, missing);
        this.rows = [...this.rows, ...missing];
      }
    });
  }

  /**
   * Insists on one partly used vertex after another, and solves the relaxation again. A vertex that would take
   * it below the bound is left out instead. This finds the patterns that must run across a whole grid.
   */
  dive(random: Random, mayGoOn: Allowance): Float64Array | undefined {
    if (!this.isRelaxed) return undefined;
    // Much used vertices are the safer choice on an uneven map. On a regular one, little used ones settle more.
    const isBold = this.dives++ % 2 === 1;
    const rank = (value: number) => (isBold ? 1 - value * random.fraction() : value * random.fraction());
    return withModel(this.highs, { numCols: this.graph.length, rows: this.rows }, (model) => {
      model.setBasis(this.basis);
      const holds = () => (this.run(model, mayGoOn) ?? 0) + SLACK >= this.bound;
      const holdsWith = (vertex: number, value: number) => {
        model.changeColBounds(vertex, value, value);
        return holds();
      };
      for (let isOnCourse = holds(); isOnCourse;) {
        const values = model.getSolution().colValue;
        const ranks = values.map((value) => (value > SLACK && value < 1 - SLACK ? rank(value) : 0));
        const vertex = ranks.indexOf(Math.max(...ranks));
        isOnCourse = ranks[vertex] > 0 && (holdsWith(vertex, 1) || holdsWith(vertex, 0));
      }
      return model.getSolution().colValue;
    });
  }

  /** Branch and cut, to beat the vertices of `start`. */
  solve(start: number[], mayGoOn: Allowance): Float64Array {
    const { callbackType, variableType } = this.highs.constants;
    const numCols = this.graph.length;
    const integrality = new Int32Array(numCols).fill(variableType.integer);
    const rows = [...new Set([...this.cover, ...this.rows])];
    const size = numCols + rows.length;
    return withModel(this.highs, { numCols, rows, integrality }, (model) => {
      const colValue = new Float64Array(numCols);
      for (const vertex of start) colValue[vertex] = 1;
      model.setSolution({ colValue });
      const members = rows.reduce((sum, row) => sum + row.members.length, 0);
      let iterationsBefore = 0;
      model.run({
        [callbackType.mipInterrupt]: (event) => {
          const iterations = Number(event.data.mip_total_lp_iterations);
          const step = event.data.mip_node_count ? WORK_PER_NODE * size : WORK_PER_CUT_ROUND * members;
          const work = step + WORK_PER_ITERATION * size * (iterations - iterationsBefore);
          iterationsBefore = iterations;
          if (event.data.mip_node_count) this.lowerBound(Number(event.data.mip_dual_bound));
          if (!mayGoOn(work)) event.interrupt();
        },
      });
      this.lowerBound(Number(model.info.get('mip_dual_bound')));
      return model.getSolution().colValue;
    });
  }

  private overfullRows(values: Float64Array, mayGoOn: Allowance): Row[] {
    const { graph } = this;
    return [...overfullCliques(graph, values, mayGoOn).map(rowOf), ...overfullCycles(graph, values, mayGoOn)];
  }

  private lowerBound(total: number): void {
    if (total < this.bound) this.bound = Math.floor(total + SLACK);
  }

  /** The relaxation's value, unless it was interrupted. */
  private run(model: Model, mayGoOn: Allowance): number | undefined {
    const { callbackType, modelStatus } = this.highs.constants;
    const size = this.graph.length + this.rows.length + model.getDimensions().numNonzeros / MEMBERS_A_ROW;
    mayGoOn(WORK_PER_RUN * size);
    const result = model.run({
      [callbackType.simplexInterrupt]: (event) => {
        if (!mayGoOn(WORK_PER_ITERATION * size)) event.interrupt();
      },
    });
    return result.modelStatus === modelStatus.optimal ? model.getObjectiveValue() : undefined;
  }

  private dropIdleRows(model: Model): void {
    const { basic } = this.highs.constants.basisStatus;
    const mask = Uint8Array.from(model.getBasis().rowStatus, (status) => Number(status === basic));
    model.deleteRows({ kind: 'mask', mask });
    this.rows = this.rows.filter((_, row) => !mask[row]);
  }

  /**
   * Put any price on each row, and charge each vertex what its rows fall short of 1: no independent set
   * outnumbers the total. So this bound holds however far HiGHS got.
   */
  private boundFromPrices(duals: Float64Array): number {
    const shortfalls = new Float64Array(this.graph.length).fill(1);
    let total = 0;
    for (const [row, { members, most }] of this.rows.entries()) {
      const price = Math.abs(duals[row]);
      total += price * most;
      for (const vertex of members) shortfalls[vertex] -= price;
    }
    return shortfalls.reduce((sum, shortfall) => sum + Math.max(0, shortfall), total);
  }
}
