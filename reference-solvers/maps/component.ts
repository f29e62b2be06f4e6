import { loadHighs } from '../highs.js';
import type { Random } from '../random.js';
import { anneal, combine } from './anneal.js';
import type { Allowance } from './budget.js';
import { countPartition, coverConflicts } from './cliques.js';
import { type Graph, subgraph } from './graph.js';
import type { Place } from './places.js';
import { type Outcome, Program } from './program.js';

const POLISHING_SWEEPS = 200;

/** Places that conflict with no place outside. Each step can only raise the best found or lower the bound. */
export class Component {
  /** No more of these places than this can be used together. */
  bound: number;
  private best: number[] = [];
  private readonly graph: Graph;
  private readonly places: Place[];
  private program?: Program;

  constructor(
    allPlaces: Place[],
    conflicts: Graph,
    vertices: number[],
    private readonly random: Random,
  ) {
    this.graph = subgraph(conflicts, vertices);
    this.places = vertices.map((vertex) => allPlaces[vertex]);
    this.bound = Math.min(new Set(this.places.map(({ city }) => city)).size, countPartition(this.graph));
  }

  get isOpen(): boolean {
    return this.best.length < this.bound;
  }

  chosen(): Place[] {
    return this.best.map((vertex) => this.places[vertex]);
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
    const rounded = this.learn(this.program.relax(mayGoOn));
    if (this.isOpen) this.anneal(POLISHING_SWEEPS, mayGoOn, rounded);
  }

  branchAndCut(mayGoOn: Allowance): void {
    if (this.program !== undefined) this.learn(this.program.solve(this.best, mayGoOn));
  }

  /** Returns HiGHS's values rounded to an independent set, which is legal whatever they are. */
  private learn({ values, bound }: Outcome): number[] {
    const rounded = [];
    const blocked = new Uint8Array(this.graph.length);
    for (const vertex of [...this.graph.keys()].sort((a, b) => values[b] - values[a])) {
      if (blocked[vertex]) continue;
      rounded.push(vertex);
      for (const other of this.graph[vertex]) blocked[other] = 1;
    }
    this.best = combine(this.graph, this.best, rounded);
    if (bound < this.bound) this.bound = bound;
    return rounded;
  }
}
