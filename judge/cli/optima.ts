import { command } from './command.js';
import { budget, budgetOf, db, jobs, json, tasksArgument, testdata } from './options.js';

export const optima = command({
  usage: 'optima [tasks..]',
  summary: 'Recompute, verify or adopt the best answers',
  options: (parser) =>
    parser
      .positional('tasks', tasksArgument)
      .options({
        verify: {
          type: 'boolean',
          describe: 'Only check the stored answers, proofs and bounds; exit 1 on a mismatch',
        },
        adopt: {
          type: 'boolean',
          describe: "Only take over contestants' answers that beat the best",
          conflicts: 'verify',
        },
        ...budget,
        jobs,
        testdata,
        db,
        json,
      })
      .example('$0 optima toxic --seconds 60', 'Try for better answers; a best never gets worse'),
  run: async (args) => {
    const { tasksNamed } = await import('../tasks/ioi1997/lookup.js');
    const { runOptima } = await import('../commands/optima.js');
    return runOptima(tasksNamed(args.tasks), { ...args, budget: budgetOf(args) });
  },
});
