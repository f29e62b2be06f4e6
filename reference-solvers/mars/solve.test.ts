import { expect, test } from 'vitest';
import { replayExpedition } from '../../checkers/mars/expedition.js';
import { ROCK, ROUGH, type Terrain } from '../../checkers/mars/terrain.js';
import { Random } from '../random.js';
import { generateMars } from './generate.js';
import { hardInputs } from './hard-inputs.js';
import { ladders, plain } from './landscapes.js';
import { solveMars } from './solve.js';

function expectBest(terrain: Terrain, best: number): void {
  const { answer, objective, bound } = solveMars(terrain);
  expect([objective, bound]).toEqual([best, best]);
  expect(replayExpedition(terrain, answer).check).toMatchObject({ valid: true, objective: best });
}

/** Tries every route for every vehicle. */
function bruteForce({ vehicles, width, cells }: Terrain): number {
  const hauls = (cell: number): number[] => {
    if (cell >= cells.length || cells[cell] === ROUGH) return [];
    const east = (cell + 1) % width > 0 ? hauls(cell + 1) : [];
    const onward = cell === cells.length - 1 ? [0] : [...east, ...hauls(cell + width)];
    return onward.map((haul) => haul | (cells[cell] === ROCK ? 1 << cell : 0));
  };
  const routes = hauls(0);
  if (routes.length === 0) return -vehicles;
  let unions = [0];
  for (let vehicle = 0; vehicle < vehicles; vehicle++) {
    unions = [...new Set(unions.flatMap((union) => routes.map((haul) => union | haul)))];
  }
  return vehicles + Math.max(...unions.map((union) => union.toString(2).replaceAll('0', '').length));
}

/** The textbook min-cost flow, for a terrain that has a route. */
function byFlow({ vehicles, width, cells }: Terrain): number {
  const arcs: { from: number; to: number; room: number; gain: number }[] = [];
  const link = (from: number, to: number, room: number, gain: number) =>
    arcs.push({ from, to, room, gain }, { from: to, to: from, room: 0, gain: -gain });
  cells.forEach((ground, cell) => {
    if (ground === ROUGH) return;
    link(2 * cell, 2 * cell + 1, vehicles, 0);
    if (ground === ROCK) link(2 * cell, 2 * cell + 1, 1, 1);
    if ((cell + 1) % width > 0) link(2 * cell + 1, 2 * (cell + 1), vehicles, 0);
    if (cell + width < cells.length) link(2 * cell + 1, 2 * (cell + width), vehicles, 0);
  });
  let total = vehicles;
  for (let vehicle = 0; vehicle < vehicles; vehicle++) {
    const gains = new Float64Array(2 * cells.length).fill(-Infinity, 1);
    const via = new Int32Array(gains.length);
    for (let changed = true; changed;) {
      changed = false;
      arcs.forEach(({ from, to, room, gain }, arc) => {
        if (room > 0 && gains[from] + gain > gains[to])
          [gains[to], via[to], changed] = [gains[from] + gain, arc, true];
      });
    }
    total += gains[gains.length - 1];
    for (let node = gains.length - 1; node !== 0; node = arcs[via[node]].from) {
      arcs[via[node]].room--;
      arcs[via[node] ^ 1].room++;
    }
  }
  return total;
}

test('agrees with brute force on small terrains, with and without a route', () => {
  const random = new Random(1);
  for (let round = 0; round < 1000; round++) {
    const [width, height] = [random.between(1, 5), random.between(1, 5)];
    const cells = Uint8Array.from({ length: width * height }, (_, cell) =>
      random.pick(cell === 0 ? [0, 2] : [0, 0, 1, 2, 2, 2]),
    );
    const terrain = { vehicles: random.between(1, 3), width, height, cells };
    expectBest(terrain, bruteForce(terrain));
  }
});

test('agrees with min-cost flow at every density', () => {
  const random = new Random(2);
  for (let round = 0; round < 200; round++) {
    const landscape =
      round % 10 === 0
        ? ladders(random, random.between(10, 24), random.between(1, 4), 0.6)
        : plain(
            random,
            random.between(6, 24),
            random.between(6, 24),
            random.fraction(),
            random.fraction() / 3,
          );
    const terrain = { vehicles: random.between(1, 14), ...landscape };
    expectBest(terrain, byFlow(terrain));
  }
});

test('254 vehicles miss just one rock of a full map', () => {
  expectBest(hardInputs['one vehicle too few for every rock'](1), 254 + 255 * 255 - 1);
});

test("the sample's best is 5, and the Korean statement's answer to it is illegal", () => {
  const [{ input }] = generateMars(1);
  expectBest(input, 5);
  expect(replayExpedition(input, '1 1\n1 0\n2 1\n2 0\n1 1\n1 1\n2 0\n2 0\n1 0').check.message).toBe(
    'line 8: vehicle 2 enters rough ground at (2,4)',
  );
});
