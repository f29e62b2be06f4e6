import { scoreCost } from '../../../checkers/stack/play.js';
import { replayPlay, stackReferee } from '../../../checkers/stack/referee.js';
import {
  formatSchedule,
  parseSchedule,
  type Schedule,
  STACK_FILE,
} from '../../../checkers/stack/schedule.js';
import type { InteractiveTask } from '../../model/builtin.js';

export const stack: InteractiveTask<Schedule> = {
  kind: 'interactive',
  name: 'stack',
  title: 'Stacking Containers',
  aliases: ['stacking', 'containers', 'container', 'stackingcontainers', 'depot'],
  rulesVersion: 1,
  inputFiles: [STACK_FILE],
  library: 'stacklib',
  cpuSeconds: 10,
  memoryMiB: 256,
  options: {
    storageTime: {
      description: 'what GetNextStorageTime gives: the stay in hours, or the hour at which it ends',
      default: 'stay',
      choices: ['stay', 'hour'],
    },
  },
  objective: 'cost',
  better: 'lower',
  parse: (files) => parseSchedule(files[STACK_FILE]),
  format: (schedule) => ({ [STACK_FILE]: formatSchedule(schedule) }),
  check: (schedule, play) => replayPlay(schedule, play).check,
  score: scoreCost,
  referee: (schedule, options) =>
    Promise.resolve(stackReferee(schedule, options.storageTime === 'hour' ? 'hour' : 'stay')),
  reference: async () => (await import('../../../reference-solvers/stack/index.js')).reference,
};
