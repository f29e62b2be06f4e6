import { basic } from './dos/basic/index.js';
import { c } from './c.js';
import { cpp } from './cpp.js';
import { csharp } from './csharp.js';
import { go } from './go.js';
import { java } from './java.js';
import { javascript } from './javascript.js';
import { kotlin } from './kotlin.js';
import type { Language } from './language.js';
import { pascal } from './pascal.js';
import { pypy } from './pypy.js';
import { python } from './python.js';
import { buildRun, executable } from './ready-made.js';
import { rust } from './rust.js';
import { typescript } from './typescript.js';

export type { Language };

/** Of two that share an extension, the first has it. */
export const languages: readonly Language[] = [
  ...[c, cpp, pascal, python, javascript, typescript, java, basic],
  ...[rust, go, csharp, kotlin, pypy],
];

/** Never offered to contestants. */
export const juryLanguages: readonly Language[] = [executable, buildRun];
