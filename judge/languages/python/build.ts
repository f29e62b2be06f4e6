// CPython and PyPy: a source is checked for syntax errors, and then run by libs/runtime/python/start.py.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Source } from '../../model/source.js';
import type { Limits } from '../../sandbox/types.js';
import { JudgeError } from '../../support/errors.js';
import { packagePath } from '../../support/paths.js';
import { explainer, type TraceStyle } from '../crash.js';
import type { Installation } from '../installation.js';
import { type Language, sourceOf } from '../language.js';
import { locate } from '../locate.js';
import { partsOf } from '../parts.js';
import type { Program } from '../program.js';
import { crashCode, programOf } from '../runtime.js';
import { stored } from '../source-file.js';
import { COMPILER_LIMITS, type Workshop } from '../workshop.js';
import { hasPackage, packagesIn } from './packages.js';
import { asModule } from './source.js';

const LIBRARIES = packagePath('libs/python');
const RUNTIME = packagePath('libs/runtime/python');
/** No site packages, so that every machine offers the same modules; and no .pyc files. */
const FLAGS = ['-S', '-B'];
const ENV = {
  // The order of a set is the same in every run.
  PYTHONHASHSEED: '0',
  PYTHONUTF8: '1',
  // Newer releases refuse to print an integer of over 4,300 digits.
  PYTHONINTMAXSTRDIGITS: '0',
  // numpy would start a thread for each core, and their waiting counts as CPU time.
  OPENBLAS_NUM_THREADS: '1',
  OMP_NUM_THREADS: '1',
};
const INSPECT = `import json, os, platform, site, sys
path = os.path.realpath(getattr(sys, "_base_executable", sys.executable))
version = platform.python_implementation() + " " + platform.python_version()
library = os.path.dirname(os.path.dirname(os.__file__))
packages = [site.getusersitepackages()] + site.getsitepackages()
print(json.dumps({"path": path, "version": version, "visible": [path, library], "packageFolders": packages}))`;
const TRACE: TraceStyle = {
  error: /^ {2}.*\n([\w.]+(?::.*)?)$/gm,
  frame: /^ {2}File "(.+)", line (\d+)/gm,
};

/** What check.py found. */
interface Imports {
  names: string[];
  /** The name by which the grader imports the contestant's module, if that is not the file's own. */
  alias: string | null;
}

interface Interpreter {
  startupMs: number;
  env?: (limits: Limits) => Record<string, string>;
}

export function locatePython(name: string): Promise<Installation | undefined> {
  return locate(name, async (ask) => {
    const answer = await ask('-I', '-c', INSPECT);
    // A package may print something as the interpreter starts.
    return JSON.parse(answer.slice(answer.lastIndexOf('{"path"'))) as Installation;
  });
}

export async function buildPython(
  source: Source,
  workshop: Workshop,
  { startupMs, env }: Interpreter,
): Promise<Program> {
  const { toolchain, folder } = workshop;
  const { flags = [] } = source;
  const packages = packagesIn(flags);
  const { entry, main, files } = partsOf(source, /\.py$/i, asModule);
  // A runner in a folder of its own may look for the contestant's files in the folder above.
  if (source.grader) entry.name = join(dirname(source.grader.name), entry.name);
  const interpreter = [toolchain.path, ...FLAGS, ...flags];
  const [found] = await workshop.run({
    command: [...interpreter, join(RUNTIME, 'check.py'), entry.name, main.name, ...packages],
    env: { ...ENV, ...env?.(COMPILER_LIMITS) },
    files,
    visible: [RUNTIME],
    collect: ['.imports.json'],
  });
  const { names, alias } = JSON.parse(Buffer.from(found.content).toString()) as Imports;
  const missing = packages.find((name) => names.includes(name.toLowerCase()) && !hasPackage(toolchain, name));
  if (missing !== undefined) {
    throw new JudgeError(
      `the contest offers the package ${missing}, which is not installed for ${toolchain.path}`,
    );
  }
  if (alias !== null) files.push({ ...main, name: `${alias}.py` });
  await workshop.keep(files.map(stored));

  const offered = source.jury ? ['*'] : packages;
  const packageFolders = offered.length > 0 ? (toolchain.packageFolders ?? []).filter(existsSync) : [];
  const path = join(folder, entry.name);
  // A contestant's program may look for its input beside itself, and the jury's for its own files.
  const toldPath = source.jury || source.grader ? path : entry.name;
  const start = [
    ...[join(RUNTIME, 'start.py'), path, toldPath, crashCode(source), LIBRARIES],
    source.library && names.includes(source.library) ? 'capechannel' : '',
    ...[offered.join(':'), packageFolders.join(':')],
  ];
  return programOf({
    launch: (limits) => ({
      command: [...interpreter, ...start],
      env: { ...ENV, ...env?.(limits) },
      visible: [...toolchain.visible, ...packageFolders, RUNTIME, LIBRARIES, folder],
    }),
    startupMs,
    outOfMemory: /(^|\n)[\w.]{0,80}MemoryError\b.*\n$/,
    explain: explainer(TRACE, files, folder),
  });
}

export const onPython = {
  extensions: ['.py'],
  companionExtensions: ['.py'],
  probe: sourceOf('probe.py', 'print(input())'),
  revision: 2,
  syntaxError: /error/i,
  libraries: ['python', 'runtime/python'],
} satisfies Partial<Language>;
