import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tally } from './groups.js';

const mark = (share) => ({ verdict: share > 0 ? 'OK' : 'WA', share });

/** Groups of three tests, each worth 30. */
function taskOf(groups) {
  const members = groups.map(({ rule, needs }, g) => ({
    name: String(g),
    rule,
    worth: 30,
    needs: needs.filter((need) => need < g).map(String),
    members: [0, 1, 2].map((i) => ({ test: 3 * g + i, worth: rule === 'sum' ? 10 : 30 })),
  }));
  return { name: '', rule: 'sum', worth: 30 * groups.length, members };
}

test('groups earn by their rule, and nothing without the groups that they need', () => {
  const root = taskOf([
    { rule: 'min', needs: [] },
    { rule: 'sum', needs: [0] },
    { rule: 'min', needs: [1] },
    { rule: 'product', needs: [] },
    { rule: 'min', needs: [] },
  ]);
  const { total, needed, outcomes } = tally(
    root,
    [1, 0.5, 1, 1, 0, 1, 1, 1, 1, 0.5, 0.5, 1, 1, 0, 1].map(mark),
  );
  expect(root.members.map((group) => outcomes.get(group))).toEqual([
    { verdict: 'OK', points: 15 },
    { verdict: 'WA', points: 20 },
    { verdict: 'SK', points: 0 },
    { verdict: 'OK', points: 7.5 },
    { verdict: 'WA', points: 0 },
  ]);
  expect(total).toBe(42.5);
  expect([...needed.keys()].filter((test) => !needed[test])).toEqual([6, 7, 8, 14]);
});

test('a test that is not needed cannot change the total, and what is known so far never skips too much', () => {
  const group = fc.record({
    rule: fc.constantFrom('min', 'sum', 'product'),
    needs: fc.array(fc.nat(3), { maxLength: 2 }),
  });
  const shares = fc.array(fc.constantFrom(0, 0.5, 1, 1, 1), { minLength: 12, maxLength: 12 });
  const property = fc.property(
    fc.array(group, { minLength: 4, maxLength: 4 }),
    shares,
    shares,
    (groups, real, other) => {
      const root = taskOf(groups);
      const { total, needed } = tally(root, real.map(mark));
      expect(
        tally(
          root,
          real.map((share, i) => mark(needed[i] ? share : other[i])),
        ).total,
      ).toBe(total);
      expect(
        tally(
          root,
          real.map((share, i) => (needed[i] ? mark(share) : undefined)),
        ),
      ).toMatchObject({ total, needed });
      const sofar = tally(
        root,
        real.map((share, i) => (other[i] === 1 ? mark(share) : undefined)),
      );
      expect(needed.every((is, i) => !is || sofar.needed[i])).toBe(true);
      expect([null, total]).toContain(sofar.total);
    },
  );
  fc.assert(property, { seed: 1997, numRuns: 1000 });
});
