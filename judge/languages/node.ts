// JavaScript and TypeScript: esbuild makes one file of a program, and the judge's own Node runs it.
import { createRequire } from 'node:module';
import { join, posix } from 'node:path';
import { packagePath } from '../support/paths.js';
import type { Limits } from '../sandbox/types.js';
import { CompileError } from './compile-error.js';
import type { Installation } from './installation.js';
import type { Language } from './language.js';
import { isProgram } from './locate.js';
import { PROCESSES } from './native.js';
import type { Source } from '../model/source.js';
import type { Program } from './program.js';
import { asCharacters, filesOf, folded, libraryNamed, type SourceFile } from './source-file.js';
import type { Workshop } from './workshop.js';

const LIBRARIES = packagePath('libs/javascript');
const SPECIFIER = /(?<=\b(?:from|import|require)[\s(]{0,20}["'`])[^"'`\n]{1,200}(?=["'`])/g;
const ESBUILD_FLAGS = [
  '--bundle',
  '--platform=node',
  `--target=node${process.versions.node}`,
  '--charset=utf8',
  '--color=false',
  '--sourcemap=inline',
  '--sources-content=false',
  '--metafile=inputs.json',
  '--tree-shaking=false',
  '--log-level=warning',
  // A program may look for its input beside itself.
  '--define:__dirname="."',
  '--define:import.meta.dirname="."',
];
/** esbuild gives the place of an error two lines below its cause. */
const ESBUILD_ERROR = /^\S+ \[ERROR\] (.*)\n\n +(.+:\d+:\d+:)$/gm;
/** CommonJS keeps sloppy-mode programs working. The other is for top-level await and import.meta. */
const FORMATS = {
  'program.cjs': ['--format=cjs', '--log-override:empty-import-meta=error'],
  'program.mjs': [
    '--format=esm',
    '--banner:js=globalThis.require = (await import("node:module")).createRequire(import.meta.url);',
  ],
};
/** Node cannot move its own streams aside, so a shell does that for the libraries, and then becomes Node. */
const TAKE_OVER_STREAMS = 'CAPEJUDGE_CHANNEL="3 4" exec "$@" 3<&0 4>&1 0<"$0" 1>&2';
/** What Node keeps resident beside its old generation. With a larger heap, mere garbage would break the limit. */
const NODE_MIB = 48;
const KEYBOARD = { name: 'enter-presses', content: Buffer.alloc(4096, '\n') };
const OUT_OF_MEMORY =
  /JavaScript heap out of memory|Array buffer allocation failed|Fatal (process|JavaScript) (OOM|out of memory|invalid size)/i;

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

/** Points imports at our libraries, and at companions in whatever letter case they were saved. */
function resolveImports(file: SourceFile, _: number, files: readonly SourceFile[]): SourceFile {
  const moduleOf = (path: string) => folded(path).replace(/\.[cm]?[jt]s$/, '');
  const modules = new Map(files.map(({ name }) => [moduleOf(name), name]));
  const folder = posix.dirname(file.name);
  const text = file.text.replace(SPECIFIER, (specifier) => {
    const library = libraryNamed(specifier);
    if (library !== undefined) return library;
    const wanted = posix.join(folder, specifier);
    if (!specifier.startsWith('.') || files.some(({ name }) => name === wanted)) return specifier;
    const companion = modules.get(moduleOf(wanted));
    return companion === undefined ? specifier : `./${posix.relative(folder, companion)}`;
  });
  return { ...file, text };
}

async function bundle(files: readonly SourceFile[], name: keyof typeof FORMATS, workshop: Workshop) {
  const collected = await workshop
    .run({
      command: [
        workshop.toolchain.path,
        files[0].name,
        `--outfile=bundled-${name}`,
        ...ESBUILD_FLAGS,
        ...FORMATS[name],
      ],
      env: { NODE_PATH: LIBRARIES, GOMAXPROCS: '2' },
      files,
      visible: [LIBRARIES],
      collect: [`bundled-${name}`, 'inputs.json'],
    })
    .catch((error: unknown) => {
      if (error instanceof CompileError) error.message = error.message.replace(ESBUILD_ERROR, '$2 error: $1');
      throw error;
    });
  const textOf = (suffix: string) =>
    Buffer.from(collected.find((file) => file.name.endsWith(suffix))?.content ?? []).toString();
  return { name, text: textOf(name), usesLibrary: textOf('inputs.json').includes('/capechannel.js"') };
}

function nodeFlags({ memoryKiB }: Limits): string[] {
  // The sandbox lets the stack grow to the memory limit; Node's own check has to come just before that.
  const stackKiB = Math.floor(memoryKiB * 0.95);
  return [
    `--max-old-space-size=${Math.max(Math.ceil(memoryKiB / 1024) - NODE_MIB, 16)}`,
    '--max-semi-space-size=4',
    `--stack-size=${stackKiB}`,
    '--enable-source-maps',
  ];
}

async function build(source: Source, workshop: Workshop): Promise<Program> {
  const files = filesOf(source, asCharacters).map(resolveImports);
  const { name, text, usesLibrary } = await bundle(files, 'program.cjs', workshop).catch((error: unknown) => {
    if (!(error instanceof CompileError && /Top-level await|import\.meta/.test(error.message))) throw error;
    return bundle(files, 'program.mjs', workshop);
  });
  const { folder, warnings } = workshop;
  // esbuild lets a few syntax errors pass, such as those within a regular expression.
  await workshop.run({
    command: [process.execPath, '--check', name],
    files: [{ name, shownAs: `${source.main.name} (as bundled)`, text, encoding: 'utf8' }],
  });
  workshop.warnings = warnings;
  await workshop.keep([{ name, content: Buffer.from(text) }, KEYBOARD]);
  const shell = usesLibrary ? ['/bin/sh', '-c', TAKE_OVER_STREAMS, join(folder, KEYBOARD.name)] : [];
  return {
    launch: (limits) => ({
      command: [...shell, process.execPath, ...nodeFlags(limits), join(folder, name)],
      visible: [process.execPath, folder],
      processes: PROCESSES,
    }),
    anyExitCode: false,
    ranOutOfMemory: ({ stderr }) => OUT_OF_MEMORY.test(stderr.toString()),
  };
}

export const onNode = {
  install: `npm install --prefix '${packagePath()}' --include=optional`,
  revision: 2,
  libraries: ['javascript'],
  locate: () => Promise.resolve(locateEsbuild()),
  build,
} satisfies Partial<Language>;
