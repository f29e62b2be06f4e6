import { command } from './command.js';
import { jobs, numberOption, queue, sandboxMode, textOption } from './options.js';

export const worker = command({
  usage: 'worker',
  summary: 'Judge jobs for a `grade --queue` on another machine',
  options: (parser) =>
    parser
      .options({
        queue: { ...queue, demandOption: true },
        jobs,
        name: {
          ...textOption('name', 'What results record as their worker'),
          defaultDescription: 'HOST:PID',
        },
        languages: {
          type: 'string',
          array: true,
          describe: 'Take only these',
          defaultDescription: 'all installed',
        },
        settings: textOption('settings', 'A settings file whose extraLanguages it is to know'),
        'cache-size': {
          ...numberOption('cache-size', 'MiB of disk for tests and compiled programs', 1, 1e6, true),
          default: 4096,
        },
        'sandbox-mode': sandboxMode,
      })
      .example('$0 worker --queue redis://organiser:6379', 'Runs until Ctrl-C'),
  run: async (args) => {
    const { runWorker } = await import('../queue/worker.js');
    if (args.settings !== undefined) {
      const { readExtraLanguages } = await import('../contest/language-keys.js');
      (await import('../languages/index.js')).adoptLanguages(readExtraLanguages(args.settings));
    }
    await runWorker({ ...args, mode: args.sandboxMode });
  },
});
