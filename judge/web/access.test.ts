import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { expect, onTestFinished, test } from 'vitest';
import { zipOf } from '../support/fixtures/zip.js';
import { openRegistration } from './access/people.js';
import { adding, inMinutes, ROSTER, servedHere, SUM } from './testing/served.js';
import { Visitor } from './testing/visitor.js';

/** Every route that any Fastify adds from now on. */
function recordRoutes() {
  const routes = new Set();
  const watch = ({ fastify }) =>
    fastify.addHook('onRoute', ({ method, url }) => routes.add(`${method} ${url}`));
  subscribe('fastify.initialization', watch);
  onTestFinished(() => unsubscribe('fastify.initialization', watch));
  return routes;
}

const get = (path) => (visitor) => visitor.send(path);
const post = (path, fields) => (visitor) => visitor.post(path, fields);

// Who may use it, what they get, and how to ask. Submission 1 is ada's.
const ROUTES = {
  'GET /assets/:name': ['anyone', 200, get('/assets/server.css')],
  'GET /sign-in': ['anyone', 200, get('/sign-in')],
  'POST /sign-in': ['anyone', 303, (visitor, codes) => visitor.post('/sign-in', { code: codes.cy })],
  'POST /join': ['anyone', 401, post('/join', { code: 'none', name: 'Zed' })],
  'GET /': ['signed in', 200, get('/')],
  'GET /api/pulse': ['signed in', 200, get('/api/pulse')],
  'GET /questions': ['signed in', 200, get('/questions')],
  'POST /questions': ['signed in', 303, post('/questions', { question: 'Why?', task: 'sum' })],
  'GET /api/tasks': ['from the start', 200, get('/api/tasks')],
  'GET /tasks/:task': ['from the start', 200, get('/tasks/sum')],
  'GET /tasks/:task/files/*': ['from the start', 200, get('/tasks/sum/files/samples/sample1.in')],
  'POST /tasks/:task': ['from the start', 303, (visitor) => visitor.upload('sum', { 'a.c': adding() })],
  'POST /api/submissions': [
    'from the start',
    201,
    (visitor) => visitor.postJson('/api/submissions', { task: 'sum', name: 'a.c', source: adding() }),
  ],
  'GET /submissions': ['from the start', 200, get('/submissions')],
  'GET /standings': ['from the start', 200, get('/standings')],
  'GET /standings/table': ['from the start', 200, get('/standings/table')],
  'GET /api/standings': ['from the start', 200, get('/api/standings')],
  'GET /submissions/:id': ['owner', 200, get('/submissions/1')],
  'GET /submissions/:id/files/:place': ['owner', 200, get('/submissions/1/files/0')],
  'GET /api/submissions/:id': ['owner', 200, get('/api/submissions/1')],
  'GET /report/*': ['organiser', 200, get('/report/tasks/sum.html')],
  'POST /questions/:id': ['organiser', 303, post('/questions/1', { answer: 'No comment.' })],
  'POST /announcements': ['organiser', 303, post('/announcements', { announcement: 'Hello.' })],
  'GET /organise': ['organiser', 200, get('/organise')],
  'POST /organise/read': ['organiser', 303, post('/organise/read')],
  'POST /organise/rejudge': ['organiser', 303, post('/organise/rejudge', { id: '1' })],
  'GET /organise/rejudge': ['organiser', 200, get('/organise/rejudge')],
  'POST /organise/rejudge/apply': ['organiser', 409, post('/organise/rejudge/apply', { rejudge: 'old' })],
  'POST /organise/rejudge/drop': ['organiser', 303, post('/organise/rejudge/drop')],
  'GET /organise/people': ['organiser', 200, get('/organise/people')],
  'POST /organise/people/codes': ['organiser', 200, post('/organise/people/codes')],
  'POST /organise/people/reset': ['organiser', 200, post('/organise/people/reset', { name: 'dee' })],
  'POST /organise/people/time': [
    'organiser',
    303,
    post('/organise/people/time', { name: 'dee', minutes: '1' }),
  ],
  'POST /organise/people/open': ['organiser', 200, post('/organise/people/open')],
  'POST /organise/people/close': ['organiser', 303, post('/organise/people/close')],
  'POST /sign-out': ['signed in', 303, post('/sign-out')],
};

function refusalOf(who, name, phase) {
  if (who === 'anyone' || name === 'olga') return undefined;
  if (name === 'stranger') return 401;
  if (who === 'organiser' || (who !== 'signed in' && phase === 'before')) return 403;
  return who === 'owner' && name !== 'ada' ? 404 : undefined;
}

test('every route, as every kind of visitor, before, during and after the contest', async () => {
  const routes = recordRoutes();
  const { url, codes, as, settle } = await servedHere({ ...SUM, 'roster.csv': `${ROSTER}dee,\n` });
  expect([...routes].filter((route) => !route.startsWith('HEAD ')).sort()).toEqual(
    Object.keys(ROUTES).sort(),
  );
  await as('ada').solve('sum', 'a.c', adding());

  const phases = {
    before: { start: inMinutes(60) },
    during: { start: inMinutes(-60), end: inMinutes(60) },
    after: { start: inMinutes(-60), end: inMinutes(-30) },
  };
  const [got, expected] = [[], []];
  for (const [phase, schedule] of Object.entries(phases)) {
    await settle({ schedule });
    for (const name of ['stranger', 'ada', 'bo', 'olga']) {
      const visitor = name === 'stranger' ? new Visitor(url) : await Visitor.signedIn(url, codes[name]);
      for (const [route, [who, status, ask]] of Object.entries(ROUTES)) {
        const refusal = refusalOf(who, name, phase);
        const ways = refusal && name !== 'stranger' ? [visitor, as(name)] : [visitor];
        for (const way of ways) {
          const response = await ask(way, codes);
          await response.arrayBuffer();
          got.push(`${phase} ${name} ${route} ${response.status}`);
          expected.push(`${phase} ${name} ${route} ${refusal ?? status}`);
        }
      }
      expect(await visitor.status('/')).toBe(401);
    }
  }
  expect(got).toEqual(expected);
});

test('no form works without its token, or from another site', async () => {
  const { url, codes } = await servedHere(SUM);
  const olga = await Visitor.signedIn(url, codes.olga);
  const ada = await Visitor.signedIn(url, codes.ada);
  const forgeries = [
    new Visitor(url, olga.headers),
    new Visitor(url, olga.headers, ada.token),
    new Visitor(url, { ...olga.headers, origin: 'http://elsewhere.test' }, olga.token),
    new Visitor(url, { ...olga.headers, 'sec-fetch-site': 'same-site' }, olga.token),
  ];
  for (const [route, [who, , ask]] of Object.entries(ROUTES).filter(([route]) => route.startsWith('POST'))) {
    for (const forgery of forgeries.slice(who === 'anyone' ? 2 : 0))
      expect((await ask(forgery, codes)).status, route).toBe(403);
  }
  const { headers } = await olga.send('/');
  expect(headers.get('content-security-policy')).toMatch(
    /^default-src 'none';script-src 'self';style-src 'self';/,
  );
  expect(headers.get('cache-control')).toBe('no-store');
  const cookie = (await new Visitor(url).post('/sign-in', { code: codes.bo })).headers.get('set-cookie');
  expect(cookie).toMatch(/; HttpOnly; SameSite=Lax$/);
});

test('guessing is throttled, and the class at the same address gets in all the same', async () => {
  const { url, codes, as } = await servedHere(SUM);
  const statuses = [];
  for (let i = 0; i < 40; i++)
    statuses.push(await Visitor.withCode(url, `guess-${i}`).status('/api/standings'));
  expect(statuses).toEqual([...Array(30).fill(401), ...Array(10).fill(429)]);
  expect((await new Visitor(url).post('/sign-in', { code: 'guess' })).status).toBe(429);
  expect(await as('ada').status('/api/standings')).toBe(200);
  const asTyped = ` ${codes.bo.toUpperCase().replaceAll('-', ' ').replaceAll('0', 'O').replaceAll('1', 'l')} `;
  expect(await (await Visitor.signedIn(url, asTyped)).status('/')).toBe(200);
});

test('registration by the join code', async () => {
  const { url, live, edit, as } = await servedHere(SUM);
  const code = openRegistration(live.store);
  const join = (name) => new Visitor(url).post('/join', { code, name });
  const welcome = await (await join(' Zoë  Li ')).text();
  const zoe = Visitor.withCode(url, /(\w{4}-){3}\w{4}/.exec(welcome)[0]);
  expect(await zoe.text('/')).toContain('Zoë Li');
  const names = ['OLGA', 'ｏlga', 'zoë_li', '', '<b>', 'ada\u200b', 'ada\u3164', 'x'.repeat(41)];
  const statuses = await Promise.all(names.map(async (name) => (await join(name)).status));
  expect(statuses).toEqual([409, 409, 409, 400, 400, 400, 400, 400]);

  await edit({ 'roster.csv': 'name,role\nbo,\nolga,organiser\nZoë Li,organiser\n' });
  expect([await zoe.status('/organise'), await as('ada').status('/')]).toEqual([401, 401]);
  await as('olga').post('/organise/people/close');
  expect((await join('Late')).status).toBe(401);
});

test('a hand-in that is too large, too frequent or no submission is refused, and not stored', async () => {
  const { as, live } = await servedHere(SUM, { languages: ['c', 'cpp'] }, 20);
  const ada = as('ada');
  const send = async (fields) => {
    const response = await ada.postJson('/api/submissions', {
      task: 'sum',
      name: 'a.c',
      source: 'x',
      ...fields,
    });
    return `${response.status} ${(await response.json()).error}`;
  };
  const upload = async (files) => {
    const response = await ada.upload('sum', files);
    return `${response.status} ${(await response.json()).error}`;
  };
  const refusals = [
    [await send({ source: 'x'.repeat(2 ** 20 + 1) }), '413 That is more than the limit of 1 MiB.'],
    [await send({ source: 'x'.repeat(9 * 2 ** 20) }), '413 That is more than the limit of 4 MiB.'],
    [await upload({ 'a.c': 'x'.repeat(5 * 2 ** 20) }), '413 That is more than the limit of 4 MiB.'],
    [await send({ source: '' }), '400 There is nothing to hand in.'],
    [await send({ source: 7 }), '400 Send {'],
    [await send({ task: 'constructor' }), '400 There is no such task.'],
    [await send({ name: '../a.c' }), '400 "../a.c" cannot be the name of a file.'],
    [await send({ name: 'a.docx' }), '400 a.docx: not a source in any language of the contest.'],
    [await send({ name: 'a.py' }), '400 This task takes only C, C++.'],
    [await upload({}), '400 There is nothing to hand in.'],
    [
      await upload({ 'a.c': 'x', 'b.c': 'y' }),
      '400 a.c: one of 2 candidates for sum, with b.c; keep only one.',
    ],
    [await upload({ 'a.zip': 'no zip' }), '400 a.zip: a damaged zip'],
    [
      await upload({
        'a.zip': zipOf(Object.fromEntries([...'abcde'].map((n) => [`${n}.c`, ' '.repeat(1e6)]))),
      }),
      '400 a.zip: ',
    ],
  ];
  for (const [got, start] of refusals) expect(got.slice(0, start.length)).toBe(start);
  const headers = { 'content-type': 'multipart/form-data; boundary=x' };
  expect((await ada.send('/tasks/sum', { method: 'POST', headers, body: '--x\r\ncut' })).status).toBe(400);
  expect(live.store.all('SELECT * FROM submissions')).toEqual([]);

  const zipped = zipOf({ 'work/main.c': `#include "inc/a.h"\n${adding()}`, 'work/inc/a.h': '' });
  expect((await ada.upload('sum', { 'work.zip': zipped })).headers.get('location')).toBe('/submissions/1');
  expect((await ada.judged(1)).points).toBe(100);
  for (let i = refusals.length + 2; i < 20; i++) await send({ source: '' });
  expect(await send({})).toMatch(/^429 Too many hand-ins/);
  await as('bo').handIn('sum', 'a.c', adding());
});
