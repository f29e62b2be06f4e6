import type { Fruit } from '../../checkers/toxic/fruit.js';

/**
 * A cell is a block's place packed into one number, six bits an axis, with a margin around the fruit so
 * that stepping off it needs no test. A path is the list of cells that the millipede visits.
 */
export type Path = readonly number[];

const MARGIN = 2;

/** What a step along L, W or H adds to a cell. */
export const STRIDES = [1, 1 << 6, 1 << 12] as const;
export const STEPS = Int32Array.from(STRIDES.flatMap((stride) => [stride, -stride]));

/** The block (1,1,1). */
export const CORNER = MARGIN * (STRIDES[0] + STRIDES[1] + STRIDES[2]);

/** The length of an array that has a place for every cell. */
export function cellLimit(fruit: Fruit): number {
  return (fruit[2] + 2 * MARGIN) * STRIDES[2];
}

/** The cell at these distances from the corner, along the given axes. */
export function cellAt(offsets: readonly number[], axes: readonly number[] = [0, 1, 2]): number {
  return offsets.reduce((cell, offset, index) => cell + offset * STRIDES[axes[index]], CORNER);
}

export function cellsOf([length, width, height]: Fruit): number[] {
  const cells = [];
  for (let h = 0; h < height; h++) {
    for (let w = 0; w < width; w++) {
      const row = cellAt([0, w, h]);
      for (let l = 0; l < length; l++) cells.push(row + l);
    }
  }
  return cells;
}

/** The number of steps between two cells. */
export function distance(a: number, b: number): number {
  return (
    Math.abs((a & 63) - (b & 63)) +
    Math.abs(((a >> 6) & 63) - ((b >> 6) & 63)) +
    Math.abs((a >> 12) - (b >> 12))
  );
}

/** The cell's colour on a checkerboard, 0 for the corner's. */
export function colourOf(cell: number): number {
  return (cell ^ (cell >> 6) ^ (cell >> 12)) & 1;
}

/** The cell as an output names it. */
export function nameOf(cell: number): string {
  return [cell & 63, (cell >> 6) & 63, cell >> 12].map((place) => place - MARGIN + 1).join(' ');
}
