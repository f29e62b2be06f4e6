import { join } from 'node:path';
import { packagePath } from '../support/paths.js';
import type { Installation } from './installation.js';
import { type Language, sourceOf } from './language.js';
import { locate } from './locate.js';
import { PROCESSES } from './native.js';
import { asCharacters, filesOf, type SourceFile, stored } from './source-file.js';

const LIBRARIES = packagePath('libs/python');
const RUNTIME = packagePath('libs/runtime/python');
/** No site packages, so that every machine offers the same modules; and no .pyc files. */
const FLAGS = ['-S', '-B'];
/** A fixed hash seed makes the order of a set the same in every run. */
const ENV = { PYTHONHASHSEED: '0', PYTHONUTF8: '1' };
const INSPECT = `import json, os, platform, sys
path = os.path.realpath(getattr(sys, "_base_executable", sys.executable))
version = platform.python_implementation() + " " + platform.python_version()
print(json.dumps({"path": path, "version": version, "visible": [path, os.path.dirname(os.path.dirname(os.__file__))]}))`;

/** The working copy is UTF-8, whatever its first two lines declare. */
function asModule(file: SourceFile): SourceFile {
  const text = file.text.replace(/^((?:.*\n)??[ \t]*#.*?coding[:=][ \t]*)[-\w.]+/, '$1utf-8');
  return { ...file, text };
}

export const python: Language = {
  name: 'python',
  title: 'Python',
  extensions: ['.py'],
  companionExtensions: ['.py'],
  install: 'sudo apt-get install python3',
  probe: sourceOf('probe.py', 'print(input())'),
  revision: 1,
  libraries: ['python', 'runtime/python'],
  locate: () =>
    locate('python3', async (ask) => JSON.parse(await ask('-I', '-S', '-c', INSPECT)) as Installation),

  async build(source, workshop) {
    const { toolchain, folder } = workshop;
    const files = filesOf(source, asCharacters).map(asModule);
    const [usesLibrary] = await workshop.run({
      command: [toolchain.path, ...FLAGS, join(RUNTIME, 'check.py'), source.library ?? '', files[0].name],
      env: ENV,
      files,
      visible: [RUNTIME],
      collect: ['uses-library'],
    });
    await workshop.keep(files.map(stored));
    const start = [join(RUNTIME, 'start.py'), LIBRARIES, join(folder, files[0].name)];
    return {
      launch: () => ({
        command: [toolchain.path, ...FLAGS, ...start, ...(usesLibrary ? ['capechannel'] : [])],
        env: ENV,
        visible: [...toolchain.visible, RUNTIME, LIBRARIES, folder],
        processes: PROCESSES,
      }),
      anyExitCode: false,
      ranOutOfMemory: ({ stderr }) => /(^|\n)MemoryError\b.*\n$/.test(stderr.toString()),
    };
  },
};
