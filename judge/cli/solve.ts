import { command } from './command.js';
import { budget, budgetOf, jobs, taskArgument, testArgument } from './options.js';

export const solve = command({
  usage: 'solve <task> <test>',
  summary: 'Print the reference answer to a test',
  options: (parser) =>
    parser
      .positional('task', taskArgument)
      .positional('test', testArgument)
      .options({ ...budget, jobs })
      .example('$0 solve toxic TOXIC.DAT --seconds 6', 'Search for six seconds'),
  run: async (args) => {
    const { taskNamed } = await import('../tasks/ioi1997/lookup.js');
    const { solveOne } = await import('../commands/solve.js');
    await solveOne(taskNamed(args.task), args.test, budgetOf(args), args.jobs);
  },
});
