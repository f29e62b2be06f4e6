import type { Fruit } from '../../checkers/toxic/fruit.js';
import { Random } from '../random.js';
import { type GeneratedTest, testName } from '../reference.js';

/** The seed of the public test set, whose fruits are the round sizes that other programs have been run on. */
const PUBLIC_SEED = 1997;

/** A kind of test: its fruit in the public set, and the range of its sides in any other. */
interface Kind {
  round: Fruit;
  least: Fruit;
  most: Fruit;
}

const KINDS: readonly Kind[] = [
  { round: [1, 1, 1], least: [1, 1, 1], most: [1, 2, 32] },
  { round: [1, 5, 5], least: [1, 4, 5], most: [1, 7, 8] },
  { round: [3, 3, 3], least: [2, 3, 3], most: [3, 3, 5] },
  { round: [29, 2, 3], least: [2, 2, 16], most: [2, 3, 32] },
  { round: [5, 5, 5], least: [4, 4, 5], most: [6, 6, 7] },
  { round: [10, 10, 10], least: [8, 8, 8], most: [12, 12, 12] },
  { round: [1, 32, 32], least: [1, 20, 26], most: [1, 32, 32] },
  { round: [2, 32, 32], least: [2, 20, 26], most: [3, 32, 32] },
  { round: [7, 13, 20], least: [5, 11, 18], most: [9, 16, 32] },
  { round: [20, 20, 20], least: [16, 16, 16], most: [24, 24, 24] },
  { round: [32, 32, 32], least: [27, 29, 32], most: [31, 32, 32] },
];

const SAMPLE: Fruit = [2, 3, 2];

const shapeOf = (fruit: Fruit) => fruit.toSorted((a, b) => a - b).join();

/** A fruit with its sides in any order, and unlike every public one however it is turned. */
function secretFruit({ least, most }: Kind, random: Random): Fruit {
  const known = new Set([SAMPLE, ...KINDS.map(({ round }) => round)].map(shapeOf));
  for (;;) {
    const [length, width, height] = random.shuffle(least.map((min, axis) => random.between(min, most[axis])));
    if (!known.has(shapeOf([length, width, height]))) return [length, width, height];
  }
}

export function generate(seed: number): GeneratedTest<Fruit>[] {
  const random = new Random(seed);
  const tests = KINDS.map((kind, index) => ({
    name: testName(index + 1),
    input: seed === PUBLIC_SEED ? kind.round : secretFruit(kind, random),
  }));
  return [{ name: 'sample', input: SAMPLE }, ...tests];
}
