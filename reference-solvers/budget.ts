import type { Search } from './reference.js';

/** The running total of a search's work, for a solver whose parts spend one budget. */
export class Budget {
  /** The share that was gone when work was last added; at 1 or more the solver returns. */
  spent: number;
  private work = 0;

  constructor(private readonly search: Search) {
    this.spent = search.spent(0);
  }

  /** Counts more work, and returns the share that is gone. */
  add(work: number): number {
    this.work += work;
    return (this.spent = this.search.spent(this.work));
  }
}
