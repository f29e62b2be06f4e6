export const EXIT = {
  /** The work was done, whatever the scores. */
  done: 0,
  /** `check` found the output illegal, or `--verify` a mismatch. */
  illegal: 1,
  badInput: 2,
  notJudged: 3,
  interrupted: 130,
} as const;
