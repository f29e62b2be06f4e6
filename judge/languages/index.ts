import { basic } from './dos/basic/index.js';
import { c } from './c.js';
import { cpp } from './cpp.js';
import { java } from './java.js';
import { javascript } from './javascript.js';
import type { Language } from './language.js';
import { pascal } from './pascal.js';
import { python } from './python.js';
import { typescript } from './typescript.js';

export type { Language };

export const languages: readonly Language[] = [c, cpp, pascal, python, javascript, typescript, java, basic];
