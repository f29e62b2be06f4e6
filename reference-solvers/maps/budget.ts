import type { Search } from '../reference.js';

/** Counts some work, and says whether the step that did it may go on. */
export type Allowance = (work: number) => boolean;

/** Shares a search's budget out among the steps of the solver. */
export class Budget {
  private work = 0;

  constructor(private readonly search: Search) {}

  /** The share that is gone. */
  spent(): number {
    return this.search.spent(this.work);
  }

  /** An allowance that lasts until `share` of the whole budget is gone. */
  until(share: number): Allowance {
    return (work) => {
      this.work += work;
      return this.spent() < share;
    };
  }
}
