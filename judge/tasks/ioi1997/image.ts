import { ratioScore } from '../../../checkers/check.js';
import { FONT_FILE, formatRows, IMAGE_FILE, parseScan, type ReadScan } from '../../../checkers/image/scan.js';
import { checkTranscript, remarkOnTie } from '../../../checkers/image/ties.js';
import { readScan } from '../../../reference-solvers/image/reader.js';
import type { BatchTask } from '../../model/builtin.js';

export const image: BatchTask<ReadScan> = {
  kind: 'batch',
  name: 'image',
  title: 'Character Recognition',
  aliases: ['charrec', 'characterrecognition', 'recognition', 'character', 'ocr'],
  rulesVersion: 1,
  inputFiles: [FONT_FILE, IMAGE_FILE],
  outputFile: 'IMAGE.OUT',
  cpuSeconds: 10,
  memoryMiB: 256,
  objective: 'characters right',
  better: 'higher',
  parse: (files) => readScan(parseScan(files[FONT_FILE], files[IMAGE_FILE])),
  format: ({ font, rows }) => ({ [FONT_FILE]: formatRows(font), [IMAGE_FILE]: formatRows(rows) }),
  remark: remarkOnTie,
  check: checkTranscript,
  score: ratioScore,
  reference: async () => (await import('../../../reference-solvers/image/index.js')).reference,
};
