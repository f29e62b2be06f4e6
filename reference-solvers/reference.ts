import type { Referee } from '../checkers/referee.js';

/** An answer with what is known about it. It is proven best when objective and bound meet. */
export interface Solution {
  /** The output file's text; for an interactive task, the calls, one a line. */
  answer: string;
  objective: number;
  /** No legal answer has a better objective than this. */
  bound: number;
  /** Evidence that the answer alone cannot give: a strategy that beats every opponent, or what backs the bound. */
  proof?: string;
}

/** What a solver may spend. Solvers have no clock: only the caller knows whether work or time is counted. */
export interface Search {
  seed: number;
  /** Which of several parallel searches of this input this is, from 0. The best of them is kept. */
  lane: number;
  /** A legal answer to improve on, if one is known. */
  start?: string;
  /**
   * The share of the budget that is gone, given the work done so far; at 1 or more the solver returns.
   * Work is counted by the solver, scaled so that one unit takes about a second. Call it every few ms.
   */
  spent(work: number): number;
}

export interface GeneratedTest<Input> {
  /** The folder's name. Tests whose names start with `sample` are public. */
  name: string;
  input: Input;
  /** Given where the generator knows more than a solver would find, such as a proof it built the test from. */
  solution?: Solution;
}

/** Tests that good programs get wrong. Each takes a search of its own, so they can be made side by side. */
export interface HardSet<Input> {
  size: number;
  /** The same seed gives the same test. Undefined if `mayGoOn` ended the search. */
  generate(index: number, seed: number, mayGoOn: () => boolean): GeneratedTest<Input> | undefined;
}

/** A contest library as a program sees it: `call('PutHex', 3, 4)`. */
export type Library = (name: string, ...args: number[]) => number;

/** Plays against a referee in this thread, with no protocol between. */
export function libraryOf(referee: Referee): Library {
  return (name, ...args) => Number(referee.functions.get(name)?.answer(...args));
}

/** The name of a generated test: the first is the sample, and then 01, 02… */
export function testName(index: number): string {
  return index === 0 ? 'sample' : String(index).padStart(2, '0');
}

/** Everything that we can compute about a task, beyond its rules. */
export interface Reference<Input> {
  /** Whether more lanes can give a better answer. Exact solvers get one. */
  parallel: boolean;
  /** Always returns a legal answer, even on a spent budget, and returns as soon as that is proven best. */
  solve(input: Input, search: Search): Solution | Promise<Solution>;
  /**
   * The tightest bound that can be shown, from the claim's proof or by working it out again. The claim's answer
   * has passed the checker; its bound and proof are not to be believed. Returns as soon as it reaches the
   * claimed bound, or the budget is gone. Throws an InputError for a proof that cannot be read or does not hold.
   */
  showBound(input: Input, claim: Solution, search: Search): number | Promise<number>;
  /** A whole test set, from edge cases to the full limits. The same seed gives the same set. */
  generate(seed: number): GeneratedTest<Input>[];
  hardSet?: HardSet<Input>;
  /** For interactive tasks: plays as a contestant does, seeing only what the library shows. */
  play?(library: Library): void;
}

/** A search that counts work, and so gives the same answer on every machine. */
export function searchByEffort(effort: number, seed = 1, lane = 0): Search {
  return { seed, lane, spent: (work) => (effort > 0 ? work / effort : 1) };
}
