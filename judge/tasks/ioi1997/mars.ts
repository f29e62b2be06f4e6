import { ratioScore } from '../../../checkers/check.js';
import { replayExpedition } from '../../../checkers/mars/expedition.js';
import { formatTerrain, MARS_FILE, parseTerrain, type Terrain } from '../../../checkers/mars/terrain.js';
import type { BatchTask } from '../../model/builtin.js';

export const mars: BatchTask<Terrain> = {
  kind: 'batch',
  name: 'mars',
  title: 'Mars Explorer',
  aliases: ['marsexplorer', 'explorer', 'rover', 'rovers'],
  rulesVersion: 1,
  inputFiles: [MARS_FILE],
  outputFile: 'MARS.OUT',
  cpuSeconds: 10,
  memoryMiB: 256,
  objective: 'rocks delivered + vehicles arrived − vehicles not arrived',
  better: 'higher',
  parse: (files) => parseTerrain(files[MARS_FILE]),
  format: (terrain) => ({ [MARS_FILE]: formatTerrain(terrain) }),
  check: (terrain, output) => replayExpedition(terrain, output).check,
  score: ratioScore,
  reference: async () => (await import('../../../reference-solvers/mars/index.js')).reference,
};
