import { command } from './command.js';
import {
  budget,
  budgetOf,
  jobs,
  json,
  numberOption,
  seed,
  settings,
  taskDir,
  tasksArgument,
  textOption,
} from './options.js';

export const generate = command({
  usage: 'generate [tasks..]',
  summary: 'Write fresh tests, with their bests or answers',
  options: (parser) =>
    parser
      .positional('tasks', tasksArgument)
      .options({
        ...budget,
        seed: {
          ...seed,
          demandOption: true,
          describe: 'Whoever knows it can make the same tests: pick a long one',
        },
        testdata: { ...textOption('testdata', 'Where to write those of the six'), default: 'testdata' },
        hard: { type: 'boolean', default: false, describe: 'For hex: positions that good programs lose' },
        count: {
          ...numberOption('count', 'For your own task: how many, from seeds that count up', 1, 10_000, true),
          defaultDescription: '10',
        },
        like: textOption('like', 'For your own task: name them like this test, or like this group'),
        settings,
        'task-dir': taskDir,
        jobs,
        json,
      })
      .example('$0 generate --seed 804417265031 --testdata secret', 'Tests for all six tasks')
      .example('$0 generate tour --seed 1000 --count 50', "Fifty more from your task's generator"),
  run: async (args) => {
    const { runGenerate } = await import('../commands/generate.js');
    await runGenerate({ ...args, ...budgetOf(args) });
  },
});
