import { join } from 'node:path';
import type { SandboxFile } from '../sandbox/types.js';
import { CompileError } from './compile-error.js';
import type { Program } from './program.js';
import type { Workshop } from './workshop.js';

/** What a compiler is told to call its output. */
export const EXECUTABLE = 'a.out';

/** Processes and threads that a program may have at one time. */
export const PROCESSES = 64;

/** Whether a compiler failed on over 2 GiB of static data. */
export function isTooLargeToLink(error: unknown): boolean {
  return error instanceof CompileError && /relocation (truncated|overflow)/.test(error.message);
}

/** Keeps a statically linked executable, which needs nothing else to run. */
export async function nativeProgram(
  workshop: Workshop,
  collected: readonly SandboxFile[],
  traits: Omit<Program, 'launch'>,
): Promise<Program> {
  if (collected.length === 0) throw new CompileError('The source is not a program.');
  await workshop.keep(collected);
  const path = join(workshop.folder, EXECUTABLE);
  return {
    ...traits,
    launch: ({ cpuMs }) => ({
      command: [path],
      // The emulated keyboard presses a key shortly before the time is up.
      env: { CAPEJUDGE_CPU_MS: String(cpuMs) },
      visible: [path],
      processes: PROCESSES,
    }),
  };
}
