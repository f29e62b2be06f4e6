import { command } from './command.js';
import { settings, testdata } from './options.js';

export const kit = command({
  usage: 'kit <dir>',
  summary: 'Write what contestants get: statements, samples and libraries',
  options: (parser) =>
    parser
      .positional('dir', { type: 'string', demandOption: true, describe: 'No file in it is overwritten' })
      .options({ settings, testdata })
      .example('$0 kit handout', 'Of the tests, only those named sample… are copied'),
  run: async (args) => {
    const { loadSettings } = await import('../contest/load.js');
    const { writeKit } = await import('../commands/kit.js');
    const { testdataFolder } = await import('../support/paths.js');
    writeKit(args.dir, await loadSettings(args.settings), testdataFolder(args.testdata));
    console.log(`Wrote the contestants' kit to ${args.dir}.`);
  },
});
