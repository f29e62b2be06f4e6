import type { Task } from './task.js';

/** The best objective known for a test. */
export interface Best {
  objective: number;
  /** No legal answer is better than this; null if the file gives none. */
  bound: number | null;
  proven: boolean;
  /** The contestant whose answer it is; null for the reference solver's. */
  holder: string | null;
}

export interface Evidence {
  answer?: string;
  proof?: string;
}

/** A best with what backs it. */
export type Certificate = Best & Evidence;

export function isBetter(task: Task, objective: number, than: number): boolean {
  return task.better === 'higher' ? objective > than : objective < than;
}

export function beatsBound(task: Task, objective: number, { bound }: Pick<Best, 'bound'>): boolean {
  return bound !== null && isBetter(task, objective, bound);
}
