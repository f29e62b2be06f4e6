import { type City, MAP_SIDE } from '../../checkers/maps/cities.js';
import type { Random } from '../random.js';

type Range = readonly [min: number, max: number];

/** What the labels of a map look like. */
export interface Lettering {
  letters: Range;
  width: Range;
  height: Range;
}

export type Point = Pick<City, 'x' | 'y'>;

function inventName(random: Random, letters: number): string {
  const start = random.below(2);
  const name = Array.from({ length: letters }, (_, at) =>
    random.pick((start + at) % 2 === 0 ? 'bdfghklmnprstvwz' : 'aaeeiou'),
  ).join('');
  return name[0].toUpperCase() + name.slice(1);
}

/** Cities at the given points, in random order. */
export function settle(random: Random, points: Point[], { letters, width, height }: Lettering): City[] {
  const cities = points.map(({ x, y }) => ({
    x,
    y,
    letterWidth: random.between(...width),
    letterHeight: random.between(...height),
    name: inventName(random, random.between(...letters)),
  }));
  return random.shuffle(cities);
}

export function equalLabels(letters: number, width: number, height: number): Lettering {
  return { letters: [letters, letters], width: [width, width], height: [height, height] };
}

export function scattered(random: Random, amount: number, xs: Range, ys: Range = xs): Point[] {
  return Array.from({ length: amount }, () => ({ x: random.between(...xs), y: random.between(...ys) }));
}

/** Points that thicken towards a few centres. */
export function clustered(random: Random, amount: number, centreCount: number, radius: number): Point[] {
  const centres = scattered(random, centreCount, [radius, MAP_SIDE - 1 - radius]);
  const offset = () => random.between(0, radius) - random.between(0, radius);
  return Array.from({ length: amount }, () => {
    const { x, y } = random.pick(centres);
    return { x: x + offset(), y: y + offset() };
  });
}

/** A grid in the middle of the map, each point moved up to `jitter` cells right and up. */
export function grid(random: Random, columns: number, rows: number, step: Point, jitter: number): Point[] {
  const corner = (lines: number, gap: number) => Math.floor((MAP_SIDE - (lines - 1) * gap - jitter) / 2);
  return Array.from({ length: columns * rows }, (_, index) => ({
    x: corner(columns, step.x) + (index % columns) * step.x + random.between(0, jitter),
    y: corner(rows, step.y) + Math.floor(index / columns) * step.y + random.between(0, jitter),
  }));
}
