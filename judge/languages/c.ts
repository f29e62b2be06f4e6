import { installCommand } from '../support/install.js';
import { buildWithGcc, GCC_LIBRARIES, GCC_REVISION } from './gcc/build.js';
import { locateGcc } from './gcc/locate.js';
import { type Language, sourceOf } from './language.js';

export const c: Language = {
  name: 'c',
  title: 'C',
  extensions: ['.c'],
  companionExtensions: ['.h', '.inc', '.c'],
  install: installCommand('gcc'),
  probe: sourceOf(
    'probe.c',
    '#include <stdio.h>\nint main(void) { char line[256]; fputs(fgets(line, 256, stdin), stdout); }',
  ),
  revision: GCC_REVISION,
  libraries: GCC_LIBRARIES,
  locate: () => locateGcc('gcc'),
  build: (source, workshop) => buildWithGcc('c', source, workshop),
};
