import type { Fruit } from '../../checkers/toxic/fruit.js';
import type { Random } from '../random.js';
import { cellsOf, CORNER, distance, type Path, STEPS } from './grid.js';
import { Marks } from './marks.js';

/** A strand that cannot be reached is dropped, and then the next is further away still. So both are generous. */
const MAX_BRIDGE_SEARCH = 1000;
const MAX_CUT = 6;

/** Strands that run side by side through a fruit, all one way, by their feet: their places in a cross-section. */
export type Strands = Map<number, Path>;

/** A tour of the feet from `first`, annealed by 2-opt. Long legs are hard to bridge, so they count squared. */
function orderFeet(first: number, feet: readonly number[], random: Random): number[] {
  const tour = [first, ...feet];
  const leg = (from: number, to: number) => (to < tour.length ? distance(tour[from], tour[to]) ** 2 : 0);
  const near = new Map(tour.map((foot) => [foot, feet.filter((other) => distance(foot, other) <= 5)]));
  const rounds = 150 * feet.length;
  for (let round = rounds; round > 0; round--) {
    const from = random.below(tour.length);
    const to = tour.lastIndexOf(random.pick(random.chance(0.2) ? feet : (near.get(tour[from]) ?? feet)));
    const [i, j] = [Math.min(from, to), Math.max(from, to)];
    if (i < 0 || i === j) continue;
    const gain = leg(i, i + 1) + leg(j, j + 1) - leg(i, j) - leg(i + 1, j + 1);
    if (gain < ((6 * round) / rounds) * Math.log(random.fraction())) continue;
    for (let a = i + 1, b = j; a < b; a++, b--) [tour[a], tour[b]] = [tour[b], tour[a]];
  }
  return tour.slice(1);
}

/** The cells between two marked ones on a shortest way that touches no other mark, if there is one. */
function bridge(marks: Marks, from: number, to: number): number[] | undefined {
  const cameFrom = new Map([[to, to]]);
  for (const cell of cameFrom.keys()) {
    if (cameFrom.size > MAX_BRIDGE_SEARCH) break;
    if (distance(cell, from) === 1) {
      const cells = [];
      for (let back = cell; back !== to; back = cameFrom.get(back) ?? to) cells.push(back);
      return cells;
    }
    for (const step of STEPS) {
      const next = cell + step;
      const touches = Number(distance(next, from) === 1) + Number(distance(next, to) === 1);
      if (!cameFrom.has(next) && marks.isFree(next, touches)) cameFrom.set(next, cell);
    }
  }
  return undefined;
}

/** Bridges from the path to a marked strand, if need be after shortening both, and says whether it could. */
function append(marks: Marks, path: number[], strand: readonly number[]): boolean {
  for (let cut = 0; cut <= MAX_CUT && 2 * cut < strand.length; cut++) {
    const kept = Math.max(1, path.length - cut);
    const tips = [...path.slice(kept), ...strand.slice(0, cut)];
    for (const cell of tips) marks.flip(cell);
    const between = bridge(marks, path[kept - 1], strand[cut]);
    for (const cell of between ?? tips) marks.flip(cell);
    if (between === undefined) continue;
    path.splice(kept, Infinity, ...between, ...strand.slice(cut));
    return true;
  }
  return false;
}

/** One path from the corner, whose foot is `first`, up and down the strands in turn. Each call gives another. */
export function joinStrands(fruit: Fruit, strands: Strands, first: number, random: Random): Path {
  const inOrder = orderFeet(first, [...strands.keys()], random).map((foot) => strands.get(foot) ?? []);
  const marks = new Marks(fruit, cellsOf(fruit));
  const path = [CORNER];
  for (const cell of [CORNER, ...inOrder.flat()]) marks.flip(cell);
  let upward = true;
  for (const strand of inOrder) {
    if (append(marks, path, upward ? strand : strand.toReversed())) upward = !upward;
    else for (const cell of strand) marks.flip(cell);
  }
  return path;
}
