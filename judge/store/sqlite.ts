// The SQLite that works on this Node. scripts/compile-sqlite.js says why there are two.
import type Driver from 'better-sqlite3';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { JudgeError, messageOf } from '../support/errors.js';
import { packagePath } from '../support/paths.js';

function load(): typeof Driver {
  // The binary reads this once, as it loads. openInPlace needs it.
  process.env.SQLITE_USE_URI = '1';
  const compiled = packagePath('node_modules/.compiled-sqlite', process.versions.modules, 'package.json');
  const require = createRequire(existsSync(compiled) ? compiled : import.meta.url);
  try {
    const { version } = require('better-sqlite3/package.json') as { version: string };
    if (parseInt(version) >= 13 && Number(process.versions.napi) < 10)
      throw new Error('its binary is for a later Node');
    const driver = require('better-sqlite3') as typeof Driver;
    // The binary is not loaded until now.
    new driver(':memory:').close();
    return driver;
  } catch (error) {
    throw new JudgeError(
      `SQLite does not load on Node ${process.versions.node} (${messageOf(error).split('\n')[0]}); ` +
        `run: node ${packagePath('scripts/compile-sqlite.js')}`,
    );
  }
}

const Sqlite = load();
export default Sqlite;

/** Reads the file alone, with no lock and without its `-wal`, and writes nothing beside it. */
export const openInPlace = (file: string) =>
  new Sqlite(`${pathToFileURL(file).href}?immutable=1`, { readonly: true });
