import { type Fruit, MAX_SIDE } from '../../checkers/toxic/fruit.js';
import { Random } from '../random.js';
import type { GeneratedTest } from '../reference.js';

/** The seed of the public test set, whose fruits are the round sizes that other programs have been run on. */
const PUBLIC_SEED = 1997;

type Range = readonly [number, number];

/** Each kind of test: its fruit in the public set, and the ranges of its sides in any other. */
const KINDS: readonly { round: Fruit; sides: readonly [Range, Range, Range] }[] = [
  {
    round: [1, 1, 1],
    sides: [
      [1, 1],
      [1, 2],
      [1, MAX_SIDE],
    ],
  },
  {
    round: [1, 5, 5],
    sides: [
      [1, 1],
      [4, 7],
      [5, 8],
    ],
  },
  {
    round: [3, 3, 3],
    sides: [
      [2, 3],
      [3, 3],
      [3, 5],
    ],
  },
  {
    round: [29, 2, 3],
    sides: [
      [2, 2],
      [2, 3],
      [16, MAX_SIDE],
    ],
  },
  {
    round: [5, 5, 5],
    sides: [
      [4, 6],
      [4, 6],
      [5, 7],
    ],
  },
  {
    round: [10, 10, 10],
    sides: [
      [8, 12],
      [8, 12],
      [8, 12],
    ],
  },
  {
    round: [1, 32, 32],
    sides: [
      [1, 1],
      [20, MAX_SIDE],
      [26, MAX_SIDE],
    ],
  },
  {
    round: [2, 32, 32],
    sides: [
      [2, 3],
      [20, MAX_SIDE],
      [26, MAX_SIDE],
    ],
  },
  {
    round: [7, 13, 20],
    sides: [
      [5, 9],
      [11, 16],
      [18, MAX_SIDE],
    ],
  },
  {
    round: [20, 20, 20],
    sides: [
      [16, 24],
      [16, 24],
      [16, 24],
    ],
  },
  {
    round: [32, 32, 32],
    sides: [
      [27, 31],
      [29, MAX_SIDE],
      [MAX_SIDE, MAX_SIDE],
    ],
  },
];

const SAMPLE: Fruit = [2, 3, 2];

const shapeOf = (fruit: Fruit) => fruit.toSorted((a, b) => a - b).join();

/** A fruit with its sides in any order, and unlike every public one however it is turned. */
function secretFruit(sides: readonly Range[], random: Random): Fruit {
  const known = new Set([SAMPLE, ...KINDS.map(({ round }) => round)].map(shapeOf));
  for (;;) {
    const [length, width, height] = random.shuffle(sides.map(([min, max]) => random.between(min, max)));
    if (!known.has(shapeOf([length, width, height]))) return [length, width, height];
  }
}

export function generate(seed: number): GeneratedTest<Fruit>[] {
  const random = new Random(seed);
  const tests = KINDS.map(({ round, sides }, index) => ({
    name: String(index + 1).padStart(2, '0'),
    input: seed === PUBLIC_SEED ? round : secretFruit(sides, random),
  }));
  return [{ name: 'sample', input: SAMPLE }, ...tests];
}
