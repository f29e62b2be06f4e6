import { expect, test } from 'vitest';
import { Roster } from '../contest/roster.js';
import { withStore } from '../store/store.js';
import { assignJob, saveRun, saveSubmission, saveTask } from '../store/writing.js';
import { contentOf } from '../support/content.js';
import { scratchContest } from '../testing/scratch-contest.js';
import { runWith } from './html/testing/stored-contest.js';
import { Scorekeeper } from './scorekeeper.js';
import { storedTasks } from './todays-tasks.js';

const START = Date.parse('2027-03-01T09:00:00Z');
const at = (minute) => new Date(START + minute * 60_000).toISOString();
const schedule = { start: at(0), freeze: at(240), end: at(300) };
const pair = (name, worth, first) => ({
  name,
  rule: 'min',
  worth,
  members: [0, 1].map((i) => ({ test: first + i, worth })),
});
const groups = { name: '', rule: 'sum', worth: 100, members: [pair('a', 30, 0), pair('b', 70, 2)] };
const aim = (more) => ({
  objective: { name: 'score', better: 'higher', scoring: 'ratio', best: 'moving', ...more },
});

/** A hand-in is [contestant, minute, a result for each test]: a verdict, an objective, or null while it waits. */
function scoreboardOf({ scheme = {}, handIn = 'program', view, more = [], ...regulations }, handIns) {
  return withStore(scratchContest().path('db'), 'write', (store) => {
    const tests = handIns[0].slice(2).map((_, i) => ({
      test: { name: `${i}`, hash: `${i}`, sample: false, inputs: [contentOf('')], bestPrefix: `${i}.` },
      best: null,
    }));
    const task = {
      name: 't',
      title: 't',
      handIn,
      points: 100,
      path: '.',
      scheme: { samplesScore: false, ...scheme },
    };
    const ids = saveTask(store, task, tests);
    for (const [contestant, minutes] of more)
      store.run('INSERT INTO extensions VALUES (?, ?)', contestant, minutes);
    handIns.forEach(([contestant, minute, ...results], n) => {
      const record = {
        contestant,
        task: 't',
        language: 'c',
        path: '',
        hash: `${n}`,
        conditions: '',
        files: [],
      };
      const id = saveSubmission(store, record);
      store.run('UPDATE submissions SET live = 1, submitted_at = ? WHERE id = ?', at(minute), id);
      results.forEach((result, i) => {
        assignJob(store, id, ids[i], `${n}/${i}`);
        const facts = /^[A-Z]/.test(result) ? { verdict: result } : { objective: result };
        if (result !== null) saveRun(store, `${n}/${i}`, runWith(facts), false);
      });
    });
    const keeper = new Scorekeeper(store, {
      title: '',
      regulations,
      roster: new Roster(),
      tasks: storedTasks(store),
      warnings: [],
    });
    return keeper.scoreboard(view === undefined ? {} : keeper.timetable().publicView(Date.parse(at(view))));
  });
}

const totalsOf = async (...args) =>
  Object.fromEntries(
    (await scoreboardOf(...args)).standings.map(({ contestant, total }) => [contestant, total]),
  );

test.each([
  ['last', 30],
  ['best', 70],
  ['bestPerGroup', 100],
])('with the %s counting, it is %d', async (counts, ada) => {
  const handIns = [
    ['ada', 1, 'WA', null, 'OK', 'OK'],
    ['ada', 2, 'OK', 'OK', 'TLE', null],
  ];
  expect(await totalsOf({ counts, scheme: { groups } }, handIns)).toEqual({ ada });
});

test('while a hand-in is judged, the one before it stands, provisionally', async () => {
  for (const counts of ['last', 'best']) {
    const { standings } = await scoreboardOf({ counts }, [
      ['ada', 1, 'OK', 'WA'],
      ['ada', 2, 'OK', null],
    ]);
    expect(standings).toMatchObject([{ total: 50, complete: false }]);
  }
});

test("of outputs, each test's best stands", async () => {
  const handIns = [
    ['ada', 1, 10, 'NO'],
    ['ada', 2, 5, 8],
    ['bo', 3, 20, 4],
  ];
  expect(await totalsOf({ counts: 'best', handIn: 'output', scheme: aim() }, handIns)).toEqual({
    ada: 75,
    bo: 75,
  });
});

test('practice does not count, more time does, and nothing moves during the freeze', async () => {
  const handIns = [
    ['ada', 10, 10],
    ['bo', 20, 5],
    ['bo', 250, 20],
    ['ada', 300, 80],
    ['cy', 305, 40],
  ];
  const contest = { schedule, scheme: aim(), more: [['cy', 10]] };
  expect(await totalsOf(contest, handIns)).toEqual({ cy: 100, bo: 50, ada: 25 });
  expect(await totalsOf({ ...contest, view: 309 }, handIns)).toEqual({ ada: 100, bo: 50 });
  expect(await totalsOf({ ...contest, view: 310 }, handIns)).toEqual({ cy: 100, bo: 50, ada: 25 });
});

test('tests that are kept back count only at the end', async () => {
  const contest = { schedule, scheme: { groups, keptBack: [2] } };
  const handIns = [['ada', 1, 'OK', 'OK', 'WA', 'OK']];
  const during = await scoreboardOf({ ...contest, view: 5 }, handIns);
  expect([during.standings[0].total, during.entries[0].results.map(({ test }) => test)]).toEqual([
    100,
    ['0', '1', '3'],
  ]);
  expect(await totalsOf({ ...contest, view: 300 }, handIns)).toEqual({ ada: 30 });
});

test("by ICPC's rules, a rejection costs 20 minutes, but not a compile error or one after the solution", async () => {
  const { standings } = await scoreboardOf({ schedule, ranking: 'icpc' }, [
    ['ada', 1, 'OK', 'WA'],
    ['ada', 2, 'CE', 'CE'],
    ['ada', 10.9, 'OK', 'OK'],
    ['ada', 11, 'WA', 'WA'],
    ['cy', 12, 'OK', 'WA'],
    ['bo', 29, 'OK', 'OK'],
  ]);
  expect(standings).toMatchObject([
    { rank: 1, contestant: 'bo', solved: 1, penalty: 29 },
    { rank: 2, contestant: 'ada', solved: 1, penalty: 30, attempts: { t: { tries: 2, minute: 10 } } },
    { rank: 3, contestant: 'cy', solved: 0, penalty: 0, attempts: { t: { tries: 1, minute: null } } },
  ]);
});

test.each([
  [{ better: 'higher' }, [10, 5, 0, -5, 'WA'], [100, 50, 0, 0, 0]],
  [{ better: 'lower' }, [2.5, 10, 'WA'], [100, 25, 0]],
  [{ better: 'lower' }, [0, 0, 1], [100, 100, 0]],
  [{ better: 'higher' }, [-2, -8], [100, 25]],
  [{ better: 'lower' }, [-8, -2, 0, 3], [100, 25, 0, 0]],
  [{ scoring: 'rank' }, [9, 7, 7, 1, 'WA'], [100, 70, 70, 40, 0]],
  [{ scoring: 'rank' }, ['999999999999999999', 1e18], [50, 100]],
  [{ scoring: 'raw' }, [1234.5, -3, 'WA'], [1234.5, 0, 0]],
])('%j scores %j as %j', async (how, objectives, scores) => {
  const totals = await totalsOf(
    { scheme: aim(how) },
    objectives.map((objective, i) => [`${i}`, 1, objective]),
  );
  expect(Object.values(totals)).toEqual(scores);
});
