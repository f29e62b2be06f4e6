// Which submissions count, and how contestants are ranked. All of it is applied when results are read.

/** ISO times. It holds for what is handed in to the server: files that are graded have no time of their own. */
export interface Schedule {
  start?: string;
  end?: string;
  /** From then on, contestants do not see the standings change. */
  freeze?: string;
  /** When they do again. By default, at the end. */
  thaw?: string;
}

export interface Regulations {
  schedule?: Schedule;
  /** Of a contestant's submissions for a task. By default the last. */
  counts?: 'last' | 'best' | 'bestPerGroup';
  ranking?: 'points' | 'icpc';
}

/** Minutes more for some contestants. */
export type Extensions = ReadonlyMap<string, number>;

/** What a scoreboard leaves out. With nothing, it is the final one. */
export interface View {
  /** Hand-ins from this time on, in ms. */
  from?: number;
  /** The tests that are kept back for the final standings. */
  keptBack?: boolean;
}

export function regulationsOf({ schedule, counts, ranking }: Regulations): Regulations {
  return { schedule, counts, ranking };
}
