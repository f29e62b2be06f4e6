import { command } from './command.js';
import { json, textOption } from './options.js';
import { DEFAULT_HOST, DEFAULT_PORT } from './serve.js';

const ON_THIS_MACHINE = `http://${DEFAULT_HOST}:${DEFAULT_PORT}`;

export const submit = command({
  usage: 'submit <paths..>',
  summary: 'Hand in to a live contest, and wait for the verdict',
  options: (parser) =>
    parser
      .positional('paths', {
        type: 'string',
        array: true,
        demandOption: true,
        describe: 'A source, whose headers and modules go with it; or outputs, or a folder or zip of them',
      })
      .options({
        task: textOption('task', "The task, if the file's name does not tell"),
        server: {
          ...textOption('server', "The contest's address"),
          defaultDescription: `$CAPEJUDGE_SERVER, else ${ON_THIS_MACHINE}`,
        },
        wait: { type: 'boolean', default: true, describe: '--no-wait ends as soon as it has arrived' },
        json,
      })
      .epilogue('Your code is taken from $CAPEJUDGE_CODE, or else asked for.')
      .example('$0 submit sum.cpp --server http://192.168.1.5:8080', 'Hand in for the task sum'),
  run: async (args) => {
    const { runSubmit } = await import('../web/commands/submit.js');
    return runSubmit({ ...args, server: args.server ?? (process.env.CAPEJUDGE_SERVER || ON_THIS_MACHINE) });
  },
});
