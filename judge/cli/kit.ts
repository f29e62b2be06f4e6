import { command } from './command.js';
import { contest } from './options.js';

export const kit = command({
  usage: 'kit <dir>',
  summary: 'Write what contestants get: statements, samples and libraries',
  options: (parser) =>
    parser
      .positional('dir', { type: 'string', demandOption: true, describe: 'No file in it is overwritten' })
      .options(contest)
      .example('$0 kit handout', 'Of the tests, only those named sample… are copied'),
  run: async (args) => {
    const { Contest } = await import('../contest/contest.js');
    const { writeKit } = await import('../commands/kit.js');
    await writeKit(args.dir, await Contest.open(args));
    console.log(`Wrote the contestants' kit to ${args.dir}.`);
  },
});
