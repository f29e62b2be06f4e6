// How a program is run on a test and what judges it, as plain data that names no path and no command.

/** A program of the jury's. Its source is known by hash, and it only ever runs in the sandbox. */
export interface JuryProgram {
  /** For messages: `checker.cpp`. */
  name: string;
  language: string;
  source: string;
}

/** Whose conventions a checker or an interactor keeps: its arguments, its exit codes and where it gives a score. */
export const PROTOCOLS = ['testlib', 'kattis', 'cms', 'atcoder'] as const;
export type Protocol = (typeof PROTOCOLS)[number];

/** A checker or an interactor. */
export interface Arbiter {
  program: JuryProgram;
  protocol: Protocol;
  /** After those that the protocol gives. */
  args?: readonly string[];
  /** Whether its word on a legal answer includes an objective. */
  objective?: boolean;
  /** What testlib's points are, since testlib does not say. By default, a fraction of the test. */
  pointsAre?: 'fraction' | 'percent' | 'points';
  /** In place of the judge's own limits for the jury. */
  cpuMs?: number;
  memoryKiB?: number;
}

export interface Comparison {
  /** `lines` is by tokens, with the same line breaks; `spaces` is by tokens, with the very same white space. */
  by: 'tokens' | 'lines' | 'spaces' | 'exact';
  /** Of ASCII letters. */
  ignoreCase?: boolean;
  /** With either, a token of the answer that is a number is compared as one. Being within one is enough. */
  absolute?: number;
  relative?: number;
  /** The contest's, for an answer or an output that is not UTF-8 where the other is. */
  codePage?: string;
}

/** The test's inputs are on standard input, one after the other. */
export interface Batch {
  kind: 'batch';
  /** For each input, the names under which it also lies in the working folder. */
  inputFiles: readonly (readonly string[])[];
  /** The first of these that the program writes is judged in place of its standard output. */
  outputFiles: readonly string[];
  /** Whether the inputs' lines end in CR LF. */
  crlf?: boolean;
  /** Whether the standard streams do not stand in for the files that are named. */
  strict?: boolean;
}

/** The program talks to one of the judge's own referees. */
export interface Refereed {
  kind: 'referee';
  task: string;
  library: 'hexlib' | 'stacklib';
  version: number;
  options: Readonly<Record<string, string | number>>;
}

export interface Interaction extends Arbiter {
  kind: 'interactor';
  /** The most times that the interactor may have the program run. By default once. */
  passes?: number;
  /** How many copies of the program run at a time. By default one. */
  processes?: number;
  /** Whether the program is given the names of two FIFOs, in place of its standard streams. */
  fifos?: boolean;
  /** Whether each side is told first the FIFO that it writes, as CMS once had it. */
  writesFirst?: boolean;
  /** Whether it gives no ruling, but prints the output for the checker. */
  reports?: boolean;
}

/** `handed-in`: nothing runs, and the submission is the output. */
export type Running = Batch | Refereed | Interaction | { kind: 'handed-in' };

/** What judges the output. With `none`, the word of the referee or the interactor stands. */
export type Checking =
  | { kind: 'builtin'; task: string; version: number }
  | ({ kind: 'compare' } & Comparison)
  | ({ kind: 'checker'; /** As for `Interaction`, on batch runs. */ passes?: number } & Arbiter)
  | { kind: 'none' };

export interface Rules {
  run: Running;
  check: Checking;
}

/** The jury's files that are built with a contestant's source. */
export interface Grader {
  /** A source, by hash. Its files replace the contestant's of the same names. */
  source: string;
  /** Whether its main file starts the program. If not, it only lies beside the contestant's. */
  starts: boolean;
  /** The name, without extension, by which the grader knows the contestant's main file. */
  solution?: string;
}
