import type { City } from '../../checkers/maps/cities.js';
import type { Reference } from '../reference.js';
import { generateMaps } from './generate.js';
import { solveMaps } from './solve.js';

export const reference: Reference<City[]> = {
  parallel: false,
  solve: solveMaps,
  showBound: async (cities, claim, search) => (await solveMaps(cities, search, claim.bound)).bound,
  generate: generateMaps,
};
