// A task, whatever it was read from. Nothing that uses one can tell its format.
import type { Demand } from './demand.js';
import type { Bytes, Content } from '../support/content.js';
import type { BuiltinTask } from './builtin.js';
import type { Grader, JuryProgram, Rules } from './rules.js';
import type { Scheme } from './scheme.js';
import type { Source } from './source.js';
import type { Test } from './test.js';

export const MAX_TESTS = 10_000;

/** A solution of the jury's. It is built and run as a contestant's is. */
export interface JurySolution {
  /** Within the task's folder. */
  path: string;
  program: JuryProgram;
  /** What it must get, in the task's own word: `wrong_answer`… One that is right throughout is `accepted`. */
  expected?: string;
  demands?: readonly Demand[];
  /** False for an accepted one that the time limit need not suit. */
  setsLimit?: boolean;
}

/** Reads a test's input on its standard input. */
export interface Validator {
  program: JuryProgram;
  /** Its exit code for a valid one. */
  validExit: number;
  /** Before a test's own. */
  args?: readonly string[];
  /** The places of the tests that it is for. By default, all. */
  tests?: readonly number[];
  /** A name under which the input also lies in its working folder. */
  inputFile?: string;
  /** Further files there, by name. */
  beside?: Readonly<Record<string, Content>>;
}

/** An input for the validators or, with an output, an answer for the checker, that is no test of the task's. */
export interface Trial {
  test: Test;
  output?: Content;
  valid: boolean;
}

/** How the time limit must lie between the solutions that pass and those that are too slow. */
export interface TimeRule {
  /** At least this many times the slowest accepted run, in steps of `resolution` seconds. */
  factor: number;
  resolution: number;
  /** One that is too slow should take this many times the limit. */
  margin: number;
  /** Whether the task states no limit, so that its `cpuSeconds` is still to be derived. */
  derives?: boolean;
  /** How it was, in words. */
  derived?: string;
}

/** What is needed to score and show a task's results. The store keeps it, so it outlives the task's folder. */
export interface TaskOutline {
  name: string;
  title: string;
  scheme: Scheme;
  handIn: 'program' | 'output';
  /** The functions of a task that comes with the judge: its score, its solver, its own checker. */
  builtin?: BuiltinTask;
}

export interface Task extends TaskOutline {
  /** Where it was read from, as the user would name it. */
  path: string;
  /** What a full score is worth; null if its points are the scheme's own, as when there is no full score. */
  points: number | null;
  cpuSeconds: number;
  timeRule?: TimeRule;
  memoryMiB: number;
  /** By default, room for the largest answer twice over, and at least 64 MiB. */
  outputMiB?: number;
  rules: Rules;
  /** In the order in which they run. */
  tests: readonly Test[];
  /** The only languages that it takes, if there is such a list. */
  languages?: readonly string[];
  /** By language. */
  graders?: ReadonlyMap<string, Grader>;
  solutions: readonly JurySolution[];
  validators: readonly Validator[];
  trials?: readonly Trial[];
  /** Whether an answer file may be anything that the checker likes, rather than a right output. */
  freeAnswers?: boolean;
  /** The jury's programs that this judge cannot run and can do without, each with the reason. */
  leftOut?: readonly string[];
  generator?: JuryProgram;
  visualiser?: JuryProgram;
  /** The sources of all the jury's programs and graders, by hash. */
  sources: ReadonlyMap<string, Source>;
  /** The path of a Markdown or PDF file. */
  statement?: string;
  /** Files for the contestants, beside the statement. */
  attachments?: readonly { name: string; content: Bytes }[];
  /** Whether contestants get its checker, interactor, graders and visualiser too. */
  sharesJury?: boolean;
  /** How it was read, where that took a guess: a line each, for the organiser. */
  notes: readonly string[];
}

/** The solution that makes missing answers: the first that is accepted, or else of which nothing is expected. */
export function answeringSolution(solutions: readonly JurySolution[]): JurySolution | undefined {
  return (
    solutions.find(({ expected }) => expected === 'accepted') ?? solutions.find(({ expected }) => !expected)
  );
}

/** A limit that someone has set is not derived. */
export function withCpuSeconds(task: Task, cpuSeconds: number | undefined): Task {
  if (cpuSeconds === undefined) return task;
  return { ...task, cpuSeconds, timeRule: task.timeRule && { ...task.timeRule, derives: false } };
}
