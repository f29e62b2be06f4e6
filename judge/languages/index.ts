import { basic } from './dos/basic/index.js';
import { c } from './c.js';
import type { LanguageChoice } from './choice.js';
import { cpp } from './cpp.js';
import { csharp } from './csharp.js';
import { definedLanguage } from './defined.js';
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

/** Never offered to contestants. */
export const juryLanguages: readonly Language[] = [executable, buildRun];

const BUILT_IN = [
  c,
  cpp,
  pascal,
  python,
  javascript,
  typescript,
  java,
  basic,
  rust,
  go,
  csharp,
  kotlin,
  pypy,
];

export const isBuiltIn = (name: string) => [...BUILT_IN, ...juryLanguages].some((each) => each.name === name);

/** Of two that share an extension, the first has it. */
export function languagesOf(choice: LanguageChoice): Language[] {
  const { extraLanguages = {}, languages: allowed } = choice;
  const defined = Object.entries(extraLanguages).map(([name, definition]) =>
    definedLanguage(name, definition),
  );
  const prefersPypy = choice.python
    ? choice.python === 'pypy'
    : allowed?.includes('pypy') && !allowed.includes('python');
  return [
    ...new Set([
      ...defined,
      ...BUILT_IN.flatMap((each) => (each === python && prefersPypy ? [pypy, python] : each)),
    ]),
  ];
}

/** Those of the one contest that this process judges. */
export let languages: readonly Language[] = BUILT_IN;
/** What that contest builds its programs with. */
export let contestFlags: Pick<LanguageChoice, 'compilerFlags' | 'pythonPackages'> = {};

export function adoptLanguages(choice: LanguageChoice): void {
  contestFlags = { compilerFlags: choice.compilerFlags, pythonPackages: choice.pythonPackages };
  languages = languagesOf(choice);
}
