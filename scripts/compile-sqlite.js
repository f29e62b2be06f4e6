// Makes sure that SQLite loads on this Node: node scripts/compile-sqlite.js
//
// better-sqlite3 13 comes with binaries, which need Node 22.14 and glibc 2.34. Anywhere else this compiles
// version 12 into a folder apart, where judge/store/sqlite.ts looks first. Version 12 cannot simply be a
// dependency as well: npm would compile it everywhere.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm } from './npm.js';

const MANIFEST = { dependencies: { 'better-sqlite3': '12.11.1' }, allowScripts: { 'better-sqlite3': true } };

const root = join(import.meta.dirname, '..');
const folder = join(root, 'node_modules/.compiled-sqlite', process.versions.modules);

/** With an older Node-API they crash rather than fail, so there they are not even tried. */
function binariesWork() {
  const probe = ['-e', "new (require('better-sqlite3'))(':memory:')"];
  return (
    Number(process.versions.napi) >= 10 && spawnSync(process.execPath, probe, { cwd: root }).status === 0
  );
}

// For a git URL npm first installs in a clone that it then throws away.
if (!process.env._PACOTE_NO_PREPARE_ && !existsSync(folder) && !binariesWork()) {
  console.error('Compiling SQLite, which takes a minute or two. Node 22.14 and later need no such step.');
  const draft = `${folder}-draft`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { recursive: true });
  writeFileSync(join(draft, 'package.json'), JSON.stringify(MANIFEST));
  // Its own -O3, on one core, is much slower to compile.
  process.env.CFLAGS ??= '-O2';
  process.env.JOBS ??= 'max';
  if (!npm(['install'], draft)) {
    console.error('SQLite could not be compiled; see above. That needs g++, make and python3.');
    process.exit(1);
  }
  renameSync(draft, folder);
}
