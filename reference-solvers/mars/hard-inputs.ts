import { MAX_SIDE, MAX_VEHICLES, type Terrain } from '../../checkers/mars/terrain.js';
import { Random } from '../random.js';
import { ladders, plain } from './landscapes.js';

function fullPlain(vehicles: number, rocks: number, rough: number): (seed: number) => Terrain {
  return (seed) => ({ vehicles, ...plain(new Random(seed), MAX_SIDE, MAX_SIDE, rocks, rough) });
}

function fullLadders(rungLength: number): (seed: number) => Terrain {
  return (seed) => ({ vehicles: MAX_VEHICLES, ...ladders(new Random(seed), MAX_SIDE, rungLength, 1) });
}

/** The solver's work is the sum, over the vehicles, of the rocks that those before could not take. */
export const hardInputs: Record<string, (seed: number) => Terrain> = {
  'a rock on every cell': fullPlain(MAX_VEHICLES, 1, 0),
  'one vehicle too few for every rock': fullPlain(MAX_SIDE - 1, 1, 0),
  'rocks and rough ground': fullPlain(MAX_VEHICLES, 1, 0.1),
  'ladders with short rungs': fullLadders(1),
  'ladders with long rungs': fullLadders(8),
};
