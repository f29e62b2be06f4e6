// JavaScript and TypeScript: esbuild makes one file of a program, and the judge's own Node runs it.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Source } from '../../model/source.js';
import type { Limits } from '../../sandbox/types.js';
import { packagePath } from '../../support/paths.js';
import { explainer, type TraceStyle } from '../crash.js';
import type { Installation } from '../installation.js';
import type { Language } from '../language.js';
import { isProgram } from '../locate.js';
import { partsOf } from '../parts.js';
import type { Program } from '../program.js';
import { crashCode, heapMiB, programOf } from '../runtime.js';
import { stored } from '../source-file.js';
import type { Workshop } from '../workshop.js';
import { bundle } from './bundle.js';
import { resolveImports } from './imports.js';

const START = packagePath('libs/runtime/node/start.cjs');
const SOURCES = /\.[cm]?[jt]s$/i;
/** Node cannot move its own streams aside, so a shell does that for the libraries, and then becomes Node. */
const TAKE_OVER_STREAMS = 'CAPEJUDGE_CHANNEL="3 4" exec "$@" 3<&0 4>&1 0<"$0" 1>&2';
const KEYBOARD = { name: 'enter-presses', content: Buffer.alloc(4096, '\n') };
const OUT_OF_MEMORY =
  /JavaScript heap out of memory|Array buffer allocation failed|Fatal (process|JavaScript) (OOM|out of memory|invalid size)/i;
const TRACE: TraceStyle = {
  // A value that is no Error follows the marker under its line.
  error: /^(\w*(?:Error|Exception)\b.*)|^\s*\^\n(.+)/gm,
  frame: /^(?: {4}at (?:.* \()?)?(?:file:\/\/)?([^\s:()][^\n:()]*):(\d+)(?::\d+\)?(?: \{)?)?$/gm,
};

function locateEsbuild(): Installation | undefined {
  try {
    const manifest = createRequire(packagePath('package.json')).resolve('esbuild/package.json');
    const require = createRequire(manifest);
    const path = require.resolve(`@esbuild/linux-${process.arch}/bin/esbuild`);
    const version = `Node ${process.versions.node}, esbuild ${(require(manifest) as { version: string }).version}`;
    return isProgram(path) ? { path, version, visible: [path, process.execPath] } : undefined;
  } catch {
    return undefined;
  }
}

function nodeFlags(limits: Limits): string[] {
  // The sandbox lets the stack grow to the memory limit; Node's own check has to come just before that.
  const stackKiB = Math.floor(limits.memoryKiB * 0.95);
  return [
    `--max-old-space-size=${heapMiB(limits)}`,
    '--max-semi-space-size=4',
    `--stack-size=${stackKiB}`,
    // With no compiler or collector at work beside it, a program's clock shows the time that it is charged.
    '--single-threaded',
    '--enable-source-maps',
    `--require=${START}`,
  ];
}

async function build(source: Source, workshop: Workshop): Promise<Program> {
  const { folder } = workshop;
  const files = resolveImports(partsOf(source, SOURCES));
  const { name, text, usesLibrary } = await bundle(source, files, workshop);
  const data = files.filter((file) => !SOURCES.test(file.name) && file.name !== 'package.json');
  await workshop.keep([...data.map(stored), { name, content: Buffer.from(text) }, KEYBOARD]);
  const shell = usesLibrary ? ['/bin/sh', '-c', TAKE_OVER_STREAMS, join(folder, KEYBOARD.name)] : [];
  return programOf({
    launch: (limits) => ({
      command: [...shell, process.execPath, ...nodeFlags(limits), join(folder, name)],
      env: { CAPEJUDGE_CRASH_CODE: crashCode(source) },
      visible: [process.execPath, START, folder],
    }),
    startupMs: 120,
    outOfMemory: OUT_OF_MEMORY,
    explain: explainer(TRACE, files, folder),
  });
}

export const onNode = {
  install: `npm install --prefix '${packagePath()}' --include=optional`,
  revision: 3,
  syntaxError: /Expected|Unexpected|Unterminated/,
  libraries: ['javascript', 'runtime/node'],
  locate: () => Promise.resolve(locateEsbuild()),
  build,
} satisfies Partial<Language>;
