import { JudgeError } from '../support/errors.js';

const TIMEOUT_MS = 10 * 60_000;

/**
 * Runs a toolchain outside the sandbox, and so never on anything of a contestant's. Returns all that it printed.
 * By default it gets no variable but PATH, since ones like CPATH would change what it makes.
 */
export async function runOnHost(
  [program, ...args]: readonly string[],
  { cwd, env = { PATH: process.env.PATH, TMPDIR: cwd } }: { cwd: string; env?: NodeJS.ProcessEnv },
): Promise<string> {
  const { execa } = await import('execa');
  const result = await execa(program, args, {
    cwd,
    env: { ...env, LC_ALL: 'C' },
    extendEnv: false,
    stdin: 'ignore',
    all: true,
    reject: false,
    timeout: TIMEOUT_MS,
  });
  if (result.failed) throw new JudgeError(result.all || result.shortMessage);
  return result.all;
}
