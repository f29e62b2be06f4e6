import type { ArgumentsCamelCase, Argv } from 'yargs';

export type Command = (parser: Argv) => Argv;

interface CommandSpec<Args> {
  usage: string;
  summary: string;
  options: (parser: Argv) => Argv<Args>;
  /** Imports what it needs when called, so that `--help` loads nothing heavy. May return an exit code. */
  run: (args: ArgumentsCamelCase<Args>) => Promise<number | void>;
}

export function command<Args>({ usage, summary, options, run }: CommandSpec<Args>): Command {
  return (parser) =>
    parser.command(usage, summary, options, async (args) => {
      process.exitCode = (await run(args)) ?? 0;
    });
}
