// A task whose rules are the judge's own functions. tasks/ makes a Task of each.
import type { Check } from '../../checkers/check.js';
import type { Referee } from '../../checkers/referee.js';
import type { Reference } from '../../reference-solvers/reference.js';
import type { Direction } from './objective.js';
import type { Test } from './test.js';

/** A test's text, by the task's names for its files. */
export type TestFiles = Readonly<Record<string, string>>;

/** A contest's values for a task's own settings. */
export type TaskOptions = Readonly<Record<string, string | number>>;

/** A setting of one task: one of the `choices`, or else any integer from 0 up. */
export interface TaskOption {
  description: string;
  default: string | number;
  choices?: readonly string[];
}

interface CommonTask<Input> {
  name: string;
  title: string;
  /** Other names that contestants give their files, in lower case. */
  aliases: readonly string[];
  /** Raised whenever a stored run might now be judged differently, so that it is run again. */
  rulesVersion: number;
  /** In upper case, and in the order in which they are joined on standard input. */
  inputFiles: readonly string[];
  cpuSeconds: number;
  memoryMiB: number;
  options?: Readonly<Record<string, TaskOption>>;
  /** What the objective counts: "blocks eaten". */
  objective: string;
  better: Direction;
  /** Throws an InputError for a test that breaks the format or the limits. */
  parse(files: TestFiles): Input;
  /** What the organiser should know of a valid test. */
  remark?(input: Input): string | undefined;
  /** The clean copy that programs receive. Tests are identified by its hash, so it must never change. */
  format(input: Input): TestFiles;
  /** Judges an output file or, for an interactive task, a referee's `play()`. */
  check(input: Input, answer: string): Check;
  /** From 0 to 100, for a legal answer. */
  score(objective: number, best: number): number;
  /** For tasks whose best comes with a proof: why this one fails, or undefined if it holds. */
  refuteProof?(input: Input, proof: string): string | undefined;
  /** Loaded on demand, since most commands run no solver. */
  reference(): Promise<Reference<Input>>;
}

export interface BatchTask<Input = unknown> extends CommonTask<Input> {
  kind: 'batch';
  outputFile: string;
}

/** Runs the judge's own thinking with the contestant's wall clock stopped. */
export type OffTheClock = <T>(think: () => T) => T;

export interface InteractiveTask<Input = unknown> extends CommonTask<Input> {
  kind: 'interactive';
  library: 'hexlib' | 'stacklib';
  /** The referee runs on a worker thread, so it may block. */
  referee(input: Input, options: TaskOptions, offTheClock: OffTheClock): Promise<Referee>;
}

export type BuiltinTask<Input = unknown> = BatchTask<Input> | InteractiveTask<Input>;

/** A validated test of a built-in task. Its hash is that of the clean files' text, joined in their order. */
export interface BuiltinTest extends Test {
  task: BuiltinTask;
  /** What `task.parse` made of it. */
  input: unknown;
  /** The clean copy, from `task.format`. */
  files: TestFiles;
}

export function isBuiltin(test: Test): test is BuiltinTest {
  return 'files' in test;
}
