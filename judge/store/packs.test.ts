import { expect, test } from 'vitest';
import { scratchContest } from '../testing/scratch-contest.js';
import { readPack } from './packs.js';
import { readResults } from './reading.js';
import { withStore } from './store.js';
import { addSubmission, assignJob, packResults, saveFault, saveRun, saveTask } from './writing.js';

const runOf = (objective) => ({
  ...{ verdict: 'OK', objective, message: `"${objective}"`, cpuMs: 0.1 + 0.2, wallMs: 1, memoryKiB: 2 },
  ...{ sandbox: 'namespaces', toolchain: '', worker: 'here' },
});

function withResults(store, runs) {
  const tests = Array.from({ length: 100 }, (_, i) => ({
    test: { name: `${i}`, hash: `${i}`, inputs: [], bestPrefix: 't/', sample: false },
    best: null,
  }));
  const ids = saveTask(store, { name: 't', path: 't', points: 100, scheme: {} }, tests);
  const id = addSubmission(store, {
    contestant: 'a',
    task: 't',
    language: 'c',
    path: '',
    hash: '',
    conditions: '',
    files: [],
  });
  ids.forEach((test, i) => assignJob(store, id, test, `job ${i}`));
  for (let i = 0; i < runs; i++)
    saveRun(store, `job ${i}`, runOf(i % 2 ? i / 3 : `100000000000000000${i}1`), false);
  return id;
}

test.each([
  ['a rejudged run', (store) => saveRun(store, 'job 7', runOf(1), true)],
  ['a fault', (store) => saveFault(store, 'job 7', 'broken')],
  ['another job', (store, id) => assignJob(store, id, 7, 'job 9')],
  ['an edited run', (store) => store.run("UPDATE runs SET verdict = 'WA'")],
  ['a deleted run', (store) => store.run("DELETE FROM runs WHERE job = 'job 7'")],
  ['a deleted result', (store) => store.run('DELETE FROM results WHERE test = 7')],
])('packed results are the same to the last digit, and do not outlive %s', (_, change) =>
  withStore(scratchContest().path('packs.db'), 'write', (store) => {
    const id = store.writing(() => withResults(store, 100));
    const before = readResults(store, id);
    packResults(store, [{ id }]);
    saveRun(store, "someone else's", runOf(1), false);
    expect(readPack(store, id)).toEqual(before);
    change(store, id);
    expect(readResults(store, id)).not.toEqual(before);
  }),
);

test('results are not packed while one is still to come', () =>
  withStore(scratchContest().path('packs.db'), 'write', (store) => {
    const id = store.writing(() => withResults(store, 99));
    packResults(store, [{ id }]);
    saveRun(store, 'job 99', runOf(5), false);
    expect(readResults(store, id).at(-1)).toMatchObject({ objective: 5 });
  }));
