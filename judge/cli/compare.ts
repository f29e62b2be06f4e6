import { command } from './command.js';
import { contest, db, jobs, json, limits, tests, textOption } from './options.js';

const version = (describe: string) => ({ type: 'string', demandOption: true, describe }) as const;

export const compare = command({
  usage: 'compare <old> <new>',
  summary: 'Tell whether a change to a solution is more than noise',
  options: (parser) =>
    parser
      .positional(
        'old',
        version("A file, a folder of outputs, or a contestant's submission: ada, ada@2, ada@-1"),
      )
      .positional('new', version('The same'))
      .options({
        task: textOption('task', "The task, unless the files' names or the contest tell it"),
        tests,
        ...limits,
        jobs,
        ...contest,
        db,
        json,
      })
      .example('$0 compare old/tour.cpp tour.cpp', 'Test by test, with a 95% interval for the mean change')
      .example('$0 compare ada@-1 ada --task toxic', 'Her last submission against the one before'),
  run: async (args) => {
    const { runCompare } = await import('../commands/compare.js');
    return runCompare(args);
  },
});
