import { type Language, sourceOf } from './language.js';

export const c: Language = {
  name: 'c',
  title: 'C',
  extensions: ['.c'],
  companionExtensions: ['.h', '.inc', '.c'],
  install: 'sudo apt-get install gcc libc6-dev',
  probe: sourceOf(
    'probe.c',
    '#include <stdio.h>\nint main(void) { char line[256]; fputs(fgets(line, 256, stdin), stdout); }',
  ),
};
