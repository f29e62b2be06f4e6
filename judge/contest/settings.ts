import { tasks } from '../tasks/ioi1997/index.js';
import type { Task, TaskOptions } from '../model/task.js';

export const SETTINGS_FILE = 'capejudge.json';
export const SETTINGS_FORMAT = 1;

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

/** What a settings file says. */
export interface StatedSettings {
  title?: string;
  tasks?: Record<string, Partial<TaskSettings>>;
  timeFactors?: Record<string, number>;
}

function completeTask(task: Task, stated: Partial<TaskSettings> = {}): TaskSettings {
  const defaults = Object.entries(task.options ?? {}).map(
    ([name, option]) => [name, option.default] as const,
  );
  return {
    points: stated.points ?? 100,
    cpuSeconds: stated.cpuSeconds ?? task.cpuSeconds,
    memoryMiB: stated.memoryMiB ?? task.memoryMiB,
    options: { ...Object.fromEntries(defaults), ...stated.options },
  };
}

export function completeSettings(stated: StatedSettings): Settings {
  const chosen = stated.tasks
    ? Object.keys(stated.tasks).flatMap((name) => tasks.filter((task) => task.name === name))
    : tasks;
  return {
    title: stated.title ?? 'IOI 1997',
    tasks: new Map(chosen.map((task) => [task.name, completeTask(task, stated.tasks?.[task.name])])),
    timeFactors: new Map(Object.entries(stated.timeFactors ?? {})),
  };
}

/** The text of a settings file that states all of these. */
export function formatSettings({ title, tasks, timeFactors }: Settings): string {
  const stated = { title, tasks: Object.fromEntries(tasks), timeFactors: Object.fromEntries(timeFactors) };
  return `${JSON.stringify({ format: SETTINGS_FORMAT, ...stated }, null, 2)}\n`;
}
