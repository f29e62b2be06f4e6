import type { Fruit } from '../../checkers/toxic/fruit.js';
import type { Random } from '../random.js';
import { cellAt, CORNER, type Path, STEPS, STRIDES } from './grid.js';
import { Marks } from './marks.js';
import { joinStrands } from './strands.js';

/** Columns stop one layer short of each face, which leaves room to join them. */
const MIN_HEIGHT = 4;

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

/** A path of straight columns along one axis, joined in turn at the two faces. Each call gives another. */
export function buildColumns(fruit: Fruit, random: Random): Path {
  const axes = [0, 1, 2].filter((axis) => fruit[axis] >= Math.max(MIN_HEIGHT, Math.max(...fruit) / 3));
  if (axes.length === 0) return [CORNER];
  const axis = random.pick(axes);
  const feet = chooseFeet(fruit, [(axis + 1) % 3, (axis + 2) % 3], random);
  const columnOn = (foot: number) =>
    Array.from({ length: fruit[axis] - 2 }, (_, layer) => foot + (layer + 1) * STRIDES[axis]);
  return joinStrands(fruit, new Map(feet.map((foot) => [foot, columnOn(foot)])), CORNER, random);
}
