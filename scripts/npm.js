// Runs before any npm package is installed, so it uses only Node itself.
import { spawnSync } from 'node:child_process';

/** `npm install -g` hands its settings down to its scripts, and they would send packages to the global folder. */
const INHERITED = /^npm_config_(global|location|prefix|omit|dry_run|ignore_scripts)$/i;

/** Whether it succeeded. @param {string[]} args @param {string} cwd */
export function npm(args, cwd) {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)));
  return (
    spawnSync('npm', [...args, '--no-audit', '--no-fund'], { cwd, env, stdio: ['ignore', 2, 2] }).status === 0
  );
}
