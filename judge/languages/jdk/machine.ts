// The Java virtual machine, which runs Java's and Kotlin's compilers and programs.
import { readdir } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import type { Source } from '../../model/source.js';
import type { Limits, SandboxFile } from '../../sandbox/types.js';
import { packagePath } from '../../support/paths.js';
import { explainer, type TraceStyle } from '../crash.js';
import type { Installation } from '../installation.js';
import { field, locate } from '../locate.js';
import type { Program } from '../program.js';
import { crashCode, heapMiB, memoryMiB, programOf } from '../runtime.js';
import type { SourceFile } from '../source-file.js';
import type { Workshop } from '../workshop.js';
import { chooseMain } from './main-class.js';

const VM_FLAGS = [
  '-XX:+UseSerialGC',
  '-XX:-UsePerfData',
  '-XX:ActiveProcessorCount=2',
  '-Dfile.encoding=UTF-8',
];
export const COMPILER_VM_FLAGS = [...VM_FLAGS, '-XX:TieredStopAtLevel=1', '-Xmx768m', '-Xss64m'];
export const JAVAC_FLAGS = [
  ...COMPILER_VM_FLAGS.map((flag) => `-J${flag}`),
  ...['-encoding', 'UTF-8', '-proc:none', '-Xmaxerrs', '20'],
];
/** They work beside the program, where its own clock cannot see them. The kernel keeps 15 letters of a name. */
const JIT_THREADS = ['C1 CompilerThre', 'C2 CompilerThre'];
const TRACE: TraceStyle = {
  error: /^(?:Exception in thread ".*?" |Caused by: )(.+)/gm,
  // A class of the JDK has its module before a slash.
  frame: /^\tat [^/\n(]+\((.+):(\d+)\)$/gm,
};

/** The path is that of javac. */
export function locateJdk(): Promise<Installation | undefined> {
  return locate('javac', async (ask) => {
    const answer = await ask('-J-XshowSettings:properties', '-version');
    const home = field(answer, /^\s*java\.home = (.+?)(?:\/jre)?$/m);
    const version = `Java ${field(answer, /^\s*java\.runtime\.version = (.+)$/m)}`;
    return { path: join(home, 'bin/javac'), version, visible: [home] };
  });
}

export const javaOf = ({ toolchain }: Workshop) => join(dirname(toolchain.path), 'java');

/** The libraries, and the class that starts a program. */
export function runtimeClasses(workshop: Workshop): Promise<string> {
  const library = packagePath('libs/java/capejudge');
  const start = packagePath('libs/runtime/java/Start.java');
  return workshop.once('runtime', async (run) => {
    const sources = (await readdir(library)).map((name) => join(library, name));
    await run(workshop.toolchain.path, ...JAVAC_FLAGS, '-d', '.', start, ...sources);
  });
}

function vmFlags(limits: Limits): string[] {
  const heap = heapMiB(limits);
  // A small young generation leaves the old one room for a single array of most of the heap.
  const sizes = [`-Xms${heap}m`, `-Xmx${heap}m`, `-Xmn${Math.ceil(heap / 10)}m`];
  return [...VM_FLAGS, ...sizes, `-Xss${Math.min(memoryMiB(limits), 1024)}m`, '-DONLINE_JUDGE=true'];
}

interface Compiled {
  /** The entry first. */
  sources: readonly SourceFile[];
  collected: readonly SandboxFile[];
  flags?: readonly string[];
  jars?: readonly string[];
  /** A class to initialise before any of the program's. */
  preload?: string;
}

export async function jvmProgram(source: Source, workshop: Workshop, compiled: Compiled): Promise<Program> {
  const { toolchain, folder } = workshop;
  const { sources, collected, flags = [], jars = [], preload = '' } = compiled;
  const given = new Set(sources.map(({ name }) => name));
  const classes = collected.filter(({ name }) => name.endsWith('.class') && !given.has(name));
  const { name, doubt } = chooseMain(classes, sources[0], source.grader !== undefined);
  await workshop.keep(classes);
  const classPath = [await runtimeClasses(workshop), ...jars, folder];
  const start = ['-cp', classPath.join(':'), 'capejudge.Start', name, crashCode(source), preload];
  const inTraces = sources.map((file) => ({ ...file, name: posix.basename(file.name) }));
  return programOf({
    launch: (limits) => ({
      command: [javaOf(workshop), ...vmFlags(limits), ...flags, ...start],
      visible: [...toolchain.visible, ...classPath],
      uncharged: JIT_THREADS,
    }),
    startupMs: 150,
    outOfMemory: /java\.lang\.OutOfMemoryError/,
    explain: explainer(TRACE, inTraces, folder),
    remarks: () => (doubt === undefined ? [] : [doubt]),
  });
}
