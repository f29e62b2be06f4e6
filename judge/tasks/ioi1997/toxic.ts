import { ratioScore } from '../../../checkers/check.js';
import { formatFruit, type Fruit, parseFruit, TOXIC_FILE } from '../../../checkers/toxic/fruit.js';
import { replayTunnel } from '../../../checkers/toxic/tunnel.js';
import type { BatchTask } from '../../model/builtin.js';

export const toxic: BatchTask<Fruit> = {
  kind: 'batch',
  name: 'toxic',
  title: 'The Toxic iShongololo',
  aliases: ['ishongololo', 'shongololo', 'toxicishongololo', 'millipede'],
  rulesVersion: 1,
  inputFiles: [TOXIC_FILE],
  outputFile: 'TOXIC.OUT',
  cpuSeconds: 10,
  memoryMiB: 256,
  objective: 'blocks eaten',
  better: 'higher',
  parse: (files) => parseFruit(files[TOXIC_FILE]),
  format: (fruit) => ({ [TOXIC_FILE]: formatFruit(fruit) }),
  check: (fruit, output) => replayTunnel(fruit, output).check,
  score: ratioScore,
  reference: async () => (await import('../../../reference-solvers/toxic/index.js')).reference,
};
