import { command } from './command.js';
import { contest, db, json, textOption } from './options.js';

export const accounts = command({
  usage: 'accounts',
  summary: 'Make the codes with which people sign in to a live contest',
  options: (parser) =>
    parser
      .options({
        reset: textOption('reset', 'Give this person a new code, and stop their old one from working'),
        registration: {
          choices: ['open', 'closed'],
          requiresArg: true,
          describe: 'Let anyone register with a join code, which is printed; or no longer',
        } as const,
        slips: textOption('slips', 'Also write the new codes to this HTML file, to print'),
        url: { ...textOption('url', "The server's address, for the slips"), implies: 'slips' },
        json,
        ...contest,
        db,
      })
      .example('$0 accounts --slips slips.html', 'A code for each row of roster.csv that has none'),
  run: async (args) => {
    const { runAccounts } = await import('../web/commands/accounts.js');
    await runAccounts(args);
  },
});
