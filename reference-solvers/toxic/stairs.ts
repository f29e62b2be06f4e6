import type { Fruit } from '../../checkers/toxic/fruit.js';
import type { Random } from '../random.js';
import { cellAt, type Path } from './grid.js';
import { joinStrands } from './strands.js';

const PERIOD = 20;
/** The values of ±5u + v + 9w (mod 20) along one step of a staircase: two cells along v, then two along w. */
const STEP = [0, 1, 2, 11];
/** How far v − w is, at each of those cells, from the middle of its staircase. */
const SWAY = [-1, 0, 1, 0];

/**
 * A path of staircases, which lie flat in the layers across one axis, u. They fill the inside as well as columns
 * do, and waste less where they meet the surface. Each call gives another.
 */
export function buildStairs(fruit: Fruit, random: Random): Path {
  // Few wide layers mostly do better than many narrow ones.
  const rank = fruit.map((side) => side * (1 + random.fraction()));
  const axes = [0, 1, 2].sort((a, b) => rank[a] - rank[b]);
  const [across, along, up] = axes.map((axis) => fruit[axis]);
  const [slope, phase, mirrored] = [random.pick([5, 15]), random.below(PERIOD), random.chance(0.5)];
  const footOf = (u: number, middle: number) => cellAt([u, Math.round((middle + up) * Math.SQRT1_2)]);
  const strands = new Map<number, number[]>();
  for (let u = 0; u < across; u++) {
    for (let v = 1; v < along - 1; v++) {
      for (let w = 1; w < up - 1; w++) {
        const place = STEP.indexOf((slope * u + v + 9 * w + phase) % PERIOD);
        if (place < 0) continue;
        const foot = footOf(u, v - w - SWAY[place]);
        const cell = cellAt([u, mirrored ? along - 1 - v : v, w], axes);
        strands.set(foot, [...(strands.get(foot) ?? []), cell]);
      }
    }
  }
  return joinStrands(fruit, strands, footOf(0, mirrored ? along - 1 : 0), random);
}
