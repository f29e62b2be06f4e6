import type { Random } from '../random.js';
import type { Allowance } from './budget.js';
import { connectedGroups, type Graph } from './graph.js';

/** The chance of giving up one label for another. */
const EXCHANGE = 0.4;

/** The chance of giving up two labels for one: at the start of a fresh run, of a polishing one, and at the end. */
const HOT = 0.05;
const COOL = 0.002;
const COLD = 0.00003;

/** Steps that take about a second. */
const STEPS_PER_WORK = 2e8;

/** An independent set, which knows how many of its vertices stand in the way of each other one. */
class Placement {
  size = 0;
  /** Neighbours and vertices visited so far. */
  steps = 0;
  private readonly used: Uint8Array;
  private readonly blockers: Uint16Array;
  /** The exclusive or of each vertex's blockers, which names the blocker when there is just one. */
  private readonly blockerBits: Uint16Array;

  constructor(
    private readonly graph: Graph,
    start: number[],
  ) {
    this.used = new Uint8Array(graph.length);
    this.blockers = new Uint16Array(graph.length);
    this.blockerBits = new Uint16Array(graph.length);
    for (const vertex of start) this.toggle(vertex);
  }

  vertices(): number[] {
    return [...this.graph.keys()].filter((vertex) => this.used[vertex]);
  }

  /** Offers each vertex a place: always if it is free, often in exchange for one, seldom for two. */
  sweep(random: Random, heat: number): void {
    const { graph, used, blockers, blockerBits } = this;
    for (let vertex = 0; vertex < graph.length; vertex++) {
      const inTheWay = blockers[vertex];
      if (inTheWay > 2 || used[vertex]) continue;
      if (inTheWay > 0 && !random.chance(inTheWay === 1 ? EXCHANGE : heat)) continue;
      if (inTheWay === 2) this.toggle(this.firstBlocker(vertex));
      if (inTheWay > 0) this.toggle(blockerBits[vertex]);
      this.toggle(vertex);
    }
    this.steps += 2 * graph.length;
  }

  private firstBlocker(vertex: number): number {
    const neighbours = this.graph[vertex];
    let at = 0;
    while (!this.used[neighbours[at]]) at++;
    return neighbours[at];
  }

  private toggle(vertex: number): void {
    const { used, blockers, blockerBits } = this;
    const neighbours = this.graph[vertex];
    const change = used[vertex] ? -1 : 1;
    used[vertex] += change;
    this.size += change;
    for (let at = 0; at < neighbours.length; at++) {
      blockers[neighbours[at]] += change;
      blockerBits[neighbours[at]] ^= vertex;
    }
    this.steps += neighbours.length;
  }
}

export interface Annealing {
  random: Random;
  sweeps: number;
  /** An independent set to polish. The run then starts cool, so as not to melt it. */
  start?: number[];
  /** The run ends as soon as it has this many vertices. */
  enough: number;
  /** Asked after each sweep, so that even a spent budget gives an answer. */
  mayGoOn: Allowance;
}

/** The largest independent set met in one run of simulated annealing. */
export function anneal(graph: Graph, { random, sweeps, start, enough, mayGoOn }: Annealing): number[] {
  const placement = new Placement(graph, start ?? []);
  const hottest = start === undefined ? HOT : COOL;
  let best: number[] = [];
  for (let sweep = 0; sweep < sweeps && best.length < enough; sweep++) {
    const { steps } = placement;
    placement.sweep(random, 1 / (1 / hottest + (1 / COLD - 1 / hottest) * (sweep / sweeps) ** 4));
    if (placement.size > best.length) best = placement.vertices();
    if (!mayGoOn((placement.steps - steps) / STEPS_PER_WORK)) break;
  }
  return best;
}

/** Takes from two independent sets whichever is larger, separately in each region where they differ. */
export function combine(graph: Graph, older: number[], newer: number[]): number[] {
  const isNewer = new Set(newer);
  const isOlder = new Set(older);
  return connectedGroups(graph, [...older, ...newer]).flatMap((region) => {
    const fromOlder = region.filter((vertex) => isOlder.has(vertex));
    const fromNewer = region.filter((vertex) => isNewer.has(vertex));
    return fromOlder.length > fromNewer.length ? fromOlder : fromNewer;
  });
}
