// What the languages that come with a runtime have in common.
import type { Source } from '../model/source.js';
import type { Limits, RunSpec } from '../sandbox/types.js';
import { PROCESSES } from './native.js';
import type { Program } from './program.js';

/** What a runtime keeps resident beside its heap. With a larger heap, mere garbage would break the limit. */
const RUNTIME_MIB = 48;

export const memoryMiB = ({ memoryKiB }: Limits) => Math.ceil(memoryKiB / 1024);
export const heapMiB = (limits: Limits) => Math.max(memoryMiB(limits) - RUNTIME_MIB, 16);

/** The exit code after an uncaught error. From a checker, the usual 1 would mean "wrong answer". */
export const JURY_CRASH_CODE = 70;
export const crashCode = ({ jury }: Source) => String(jury ? JURY_CRASH_CODE : 1);

interface Traits extends Pick<Program, 'startupMs' | 'explain' | 'remarks'> {
  launch: (limits: Limits) => Pick<RunSpec, 'command' | 'env' | 'visible' | 'uncharged'>;
  /** The runtime's last words when it is refused memory. */
  outOfMemory?: RegExp;
}

export function programOf({ launch, outOfMemory, ...traits }: Traits): Program {
  return {
    ...traits,
    launch(limits) {
      const { env, ...rest } = launch(limits);
      return { ...rest, env: { ONLINE_JUDGE: 'true', ...env }, processes: PROCESSES };
    },
    anyExitCode: false,
    ranOutOfMemory: ({ stderr }) => outOfMemory?.test(stderr.toString()) ?? false,
  };
}
