import { readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { packagePath } from '../../support/paths.js';
import type { Limits } from '../../sandbox/types.js';
import { CompileError } from '../compile-error.js';
import type { Installation } from '../installation.js';
import { field, locate } from '../locate.js';
import { PROCESSES } from '../native.js';
import type { Source } from '../../model/source.js';
import type { Program } from '../program.js';
import { asCharacters, filesOf, type SourceFile } from '../source-file.js';
import type { Workshop } from '../workshop.js';
import { type Outline, outlineOf } from './outline.js';

const LIBRARY_CLASSES = { hexlib: 'HexLib', stacklib: 'StackLib' };
const VM_FLAGS = [
  '-XX:+UseSerialGC',
  '-XX:-UsePerfData',
  '-XX:ActiveProcessorCount=2',
  '-Dfile.encoding=UTF-8',
];
const JAVAC_FLAGS = [
  ...[...VM_FLAGS, '-XX:TieredStopAtLevel=1', '-Xmx768m', '-Xss64m'].map((flag) => `-J${flag}`),
  ...['-encoding', 'UTF-8', '-proc:none', '-Xmaxerrs', '20'],
];
/** What the virtual machine itself keeps resident, beside the heap. With a larger heap, mere garbage would break the limit. */
const VM_MIB = 48;

export function locateJdk(): Promise<Installation | undefined> {
  return locate('javac', async (ask) => {
    const answer = await ask('-J-XshowSettings:properties', '-version');
    const home = field(answer, /^\s*java\.home = (.+?)(?:\/jre)?$/m);
    const version = `Java ${field(answer, /^\s*java\.runtime\.version = (.+)$/m)}`;
    return { path: join(home, 'bin/javac'), version, visible: [home] };
  });
}

/** The libraries, and the class that starts a program. */
function runtimeClasses(workshop: Workshop): Promise<string> {
  const library = packagePath('libs/java/capejudge');
  const start = packagePath('libs/runtime/java/Start.java');
  return workshop.once('runtime', async (run) => {
    const sources = (await readdir(library)).map((name) => join(library, name));
    await run(workshop.toolchain.path, ...JAVAC_FLAGS, '-d', '.', start, ...sources);
  });
}

/** javac wants a public class in a file of its name, which a contestant's mars.java need not be. */
function placed(file: SourceFile, { publicType = 'Source' }: Outline, index: number): SourceFile {
  return { ...file, name: `source-${index}/${publicType}.java` };
}

/** Puts the library into a package of the contestant's, so that it needs no import there. */
function libraryIn(packageName: string, library: string, index: number): SourceFile {
  const text = `${packageName && `package ${packageName};`} public class ${library} extends capejudge.${library} {}`;
  return { name: `library-${index}/${library}.java`, text, encoding: 'utf8' };
}

function vmFlags({ memoryKiB }: Limits): string[] {
  const memoryMiB = Math.ceil(memoryKiB / 1024);
  const heapMiB = Math.max(memoryMiB - VM_MIB, 16);
  // A small young generation leaves the old one room for a single array of most of the heap.
  const sizes = [`-Xms${heapMiB}m`, `-Xmx${heapMiB}m`, `-Xmn${Math.ceil(heapMiB / 10)}m`];
  return [...VM_FLAGS, ...sizes, `-Xss${Math.min(memoryMiB, 1024)}m`];
}

export async function buildWithJdk(source: Source, workshop: Workshop): Promise<Program> {
  const { toolchain, folder } = workshop;
  const files = filesOf(source, asCharacters);
  const outlines = files.map(({ text }) => outlineOf(text));
  const library = source.library ? LIBRARY_CLASSES[source.library] : '';
  const usesLibrary =
    library !== '' &&
    outlines.some(({ code }) => new RegExp(`\\b${library}\\b`).test(code)) &&
    !outlines.some(({ code }) => new RegExp(`\\bclass\\s+${library}\\b`).test(code));
  const packages = usesLibrary ? [...new Set(outlines.map(({ packageName }) => packageName))] : [];
  const sources = [
    ...files.map((file, index) => placed(file, outlines[index], index)),
    ...packages.map((packageName, index) => libraryIn(packageName, library, index)),
  ];

  const runtime = await runtimeClasses(workshop);
  const collected = await workshop.run({
    command: [toolchain.path, ...JAVAC_FLAGS, '-cp', runtime, '-d', '.', ...sources.map(({ name }) => name)],
    files: sources,
    visible: [runtime],
    collect: ['*'],
  });
  const { mainClasses, publicType } = outlines[0];
  const main = mainClasses.find((name) => name.split('.').at(-1) === publicType) ?? mainClasses.at(0);
  if (main === undefined) {
    throw new CompileError(
      `${source.main.name}: no class has a method public static void main(String[] args)`,
    );
  }
  await workshop.keep(collected.filter(({ name }) => name.endsWith('.class')));

  const java = join(dirname(toolchain.path), 'java');
  const start = usesLibrary
    ? ['--add-opens=java.base/java.io=ALL-UNNAMED', 'capejudge.Start', main, 'capejudge.Channel']
    : ['capejudge.Start', main];
  return {
    launch: (limits) => ({
      command: [java, ...vmFlags(limits), '-cp', `${runtime}:${folder}`, ...start],
      visible: [...toolchain.visible, runtime, folder],
      processes: PROCESSES,
    }),
    anyExitCode: false,
    ranOutOfMemory: ({ stderr }) => stderr.includes('java.lang.OutOfMemoryError'),
  };
}
