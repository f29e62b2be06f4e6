import { command } from './command.js';

export const init = command({
  usage: 'init <dir>',
  summary: 'Make a contest folder, with settings and tests',
  options: (parser) =>
    parser
      .positional('dir', { type: 'string', demandOption: true, describe: 'No file in it is overwritten' })
      .example('$0 init olympiad', 'Then put the entries in olympiad/submissions'),
  run: async ({ dir }) => {
    const { initContest } = await import('../commands/init.js');
    initContest(dir);
    console.log(`Made a contest in ${dir}. Its tests are public unless you run capejudge generate.`);
  },
});
