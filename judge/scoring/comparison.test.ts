import { expect, test } from 'vitest';
import { compareSubmissions } from './comparison.js';
import { criticalT, intervalOfMean } from './interval.js';

test("Student's t is what the tables say", () => {
  const tables = {
    1: 12.7062,
    2: 4.3027,
    3: 3.1824,
    4: 2.7764,
    9: 2.2622,
    30: 2.0423,
    120: 1.9799,
    9999: 1.9602,
  };
  for (const [freedom, value] of Object.entries(tables))
    expect(criticalT(Number(freedom))).toBeCloseTo(value, 4);
});

test('the interval holds the true mean 19 times in 20', () => {
  let state = 1;
  const uniform = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const held = Array.from({ length: 4000 }, () =>
    intervalOfMean(Array.from({ length: 5 }, () => 3 + 7 * normal())),
  ).filter(([low, high]) => low < 3 && 3 < high);
  expect(held.length / 4000).toBeCloseTo(0.95, 1.6);
  expect(intervalOfMean([4])).toBeNull();
});

function compared(objective, best, pairs) {
  const task = { name: 't', scheme: { samplesScore: false, objective: { better: 'lower', ...objective } } };
  const stored = best && { objective: best, bound: null, proven: false, holder: null };
  const tests = pairs.map((_, id) => ({ id, name: `${id}`, sample: false, best: stored }));
  const resultOf = (given, test) =>
    given === 'JE'
      ? { test, verdict: null, fault: 'the checker failed' }
      : {
          test,
          fault: null,
          points: null,
          verdict: given === 'WA' ? 'WA' : 'OK',
          objective: given === 'WA' ? null : given,
        };
  const [old, now] = [0, 1].map((side) => ({
    contestant: `${side}`,
    results: pairs.map((pair, test) => resultOf(pair[side], test)),
  }));
  return compareSubmissions({ task, points: 100, tests }, old, now);
}

test.each(['ratio', 'rank'])(
  'under %s scoring, two answers that beat a fixed best still differ',
  (scoring) => {
    const pairs = [
      [50, 40],
      [200, 'WA'],
      [400, 400],
      [100, 'JE'],
    ];
    const { tests, ...summary } = compared({ scoring, best: 'fixed' }, 100, pairs);
    expect(tests.map(({ difference }) => difference)).toEqual([20, -50, 0, null]);
    expect(summary).toMatchObject({ better: 1, worse: 1, equal: 1, meanDifference: -10 });
  },
);

test('objectives decide where scores cannot', () => {
  const pairs = [
    ['1000000000000000002', '1000000000000000001'],
    [-5, 3],
    ['WA', 7],
  ];
  const { tests } = compared({ scoring: 'ratio', best: 'moving' }, -10, pairs);
  expect(tests.map(({ outcome }) => outcome)).toEqual(['better', 'worse', 'better']);
});
