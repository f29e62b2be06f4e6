import { JudgeError } from '../support/errors.js';
import { packagePath } from '../support/paths.js';
import { c } from './c.js';
import { isRefusal } from './compile-error.js';
import { compileAndLink, gccProgram } from './gcc/link.js';
import { archive } from './gcc/runtime.js';
import type { Language } from './language.js';
import type { Source } from '../model/source.js';

interface Translated extends Omit<Language, 'install' | 'libraries' | 'locate' | 'build'> {
  /** The folder under libs/ whose headers the translation includes and whose C files it is linked with. */
  runtime: string;
  /** The source as C, with any flags that it needs. Throws a CompileError for a source that is at fault. */
  translate: (source: Source) => Promise<{ c: string; flags: string[] }>;
}

/** A language that is compiled by way of C. */
export function translatedToC({ runtime, translate, ...language }: Translated): Language {
  return {
    ...language,
    install: c.install,
    revision: `${language.revision}.${c.revision}`,
    libraries: [...c.libraries, runtime],
    locate: () => c.locate(),
    async build(source, workshop) {
      const { c: text, flags } = await translate(source);
      try {
        const executable = await compileAndLink(workshop, {
          files: [{ name: 'translation.c', text, encoding: 'utf8' }],
          flags: ['-std=gnu17', '-w', ...flags],
          library: source.library,
          headers: [packagePath('libs', runtime)],
          archives: [await archive(workshop, runtime)],
        });
        return await gccProgram(workshop, executable, false);
      } catch (error) {
        if (!isRefusal(error)) throw error;
        throw new JudgeError(`gcc refused our translation of ${source.main.name}: ${error.message}`);
      }
    },
  };
}
