import { command } from './command.js';
import { budget, budgetOf, contest, db, jobs, json, tasksArgument } from './options.js';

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
        ...contest,
        db,
        json,
      })
      .example('$0 optima toxic --seconds 60', 'Try for better answers; a best never gets worse')
      .example('$0 optima tour --seconds 30', "For your own task: run the jury's solutions with this limit"),
  run: async (args) => {
    const { runOptima } = await import('../commands/optima.js');
    return runOptima({ ...args, budget: budgetOf(args) });
  },
});
