import { type Fruit, volumeOf } from '../../checkers/toxic/fruit.js';

/**
 * How many blocks of a box must be left for the rest to hold no ring. The rest has fewer contacts (shared
 * faces) than blocks, so the blocks left must account for all the other contacts of the box. Each accounts for
 * at most the largest number of neighbours, less one for each side of the box that it lies in; and each of
 * those sides is a box that must itself hold no ring.
 */
function fewestLeft(sides: readonly number[]): number {
  const blocks = sides.reduce((product, side) => product * side, 1);
  let contacts = 0;
  let neighbours = 0;
  let missing = 0;
  for (const [axis, side] of sides.entries()) {
    contacts += (blocks / side) * (side - 1);
    neighbours += Math.min(2, side - 1);
    if (side > 2) missing += 2 * fewestLeft(sides.toSpliced(axis, 1));
  }
  return contacts < blocks ? 0 : Math.ceil((contacts - blocks + 1 + missing) / (neighbours - 1));
}

/** No tunnel has more blocks than this. */
export function upperBound(fruit: Fruit): number {
  return volumeOf(fruit) - fewestLeft(fruit);
}
