import { command } from './command.js';
import { budget, budgetOf, jobs, json, seed, tasksArgument, textOption } from './options.js';

export const generate = command({
  usage: 'generate [tasks..]',
  summary: 'Write a fresh test set with its optima',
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
        testdata: { ...textOption('testdata', 'Where to write the tests'), default: 'testdata' },
        hard: { type: 'boolean', default: false, describe: 'For hex: positions that good programs lose' },
        jobs,
        json,
      })
      .example('$0 generate --seed 804417265031 --testdata secret', 'Tests for all the tasks'),
  run: async (args) => {
    const { tasksNamed } = await import('../tasks/ioi1997/lookup.js');
    const { generateTests } = await import('../optima/generate.js');
    await generateTests(tasksNamed(args.tasks), { ...args, ...budgetOf(args) });
  },
});
