import { hex } from './hex.js';
import { stack } from './stack.js';
import type { Task } from './task.js';
import { toxic } from './toxic.js';

export const tasks: readonly Task[] = [hex, toxic, stack];
