#!/usr/bin/env node
// The command. npm 12 installs a folder without running its scripts, so a fresh clone is built on first use.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

const built = '../dist/capejudge.js';
if (!existsSync(join(import.meta.dirname, built))) {
  console.error('Building capejudge, once.');
  const setup = spawnSync(process.execPath, [join(import.meta.dirname, 'setup.js'), 'prepare'], {
    stdio: 'inherit',
  });
  if (setup.status !== 0) process.exit(3);
}
await import(built);
