import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseCities } from './cities.js';
import { replayLabelling } from './labelling.js';

const cities = (...lines: string[]) => parseCities([lines.length, ...lines].join('\n'));
const SAMPLE = cities('0 3 1 1 Langa', '6 1 1 1 Ceres', '7 3 1 2 Paarl');

test.each([
  ["the statement's answer", SAMPLE, '1 4\n0 0\n8 2\n', 3],
  ['no labels at all', SAMPLE, '-1 -1\n-1 -1\n-1 -1', 0],
  ['DOS habits', SAMPLE, '\ufeff1\t4\r\n\r\n-1  -1\r\n8 2\x1a', 2],
  ['a label in the top right cells', cities('997 998 1 1 A'), '998 999', 1],
  ['four cities on one cell', cities(...Array(4).fill('5 5 1 1 A')), '6 6 3 6 6 4 3 4', 4],
  ['an accent that joins its letter', cities('9 9 1 1 e\u0301'), '7 8', 1],
  ['Hangul in jamo', cities(`9 9 1 1 ${'서울'.normalize('NFD')}`), '6 8', 1],
  ['a letter of two UTF-16 units', cities('9 9 1 1 𠮷'), '7 8', 1],
])('accepts %s', (_, input, output, objective) => {
  expect(replayLabelling(input, output).check).toMatchObject({ valid: true, objective });
});

test.each([
  [
    '1 3\n0 0\n8 2',
    'line 1: the label of city 1 ("Langa") at (1,3) is not at a corner of the city: left must be 1 or -6, and top 4 or 2',
  ],
  ['-6 4', 'line 1: the label of city 1 ("Langa") at (-6,4) runs off the left of the map'],
  ['1 2\n0 2\n8 2', 'line 2: the label of city 2 ("Ceres") at (0,2) overlaps the label of city 1 ("Langa")'],
  ['-1 -1\n-1 -1\n1 2', 'line 3: the label of city 3 ("Paarl") at (1,2) covers city 2 ("Ceres") at (6,1)'],
  ['1 4\n0 0\n', 'line 2: the output ends before the left edge for city 3 ("Paarl"); "-1 -1" means no label'],
  ['1 4\n0 0\n8 2\n-1 -1', 'line 4: unexpected "-1" after the labels of the 3 cities'],
  ['1 4.0', 'line 1: the top row for city 1 ("Langa") must be an integer, not "4.0"'],
])('rejects %j', (output, message) => {
  expect(replayLabelling(SAMPLE, output).check).toMatchObject({ valid: false, message });
});

test.each([
  ['998 5 1 1 A', '999 6', 'right'],
  ['5 998 1 2 A', '6 1000', 'top'],
  ['5 1 1 2 A', '6 0', 'bottom'],
  ['1 5 1 1 A', '-1 6', 'left'],
])('the label of %j at %j is one cell off the %s', (city, output, edge) => {
  expect(replayLabelling(cities(city), output).check.message).toContain(`runs off the ${edge} of the map`);
});

test('bottom rows stay illegal, with a hint only if they explain the whole output', () => {
  const { check } = replayLabelling(SAMPLE, '1 4\n0 0\n8 1');
  expect(check).toMatchObject({ valid: false, line: 3, message: expect.stringContaining('bottom rows') });
  expect(replayLabelling(SAMPLE, '1 4\n0 0\n8 1\n7').check.message).not.toContain('bottom rows');
});

test('the replay stops at the fault and shows it', () => {
  expect(replayLabelling(SAMPLE, '1 2\n0 2\n8 2')).toMatchObject({
    labels: [{ left: 1, right: 6, top: 2, bottom: 2 }],
    offence: { city: 1, label: { left: 0, right: 5, top: 2, bottom: 2 }, overlappedCity: 0 },
  });
});

test('random labels are judged as painting their cells judges them', () => {
  const size = fc.integer({ min: 1, max: 3 });
  const [x, y] = [fc.nat(14), fc.nat(8)];
  const city = fc.record({
    x,
    y,
    w: size,
    h: size,
    east: fc.boolean(),
    north: fc.boolean(),
    skip: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(city, { minLength: 1, maxLength: 5 }), (drawn) => {
      const painted = [...new Set(drawn.map(({ x, y }) => `${x},${y}`))];
      const pairs = drawn.map(({ x, y, w, h, east, north, skip }) => {
        const pair = `${east ? x + 1 : x - 2 * w} ${north ? y + h : y - 1}`;
        if (skip || pair === '-1 -1') return '-1 -1';
        for (let dx = 1; dx <= 2 * w; dx++) {
          for (let dy = 1; dy <= h; dy++)
            painted.push(`${east ? x + dx : x - dx},${north ? y + dy : y - dy}`);
        }
        return pair;
      });
      const isLegal = new Set(painted).size === painted.length && !painted.join().includes('-');
      const input = cities(...drawn.map(({ x, y, w, h }) => `${x} ${y} ${w} ${h} A`));
      expect(replayLabelling(input, pairs.join('\n')).check.valid).toBe(isLegal);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('a name may have 200 letters, however they are encoded', () => {
  expect(cities(`0 0 1 1 ${'한'.normalize('NFD').repeat(200)}`)[0].name).toBe('한'.repeat(200));
});

test.each([
  ['1000 0 1 1 A', 'X of city 1 must be an integer from 0 to 999, not "1000"'],
  ['0 0 0 1 A', 'W of city 1 must be an integer from 1 to 32767, not "0"'],
  ['0 0 1 1', 'the file ends before the name of city 1'],
  ['0 0 1 1 Cape Town', 'unexpected "Town" after the 1 city'],
  ['0 0 1 1 A\0', 'the name of city 1 holds a control character'],
  [`0 0 1 1 ${'a'.repeat(201)}`, 'the name of city 1 has more than 200 letters'],
  [`0 0 1 1 a${'\u0301\u0323'.repeat(1e6)}`, 'the name of city 1 has more than 200 letters'],
])('refuses bad city %#', (line, message) => {
  expect(() => cities(line)).toThrow(`MAPS.DAT, line 2: ${message}`);
});
