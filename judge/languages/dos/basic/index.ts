import { readFileSync } from 'node:fs';
import { packagePath } from '../../../support/paths.js';
import type { RunFacts } from '../../../sandbox/types.js';
import { CompileError } from '../../compile-error.js';
import { type Language, sourceOf } from '../../language.js';
import { missingFile, noteIn } from '../../notes.js';
import { translatedToC } from '../../translated.js';

const LIBRARY_INCLUDES = ['HEXLIB.BI', 'STACKLIB.BI'];
const MAX_OPTIMISED_LENGTH = 128 * 1024;
const ERROR = /\n(.+)( in line \d+)\n$/;

/** What the runtime said as it stopped the program. */
function errorIn({ exitCode, stderr }: RunFacts): { words: string; where: string } | undefined {
  const found = exitCode === 1 ? ERROR.exec(stderr.subarray(-200).toString()) : null;
  return found ? { words: found[1], where: found[2] } : undefined;
}

function explain(facts: RunFacts, inputs?: readonly string[]): string | undefined {
  const error = errorIn(facts);
  const missing = noteIn(facts, 'missing');
  return error && (missing ? missingFile(missing.text, error.where, inputs) : error.words + error.where);
}

const translated = translatedToC({
  name: 'basic',
  title: 'QuickBasic',
  extensions: ['.bas'],
  companionExtensions: ['.bi', '.inc'],
  probe: sourceOf('probe.bas', 'LINE INPUT text$: PRINT text$'),
  runtime: 'runtime/basic',
  revision: 2,
  async translate(source) {
    const { translate } = await import('./translate.js');
    const includes = LIBRARY_INCLUDES.map((name) => ({
      name,
      content: readFileSync(packagePath('libs/basic', name)),
    }));
    const translation = translate({ ...source, companions: [...source.companions, ...includes] });
    if ('error' in translation) throw new CompileError(translation.error);
    // Where any statement can be jumped to, -O2 brings a long program near the compiler's time limit.
    const isCostly = translation.hasTraps && translation.c.length > MAX_OPTIMISED_LENGTH;
    return { c: translation.c, flags: isCostly ? ['-Og'] : [] };
  },
});

export const basic: Language = {
  ...translated,
  libraries: [...translated.libraries, 'basic'],
  build: async (source, workshop) => ({
    ...(await translated.build(source, workshop)),
    ranOutOfMemory: (facts) => errorIn(facts)?.words === 'Out of memory',
    explain,
  }),
};
