// For tests that use the built command as an organiser does.
import { execa, type Options } from 'execa';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { packagePath } from '../support/paths.js';
import type { Result } from '../scoring/scores.js';
import type { Standing } from '../scoring/standings.js';

export const COMMAND = packagePath('dist/capejudge.js');

type Files = Record<string, string | Uint8Array>;

/** A folder of files that lasts for one test, with the command running in it. */
export function scratchContest(files: Files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'capejudge-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  const write = (more: Files) => {
    for (const [name, content] of Object.entries(more)) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
    }
  };
  /** The words of a string are the arguments. It never rejects: look at the exit code. */
  const run = (args: string | string[], options: Pick<Options, 'env' | 'detached'> = {}) => {
    const words = typeof args === 'string' ? args.split(' ') : args;
    const child = execa(process.execPath, [COMMAND, ...words], {
      cwd: folder,
      reject: false,
      stdin: 'ignore',
      ...options,
    });
    onTestFinished(async () => {
      child.kill('SIGKILL');
      await child;
    });
    return child;
  };
  /** Runs a command that prints results and standings as JSON. */
  const json = async (...args: Parameters<typeof run>) => {
    const { stdout, stderr, exitCode } = await run(...args);
    if (stdout === '') throw new Error(`no JSON, exit code ${exitCode}: ${stderr}`);
    return { ...(JSON.parse(stdout) as { results: Result[]; standings: Standing[] }), stderr, exitCode };
  };
  write(files);
  return { folder, path, write, run, json, read: (name: string) => readFileSync(path(name), 'utf8') };
}
