import { ratioScore } from '../../../checkers/check.js';
import { type City, formatCities, MAPS_FILE, parseCities } from '../../../checkers/maps/cities.js';
import { replayLabelling } from '../../../checkers/maps/labelling.js';
import type { BatchTask } from '../../model/builtin.js';

export const maps: BatchTask<City[]> = {
  kind: 'batch',
  name: 'maps',
  title: 'Map Labelling',
  aliases: ['map', 'maplabelling', 'maplabeling', 'labelling', 'labeling', 'labels', 'label'],
  rulesVersion: 1,
  inputFiles: [MAPS_FILE],
  outputFile: 'MAPS.OUT',
  cpuSeconds: 10,
  memoryMiB: 256,
  objective: 'labels placed',
  better: 'higher',
  parse: (files) => parseCities(files[MAPS_FILE]),
  format: (cities) => ({ [MAPS_FILE]: formatCities(cities) }),
  check: (cities, output) => replayLabelling(cities, output).check,
  score: ratioScore,
  reference: async () => (await import('../../../reference-solvers/maps/index.js')).reference,
};
