import { command } from './command.js';
import { jobs, json, numberOption, sandboxMode, settings, taskDir } from './options.js';

export const verify = command({
  usage: 'verify [paths..]',
  summary: "Check a task by its own validators, checker and jury's solutions",
  options: (parser) =>
    parser
      .positional('paths', {
        type: 'string',
        array: true,
        describe: "Tasks' folders or zips in any format, or folders of them",
        defaultDescription: "the contest's own tasks",
      })
      .options({
        'time-limit': numberOption(
          'time-limit',
          "Seconds of CPU for each test, in place of the task's",
          0.001,
          3600,
        ),
        'all-tests': {
          type: 'boolean',
          default: false,
          describe: 'Also run the tests that can no longer change a score',
        },
        rejudge: {
          type: 'boolean',
          default: false,
          describe: 'Run everything again, and derive the time limit again',
        },
        jobs,
        settings,
        'task-dir': taskDir,
        'sandbox-mode': sandboxMode,
        json,
      })
      .example('$0 verify tasks/maze', 'Exits with 1 if a solution does not get what its folder promises'),
  run: async (args) => {
    const { runVerify } = await import('../commands/verify.js');
    return runVerify({ ...args, paths: args.paths ?? [], mode: args.sandboxMode });
  },
});
