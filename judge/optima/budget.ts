/** What a solver may spend on one test. */
export interface Budget {
  seed: number;
  /** Counted work, about a second a unit. The same seed and effort give the same answer anywhere. */
  effort: number;
  /** When given, the clock is used in place of `effort`. */
  seconds?: number;
}

export const DEFAULT_BUDGET: Budget = { seed: 1, effort: 6 };
