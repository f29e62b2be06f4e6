import { loadHighs } from '../highs.js';
import type { Random } from '../random.js';
import { anneal, combine } from './anneal.js';
import type { Allowance } from './budget.js';
import { countPartition, coverConflicts } from './cliques.js';
import { type Graph, subgraph } from './graph.js';
import { Program } from './program.js';

const POLISHING_SWEEPS = 500;
const LONG_POLISHING_SWEEPS = 10_000;
const SURE = [Infinity, 0.95, 0.8, 0.65, 0.5];

/** Vertices that conflict with none outside. Each step can only raise the best found or lower the bound. */
export class Component {
  private best: number[] = [];
  private readonly graph: Graph;
  private readonly partition: number;
  private program?: Program;
  private relaxed: Float64Array = new Float64Array();

  constructor(
    whole: Graph,
    private readonly vertices: number[],
    private readonly random: Random,
  ) {
    this.graph = subgraph(whole, vertices);
    this.partition = countPartition(this.graph);
  }

  /** No more of these vertices than this can be used together. */
  get bound(): number {
    return Math.min(this.partition, this.program?.bound ?? Infinity);
  }

  get size(): number {
    return this.best.length;
  }

  get isOpen(): boolean {
    return this.size < this.bound;
  }

  chosen(): number[] {
    return this.best.map((vertex) => this.vertices[vertex]);
  }

  anneal(sweeps: number, mayGoOn: Allowance, start?: number[]): void {
    const { graph, random, bound } = this;
    this.best = combine(graph, this.best, anneal(graph, { random, sweeps, start, enough: bound, mayGoOn }));
  }

  /** Bounds by the linear relaxation, whose solution also shows the pattern that a regular grid should follow. */
  async relax(mayGoOn: Allowance): Promise<void> {
    const cliques = coverConflicts(this.graph, mayGoOn);
    if (cliques === undefined) return;
    this.program = new Program(await loadHighs(), this.graph, cliques);
    this.relaxed = this.program.relax(mayGoOn);
    this.learn(this.relaxed, mayGoOn);
  }

  /**
   * Anneals from greedy answers. Each takes what the relaxation is sure enough of, and then goes by one of the
   * `ranks`, which are asked about vertices of the whole graph.
   */
  favour(ranks: readonly ((vertex: number) => number)[], mayGoOn: Allowance): void {
    const { size, relaxed, vertices } = this;
    for (const rankOf of ranks) {
      const ranked = vertices.map(rankOf);
      for (const sure of SURE) {
        if (mayGoOn(0))
          this.learn(
            Float64Array.from(ranked, (rank, at) => (relaxed[at] > sure ? 1 : -rank)),
            mayGoOn,
          );
      }
    }
    if (this.size > size) this.anneal(LONG_POLISHING_SWEEPS, mayGoOn, this.best);
  }

  dive(mayGoOn: Allowance): void {
    this.learn(this.program?.dive(this.random, mayGoOn), mayGoOn);
  }

  branchAndCut(mayGoOn: Allowance): void {
    if (this.program?.isRelaxed) this.learn(this.program.solve(this.best, mayGoOn), mayGoOn);
  }

  /** Rounds values to an independent set, which is legal whatever they are, and polishes that. */
  private learn(values: Float64Array | undefined, mayGoOn: Allowance): void {
    if (values === undefined) return;
    const rounded = [];
    const blocked = new Uint8Array(this.graph.length);
    for (const vertex of [...this.graph.keys()].sort((a, b) => values[b] - values[a])) {
      if (blocked[vertex]) continue;
      rounded.push(vertex);
      for (const other of this.graph[vertex]) blocked[other] = 1;
    }
    this.best = combine(this.graph, this.best, rounded);
    if (this.isOpen) this.anneal(POLISHING_SWEEPS, mayGoOn, rounded);
  }
}
