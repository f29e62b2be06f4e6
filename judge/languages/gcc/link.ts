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
import { gccMajor } from './standards.js';

export const BORLAND = 'runtime/borland';

export const CODE_FLAGS = [
  ...['-O2', '-pthread', '-DONLINE_JUDGE'],
  // As on the PCs that programs are written on, whatever the judge's processor.
  '-fsigned-char',
  // Some distributions turn these on, and abort there a program that runs well elsewhere.
  ...['-U_FORTIFY_SOURCE', '-fno-stack-protector', '-fno-stack-clash-protection'],
];
const MESSAGE_FLAGS = ['-fmax-errors=20', '-ftabstop=1', '-fdiagnostics-color=never'];
/** `system` is wrapped for the commands of DOS; it hands any other to the shell. */
const DOS_LINK_FLAGS = ['-Wl,--wrap=system'];
const GRADER_OBJECT = 'capejudge-grader.o';

export interface Job {
  /** The main file first. */
  files: readonly SourceFile[];
  flags: readonly string[];
  /** They come last, so they win. */
  contestFlags?: readonly string[];
  library?: Source['library'];
  /** With nothing of DOS linked in. */
  jury?: boolean;
  /** With a line table, which tells where a crash was and makes C++ a sixth slower to compile. */
  lines?: boolean;
  /** The names of further files to compile. */
  units?: readonly string[];
  objects?: readonly SourceFile[];
  /** Folders for the include path. */
  headers?: readonly string[];
  archives?: readonly string[];
}

const isC = ({ toolchain }: Workshop) => toolchain.version.startsWith('gcc');

/** gcc 14 made errors of what C had always let pass, such as a `return` with no value. */
function leniency(workshop: Workshop): string[] {
  return isC(workshop) && gccMajor(workshop.toolchain) >= 14 ? ['-fpermissive'] : [];
}

function runGcc(workshop: Workshop, job: Job, output: string, rest: string[], visible: string[] = []) {
  const headers = [...(job.headers ?? []), packagePath('libs/c'), packagePath('libs', BORLAND, 'include')];
  return workshop.run({
    command: [
      workshop.toolchain.path,
      ...[CODE_FLAGS, MESSAGE_FLAGS, leniency(workshop), job.flags].flat(),
      ...headers.flatMap((folder) => ['-isystem', folder]),
      ...['-iquote', '.', '-idirafter', '.', '-o', output, ...rest, ...(job.contestFlags ?? [])],
    ],
    files: [...job.files, ...(job.objects ?? [])],
    visible: [...headers, ...visible],
    collect: [output],
  });
}

export async function compileObject(workshop: Workshop, job: Job): Promise<SourceFile> {
  const [{ content }] = await runGcc(workshop, job, GRADER_OBJECT, ['-c', job.files[0].name]);
  return { name: GRADER_OBJECT, text: Buffer.from(content).toString('latin1'), encoding: 'latin1' };
}

export async function compileAndLink(workshop: Workshop, job: Job): Promise<SandboxFile[]> {
  const archives = [
    ...(job.archives ?? []),
    ...(job.library ? [await archive(workshop, 'c', job.library)] : []),
    ...(job.jury ? [] : [await archive(workshop, BORLAND)]),
  ];
  const inputs = [
    ...(job.objects ?? []).map(({ name }) => name),
    job.files[0].name,
    // gcc takes a name for an option if it starts like one, and knows extensions only in lower case.
    ...(job.units ?? []).flatMap((name) => ['-x', isC(workshop) ? 'c' : 'c++', `./${name}`]),
    ...['-x', 'none', ...archives, '-lm'],
  ];
  const flags = [
    ...(job.lines ? ['-g1', '-gdwarf-4'] : ['-s']),
    '-fno-use-linker-plugin',
    ...(job.jury ? [] : DOS_LINK_FLAGS),
  ];
  const run = (...extraFlags: string[]) =>
    runGcc(workshop, job, EXECUTABLE, [...flags, ...extraFlags, ...inputs], archives);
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
