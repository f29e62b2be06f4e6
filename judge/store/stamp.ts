// Tells a database's own `-wal` file from one that is left beside a restored copy.
//
// SQLite lays any log over any database, and then makes the mixture permanent. So each of our transactions gives
// the database a new random stamp, in a row that also keeps the stamp before it. A log thereby names every state
// that it can continue, and the file under it must be in one of them.
import type { Database } from 'better-sqlite3';
import { closeSync, existsSync, openSync, readSync } from 'node:fs';
import { codeOf } from '../support/errors.js';
import Sqlite, { openInPlace } from './sqlite.js';

const PREFIX = 'stamp-';
const FRESH = `'${PREFIX}' || hex(randomblob(12))`;
const LOG_HEADER_BYTES = 32;
const FRAME_HEADER_BYTES = 24;

/** To be run once in every transaction that writes. */
export const RESTAMP = `UPDATE stamp SET previous = current, current = ${FRESH}`;

/** Stamps the file itself, so that the log to come does not continue even a backup that was made just now. */
export function startStamping(db: Database): void {
  db.transaction(() => {
    db.exec(`CREATE TABLE IF NOT EXISTS stamp AS SELECT ${FRESH} AS previous, ${FRESH} AS current`);
    db.exec(RESTAMP);
  }).immediate();
  db.pragma('wal_checkpoint(PASSIVE)');
}

/** Through SQLite, since closing the file any other way would drop the locks of this process's connections. */
function stampOfFile(path: string): { current: string; rootpage: number } | undefined {
  const db = openInPlace(path);
  try {
    return db
      .prepare<[], { current: string; rootpage: number }>(
        "SELECT current, rootpage FROM stamp, sqlite_schema WHERE name = 'stamp'",
      )
      .get();
  } catch {
    // It has none yet, or makes sense only with its log.
    return undefined;
  } finally {
    db.close();
  }
}

/** What a log holds, oldest first. A frame is valid only until the next is asked for. */
function* framesOf(log: string): Generator<{ page: number; content: Buffer }> {
  let descriptor: number;
  try {
    descriptor = openSync(log, 'r');
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return;
    throw error;
  }
  try {
    const fill = (buffer: Buffer) => readSync(descriptor, buffer) === buffer.length;
    const header = Buffer.alloc(LOG_HEADER_BYTES);
    if (!fill(header)) return;
    const frame = Buffer.alloc(FRAME_HEADER_BYTES + Math.min(header.readUInt32BE(8), 2 ** 16));
    // A log is used again from its start, and frames that are left from before have another salt.
    while (fill(frame) && frame.subarray(8, 16).equals(header.subarray(16, 24)))
      yield { page: frame.readUInt32BE(0), content: frame.subarray(FRAME_HEADER_BYTES) };
  } finally {
    closeSync(descriptor);
  }
}

/** For an older format, or another program's writing. Pages of two databases all but never fit together. */
function looksSound(path: string): boolean {
  const db = new Sqlite(path, { readonly: true });
  try {
    return (
      db.pragma('integrity_check(1)', { simple: true }) === 'ok' &&
      db.prepare('PRAGMA foreign_key_check').get() === undefined
    );
  } catch (error) {
    if (codeOf(error)?.startsWith('SQLITE_CORRUPT')) return false;
    throw error;
  } finally {
    db.close();
  }
}

/** Whether the database has no log, or one that continues it. Changes neither. */
export function logBelongs(path: string): boolean {
  while (existsSync(`${path}-wal`)) {
    const stamp = stampOfFile(path);
    let [written, stamped] = [false, false];
    for (const { page, content } of framesOf(`${path}-wal`)) {
      written = true;
      if (page !== stamp?.rootpage || !content.includes(PREFIX)) continue;
      if (content.includes(stamp.current)) return true;
      stamped = true;
    }
    if (!written) return true;
    // Unless another command has just moved the log into the file.
    if (stampOfFile(path)?.current === stamp?.current) return !stamped && looksSound(path);
  }
  return true;
}
