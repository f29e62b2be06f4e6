import type { TaskOptions } from '../tasks/task.js';

export interface TaskSettings {
  points: number;
  cpuSeconds: number;
  memoryMiB: number;
  /** A value for every one of the task's options. */
  options: TaskOptions;
}

/** A contest's settings, with every default filled in. */
export interface Settings {
  title: string;
  /** The contest's tasks, in order. */
  tasks: ReadonlyMap<string, TaskSettings>;
  /** What the CPU limit is multiplied by, for each language. The default is 1. */
  timeFactors: ReadonlyMap<string, number>;
}
