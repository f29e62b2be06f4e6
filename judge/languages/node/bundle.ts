// esbuild makes one file of a program.
import { SourceMap, type SourceMapPayload } from 'node:module';
import type { Source } from '../../model/source.js';
import { packagePath } from '../../support/paths.js';
import { CompileError, isRefusal } from '../compile-error.js';
import type { SourceFile } from '../source-file.js';
import type { Workshop } from '../workshop.js';

const LIBRARIES = packagePath('libs/javascript');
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
  // As with tsc below ES2022, a field's initial value sees the constructor's parameter properties.
  '--tsconfig-raw={"compilerOptions":{"useDefineForClassFields":false}}',
];
/** A contestant's program may look for its input beside itself. */
const IN_WORKING_FOLDER = ['--define:__dirname="."', '--define:import.meta.dirname="."'];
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

export interface Bundle {
  name: keyof typeof FORMATS;
  text: string;
  usesLibrary: boolean;
}

async function bundleAs(
  name: Bundle['name'],
  source: Source,
  files: readonly SourceFile[],
  workshop: Workshop,
) {
  const flags = [ESBUILD_FLAGS, FORMATS[name], source.jury ? [] : IN_WORKING_FOLDER, source.flags ?? []];
  const collected = await workshop
    .run({
      command: [workshop.toolchain.path, files[0].name, `--outfile=bundled-${name}`, ...flags.flat()],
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

/** Node's complaint about a line of the bundle, as one about the line that it came from. */
function inOwnTerms(complaint: string, { text }: Bundle, files: readonly SourceFile[]): string {
  const line = /program\.[cm]js:(\d+)$/m.exec(complaint)?.[1];
  const cause = /^SyntaxError: .*/m.exec(complaint)?.[0];
  if (line === undefined || cause === undefined) return complaint;
  const map = Buffer.from(text.slice(text.lastIndexOf('base64,') + 'base64,'.length), 'base64').toString();
  const origin = new SourceMap(JSON.parse(map) as SourceMapPayload).findEntry(Number(line) - 1, 2 ** 30);
  if (!('originalSource' in origin)) return cause;
  const file = files.find(({ name }) => name === origin.originalSource);
  return `${file?.shownAs ?? origin.originalSource}:${origin.originalLine + 1}: ${cause}`;
}

/** The first of `files` starts the program. */
export async function bundle(
  source: Source,
  files: readonly SourceFile[],
  workshop: Workshop,
): Promise<Bundle> {
  const made = await bundleAs('program.cjs', source, files, workshop).catch((error: unknown) => {
    if (!(isRefusal(error) && /Top-level await|import\.meta/.test(error.message))) throw error;
    return bundleAs('program.mjs', source, files, workshop);
  });
  const { warnings } = workshop;
  const { name, text } = made;
  // esbuild lets a few syntax errors pass, such as those within a regular expression.
  await workshop
    .run({ command: [process.execPath, '--check', name], files: [{ name, text, encoding: 'utf8' }] })
    .catch((error: unknown) => {
      throw isRefusal(error) ? new CompileError(inOwnTerms(error.message, made, files)) : error;
    });
  workshop.warnings = warnings;
  return made;
}
