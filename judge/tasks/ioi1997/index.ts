import { hex } from './hex.js';
import { image } from './image.js';
import { maps } from './maps.js';
import { mars } from './mars.js';
import { stack } from './stack.js';
import type { BuiltinTask } from '../../model/builtin.js';
import { toxic } from './toxic.js';

export const tasks: readonly BuiltinTask[] = [mars, hex, toxic, maps, image, stack];
