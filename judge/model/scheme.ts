// How a task's tests add up, as plain data. It is applied whenever results are read, and never changes a run.
import type { Direction } from './objective.js';
import type { JuryProgram } from './rules.js';

/** A test in a group. One test may be in several. */
export interface Member {
  /** Its place among the task's tests. */
  test: number;
  /** What a full pass earns, unless the checker names the points itself. */
  worth: number;
  /** What a failure earns. By default nothing. */
  consolation?: number;
  /** A checker that names more points than this is at fault. */
  most?: number;
  /** Whether a pass earns its whole worth, whatever the checker names. */
  plain?: boolean;
  /** Whether it has no worth of its own, so that a checker that names no points is at fault. */
  unbounded?: boolean;
}

/** Gets a line `VERDICT points` for each member, in Kattis's words, and prints one for the group. */
export interface GroupGrader {
  program: JuryProgram;
  args: readonly string[];
}

export interface Group {
  /** Empty for the whole task. */
  name: string;
  members: readonly (Member | Group)[];
  /** How its members' points become its own. `product` multiplies its worth by each member's share. */
  rule: 'sum' | 'min' | 'max' | 'mean' | 'product' | GroupGrader;
  /** The most that it can earn; null if there is no most. */
  worth: number | null;
  /** The names of groups that must be accepted, or this one earns nothing. None may lead back to it. */
  needs?: readonly string[];
  /** When it counts as accepted. By default, when all its members are. */
  accept?: 'any' | 'always';
  /** Whether its verdict is that of its worst member, rather than of the first to fail. */
  worstVerdict?: boolean;
  /** Whether it earns its whole worth if it is accepted, and otherwise nothing. */
  allOrNothing?: boolean;
  /** Whether it loses what its members earned if it is not accepted. */
  onlyIfAccepted?: boolean;
  /** Whether the members after the first that is not accepted are left out. */
  stopAtFailure?: boolean;
  /** Whether the group above runs it, but takes no account of it. */
  ignored?: boolean;
}

export interface Optimisation {
  /** What the objective counts: "blocks eaten". */
  name: string;
  better: Direction;
  scoring: 'ratio' | 'rank' | 'raw';
  /** With `moving`, a contestant's better answer is the best at once. */
  best: 'moving' | 'fixed';
}

export interface Scheme {
  /** Without it, the tests have equal shares. */
  groups?: Group;
  /** Where tests have equal shares: whether the samples have one. */
  samplesScore: boolean;
  /** The places of the tests that count only in the final standings. */
  keptBack?: readonly number[];
  /** Without it, an answer is right or wrong, or earns what the checker gives it. */
  objective?: Optimisation;
}

export function isGroup(member: Member | Group): member is Group {
  return 'members' in member;
}
