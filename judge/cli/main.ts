#!/usr/bin/env node
import yargs from 'yargs';

await yargs(process.argv.slice(2))
  .scriptName('capejudge')
  .locale('en')
  .demandCommand(1)
  .strict()
  .parseAsync();
