#!/usr/bin/env node
import yargs from 'yargs';
import manifest from '../../package.json' with { type: 'json' };
import { UserError } from '../support/errors.js';
import { accounts } from './accounts.js';
import { check } from './check.js';
import { compare } from './compare.js';
import { doctor } from './doctor.js';
import { exitOnStrayFailures, explainFailure } from './failure.js';
import { generate } from './generate.js';
import { grade } from './grade.js';
import { init } from './init.js';
import { kit } from './kit.js';
import { newTask } from './new.js';
import { optima } from './optima.js';
import { report } from './report.js';
import { serve } from './serve.js';
import { show } from './show.js';
import { solve } from './solve.js';
import { submit } from './submit.js';
import { verify } from './verify.js';
import { worker } from './worker.js';

const COMMANDS = [
  grade,
  report,
  show,
  compare,
  serve,
  accounts,
  submit,
  check,
  verify,
  solve,
  optima,
  generate,
  init,
  newTask,
  kit,
  doctor,
  worker,
];

const parser = yargs(process.argv.slice(2))
  .scriptName('capejudge')
  .usage('$0 <command>\n\nA sandboxed contest judge, for your own tasks and the six of IOI 1997.')
  .epilogue(
    'Exit codes: 0 done, whatever the scores; 1 an illegal output or a mismatch; ' +
      '2 bad usage or input; 3 something could not be judged.',
  )
  .locale('en')
  .version(manifest.version)
  .alias('h', 'help')
  .parserConfiguration({ 'dot-notation': false, 'parse-numbers': false, 'parse-positional-numbers': false })
  .wrap(Math.min(process.stdout.columns || 100, 120))
  .demandCommand(1, 'name a command')
  .recommendCommands()
  .strict()
  .fail((message: string | null, error) => {
    if (message === null || error instanceof UserError) throw error;
    throw new UserError(`${message} (see capejudge --help)`);
  });

exitOnStrayFailures();
try {
  await COMMANDS.reduce((sofar, add) => add(sofar), parser).parseAsync();
} catch (error) {
  process.exitCode = explainFailure(error);
}
