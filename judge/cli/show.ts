import { command } from './command.js';
import { db, overrides, taskArgument } from './options.js';

export const show = command({
  usage: 'show <contestant> <task> [test]',
  summary: "One submission's results, or one run's message, standard error and calls",
  options: (parser) =>
    parser
      .positional('contestant', { type: 'string', demandOption: true, describe: 'As named in the standings' })
      .positional('task', taskArgument)
      .positional('test', { type: 'string', describe: "The test's name" })
      .options({
        output: { type: 'boolean', default: false, describe: "Print only the run's answer" },
        db,
        ...overrides,
      })
      .example('$0 show ada hex 03', 'Every call that the program made'),
  run: async (args) => {
    const { runShow } = await import('../commands/show.js');
    await runShow(args);
  },
});
