import { installCommand } from '../support/install.js';
import { buildWithFpc, locateFpc } from './fpc/build.js';
import { blankUnit } from './fpc/files.js';
import { type Language, sourceOf } from './language.js';

export const pascal: Language = {
  name: 'pascal',
  title: 'Pascal',
  extensions: ['.pas', '.pp', '.dpr', '.lpr'],
  companionExtensions: ['.pas', '.pp', '.inc'],
  install: installCommand('fpc'),
  probe: sourceOf('probe.pas', 'var line: string; begin readln(line); writeln(line) end.'),
  revision: 4,
  syntaxError: /Syntax error/,
  libraries: ['pascal', 'runtime/turbo'],
  blankOf: blankUnit,
  locate: locateFpc,
  build: buildWithFpc,
};
