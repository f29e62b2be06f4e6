import type { Task } from './task.js';

export const tasks: readonly Task[] = [];
