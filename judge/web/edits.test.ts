// What organisers change while the contest runs, and how the judging is shared out.
import { rmSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { freePort, startRedis } from '../testing/redis-server.js';
import { scratchContest } from '../testing/scratch-contest.js';
import { adding, makeCodes, ROSTER, servedHere, startServer, SUM } from './testing/served.js';
import { until, Visitor } from './testing/visitor.js';

async function applyPreview(olga) {
  const page = await until(async () =>
    /^.*name="rejudge" value="(.*?)".*$/s.exec(await olga.text('/organise/rejudge')),
  );
  return { preview: page[0], apply: () => olga.post('/organise/rejudge/apply', { rejudge: page[1] }) };
}

test('a broken edit leaves the contest as it was, tests and all', async () => {
  const { as, edit, live, path } = await servedHere(SUM, { title: 'Cup' });
  const [ada, olga] = [as('ada'), as('olga')];
  const breakages = [
    [
      { 'capejudge.json': '{"title": }', 'tasks/sum/1.out': '0\n', 'tasks/sum/2.in': '0 0\n' },
      'capejudge.json',
    ],
    [
      {
        'capejudge.json': '{"title": "Other", "languages": ["python"]}',
        'roster.csv': 'name,role\nada,chief\n',
      },
      'roster.csv',
    ],
    [{ 'roster.csv': 'name\n' }, 'roster'],
    [{ 'roster.csv': ROSTER, 'tasks/sum/checker.c': 'int main(' }, 'checker.c does not compile'],
    [{ 'tasks/sum/9.out': '9\n' }, 'no input'],
  ];
  for (const [files, cause] of breakages) {
    await edit(files);
    expect(live.brokenEdit).toContain(cause);
  }
  rmSync(path('tasks'), { recursive: true });
  await edit();
  expect(await olga.text('/')).toContain('The last edit is broken');
  expect(await ada.text('/')).toMatch(/^(?!.*broken).*Cup/s);
  expect((await ada.solve('sum', 'a.c', adding())).points).toBe(100);

  await edit({ ...SUM, 'capejudge.json': '{"title": "Mended"}' });
  expect(await olga.text('/')).toMatch(/^(?!.*broken).*Mended/s);
});

test('results that an edit would change stand until the preview is applied', async () => {
  const { as, edit, live, json } = await servedHere({ ...SUM, 'tasks/sum/2.out': '0\n' });
  const [ada, bo, cy, olga] = ['ada', 'bo', 'cy', 'olga'].map(as);
  await ada.solve('sum', 'a.c', adding());
  await bo.solve('sum', 'a.c', adding('printf("%d\\n", b == 5 ? 0 : a + b);'));
  expect(await ada.totals()).toEqual({ ada: 50, bo: 100 });

  await edit({ 'tasks/sum/2.out': '820007\n' });
  expect((await cy.solve('sum', 'a.c', adding())).points).toBe(100);
  const { preview, apply } = await applyPreview(olga);
  expect(preview).toMatch(/ada: rank 3 → 1, total 50.00 → 100.00.*2: WA → OK.*2: OK → WA/s);
  expect(await olga.text('/')).toContain('A rejudging waits for you');
  expect(await ada.totals()).toEqual({ ada: 50, bo: 100, cy: 100 });
  await apply();
  expect(await ada.totals()).toEqual({ ada: 100, bo: 50, cy: 100 });

  // A new test is run at once, and a limit that changes no verdict needs nobody's word.
  await edit({
    'tasks/sum/3.in': '1 5\n',
    'tasks/sum/3.out': '6\n',
    'tasks/sum/task.json': '{"points": 30, "memoryMiB": 200}',
  });
  await until(() => live.outdated().length === 0 && live.judging.overview().running.length === 0);
  await Promise.all([1, 2, 3].map((id) => olga.judged(id)));
  expect(await ada.totals()).toEqual({ ada: 30, bo: 10, cy: 30 });
  expect(await json('report --format json')).toMatchObject({
    standings: await ada.standings(),
    warnings: [],
  });
});

test('running again changes nothing until it is applied, and may be discarded', async () => {
  const { as, live } = await servedHere(SUM);
  const [ada, bo, olga] = ['ada', 'bo', 'olga'].map(as);
  await ada.solve('sum', 'a.c', adding());
  await bo.solve('sum', 'a.c', adding());
  // As if the machine had been slow.
  live.store.run("UPDATE runs SET verdict = 'TLE'");
  live.rescore();

  await olga.post('/organise/rejudge', { id: '1' });
  await applyPreview(olga);
  await olga.post('/organise/rejudge/drop');
  expect(live.store.all('SELECT verdict FROM runs')).toEqual(Array(3).fill({ verdict: 'TLE' }));

  await olga.post('/organise/rejudge', { task: 'sum', contestant: 'ADA', which: 'all' });
  const { preview, apply } = await applyPreview(olga);
  expect(preview).toMatch(/ada: total 0.00 → 100.00.*bo: total 0.00 → 100.00/s);
  expect(await ada.totals()).toEqual({ ada: 0, bo: 0 });
  await apply();
  expect(await ada.totals()).toEqual({ ada: 100, bo: 100 });
  expect(live.store.all('SELECT verdict FROM runs')).toEqual(Array(3).fill({ verdict: 'OK' }));
});

test("what the jury's fault left unjudged is judged once that is mended", async () => {
  const { as, edit } = await servedHere({ ...SUM, 'tasks/sum/checker.py': 'raise SystemExit(7)\n' });
  const [ada, olga] = [as('ada'), as('olga')];
  const { id, points } = await ada.solve('sum', 'a.c', adding());
  expect(points).toBeNull();
  await until(async () => /to be tried again.*checker.py/s.test(await olga.text('/organise')));
  await edit({ 'tasks/sum/checker.py': 'pass\n' });
  await until(async () => (await ada.judged(id)).points === 100);
});

test('workers judge for the server, and a flood delays nobody else', async () => {
  const port = await freePort();
  const redis = await startRedis(port);
  onTestFinished(() => redis.stop());
  const queue = `--queue redis://127.0.0.1:${port}`;
  const contest = scratchContest({ ...SUM, 'roster.csv': ROSTER });
  const codes = await makeCodes(contest);
  const { url } = await startServer(contest, queue);
  const [ada, bo, olga] = ['ada', 'bo', 'olga'].map((name) => Visitor.withCode(url, codes[name]));
  const flood = [];
  for (let i = 0; i < 25; i++) flood.push(await ada.handIn('sum', 'a.c', `${adding()}// ${i}`));
  const late = await bo.handIn('sum', 'a.c', adding());
  expect(await olga.text('/organise')).toContain('No worker is there');

  contest.run(`worker ${queue} --name far --jobs 1 --languages c`);
  const { points, results } = await bo.judged(late);
  expect([points, results[0].worker]).toEqual([100, 'far']);
  expect((await ada.json(`/api/submissions/${flood.at(-1)}`)).status).toBe('pending');
  expect(await olga.text('/organise')).toMatch(/Workers.*far/s);
});
