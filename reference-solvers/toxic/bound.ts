import { type Fruit, volumeOf } from '../../checkers/toxic/fruit.js';

export function mostNeighbours(sides: readonly number[]): number {
  return sides.reduce((sum, side) => sum + Math.min(2, side - 1), 0);
}

/** The contacts of a box beyond those of a tree through all its blocks. */
function spareContacts(sides: readonly number[]): number {
  const blocks = sides.reduce((product, side) => product * side, 1);
  return sides.reduce((sum, side) => sum + (blocks / side) * (side - 1), 1 - blocks);
}

/**
 * How many blocks of a box must be left for the rest to hold no ring. The rest has fewer contacts (shared
 * faces) than blocks, so the blocks left must account for all the other contacts of the box. Each accounts for
 * the largest number of neighbours, but for the waste: one for each side of the box that a block left lies in,
 * and one for each contact between two of them.
 */
function fewestLeft(sides: readonly number[], waste = wasteInSides(sides)): number {
  const spare = spareContacts(sides);
  return spare <= 0 ? 0 : Math.ceil((spare + waste) / (mostNeighbours(sides) - 1));
}

/** Each side of a box is a box that must itself hold no ring. */
function wasteInSides(sides: readonly number[]): number {
  return sides.reduce(
    (sum, side, axis) => sum + (side > 2 ? 2 * fewestLeft(sides.toSpliced(axis, 1)) : 0),
    0,
  );
}

/** No tunnel that wastes at least this much has more blocks. By default, the waste that counting shows. */
export function upperBound(fruit: Fruit, waste?: number): number {
  return volumeOf(fruit) - fewestLeft(fruit, waste);
}

/** What a tunnel of this many blocks wastes. */
export function wasteOf(fruit: Fruit, size: number): number {
  return (mostNeighbours(fruit) - 1) * (volumeOf(fruit) - size) - spareContacts(fruit);
}
