import { readFileSync } from 'node:fs';
import { packagePath } from '../../../support/paths.js';
import { CompileError } from '../../compile-error.js';
import { type Language, sourceOf } from '../../language.js';
import { translatedToC } from '../../translated.js';

const LIBRARY_INCLUDES = ['HEXLIB.BI', 'STACKLIB.BI'];
const OUT_OF_MEMORY = /\nOut of memory in line \d+\n$/;

const translated = translatedToC({
  name: 'basic',
  title: 'QuickBasic',
  extensions: ['.bas'],
  companionExtensions: ['.bi', '.inc'],
  probe: sourceOf('probe.bas', 'LINE INPUT text$: PRINT text$'),
  runtime: 'runtime/basic',
  revision: 1,
  async translate(source) {
    const { translate } = await import('./translate.js');
    const includes = LIBRARY_INCLUDES.map((name) => ({
      name,
      content: readFileSync(packagePath('libs/basic', name)),
    }));
    const translation = translate({ ...source, companions: [...source.companions, ...includes] });
    if ('error' in translation) throw new CompileError(translation.error);
    return translation.c;
  },
});

export const basic: Language = {
  ...translated,
  libraries: [...translated.libraries, 'basic'],
  build: async (source, workshop) => ({
    ...(await translated.build(source, workshop)),
    ranOutOfMemory: ({ stderr }) => OUT_OF_MEMORY.test(stderr.toString()),
  }),
};
