import type { Task } from '../model/task.js';
import type { StatedTask } from './stated.js';

/** Where a task of one's own lies. */
export interface TaskPlace {
  name: string;
  /** The folder or the zip, as the user would name it. */
  path: string;
  /** Where its files are: `path`, or the zip's unpacked copy. */
  folder: string;
  /** Where its bests are kept: `path`, or a folder beside the zip. */
  bests: string;
  /** The folders above it that are the contest's, nearest first. What tasks share may lie there. */
  around: readonly string[];
}

/** One way to lay out a task. A reader only builds a Task: it runs nothing, and knows nothing of grading. */
export interface Format {
  name: string;
  recognises(folder: string): boolean;
  /** The settings that it takes, beside those that hold for any task. */
  keys: readonly (keyof StatedTask)[];
  /** Throws a UserError that names the file and the cause, also for a feature that the judge lacks. */
  read(place: TaskPlace, stated: StatedTask): Task | Promise<Task>;
}
