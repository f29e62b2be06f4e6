import type { Limits } from '../sandbox/types.js';
import { installCommand } from '../support/install.js';
import type { Language } from './language.js';
import { buildPython, locatePython, onPython } from './python/build.js';
import { heapMiB } from './runtime.js';

/** Left alone, the collector sizes itself by the processor's cache and the machine's memory, and lags behind. */
const collector = (limits: Limits) => ({
  PYPY_GC_NURSERY: '4MB',
  PYPY_GC_INCREMENT_STEP: '1GB',
  PYPY_GC_MAX_DELTA: `${Math.ceil(heapMiB(limits) / 8)}MB`,
});

export const pypy: Language = {
  name: 'pypy',
  title: 'PyPy',
  install: installCommand('pypy'),
  ...onPython,
  locate: () => locatePython('pypy3'),
  build: (source, workshop) => buildPython(source, workshop, { startupMs: 120, env: collector }),
};
