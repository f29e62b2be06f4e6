import { type Fruit, volumeOf } from '../../checkers/toxic/fruit.js';
import type { Reference } from '../reference.js';
import { generate } from './generate.js';

/** Eats along three edges of the fruit, to the far corner. */
function solve(fruit: Fruit) {
  const block = [1, 1, 1];
  const blocks = [block.join(' ')];
  for (const [axis, side] of fruit.entries()) {
    while (block[axis] < side) {
      block[axis]++;
      blocks.push(block.join(' '));
    }
  }
  const answer = blocks.map((place) => `E ${place}\nM ${place}\n`).join('');
  return { answer, objective: blocks.length, bound: volumeOf(fruit) };
}

export const reference: Reference<Fruit> = { parallel: true, solve, generate };
