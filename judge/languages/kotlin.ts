import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { installCommand } from '../support/install.js';
import type { Installation } from './installation.js';
import { COMPILER_VM_FLAGS, javaOf, jvmProgram, locateJdk } from './jdk/machine.js';
import { type Language, sourceOf } from './language.js';
import { field, locate } from './locate.js';
import { argumentOf, partsOf, withoutOtherPrograms } from './parts.js';

const SOURCES = /\.kt$/i;

/** The path is that of the JDK's javac, and the folder of Kotlin's jars comes first in what is visible. */
async function locateKotlin(): Promise<Installation | undefined> {
  const kotlin = await locate('kotlinc', async (ask, command) => {
    const path = realpathSync(command);
    const jars = ['lib', 'libexec/lib'].map((name) => join(dirname(path), '..', name));
    const visible = jars.filter((folder) => existsSync(join(folder, 'kotlin-compiler.jar')));
    if (visible.length === 0) throw new Error('no jars beside it');
    return { path, version: `Kotlin ${field(await ask('-version'), /kotlinc-jvm (\S+)/)}`, visible };
  });
  const jdk = kotlin && (await locateJdk());
  if (kotlin === undefined || jdk === undefined) return undefined;
  return {
    ...jdk,
    version: `${kotlin.version}, ${jdk.version}`,
    visible: [...kotlin.visible, ...jdk.visible],
  };
}

export const kotlin: Language = {
  name: 'kotlin',
  title: 'Kotlin',
  extensions: ['.kt'],
  companionExtensions: ['.kt'],
  install: `${installCommand('kotlin')}; ${installCommand('jdk')}`,
  probe: sourceOf('probe.kt', 'fun main() = println(readLine())'),
  revision: 1,
  syntaxError: /error: (expecting|unexpected|syntax error)/i,
  libraries: ['java', 'runtime/java'],
  locate: locateKotlin,

  async build(source, workshop) {
    const [lib] = workshop.toolchain.visible;
    const jars = readdirSync(lib).flatMap((name) =>
      /^kotlin-stdlib(-jdk\d)?\.jar$/.test(name) ? join(lib, name) : [],
    );
    const sources = withoutOtherPrograms(partsOf(source, SOURCES), SOURCES, /^fun\s+main\s*\(/m);
    const collected = await workshop.run({
      command: [
        ...[javaOf(workshop), ...COMPILER_VM_FLAGS, '-cp', join(lib, 'kotlin-preloader.jar')],
        ...['org.jetbrains.kotlin.preloading.Preloader', '-cp', join(lib, 'kotlin-compiler.jar')],
        ...['org.jetbrains.kotlin.cli.jvm.K2JVMCompiler', '-kotlin-home', dirname(lib), '-d', '.'],
        ...(source.flags ?? []),
        ...sources.map(argumentOf),
      ],
      files: sources,
      collect: ['*'],
    });
    return jvmProgram(source, workshop, { sources, collected, jars });
  },
};
