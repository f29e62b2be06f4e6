import { command } from './command.js';
import {
  contest,
  db,
  jobs,
  json,
  limits,
  numberOption,
  queue,
  sandboxMode,
  tests,
  textOption,
} from './options.js';

export const grade = command({
  usage: 'grade [paths..]',
  summary: 'Compile, run, check and rank submissions',
  options: (parser) =>
    parser
      .positional('paths', {
        type: 'string',
        array: true,
        describe: "A folder of contestants' folders, one such folder, one file, or a zip of any of these",
      })
      .options({
        task: textOption('task', 'Grade only this task; a single file may then have any name'),
        layout: textOption(
          'layout',
          "Where the names are, in place of the usual rules: '*/{contestant}/{task}.*'",
        ),
        'dry-run': {
          type: 'boolean',
          default: false,
          describe: 'Only show whose each file is, and for which task',
        },
        tests: { ...tests, describe: `${tests.describe}; the standings are left as they are` },
        ...limits,
        rejudge: { type: 'boolean', default: false, describe: 'Run everything again, changed or not' },
        'all-tests': {
          type: 'boolean',
          default: false,
          describe: 'Also run the tests that can no longer change a score',
        },
        watch: {
          type: 'boolean',
          default: false,
          describe: 'Keep running, and grade each file when it is saved',
        },
        reference: {
          type: 'boolean',
          default: false,
          describe: 'Also grade the reference solvers, as a self-test',
        },
        jobs,
        ...contest,
        db,
        json,
        sandbox: {
          type: 'boolean',
          default: true,
          describe: '--no-sandbox runs programs with all your rights',
        },
        'sandbox-mode': sandboxMode,
        queue,
        'queue-wait': {
          ...numberOption(
            'queue-wait',
            'Seconds to wait for a missing worker or Redis before giving JE',
            2,
            1e6,
          ),
          default: 60,
        },
      })
      .check(
        ({ sandbox, sandboxMode }) => sandbox || !sandboxMode || '--no-sandbox contradicts --sandbox-mode',
      )
      .example('$0 grade submissions', 'Grade submissions/ada/mars.cpp, submissions/bo/HEX.PAS, …')
      .example('$0 grade mars.cpp --watch', 'A table of the tests after every save'),
  run: async (args) => {
    const { runGrade } = await import('../commands/grade.js');
    return runGrade({ ...args, paths: args.paths ?? [], mode: args.sandbox ? args.sandboxMode : 'none' });
  },
});
