import { command } from './command.js';
import { textOption } from './options.js';

export const newTask = command({
  usage: 'new <name>',
  summary: 'Start a task of your own from a small working one',
  options: (parser) =>
    parser
      .positional('name', {
        type: 'string',
        demandOption: true,
        describe: "The task's name, and its folder's",
      })
      .options({
        kind: {
          choices: ['answers', 'checker', 'objective', 'interactive'],
          default: 'answers',
          describe: 'What judges a program',
        } as const,
        'task-dir': { ...textOption('task-dir', 'The folder of your own tasks'), default: 'tasks' },
      })
      .example('$0 new maze --kind checker', 'Writes tasks/maze, with tests, a checker and solutions'),
  run: async (args) => {
    const command = await import('../commands/new.js');
    await command.newTask(args.name, args.kind, args.taskDir);
  },
});
