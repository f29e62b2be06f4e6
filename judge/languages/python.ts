import { installCommand } from '../support/install.js';
import type { Language } from './language.js';
import { buildPython, locatePython, onPython } from './python/build.js';

export const python: Language = {
  name: 'python',
  title: 'Python',
  install: installCommand('python'),
  ...onPython,
  locate: () => locatePython('python3'),
  build: (source, workshop) => buildPython(source, workshop, { startupMs: 40 }),
};
