import fc from 'fast-check';
import { expect, test } from 'vitest';
import { replayExpedition } from './expedition.js';
import { parseTerrain } from './terrain.js';

const terrain = (vehicles: number, ...rows: string[]) =>
  parseTerrain(
    `${vehicles} ${rows[0].length} ${rows.length}\n${rows.map((row) => [...row].join(' ')).join('\n')}`,
  );

const FIELD = terrain(2, '020', '210', '020');

test.each([
  ['both arrive', FIELD, '1 1 1 1 1 0 1 0  2 0 2 0 2 1 2 1', 5],
  ['a rock is taken once', FIELD, '1 1 1 1 1 0 1 0  2 1 2 1 2 0 2 0', 3],
  ['a vehicle never mentioned has not arrived', FIELD, '2 0 2 0 2 1 2 1', 2],
  ['a stranded vehicle loses its rocks to everyone', FIELD, '1 0  2 0 2 0 2 1 2 1', 1],
  ['the order of the lines decides who takes a rock', FIELD, '2 0  1 0  2 0 2 1 2 1', 2],
  ['an empty output is legal', FIELD, '', -2],
  ['on one cell all have arrived', terrain(3, '0'), '', 3],
  ['on one cell vehicle 1 takes the rock', terrain(3, '2'), '', 4],
  ['the rock under the pod goes to the first mover', terrain(2, '20'), '2 1', 1],
  ['the rock under the pod is lost with the first mover', terrain(2, '200'), '2 1  1 1 1 1', 0],
  ['a rock under the transmitter counts', terrain(1, '02'), '1 1', 2],
  ['nobody reaches a rough transmitter', terrain(2, '021'), '1 1', -2],
  ['DOS habits are fine', terrain(1, '00', '02'), '\ufeff1\t1 \r\n\r\n 1 0\x1a', 2],
])('%s', (_, input, output, objective) => {
  expect(replayExpedition(input, output).check).toMatchObject({ valid: true, objective });
});

test.each([
  ['1 1\n1 0', 'line 2: vehicle 1 enters rough ground at (2,2)'],
  ['2 1\n2 1\n\n2 1', 'line 4: vehicle 2 leaves the map, going east from (3,1)'],
  ['1 1\n1 1\n1 0\n1 0\n1 0', 'line 5: vehicle 1 leaves the map, going south from (3,3)'],
  ['3 0', 'line 1: a vehicle must be an integer from 1 to 2, not "3"'],
  ['0 0', 'line 1: a vehicle must be an integer from 1 to 2, not "0"'],
  ['1.0 0', 'line 1: a vehicle must be an integer from 1 to 2, not "1.0"'],
  ['1 2', 'line 1: the direction of vehicle 1 must be 0 (south) or 1 (east), not "2"'],
  ['1 0\n2\n', 'line 2: the output ends before the direction of vehicle 2'],
])('rejects %j', (output, message) => {
  expect(replayExpedition(FIELD, output).check).toMatchObject({ valid: false, message });
});

test('the replay stops at the fault and shows it', () => {
  const { routes, takenBy, offence } = replayExpedition(FIELD, '2 1  2 0  1 0');
  expect(routes.map(({ directions }) => directions)).toEqual([[], [1]]);
  expect([...takenBy]).toEqual([0, 2, 0, 0, 0, 0, 0, 0, 0]);
  expect(offence).toEqual({ vehicle: 2, x: 2, y: 2 });
});

test('the message accounts for stranded vehicles and their rocks', () => {
  expect(replayExpedition(FIELD, '1 0  2 0 2 0 2 1 2 1').check.message).toBe(
    '1 of 3 rocks delivered, 1 of 2 vehicles arrived, vehicle 1 stopped at (1,2), 1 rock lost on the way',
  );
});

test('random moves are judged as a plain reading of the rules judges them', () => {
  const rows = ['222', '022', '120'];
  const byTheRules = (moves: number[][]) => {
    const cars = [0, 1].map(() => ({ x: 0, y: 0, rocks: 0 }));
    const ground = rows.map((row) => [...row]);
    for (const [vehicle, east] of moves) {
      const car = cars[vehicle - 1];
      for (const step of [0, 1]) {
        car[east ? 'x' : 'y'] += step;
        if ((ground[car.y]?.[car.x] ?? '1') === '1') return undefined;
        if (ground[car.y][car.x] === '2') car.rocks++;
        ground[car.y][car.x] = '0';
      }
    }
    return cars.reduce((sum, { x, y, rocks }) => sum + (x === 2 && y === 2 ? rocks + 1 : -1), 0);
  };
  const move = fc.tuple(fc.constantFrom(1, 2), fc.constantFrom(0, 1));
  fc.assert(
    fc.property(fc.array(move, { maxLength: 9 }), (moves) => {
      const { check } = replayExpedition(terrain(2, ...rows), moves.flat().join(' '));
      expect(check.valid ? check.objective : undefined).toBe(byTheRules(moves));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test.each([
  ['1 2 1\n1 0', 'line 2: the vehicles cannot start on rough ground at (1,1)'],
  ['1001 1 1 0', 'line 1: the number of vehicles must be an integer from 1 to 1000, not "1001"'],
  ['1 2 2\n0 0\n0 3', 'line 3: a cell of row 2 must be an integer from 0 to 2, not "3"'],
  ['1 2 2\n0 0\n0', 'line 3: the file ends before a cell of row 2'],
  ['1 1 1\n0\n0', 'line 3: unexpected "0" after the 1×1 cells'],
])('refuses the test %j', (text, message) => {
  expect(() => parseTerrain(text)).toThrow(`MARS.DAT, ${message}`);
});
