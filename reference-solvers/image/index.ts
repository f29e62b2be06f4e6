import { type ReadScan, textOf } from '../../checkers/image/scan.js';
import type { Reference } from '../reference.js';
import { generateImage } from './generate.js';

export const reference: Reference<ReadScan> = {
  parallel: false,
  solve: ({ reading }) => ({
    answer: `${textOf(reading)}\n`,
    objective: reading.length,
    bound: reading.length,
  }),
  showBound: ({ reading }) => reading.length,
  generate: generateImage,
};
