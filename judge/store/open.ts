// Opens a results database, brings it up to date, and explains what goes wrong with one.
import type { Database } from 'better-sqlite3';
import {
  accessSync,
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  statSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { codeOf, JudgeError, messageOf, UserError } from '../support/errors.js';
import { MIB } from '../support/text/files.js';
import { MIGRATIONS } from './migrations.js';
import Sqlite, { openInPlace } from './sqlite.js';
import { logBelongs } from './stamp.js';

/** "CAPE", which tells our databases from other programs'. */
const APPLICATION_ID = 0x43415045;
const BUSY_TIMEOUT_MS = 60_000;
const MAX_SNAPSHOT_BYTES = 256 * MIB;

export function damaged(file: string, cause: string): UserError {
  return new UserError(`${file} is damaged (${cause}); restore a copy, or move it away and grade again`);
}

export function explainDatabaseError(file: string, error: unknown): unknown {
  const kind = /^SQLITE_([A-Z]+)/.exec(codeOf(error) ?? '')?.[1];
  switch (kind) {
    case undefined:
      return error;
    case 'NOTADB':
    case 'CORRUPT':
      return damaged(file, messageOf(error));
    case 'READONLY':
    case 'CANTOPEN':
      return new UserError(`cannot write to ${file}: it or its folder is read-only; name another with --db`);
    case 'FULL':
    case 'IOERR':
      return new JudgeError(
        `cannot write to ${file}: the disk is full or failing. ` +
          'What was stored is safe; make room and run the same command again.',
      );
    default:
      return new JudgeError(`${file}: ${messageOf(error)}`);
  }
}

function versionOf(db: Database, file: string, migrations: readonly string[]): number {
  // One statement, so that another process's migration is seen whole or not at all.
  const [version, id, tables] = db
    .prepare<[], number[]>(
      'SELECT *, (SELECT count(*) FROM sqlite_schema) FROM pragma_user_version, pragma_application_id',
    )
    .raw()
    .all()[0];
  if (tables > 0 && id !== APPLICATION_ID) throw new UserError(`${file} is not a capejudge database`);
  if (version > migrations.length) {
    throw new UserError(
      `${file} was written by a newer capejudge (format ${version}; this one reads up to ${migrations.length}); upgrade to open it`,
    );
  }
  return version;
}

/** All steps or none. The version is read again under the lock, since another process may be doing the same. */
export function migrate(db: Database, file: string, migrations = MIGRATIONS): void {
  if (versionOf(db, file, migrations) === migrations.length) return;
  db.transaction(() => {
    for (const step of migrations.slice(versionOf(db, file, migrations))) db.exec(step);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
  }).immediate();
}

/** SQLite does not wait for the lock that this takes, so two first runs would fail each other. */
function switchToWal(db: Database): void {
  for (let waitedMs = 0; ; waitedMs += 10) {
    try {
      return void db.pragma('journal_mode = WAL');
    } catch (error) {
      if (codeOf(error) !== 'SQLITE_BUSY' || waitedMs > BUSY_TIMEOUT_MS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** `path` is the database that the user calls `file`, or a copy of it. */
function refuseStaleLog(path: string, file: string): void {
  if (logBelongs(path)) return;
  throw new UserError(
    `${file}-wal does not go with ${file}: it is left from another copy, or one of them is damaged. ` +
      `If ${file} was restored from a backup, move ${file}-wal away`,
  );
}

/** Takes in the log and migrates, in a copy that no longer has a name once it is open. */
function openPrivateCopy(path: string, file: string): Database {
  const folder = mkdtempSync(join(tmpdir(), 'capejudge-db-'));
  const copy = join(folder, 'copy.db');
  let db: Database | undefined;
  try {
    for (const ending of ['', '-wal'].filter((each) => existsSync(path + each))) {
      copyFileSync(path + ending, copy + ending, constants.COPYFILE_FICLONE);
      chmodSync(copy + ending, 0o600);
    }
    refuseStaleLog(copy, file);
    db = new Sqlite(copy);
    db.pragma('synchronous = OFF');
    db.pragma('journal_mode = DELETE');
    migrate(db, file);
    db.pragma('journal_mode = MEMORY');
    return db;
  } catch (error) {
    db?.close();
    if (!/^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL)$/.test(codeOf(error) ?? '')) throw error;
    throw new JudgeError(
      `${file} is read-only and must be read from a copy, for which ${tmpdir()} has no room; set TMPDIR to a folder that has`,
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Even reading a WAL database writes beside it, which an archive does not allow. */
function openArchived(file: string): Database {
  const path = realpathSync(file);
  let db: Database | undefined;
  if (!existsSync(`${path}-wal`)) {
    // No lock stops its owner from starting to write, so a snapshot is better where that costs little.
    if (statSync(path).size > MAX_SNAPSHOT_BYTES) db = openInPlace(path);
  } else if (existsSync(`${path}-shm`)) {
    // Its owner may be writing now, and the locks in the -shm file keep our reading whole.
    refuseStaleLog(path, file);
    db = new Sqlite(path, { readonly: true, timeout: BUSY_TIMEOUT_MS });
  }
  if (db !== undefined && versionOf(db, file, MIGRATIONS) === MIGRATIONS.length) return db;
  db?.close();
  return openPrivateCopy(path, file);
}

export type Access = 'read' | 'write';

export function openDatabase(file: string, access: Access): Database {
  const exists = existsSync(file);
  if (exists && !statSync(file).isFile()) throw new UserError(`--db ${file}: not a file`);
  if (!exists && access === 'read')
    throw new UserError(`there are no results at ${file}; run capejudge grade first`);
  if (!existsSync(dirname(file))) throw new UserError(`--db ${file}: its folder does not exist`);
  const archived = access === 'read' && !(isWritable(file) && isWritable(dirname(file)));
  let db: Database | undefined;
  try {
    if (archived) return openArchived(file);
    if (exists) refuseStaleLog(realpathSync(file), file);
    // Resolved, so that ":memory:" is a file name like any other.
    db = new Sqlite(resolve(file), { timeout: BUSY_TIMEOUT_MS });
    // Before anything is written: a file that is not ours must stay as it is.
    versionOf(db, file, MIGRATIONS);
    switchToWal(db);
    // With WAL this survives any crash of ours; a power cut may lose the last results, which are then rerun.
    db.pragma('synchronous = NORMAL');
    migrate(db, file);
    return db;
  } catch (error) {
    db?.close();
    throw explainDatabaseError(file, error);
  }
}
