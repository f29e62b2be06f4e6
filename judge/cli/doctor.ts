import { command } from './command.js';
import { json, sandboxMode } from './options.js';

export const doctor = command({
  usage: 'doctor',
  summary: 'Try the sandbox and every toolchain on this machine',
  options: (parser) => parser.options({ 'sandbox-mode': sandboxMode, json }),
  run: async (args) => {
    const { runDoctor } = await import('../commands/doctor.js');
    return runDoctor({ mode: args.sandboxMode, json: args.json });
  },
});
