// The built commands, as an organiser and a contestant use them.
import Database from 'better-sqlite3';
import { execa } from 'execa';
import { readFileSync, statSync } from 'node:fs';
import { request as requestByTls } from 'node:https';
import { expect, test } from 'vitest';
import { Store } from '../store/store.js';
import { scratchContest } from '../testing/scratch-contest.js';
import { adding, makeCodes, ROSTER, startServer, SUM } from './testing/served.js';
import { until, Visitor } from './testing/visitor.js';

test('a contest from its codes to its report', async () => {
  const contest = scratchContest({
    ...SUM,
    'roster.csv': ROSTER,
    'bo/sum.c': '#include "plus.h"\n' + adding('printf("%d\\n", a > 800000 ? 0 : PLUS(a, b));'),
    'bo/plus.h': '#define PLUS(a, b) a + b\n',
    'late/dee/sum.c': adding(),
  });
  const { run, json, write, read, path } = contest;
  const made = await run('accounts --json --slips slips.html --url http://contest.test');
  const { accounts } = JSON.parse(made.stdout);
  expect(accounts.map(({ contestant, role }) => `${contestant} ${role}`)).toEqual([
    'ada contestant',
    'bo contestant',
    'cy contestant',
    'olga organiser',
  ]);
  const codes = Object.fromEntries(accounts.map(({ contestant, code }) => [contestant, code]));
  expect(read('slips.html')).toContain(codes.cy);
  expect(statSync(path('slips.html')).mode & 0o777).toBe(0o600);
  expect(await makeCodes(contest)).toEqual({});

  const { server, url } = await startServer(contest);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  const ada = Visitor.withCode(url, codes.ada);
  const judged = await ada.solve('sum', 'sum.c', adding());
  expect(judged).toMatchObject({ id: 1, task: 'sum', status: 'judged', points: 100 });
  expect(judged.results.map(({ test, verdict }) => `${test} ${verdict}`)).toEqual([
    'sample1 OK',
    '1 OK',
    '2 OK',
  ]);

  const submitted = await run(`submit bo/sum.c --server ${url}`, { env: { CAPEJUDGE_CODE: codes.bo } });
  expect(submitted).toMatchObject({ exitCode: 0, stdout: expect.stringContaining('WA, 50.00 points') });
  const refused = await run(`submit bo/sum.c --server ${url}`, { env: { CAPEJUDGE_CODE: 'wrong' } });
  expect(refused).toMatchObject({ exitCode: 2, stderr: 'capejudge: That code is not known here.' });

  // Other commands work on the same database meanwhile, and the server sees what they do.
  expect((await run('grade late')).exitCode).toBe(0);
  await until(async () => (await ada.totals()).dee === 100);
  expect(await ada.standings()).toEqual((await json('report --format json')).standings);
  expect((await run('show bo sum')).stdout).toContain('50.00 points');

  write({ 'roster.csv': `${ROSTER}eve,\n` });
  const { eve } = await makeCodes(contest);
  expect(await Visitor.withCode(url, eve).status('/api/standings')).toBe(200);
  const session = await Visitor.signedIn(url, codes.ada);
  const reset = JSON.parse((await run('accounts --reset ada --json')).stdout).accounts[0].code;
  expect([await ada.status('/api/standings'), await session.status('/api/standings')]).toEqual([401, 401]);
  const again = Visitor.withCode(url, reset);
  expect(await again.status('/api/submissions/1')).toBe(200);

  write({ 'capejudge.json': '{"title": "Spring cup"}' });
  await until(async () => (await again.text('/')).includes('Spring cup'));

  const stored = ['capejudge.db', 'capejudge.db-wal']
    .map((name) => readFileSync(path(name), 'latin1'))
    .join();
  server.kill('SIGINT');
  const { exitCode, stdout, stderr } = await server;
  expect(exitCode).toBe(0);
  for (const secret of [...Object.values(codes), reset, session.headers.cookie.split('=')[1]]) {
    for (const form of [secret, secret.replaceAll('-', '')])
      expect(stored + stdout + stderr).not.toContain(form);
  }
});

test('what was acknowledged survives SIGKILL with its time, and is judged once', async () => {
  const contest = scratchContest({ ...SUM, 'roster.csv': ROSTER, 'capejudge.json': '{"counts": "best"}' });
  const codes = await makeCodes(contest);
  const query = (sql) => {
    const db = new Database(contest.path('capejudge.db'));
    const rows = db.prepare(sql).all();
    db.close();
    return rows;
  };
  const acknowledged = [];
  const runsSeen = [];
  for (let round = 0; round < 2; round++) {
    const { server, url } = await startServer(contest);
    const handIn = async (name, i) => {
      const before = Date.now();
      const id = await Visitor.withCode(url, codes[name]).handIn(
        'sum',
        'sum.c',
        `${adding()}// ${round} ${i}`,
      );
      acknowledged.push({ id, name, before, after: Date.now() });
    };
    await Promise.all(['ada', 'bo', 'ada'].map(handIn));
    await until(() => query('SELECT job FROM runs').length > runsSeen.length);
    await handIn('cy', 3);
    server.kill('SIGKILL');
    await server;
    runsSeen.splice(0, Infinity, ...query('SELECT job, judged_at FROM runs'));
  }
  expect(runsSeen.length).toBeLessThan(8 * 3);

  const { url } = await startServer(contest);
  for (const { id, name, before, after } of acknowledged) {
    const { points, submittedAt } = await Visitor.withCode(url, codes[name]).judged(id);
    expect(points).toBe(100);
    expect(Date.parse(submittedAt)).toBeGreaterThanOrEqual(before);
    expect(Date.parse(submittedAt)).toBeLessThanOrEqual(after);
  }
  expect(query('SELECT id FROM submissions')).toHaveLength(8);
  const runs = query('SELECT job, judged_at FROM runs');
  expect(runs).toHaveLength(8 * 3);
  expect(runs).toEqual(expect.arrayContaining(runsSeen));
});

test('one database has one server, which believes a proxy only if told to', async () => {
  const contest = scratchContest({ ...SUM, 'roster.csv': ROSTER });
  const { ada } = await makeCodes(contest);
  const cookieBehindProxy = async (url) => {
    const signedIn = await new Visitor(url, { 'x-forwarded-proto': 'https' }).post('/sign-in', { code: ada });
    return signedIn.headers.get('set-cookie');
  };
  const first = await startServer(contest);
  expect(await cookieBehindProxy(first.url)).not.toContain('Secure');
  expect(await contest.run('serve --port 0')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('capejudge.db is being served already'),
  });
  first.server.kill('SIGKILL');
  expect(await cookieBehindProxy((await startServer(contest, '--proxy')).url)).toContain('Secure');
});

test('a durable commit waits for the disk, and others do not', () => {
  const store = new Store(scratchContest().path('a.db'), 'write');
  const level = () => store.get('PRAGMA synchronous').synchronous;
  expect([store.durably(level), store.writing(level)]).toEqual([2, 1]);
  store.close();
});

test('TLS, and what serve and accounts refuse', async () => {
  const contest = scratchContest({ ...SUM, 'broken.pem': 'no key' });
  const { run, write, path } = contest;
  const failure = async (args) => {
    const { exitCode, stderr } = await run(args);
    return `${exitCode} ${stderr}`;
  };
  expect(await failure('accounts')).toMatch(/^2 capejudge: list people in roster.csv/);
  write({ 'roster.csv': ROSTER });
  expect(await failure('accounts --slips broken.pem')).toMatch(/^2 .*broken.pem: something else is there/);
  const codes = await makeCodes(contest);
  expect(Object.keys(codes)).toHaveLength(4);
  expect(await failure('accounts --reset zed')).toBe('2 capejudge: nobody is called "zed"');
  expect(await failure('serve --tls-cert broken.pem --tls-key broken.pem')).toMatch(/^2 .*no certificate/);

  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem';
  const subject = '-subj /CN=contest -addext subjectAltName=IP:127.0.0.1';
  await execa('openssl', `${request} ${subject}`.split(' '), { cwd: contest.folder });
  const { url } = await startServer(contest, '--tls-cert cert.pem --tls-key key.pem');
  const options = { ca: readFileSync(path('cert.pem')), headers: { 'content-type': 'application/json' } };
  const { headers } = await new Promise((resolve) =>
    requestByTls(`${url}/sign-in`, { ...options, method: 'POST' }, resolve).end(
      JSON.stringify({ code: codes.ada }),
    ),
  );
  expect(headers['set-cookie'][0]).toMatch(
    /^__Host-capejudge=[\w-]{43}; Path=\/; HttpOnly; Secure; SameSite=Lax$/,
  );
  expect(await failure(`serve --db other.db --port ${new URL(url).port}`)).toMatch(
    /^2 capejudge: cannot listen .* it is in use/,
  );
});
