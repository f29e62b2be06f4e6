// Databases as organisers copy, archive and restore them.
import { execa } from 'execa';
import { readdirSync, readFileSync, rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { pack } from '../support/blob.js';
import { COMMAND, scratchContest } from '../testing/scratch-contest.js';
import Sqlite from './sqlite.js';
import { Store, withStore } from './store.js';

const FORMAT_1 = gunzipSync(readFileSync(join(import.meta.dirname, 'fixtures/format-1.db.gz')));

const rename = (name) => (store) =>
  store.run("UPDATE submissions SET contestant = ? WHERE contestant < '김'", name);
const nameIn = (store) => store.get('SELECT min(contestant) AS name FROM submissions').name;

/** The files that a command leaves if it is killed after `work`. Another process reads them, to spare our locks. */
async function killedAfter(file, work, open = () => new Store(file, 'write')) {
  const store = open();
  work(store);
  const read = async (ending) =>
    Buffer.from(
      (await execa('cat', [file + ending], { encoding: 'buffer', stripFinalNewline: false })).stdout,
    );
  const [db, wal, shm] = await Promise.all(['', '-wal', '-shm'].map(read));
  store.close();
  return { db, wal, shm };
}

/** One database over time: closed after each renaming, and killed after one too. */
async function history() {
  const file = scratchContest({ 'a.db': FORMAT_1 }).path('a.db');
  const closedAfter = async (name) => (await withStore(file, 'write', rename(name)), readFileSync(file));
  const [older, previous] = [await closedAfter('older'), await closedAfter('previous')];
  const killed = await killedAfter(file, rename('killed'));
  return { older, previous, killed, later: await closedAfter('later') };
}

test('a log is refused beside any other state of its database, and neither is changed', async () => {
  const { older, previous, killed, later } = await history();
  for (const db of [older, previous, later]) {
    const { path } = scratchContest({ 'a.db': db, 'a.db-wal': killed.wal });
    for (const access of ['read', 'write'])
      expect(() => new Store(path('a.db'), access)).toThrow(/a\.db-wal does not go with/);
    expect([
      db.equals(readFileSync(path('a.db'))),
      killed.wal.equals(readFileSync(path('a.db-wal'))),
    ]).toEqual([true, true]);
    rmSync(path('a.db-wal'));
    expect(await withStore(path('a.db'), 'read', nameIn)).not.toBe('killed');
  }
});

test('a log is taken beside its own database, however often it has been moved into it', async () => {
  const file = scratchContest({ 'a.db': FORMAT_1 }).path('a.db');
  for (const checkpoints of [0, 1, 2]) {
    for (const writesSince of [0, 1, 3]) {
      const { db, wal } = await killedAfter(file, (store) => {
        rename(`${checkpoints} ${writesSince}`)(store);
        for (let i = 0; i < checkpoints; i++) {
          store.putBlob(pack(`${checkpoints} ${writesSince} ${i}`));
          store.get('PRAGMA wal_checkpoint');
        }
        for (let i = 0; i < writesSince; i++)
          store.writing(() => store.writing(() => store.putBlob(pack(`${i}`))));
      });
      const copy = scratchContest({ 'a.db': db, 'a.db-wal': wal }).path('a.db');
      expect(await withStore(copy, 'read', nameIn)).toBe(`${checkpoints} ${writesSince}`);
    }
  }
});

test('a log without stamps is taken beside its own database, and refused where its pages do not fit', async () => {
  const file = scratchContest({ 'a.db': FORMAT_1 }).path('a.db');
  const addBlobs = (from) => (db) => {
    for (let i = from; i < from + 100; i++)
      db.prepare('INSERT INTO blobs VALUES (?, zeroblob(300))').run(`${i}`);
  };
  await killedAfter(file, addBlobs(0), () => new Sqlite(file));
  const { db, wal } = await killedAfter(file, addBlobs(100), () => new Sqlite(file));
  const { path } = scratchContest({ 'own.db': db, 'own.db-wal': wal, 'old.db': FORMAT_1, 'old.db-wal': wal });
  expect(await withStore(path('own.db'), 'read', (store) => store.hasBlob('199'))).toBe(true);
  expect(() => new Store(path('old.db'), 'read')).toThrow('does not go with');
});

test('in a read-only folder every kind of copy is read as it is, and nothing is left behind', async () => {
  const { previous, killed } = await history();
  const contest = scratchContest({
    'tmp/.keep': '',
    'ro/format-1.db': FORMAT_1,
    'ro/huge #1?.db': previous,
    'ro/no-shm.db': killed.db,
    'ro/no-shm.db-wal': killed.wal,
    'ro/all.db': killed.db,
    'ro/all.db-wal': killed.wal,
    'ro/all.db-shm': killed.shm,
    'ro/stale.db': previous,
    'ro/stale.db-wal': killed.wal,
  });
  truncateSync(contest.path('ro/huge #1?.db'), 3 * 2 ** 30);
  const before = readdirSync(contest.path('ro'));
  const heedingPermissions = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : [];
  const run = execa({ cwd: contest.folder, reject: false, env: { TMPDIR: contest.path('tmp') } });
  const report = (db) =>
    run`env ${heedingPermissions} ${process.execPath} ${COMMAND} report --db ro/${db}.db`;
  await run`chmod -R a-w ro`;
  const reports = await Promise.all(['format-1', 'huge #1?', 'no-shm', 'all', 'stale'].map(report));
  await run`chmod -R u+w ro`;
  expect(reports).toMatchObject([
    { exitCode: 0, stdout: expect.stringContaining('175.00') },
    { exitCode: 0, stdout: expect.stringMatching(/previous[^]*175\.00/) },
    { exitCode: 0, stdout: expect.stringMatching(/killed[^]*175\.00/) },
    { exitCode: 0, stdout: expect.stringMatching(/killed[^]*175\.00/) },
    { exitCode: 2, stdout: '', stderr: expect.stringContaining('move ro/stale.db-wal away') },
  ]);
  expect([readdirSync(contest.path('ro')), readdirSync(contest.path('tmp'))]).toEqual([before, ['.keep']]);
});
