import type { Source } from '../../model/source.js';
import { partsOf } from '../parts.js';
import type { Program } from '../program.js';
import type { SourceFile } from '../source-file.js';
import type { Workshop } from '../workshop.js';
import { JAVAC_FLAGS, jvmProgram, runtimeClasses } from './machine.js';
import { type Outline, outlineOf } from './outline.js';

const SOURCES = /\.java$/i;
const LIBRARY_CLASSES = { hexlib: 'HexLib', stacklib: 'StackLib' };

/** javac wants a public class in a file of its name, which a contestant's mars.java need not be. */
function placed(file: SourceFile, { publicType }: Outline, index: number): SourceFile {
  return { ...file, name: `source-${index}/${publicType ?? `Source$${index}`}.java` };
}

/** Puts the library into a package of the contestant's, so that it needs no import there. */
function libraryIn(packageName: string, library: string, index: number): SourceFile {
  const text = `${packageName && `package ${packageName};`} public class ${library} extends capejudge.${library} {}`;
  return { name: `library-${index}/${library}.java`, text, encoding: 'utf8' };
}

/** A `main` outside any class is a preview from Java 21 until it is final in 25. */
function previewFlags(version: string, outlines: readonly Outline[]): string[] {
  const release = /^Java (2[1-4])\b/.exec(version)?.[1];
  return release && outlines.some(({ compact }) => compact) ? ['--enable-preview', '--release', release] : [];
}

export async function buildWithJdk(source: Source, workshop: Workshop): Promise<Program> {
  const { toolchain } = workshop;
  const files = partsOf(source, SOURCES).files.filter(({ encoding }) => encoding === 'utf8');
  const outlines = files.map(({ text }) => outlineOf(text));
  const library = source.library ? LIBRARY_CLASSES[source.library] : '';
  const usesLibrary =
    library !== '' &&
    outlines.some(({ code }) => new RegExp(`\\b${library}\\b`).test(code)) &&
    !outlines.some(({ code }) => new RegExp(`\\bclass\\s+${library}\\b`).test(code));
  const packages = usesLibrary ? [...new Set(outlines.map(({ packageName }) => packageName))] : [];
  const own = files.map((file, index) => placed(file, outlines[index], index));
  const sources = [...own, ...packages.map((packageName, index) => libraryIn(packageName, library, index))];

  const runtime = await runtimeClasses(workshop);
  const flags = [...JAVAC_FLAGS, ...previewFlags(toolchain.version, outlines), ...(source.flags ?? [])];
  const collected = await workshop.run({
    command: [toolchain.path, ...flags, '-cp', runtime, '-d', '.', ...sources.map(({ name }) => name)],
    files: sources,
    visible: [runtime],
    collect: ['*'],
  });
  return jvmProgram(source, workshop, {
    sources: own,
    collected,
    flags: [
      ...flags.filter((flag) => flag === '--enable-preview'),
      ...(usesLibrary ? ['--add-opens=java.base/java.io=ALL-UNNAMED'] : []),
    ],
    preload: usesLibrary ? 'capejudge.Channel' : undefined,
  });
}
