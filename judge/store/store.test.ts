import Sqlite from 'better-sqlite3';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { scratchContest } from '../testing/scratch-contest.js';
import { pack } from '../support/blob.js';
import { MIGRATIONS } from './migrations.js';
import { migrate } from './open.js';
import { withStore } from './store.js';

const FIXTURES = join(import.meta.dirname, 'fixtures');
const formats = MIGRATIONS.map((_, i) => `format-${i + 1}.db.gz`);

test('there is a database of every format to test against', () => {
  expect(readdirSync(FIXTURES).sort()).toEqual(formats);
});

test.each(formats)('%s opens whole, with no tests or sources beside it', async (name) => {
  const contest = scratchContest({ 'capejudge.db': gunzipSync(readFileSync(join(FIXTURES, name))) });
  const { results, standings } = await contest.json('report --format json');
  expect(standings).toMatchObject([
    { rank: 1, contestant: 'ada', total: 175, tasks: { hex: 100, toxic: 75 } },
    { rank: 2, contestant: '김철수', total: 0, tasks: { toxic: 0 } },
  ]);
  expect(results.map(({ verdict, objective, best }) => [verdict, objective, best])).toEqual([
    ['OK', 1, 1],
    ['OK', 2, 2],
    ['OK', 2, 4],
    ['CE', null, 2],
    ['CE', null, 4],
  ]);
  expect((await contest.run('show ada toxic')).stdout).toContain('2. ');
  expect((await contest.run('show ada hex one')).stdout).toContain('PutHex 1 1 -> 0');
  expect((await contest.run('show 김철수 toxic')).stdout).toContain('error');
  expect((await contest.run('report --format html')).exitCode).toBe(0);
});

test('migrations run from where a database is, and a failing one changes nothing', () => {
  const db = new Sqlite(':memory:');
  const steps = ['CREATE TABLE t (a); INSERT INTO t VALUES (1)', 'ALTER TABLE t ADD b DEFAULT 2'];
  migrate(db, 'test', steps.slice(0, 1));
  expect(() => migrate(db, 'test', [...steps, 'NONSENSE'])).toThrow();
  expect([db.pragma('user_version', { simple: true }), db.prepare('SELECT * FROM t').all()]).toEqual([
    1,
    [{ a: 1 }],
  ]);
  migrate(db, 'test', steps);
  expect([db.pragma('user_version', { simple: true }), db.prepare('SELECT * FROM t').all()]).toEqual([
    2,
    [{ a: 1, b: 2 }],
  ]);
});

test('equal texts are stored once and compressed, and a damaged one is noticed', async () => {
  await withStore(scratchContest().path('blobs.db'), 'write', (store) => {
    const text = '1 0\n'.repeat(100_000);
    const [hash] = [text, text].map((each) => store.putBlob(pack(each)));
    expect(store.get('SELECT count(*) AS n, length(deflated) < 4000 AS small FROM blobs')).toEqual({
      n: 1,
      small: 1,
    });
    expect(store.blob(hash).toString()).toBe(text);
    expect(store.get('PRAGMA journal_mode')).toEqual({ journal_mode: 'wal' });
    store.run('UPDATE blobs SET deflated = ?', pack('other').deflated);
    expect(() => store.blob(hash)).toThrow('is damaged');
  });
});
