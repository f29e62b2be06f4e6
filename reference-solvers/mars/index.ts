import type { Terrain } from '../../checkers/mars/terrain.js';
import type { Reference } from '../reference.js';
import { generateMars } from './generate.js';
import { solveMars } from './solve.js';

export const reference: Reference<Terrain> = {
  parallel: false,
  solve: solveMars,
  showBound: (terrain) => solveMars(terrain).bound,
  generate: generateMars,
};
