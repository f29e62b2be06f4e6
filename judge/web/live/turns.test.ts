import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Turns } from './turns.js';

test('each lane keeps its order, and none goes twice while another waits', async () => {
  const property = fc.asyncProperty(fc.array(fc.nat(4), { maxLength: 30 }), async (lanes) => {
    const turns = new Turns(
      () => 1,
      () => 1,
    );
    const served = [];
    await Promise.all(
      lanes.map((lane, i) => new Promise((done) => turns.add(lane, async () => done(served.push(i))))),
    );
    const roundOf = (i) => lanes.slice(0, i).filter((lane) => lane === lanes[i]).length;
    expect(served.map(roundOf)).toEqual(served.map(roundOf).sort((a, b) => a - b));
    expect(served.toSorted((a, b) => a - b)).toEqual([...lanes.keys()]);
  });
  await fc.assert(property, { seed: 1 });
});

test('no more is under way than the widths allow', async () => {
  const turns = new Turns(
    () => 4,
    (lane) => (lane === 'wide' ? 2 : 1),
  );
  const started = [];
  for (const lane of ['wide', 'wide', 'wide', 'a', 'a', 'b', 'c'])
    turns.add(lane, () => new Promise(() => started.push(lane)));
  await new Promise(setImmediate);
  expect(started).toEqual(['wide', 'wide', 'a', 'b']);
  expect(Object.fromEntries(turns.backlog())).toEqual({ wide: 1, a: 1, c: 1 });
});
