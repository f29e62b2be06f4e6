import { command } from './command.js';
import { json, sandboxMode, settings, taskDir } from './options.js';

export const doctor = command({
  usage: 'doctor',
  summary: 'Try the sandbox and every toolchain on this machine',
  options: (parser) => parser.options({ 'sandbox-mode': sandboxMode, settings, 'task-dir': taskDir, json }),
  run: async (args) => {
    const { runDoctor } = await import('../commands/doctor.js');
    return runDoctor({ ...args, mode: args.sandboxMode });
  },
});
