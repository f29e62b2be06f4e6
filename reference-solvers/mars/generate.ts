import { MAX_SIDE, MAX_VEHICLES, ROCK, type Terrain } from '../../checkers/mars/terrain.js';
import { Random } from '../random.js';
import { type GeneratedTest, testName } from '../reference.js';
import { craters, ladders, type Landscape, plain, walled } from './landscapes.js';

const SAMPLE_ROWS = [
  '0000000000',
  '0000011000',
  '0001020000',
  '1101200001',
  '0100201100',
  '0101001100',
  '0120000100',
  '0000000000',
];

const SAMPLE: Terrain = {
  vehicles: 2,
  width: 10,
  height: 8,
  cells: Uint8Array.from(SAMPLE_ROWS.join(''), Number),
};

function withRocksAtBothEnds(landscape: Landscape): Landscape {
  return { ...landscape, cells: landscape.cells.with(0, ROCK).with(-1, ROCK) };
}

/** Every test needs a move: a program that answers on standard output cannot hand in an empty answer. */
export function generateMars(seed: number): GeneratedTest<Terrain>[] {
  const random = new Random(seed);
  const between = (min: number, max: number) => random.between(min, max);
  const secret: Terrain[] = [
    { vehicles: between(2, MAX_VEHICLES), ...withRocksAtBothEnds(plain(random, 2, 1, 0, 0)) },
    { vehicles: between(2, 5), ...withRocksAtBothEnds(plain(random, 1, between(100, MAX_SIDE), 0.3, 0)) },
    {
      vehicles: between(3, 9),
      ...walled(random, plain(random, between(12, 20), between(12, 20), 0.3, 0.1), 15),
    },
    { vehicles: 1, ...plain(random, between(25, 40), between(15, 24), 0.3, 0.2) },
    {
      vehicles: between(3, 4),
      ...withRocksAtBothEnds(plain(random, between(14, 19), between(20, 26), 0.4, 0.1)),
    },
    { vehicles: between(8, 12), ...craters(random, between(70, 90), between(50, 69), 25) },
    { vehicles: between(10, 14), ...plain(random, MAX_SIDE, between(30, 40), 0.35, 0.08) },
    { vehicles: between(30, 40), ...craters(random, MAX_SIDE, MAX_SIDE, 70) },
    { vehicles: between(100, 130), ...plain(random, MAX_SIDE, MAX_SIDE, 0.5, 0.05) },
    { vehicles: MAX_VEHICLES, ...plain(random, MAX_SIDE, MAX_SIDE, 0.4, 0.15) },
    { vehicles: MAX_VEHICLES, ...ladders(random, MAX_SIDE, between(4, 7), 0.5) },
  ];
  return [SAMPLE, ...secret].map((input, index) => ({ name: testName(index), input }));
}
