import type { Fruit } from '../../checkers/toxic/fruit.js';
import { cellLimit, STEPS } from './grid.js';

/** A set of cells, with how many of them touch each cell of the fruit. */
export class Marks {
  private readonly inside: Uint8Array;
  private readonly marked: Uint8Array;
  private readonly touches: Uint8Array;

  constructor(fruit: Fruit, cells: readonly number[]) {
    [this.inside, this.marked, this.touches] = [0, 1, 2].map(() => new Uint8Array(cellLimit(fruit)));
    for (const cell of cells) this.inside[cell] = 1;
  }

  has(cell: number): boolean {
    return this.marked[cell] === 1;
  }

  /** Whether the cell is inside, not marked, and touches this many marked cells. */
  isFree(cell: number, touches: number): boolean {
    return this.inside[cell] === 1 && this.marked[cell] === 0 && this.touches[cell] === touches;
  }

  /** Marks or unmarks the cell, and returns the change in the number of free cells that touch one mark. */
  flip(cell: number): number {
    const sign = this.has(cell) ? -1 : 1;
    let change = 0;
    this.marked[cell] += sign;
    for (let side = 0; side < 6; side++) {
      const other = cell + STEPS[side];
      change -= Number(this.isFree(other, 1));
      this.touches[other] += sign;
      change += Number(this.isFree(other, 1));
    }
    return change;
  }
}
