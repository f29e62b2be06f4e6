import { ALPHABET, type ReadScan } from '../../checkers/image/scan.js';
import { Random } from '../random.js';
import { TYPEFACES } from './fonts.js';
import { generateScan, letters } from './generate.js';
import { MAX_NOISE_PERCENT } from './reader.js';

/** The reader's work depends on the number of rows alone. */
export const hardInputs: Record<string, (seed: number) => ReadScan> = {
  '1200 rows at the noise limit': (seed) =>
    generateScan(new Random(seed), {
      typeface: TYPEFACES.bold,
      write: (random) => letters(random, ALPHABET, 60),
      lost: 0,
      doubled: 0,
      noise: MAX_NOISE_PERCENT,
    }),
};
