import type { Fruit } from '../../checkers/toxic/fruit.js';
import type { Random } from '../random.js';
import { cellAt, cellLimit, cellsOf, CORNER, distance, type Path, STEPS, STRIDES } from './grid.js';

/** Columns stop one layer short of each face, which leaves room to join them. */
const MIN_HEIGHT = 4;
const MAX_BRIDGE_SEARCH = 200;

/** A set of cells, with how many of them touch each cell of the fruit. */
class Marks {
  private readonly inside: Uint8Array;
  private readonly marked: Uint8Array;
  private readonly touches: Uint8Array;

  constructor(fruit: Fruit, cells: readonly number[]) {
    [this.inside, this.marked, this.touches] = [0, 1, 2].map(() => new Uint8Array(cellLimit(fruit)));
    for (const cell of cells) this.inside[cell] = 1;
  }

  has(cell: number): boolean {
    return this.marked[cell] === 1;
  }

  /** Whether the cell is inside, not marked, and touches this many marked cells. */
  isFree(cell: number, touches: number): boolean {
    return this.inside[cell] === 1 && this.marked[cell] === 0 && this.touches[cell] === touches;
  }

  /** Marks or unmarks the cell, and returns the change in the number of free cells that touch one mark. */
  flip(cell: number): number {
    const sign = this.has(cell) ? -1 : 1;
    let change = 0;
    this.marked[cell] += sign;
    for (let side = 0; side < 6; side++) {
      const other = cell + STEPS[side];
      change -= Number(this.isFree(other, 1));
      this.touches[other] += sign;
      change += Number(this.isFree(other, 1));
    }
    return change;
  }
}

/** A narrow face is mostly rim, where denser patterns beat the lattice, so there the lattice is often melted. */
function chooseAnnealing(length: number, width: number, random: Random): { rounds: number; heat: number } {
  const area = length * width;
  if (Math.min(length, width) <= 7 && random.chance(0.7)) return { rounds: 1000 * area, heat: 0.6 };
  if (random.chance(0.25)) return { rounds: 0, heat: 0 };
  return { rounds: 2000 + 50 * area, heat: random.fraction() * Math.min(1, 0.2 + 40 / area) };
}

/**
 * Where columns stand on the face. Over two layers a column eats two blocks, and one more for each place that
 * it alone touches. The lattice u + 2v ≡ c (mod 5) touches every place once; annealing fits it to the rim.
 */
function chooseFeet(fruit: Fruit, [uAxis, vAxis]: readonly number[], random: Random): number[] {
  const [slope, phase] = [random.between(2, 3), random.below(5)];
  const face = [];
  const lattice = [];
  for (let u = 0; u < fruit[uAxis]; u++) {
    for (let v = 0; v < fruit[vAxis]; v++) {
      face.push(cellAt([u, v], [uAxis, vAxis]));
      if ((u + slope * v) % 5 === phase) lattice.push(face[face.length - 1]);
    }
  }
  const feet = new Marks(fruit, face);
  for (const cell of lattice) feet.flip(cell);
  // Joining a column costs some of its two blocks, the more so the shorter it is.
  const columnWorth = 1.3 + 0.8 * random.fraction();
  const flip = (cell: number) => (feet.has(cell) ? -columnWorth : columnWorth) + feet.flip(cell);
  const { rounds, heat } = chooseAnnealing(fruit[uAxis], fruit[vAxis], random);
  for (let round = rounds; round > 0; round--) {
    const cell = random.pick(face);
    const flips = feet.has(cell) ? [cell] : [];
    const target = feet.has(cell) ? cell + random.pick(STEPS) : cell;
    let gain = flips.length > 0 ? flip(cell) : 0;
    if (feet.isFree(target, 0)) {
      gain += flip(target);
      flips.unshift(target);
    }
    if (gain < ((heat * round) / rounds) * Math.log(random.fraction())) flips.forEach(flip);
  }
  return face.filter((cell) => feet.has(cell));
}

/** A tour of the feet from the corner, annealed by 2-opt. Long legs are hard to bridge, so they count squared. */
function orderFeet(feet: readonly number[], random: Random): number[] {
  const tour = [CORNER, ...feet];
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

/** Bridges from the path to a marked column, if need be after shortening both, and says whether it could. */
function append(marks: Marks, path: number[], column: readonly number[]): boolean {
  for (let cut = 0; cut < 3 && 2 * cut < column.length; cut++) {
    const kept = Math.max(1, path.length - cut);
    const tips = [...path.slice(kept), ...column.slice(0, cut)];
    for (const cell of tips) marks.flip(cell);
    const between = bridge(marks, path[kept - 1], column[cut]);
    for (const cell of between ?? tips) marks.flip(cell);
    if (between === undefined) continue;
    path.splice(kept, Infinity, ...between, ...column.slice(cut));
    return true;
  }
  return false;
}

/** A path of straight columns along one axis, joined in turn at the two faces. Each call gives another. */
export function buildColumns(fruit: Fruit, random: Random): Path {
  const axes = [0, 1, 2].filter((axis) => fruit[axis] >= Math.max(MIN_HEIGHT, Math.max(...fruit) / 3));
  if (axes.length === 0) return [CORNER];
  const axis = random.pick(axes);
  const feet = orderFeet(chooseFeet(fruit, [(axis + 1) % 3, (axis + 2) % 3], random), random);
  const columns = feet.map((foot) =>
    Array.from({ length: fruit[axis] - 2 }, (_, layer) => foot + (layer + 1) * STRIDES[axis]),
  );
  const marks = new Marks(fruit, cellsOf(fruit));
  const path = [CORNER];
  for (const cell of [CORNER, ...columns.flat()]) marks.flip(cell);
  let upward = true;
  for (const column of columns) {
    if (append(marks, path, upward ? column : column.toReversed())) upward = !upward;
    else for (const cell of column) marks.flip(cell);
  }
  return path;
}
