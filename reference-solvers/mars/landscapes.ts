import { CLEAR, ROCK, ROUGH, type Terrain } from '../../checkers/mars/terrain.js';
import type { Random } from '../random.js';

/** A terrain without its vehicles. */
export type Landscape = Omit<Terrain, 'vehicles'>;

/** Here x and y count from 0. */
function paint(width: number, height: number, cellAt: (x: number, y: number) => number): Landscape {
  const cells = Uint8Array.from({ length: width * height }, (_, cell) =>
    cellAt(cell % width, Math.floor(cell / width)),
  );
  return { width, height, cells };
}

/** Clears the rough ground from one random route, so that the vehicles can arrive. */
function withRoute(random: Random, landscape: Landscape): Landscape {
  const { width, height, cells } = landscape;
  const steps = [...Array<number>(width - 1).fill(1), ...Array<number>(height - 1).fill(width)];
  let cell = 0;
  for (const step of [0, ...random.shuffle(steps)]) {
    cell += step;
    if (cells[cell] === ROUGH) cells[cell] = CLEAR;
  }
  return landscape;
}

/** `rough` is the share of all cells, and `rocks` the share of the others. */
export function plain(
  random: Random,
  width: number,
  height: number,
  rocks: number,
  rough: number,
): Landscape {
  const cellAt = () => (random.chance(rough) ? ROUGH : random.chance(rocks) ? ROCK : CLEAR);
  return withRoute(random, paint(width, height, cellAt));
}

/** Rich fields of rocks inside rims of rough ground, which are easy to enter and hard to leave. */
export function craters(random: Random, width: number, height: number, amount: number): Landscape {
  const circles = Array.from({ length: amount }, () => ({
    x: random.below(width),
    y: random.below(height),
    radius: random.between(3, Math.ceil(Math.min(width, height) / 10) + 3),
  }));
  const cellAt = (x: number, y: number) => {
    for (const circle of circles) {
      const squared = (x - circle.x) ** 2 + (y - circle.y) ** 2;
      if (squared < (circle.radius - 1) ** 2) return random.chance(0.6) ? ROCK : CLEAR;
      if (squared < circle.radius ** 2)
        return random.chance(x + y > circle.x + circle.y ? 0.9 : 0.3) ? ROUGH : CLEAR;
    }
    return random.chance(0.03) ? ROCK : CLEAR;
  };
  return withRoute(random, paint(width, height, cellAt));
}

/**
 * Pairs of east–west roads joined by rungs of `rungLength` cells. The upper road has no other exit and the lower
 * no other entrance, so a vehicle can use just one rung, and even 1000 vehicles leave rocks behind.
 */
export function ladders(random: Random, side: number, rungLength: number, rocks: number): Landscape {
  const period = rungLength + 3;
  const cellAt = (x: number, y: number) => {
    const level = y % period;
    const isUpperRoad = level === 0 && x < side - 2;
    const isLowerRoad = level === rungLength + 1 && x > 1;
    const isRung = level >= 1 && level <= rungLength && x % 2 === 0 && x < side - 2;
    if (x === 0 || x === side - 1 || y === side - 1) return CLEAR;
    if (isUpperRoad || isLowerRoad || isRung) return random.chance(rocks) ? ROCK : CLEAR;
    return ROUGH;
  };
  return paint(side, side, cellAt);
}

/** Builds a wall with one gap across the cells that are `distance` moves from the pod. */
export function walled(random: Random, { width, height, cells }: Landscape, distance: number): Landscape {
  return withRoute(
    random,
    paint(width, height, (x, y) => (x + y === distance ? ROUGH : cells[y * width + x])),
  );
}
