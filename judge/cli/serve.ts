import { command } from './command.js';
import { contest, db, jobs, numberOption, queue, sandboxMode, textOption } from './options.js';

export const DEFAULT_HOST = '127.0.0.1';
export const DEFAULT_PORT = 8080;

export const serve = command({
  usage: 'serve',
  summary: 'Hold a live contest: statements, hand-ins, standings and questions',
  options: (parser) =>
    parser
      .options({
        host: { ...textOption('host', 'The address to listen on; 0.0.0.0 for all'), default: DEFAULT_HOST },
        port: {
          ...numberOption('port', 'The port; 0 for any that is free', 0, 65_535, true),
          default: DEFAULT_PORT,
        },
        'tls-cert': {
          ...textOption('tls-cert', 'A certificate in PEM form, to serve by HTTPS'),
          implies: 'tls-key',
        },
        'tls-key': { ...textOption('tls-key', 'Its private key'), implies: 'tls-cert' },
        proxy: {
          type: 'boolean',
          default: false,
          describe: 'Believe the X-Forwarded headers of a proxy on this machine',
        },
        'hand-ins-per-minute': {
          ...numberOption('hand-ins-per-minute', 'The most for one person', 1, 1e6, true),
          default: 30,
        },
        jobs,
        queue,
        'sandbox-mode': sandboxMode,
        ...contest,
        db,
      })
      .example('$0 serve --host 0.0.0.0', "Serve this folder's contest to the network"),
  run: async (args) => {
    const { runServe } = await import('../web/commands/serve.js');
    await runServe({ ...args, mode: args.sandboxMode });
  },
});
