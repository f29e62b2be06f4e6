import { command } from './command.js';
import { contest, json, taskArgument, testArgument } from './options.js';

export const check = command({
  usage: 'check <task> <test> <output>',
  summary: 'Judge one output file',
  options: (parser) =>
    parser
      .positional('task', taskArgument)
      .positional('test', testArgument)
      .positional('output', {
        type: 'string',
        demandOption: true,
        describe: 'The output file; for an interactive task, the calls, one a line',
      })
      .options({ json, ...contest })
      .example('$0 check mars testdata/mars/sample MARS.OUT', 'Exits with 1 if the output is illegal'),
  run: async (args) => {
    const { checkFile } = await import('../commands/check.js');
    return checkFile(args);
  },
});
