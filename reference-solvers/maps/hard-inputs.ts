import { type City, MAP_SIDE, MAX_CITIES } from '../../checkers/maps/cities.js';
import { Random } from '../random.js';
import { equalLabels, grid, type Lettering, scattered, settle } from './atlases.js';

function onGrid(seed: number, jitter: number, lettering: Lettering): City[] {
  const random = new Random(seed);
  return settle(random, grid(random, 40, 25, { x: 20, y: 20 }, jitter), lettering);
}

/** Full-size maps that the reductions cannot break up. The last is not proven within seconds. */
export const hardInputs: Record<string, (seed: number) => City[]> = {
  'all cities on one cell': (seed) => {
    const random = new Random(seed);
    const points = scattered(random, MAX_CITIES, [500, 500]);
    return settle(random, points, { letters: [1, 200], width: [1, 2], height: [1, 400] });
  },
  'exact grid, long equal labels': (seed) => onGrid(seed, 0, equalLabels(3, 10, 11)),
  'exact grid, longer equal labels': (seed) => onGrid(seed, 0, equalLabels(4, 10, 10)),
  'exact grid, nearly equal labels': (seed) =>
    onGrid(seed, 0, { letters: [1, 1], width: [7, 11], height: [19, 23] }),
  'shaken grid, square equal labels': (seed) => onGrid(seed, 8, equalLabels(3, 4, 16)),
  'thin labels that cross': (seed) => {
    const random = new Random(seed);
    return [equalLabels(99, 3, 1), equalLabels(1, 1, 300)].flatMap((lettering) =>
      settle(random, scattered(random, MAX_CITIES / 2, [0, MAP_SIDE - 1]), lettering),
    );
  },
};
