import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { installCommand } from '../support/install.js';
import { packagePath } from '../support/paths.js';
import { isRefusal } from './compile-error.js';
import { explainer, type TraceStyle } from './crash.js';
import type { Installation } from './installation.js';
import { type Language, sourceOf } from './language.js';
import { field, locate } from './locate.js';
import { argumentOf, partsOf, withoutOtherPrograms } from './parts.js';
import { crashCode, memoryMiB, programOf } from './runtime.js';

const SOURCES = /\.cs$/i;
const FLAGS = [
  ...['-optimize+', '-debug', '-unsafe', '-codepage:utf8', '-langversion:latest', '-define:ONLINE_JUDGE'],
  ...['-r:System.Numerics', '-out:program.exe'],
];
const ENV = { MONO_DISABLE_SHARED_AREA: '1', MONO_DEBUG: 'no-gdb-backtrace' };
const TRACE: TraceStyle = {
  error: /^Unhandled exception: (?:.* ---> )?(.+)/gm,
  frame: /^ {2}at .* in (.+):(\d+) ?$/gm,
};

const compilerOf = (mono: string) => join(mono, '../../lib/mono/4.5/mcs.exe');

async function locateMono(): Promise<Installation | undefined> {
  const mono = await locate('mono', async (ask, command) => {
    const path = realpathSync(command);
    const folders = [join(path, '../../lib'), join(path, '../../etc/mono'), '/etc/mono'];
    const version = `Mono ${field(await ask('--version'), /version (\S+)/)}`;
    return { path, version, visible: [path, ...folders.filter(existsSync)] };
  });
  return mono && existsSync(compilerOf(mono.path)) ? mono : undefined;
}

export const csharp: Language = {
  name: 'csharp',
  title: 'C#',
  extensions: ['.cs'],
  companionExtensions: ['.cs'],
  install: installCommand('mono'),
  probe: sourceOf(
    'probe.cs',
    'class Probe { static void Main() { System.Console.WriteLine(System.Console.ReadLine()); } }',
  ),
  revision: 1,
  syntaxError: /Unexpected symbol| expected$/,
  libraries: ['runtime/csharp'],
  locate: locateMono,

  async build(source, workshop) {
    const { toolchain, folder } = workshop;
    const mcs = [toolchain.path, compilerOf(toolchain.path)];
    const start = await workshop.once('start', (run) =>
      run(...mcs, '-out:start.exe', packagePath('libs/runtime/csharp/Start.cs')),
    );
    const files = withoutOtherPrograms(
      partsOf(source, SOURCES),
      SOURCES,
      /\bstatic\s[\w\s<>]{1,40}\sMain\s*\(/,
    );
    const compile = (...flags: string[]) =>
      workshop
        .run({
          command: [...mcs, ...FLAGS, ...flags, ...(source.flags ?? []), ...files.map(argumentOf)],
          env: ENV,
          files,
          collect: ['program.exe', 'program.exe.mdb'],
        })
        .catch((error: unknown) => {
          // This would pass for the first error.
          if (isRefusal(error)) error.message = error.message.replace(/^Compilation failed.*\n/, '');
          throw error;
        });
    const collected = await compile().catch((error: unknown) => {
      // The contestant's file may have a Main of its own beside the grader's.
      const complaints = isRefusal(error) && source.grader ? error.message.split('\n') : [];
      const own = complaints.find(
        (line) => line.startsWith(`${files[0].shownAs}(`) && line.includes('CS0017'),
      );
      if (own === undefined) throw error;
      return compile(`-main:${field(own, /`([^`]+)\.Main\(/)}`);
    });
    await workshop.keep(collected);
    return programOf({
      launch: (limits) => ({
        command: [
          ...[toolchain.path, '--debug', join(start, 'start.exe'), join(folder, 'program.exe')],
          ...[crashCode(source), String(Math.min(memoryMiB(limits), 1024))],
        ],
        // The collector works in the program's own time, and harder as the limit comes near.
        env: {
          ...ENV,
          MONO_GC_PARAMS: `major=marksweep,soft-heap-limit=${Math.ceil(memoryMiB(limits) * 0.7)}m`,
        },
        visible: [...toolchain.visible, start, folder],
      }),
      startupMs: 60,
      outOfMemory: /System\.OutOfMemoryException/,
      explain: explainer(TRACE, files, folder),
    });
  },
};
