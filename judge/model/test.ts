import type { Task, TestFiles } from './task.js';

/** One validated test of a task. */
export interface Test {
  task: Task;
  name: string;
  /** The test's folder, or its input file in a flat folder: for messages. */
  path: string;
  /** What goes before `best.json` and the answer's name to give their paths: `…/mars/03/` or `…/mars3.`. */
  bestPrefix: string;
  /** Whether contestants may see it: its name starts with `sample`. */
  sample: boolean;
  /** What `task.parse` made of it. */
  input: unknown;
  /** The clean copy, from `task.format`. */
  files: TestFiles;
  /** SHA-256 of the clean files' text, joined in the order of `task.inputFiles`. */
  hash: string;
}
