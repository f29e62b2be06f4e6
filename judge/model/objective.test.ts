import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareObjectives, parseObjective } from './objective.js';

test.each([
  ['42', 42],
  ['+0042.500', 42.5],
  ['-0', 0],
  ['.5', 0.5],
  ['1e18', 1e18],
  ['1.5E-3', 0.0015],
  ['999999999999999999', '999999999999999999'],
  ['-0.10000000000000000001', '-0.10000000000000000001'],
  ...['', '.', 'nan', 'inf', '0x10', '1,5', '1e', '1 2', '1e999'].map((text) => [text, undefined]),
])('%s is %s', (text, objective) => expect(parseObjective(text)).toBe(objective));

test('objectives compare as the exact numbers do, however close', () => {
  const asDecimal = (units) => parseObjective(`${units}e-6`);
  const property = fc.property(fc.bigInt(-(10n ** 24n), 10n ** 24n), fc.bigInt(-2n, 2n), (units, step) => {
    expect(compareObjectives(asDecimal(units + step), asDecimal(units))).toBe(Math.sign(Number(step)));
  });
  fc.assert(property, { seed: 1997, numRuns: 1000 });
});
