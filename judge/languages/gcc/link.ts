// One run of gcc or g++, from sources to a static executable.
import { packagePath } from '../../support/paths.js';
import type { SandboxFile } from '../../sandbox/types.js';
import { isProgram } from '../locate.js';
import { EXECUTABLE, isTooLargeToLink, nativeProgram } from '../native.js';
import type { Source } from '../../model/source.js';
import type { Program } from '../program.js';
import type { SourceFile } from '../source-file.js';
import type { Workshop } from '../workshop.js';
import { archive } from './runtime.js';

export const BORLAND = 'runtime/borland';

/** A `char` is signed, as on the PCs that programs are written on, whatever the judge's processor. */
export const CODE_FLAGS = ['-O2', '-fsigned-char', '-pthread'];
const MESSAGE_FLAGS = ['-fmax-errors=20', '-ftabstop=1', '-fdiagnostics-color=never'];
/** `system` is wrapped for the commands of DOS; it hands any other to the shell. */
const LINK_FLAGS = ['-s', '-fno-use-linker-plugin', '-Wl,--wrap=system'];

export interface Job {
  /** The main file first. */
  files: readonly SourceFile[];
  flags: readonly string[];
  library: Source['library'];
  /** Folders for the include path. */
  headers?: readonly string[];
  archives?: readonly string[];
}

export async function compileAndLink(workshop: Workshop, job: Job): Promise<SandboxFile[]> {
  const headers = [...(job.headers ?? []), packagePath('libs/c'), packagePath('libs', BORLAND, 'include')];
  const archives = [
    ...(job.archives ?? []),
    ...(job.library ? [await archive(workshop, 'c', job.library)] : []),
    await archive(workshop, BORLAND),
  ];
  const run = (...extraFlags: string[]) =>
    workshop.run({
      command: [
        workshop.toolchain.path,
        ...[CODE_FLAGS, MESSAGE_FLAGS, LINK_FLAGS, job.flags, extraFlags].flat(),
        ...headers.flatMap((folder) => ['-isystem', folder]),
        ...['-iquote', '.', '-idirafter', '.', '-o', EXECUTABLE, job.files[0].name, ...archives, '-lm'],
      ],
      files: job.files,
      visible: [...headers, ...archives],
      collect: [EXECUTABLE],
    });
  try {
    // Gold links the static C++ library in half the time.
    return await run('-static', ...(isProgram('/usr/bin/ld.gold') ? ['-fuse-ld=gold'] : []));
  } catch (error) {
    // Over 2 GiB of static data is for the memory limit to judge. The static C library cannot reach past it.
    if (!isTooLargeToLink(error)) throw error;
    return run(...(process.arch === 'x64' ? ['-mcmodel=medium'] : ['-mcmodel=large', '-fno-pie']));
  }
}

export function gccProgram(
  workshop: Workshop,
  collected: SandboxFile[],
  anyExitCode: boolean,
): Promise<Program> {
  return nativeProgram(workshop, collected, {
    anyExitCode,
    ranOutOfMemory: ({ signal, stderr }) => signal === 'SIGABRT' && stderr.includes("'std::bad_alloc'"),
  });
}
